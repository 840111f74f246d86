//! One wall laid flat: a map from space to the plane that keeps lengths on the wall's neutral fibre.
//!
//! A point's depth in the wall makes no difference to it, and the plane is seen from the front of the sheet.

use std::rc::Rc;

use super::segment::Segment;
use crate::aag::{Merged, NodeId};
use crate::analysis::sheet::Sheet;
use crate::analysis::sheet::roll::Roll;
use crate::analysis::sheet::walls::sign;
use crate::brep::SideIx;
use crate::geometry::{Axis, Form, Frame, Interval, Vec2, Vec3};

#[derive(Clone, Debug)]
pub(super) struct Development {
    /// Its z is the front's normal on a flat. On a curved wall it is the axis, and x points to the middle.
    frame: Frame,
    surface: Surface,
    /// A unit vector, as a rotation.
    turn: Vec2,
    shift: Vec2,
}

/// `facing` is 1 when the front is the outside, and otherwise -1.
#[derive(Clone, Debug)]
enum Surface {
    Flat,
    Cylinder {
        radius: f64,
        facing: f64,
    },
    /// The frame starts at the apex of the neutral fibre.
    Cone {
        half_angle: f64,
        facing: f64,
    },
    Rolled {
        roll: Rc<Roll>,
        k_factor: f64,
    },
}

impl Development {
    /// That of the wall which `node` is a side of, whose neutral fibre is `k_factor` of the way from its inside.
    pub fn new(graph: &Merged, sheet: &Sheet, node: NodeId, k_factor: f64) -> Option<Self> {
        let (face, thickness, front) = (graph.node(node), sheet.sides.thickness, sign(&sheet.sides, node));
        let facing = if face.hollow { -front } else { front };
        let (frame, surface) = match face.form {
            Form::Plane { normal, .. } => {
                let origin = graph.shape().along(graph.region(node).sides().next()?, 0.0).0;
                (Frame::new(origin, normal * front, longest_line(graph, node)), Surface::Flat)
            }
            Form::Cylinder { axis, radius } => {
                let inside = if face.hollow { radius } else { (radius - thickness).max(0.0) };
                (centered(graph, node, axis), Surface::Cylinder { radius: inside + k_factor * thickness, facing })
            }
            Form::Cone { axis, half_angle } => {
                let outwards = thickness * if face.hollow { k_factor } else { k_factor - 1.0 };
                let apex = axis.origin - axis.direction * outwards / half_angle.sin();
                (Frame { origin: apex, ..centered(graph, node, axis) }, Surface::Cone { half_angle, facing })
            }
            _ => {
                let roll = Rc::new(Roll::new(graph, &sheet.sides, node)?);
                (Frame::new(Vec3::ZERO, roll.direction, Vec3::ZERO), Surface::Rolled { roll, k_factor })
            }
        };
        Some(Self { frame, surface, turn: Vec2::X, shift: Vec2::ZERO })
    }

    pub fn map(&self, point: Vec3) -> Vec2 {
        self.place(self.unplaced(point))
    }

    /// The unit vector that `direction` becomes at `point`.
    pub fn map_direction(&self, point: Vec3, direction: Vec3) -> Vec2 {
        /// Short beside any bend, and long beside rounding.
        const STEP: f64 = 1e-2;
        (self.map(point + direction * STEP) - self.map(point - direction * STEP)).normalize_or(Vec2::X)
    }

    /// Moved so that `point` comes to `target`, and `direction` there to `heading`.
    pub fn moved(self, (point, direction): (Vec3, Vec3), (target, heading): (Vec2, Vec2)) -> Self {
        let own = self.map_direction(point, direction);
        let turn = heading.rotate(Vec2::new(own.x, -own.y)).rotate(self.turn);
        Self { turn, shift: target - turn.rotate(self.unplaced(point)), ..self }
    }

