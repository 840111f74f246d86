//! What an estimator asks first of a part or an assembly, in words.

use super::grid::{counted, figures};
use crate::analysis::stock::StockShape;
use crate::geometry::tolerance::TANGENT;
use crate::report::{PartReport, Setup, Stock, Unit};

/// A label, and its text.
pub(super) type Line = (&'static str, String);

/// None for a report that says nothing of the whole part, as that of `cavities`.
pub(super) fn of_part(part: &PartReport, unit: Unit) -> Vec<Line> {
    let Some(stock) = &part.stock else { return Vec::new() };
    let weight = |weight: Option<f64>| weight.map(|weight| weight_in_words(weight, unit));
    let sized = |size: Option<f64>, power| size.map(|size| format!("{} {}{power}", figures(size), unit.symbol()));
    let own =
        weight(part.weight).zip(part.material.as_ref()).map(|(weight, it)| format!("{weight} ({})", it.in_words()));
    let volume = sized(part.volume, '³').unwrap_or_else(|| "an open surface".to_owned());
    let blank = part.blank.as_ref().map(|blank| {
        let (size, cut) = (times(&[blank.length, blank.width], unit), figures(blank.cut_length));
        let (pierces, bends) = (counted(blank.pierces, "pierce"), counted(blank.bends, "bend"));
        format!("{size}, {cut} {} of cut, {pierces}, {bends}", unit.symbol())
    });
    let lines = [
        ("stock", listed([Some(stock_in_words(stock, unit)), weight(stock.weight)])),
        ("blank", listed([blank])),
        ("part", listed([Some(volume), sized(part.area, '²'), own])),
        ("setups", listed([setups_in_words(part)])),
    ];
    lines.into_iter().filter(|(_, text)| !text.is_empty()).collect()
}

/// With each part counted as often as it is used. None for a single piece, which is its own total.
pub(super) fn of_assembly(parts: &[PartReport], unit: Unit) -> Vec<Line> {
    let count =
        |each: &dyn Fn(&PartReport) -> usize| parts.iter().map(|part| part.quantity as usize * each(part)).sum();
    let pieces = count(&|_| 1);
    if pieces < 2 || parts.iter().all(|part| part.stock.is_none()) {
        return Vec::new();
    }
    let weight = |each: &dyn Fn(&PartReport) -> Option<f64>| {
        let known: Vec<_> = parts.iter().filter_map(|part| Some(part.quantity as f64 * each(part)?)).collect();
        let lacking = parts.len() - known.len();
        let without = if lacking == 0 { String::new() } else { format!(" (without {})", counted(lacking, "part")) };
        (!known.is_empty()).then(|| weight_in_words(known.iter().sum(), unit) + &without)
    };
    let features = count(&|part| part.features.iter().filter(|feature| feature.lost_to.is_none()).count());
    let stock = weight(&|part| part.stock.as_ref()?.weight).map(|weight| format!("from stock of {weight}"));
    let lines = [
        (
            "in all",
            format!(
                "{} of {}, {}",
                counted(pieces, "piece"),
                counted(parts.len(), "part"),
                counted(features, "feature")
            ),
        ),
        ("weight", listed([weight(&|part| part.weight), stock])),
    ];
    lines.into_iter().filter(|(_, text)| !text.is_empty()).collect()
}

/// The lines as a table has them.
pub(super) fn indented(lines: &[Line]) -> String {
    lines.iter().map(|(label, text)| format!("  {label:<6}  {text}\n")).collect()
}

pub(super) fn shape(stock: &Stock) -> &'static str {
    match stock.shape {
        StockShape::Block => "block",
        StockShape::Bar => "bar",
        StockShape::Sheet => "sheet",
        StockShape::Tube => "tube",
        StockShape::Profile => "profile",
    }
}

fn stock_in_words(stock: &Stock, unit: Unit) -> String {
    let round =
        stock.diameter.zip(stock.length).map(|(diameter, length)| format!("Ø{}", times(&[diameter, length], unit)));
    match (round.or(stock.size.map(|size| times(&size, unit))), stock.thickness.map(|it| unit.shown(it))) {
        (Some(size), Some(wall)) => format!("{} {size}, wall {wall}", shape(stock)),
        (Some(size), None) => format!("{} {size}", shape(stock)),
        (None, Some(thickness)) => format!("{}, {thickness} thick", shape(stock)),
        (None, None) => shape(stock).to_owned(),
    }
}

/// `2: turning, from +Z; 1 feature out of reach`
fn setups_in_words(part: &PartReport) -> Option<String> {
    let setups = part.setups.as_ref()?;
    let named = (!setups.is_empty()).then(|| format!("{}: {}", setups.len(), directions(setups)));
    let lost =
        (!part.unreachable.is_empty()).then(|| format!("{} out of reach", counted(part.unreachable.len(), "feature")));
    named.into_iter().chain(lost).reduce(|named, lost| format!("{named}; {lost}"))
}

/// `turning, from +Z, −X, 2 oblique`
pub(super) fn directions<'a>(setups: impl IntoIterator<Item = &'a Setup>) -> String {
    let (turned, milled): (Vec<_>, Vec<_>) = setups.into_iter().partition(|setup| setup.turning);
    let side = |setup: &&Setup| {
        let (along, axis) =
            setup.direction.into_iter().zip(['X', 'Y', 'Z']).find(|(along, _)| along.abs() > TANGENT.cos())?;
        Some(format!("{}{axis}", if along < 0.0 { '+' } else { '−' }))
    };
    let sides: Vec<_> = milled.iter().filter_map(side).collect();
    let (turning, oblique) = (turned.first().map(|_| "turning".to_owned()), milled.len() - sides.len());
    let from = (!sides.is_empty()).then(|| format!("from {}", sides.join(", ")));
    listed([turning, from, (oblique > 0).then(|| format!("{oblique} oblique"))])
}

fn weight_in_words(weight: f64, unit: Unit) -> String {
    format!("{} {}", figures(weight), unit.weight_symbol())
}

fn times(lengths: &[f64], unit: Unit) -> String {
    Vec::from_iter(lengths.iter().map(|length| unit.shown(*length).to_string())).join(" × ")
}

fn listed(items: impl IntoIterator<Item = Option<String>>) -> String {
    Vec::from_iter(items.into_iter().flatten()).join(", ")
}
