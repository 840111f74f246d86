//! The language's words for sheet metal, which all ask the one study of the sheet.

use crate::aag::{Link, NodeId, Vexity, downward};
use crate::analysis::sheet::Side;
use crate::analysis::sheet::flat::rectangle_around;
use crate::geometry::{Axis, Form};
use crate::matcher::scene::Scene;
use crate::matcher::value::Value;
use crate::pattern::words::OfSheet;

impl Scene<'_> {
    /// Whether some face of the part rounds off a corner, or makes an inside one with a flat. A drilled plate has none.
    pub fn may_be_bent(&self) -> bool {
        let (merged, adjacency) = (self.merged, self.merged.adjacency());
        let is_flat = |node| matches!(merged.node(node).form, Form::Plane { .. });
        let folds = |link: &Link| link.vexity != Vexity::Convex && is_flat(link.to);
        let turns =
            |node| if is_flat(node) { adjacency.links(node).iter().any(folds) } else { !merged.node(node).closed };
        *self.has_turns.get_or_init(|| adjacency.nodes().any(turns))
    }

    /// A field of one face, or a function of several.
    pub fn of_sheet(&self, word: OfSheet, nodes: &[NodeId]) -> Option<Value> {
        let (sheet, node) = (self.sheet()?, *nodes.first()?);
        let edges = || Some(self.blank()?.edges_of(nodes)).filter(|edges| !edges.is_empty());
        let rectangle = || Some(rectangle_around(edges()?.iter()));
        Some(match word {
            OfSheet::Side => Value::Number(sheet.sides.side(node).map_or(0.0, Side::sign)),
            OfSheet::Mate => Value::Face(self.merged.foremost(sheet.sides.mates(node).iter().copied())?),
            OfSheet::MainWall => Value::Face(sheet.cuts.main_wall(self.merged, node)?),
            OfSheet::BendAngle => Value::Number(sheet.bend(node)?.angle),
            OfSheet::BendRadius => Value::Number(sheet.bend(node)?.radius),
            OfSheet::BendLength => Value::Number(sheet.bend(node)?.length),
            OfSheet::BendCenter => Value::Point(sheet.bend(node)?.axis.origin),
            OfSheet::BendAxis => {
                let axis = sheet.bend(node)?.axis;
                Value::Axis(Axis { direction: downward(axis.direction), ..axis })
            }
            OfSheet::CutLength => Value::Number(edges()?.iter().map(|edge| edge.length()).sum()),
            OfSheet::FlatLength => Value::Number(rectangle()?.length),
            OfSheet::FlatWidth => Value::Number(rectangle()?.width),
        })
    }
}
