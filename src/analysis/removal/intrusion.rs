//! Whether metal stands in the way of a spun cut.

use super::site::Site;
use super::solid::{Solid, about};
use crate::aag::NodeId;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Axis, Form, Interval, Vec2, Vec3};

/// How far along a cut the nearest point of each face is looked for.
const PROBES: [f64; 3] = [0.05, 0.5, 0.95];

/// A free-form face is looked at in so many places each way.
const GRID: u32 = 4;

/// The faces that reach into a cut, and the ranges along its axis and out from it in which they do.
pub(super) struct Intrusion {
    pub along: Vec<Interval>,
    pub radii: Interval,
    /// Whether they all lie about the axis, as a hub does.
    pub is_round: bool,
}

impl Intrusion {
    /// A face that `is_harmless` gets no look. If the cut's own faces `enclose` it, only what stands within them can be in it.
    pub fn of(site: &Site, solid: &Solid, is_harmless: &dyn Fn(NodeId) -> bool, enclose: bool) -> Option<Self> {
        let (graph, axis, window) = (site.graph, solid.frame.axis(), solid.window());
        let mut found = Self { along: Vec::new(), radii: Interval::around([]), is_round: true };
        for node in graph.near(|bounds| window.meets(bounds)).filter(|node| !is_harmless(*node)) {
            let levels = site.levels(node, &solid.frame);
            let is_beyond = levels.high < solid.levels.low + GAP || levels.low > solid.levels.high - GAP;
            if is_beyond && (enclose || !is_lid(site, node, solid)) {
                continue;
            }
            let is_inside = |side| {
                let at = about(axis, graph.shape().span(side).point(0.5));
                solid.outline.surrounds(at.with_x(solid.levels.grown(-2.0 * GAP).confine(at.x)), GAP)
            };
            if enclose && !graph.region(node).sides().take(1).all(is_inside) {
                continue;
            }
            let inside = Vec::from_iter(points_in(site, node, solid).into_iter().map(|point| point.y));
            if !inside.is_empty() {
                found.along.push(if is_beyond { solid.levels } else { levels });
                found.is_round &= graph.lies_about(node, axis);
                found.radii = found.radii.with(Interval::around(inside));
            }
        }
        (!found.along.is_empty()).then_some(found)
    }

    /// The longest stretch of `along` that is free of it.
    pub fn longest_gap(mut self, along: Interval) -> Interval {
        self.along.sort_by(|a, b| a.low.total_cmp(&b.low));
        let (mut best, mut reached) = (Interval::around([along.low]), along.low);
        for next in self.along.into_iter().chain([Interval::around([along.high])]) {
            let gap = Interval::new(reached, next.low.min(along.high));
            best = if gap.length() > best.length() { gap } else { best };
            reached = reached.max(next.high);
        }
        best
    }
}

/// Whether a face is a flat on one of a cut's ends, with its metal on the cut's side.
fn is_lid(site: &Site, node: NodeId, solid: &Solid) -> bool {
    let Form::Plane { origin, normal } = site.graph.node(node).form else { return false };
    let (axis, ends) = (solid.frame.axis(), solid.levels);
    let end = if normal.dot(axis.direction) > 0.0 { ends.high } else { ends.low };
    axis.is_along(normal) && (axis.height(origin) - end).abs() < GAP
}

/// Points of a face that are well inside a spun solid, in the plane of its outline.
fn points_in(site: &Site, node: NodeId, solid: &Solid) -> Vec<Vec2> {
    let (graph, shape, axis) = (site.graph, site.graph.shape(), solid.frame.axis());
    let is_inside = |point: &Vec2| solid.outline.surrounds(point.with_y(point.y.max(2.0 * GAP)), GAP);
    let (ends, within) = (solid.levels.grown(GAP), solid.levels.grown(-2.0 * GAP));
    let is_level = site.levels(node, &solid.frame).length() < GAP;
    let middle = solid.outline.low.y.midpoint(solid.outline.high.y);
    // An edge on one of the cut's ends counts if its face goes on inside.
    let inside = |point: Vec3| {
        let at = about(axis, point);
        let moved = if ends.confine(at.x) == at.x { at.with_x(within.confine(at.x)) } else { at };
        let is_on_face = || moved == at || is_level || graph.contains(node, point + axis.direction * (moved.x - at.x));
        (is_inside(&moved) && is_on_face()).then_some(moved)
    };
    let mut points = Vec::new();
    for side in site.relief.sides_near(node, &solid.window()) {
        let span = shape.span(side);
        let path = match span.is_straight() {
            true => Vec::from_iter(along_line(axis, [span.point(0.0), span.point(1.0)], solid.levels)),
            false if shape.turn_about(side, axis).is_some() => vec![span.point(0.5)],
            false => span.polyline(),
        };
        // A thin ring may lie between two points.
        let between = path.windows(2).filter(|_| solid.outline.low.y > 0.0).filter_map(|ends| {
            let [from, to] = [ends[0], ends[1]].map(|end| axis.distance(end) - middle);
            (from * to < 0.0).then(|| ends[0].lerp(ends[1], from / (from - to)))
        });
        points.extend(path.iter().copied().chain(between).filter_map(inside));
    }
    if !points.is_empty() {
        return points;
    }
    // A face may pass through with all its edges outside.
    if matches!(graph.node(node).form, Form::Free | Form::Revolved { .. }) {
        return graph
            .region(node)
            .grid(shape, GRID)
            .into_iter()
            .map(|point| about(axis, point))
            .filter(is_inside)
            .collect();
    }
    let support = graph.region(node).support(shape);
    let probes = PROBES.map(|share| axis.origin + axis.direction * solid.levels.at(share));
    let nearest = probes.into_iter().map(|probe| support.point(support.invert(probe, None)));
    let ring = solid.frame.x * middle;
    let across = nearest.flat_map(|point| [point].into_iter().chain(is_level.then_some(point + ring)));
    across
        .filter(|point| is_inside(&about(axis, *point)) && graph.contains(node, *point))
        .map(|it| about(axis, it))
        .collect()
}

/// Some points of a line that lie between two levels, with the one that is nearest to the axis.
fn along_line(axis: Axis, [from, to]: [Vec3; 2], levels: Interval) -> impl Iterator<Item = Vec3> {
    let levels = levels.grown(-2.0 * GAP);
    let shares = [levels.low, levels.high].map(|level| (level - axis.height(from)) / (to - from).dot(axis.direction));
    let range = Interval::around(shares.map(|share| share.clamp(0.0, 1.0)));
    let run = (to - from).reject_from_normalized(axis.direction);
    let nearest = range.confine((axis.origin - from).dot(run) / run.length_squared());
    [range.low, range.low.midpoint(nearest), nearest, nearest.midpoint(range.high), range.high]
        .into_iter()
        .map(move |share| from.lerp(to, share))
}
