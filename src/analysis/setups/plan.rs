//! Shares the features of a part out among setups.

use std::collections::BTreeMap;

use super::cover;
use super::work::{Lie, Work};
use crate::aag::Merged;
use crate::analysis::stock::Stock;
use crate::analysis::{Job, Workpiece};
use crate::geometry::tolerance::TANGENT;
use crate::geometry::{Form, Vec3};

/// Besides its own directions, a feature is tried from so many of those that the part's features suggest most.
const SHARED_DIRECTIONS: usize = 12;

/// Features are named by their positions among those given.
#[derive(Debug, Default)]
pub(crate) struct Plan {
    /// The axis of a turned part, and the features that the lathe makes.
    pub turning: Option<(Vec3, Vec<usize>)>,
    /// The way that the tool goes in, and its features; the setup with the most comes first.
    pub setups: Vec<(Vec3, Vec<usize>)>,
    pub unreachable: Vec<usize>,
}

struct Planner<'a> {
    graph: &'a Merged<'a>,
    stock: &'a Stock,
    /// Each direction once, pointing up.
    ups: Vec<Vec3>,
    /// The features of each direction that is in use.
    used: BTreeMap<usize, Vec<usize>>,
}

impl Plan {
    pub fn new(workpiece: &Workpiece, jobs: &[Job]) -> Self {
        let (graph, stock, mut plan) = (workpiece.graph, workpiece.stock(), Self::default());
        let features = &Vec::from_iter(jobs.iter().map(|job| Work::new(graph, job)));
        // The bore of a tube comes with it.
        let mut left =
            Vec::from_iter((0..jobs.len()).filter(|at| jobs[*at].nodes.iter().any(|node| !stock.is_raw(*node))));
        if let Some(turning) = &stock.turning {
            let is_turned = |work: &Work| work.nodes().iter().all(|node| turning.makes(*node));
            let turned = left.extract_if(.., |at| is_turned(&features[*at])).collect();
            plan.turning = Some((turning.axis.direction, turned));
        }
        let mut planner = Planner { graph, stock, ups: Vec::new(), used: BTreeMap::new() };
        plan.unreachable = planner.share_out(features, &left);
        plan.setups = planner.used.into_iter().map(|(up, features)| (-planner.ups[up], features)).collect();
        plan.setups.iter_mut().for_each(|(_, features)| features.sort_unstable());
        plan.setups.sort_by_key(|(_, features)| std::cmp::Reverse(features.len()));
        plan.unreachable.sort_unstable();
        plan
    }
}

impl Planner<'_> {
    /// Gives each of the features `left` a direction, and returns those that have none.
    ///
    /// Rays are dear, so a feature is first tried from the directions that others can't do without.
    fn share_out(&mut self, features: &[Work], left: &[usize]) -> Vec<usize> {
        let (own, shared) = self.suggestions(features, left);
        let mut options: Vec<_> =
            left.iter().zip(own).map(|(&at, own)| (at, self.options(&features[at], own, &shared))).collect();
        options.sort_by_key(|(at, ranks)| (features[*at].is_incidental, ranks[0].len() != 1));

        let (mut open, mut unreachable) = (Vec::new(), Vec::new());
        for (at, ranks) in options {
            let is_open = |up: &usize| features[at].is_open(self.graph, self.stock, self.ups[*up]);
            let best = ranks.iter().find(|rank| !rank.is_empty()).into_iter().flatten().copied();
            let in_use = best.filter(|up| self.used.contains_key(up)).find(is_open).map(|up| vec![up]);
            let mut ranks = ranks.iter().map(|rank| Vec::from_iter(rank.iter().copied().filter(is_open)));
            match in_use.or_else(|| ranks.find(|ups| !ups.is_empty())) {
                Some(ups) if ups.len() == 1 => self.used.entry(ups[0]).or_default().push(at),
                Some(ups) => open.push((at, ups)),
                None if self.split(&features[at], at) => {}
                None => unreachable.push(at),
            }
        }
        let needs = open.iter().map(|(_, ups)| ups).filter(|ups| !ups.iter().any(|up| self.used.contains_key(up)));
        for up in cover::fewest(needs.cloned().collect()) {
            self.used.insert(up, Vec::new());
        }
        for (at, ups) in open {
            let up = ups.into_iter().find(|up| self.used.contains_key(up));
            up.and_then(|up| self.used.get_mut(&up)).into_iter().for_each(|features| features.push(at));
        }
        unreachable
    }

    /// The directions that each feature suggests, and those to be tried for all: the stock's sides come first.
    fn suggestions(&mut self, features: &[Work], left: &[usize]) -> (Vec<Vec<usize>>, Vec<usize>) {
        let (graph, stock) = (self.graph, self.stock);
        let mut sides = Vec::from_iter(graph.adjacency().nodes().filter(|node| stock.is_raw(*node)));
        sides.sort_by(|a, b| graph.area(*b).total_cmp(&graph.area(*a)));
        for node in sides.into_iter().take(SHARED_DIRECTIONS) {
            if let Form::Plane { normal, .. } = graph.node(node).form {
                [normal, -normal].into_iter().for_each(|up| _ = self.number(up));
            }
        }
        let mut shared = Vec::from_iter(0..self.ups.len());
        let suggest = |&at: &usize| {
            let possible = features[at].directions(graph).filter(|&up| features[at].lie(graph, up) != Lie::Undercut);
            Vec::from_iter(possible.map(|up| self.number(up)))
        };
        let mut own: Vec<_> = left.iter().map(suggest).collect();
        let mut votes = vec![0; self.ups.len()];
        let voters = left.iter().zip(&own).filter(|(at, _)| !features[**at].is_incidental);
        voters.flat_map(|(_, own)| own).for_each(|&up| votes[up] += 1);
        // A blend is worth no setup that nothing else suggests.
        own.iter_mut().for_each(|own| own.retain(|&up| votes[up] > 0));
        let mut others = Vec::from_iter((shared.len()..votes.len()).filter(|&up| votes[up] > 0));
        others.sort_by_key(|&up| std::cmp::Reverse(votes[up]));
        shared.extend(others.into_iter().take(SHARED_DIRECTIONS));
        (own, shared)
    }

    /// The directions that a feature faces, and failing those, the ones that it lies along.
    fn options(&self, feature: &Work, mut ups: Vec<usize>, shared: &[usize]) -> [Vec<usize>; 2] {
        ups.extend(shared);
        ups.sort_unstable();
        ups.dedup();
        let mut ranks = [Vec::new(), Vec::new()];
        for up in ups {
            match feature.lie(self.graph, self.ups[up]) {
                Lie::Facing => ranks[0].push(up),
                Lie::Alongside => ranks[1].push(up),
                Lie::Undercut => {}
            }
        }
        ranks
    }

    /// Puts a feature into two opposite setups, if those get to all of it.
    fn split(&mut self, feature: &Work, at: usize) -> bool {
        let up = feature.directions(self.graph).next().filter(|&up| feature.is_open_both_ways(self.graph, up));
        for up in up.into_iter().flat_map(|up| [up, -up]) {
            let up = self.number(up);
            self.used.entry(up).or_default().push(at);
        }
        up.is_some()
    }

    fn number(&mut self, up: Vec3) -> usize {
        self.ups.iter().position(|known| known.distance_squared(up) < TANGENT * TANGENT).unwrap_or_else(|| {
            self.ups.push(up);
            self.ups.len() - 1
        })
    }
}
