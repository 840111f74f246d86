//! Puts what the designer wrote on a part into its report.

use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::brep::{Annotation, Characteristic, FaceId, FaceIx, Look};
use crate::model::Part;
use crate::report::units::stored;
use crate::report::{Named, PartReport, Pmi, Unit, identify};

pub(super) fn add(part: &Part, report: &mut PartReport) {
    let marks = &part.body.marks;
    report.colors = faces_by(part, |look| look.color);
    report.layers = faces_by(part, |look| &look.layers);
    report.face_names = faces_by(part, |look| &look.name);
    if marks.annotations.is_empty() {
        return;
    }
    report.pmi = marks.annotations.iter().map(|annotation| pmi(part, annotation)).collect();
    for feature in &mut report.features {
        feature.governed_by.0 = marks.on(feature.faces.iter().filter_map(|&face| part.face_ix(face)));
        feature.governed_by.0.retain(|&at| report.pmi[at].is_demanding());
    }
    report.call_out(Unit::Millimetre);
}

fn faces_by<'a, I: IntoIterator<Item: Eq + Hash + ToString>>(
    part: &'a Part,
    keys: impl Fn(&'a Look) -> I,
) -> Named<Vec<FaceId>> {
    let mut faces = IndexMap::<_, Vec<_>, FxBuildHasher>::default();
    for (look, at) in part.body.marks.looks.iter().zip(0..) {
        keys(look).into_iter().for_each(|key| faces.entry(key).or_default().push(part.face_id(FaceIx(at))));
    }
    faces.into_iter().map(|(key, faces)| (key.to_string(), faces)).collect()
}

fn pmi(part: &Part, annotation: &Annotation) -> Pmi {
    let Annotation { kind, faces, value, deviations, fit, name, datums, modifiers, .. } = annotation.clone();
    let number = |value: f64| stored(if kind == Characteristic::Angle { value.to_degrees() } else { value });
    let ((faces, entities), fit) = (identify(part, faces), fit.map(|fit| fit.to_string()));
    let [lower, upper] = [0, 1].map(|end| deviations.map(|both| number(both[end])));
    Pmi {
        kind: kind.name().to_owned(),
        faces,
        entities,
        value: value.map(number),
        lower,
        upper,
        fit,
        name,
        datums,
        modifiers,
    }
}
