//! Writes an entry from one example: its faces become roles, and what holds between them at any size, conditions.

mod arcs;
mod conditions;
mod example;
mod names;
mod whole;

use indexmap::IndexSet;
use thiserror::Error;

use crate::aag::{Merged, NodeId};
use crate::brep::{FaceId, FaceIx};
use crate::catalog::Catalog;
use crate::geometry::tolerance;
use crate::matcher::{self, Match, Measured, Options};
use crate::model::{Model, Part};
use crate::pattern;
use crate::pattern::syntax::FileId;
use conditions::{Ruler, Writer};
use example::{Example, MOST_FACES};

/// Above every built-in entry's, so that a shop's own name for a feature is the one reported.
const PRIORITY: i32 = 100;

/// What to learn from, and what to call it.
pub(crate) struct Lesson<'a> {
    pub name: &'a str,
    pub faces: Selection,
    /// Whether only features of the example's size should be found.
    pub same_size: bool,
    /// The part's path, as the entry's test should write it.
    pub part: &'a str,
}

pub(crate) enum Selection {
    Exactly(Vec<FaceId>),
    /// The whole feature that this face belongs to.
    Around(FaceId),
}

#[derive(Debug)]
pub(crate) struct Learnt {
    /// A whole `.feat` entry, with a test that passes.
    pub text: String,
    /// The faces of the example.
    pub faces: Vec<FaceId>,
    /// How many the entry finds in the model, the example among them.
    pub count: usize,
}

#[derive(Debug, Error)]
pub(crate) enum LearnError {
    #[error("`{0}` can't name an entry: use one word of letters, digits and `_`, such as `my_louver`")]
    BadName(String),
    #[error("no faces were chosen")]
    NoFaces,
    #[error("there is no face {0}: the ids run from 1 to {1}")]
    NoSuchFace(FaceId, usize),
    #[error("faces {0} and {1} belong to different parts")]
    SeveralParts(FaceId, FaceId),
    #[error("face {0} is not part of a feature, but of the part's own outline or a face that features stand on")]
    NoFeature(FaceId),
    #[error("{0} faces are too many to learn from, counting those that they stand on; the most is {MOST_FACES}")]
    TooMany(usize),
    #[error("face {0} is apart from face {1}: choose faces that touch, or that are the two sides of a sheet")]
    Apart(FaceId, FaceId),
    #[error("these faces give no entry that finds them again{0}")]
    NotFound(String),
}

pub(crate) fn learn(model: &Model, lesson: &Lesson) -> Result<Learnt, LearnError> {
    if !pattern::is_name(lesson.name) {
        return Err(LearnError::BadName(lesson.name.to_owned()));
    }
    let ids = match &lesson.faces {
        Selection::Exactly(ids) => ids.as_slice(),
        Selection::Around(id) => std::slice::from_ref(id),
    };
    let part = part_with(model, ids)?;
    let merged = Merged::new(&part.body);
    let mut nodes: Vec<_> = ids.iter().filter_map(|id| part.face_ix(*id)).map(|face| merged.node_of(face)).collect();
    if let Selection::Around(id) = lesson.faces {
        nodes = whole::feature_around(&merged, nodes[0]).ok_or(LearnError::NoFeature(id))?;
    }
    let id_of = |node: NodeId| part.face_id(merged.node(node).faces[0]);
    let example = Example::new(&merged, nodes).map_err(|unfit| match unfit {
        example::Unfit::TooMany(count) => LearnError::TooMany(count),
        example::Unfit::Apart(a, b) => LearnError::Apart(id_of(a), id_of(b)),
    })?;
    let mut faces: Vec<_> = example.own.iter().flat_map(|node| &merged.node(*node).faces).copied().collect();
    faces.sort_unstable();

    let names = names::choose(&example);
    let (writer, ruler) =
        (Writer { example: &example, names: &names }, Ruler { is_imperial: model.length_unit().is_imperial() });
    let roles = |nodes: &IndexSet<NodeId>| nodes.iter().map(|node| arcs::role(&example, &names, *node)).collect();
    let mut paragraphs: Vec<Vec<String>> = vec![
        vec![format!("priority {PRIORITY}")],
        roles(&example.context),
        roles(&example.own),
        [arcs::chains(&example, &names, lesson.same_size), vec!["exact".into()]].concat(),
        [writer.completeness(), writer.relations()].concat(),
        writer.measures(),
    ];
    if lesson.same_size {
        let sizes = sizes_of_example(&compile(lesson, &paragraphs)?, &merged, &faces)?;
        let sizes = sizes.iter().map(|(name, size)| format!("where {name} ~ {}", ruler.near(*size)));
        paragraphs.push(sizes.chain(writer.radii(ruler)).chain(writer.distances(ruler)).collect());
    }

    let catalog = compile(lesson, &paragraphs)?;
    let sizes = sizes_of_example(&catalog, &merged, &faces)?;
    let found: Vec<_> = model.parts().iter().flat_map(|part| find(&catalog, &Merged::new(&part.body))).collect();
    let faces: Vec<_> = faces.into_iter().map(|face| part.face_id(face)).collect();
    paragraphs.push(vec![test(lesson.part, &found, &sizes, ruler)]);
    Ok(Learnt { text: entry(lesson, &paragraphs), faces, count: found.len() })
}

