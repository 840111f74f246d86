//! Finds the cuts that make each job's faces: spun where they are round, swept where they stand along or across one
//! direction, and sculpted where they do neither.

use super::directions::{ranked, take_best, to_sweep};
use super::relief::{Facing, facing};
use super::sculpted::sculpt;
use super::site::{Cut, Site, Stage};
use super::solid::Solid;
use super::spots::Spots;
use super::spun::Spinner;
use super::swept::Sweep;
use crate::analysis::Job;
use crate::geometry::tolerance::ANGLE;
use crate::geometry::{Form, Vec3};

/// A job is swept from no more directions than this, and one more for each so many of its faces.
const MOST_DIRECTIONS: usize = 4;

struct Maker<'a> {
    site: &'a Site<'a>,
    jobs: &'a [Job],
    spinner: Spinner<'a>,
    spots: Spots,
    cuts: Vec<Cut>,
    /// Whether each job has a cut yet.
    is_begun: Vec<bool>,
}

/// In no order. With `only_round`, what isn't plainly round is left out.
pub(super) fn cuts(site: &Site, jobs: &[Job], only_round: bool) -> Vec<Cut> {
    let (spinner, spots) = (Spinner::new(site), Spots::new(site));
    let mut maker = Maker { site, jobs, spinner, spots, cuts: Vec::new(), is_begun: vec![false; jobs.len()] };
    for (at, job) in jobs.iter().enumerate() {
        let spun = maker.spinner.spin(job, &job.nodes, false, &mut maker.spots);
        maker.add(at, spun);
    }
    if !only_round {
        // All floors come first, since the cut over one may make a wall that another job shares.
        (0..jobs.len()).for_each(|at| maker.cut_floors(at));
        (0..jobs.len()).for_each(|at| maker.finish(at));
    }
    maker.cuts
}

impl Maker<'_> {
    fn add(&mut self, job: usize, solids: impl IntoIterator<Item = (Solid, Stage)>) {
        for (solid, stage) in solids {
            let stage = if self.jobs[job].is_incidental { Stage::Trimming } else { stage };
            self.cuts.push(Cut { job, solid, removed: 0.0, stage });
            self.is_begun[job] = true;
        }
    }

    fn add_swept(&mut self, job: usize, solids: Vec<Solid>) {
        self.spots.strike(self.site, &self.jobs[job].nodes, &solids);
        self.add(job, solids.into_iter().map(|solid| (solid, Stage::Milling)));
    }

    /// The floors that lie square to the job's own direction.
    fn cut_floors(&mut self, at: usize) {
        let (site, job) = (self.site, &self.jobs[at]);
        let Some(hint) = job.up.filter(|_| !job.is_incidental) else { return };
        let open = self.spots.unmade(site, &job.nodes);
        let is_floor = |node| [hint, -hint].into_iter().any(|up| facing(site.graph, node, up) == Facing::Floor);
        let floor = open
            .into_iter()
            .filter(|node| is_floor(*node))
            .max_by(|a, b| site.graph.area(*a).total_cmp(&site.graph.area(*b)));
        if let Some(Form::Plane { normal, .. }) = floor.map(|floor| site.graph.node(floor).form) {
            let solids = Sweep::new(site, job, normal).over_floors(&mut self.spots);
            if floor.is_some_and(|floor| self.spots.spared(site, floor, &solids).next().is_none()) {
                self.add_swept(at, solids);
            }
        }
    }

    fn finish(&mut self, at: usize) {
        let (site, job) = (self.site, &self.jobs[at]);
        let (mut open, mut tried) = (self.spots.unmade(site, &job.nodes), Vec::new());
        for _ in 0..MOST_DIRECTIONS + job.nodes.len() / MOST_DIRECTIONS {
            if open.is_empty() {
                return;
            }
            let mut ups = ranked(site, job, &open, to_sweep);
            ups.retain(|(up, _)| !tried.iter().any(|known: &Vec3| known.distance(*up) < ANGLE));
            if job.is_incidental {
                // A chain of blends that turns corners is one sculpted cut, and not a swept one for each stretch.
                ups.retain(|(up, _)| {
                    open.iter().all(|node| {
                        facing(site.graph, *node, *up) == Facing::Wall
                            || (open.len() == 1 && facing(site.graph, *node, *up) == Facing::Floor)
                    })
                });
            }
            let Some((up, _)) = take_best(site, &mut ups, &open, to_sweep, &mut self.spots).filter(|it| it.1 > 0.0)
            else {
                break;
            };
            tried.push(up);
            let sweep = Sweep::new(site, job, up);
            let mut solids = sweep.over_floors(&mut self.spots);
            sweep.along_walls(&mut solids, &mut self.spots);
            let makes_a_face = open.iter().any(|node| self.spots.spared(site, *node, &solids).next().is_none());
            if makes_a_face || !(self.is_begun[at] || job.is_incidental) {
                self.add_swept(at, solids);
                open = self.spots.unmade(site, &open);
            }
        }
        if !job.is_incidental && !open.is_empty() {
            let spun = self.spinner.spin(job, &open, true, &mut self.spots);
            self.add(at, spun);
            open = self.spots.unmade(site, &open);
        }
        if !open.is_empty() {
            let solids = sculpt(site, job, open.clone(), &mut self.spots);
            open.into_iter().for_each(|node| self.spots.set_made(node));
            self.add(at, solids.into_iter().map(|solid| (solid, Stage::Sculpting)));
        }
    }
}
