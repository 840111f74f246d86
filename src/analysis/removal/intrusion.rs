//! Whether metal stands in the way of a spun cut.

use super::site::Site;
use super::solid::{Solid, about};
use crate::aag::NodeId;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Axis, Form, Interval, Vec2, Vec3};

/// How far along a cut the nearest point of each face is looked for.
const PROBES: [f64; 3] = [0.05, 0.5, 0.95];

/// The faces that reach into a cut, and the ranges along its axis and out from it in which they do.
pub(super) struct Intrusion {
    pub along: Vec<Interval>,
    pub radii: Interval,
}

impl Intrusion {
    /// `lining` are the faces that the cut was drawn from. If they `enclose` it, only what is all inside can be in it.
    pub fn of(site: &Site, solid: &Solid, lining: &[NodeId], enclose: bool) -> Option<Self> {
        let (graph, axis, window) = (site.graph, solid.frame.axis(), solid.window());
        let mut found = Self { along: Vec::new(), radii: Interval::around([]) };
        for node in graph.near(|bounds| window.meets(bounds)).filter(|node| !lining.contains(node)) {
            let levels = site.levels(node, &solid.frame);
            if levels.high < solid.levels.low + GAP || levels.low > solid.levels.high - GAP {
                continue;
            }
            let is_inside = |side| solid.outline.surrounds(about(axis, graph.shape().span(side).point(0.5)), GAP);
            if enclose && !graph.region(node).sides().take(1).all(is_inside) {
                continue;
            }
            let inside = Vec::from_iter(points_in(site, node, solid).into_iter().map(|point| point.y));
            if !inside.is_empty() {
                found.along.push(levels);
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

/// Points of a face that are well inside a spun solid, in the plane of its outline.
fn points_in(site: &Site, node: NodeId, solid: &Solid) -> Vec<Vec2> {
    let (graph, shape, axis) = (site.graph, site.graph.shape(), solid.frame.axis());
    let is_inside = |point: &Vec3| {
        let flat = about(axis, *point);
        solid.outline.surrounds(flat.with_y(flat.y.max(2.0 * GAP)), GAP)
    };
    let mut points = Vec::new();
    for side in site.relief.sides_near(node, &solid.window()) {
        let span = shape.span(side);
        if span.is_straight() {
            points.extend(along_line(axis, [span.point(0.0), span.point(1.0)], solid.levels).filter(is_inside));
        } else if shape.turn_about(side, axis).is_some() {
            points.extend(Some(span.point(0.5)).filter(is_inside));
        } else {
            points.extend(span.polyline().into_iter().filter(is_inside));
        }
    }
    // A face may pass through with all its edges outside, or lie with them on the cut's own ends.
    let (support, form) = (graph.region(node).support(shape), graph.node(node).form);
    let middle = solid.outline.low.y.midpoint(solid.outline.high.y);
    let spokes = [Vec3::ZERO, solid.frame.x, solid.frame.y, -solid.frame.x, -solid.frame.y].map(|way| way * middle);
    if !matches!(form, Form::Free | Form::Revolved { .. }) {
        let probes = PROBES
            .iter()
            .flat_map(|share| spokes.map(|out| axis.origin + axis.direction * solid.levels.at(*share) + out));
        let nearest = probes.map(|probe| support.point(support.invert(probe, None)));
        points.extend(nearest.filter(is_inside).filter(|point| graph.contains(node, *point)));
    }
    if !matches!(form, Form::Plane { .. } | Form::Cylinder { .. } | Form::Cone { .. }) {
        points.extend(Some(graph.sample(node).0).filter(is_inside));
    }
    points.into_iter().map(|point| about(axis, point)).collect()
}

/// Some points of a line that lie between two levels, with the one that is nearest to the axis.
fn along_line(axis: Axis, [from, to]: [Vec3; 2], levels: Interval) -> impl Iterator<Item = Vec3> {
    let levels = levels.grown(-2.0 * GAP);
    let shares = [levels.low, levels.high].map(|level| (level - axis.height(from)) / (to - from).dot(axis.direction));
    let range = Interval::around(shares.map(|share| share.clamp(0.0, 1.0)));
    let run = (to - from).reject_from_normalized(axis.direction);
    let nearest = range.confine((axis.origin - from).dot(run) / run.length_squared());
    [range.low, range.at(0.5), range.high, nearest].into_iter().map(move |share| from.lerp(to, share))
}