fn part_with<'a>(model: &'a Model, ids: &[FaceId]) -> Result<&'a Part, LearnError> {
    let part_of = |id: FaceId| {
        model.part_of(id).ok_or_else(|| LearnError::NoSuchFace(id, model.parts().iter().map(Part::face_count).sum()))
    };
    let first = *ids.first().ok_or(LearnError::NoFaces)?;
    let part = part_of(first)?;
    match ids.iter().find(|id| part.face_ix(**id).is_none()) {
        Some(&other) => part_of(other).and(Err(LearnError::SeveralParts(first, other))),
        None => Ok(part),
    }
}

fn entry(lesson: &Lesson, paragraphs: &[Vec<String>]) -> String {
    let body: Vec<_> = paragraphs.iter().map(|lines| lines.join("\n")).collect();
    let size = if lesson.same_size { "at the same size" } else { "at any size" };
    let file = lesson.part.rsplit(['/', '\\']).next().unwrap_or_default();
    let text = format!(
        "/// The shape of an example in {file}, {size}.\nfeature {} {{\n{}\n}}",
        lesson.name,
        body.join("\n\n")
    );
    let parsed = pattern::parse(&text, FileId(0));
    if parsed.problems.is_empty() { pattern::format(&text, &parsed) } else { text }
}

fn compile(lesson: &Lesson, paragraphs: &[Vec<String>]) -> Result<Catalog, LearnError> {
    let catalog = Catalog::from_text("learnt.feat", &entry(lesson, paragraphs));
    catalog.map_err(|error| LearnError::NotFound(format!(":\n{error}")))
}

fn find<'a>(catalog: &'a Catalog, merged: &Merged) -> Vec<Match<'a>> {
    matcher::recognize(merged, catalog.library(), &Options::default()).matches
}

/// The lengths that the entry measures on the example, which it must find.
fn sizes_of_example(catalog: &Catalog, merged: &Merged, faces: &[FaceIx]) -> Result<Vec<(String, f64)>, LearnError> {
    // Among overlapping matches of a repeating shape, the example's own need not be the one that is kept.
    let matches = matcher::recognize(merged, catalog.library(), &Options { all: true, ..Options::default() }).matches;
    let example = matches.iter().find(|found| found.faces == faces).ok_or(LearnError::NotFound(String::new()))?;
    Ok(sizes(example).map(|(name, size)| (name.to_owned(), size)).collect())
}

fn sizes<'a>(found: &Match<'a>) -> impl Iterator<Item = (&'a str, f64)> {
    found
        .measures
        .iter()
        .filter_map(|(name, value)| if let Measured::Length(size) = value { Some((*name, *size)) } else { None })
}

/// A test of the count, and of each size of the example that all the features found have.
fn test(part: &str, found: &[Match], example: &[(String, f64)], ruler: Ruler) -> String {
    let is_shared = |(name, size): &&(String, f64)| {
        let is_same = |(other, value): (&str, f64)| other == name && (value - size).abs() <= tolerance::LENGTH / 4.0;
        found.iter().all(|found| sizes(found).any(is_same))
    };
    let shared: Vec<_> =
        example.iter().filter(is_shared).map(|(name, size)| format!("{name} = {}", ruler.length(*size))).collect();
    format!("test \"{}\" finds {} {{ {} }}", part.replace('"', "\"\""), found.len(), shared.join(", "))
}
