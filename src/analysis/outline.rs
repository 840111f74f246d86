//! Walls as a tool sees them, looking down along `up`: how far they go round, where they leave a gap, and where they end.

use std::f64::consts::TAU;

use super::access::CLEARANCE;
use crate::aag::{Merged, NodeId, Vexity};
use crate::brep::SideIx;
use crate::geometry::{Axis, Form, Interval, Vec3, covered_angle, tolerance};

/// How many places along a floor's outline are looked out from, and how many at most along one open edge.
const ALL_LOOKOUTS: f64 = 24.0;
const EDGE_LOOKOUTS: usize = 5;
/// A floor's rim is the lowest level at which this share of its walls has ended. Just under a half, so that of a slot's
/// two walls the lower one counts, and the low side of a pocket doesn't.
const RIM_SHARE: f64 = 0.4;
/// The most faces that may lie one above another on a wall, such as a chamfer with a fillet on it.
const TIERS: usize = 4;

/// The angle about `up` that the faces' normals cover: nothing for one flat, half a turn for two that are opposed.
pub(crate) fn spread(merged: &Merged, up: Vec3, nodes: &[NodeId]) -> Option<f64> {
    let (x, y) = up.any_orthonormal_pair();
    let is_sideways = |normal: &Vec3| normal.cross(up).length() > tolerance::ANGLE;
    let bearing = |normal: Vec3| normal.dot(y).atan2(normal.dot(x));
    let alone = |normal: Vec3| is_sideways(&normal).then(|| Interval::around([bearing(normal)]));
    let mut ranges = Vec::new();
    for &node in nodes {
        let form = merged.node(node).form;
        match form {
            Form::Plane { normal, .. } => ranges.extend(alone(normal)),
            Form::Free | Form::Revolved { .. } => {
                ranges.extend(merged.rim_normals(node).iter().copied().filter_map(alone))
            }
            _ => {
                let is_upright = form.axis().is_some_and(|axis| axis.is_along(up));
                for span in merged.region(node).sides().map(|side| merged.shape().span(side)) {
                    // Along a level arc about an upright axis, the normal turns as the arc does.
                    let turn = span.arc().filter(|(frame, _)| is_upright && frame.axis().is_along(up)).map(|arc| arc.1);
                    let normal = |point| merged.normal_at(node, point);
                    match turn {
                        Some(turn) => {
                            ranges.extend(alone(normal(span.point(0.5))).map(|it| it.grown(turn.abs() / 2.0)))
                        }
                        None => ranges.extend(span.polyline().into_iter().map(normal).filter_map(alone)),
                    }
                }
            }
        }
    }
    (!ranges.is_empty()).then(|| covered_angle(ranges).min(TAU))
}

/// Whether the flats among `nodes` differ in direction only by whole steps about `up`.
pub(crate) fn is_indexed(merged: &Merged, step: f64, up: Vec3, nodes: &[NodeId]) -> bool {
    let mut sideways = nodes.iter().filter_map(|node| match merged.node(*node).form {
        Form::Plane { normal, .. } => up.cross(normal).try_normalize(),
        _ => None,
    });
    let Some(first) = sideways.next() else { return true };
    sideways.all(|other| {
        let turn = first.cross(other).length().atan2(first.dot(other));
        (turn - step * (turn / step).round()).abs() <= tolerance::TANGENT
    })
}

/// The length of a tool's path along walls. Seen along `up`, a wall's edges run out along that path and back.
pub(crate) fn path(merged: &Merged, up: Vec3, nodes: &[NodeId]) -> f64 {
    let shape = merged.shape();
    let seen = |side: SideIx| {
        let span = shape.span(side);
        if span.extent(up).length() <= tolerance::LENGTH {
            return span.length();
        }
        let points = span.polyline();
        let chords = || points.windows(2).map(|ends| ends[1] - ends[0]);
        let level = chords().map(|chord| chord.reject_from_normalized(up).length()).sum::<f64>();
        span.length() * level / chords().map(Vec3::length).sum::<f64>()
    };
    nodes.iter().flat_map(|node| merged.region(*node).outer_sides()).map(seen).sum::<f64>() / 2.0
}

fn beyond(merged: &Merged, side: SideIx) -> Option<NodeId> {
    merged.shape().mate(side).map(|mate| merged.owner(mate))
}

/// The length of the floors' outline that is open: nothing stands on it, and none of `walls` straight out from it. With
/// no `walls`, any face will do. Both lists are sorted.
pub(crate) fn opening(merged: &Merged, up: Vec3, floors: &[NodeId], walls: &[NodeId]) -> f64 {
    open_lengths(merged, up, floors, walls).sum()
}

/// Into how many stretches that falls.
pub(crate) fn open_stretches(merged: &Merged, up: Vec3, floors: &[NodeId], walls: &[NodeId]) -> usize {
    let mut is_open = open_lengths(merged, up, floors, walls).map(|length| length > tolerance::LENGTH);
    let stretches = |floor: &NodeId| {
        let ring: Vec<_> = is_open.by_ref().take(merged.region(*floor).outer_sides().count()).collect();
        let starts = ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(last, next)| !**last && **next).count();
        starts.max(usize::from(ring.contains(&true)))
    };
    floors.iter().map(stretches).sum()
}

