//! Waste that lies over no feature's own faces, such as the corners of a bar beside a flat. It goes to the cuts that
//! can take it by reaching further out at their own level.

use rustc_hash::FxHashMap;

use super::air::air;
use super::site::{Cut, Site, Stage};
use super::solid::{Solid, SolidKind, Window};
use super::volume::{Sequence, in_air, lines, untouched};
use crate::analysis::Job;
use crate::analysis::access::is_clear;
use crate::geometry::tolerance::{ANGLE, GAP};
use crate::geometry::{Bounds, Frame, Interval, Vec3};

/// The stock is searched along so many lines, at so many points of each stretch of waste.
const LINES: usize = 120;
const POINTS: usize = 2;

/// No more cuts than this reach further, and none for less than this share of the part's waste.
const MOST_CUTS: usize = 16;
const LEAST_SHARE: f64 = 0.0025;

/// Only the first so many directions that a part is cut from are looked along.
const MOST_DIRECTIONS: usize = 8;

/// A level that a job is cut at.
struct Pass {
    job: usize,
    frame: Frame,
    level: f64,
    /// The position of its direction among those in use.
    way: usize,
}

pub(super) fn clear(site: &Site, jobs: &[Job], cuts: &[Cut], waste: f64) -> Vec<Cut> {
    let (mut left, mut more) = (leftovers(site, cuts), Vec::new());
    let (mut passes, ups) = passes(jobs, cuts);
    let mut open = FxHashMap::default();
    for _ in 0..MOST_CUTS {
        let mut within = |pass: &Pass| -> Vec<(usize, Vec3, f64)> {
            let above = left.iter().copied().filter(|(_, point, _)| pass.frame.local(*point).z > pass.level);
            let is_open = |point| is_clear(site.graph, point, ups[pass.way]);
            above.filter(|&(at, point, _)| *open.entry((at, pass.way)).or_insert_with(|| is_open(point))).collect()
        };
        let gains = passes.iter().map(|pass| within(pass).iter().map(|(.., volume)| volume).sum::<f64>());
        let best = gains.enumerate().reduce(|best, next| if next.1 > best.1 { next } else { best });
        let Some((at, _)) = best.filter(|(_, gain)| *gain > LEAST_SHARE * waste) else { break };
        let pass = passes.remove(at);
        let seeds = Vec::from_iter(within(&pass).into_iter().map(|(_, point, _)| point));
        let stock = site.billet.solid.bounds_in(&pass.frame);
        for outline in air(
            site,
            Window {
                frame: pass.frame,
                bounds: Bounds { low: stock.low.with_z(pass.level), high: stock.high.with_z(f64::MAX) },
            },
            &seeds,
        ) {
            let solid = Solid::swept(pass.frame, outline, Interval::new(pass.level, stock.high.z));
            left.retain(|(_, point, _)| !solid.holds(*point));
            more.push(Cut { job: pass.job, solid, removed: 0.0, stage: Stage::Clearing });
        }
    }
    more
}

/// Points of the waste that no cut takes, each with its number and the volume that it stands for.
fn leftovers(site: &Site, cuts: &[Cut]) -> Vec<(usize, Vec3, f64)> {
    let stock = &site.billet.solid;
    let (all, lines) = (Sequence::new(site, cuts).before(cuts.len(), stock), lines(stock, &[], LINES));
    let area = stock.volume() / stock.levels.length() / lines.iter().map(|(_, weight)| weight).sum::<f64>();
    let mut points = Vec::new();
    for (line, weight) in lines {
        let spans = in_air(site.graph, untouched(stock.spans(line, stock.levels), line, &all), line, stock.levels.high);
        for (span, step) in
            spans.iter().filter(|span| span.length() > GAP).flat_map(|span| (0..POINTS).map(move |step| (span, step)))
        {
            let point = line.origin + line.direction * span.at((step as f64 + 0.5) / POINTS as f64);
            points.push((points.len(), point, area * weight * span.length() / POINTS as f64));
        }
    }
    points
}

/// Each level of each direction once, for the first job that is cut there.
fn passes(jobs: &[Job], cuts: &[Cut]) -> (Vec<Pass>, Vec<Vec3>) {
    let (mut passes, mut ups) = (Vec::<Pass>::new(), Vec::<Vec3>::new());
    for Cut { job, solid, .. } in
        cuts.iter().filter(|cut| cut.solid.kind == SolidKind::Swept && !jobs[cut.job].is_incidental)
    {
        let way = ups.iter().position(|up| up.distance(solid.frame.z) < ANGLE).unwrap_or_else(|| {
            ups.push(solid.frame.z);
            ups.len() - 1
        });
        if !passes.iter().any(|pass| pass.way == way && (pass.level - solid.levels.low).abs() < GAP) {
            passes.push(Pass { job: *job, frame: solid.frame, level: solid.levels.low, way });
        }
    }
    passes.retain(|pass| pass.way < MOST_DIRECTIONS);
    (passes, ups)
}
