//! Faces about one axis as curves in a plane through it, and the region between those curves and some radius.

use smallvec::{SmallVec, smallvec};

use super::solid::about;
use crate::aag::{Merged, NodeId};
use crate::geometry::outline::{Corner, Outline, Side};
use crate::geometry::overlay::{Overlay, stations};
use crate::geometry::tolerance::{GAP, LENGTH};
use crate::geometry::{Axis, Form, Interval, Vec2};

/// A curve that is no line and no arc is followed in so many steps.
const STEPS: u32 = 48;

/// One face, or pieces of one surface, with x along the axis and y out from it. It runs with the air on its left.
#[derive(Clone, Debug)]
pub(super) struct Meridian {
    pub nodes: SmallVec<[NodeId; 2]>,
    corners: SmallVec<[Corner; 3]>,
    pub along: Interval,
    pub radii: Interval,
}

impl Meridian {
    /// A flat has none.
    pub fn of(graph: &Merged, node: NodeId, axis: Axis) -> Option<Self> {
        let ends = || {
            let ((low, high), offset) = (graph.extent(node, axis.direction), axis.origin.dot(axis.direction));
            if graph.node(node).hollow { [high - offset, low - offset] } else { [low - offset, high - offset] }
        };
        let line = |radius: &dyn Fn(f64) -> f64| ends().map(|x| Corner::sharp(Vec2::new(x, radius(x))));
        let (corners, radii): (SmallVec<_>, _) = match graph.node(node).form {
            Form::Plane { .. } | Form::Free => return None,
            Form::Cylinder { radius, .. } => (line(&|_| radius).into_iter().collect(), None),
            Form::Cone { axis: own, half_angle } => {
                (line(&|x| (x - axis.height(own.origin)).abs() * half_angle.tan()).into_iter().collect(), None)
            }
            form @ (Form::Sphere { .. } | Form::Torus { .. } | Form::Revolved { .. }) => {
                let is_arc = !matches!(form, Form::Revolved { .. });
                let points = graph.region(node).meridian(graph.shape(), axis, if is_arc { 4 } else { STEPS });
                let (mut flat, middle) = (Vec::from_iter(points.iter().map(|it| about(axis, *it))), points.len() / 2);
                let over = about(axis, points[middle] + graph.normal_at(node, points[middle]) * GAP) - flat[middle];
                if (flat[middle + 1] - flat[middle - 1]).perp_dot(over) < 0.0 {
                    flat.reverse();
                }
                let radii = Some(Interval::around(flat.iter().map(|point| point.y)));
                match flat[..] {
                    [a, b, c, _, end] => {
                        let bulge = ((b - a).angle_to(c - b) / 2.0).tan();
                        let whole = Corner { at: a, bulge: 2.0 * bulge / (1.0 - bulge * bulge) };
                        let halves = smallvec![Corner { at: a, bulge }, Corner { at: c, bulge }, Corner::sharp(end)];
                        (if whole.bulge.abs() <= 1.0 { smallvec![whole, Corner::sharp(end)] } else { halves }, radii)
                    }
                    _ => (flat.into_iter().map(Corner::sharp).collect(), radii),
                }
            }
        };
        let along = Interval::around(corners.iter().map(|corner: &Corner| corner.at.x));
        let radii = radii.unwrap_or_else(|| Interval::around(corners.iter().map(|corner| corner.at.y)));
        corners.iter().all(|it| it.at.is_finite() && it.bulge.is_finite()).then_some(Self {
            nodes: smallvec![node],
            corners,
            along,
            radii,
        })
    }

    pub fn start(&self) -> Vec2 {
        self.corners[0].at
    }

    pub fn end(&self) -> Vec2 {
        self.corners[self.corners.len() - 1].at
    }

    /// Takes in another piece of its surface that it overlaps along the axis, and says whether that is one.
    pub fn absorb(&mut self, graph: &Merged, other: &Self) -> bool {
        let is_piece = graph.node(self.nodes[0]).form.same_within(&graph.node(other.nodes[0]).form, GAP)
            && self.way() == other.way()
            && other.along.low < self.along.high + GAP;
        let is_line = self.corners.iter().all(|corner| corner.bulge == 0.0);
        if !is_piece || !(is_line || self.start().distance(other.start()) + self.end().distance(other.end()) < GAP) {
            return false;
        }
        if other.along.high > self.along.high && is_line {
            let far = usize::from(self.way() > 0.0);
            self.corners[far] = other.corners[far];
        }
        (self.along, self.radii) = (self.along.with(other.along), self.radii.with(other.radii));
        self.nodes.extend_from_slice(&other.nodes);
        true
    }

    /// The radii at which each stretch starts and ends that lies beyond `level`, and looks along the axis if `way` is 1
    /// or against it if -1.
    pub fn rings_over(&self, level: f64, way: f64) -> Vec<[f64; 2]> {
        let sides = Side::of(&self.corners).take(self.corners.len() - 1);
        let (points, mut rings) =
            (Vec::from_iter(sides.flat_map(|side| side.points()).chain([self.end()])), Vec::<[f64; 2]>::new());
        for ends in
            points.windows(2).filter(|ends| (ends[0].y - ends[1].y) * way > 0.0 && ends[0].x.max(ends[1].x) > level)
        {
            let at_level = ends[0].lerp(ends[1], (level - ends[0].x) / (ends[1].x - ends[0].x)).y;
            let [from, to] = [ends[0], ends[1]].map(|end| if end.x > level { end.y } else { at_level });
            match rings.last_mut() {
                Some(last) if last[1] == from => last[1] = to,
                _ => rings.push([from, to]),
            }
        }
        rings
    }

