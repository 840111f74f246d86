//! An entry on its way to being text, and the trial that it must pass: finding its own example.

use super::lesson::{LearnError, Learnt};
use super::study::{Study, compile, sizes};
use crate::aag::{Merged, NodeId};
use crate::catalog::Catalog;
use crate::geometry::tolerance;
use crate::matcher::{self, Match, Options};
use crate::model::Part;
use crate::pattern;
use crate::pattern::syntax::FileId;

pub(super) struct Draft {
    pub name: String,
    /// What stands above the entry.
    pub preamble: String,
    /// Its first line, without the brace.
    pub head: String,
    pub paragraphs: Vec<Vec<String>>,
}

impl Draft {
    pub fn text(&self, study: &Study) -> String {
        let body: Vec<_> = self.paragraphs.iter().filter(|it| !it.is_empty()).map(|lines| lines.join("\n")).collect();
        let size = if study.lesson.same_size { "at the same size" } else { "at any size" };
        let file = study.lesson.part.rsplit(['/', '\\']).next().unwrap_or_default();
        let Self { preamble, head, .. } = self;
        let text =
            format!("{preamble}/// The shape of an example in {file}, {size}.\n{head} {{\n{}\n}}", body.join("\n\n"));
        let parsed = pattern::parse(&text, FileId(0));
        if parsed.problems.is_empty() { pattern::format(&text, &parsed) } else { text }
    }

    /// Its own matches or groups; with the losers, if asked for `all`.
    fn find<'a>(&self, catalog: &'a Catalog, merged: &Merged, all: bool) -> Vec<Match<'a>> {
        let outcome = matcher::recognize(merged, catalog.library(), &Options { all, ..Options::default() });
        let found = [outcome.matches, outcome.groups, outcome.losers].into_iter().flatten();
        found.filter(|found| found.entry.name == self.name).collect()
    }

    /// Its match at the example, which for a group has whole features where the example may have a face of each.
    /// Among overlapping matches of a repeating shape, that one need not be the one that is kept.
    fn example<'a>(&self, catalog: &'a Catalog, study: &Study, nodes: &[NodeId]) -> Result<Match<'a>, LearnError> {
        let is_example = |found: &Match| {
            let own = study.nodes(found);
            study.are_alike(&own, nodes)
                || (!found.members.is_empty() && nodes.iter().all(|it| own.contains(it) || study.is_break(*it)))
        };
        self.find(catalog, study.merged, true).into_iter().find(is_example).ok_or(LearnError::NotFound(String::new()))
    }

    /// The numbers that it measures on the example, which it must find; each with whether it is a length.
    pub fn try_on(&self, study: &Study, nodes: &[NodeId]) -> Result<Vec<(String, f64, bool)>, LearnError> {
        let catalog = compile(&self.text(study))?;
        let example = self.example(&catalog, study, nodes)?;
        let numbers =
            example.remarks.measures.iter().filter_map(|(name, ty, value)| {
                Some(((*name).to_owned(), value.number()?, *ty == pattern::Type::LENGTH))
            });
        Ok(numbers.collect())
    }

    /// Adds a test of the count, of the example's faces, and of each of its sizes that all the matches have.
    pub fn finish(mut self, study: &Study, nodes: &[NodeId]) -> Result<Learnt, LearnError> {
        let catalog = compile(&self.text(study))?;
        let example = self.example(&catalog, study, nodes)?;
        let ids = |part: &Part, found: &Match| found.faces.iter().map(|it| part.face_id(*it)).collect();
        let (mut found, mut matches) = (Vec::new(), Vec::<Vec<_>>::new());
        for part in study.lesson.model.parts() {
            let own = self.find(&catalog, &Merged::new(&part.body), false);
            matches.extend(own.iter().map(|found| ids(part, found)));
            found.extend(own);
        }
        let faces: Vec<_> = ids(study.part, &example);
        let named = matches.iter().find(|own| **own == faces).or(matches.first());
        let named: Vec<_> = named.ok_or(LearnError::NotFound(String::new()))?.iter().map(ToString::to_string).collect();
        let is_shared = |(name, size): &(&str, f64)| {
            let is_same =
                |(other, value): (&str, f64)| other == *name && (value - size).abs() <= tolerance::LENGTH / 4.0;
            found.iter().all(|found| sizes(found).any(is_same))
        };
        let shared =
            sizes(&example).filter(is_shared).map(|(name, size)| format!("{name} = {}", study.ruler.length(size)));
        let expected: Vec<_> = shared.chain([format!("faces = [{}]", named.join(", "))]).collect();
        let part = study.lesson.part.replace('"', "\"\"");
        self.paragraphs.push(vec![format!("test \"{part}\" finds {} {{ {} }}", found.len(), expected.join(", "))]);
        Ok(Learnt { text: self.text(study), faces, count: found.len(), matches })
    }
}
