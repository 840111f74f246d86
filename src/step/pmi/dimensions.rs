//! Sizes and distances, with their limits or fits.

use indexmap::IndexSet;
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
    /// Those of a measure that doesn't list its own.
    qualifiers: FxHashMap<Id, Vec<Id>>,
}

/// An annotation before its faces are known, which a fit such as H7/g6 needs.
pub(super) struct Dimension {
    pub annotation: Annotation,
    /// One, or that of the hole and that of the shaft.
    fits: Vec<Fit>,
}

impl From<Annotation> for Dimension {
    fn from(annotation: Annotation) -> Self {
        Self { annotation, fits: Vec::new() }
    }
}

impl Dimension {
    /// `is_hole` tells a hole from a shaft, if it can.
    pub fn on(&self, is_hole: impl FnOnce() -> Option<bool>) -> Annotation {
        let fit = match &self.fits[..] {
            [hole, shaft] => Some(match is_hole() {
                Some(is_hole) => if is_hole { hole } else { shaft }.clone(),
                None => Fit { position: format!("{hole}/{shaft}"), grade: String::new() },
            }),
            fits => fits.first().cloned(),
        };
        let deviations = self.annotation.deviations.or_else(|| fit.as_ref()?.deviations(self.annotation.value?));
        Annotation { fit, deviations, ..self.annotation.clone() }
    }

    fn add_tolerance(&mut self, index: &Index, range: Id) -> Parsed<()> {
        let mut record = index.record(range)?;
        if record.is("LIMITS_AND_FITS") {
            self.fits = fits(&mut record)?;
            return Ok(());
        }
        let [lower, upper] = [amount(index, record.reference()?)?, amount(index, record.reference()?)?];
        // Some exporters write ±0.1 as 0.1 twice, and others the upper deviation first.
        self.annotation.deviations =
            Some(if lower == upper { [-lower.abs(), upper.abs()] } else { [lower.min(upper), lower.max(upper)] });
        Ok(())
    }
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
        for id in index.all(Keyword::MeasureQualification) {
            let tie = index.record(id).and_then(|mut it| Ok((it.skip(2)?.reference()?, it.references()?)));
            failed(tie.map(|(measure, qualifiers)| all.qualifiers.entry(measure).or_default().extend(qualifiers)));
        }
        all
    }

    /// None for one that states no number, and only says what a geometric tolerance is on.
    pub fn dimension(&self, index: &Index, id: Id) -> Parsed<Option<Dimension>> {
        let mut it = Dimension::from(Annotation::new(kind(index, id)?));
        if let Some(&value) = self.values.get(&id) {
            self.add_values(index, value, &mut it.annotation)?;
        }
        self.tolerances.get(&id).into_iter().flatten().try_for_each(|&range| it.add_tolerance(index, range))?;
        Ok((it.annotation.value.is_some() || it.annotation.deviations.is_some() || !it.fits.is_empty()).then_some(it))
    }

    /// The diameter of a hole that is stated as a feature, and its depth if it has one. Each is followed by its tolerance.
    pub fn of_hole(&self, index: &Index, id: Id) -> Parsed<Vec<Dimension>> {
        let (mut record, mut sizes) = (index.record(id)?, Vec::<Dimension>::new());
        record.inherited(2)?.part("EXPLICIT_ROUND_HOLE")?;
        while record.peek().is_some_and(|next| matches!(next, b'#' | b'$')) {
            let Some(next) = record.optional(Record::reference)? else { continue };
            let is_tolerance = index.record(next).map(|it| it.is("TOLERANCE_VALUE") || it.is("LIMITS_AND_FITS"))?;
            if let Some(size) = sizes.last_mut().filter(|_| is_tolerance) {
                size.add_tolerance(index, next)?;
            } else if let Ok(value) = amount(index, next) {
                sizes.push(Annotation { value: Some(value), ..Annotation::new(Characteristic::Distance) }.into());
            }
        }
        sizes.reverse();
        sizes.first_mut().ok_or_else(|| record.malformed("a diameter"))?.annotation.kind = Characteristic::Diameter;
        Ok(sizes)
    }

    /// Takes the nominal value, the limits and the notes from a dimension's representation.
    fn add_values(&self, index: &Index, representation: Id, it: &mut Annotation) -> Parsed<()> {
        let mut limits = [None; 2];
        for item in Representation::read(index, representation)?.items {
            let mut record = index.record(item)?;
            if !record.is("MEASURE_REPRESENTATION_ITEM") {
                it.modifiers.extend(notes(index, item, Depth::default())?);
                continue;
            }
            if let Amount::Angle(_) = context::measure(index, item, Depth::default())? {
                it.kind = Characteristic::Angle;
            }
            let name = word(&record.name().unwrap_or_default());
            let own = if record.find_part("QUALIFIED_REPRESENTATION_ITEM") { record.references()? } else { Vec::new() };
            let qualifiers = own.iter().chain(self.qualifiers.get(&item).into_iter().flatten());
            let types = qualifiers.flat_map(|&id| index.record(id)).filter(|it| it.is("TYPE_QUALIFIER"));
            let mut limit = limit_of(&name);
            for qualifier in types.map(|mut it| it.text()) {
                let qualifier = word(&qualifier?);
                match limit_of(&qualifier) {
                    None if qualifier.starts_with("nominal") => {}
                    None => it.modifiers.push(qualifier),
                    end => limit = end,
                }
            }
            limit.map_or(&mut it.value, |end| &mut limits[end]).get_or_insert(amount(index, item)?);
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
        it.modifiers =
            IndexSet::<_>::from_iter(it.modifiers.drain(..).filter(|it| !it.is_empty())).into_iter().collect();
        Ok(())
    }
}

