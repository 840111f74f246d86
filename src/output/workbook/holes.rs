//! `Holes`: a hole table, with a row for each.

use rustc_hash::FxHashMap;

use super::sheet::{Column, Item, Kind, Sheet, Value};
use crate::brep::{Color, FaceId};
use crate::output::{feature_table, summary, wording};
use crate::report::{Feature, Measure, PartReport, Pmi, Unit};

/// A stated diameter is the hole's own, and not its counterbore's, when it is within this share of it.
const SAME_SIZE: f64 = 0.05;

struct Hole<'a> {
    item: Item<'a>,
    feature: &'a Feature,
    color: Option<&'a str>,
}

impl Hole<'_> {
    fn number(&self, name: &str) -> Value {
        self.feature.measures.number(name).into()
    }

    fn coordinate(&self, name: &str, at: usize) -> Value {
        if let Some(Measure::Vector(vector)) = self.feature.measures.get(name) {
            vector[at].into()
        } else {
            Value::Empty
        }
    }

    /// What a rule has noted, and what is modelled.
    fn thread(&self, unit: Unit) -> Value {
        let modelled = self.feature.measures.number("pitch").map(|pitch| format!("pitch {}", unit.shown(pitch)));
        Value::joined(self.feature.notes.get("thread").into_iter().chain(&modelled), ", ")
    }

    /// The toleranced diameter that is the hole's own.
    fn size(&self) -> Option<&Pmi> {
        let diameter = self.feature.measures.number("diameter")?;
        let is_own = |pmi: &&Pmi| {
            pmi.kind == "diameter" && pmi.value.is_none_or(|it| (it - diameter).abs() < SAME_SIZE * diameter)
        };
        self.feature.governed_by.0.iter().filter_map(|&at| self.item.part.pmi.get(at)).find(is_own)
    }

    fn setups(&self) -> Value {
        let setups = self.item.part.setups.iter().flatten();
        let own = setups.filter(|setup| setup.features.binary_search(&self.feature.id).is_ok());
        let is_lost = self.item.part.unreachable.binary_search(&self.feature.id).is_ok();
        if is_lost { "out of reach".into() } else { summary::directions(own).replace("1 oblique", "oblique").into() }
    }
}

/// A collar that is drawn from sheet is tapped as any other hole is.
pub(super) fn is_hole(feature: &Feature) -> bool {
    feature.is("hole") || feature.is("extruded_hole")
}

/// The faces whose colour sets them apart from most of their part's.
fn painted(part: &PartReport) -> FxHashMap<FaceId, &str> {
    let odd = part.colors.iter().filter(|(_, faces)| 2 * faces.len() < part.face_count);
    odd.flat_map(|(color, faces)| faces.iter().map(move |&face| (face, color))).collect()
}

pub(super) fn sheet(items: &[Item], unit: Unit) -> Sheet {
    let holes = items.iter().flat_map(|&item| {
        let colors = painted(item.part);
        let features = feature_table::groups(item.part, unit).into_values().flatten();
        features.filter(|feature| is_hole(feature) && feature.lost_to.is_none()).map(move |feature| Hole {
            item,
            feature,
            color: feature.faces.iter().find_map(|face| colors.get(face).copied()),
        })
    });
    let columns: &[Column<Hole>] = &[
        ("File", Kind::Text, &|hole| hole.item.file.into()),
        ("Part", Kind::Text, &|hole| hole.item.part.name.as_str().into()),
        ("Quantity", Kind::Count, &|hole| (hole.item.part.quantity as f64).into()),
        ("Hole", Kind::Count, &|hole| hole.feature.id.into()),
        ("Type", Kind::Text, &|hole| wording::noun(hole.feature).into()),
        ("X", Kind::Length, &|hole| hole.coordinate("location", 0)),
        ("Y", Kind::Length, &|hole| hole.coordinate("location", 1)),
        ("Z", Kind::Length, &|hole| hole.coordinate("location", 2)),
        ("Diameter", Kind::Length, &|hole| hole.number("diameter")),
        ("Depth", Kind::Length, &|hole| hole.number("depth")),
        ("Thread", Kind::Text, &|hole| hole.thread(unit)),
        ("Fit", Kind::Text, &|hole| hole.size().and_then(|size| size.fit.as_deref()).into()),
        ("Upper deviation", Kind::Deviation, &|hole| hole.size().and_then(|size| size.upper).into()),
        ("Lower deviation", Kind::Deviation, &|hole| hole.size().and_then(|size| size.lower).into()),
        ("Tolerances", Kind::Text, &|hole| Value::joined(&hole.feature.pmi, "; ")),
        ("Bore diameter", Kind::Length, &|hole| hole.number("bore_diameter")),
        ("Bore depth", Kind::Length, &|hole| hole.number("bore_depth")),
        ("Sink diameter", Kind::Length, &|hole| hole.number("sink_diameter")),
        ("Sink angle", Kind::Angle, &|hole| hole.number("sink_angle")),
        ("Axis X", Kind::Ratio, &|hole| hole.coordinate("axis", 0)),
        ("Axis Y", Kind::Ratio, &|hole| hole.coordinate("axis", 1)),
        ("Axis Z", Kind::Ratio, &|hole| hole.coordinate("axis", 2)),
        ("Setup", Kind::Text, &Hole::setups),
        ("Colour", Kind::Text, &|hole| hole.color.and_then(Color::parse).map(Color::name).into()),
        ("Notes", Kind::Text, &|hole| {
            let notes = hole.feature.notes.iter().filter(|(name, _)| *name != "thread");
            Value::joined(notes.map(|(name, text)| format!("{}: {text}", name.replace('_', " "))), "; ")
        }),
    ];
    Sheet::new("Holes", columns, holes)
}
