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

/// One face, with x along the axis and y out from it. It runs with the air on its left.
#[derive(Clone, Debug)]
pub(super) struct Meridian {
    pub node: NodeId,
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
            node,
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
    let (from, to) = if way > 0.0 { (along.low, along.high) } else { (along.high, along.low) };
    if let (Some(first), Some(last)) = (chain.first().map(|it| it.at), chain.last().map(|it| it.at)) {
        chain.splice(..0, ((first.x - from) * way > LENGTH).then(|| Corner::sharp(first.with_x(from))));
        chain.extend(((to - last.x) * way > LENGTH).then(|| Corner::sharp(last.with_x(to))));
    }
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

    let mut overlay = Overlay::default();
    for corners in opposed.iter().map(|curve| &curve.corners[..]).chain([&chain[..]]) {
        overlay.add(&stations(Side::of(&closed(corners, far))));
    }
    let radii = curves.iter().fold(Interval::around([far]), |all, curve| all.with(curve.radii)).grown(1.0);
    let all = curves.iter().fold(along, |all, curve| all.with(curve.along));
    let all = all.grown(radii.length());
    for (low, high) in [(all.low, along.low), (along.high, all.high)].into_iter().filter(|_| !is_loose(curves, along)) {
        overlay.subtract(&stations(Side::of(&Corner::of_rectangle(
            Vec2::new(low, radii.low),
            Vec2::new(high, radii.high),
        ))));
    }
    overlay.pieces(Vec2::new(all.low, 0.0), Vec2::new(all.high, radii.high))
}

/// Whether the range takes in all of the curves, whose arcs may then bulge beyond it.
fn is_loose(curves: &[Meridian], along: Interval) -> bool {
    curves.iter().all(|curve| curve.along.low > along.low - LENGTH && curve.along.high < along.high + LENGTH)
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
