//! The language's functions and fields, applied to values.

use super::marks;
use crate::aag::Faces;
use crate::aag::{Figure, NodeId, axis_of, downward};
use crate::analysis;
use crate::geometry::{Axis, Form, tolerance};
use crate::matcher::binding::Binding;
use crate::matcher::value::Value;
use crate::pattern::words::Function;

fn nodes_of(args: &[Value]) -> Faces {
    let mut nodes = Faces::new();
    args.iter().for_each(|arg| nodes.extend_from_slice(arg.nodes()));
    nodes
}

impl Binding<'_> {
    /// The compiler has checked the number and the types of `args`.
    pub fn call(&self, function: Function, args: &[Value]) -> Option<Value> {
        use Function::*;
        let numbers = || args.iter().filter_map(Value::number);
        let number = match function {
            PartSize(rank) => self.scene.envelope().sizes()[rank],
            PartArea => self.scene.merged.total_area(),
            PartVolume => self.scene.merged.volume()?,
            IsFrom(shape) => return Some(Value::Truth(self.scene.stock().shape == shape)),
            IsTurned => return Some(Value::Truth(self.scene.stock().turning.is_some())),
            TurningAxis => {
                let axis = self.scene.stock().turning.as_ref()?.axis;
                return axis_of(Form::Revolved { axis }).map(Value::Axis);
            }
            TurnedDiameter => self.scene.stock().turning.as_ref()?.diameter,
            Original => return Some(Value::Face(self.scene.repeats().original(args[0].face()?))),
            IsSheet => return Some(Value::Truth(self.scene.sheet().is_some_and(|sheet| sheet.is_sheet_metal()))),
            Thickness => self.scene.sheet()?.sides.thickness,
            Sheet(word) => return self.scene.of_sheet(word, &nodes_of(args)),
            OfFace(word) => return self.scene.of_face(word, args),
            OfCut(word) => return self.scene.of_cut(word, args),
            Exists => return Some(Value::Truth(args[0].exists())),
            Ring => {
                return Some(Value::Truth(self.scene.merged.is_ring(self.view.adjacency, &nodes_of(args))));
            }
            Count => args[0].nodes().len() as f64,
            Surfaces => self.scene.merged.surfaces(&nodes_of(args)).len() as f64,
            Min => numbers().reduce(f64::min)?,
            Max => numbers().reduce(f64::max)?,
            Abs => args[0].number()?.abs(),
            Sqrt => args[0].number()?.sqrt(),
            Sin => args[0].number()?.sin(),
            Cos => args[0].number()?.cos(),
            Tan => args[0].number()?.tan(),
            Ray => {
                return Some(Value::Axis(crate::geometry::Axis {
                    origin: args[0].point()?,
                    direction: args[1].direction()?,
                }));
            }
            Hit => {
                return args[0]
                    .axis()
                    .and_then(|ray| self.scene.merged.ray(ray.origin, ray.direction))
                    .map(|hit| Value::Face(hit.node));
            }
            Exit => return self.scene.envelope().exit(args[0].axis()?).map(Value::Direction),
            Mark(mark) => return marks::read(self.scene.merged, mark, &nodes_of(args)),
            Tooling(function) => return self.tooling(function, args),
            Axis | Normal | Origin => {
                return self.field(function, args[0].face()?);
            }
            Extent | Length | Width | Lengthwise | Center | Start | End | Above | Below | Reach | LeastReach
            | Pitch | Along => {
                return self.span(function, &args[0], &args[1..]);
            }
            _ => return self.relation(function, &args[0], args.get(1)?),
        };
        Some(Value::finite(number))
    }

    /// A field of a face that is a number.
    pub fn size(&self, function: Function, node: NodeId) -> Option<f64> {
        if let Function::CountOf(counted) = function {
            return Some(self.scene.count(self.view, node, counted).into());
        }
        let merged = self.scene.merged;
        Some(match (function, &merged.node(node).form) {
            (Function::Diameter, _) => 2.0 * merged.radii(node)?.1,
            (Function::MinDiameter, _) => 2.0 * merged.radii(node)?.0,
            (Function::Radius, _) => merged.radii(node)?.1,
            (Function::ConeAngle, Form::Cone { half_angle, .. }) => 2.0 * half_angle,
            (Function::Sweep, _) => merged.node(node).sweep,
            (Function::Wrap, _) => self.scene.wrap(node),
            (Function::Repeats, _) => self.scene.repeats().count(node) as f64,
            (Function::Area, _) => merged.area(node),
            (Function::Perimeter, _) => merged.perimeter(node),
            _ => return None,
        })
    }

    fn field(&self, function: Function, node: NodeId) -> Option<Value> {
        let merged = self.scene.merged;
        Some(match (function, merged.node(node).form) {
            (Function::Axis, form) => Value::Axis(axis_of(form)?),
            (Function::Normal, Form::Plane { normal, .. }) => Value::Direction(normal),
            (Function::Origin, Form::Sphere { center, .. }) => Value::Point(center),
            (Function::Origin, Form::Plane { normal, .. }) => {
                Value::Point(self.scene.rectangle(normal, &[node])?.center)
            }
            (Function::Origin, form) => {
                let axis = axis_of(form)?;
                let (low, high) = merged.extent(node, axis.direction);
                Value::Point(at_level(axis, low.midpoint(high)))
            }
            _ => return None,
        })
    }

    fn relation(&self, function: Function, a: &Value, b: &Value) -> Option<Value> {
        let merged = self.scene.merged;
        let figures = || a.figure(merged).zip(b.figure(merged));
        Some(match function {
            Function::Parallel => Value::Truth(merged.are_parallel(a.operand()?, b.operand()?)),
            Function::Perpendicular => Value::Truth(merged.are_square(a.operand()?, b.operand()?)),
            Function::Coaxial => Value::Truth(merged.are_coaxial(a.operand()?, b.operand()?)),
            Function::Coplanar => Value::Truth(merged.are_coplanar(a.face()?, b.face()?)),
            Function::Facing => Value::Truth(merged.are_facing(a.face()?, b.face()?)),
            Function::Angle => Value::Number(figures().and_then(|(a, b)| a.angle(b))?),
            Function::Distance => Value::Number(figures().and_then(|(a, b)| a.distance(b))?),
            Function::Crease => Value::Axis(merged.crease(a.face()?, b.face()?)?),
            Function::Draft => Value::finite(merged.draft(a.face()?, b.direction()?)),
            Function::Dihedral => Value::Number(self.view.adjacency.link(a.face()?, b.face()?)?.angle),
            Function::Shared => {
                let node = a.face()?;
                Value::Number(b.nodes().iter().map(|other| merged.shared_length(node, *other)).sum())
            }
            Function::Between => Value::Direction((a.direction()? + b.direction()?).try_normalize()?),
            Function::Cross => {
                let across = a.direction()?.cross(b.direction()?);
                Value::Direction((across.length() > tolerance::ANGLE).then(|| across.normalize())?)
            }
            _ => return None,
        })
    }

    /// The functions that measure some faces along, across or from `datum`.
    fn span(&self, function: Function, datum: &Value, faces: &[Value]) -> Option<Value> {
        let merged = self.scene.merged;
        let nodes = nodes_of(faces);
        let axis = match datum.figure(merged)? {
            Figure::Plane(axis) | Figure::Line(axis) | Figure::Ray(axis) => axis,
            Figure::Direction(direction) => Axis { origin: Default::default(), direction },
            Figure::Point(_) => return None,
        };
        let levels = |nodes: &[NodeId]| merged.extent_of(nodes.iter().copied(), axis.direction);
        let rectangle = || self.scene.rectangle(axis.direction, &nodes);
        Some(match function {
            Function::Extent => levels(&nodes).map(|(low, high)| Value::finite(high - low))?,
            Function::Above => Value::finite(levels(&nodes)?.1 - axis.origin.dot(axis.direction)),
            Function::Below => Value::finite(axis.origin.dot(axis.direction) - levels(&nodes)?.0),
            Function::Length => Value::finite(rectangle()?.length),
            Function::Width => Value::finite(rectangle()?.width),
            Function::Lengthwise => Value::Direction(downward(rectangle()?.lengthwise)),
            Function::Center => Value::Point(rectangle()?.center),
            Function::Reach => Value::finite(nodes.iter().map(|node| merged.reach(axis, *node).high).reduce(f64::max)?),
            Function::LeastReach => {
                Value::finite(nodes.iter().map(|node| merged.reach(axis, *node).low).reduce(f64::min)?)
            }
            Function::Pitch => Value::finite(analysis::pitch(merged, axis, &nodes)?),
            Function::Start | Function::End => {
                let line = datum.axis().or_else(|| Some(Axis { origin: rectangle()?.center, ..axis }))?;
                let (low, high) = levels(&nodes)?;
                Value::Point(at_level(line, if function == Function::Start { low } else { high }))
            }
            Function::Along => {
                let middle = |faces: &Value| levels(faces.nodes()).map(|(low, high)| low.midpoint(high));
                let is_reversed = middle(&faces[1])? < middle(&faces[0])? - tolerance::LENGTH;
                Value::Axis(Axis { direction: if is_reversed { -axis.direction } else { axis.direction }, ..axis })
            }
            _ => return None,
        })
    }
}

fn at_level(axis: Axis, level: f64) -> crate::geometry::Vec3 {
    axis.origin + axis.direction * (level - axis.origin.dot(axis.direction))
}