    /// Whether it ends in a curve that comes round to look along the axis, at the low end or at the high one.
    pub fn flares_at(&self, level: f64) -> bool {
        let [near, far] =
            if (self.start().x - level).abs() < GAP { [self.start(), self.end()] } else { [self.end(), self.start()] };
        self.corners[0].bulge < 0.0 && (near.x - level).abs() < GAP && (far.y - near.y) * self.way() > 0.0
    }

    /// 1 if it looks away from the axis, -1 if towards it, and 0 if along it.
    pub fn way(&self) -> f64 {
        let run = self.end().x - self.start().x;
        if run.abs() < LENGTH { 0.0 } else { run.signum() }
    }
}

/// The air between some curves, which are in order along the axis, and the radius `far`. It goes on at the radius of
/// their ends to fill the range `along`, and is cut off where it goes beyond that.
pub(super) fn regions(curves: &[Meridian], way: f64, far: f64, along: Interval) -> Vec<Outline> {
    let (mut chain, mut opposed) = (Vec::<Corner>::new(), Vec::new());
    let in_order = (0..curves.len()).map(|at| &curves[if way > 0.0 { at } else { curves.len() - 1 - at }]);
    for curve in in_order {
        if curve.way() != way {
            opposed.push(curve);
            continue;
        }
        // Across a gap it keeps to the radius that takes less.
        if let Some(last) = chain.last().map(|corner| corner.at).filter(|last| (curve.start().x - last.x) * way > GAP) {
            let next = curve.start();
            chain.push(Corner::sharp(if (next.y - last.y) * way > 0.0 {
                last.with_y(next.y)
            } else {
                next.with_y(last.y)
            }));
        }
        chain.extend(&curve.corners);
    }
    let own = curves.iter().fold(Interval::around([]), |all, curve| all.with(curve.along));
    let chain = extended(&chain, own, along);
    let is_within = |corner: &Corner| {
        along.grown(LENGTH).confine(corner.at.x) == corner.at.x && (far - corner.at.y) * way > -LENGTH
    };
    let goes_on = chain.windows(2).all(|pair| (pair[1].at.x - pair[0].at.x) * way > -GAP);
    if opposed.is_empty() && goes_on && chain.iter().all(is_within) {
        return Some(Outline::new([closed(&chain, far)]))
            .into_iter()
            .filter(|it| it.area() > LENGTH * LENGTH)
            .collect();
    }

    let radii = curves.iter().fold(Interval::around([far]), |all, curve| all.with(curve.radii));
    // Where nothing is cut off, arcs may bulge beyond their ends.
    let is_loose = own.low > along.low - LENGTH && own.high < along.high + LENGTH;
    let range = if is_loose { along.grown(radii.length()) } else { along };
    let (low, high) = (Vec2::new(range.low, 0.0), Vec2::new(range.high, radii.high + radii.length()));
    let mut air = Overlay::new(low, high);
    // What lies outside the curves is taken from the box, which cuts them off at its ends.
    air.add_all();
    air.subtract(&stations(Side::of(&Corner::of_rectangle(low - GAP, high + GAP))));
    for corners in opposed.iter().map(|curve| extended(&curve.corners, own, along)).chain([chain]) {
        air.subtract(&stations(Side::of(&Corner::reversed(&closed(&corners, far)))));
    }
    air.pieces()
}

/// A chain whose ends go straight on from those of the range `own` to those of `along`.
fn extended(chain: &[Corner], own: Interval, along: Interval) -> Vec<Corner> {
    let onward = |end: &Corner| {
        let is_low = end.at.x < own.low + GAP && along.low < end.at.x - LENGTH;
        let is_high = end.at.x > own.high - GAP && along.high > end.at.x + LENGTH;
        (is_low || is_high).then(|| Corner::sharp(end.at.with_x(if is_low { along.low } else { along.high })))
    };
    chain
        .first()
        .and_then(onward)
        .into_iter()
        .chain(chain.iter().copied())
        .chain(chain.last().and_then(onward))
        .collect()
}

/// The loop from a chain to the radius `far` and back, without corners that are there twice or lie on a level side.
fn closed(chain: &[Corner], far: f64) -> Vec<Corner> {
    let back = chain.last().into_iter().chain(chain.first()).map(|end| Corner::sharp(end.at.with_y(far)));
    let mut corners: Vec<Corner> = Vec::with_capacity(chain.len() + 2);
    for corner in chain.iter().copied().chain(back) {
        corners.pop_if(|last| last.at.distance(corner.at) < LENGTH);
        let is_level = |other: Corner| other.bulge == 0.0 && (other.at.y - corner.at.y).abs() < LENGTH;
        if matches!(corners[..], [.., a, b] if is_level(a) && is_level(b)) {
            corners.pop();
        }
        corners.push(corner);
    }
    let first = corners.first().map(|corner| corner.at);
    corners.pop_if(|last| first.is_some_and(|first| last.at.distance(first) < LENGTH));
    corners
}
