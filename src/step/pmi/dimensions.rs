//! Sizes and distances, with their limits or fits.

use rustc_hash::FxHashMap;

use super::aspects;
use crate::brep::{Annotation, Characteristic, Fit};
use crate::step::context::{self, Amount};
use crate::step::fault::{Depth, Id, Parsed};
use crate::step::index::Index;
use crate::step::keyword::Keyword;
use crate::step::record::Record;
use crate::step::representation::Representation;

/// The records that give each dimension its value and its tolerance.
#[derive(Default)]
pub(super) struct Dimensions {
    values: FxHashMap<Id, Id>,
    tolerances: FxHashMap<Id, Vec<Id>>,
}

impl Dimensions {
    /// A record that can't be read goes to `failed`.
    pub fn read(index: &Index, mut failed: impl FnMut(Parsed<()>)) -> Self {
        let mut all = Self::default();
        let pair = |id| index.record(id).and_then(|mut record| Ok((record.reference()?, record.reference()?)));
        for id in index.all(Keyword::DimensionValue) {
            failed(pair(id).map(|(dimension, value)| _ = all.values.insert(dimension, value)));
        }
        for id in index.all(Keyword::PlusMinusTolerance) {
            failed(pair(id).map(|(range, dimension)| all.tolerances.entry(dimension).or_default().push(range)));
        }
        all
    }

    /// None for one that states no number, and only says what a geometric tolerance is on.
    pub fn dimension(&self, index: &Index, id: Id) -> Parsed<Option<Annotation>> {
        let mut it = Annotation::new(kind(index, id)?);
        if let Some(&value) = self.values.get(&id) {
            add_values(index, value, &mut it)?;
        }
        for &range in self.tolerances.get(&id).into_iter().flatten() {
            let mut record = index.record(range)?;
            if record.is("LIMITS_AND_FITS") {
                it.fit = Some(fit(&mut record)?);
                continue;
            }
            let [lower, upper] = [amount(index, record.reference()?)?, amount(index, record.reference()?)?];
            // Some exporters write ±0.1 as 0.1 twice, and others the upper deviation first.
            it.deviations =
                Some(if lower == upper { [-lower.abs(), upper.abs()] } else { [lower.min(upper), lower.max(upper)] });
        }
        it.deviations = it.deviations.or_else(|| it.fit.as_ref()?.deviations(it.value?));
        Ok((it.value.is_some() || it.deviations.is_some() || it.fit.is_some()).then_some(it))
    }
}

fn kind(index: &Index, id: Id) -> Parsed<Characteristic> {
    let record = index.record(id)?;
    if record.is("ANGULAR_SIZE") || record.is("ANGULAR_LOCATION") {
        return Ok(Characteristic::Angle);
    }
    if record.keyword == Keyword::DimensionalLocation {
        return Ok(Characteristic::Distance);
    }
    let name = aspects::size(index, id)?.skip(1)?.text()?.to_ascii_lowercase();
    let mut kinds = [Characteristic::Diameter, Characteristic::Radius].into_iter();
    Ok(kinds.find(|kind| name.contains(kind.name())).unwrap_or(Characteristic::Distance))
}

/// Takes the nominal value, the limits and the notes from a dimension's representation.
fn add_values(index: &Index, representation: Id, it: &mut Annotation) -> Parsed<()> {
    let mut limits = [None; 2];
    for item in Representation::read(index, representation)?.items {
        let mut record = index.record(item)?;
        if record.is("DESCRIPTIVE_REPRESENTATION_ITEM") {
            let note = record.inherited(1)?.part("DESCRIPTIVE_REPRESENTATION_ITEM")?.text()?.to_ascii_lowercase();
            it.modifiers.extend(matches!(&*note, "theoretical" | "auxiliary").then_some(note));
        } else if record.is("MEASURE_REPRESENTATION_ITEM") {
            if let Amount::Angle(_) = context::measure(index, item, Depth::default())? {
                it.kind = Characteristic::Angle;
            }
            let place = match &*record.name().unwrap_or_default().to_ascii_lowercase().replace('_', " ") {
                "lower limit" => &mut limits[0],
                "upper limit" => &mut limits[1],
                _ => &mut it.value,
            };
            place.get_or_insert(amount(index, item)?);
        }
    }
    match limits {
        [Some(a), Some(b)] => {
            let nominal = *it.value.get_or_insert(a.midpoint(b));
            it.deviations = Some([a.min(b) - nominal, a.max(b) - nominal]);
        }
        [Some(limit), None] | [None, Some(limit)] => {
            it.value = Some(limit);
            it.modifiers.push(if limits[0].is_some() { "minimum" } else { "maximum" }.to_owned());
        }
        [None, None] => {}
    }
    Ok(())
}

/// Exporters write `('H','hole','7')`, `('h','hole','IT7')` and `('H7','','')` for the same fit.
fn fit(record: &mut Record) -> Parsed<Fit> {
    let (form, zone, grade) = (record.text()?, record.text()?, record.text()?);
    let letters: String = form.chars().take_while(char::is_ascii_alphabetic).collect();
    let digits =
        |text: &str| Some(text.matches(|it: char| it.is_ascii_digit()).collect::<String>()).filter(|it| !it.is_empty());
    let position = match &*zone.to_ascii_lowercase() {
        "hole" => letters.to_ascii_uppercase(),
        "shaft" => letters.to_ascii_lowercase(),
        _ => letters,
    };
    let grade = digits(&grade).or_else(|| digits(&form)).filter(|_| !position.is_empty());
    Ok(Fit { position, grade: grade.ok_or_else(|| record.malformed("a fit such as H7"))? })
}

/// A length in millimetres or an angle in radians.
pub(super) fn amount(index: &Index, id: Id) -> Parsed<f64> {
    match context::measure(index, id, Depth::default())? {
        Amount::Length(value) | Amount::Angle(value) => Ok(value),
        Amount::Other => Err(index.record(id)?.malformed("a length or an angle")),
    }
}