/// 0 for a name of the lower limit, and 1 for one of the upper.
fn limit_of(word: &str) -> Option<usize> {
    [["lower_limit", "minimum", "min"], ["upper_limit", "maximum", "max"]]
        .iter()
        .position(|names| names.contains(&word))
}

/// As ISO 10303 spells an enumeration: `controlled_radius`.
fn word(text: &str) -> String {
    let words = text.split(|letter: char| letter.is_whitespace() || "#{}".contains(letter));
    match &*Vec::from_iter(words.filter(|word| !word.is_empty())).join("_").to_lowercase() {
        "basic" => "theoretical".to_owned(),
        "reference" => "auxiliary".to_owned(),
        word => word.to_owned(),
    }
}

/// The words of an item that is a note or a set of them.
fn notes(index: &Index, id: Id, depth: Depth) -> Parsed<Vec<String>> {
    let (mut record, depth) = (index.record(id)?, depth.enter(id)?);
    if record.is("DESCRIPTIVE_REPRESENTATION_ITEM") {
        Ok(vec![word(&record.inherited(1)?.part("DESCRIPTIVE_REPRESENTATION_ITEM")?.text()?)])
    } else if record.is("COMPOUND_REPRESENTATION_ITEM") {
        let members = record.inherited(1)?.part("COMPOUND_REPRESENTATION_ITEM")?.selection()?.into_iter();
        Ok(members.map(|id| notes(index, id, depth)).collect::<Parsed<Vec<_>>>()?.concat())
    } else {
        Ok(Vec::new())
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

/// Exporters write `('H','hole','7')`, `('h','hole','IT7')` and `('H7','','')` for the same fit, and some give that of
/// the mating part too, as in `H7/g6`.
fn fits(record: &mut Record) -> Parsed<Vec<Fit>> {
    let (form, zone, grade) = (record.text()?, record.text()?.to_ascii_lowercase(), record.text()?.replace("IT", ""));
    // A grade may run on into the second fit: `('H','','7/g6')`.
    let both = format!("{form} {}", if grade.starts_with(|it: char| it.is_ascii_digit()) { &grade } else { "" });
    let runs = |text: &str, is_in: fn(&char) -> bool| {
        Vec::from_iter(text.split(|it| !is_in(&it)).filter(|run| !run.is_empty()).map(str::to_owned))
    };
    let positions = runs(&both, char::is_ascii_alphabetic);
    let grades = [&grade, &form, &both].map(|text| runs(text, char::is_ascii_digit));
    let grades = grades.into_iter().find(|grades| grades.len() == positions.len()).unwrap_or_default();
    let fits: Vec<_> = positions.into_iter().zip(grades).map(|(position, grade)| Fit { position, grade }).collect();
    let hole = |fit: &Fit| Fit { position: fit.position.to_ascii_uppercase(), ..fit.clone() };
    let shaft = |fit: &Fit| Fit { position: fit.position.to_ascii_lowercase(), ..fit.clone() };
    Ok(match (&fits[..], &*zone) {
        ([fit], "hole") => vec![hole(fit)],
        ([fit], "shaft") => vec![shaft(fit)],
        ([_], _) => fits,
        ([a, b], _) if shaft(a) == *a && hole(b) == *b => vec![hole(b), shaft(a)],
        ([a, b], _) => vec![hole(a), shaft(b)],
        _ => return Err(record.malformed("a fit such as H7")),
    })
}

/// A length in millimetres or an angle in radians.
pub(super) fn amount(index: &Index, id: Id) -> Parsed<f64> {
    match context::measure(index, id, Depth::default())? {
        Amount::Length(value) | Amount::Angle(value) => Ok(value),
        Amount::Other => Err(index.record(id)?.malformed("a length or an angle")),
    }
}
