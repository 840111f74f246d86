//! How much metal each cut takes. A cut that is all in the stock and meets no earlier one takes its own volume. Of any
//! other, the share that is still metal is measured along lines that are spread evenly through it.

use smallvec::smallvec;

use super::site::{Cut, Site};
use super::solid::{Solid, SolidKind, Spans};
use crate::aag::Merged;
use crate::geometry::tolerance::{GAP, LENGTH, NOISE};
use crate::geometry::{Axis, Bvh, Frame, Interval, Vec2};

/// All the waste of a part gets about `all` lines, and each cut its share of them, or at least `fewest`.
struct Density {
    all: f64,
    fewest: f64,
}

const LINES: Density = Density { all: 800.0, fewest: 40.0 };
/// For lines that must be followed through the part's own faces, which is dearer.
const RAYS: Density = Density { all: 300.0, fewest: 16.0 };

/// The lines through a swept solid lie in no fewer rows than this.
const FEWEST_ROWS: f64 = 10.0;

/// A line through the part is followed past no more faces than this.
const MOST_CROSSINGS: usize = 256;

/// The golden section, whose multiples spread more evenly than any other number's.
const GOLDEN: f64 = 0.618_033_988_749_895;

/// The cuts of a part in their order, with a tree to find them by.
pub(super) struct Sequence<'a> {
    site: &'a Site<'a>,
    cuts: &'a [Cut],
    tree: Bvh,
}

impl<'a> Sequence<'a> {
    pub fn new(site: &'a Site<'a>, cuts: &'a [Cut]) -> Self {
        Self { site, cuts, tree: Bvh::new(cuts.iter().map(|cut| cut.solid.bounds_in(&site.billet.solid.frame))) }
    }

    /// What the cut at a position takes, of a part that has about so much `waste`.
    pub fn removed(&self, at: usize, waste: f64) -> f64 {
        let (solid, billet) = (&self.cuts[at].solid, &self.site.billet);
        let (volume, earlier) = (solid.volume(), self.before(at, solid));
        let is_inside = billet.surely_holds(solid);
        if is_inside && earlier.is_empty() && solid.kind != SolidKind::Sculpted {
            return volume;
        }
        let Density { all: all_lines, fewest } = if solid.kind == SolidKind::Sculpted { RAYS } else { LINES };
        let count = (all_lines * volume / waste).min(all_lines).max(fewest);
        let (mut all, mut metal) = (f64::MIN_POSITIVE, 0.0);
        for (line, weight) in lines(solid, &earlier, count as usize) {
            let mut spans =
                if solid.kind == SolidKind::Spun { solid.spans(line, solid.levels) } else { smallvec![solid.levels] };
            all += weight * length(&spans);
            if !is_inside {
                spans = spans.iter().flat_map(|span| billet.solid.spans(line, *span)).collect();
            }
            spans = untouched(spans, line, &earlier);
            metal += weight
                * length(&if solid.kind == SolidKind::Sculpted {
                    in_air(self.site.graph, spans, line, solid.levels.high)
                } else {
                    spans
                });
        }
        volume * metal / all
    }

    /// The cuts before a position that may meet a solid.
    pub fn before(&self, at: usize, solid: &Solid) -> Vec<&'a Solid> {
        let bounds = solid.bounds_in(&self.site.billet.solid.frame).grown(-LENGTH);
        let near = self.tree.search(|other| other.overlaps(&bounds)).filter(|other| *other < at);
        let meets = |other: &&Solid| other.bounds_in(&solid.frame).overlaps(&solid.window().bounds.grown(-LENGTH));
        near.map(|other| &self.cuts[other].solid).filter(meets).collect()
    }
}

fn length(spans: &Spans) -> f64 {
    spans.iter().map(Interval::length).sum()
}

/// What `cuts` leave of some stretches of a line.
pub(super) fn untouched(mut spans: Spans, line: Axis, cuts: &[&Solid]) -> Spans {
    for cut in cuts {
        let (Some(first), Some(last)) = (spans.first(), spans.last()) else { break };
        for taken in cut.spans(line, Interval::new(first.low, last.high)) {
            spans = without(&spans, taken);
        }
    }
    spans
}

fn without(spans: &Spans, taken: Interval) -> Spans {
    let sides = |span: &Interval| {
        [Interval::new(span.low, span.high.min(taken.low)), Interval::new(span.low.max(taken.high), span.high)]
    };
    spans.iter().flat_map(sides).filter(|span| span.length() > NOISE).collect()
}

