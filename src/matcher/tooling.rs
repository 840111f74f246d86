//! The functions that look at faces as a tool does: along the direction `up` in which it stands.

use super::binding::Binding;
use super::face_set::FaceSet;

use super::value::Value;
use crate::analysis::outline;
use crate::pattern::words::Tooling;

impl Binding<'_> {
    pub fn tooling(&self, function: Tooling, args: &[Value]) -> Option<Value> {
        let merged = self.scene.merged;
        let up = || args[0].direction();
        let faces = |from: usize| args[from..].iter().flat_map(Value::nodes).copied().collect::<FaceSet>();
        Some(match function {
            Tooling::Accessible => {
                let up = up()?;
                Value::Truth(faces(1).iter().all(|node| self.scene.access().reaches(merged, *node, up)))
            }
            Tooling::Exposure => Value::finite(self.scene.access().exposure(merged, &faces(1), up()?)),
            Tooling::Clear => Value::Truth(self.scene.access().is_passed(merged, args[1].face()?, up()?)),
            Tooling::Approach => Value::Direction(self.scene.access().approach(merged, args[0].face()?)?),
            Tooling::Opposite => Value::Face(self.scene.access().opposite(merged, args[0].face()?)?),
            Tooling::Spread => Value::Number(outline::spread(merged, up()?, &faces(1))?),
            Tooling::Indexed => Value::Truth(outline::is_indexed(merged, args[1].number()?, up()?, &faces(2))),
            Tooling::Path => Value::finite(outline::path(merged, up()?, &faces(1))),
            Tooling::Opening => Value::finite(outline::opening(merged, up()?, args[1].nodes(), &faces(2))),
            Tooling::Span => Value::finite(self.scene.envelope().span(up()?)),
            Tooling::Mouth => {
                let (up, floors) = (up()?, args[1].nodes());
                let center = self.scene.rectangle(up, floors)?.center;
                Value::Point(center + up * (outline::rim(merged, up, floors, &faces(2))? - center.dot(up)))
            }
        })
    }
}
