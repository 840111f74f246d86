//! `Parts`: a row for each part, and for each file that could not be read.

use super::holes::is_hole;
use super::sheet::{Column, Item, Kind, Sheet, Value};
use crate::analysis::stock::StockShape;
use crate::output::{feature_table, summary};
use crate::report::units::stored;
use crate::report::{BlankSummary, Feature, PartReport, Report, Stock};

pub(super) enum Row<'a> {
    Part(Item<'a>),
    Failure(&'a str, &'a Report),
}

impl<'a> Row<'a> {
    fn part<T: Into<Value>>(&self, value: impl Fn(&'a PartReport) -> T) -> Value {
        match self {
            Self::Part(item) => value(item.part).into(),
            Self::Failure(..) => Value::Empty,
        }
    }

    fn stock<T: Into<Value>>(&self, value: impl Fn(&Stock) -> T) -> Value {
        self.part(|part| part.stock.as_ref().map(&value))
    }

    fn blank<T: Into<Value>>(&self, value: impl Fn(&BlankSummary) -> T) -> Value {
        self.part(|part| part.blank.as_ref().map(&value))
    }

    fn count(&self, is_counted: impl Fn(&Feature) -> bool) -> Value {
        self.part(|part| part.features.iter().filter(|it| it.lost_to.is_none() && is_counted(it)).count())
    }

    /// A warning that names a part goes with that, and any other with the file's first.
    fn warnings(&self) -> Value {
        let Self::Part(Item { report, part, .. }) = self else { return Value::Empty };
        let about = |part: &PartReport, warning: &'a str| warning.strip_prefix(&part.name)?.strip_prefix(": ");
        let is_first = std::ptr::eq(*part, &report.parts[0]);
        let general =
            |warning| (is_first && report.parts.iter().all(|part| about(part, warning).is_none())).then_some(warning);
        let own = report.warnings.iter().filter_map(|warning| about(part, warning).or_else(|| general(warning)));
        let lacks_blank = part.blank.is_none() && part.stock.as_ref().is_some_and(|it| it.shape == StockShape::Sheet);
        Value::joined(own.chain(lacks_blank.then_some("it doesn't unfold as it is drawn, so it has no blank")), ". ")
    }
}

pub(super) fn sheet<'a>(rows: impl IntoIterator<Item = Row<'a>>) -> Sheet {
    let side = |stock: &Stock, at: usize| stock.size.map(|size| size[at]);
    let in_all = |part: &PartReport, each: Option<f64>| each.map(|each| stored(each * part.quantity as f64));
    let columns: &[Column<Row>] = &[
        ("File", Kind::Text, &|(Row::Part(Item { file, .. }) | Row::Failure(file, _))| (*file).into()),
        ("Part", Kind::Text, &|row| row.part(|part| &*part.name)),
        ("Quantity", Kind::Count, &|row| row.part(|part| part.quantity as f64)),
        ("Stock", Kind::Text, &|row| row.stock(summary::shape)),
        ("Stock length", Kind::Length, &|row| row.stock(|stock| stock.length.or(side(stock, 0)))),
        ("Stock width", Kind::Length, &|row| row.stock(|stock| side(stock, 1))),
        ("Stock height", Kind::Length, &|row| row.stock(|stock| side(stock, 2))),
        ("Stock diameter", Kind::Length, &|row| row.stock(|stock| stock.diameter)),
        ("Thickness", Kind::Length, &|row| row.stock(|stock| stock.thickness)),
        ("Blank length", Kind::Length, &|row| row.blank(|blank| blank.length)),
        ("Blank width", Kind::Length, &|row| row.blank(|blank| blank.width)),
        ("Cut length", Kind::Length, &|row| row.blank(|blank| blank.cut_length)),
        ("Pierces", Kind::Count, &|row| row.blank(|blank| blank.pierces)),
        ("Bends", Kind::Count, &|row| row.blank(|blank| blank.bends)),
        ("Material", Kind::Text, &|row| row.part(|part| part.material.as_ref().map(|it| it.in_words()))),
        ("Weight", Kind::Weight, &|row| row.part(|part| part.weight)),
        ("Stock weight", Kind::Weight, &|row| row.stock(|stock| stock.weight)),
        ("Total weight", Kind::Weight, &|row| row.part(|part| in_all(part, part.weight))),
        ("Total stock weight", Kind::Weight, &|row| row.part(|part| in_all(part, part.stock.as_ref()?.weight))),
        ("Volume", Kind::Volume, &|row| row.part(|part| part.volume)),
        ("Area", Kind::Area, &|row| row.part(|part| part.area)),
        ("Setups", Kind::Count, &|row| row.part(|part| part.setups.as_ref().map(Vec::len))),
        ("Directions", Kind::Text, &|row| row.part(|part| part.setups.as_deref().map(summary::directions))),
        ("Out of reach", Kind::Count, &|row| row.part(|part| part.setups.as_ref().map(|_| part.unreachable.len()))),
        ("Features", Kind::Count, &|row| row.count(|_| true)),
        ("Holes", Kind::Count, &|row| row.count(is_hole)),
        ("Tolerances", Kind::Count, &|row| {
            row.part(|part| {
                (!part.pmi.is_empty())
                    .then(|| part.pmi.iter().filter(|it| it.is_demanding() && it.name.is_none()).count())
            })
        }),
        ("Findings", Kind::Count, &|row| row.part(|part| part.all_findings().count())),
        ("Unexplained faces", Kind::Count, &|row| row.part(|part| part.unexplained().count())),
        ("Warnings", Kind::Text, &Row::warnings),
        ("Error", Kind::Text, &|(Row::Part(Item { report, .. }) | Row::Failure(_, report))| {
            report.error.as_deref().into()
        }),
        ("Removed", Kind::Volume, &|row| row.part(|part| feature_table::removed(&part.features))),
    ];
    Sheet::new("Parts", columns, rows)
}
