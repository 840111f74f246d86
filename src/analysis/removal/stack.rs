//! The air beside some faces about one axis, as far as it can be spun without meeting metal.

use super::intrusion::Intrusion;
use super::lathe::{Lathe, radii_of};
use super::meridian::{Meridian, regions};
use super::relief::is_whole;
use super::site::{OVERRUN, Site, Stage};
use super::solid::Solid;
use crate::aag::NodeId;
use crate::analysis::Job;
use crate::geometry::tolerance::{GAP, LENGTH};
use crate::geometry::{Frame, Interval};

/// How often a cut is drawn back from what it runs into before it is given up.
const RETREATS: usize = 3;

/// A cut that keeps less than this share of its faces' length is left to another kind.
const LEAST_SHARE: f64 = 0.25;

/// How far, in millimetres, a cut goes on past a rounded edge; and the least room that it needs beside its faces.
const RUN_OUT: f64 = 0.1;

/// Some faces of a job that lie about one axis.
pub(super) struct Stack<'a> {
    pub site: &'a Site<'a>,
    pub job: &'a Job,
    pub frame: Frame,
    /// If that is the axis that the part is turned about.
    pub lathe: Option<&'a Lathe<'a>>,
    pub flats: &'a [NodeId],
    /// 1 if the air is outside the faces, and -1 if it is inside.
    pub way: f64,
    pub goes_round: bool,
}

/// What is cut for some curves.
pub(super) struct Spin {
    pub solids: Vec<Solid>,
    /// Whether they make all of the curves' faces.
    pub is_complete: bool,
}

impl Stack<'_> {
    pub fn stage(&self) -> Stage {
        match self.lathe {
            Some(_) if self.way > 0.0 => Stage::Turning,
            Some(_) => Stage::Boring,
            None => Stage::Milling,
        }
    }

    /// The curves are in order along the axis. There is no cut if metal is in its way that it can't or mustn't
    /// `retreat` from.
    pub fn spin(&self, curves: &[Meridian], retreat: bool) -> Option<Spin> {
        let (site, way, lining) = (self.site, self.way, Vec::from_iter(curves.iter().flat_map(|it| it.nodes.clone())));
        let own = curves.iter().fold(Interval::around([]), |all, curve| all.with(curve.along));
        let radii = curves.iter().fold(Interval::around([]), |all, curve| all.with(curve.radii));
        let (mut far, mut along) = self.limits(curves, &lining, own, radii);
        let is_unbroken = curves.windows(2).all(|pair| pair[1].along.low < pair[0].along.high + GAP);
        let enclose = way < 0.0 && is_unbroken && along == own && lining.iter().all(|node| is_whole(site.graph, *node));
        let is_harmless = |node: NodeId| {
            lining.contains(&node) || self.lathe.is_some_and(|lathe| way > 0.0 && lathe.reach(node) < radii.low + GAP)
        };
        for _ in 0..if retreat { RETREATS } else { 1 } {
            let solids =
                Vec::from_iter(regions(curves, way, far, along).into_iter().map(|it| Solid::spun(self.frame, it)));
            let Some(intrusion) = solids.iter().find_map(|it| Intrusion::of(site, it, &is_harmless, enclose)) else {
                let is_whole =
                    along.low <= own.low && own.high <= along.high && curves.iter().all(|it| it.way() == way);
                return Some(Spin { is_complete: is_whole && !solids.is_empty(), solids });
            };
            let (nearest, own_edge) =
                if way > 0.0 { (intrusion.radii.low, radii.high) } else { (intrusion.radii.high, radii.low) };
            let may_narrow = way > 0.0 || intrusion.is_round;
            let free = intrusion.longest_gap(along);
            if free.low <= own.low + GAP && own.high - GAP <= free.high {
                along = free.with(own);
            } else if (nearest - own_edge) * way > RUN_OUT && may_narrow {
                far = nearest;
            } else if free.length() > LEAST_SHARE * own.length() {
                along = free;
            } else {
                break;
            }
        }
        None
    }

    /// The radius that a cut goes to, and the range that it takes along its axis, if nothing is in the way.
    fn limits(&self, curves: &[Meridian], lining: &[NodeId], own: Interval, radii: Interval) -> (f64, Interval) {
        let (site, way, axis) = (self.site, self.way, self.frame.axis());
        let airiest = |range: Interval| if way > 0.0 { range.high } else { range.low };
        let rims = [own.low, own.high].map(|end| airiest(self.radii_at(curves, end)));
        let rim = airiest(radii.with(Interval::around(rims)));
        if self.job.is_incidental {
            return (rim, own);
        }
        // It goes on over broken edges, and a little past a rounded mouth, which would else end in a knife's edge.
        let blends = |nodes: &[NodeId]| {
            site.with_blends(nodes)
                .into_iter()
                .filter(|node| site.is_blend(*node) && site.graph.lies_about(*node, axis))
        };
        let past = |end: f64| if curves.iter().any(|curve| curve.flares_at(end)) { RUN_OUT } else { 0.0 };
        let along = Interval::new(own.low - past(own.low), own.high + past(own.high));
        let along = blends(lining).fold(along, |all, node| all.with(site.levels(node, &self.frame)));
        if self.is_groove(curves, lining, radii, rims) {
            let beside = blends(self.flats).map(|node| site.graph.reach(axis, node));
            let is_in_face = curves.iter().any(|curve| curve.way() != way);
            return (
                airiest(beside.fold(Interval::around([rim]), Interval::with)),
                if is_in_face { along } else { own },
            );
        }
        match self.lathe.filter(|_| way > 0.0) {
            Some(lathe) => {
                (lathe.swing(), lathe.run_out(&self.frame, [curves[0].start(), curves[curves.len() - 1].end()]))
            }
            None => (if way > 0.0 { rim + OVERRUN } else { 0.0 }, along),
        }
    }

    /// Whether both ends are nearer to the air than any of the bottom, and something else has cleared the way there.
    fn is_groove(&self, curves: &[Meridian], lining: &[NodeId], radii: Interval, rims: [f64; 2]) -> bool {
        let (graph, way) = (self.site.graph, self.way);
        let lands = curves.iter().filter(|curve| curve.radii.length() < LENGTH).map(|curve| curve.radii.low * way);
        let bottom = lands.reduce(f64::max).unwrap_or((radii.low * way).min(radii.high * way));
        let mut beside = lining.iter().flat_map(|node| graph.adjacency().links(*node)).map(|link| link.to);
        let lines_a_bore =
            |node| !lining.contains(&node) && graph.node(node).hollow && graph.lies_about(node, self.frame.axis());
        self.goes_round
            && rims.iter().all(|rim| rim * way > bottom + GAP)
            && (way > 0.0 || !self.flats.is_empty() || beside.any(lines_a_bore))
    }

    /// Those of the curves that end at one level, and of any flat that lies there.
    fn radii_at(&self, curves: &[Meridian], level: f64) -> Interval {
        let (site, frame) = (self.site, &self.frame);
        let ends =
            curves.iter().flat_map(|curve| [curve.start(), curve.end()]).filter(|end| (end.x - level).abs() < GAP);
        let flats = self.flats.iter().filter(|flat| (site.levels(**flat, frame).low - level).abs() < GAP);
        flats
            .map(|flat| radii_of(site.graph, *flat, frame.axis()))
            .fold(Interval::around(ends.map(|end| end.y)), Interval::with)
    }
}
