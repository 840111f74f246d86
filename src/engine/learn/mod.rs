//! Writes an entry from one example: its faces become roles, and what holds between them at any size, conditions.

mod arcs;
mod conditions;
mod example;
mod names;
mod whole;

use std::path::Path;

use indexmap::IndexSet;
use thiserror::Error;

use crate::aag::{Merged, NodeId};
use crate::brep::{FaceId, FaceIx};
use crate::catalog::Catalog;
use crate::catalog::source::path_from;
use crate::geometry::tolerance;
use crate::matcher::{self, Match, Options};
use crate::model::{Model, NoSuchFace, Part};
use crate::pattern;
use crate::pattern::syntax::FileId;
use conditions::{Ruler, Writer};
use example::{Example, MOST_FACES};

/// Above every built-in entry's, so that a shop's own name for a feature is the one reported.
const PRIORITY: i32 = 100;

/// An example to learn an entry from, and what to call the entry.
#[derive(Clone, Debug)]
pub struct Lesson<'a> {
    model: &'a Model,
    name: &'a str,
    faces: Selection,
    same_size: bool,
    /// The part's path, as the entry's test should write it.
    part: String,
}

/// The faces of an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// These and no others.
    Exactly(Vec<FaceId>),
    /// The whole feature that this face belongs to.
    Around(FaceId),
}

/// An entry that was written from an example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Learnt {
    /// A whole `.feat` entry, with a test that passes.
    pub text: String,
    /// The faces of the example.
    pub faces: Vec<FaceId>,
    /// How many the entry finds in the model, the example among them.
    pub count: usize,
}

/// Why no entry can be written from an example.
#[derive(Clone, Debug, PartialEq, Eq, Error)]
#[non_exhaustive]
pub enum LearnError {
    /// The name is no word of the language.
    #[error("`{0}` can't name an entry: use one word of letters, digits and `_`, such as `my_louver`")]
    BadName(String),
    /// The selection is empty.
    #[error("no faces were chosen")]
    NoFaces,
    /// The model lacks one of the faces.
    #[error("there is no face {}: the ids run from 1 to {}", .0.face, .0.count)]
    NoSuchFace(#[from] NoSuchFace),
    /// These two faces are of different parts.
    #[error("faces {0} and {1} belong to different parts")]
    SeveralParts(FaceId, FaceId),
    /// There is no feature around this face.
    #[error("face {0} is not part of a feature, but of the part's own outline or a face that features stand on")]
    NoFeature(FaceId),
    /// The example has this many faces, which is more than an entry may.
    #[error("{0} faces are too many to learn from, counting those that they stand on; the most is {MOST_FACES}")]
    TooMany(usize),
    /// Nothing joins these two faces.
    #[error("face {0} is apart from face {1}: choose faces that touch, or that are the two sides of a sheet")]
    Apart(FaceId, FaceId),
    /// The entry would not find its own example.
    #[error("these faces give no entry that finds them again{0}")]
    NotFound(String),
}

impl<'a> Lesson<'a> {
    /// A lesson for an entry that finds the shape of `faces`, at any size and in any part.
    ///
    /// ```
    /// # use featcat::{FaceId, Lesson, Selection};
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let lesson = Lesson::new(&model, "bolt_hole", Selection::Exactly(vec![FaceId(7)]));
    /// assert!(lesson.learn()?.text.contains("feature bolt_hole {"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(model: &'a Model, name: &'a str, faces: Selection) -> Self {
        Self { model, name, faces, same_size: false, part: model.name().to_owned() }
    }

    /// Whether only features of the example's size should be found.
    ///
    /// ```
    /// # use featcat::{FaceId, Lesson, Selection};
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let learnt = Lesson::new(&model, "bolt_hole", Selection::Around(FaceId(7))).same_size(true).learn()?;
    /// assert!(learnt.text.contains("6.6 mm"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn same_size(self, same_size: bool) -> Self {
        Self { same_size, ..self }
    }

    /// Has the entry's test name its part from the folder of this catalog file, and not from the working one.
    ///
    /// ```
    /// # use featcat::{FaceId, Lesson, Selection};
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let learnt = Lesson::new(&model, "bolt_hole", Selection::Around(FaceId(7))).for_file("tests/shop.feat").learn()?;
    /// assert!(learnt.text.contains(r#"test "parts/hole-plate.step""#));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn for_file(self, catalog: impl AsRef<Path>) -> Self {
        Self { part: path_from(catalog.as_ref(), self.model.name().as_ref()), ..self }
    }

    /// Writes the entry.
    ///
    /// ```
    /// # use featcat::{FaceId, Lesson, Selection};
    /// # let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// let learnt = Lesson::new(&model, "seat", Selection::Around(FaceId(10))).learn()?;
    /// let catalog = featcat::Catalog::from_text("shop.feat", &learnt.text)?;
    /// assert_eq!(catalog.recognize(&model).features().count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn learn(&self) -> Result<Learnt, LearnError> {
        learn(self.model, self)
    }
}

fn learn(model: &Model, lesson: &Lesson) -> Result<Learnt, LearnError> {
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
    paragraphs.push(vec![test(&lesson.part, &found, &sizes, ruler)]);
    Ok(Learnt { text: entry(lesson, &paragraphs), faces, count: found.len() })
}

fn part_with<'a>(model: &'a Model, ids: &[FaceId]) -> Result<&'a Part, LearnError> {
    model.own_faces(ids.iter().copied())?;
    let (first, part) = ids.first().and_then(|id| Some((*id, model.part_of(*id)?))).ok_or(LearnError::NoFaces)?;
    match ids.iter().find(|id| part.face_ix(**id).is_none()) {
        Some(&other) => Err(LearnError::SeveralParts(first, other)),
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
    let outcome = matcher::recognize(merged, catalog.library(), &Options { all: true, ..Options::default() });
    let matches: Vec<_> = outcome.matches.into_iter().chain(outcome.losers).collect();
    let example = matches.iter().find(|found| found.faces == faces).ok_or(LearnError::NotFound(String::new()))?;
    Ok(sizes(example).map(|(name, size)| (name.to_owned(), size)).collect())
}

fn sizes<'a>(found: &Match<'a>) -> impl Iterator<Item = (&'a str, f64)> {
    let lengths = found.remarks.measures.iter().filter(|(_, ty, _)| *ty == pattern::Type::LENGTH);
    lengths.filter_map(|(name, _, value)| Some((*name, value.number()?)))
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
