//! What the designer wrote on faces, as values of the language.

use crate::aag::{Merged, NodeId};
use crate::brep::Characteristic;
use crate::matcher::value::Value;
use crate::pattern::words::Mark;

/// Of a face that was saved in pieces, the first piece that has the mark counts; of tolerances, the tightest.
pub(super) fn read(merged: &Merged, mark: Mark, nodes: &[NodeId]) -> Option<Value> {
    let marks = &merged.shape().body.marks;
    let faces = || nodes.iter().flat_map(|node| merged.node(*node).faces.iter().copied());
    let mut looks = faces().filter_map(|face| marks.look(face));
    let annotations = || marks.on(faces()).into_iter().map(|at| &marks.annotations[at]);
    let tightest = |kinds: &[Characteristic]| {
        let bands = annotations().filter(|it| kinds.contains(&it.kind)).filter_map(|it| it.band());
        bands.reduce(f64::min).map(Value::finite)
    };
    Some(Value::Text(match mark {
        Mark::Color => looks.find_map(|look| look.color)?.name().into(),
        Mark::Rgb => looks.find_map(|look| look.color)?.to_string().into(),
        Mark::Name => looks.find_map(|look| look.name.clone())?,
        Mark::Layer => looks.find_map(|look| look.layers.first().cloned())?,
        Mark::Datum => annotations().find_map(|it| it.name.as_deref())?.into(),
        Mark::Fit => annotations().find_map(|it| it.fit.as_ref())?.to_string().into(),
        Mark::SizeBand => return tightest(&[Characteristic::Diameter, Characteristic::Radius]),
        Mark::Band(kind) => return tightest(&[kind]),
    }))
}