/// How much is open of each side of the floors' outline, in order.
fn open_lengths(merged: &Merged, up: Vec3, floors: &[NodeId], walls: &[NodeId]) -> impl Iterator<Item = f64> {
    let shape = merged.shape();
    let is_own = move |node: NodeId| floors.binary_search(&node).is_ok() || walls.binary_search(&node).is_ok();
    let sides = move || floors.iter().flat_map(move |floor| merged.region(*floor).outer_sides());
    let spacing = sides().map(|side| shape.span(side).length()).sum::<f64>() / ALL_LOOKOUTS;
    let open_length = move |side: SideIx| {
        let floor = merged.owner(side);
        let link = beyond(merged, side).and_then(|next| merged.adjacency().link(floor, next));
        if link.is_some_and(|link| link.vexity == Vexity::Concave || (is_own(link.to) && link.vexity.is_smooth())) {
            return 0.0;
        }
        let length = shape.span(side).length();
        // An odd number, so that the middle is always one.
        let lookouts = ((length / spacing + tolerance::ANGLE) as usize | 1).min(EDGE_LOOKOUTS);
        let is_open = |at: &usize| {
            let (point, tangent) = shape.along(side, (*at as f64 + 0.5) / lookouts as f64);
            let outward = tangent.cross(merged.normal_at(floor, point)).reject_from_normalized(up);
            let ray = Axis { origin: point + up * CLEARANCE, direction: outward.normalize_or_zero() };
            match walls {
                [_, ..] => merged.ray(ray.origin, ray.direction).is_none_or(|hit| !is_own(hit.node)),
                [] => ray.direction == Vec3::ZERO || merged.obstacles(ray, None).next().is_none(),
            }
        };
        length * (0..lookouts).filter(is_open).count() as f64 / lookouts as f64
    };
    sides().map(open_length)
}

/// Where some walls end: the face that they run up to, the highest level of that, and the length of their feet.
struct Top {
    face: Option<NodeId>,
    level: f64,
    length: f64,
}

/// The level along `up` at which the walls stop holding the floors in. Of each wall, only the stretch that stands on the
/// floors counts, and a wall that goes on above the others is left behind. Both lists are sorted.
pub(crate) fn rim(merged: &Merged, up: Vec3, floors: &[NodeId], walls: &[NodeId]) -> Option<f64> {
    let mut tops: Vec<Top> = Vec::new();
    for &wall in walls {
        let on_floor = |side: &SideIx| beyond(merged, *side).is_some_and(|next| floors.binary_search(&next).is_ok());
        let feet: Vec<_> = merged.region(wall).sides().filter(on_floor).collect();
        let Some(top) = climb(merged, up, wall, &feet, walls) else { continue };
        let is_same = |a: NodeId, b: NodeId| a == b || merged.node(a).form.same_surface(&merged.node(b).form);
        match tops.iter_mut().find(|known| known.face.zip(top.face).is_some_and(|(a, b)| is_same(a, b))) {
            Some(known) => (known.level, known.length) = (known.level.max(top.level), known.length + top.length),
            None => tops.push(top),
        }
    }
    tops.sort_by(|a, b| a.level.total_cmp(&b.level));
    let mut left = RIM_SHARE * tops.iter().map(|top| top.length).sum::<f64>();
    let reaches_share = |top: &&Top| {
        left -= top.length;
        left <= 0.0
    };
    tops.iter().find(reaches_share).map(|top| top.level)
}

/// Goes up a wall from its feet, and on up whichever of `walls` lie above it.
fn climb(merged: &Merged, up: Vec3, wall: NodeId, feet: &[SideIx], walls: &[NodeId]) -> Option<Top> {
    let shape = merged.shape();
    let length = feet.iter().map(|side| shape.span(*side).length()).reduce(|a, b| a + b)?;
    let stretch = match merged.node(wall).form {
        Form::Plane { normal, .. } => up.cross(normal).try_normalize().map(|along| {
            let ends = feet.iter().map(|side| shape.span(*side).extent(along)).flat_map(|run| [run.low, run.high]);
            (along, Interval::around(ends))
        }),
        _ => None,
    };
    let (mut face, mut level) = (Some(wall), f64::NEG_INFINITY);
    for tier in 0..TIERS {
        let Some(node) = face.filter(|node| walls.binary_search(node).is_ok()) else { break };
        let sides = merged.region(node).outer_sides();
        let heights = sides.filter_map(|side| Some((side, height(merged, side, up, stretch)?)));
        let is_higher = |a: Interval, b: Interval| {
            if (a.high - b.high).abs() > tolerance::LENGTH { a.high > b.high } else { a.low > b.low }
        };
        let highest = heights.reduce(|best, next| if is_higher(next.1, best.1) { next } else { best });
        let Some((side, height)) = highest.filter(|(_, height)| tier == 0 || height.high > level) else { break };
        (face, level) = (beyond(merged, side), height.high);
    }
    level.is_finite().then_some(Top { face, level, length })
}

/// The levels that a side passes through, within a stretch along the wall if one is given.
fn height(merged: &Merged, side: SideIx, up: Vec3, stretch: Option<(Vec3, Interval)>) -> Option<Interval> {
    let span = merged.shape().span(side);
    let Some((along, stretch)) = stretch else { return Some(span.extent(up)) };
    let run = span.extent(along);
    if run.high < stretch.low + tolerance::GAP || run.low > stretch.high - tolerance::GAP {
        return None;
    }
    if run.low > stretch.low - tolerance::LENGTH && run.high < stretch.high + tolerance::LENGTH {
        return Some(span.extent(up));
    }
    let points = span.polyline();
    let cut = points.windows(2).flat_map(|ends| {
        let [from, to] = [ends[0], ends[1]].map(|point| point.dot(along));
        let places = [from, to, stretch.low, stretch.high].into_iter();
        let within = places.filter(move |at| (from.min(to)..=from.max(to)).contains(at));
        let shares =
            within.filter(|at| (stretch.low..=stretch.high).contains(at)).map(move |at| (at - from) / (to - from));
        shares.filter(|share| share.is_finite()).map(|share| ends[0].lerp(ends[1], share).dot(up))
    });
    Some(Interval::around(cut)).filter(|levels| levels.length() >= 0.0)
}
