//! The functions that look at faces as a tool does: along the direction `up` in which it stands.

use crate::aag::NodeId;
use crate::aag::{FaceSet, Faces};
use crate::analysis::outline;
use crate::geometry::Vec3;
use crate::matcher::binding::Binding;
use crate::matcher::value::Value;
use crate::pattern::words::Tooling;

/// Measures along a direction, on one set of faces and on another.
type Gauge<'a> = &'a dyn Fn(Vec3, &[NodeId], &[NodeId]) -> Option<f64>;

impl Binding<'_> {
    pub fn tooling(&self, function: Tooling, args: &[Value]) -> Option<Value> {
        let merged = self.scene.merged;
        let up = || args[0].direction();
        let faces = |from: usize| args[from..].iter().flat_map(Value::nodes).copied().collect::<FaceSet>();
        let kept = |measure: Gauge, first: &[NodeId], rest: &[NodeId]| {
            let up = up()?;
            let question = (function, up.to_array().map(f64::to_bits), [first, rest].map(Faces::from_slice));
            self.scene.outlines.get(question, || measure(up, first, rest))
        };
        Some(match function {
            Tooling::Accessible => {
                let up = up()?;
                Value::Truth(faces(1).iter().all(|node| self.scene.access().reaches(merged, *node, up)))
            }
            Tooling::Exposure => Value::finite(self.scene.access().exposure(merged, &faces(1), up()?)),
            Tooling::Clear => Value::Truth(self.scene.access().is_passed(merged, args[1].face()?, up()?)),
            Tooling::Approach => Value::Direction(self.scene.access().approach(merged, args[0].face()?)?),
            Tooling::Opposite => Value::Face(self.scene.access().opposite(merged, args[0].face()?)?),
            Tooling::Spread => Value::Number(kept(&|up, walls, _| outline::spread(merged, up, walls), &faces(1), &[])?),
            Tooling::Indexed => Value::Truth(outline::is_indexed(merged, args[1].number()?, up()?, &faces(2))),
            Tooling::Path => Value::finite(outline::path(merged, up()?, &faces(1))),
            Tooling::Opening => Value::finite(kept(
                &|up, floors, walls| Some(outline::opening(merged, up, floors, walls)),
                args[1].nodes(),
                &faces(2),
            )?),
            Tooling::Span => Value::finite(self.scene.envelope().span(up()?)),
            Tooling::Mouth => {
                let (up, floors) = (up()?, args[1].nodes());
                let center = self.scene.rectangle(up, floors)?.center;
                let rim = kept(&|up, floors, walls| outline::rim(merged, up, floors, walls), floors, &faces(2))?;
                Value::Point(center + up * (rim - center.dot(up)))
            }
        })
    }
}