/// What the part leaves of some stretches of a line, which is followed down from the level `top`. If it meets no face,
/// it is taken to be in air.
pub(super) fn in_air(graph: &Merged, mut spans: Spans, line: Axis, top: f64) -> Spans {
    let Some(bottom) = spans.first().map(|span| span.low) else { return spans };
    let (mut level, mut is_in_metal) = (top + 2.0 * GAP, false);
    for _ in 0..MOST_CROSSINGS {
        let (start, reach) = (line.origin + line.direction * level, level - bottom + GAP);
        let Some(hit) = graph.ray_where(start, -line.direction, reach, |_| true) else { break };
        is_in_metal = graph.normal_at(hit.node, hit.point).dot(line.direction) > 0.0;
        if !is_in_metal {
            spans = without(&spans, Interval::new(level - hit.distance, level));
        }
        level -= hit.distance;
    }
    if is_in_metal { without(&spans, Interval::new(bottom - GAP, level)) } else { spans }
}

/// About `count` lines along a solid's axis, each with the area that it stands for, or a multiple of that.
pub(super) fn lines(solid: &Solid, others: &[&Solid], count: usize) -> Vec<(Axis, f64)> {
    let Frame { origin, x, y, z } = solid.frame;
    let places = if solid.kind == SolidKind::Spun { in_rings(solid, others, count) } else { in_rows(solid, count) };
    places
        .into_iter()
        .map(|(at, weight)| (Axis { origin: origin + x * at.x + y * at.y, direction: z }, weight))
        .collect()
}

/// The rings part at each radius where the solid or another about its axis has a step, which makes those exact.
fn in_rings(solid: &Solid, others: &[&Solid], count: usize) -> Vec<(Vec2, f64)> {
    let (axis, (least, most)) = (solid.frame.axis(), (solid.outline.low.y, solid.outline.high.y));
    let is_coaxial = |other: &&&Solid| {
        other.kind == SolidKind::Spun && axis.is_along(other.frame.z) && axis.distance(other.frame.origin) < GAP
    };
    let corners =
        others.iter().filter(is_coaxial).chain([&solid]).flat_map(|it| it.outline.sides()).map(|side| side.from.y);
    let mut squares = Vec::from_iter(corners.chain([least, most]).map(|radius| radius.max(least).min(most).powi(2)));
    squares.sort_by(f64::total_cmp);
    squares.dedup_by(|a, b| *a - *b < NOISE);
    let mut places = Vec::new();
    for ring in squares.windows(2).map(|ends| Interval::new(ends[0], ends[1])) {
        let count = (count as f64 * ring.length() / (most * most - least * least)).ceil().max(2.0);
        for step in 0..count as usize {
            let spoke = Vec2::from_angle(places.len() as f64 * GOLDEN * std::f64::consts::TAU);
            places.push((spoke * ring.at((step as f64 + 0.5) / count).sqrt(), ring.length() / count));
        }
    }
    places
}

/// The rows run askew, so that none lies along a side.
fn in_rows(solid: &Solid, count: usize) -> Vec<(Vec2, f64)> {
    let (outline, way) = (&solid.outline, Vec2::new(1.0, GOLDEN).normalize());
    let (low, size) = (outline.low - GAP, outline.high - outline.low + 2.0 * GAP);
    // The rows are laid out as though the outline's box were a square.
    let (rows, reach) = (((2 * count) as f64).sqrt().ceil().max(FEWEST_ROWS), way.element_sum() / 2.0);
    let mut stretches = Vec::new();
    for row in 0..rows as usize {
        let middle = 0.5 + way.perp() * reach * ((2 * row + 1) as f64 / rows - 1.0);
        let [start, end] = [middle - way * reach, middle + way * reach].map(|end| low + end * size);
        let mut shares = Vec::new();
        outline.crossings(start, end, |share| shares.push(share));
        shares.sort_by(f64::total_cmp);
        stretches.extend(shares.chunks_exact(2).map(|ends| (start.lerp(end, ends[0]), start.lerp(end, ends[1]))));
    }
    let step = stretches.iter().map(|(from, to)| from.distance(*to)).sum::<f64>() / count as f64;
    let mut places = Vec::new();
    for (at, (from, to)) in stretches.into_iter().enumerate().filter(|_| step > 0.0) {
        let (count, phase) = ((from.distance(to) / step).round().max(1.0), (0.5 + at as f64 * GOLDEN).fract());
        places.extend(
            (0..count as usize).map(|step| (from.lerp(to, (step as f64 + phase) / count), from.distance(to) / count)),
        );
    }
    places
}