    /// The normal of the front.
    pub fn normal(&self, point: Vec3) -> Vec3 {
        let outwards = || self.frame.spoke(self.frame.angle(point)).0;
        match self.surface {
            Surface::Flat => self.frame.z,
            Surface::Rolled { ref roll, .. } => roll.at(point).normal,
            Surface::Cylinder { facing, .. } => outwards() * facing,
            Surface::Cone { half_angle, facing } => {
                (outwards() * half_angle.cos() - self.frame.z * half_angle.sin()) * facing
            }
        }
    }

    /// The line along the middle of a cone, as long as `points` reach.
    pub fn ruling(&self, points: &[Vec3]) -> Option<Segment> {
        let reach = Interval::around(points.iter().map(|point| self.unplaced(*point).length()));
        let line = Segment::line(self.place(Vec2::X * reach.low), self.place(Vec2::X * reach.high));
        matches!(self.surface, Surface::Cone { .. }).then_some(line)
    }

    /// An edge laid flat, the way that `side` runs.
    pub fn edge(&self, graph: &Merged, side: SideIx) -> Vec<Segment> {
        let shape = graph.shape();
        let at = |share| self.map(shape.along(side, share).0);
        match (&self.surface, shape.span(side).arc()) {
            (Surface::Flat, _) if shape.span(side).is_straight() => vec![Segment::line(at(0.0), at(1.0))],
            // In halves, since a whole circle has no chord.
            (Surface::Flat, Some((frame, turn))) if frame.axis().is_along(self.frame.z) => {
                let (turn, middle) = (turn * shape.way(side) * frame.z.dot(self.frame.z).signum() / 2.0, at(0.5));
                vec![Segment { from: at(0.0), to: middle, turn }, Segment { from: middle, to: at(1.0), turn }]
            }
            _ => Segment::fit(&shape.polyline(side).into_iter().map(|point| self.map(point)).collect::<Vec<_>>()),
        }
    }

    /// Where a segment goes that this wall had before it was moved.
    pub fn carry(&self, segment: Segment) -> Segment {
        Segment { from: self.place(segment.from), to: self.place(segment.to), ..segment }
    }

    fn unplaced(&self, point: Vec3) -> Vec2 {
        let local = self.frame.local(point);
        let angle = || local.y.atan2(local.x);
        match self.surface {
            Surface::Flat => local.truncate(),
            Surface::Rolled { ref roll, k_factor } => Vec2::new(roll.fibre(roll.at(point), k_factor), local.z),
            Surface::Cylinder { radius, facing } => Vec2::new(angle() * radius * facing, local.z),
            Surface::Cone { half_angle, facing } => {
                let (sin, cos) = half_angle.sin_cos();
                Vec2::from_angle(-angle() * sin * facing) * (local.truncate().length() * sin + local.z * cos)
            }
        }
    }

    fn place(&self, point: Vec2) -> Vec2 {
        self.turn.rotate(point) + self.shift
    }
}

fn longest_line(graph: &Merged, node: NodeId) -> Vec3 {
    let lines = graph.region(node).outer_sides().map(|side| graph.shape().span(side)).filter(|span| span.is_straight());
    let chords = lines.map(|span| span.point(1.0) - span.point(0.0));
    chords.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared())).unwrap_or(Vec3::X)
}

/// The frame about `axis` whose x points to the middle of a face, so that no angle on it jumps by a turn.
fn centered(graph: &Merged, node: NodeId, axis: Axis) -> Frame {
    let frame = Frame::new(axis.origin, axis.direction, Vec3::ZERO);
    let outline = graph.region(node).outer_sides().flat_map(|side| graph.shape().polyline(side));
    let angles = outline.scan(0.0, |last, point| {
        *last = Interval::TURN.near(frame.angle(point), *last);
        Some(*last)
    });
    Frame::new(axis.origin, axis.direction, frame.spoke(Interval::around(angles).at(0.5)).0)
}
