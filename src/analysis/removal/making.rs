//! Finds the cuts that make each job's faces: spun where they are round, swept where they stand along or across one
//! direction, and sculpted where they do neither.

use super::directions::{best, ranked, to_sweep};
use super::draft::along_draft;
use super::relief::{Facing, facing};
use super::sculpted::sculpt;
use super::site::{Cut, Site, Stage};
use super::solid::{Solid, SolidKind};
use super::spots::Spots;
use super::spun::Spinner;
use super::swept::Sweep;
use crate::aag::NodeId;
use crate::analysis::Job;
use crate::geometry::tolerance::ANGLE;
use crate::geometry::{Form, Vec3};

/// A job is swept from no more directions than this, and is given up after so many that make none of its faces.
const MOST_DIRECTIONS: usize = 12;
const MOST_FAILURES: usize = 2;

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
        for (mut solid, stage) in solids {
            if solid.kind != SolidKind::Spun {
                solid.levels.high = solid.levels.confine(self.site.billet.ceiling(&solid));
            }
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
        let mut open = self.spots.unmade(site, &job.nodes);
        if open.is_empty() {
            return;
        }
        if job.is_incidental {
            self.trim(at, &open);
        } else {
            for wall in if self.is_begun[at] { self.major(at, &open) } else { Vec::new() } {
                let solids = along_draft(site, job, wall, &mut self.spots);
                solids.into_iter().for_each(|solids| self.add_swept(at, solids));
            }
            self.sweep(at, open.clone());
            let major = self.major(at, &open);
            let spun = self.spinner.spin(job, &major, true, &mut self.spots);
            self.add(at, spun);
            self.undercut(at, &major);
        }
        open = self.spots.unmade(site, &open);
        let solids = sculpt(site, job, open.clone(), &mut self.spots);
        if let Some(up) = solids.first().map(|solid| solid.frame.z).filter(|_| job.is_incidental) {
            let mut upright = Vec::new();
            Sweep::new(site, job, up).along_walls(&mut upright, &mut self.spots);
            self.add_swept(at, upright);
        }
        open.into_iter().for_each(|node| self.spots.set_made(node));
        self.add(at, solids.into_iter().map(|solid| (solid, Stage::Sculpting)));
    }

    /// Those of some faces that are unmade, and worth a direction of their own. A job's broken edges are not.
    fn major(&mut self, at: usize, nodes: &[NodeId]) -> Vec<NodeId> {
        let mut major = self.spots.unmade(self.site, nodes);
        let is_trim = |node: &NodeId| self.site.trims.contains(node.index());
        if self.is_begun[at] || !major.iter().all(is_trim) {
            major.retain(|node| !is_trim(node));
        }
        major
    }

    /// Sweeps from one direction after another, for as long as that makes faces.
    fn sweep(&mut self, at: usize, mut open: Vec<NodeId>) {
        let (site, job, mut tried) = (self.site, &self.jobs[at], Vec::<Vec3>::new());
        let mut failures = 0;
        while failures < MOST_FAILURES && tried.len() < MOST_DIRECTIONS {
            open = self.major(at, &open);
            let mut ups = ranked(site, job, &open, to_sweep);
            ups.retain(|(up, _)| tried.iter().all(|known| known.distance(*up) >= ANGLE));
            let Some(up) = best(site, &ups, &open, to_sweep, &mut self.spots).filter(|it| it.1 > 0.0).map(|it| it.0)
            else {
                return;
            };
            tried.push(up);
            failures += usize::from(!self.try_sweep(at, &Sweep::new(site, job, up), &open));
        }
    }

    /// Keeps a sweep's cuts if they make one of some faces, and says whether they do.
    fn try_sweep(&mut self, at: usize, sweep: &Sweep, open: &[NodeId]) -> bool {
        let mut solids = sweep.over_floors(&mut self.spots);
        sweep.along_walls(&mut solids, &mut self.spots);
        let makes_a_face = open.iter().any(|node| self.spots.spared(self.site, *node, &solids).next().is_none());
        if makes_a_face {
            self.add_swept(at, solids);
        }
        makes_a_face
    }

    /// What is out of a straight tool's reach is swept as a cutter that comes in from the side would.
    fn undercut(&mut self, at: usize, nodes: &[NodeId]) {
        let (site, job) = (self.site, &self.jobs[at]);
        let open = if job.is_hidden { self.spots.unmade(site, nodes) } else { Vec::new() };
        if let Some(&(up, _)) = ranked(site, job, &open, to_sweep).first() {
            self.try_sweep(at, &Sweep::undercut(site, job, up), &open);
        }
    }

    /// Broken edges that all run one way are swept along that. A chain that turns corners is better sculpted whole.
    fn trim(&mut self, at: usize, open: &[NodeId]) {
        let (site, job) = (self.site, &self.jobs[at]);
        let mut ups = ranked(site, job, open, to_sweep);
        ups.retain(|(up, _)| open.iter().all(|node| facing(site.graph, *node, *up) == Facing::Wall));
        if let Some((up, _)) = best(site, &ups, open, to_sweep, &mut self.spots).filter(|it| it.1 > 0.0) {
            self.try_sweep(at, &Sweep::new(site, job, up), open);
        }
    }
}
