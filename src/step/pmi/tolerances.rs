//! Geometric tolerances, and the datums that they are measured from.

use rustc_hash::FxHashSet;

use super::dimensions::amount;
use crate::brep::{Annotation, Characteristic};
use crate::step::fault::{Depth, Id, Parsed};
use crate::step::index::Index;
use crate::step::keyword::Keyword;
use crate::step::record::Record;

const KINDS: [(&str, Characteristic); 15] = [
    ("ANGULARITY_TOLERANCE", Characteristic::Angularity),
    ("CIRCULAR_RUNOUT_TOLERANCE", Characteristic::Runout),
    ("COAXIALITY_TOLERANCE", Characteristic::Concentricity),
    ("CONCENTRICITY_TOLERANCE", Characteristic::Concentricity),
    ("CYLINDRICITY_TOLERANCE", Characteristic::Cylindricity),
    ("FLATNESS_TOLERANCE", Characteristic::Flatness),
    ("LINE_PROFILE_TOLERANCE", Characteristic::LineProfile),
    ("PARALLELISM_TOLERANCE", Characteristic::Parallelism),
    ("PERPENDICULARITY_TOLERANCE", Characteristic::Perpendicularity),
    ("POSITION_TOLERANCE", Characteristic::Position),
    ("ROUNDNESS_TOLERANCE", Characteristic::Circularity),
    ("STRAIGHTNESS_TOLERANCE", Characteristic::Straightness),
    ("SURFACE_PROFILE_TOLERANCE", Characteristic::SurfaceProfile),
    ("SYMMETRY_TOLERANCE", Characteristic::Symmetry),
    ("TOTAL_RUNOUT_TOLERANCE", Characteristic::TotalRunout),
];

/// The tolerances whose zone is a circle, a cylinder or a ball, and whose value is so a diameter.
pub(super) fn with_round_zones(index: &Index) -> FxHashSet<Id> {
    let of_zone = |id| -> Parsed<Vec<Id>> {
        let mut record = index.record(id)?;
        let tolerances = record.inherited(4)?.part("TOLERANCE_ZONE")?.references()?;
        let form = index.record(record.reference()?)?.text()?.to_ascii_lowercase();
        let is_round = ["cylind", "circ", "spher"].iter().any(|word| form.contains(word)) && !form.contains("between");
        Ok(if is_round { tolerances } else { Vec::new() })
    };
    index.all(Keyword::ToleranceZone).flat_map(of_zone).flatten().collect()
}

/// The tolerance, and the aspect that it is on.
pub(super) fn tolerance(index: &Index, id: Id, has_round_zone: bool) -> Parsed<(Annotation, Id)> {
    let mut record = index.record(id)?;
    let kind = KINDS.iter().find(|(name, _)| record.is(name));
    let mut it = Annotation::new(kind.ok_or_else(|| record.wrong_type("a known kind of tolerance"))?.1);
    let magnitude = record.part("GEOMETRIC_TOLERANCE")?.skip(2)?.optional(Record::reference)?;
    it.value = magnitude.map(|id| amount(index, id)).transpose()?;
    let aspect = record.reference()?;
    if record.peek() == Some(b'(') || record.find_part("GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE") {
        let mut references = record.references()?;
        // Before AP242 there was a set of references, each with its rank.
        references.sort_by_cached_key(|&id| index.record(id).and_then(|mut it| it.count()).ok());
        for reference in references {
            it.datums.extend(letters(index, reference, Depth::default())?);
        }
    }
    let modifier = |record: &mut Record| Ok(String::from_utf8_lossy(record.enumeration()?).to_ascii_lowercase());
    it.modifiers.extend(has_round_zone.then(|| "diameter".to_owned()));
    if record.find_part("GEOMETRIC_TOLERANCE_WITH_MODIFIERS") {
        it.modifiers.extend(record.list(modifier)?);
    } else if record.find_part("MODIFIED_GEOMETRIC_TOLERANCE") {
        it.modifiers.push(modifier(&mut record)?.replace("material_condition", "material_requirement"));
    }
    it.modifiers.extend(record.is("GEOMETRIC_TOLERANCE_WITH_DEFINED_UNIT").then(|| "per_unit".to_owned()));
    Ok((it, aspect))
}

/// Whether a tolerance takes one of its datums with a modifier, such as at its maximum material boundary.
pub(super) fn has_modified_datum(index: &Index, id: Id) -> Parsed<bool> {
    let mut record = index.record(id)?;
    if !record.find_part("GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE") {
        record.part("GEOMETRIC_TOLERANCE")?.skip(4)?;
    }
    for reference in record.references()? {
        let mut record = index.record(reference)?;
        if record.keyword != Keyword::DatumSystem {
            if record.is("REFERENCED_MODIFIED_DATUM") {
                return Ok(true);
            }
            continue;
        }
        for compartment in record.inherited(4)?.part("DATUM_SYSTEM")?.references()? {
            let mut record = index.record(compartment)?;
            let modifiers = record.inherited(4)?.part("GENERAL_DATUM_REFERENCE")?.skip(1)?;
            if modifiers.optional(|it| it.list(|it| it.skip(1).map(drop)))?.is_some_and(|all| !all.is_empty()) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}

pub(super) fn datum(index: &Index, id: Id) -> Parsed<Annotation> {
    Ok(Annotation { name: letters(index, id, Depth::default())?.pop(), ..Annotation::new(Characteristic::Datum) })
}

/// The name of a datum, or of each that a record refers to. A common datum is `A-B`.
fn letters(index: &Index, id: Id, depth: Depth) -> Parsed<Vec<String>> {
    let (mut record, depth) = (index.record(id)?, depth.enter(id)?);
    let of_all = |ids: Vec<Id>| ids.into_iter().map(|id| letters(index, id, depth)).collect::<Parsed<Vec<_>>>();
    Ok(match record.keyword {
        Keyword::Datum => vec![record.inherited(4)?.part("DATUM")?.text()?],
        Keyword::DatumReference => letters(index, record.part("DATUM_REFERENCE")?.skip(1)?.reference()?, depth)?,
        Keyword::DatumSystem => of_all(record.inherited(4)?.part("DATUM_SYSTEM")?.references()?)?.concat(),
        Keyword::DatumCompartment => {
            vec![of_all(record.inherited(4)?.part("GENERAL_DATUM_REFERENCE")?.selection()?)?.concat().join("-")]
        }
        _ => return Err(record.wrong_type("a datum")),
    })
}
