//! Counts what a file states for a program to read, and featcat has no place for.

use super::tolerances;
use crate::step::index::Index;
use crate::step::keyword::Keyword;

/// Each kind with its number, if there are any.
pub(super) fn listed(index: &Index) -> Option<String> {
    let all = |keyword| index.all(keyword).count();
    let tolerances = || index.all(Keyword::GeometricTolerance);
    let with = |part| tolerances().filter(|&id| index.record(id).is_ok_and(|record| record.is(part))).count();
    let modified = tolerances().filter(|&id| tolerances::has_modified_datum(index, id).unwrap_or_default()).count();
    let kinds = [
        (modified, "the modifiers on the datums of", "tolerance"),
        (with("UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE"), "the offset of", "unequal zone"),
        (with("GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT"), "the length or area of", "per-unit tolerance"),
        (with("GEOMETRIC_TOLERANCE_WITH_MAXIMUM_TOLERANCE"), "the upper limit of", "tolerance"),
        (all(Keyword::ZoneDefinition), "the projection or shape of", "zone"),
        (all(Keyword::CompositeTolerance), "the link between", "composite frame"),
        (all(Keyword::OtherHole), "the sizes of", "counterbore or countersink"),
        (all(Keyword::Thread), "the sizes of", "thread or knurl"),
        (all(Keyword::SurfaceTexture), "the values of", "surface texture"),
        (all(Keyword::GeneralTolerances), "the values of", "general tolerance table"),
    ];
    let stated = kinds.into_iter().filter(|(count, ..)| *count > 0);
    let counted =
        stated.map(|(count, what, kind)| format!("{what} {count} {kind}{}", if count > 1 { "s" } else { "" }));
    counted.reduce(|a, b| format!("{a}; {b}"))
}
