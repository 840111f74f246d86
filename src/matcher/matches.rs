//! A feature or a group that was found, with all that its entry and the rules say of it.

use std::sync::Arc;

use super::found::Found;
use super::value::{ItemId, Value};
use crate::aag::FaceSet;
use crate::analysis::cuts::{Cut, Cuts};
use crate::brep::FaceIx;
use crate::pattern::{Pattern, Role, Type, meant, words};

#[derive(Debug)]
pub(crate) struct Match<'a> {
    /// The position of `entry` in the library.
    pub pattern: usize,
    pub entry: &'a Pattern,
    /// Sorted.
    pub faces: Vec<FaceIx>,
    /// Each face stands under the first role that it has.
    pub roles: Vec<(&'a str, Vec<FaceIx>)>,
    /// Of a group: positions among the matches, sorted.
    pub members: Vec<ItemId>,
    pub remarks: Remarks<'a>,
    /// The position of the pattern that took one of the faces.
    pub lost_to: Option<usize>,
    pub(super) nodes: FaceSet,
    pub(super) found: Arc<Found>,
}

/// What is said of a feature, a group or the part.
#[derive(Debug, Default)]
pub(crate) struct Remarks<'a> {
    pub tags: Vec<&'a str>,
    pub measures: Vec<(&'a str, Type, Value)>,
    pub notes: Vec<(&'a str, Arc<str>)>,
    /// Each with the name of its rule. The pieces are put into words by the report, which knows its units.
    pub findings: Vec<(&'a str, Vec<(Type, Value)>)>,
    /// The positions of the rules that applied.
    pub rules: Vec<usize>,
    /// The `contested` names of the entry and of those rules.
    pub contested: Vec<&'a str>,
}

impl<'a> Match<'a> {
    /// The cut that the feature names, and the role that has its main face.
    pub fn cut<'c>(&self, cuts: &'c Cuts) -> Option<(&'a Role, &'c Cut)> {
        self.entry.roles.iter().zip(&self.found.roles).find_map(|(role, value)| {
            let node = value.face().filter(|node| self.nodes.holds(*node))?;
            Some((role, &cuts[cuts.of(node)?])).filter(|(_, cut)| cut.main == node)
        })
    }

    /// Whether one of `labels` is the name of its entry or of a base of that, or one of its tags.
    pub fn is_any(&self, labels: &[String]) -> bool {
        let is_feature = self.members.is_empty();
        labels.iter().filter_map(|label| meant(label, &self.remarks.contested)).any(|label| {
            self.entry.is_called(label)
                || self.entry.ancestors.iter().any(|ancestor| ancestor == label)
                || self.remarks.tags.contains(&label)
                || (is_feature && label == words::ANY)
        })
    }

    /// Its measure, note or role of that name and type.
    pub(super) fn attribute(&self, name: &str, ty: Type) -> Option<Value> {
        let name = meant(name, &self.remarks.contested)?;
        if ty == Type::Text {
            return self.remarks.note(name).cloned().map(Value::Text);
        }
        let held = || self.entry.roles.iter().zip(&self.found.roles).rev();
        let is_alike = |own: Type| own == ty || (own, ty) == (Type::Axis, Type::Direction);
        let measure = self.remarks.measures.iter().find(|(own, own_ty, _)| *own == name && is_alike(*own_ty));
        let role = || held().find(|(role, _)| role.name == name && !role.is_private && ty.one_and_many().is_some());
        measure.map(|(.., value)| value).or_else(|| role().map(|(_, value)| value)).cloned()
    }
}

impl<'a> Remarks<'a> {
    pub fn measure(&self, name: &str) -> Option<&Value> {
        self.measures.iter().find(|(own, ..)| *own == name).map(|(.., value)| value)
    }

    pub fn note(&self, name: &str) -> Option<&Arc<str>> {
        self.notes.iter().find(|(own, _)| *own == name).map(|(_, text)| text)
    }

    /// A later measure or note replaces one of its name.
    pub(super) fn add(&mut self, more: Self) {
        self.measures.retain(|(name, ..)| more.measure(name).is_none());
        self.notes.retain(|(name, _)| more.note(name).is_none());
        let tags: Vec<_> = more.tags.into_iter().filter(|tag| !self.tags.contains(tag)).collect();
        self.tags.extend(tags);
        self.measures.extend(more.measures);
        self.notes.extend(more.notes);
        self.findings.extend(more.findings);
        self.rules.extend(more.rules);
        self.contested.extend(more.contested);
    }
}
