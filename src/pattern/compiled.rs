//! Entries as the matcher runs them: inherited, checked, and with every name resolved.

use std::ops::{Index, RangeInclusive};
use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use super::cut_words::Standing;
use super::filter::{ArcFilter, RoleId, SelectorId, Trait};
use super::listing::Release;
use super::syntax::{EntryKind, Presence, Reach, Span, Spanned};
use super::table::Table;
use super::term::{Labels, Term, shared};
use super::types::Type;
use super::words::{self, Arrangement, Fact, Reduction};

/// What stands before the name of a built-in entry when a shop's has the same.
pub(crate) const HIDDEN: &str = "builtin.";

/// What stands before a label or an attribute that means only the shop's own, since a later release has taken the name.
pub(crate) const SHOPS: &str = "shop.";

/// A compiled catalog.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Library {
    /// The features to report, in the order of the files. An entry that extends a family has one for each member.
    pub patterns: Vec<Pattern>,
    /// All others, at the positions after those: abstract and consulted entries, rules and groups.
    pub borrowed: Vec<Pattern>,
    /// Positions, in the order in which they run.
    pub rules: Vec<usize>,
    pub groups: Vec<usize>,
    pub selectors: Vec<Selector>,
    #[serde(skip)]
    pub tables: Vec<Table>,
    /// The built-in constants that are numbers, as a shop has set them, or as its copy of their file has them.
    pub constants: Vec<(String, f64)>,
}

impl Library {
    pub fn all(&self) -> impl Iterator<Item = &Pattern> {
        self.patterns.iter().chain(&self.borrowed)
    }

    /// The patterns whose names, tags, measures and notes a report may show.
    pub fn reported(&self) -> impl Iterator<Item = &Pattern> {
        self.patterns.iter().chain(self.groups.iter().chain(&self.rules).map(|position| self.pattern(*position)))
    }

    /// In millimetres and radians.
    pub fn constant(&self, name: &str) -> Option<f64> {
        self.constants.iter().find(|(known, _)| known == name).map(|(_, value)| *value)
    }

    pub fn pattern(&self, position: usize) -> &Pattern {
        self.patterns.get(position).unwrap_or_else(|| &self.borrowed[position - self.patterns.len()])
    }
}

/// The faces that some entries find, named by an entry's name or by a tag: `across fillet`, `it is fillet`.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Selector {
    pub label: String,
    pub patterns: Vec<usize>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Pattern {
    pub name: String,
    pub doc: String,
    /// Of the entry's name, and so the same for all patterns of one entry.
    pub span: Span,
    pub kind: EntryKind,
    pub origin: Origin,
    pub is_abstract: bool,
    pub is_private: bool,
    /// Whether it failed to compile, as an heir of a family may for some members. It then finds nothing.
    pub is_void: bool,
    pub is_secondary: bool,
    /// Whether it asks what is `unclaimed`, or names an entry that does, and so waits until the rest are settled.
    pub comes_last: bool,
    pub priority: i32,
    /// The names of the entries that it extends directly.
    pub parents: Vec<Span>,
    /// The names of those that it extends, directly or not, by which rules and groups know its features too.
    pub ancestors: Vec<String>,
    /// The positions of the patterns that this one refines, directly or not.
    pub bases: Vec<usize>,
    /// Those whose matches it takes over: its bases, and what else they would have yielded. Sorted.
    pub displaces: Vec<usize>,
    /// The position of a base that this one only adds to, so that it can start from the base's matches.
    pub stem: Option<usize>,
    /// The labels and attributes that a shop's file gives it, and that the built-in catalog has too. See [`SHOPS`].
    pub contested: Vec<String>,
    pub tags: Vec<Tag>,
    pub notes: Vec<(String, Term)>,
    pub warnings: Vec<Warning>,
    pub hides: Vec<String>,
    /// The roles whose faces other features may have too.
    pub shares: Vec<RoleId>,
    /// What makes one reading of some faces better than another: conditions and plain numbers, which are added up.
    pub merits: Vec<Term>,
    /// The same for all patterns whose matches are weighed against each other by those.
    pub scale: Option<usize>,
    /// Sorted.
    pub across: Vec<SelectorId>,
    /// Every selector that the entry mentions, and where.
    pub uses: Vec<Spanned<SelectorId>>,
    pub reductions: Vec<Spanned<Reduction>>,
    /// The required single roles, which the search binds, come first; the rest are bound in order after them.
    pub roles: Vec<Role>,
    /// How many of the roles the search binds.
    pub core: usize,
    /// The conditions that need only the roles which the search binds.
    pub conditions: Vec<Condition>,
    /// What `let` and `measure` name.
    pub values: Vec<Term>,
    /// For each of those, the last role that it depends on.
    pub last_needed: Vec<Option<RoleId>>,
    pub measures: Vec<Measure>,
    /// The public `let`s.
    pub lets: Vec<Measure>,
    /// How many faces the terms can have in hand at once.
    pub locals: usize,
    pub tests: Vec<Test>,
    /// Pairs of roles whose faces may be taken in one order only. The matcher fills it in at first use.
    #[serde(skip)]
    pub symmetry: OnceLock<Vec<(RoleId, RoleId)>>,
}

impl Pattern {
    pub fn core_roles(&self) -> impl Iterator<Item = RoleId> + use<> {
        (0..self.core).map(RoleId)
    }

    pub fn late_roles(&self) -> impl Iterator<Item = RoleId> + use<> {
        (self.core..self.roles.len()).map(RoleId)
    }

    /// Its name in its own file, whether or not a shop's entry hides it.
    pub fn written_name(&self) -> &str {
        self.name.strip_prefix(HIDDEN).unwrap_or(&self.name)
    }

    pub fn is_called(&self, label: &str) -> bool {
        self.written_name() == label || self.name == label
    }

    /// What a rule is for: the labels of its one role, which is `this`.
    pub fn subjects(&self) -> &[String] {
        let this = self.roles.first().filter(|_| self.kind == EntryKind::Rule);
        this.and_then(|this| this.member.as_ref()).map_or(&[], |member| &member.labels)
    }

    /// Whether a face that it searches for must stand so to a cut.
    pub fn asks_for(&self, standing: Standing) -> bool {
        let mut traits = self.roles[..self.core].iter().flat_map(|role| &role.traits);
        traits.any(|it| matches!(&it.value, Trait::OneOf { facts, .. } if facts[..] == [Fact::Standing(standing)]))
    }

    pub fn is_for_part(&self) -> bool {
        self.subjects().iter().any(|label| label == words::PART)
    }

    /// Whether `label` is the entry's name, or a tag that it may report.
    pub fn answers_to(&self, label: &str) -> bool {
        meant(label, &self.contested).is_some_and(|label| {
            self.is_called(label) || (!self.is_abstract && self.tags.iter().any(|tag| tag.name == label))
        })
    }
}

/// A label or an attribute as reports have it, unless it is a shop's own and isn't among the `contested` of its bearer.
pub(crate) fn meant<'a>(name: &'a str, contested: &[impl AsRef<str>]) -> Option<&'a str> {
    name.strip_prefix(SHOPS).map_or(Some(name), |name| contested.iter().any(|own| own.as_ref() == name).then_some(name))
}

/// Who wrote an entry, and when.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Origin {
    #[default]
    Shop,
    /// It is built in, and has been since the first release.
    Builtin,
    /// It was built in later, and so takes no face that a shop's entry would win without it.
    Recent(Release),
}

impl Index<RoleId> for Pattern {
    type Output = Role;

    fn index(&self, role: RoleId) -> &Role {
        &self.roles[role.0]
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Role {
    pub name: String,
    pub span: Span,
    pub is_private: bool,
    pub is_context: bool,
    pub presence: Presence,
    pub traits: Vec<Spanned<Trait>>,
    /// Where a role that isn't searched for gets its faces, other than by its arcs.
    pub gather: Option<Gather>,
    /// For a role that features have, and not faces.
    pub member: Option<Member>,
    /// Arcs between two searched roles stand at both; any other stands at the role that is bound last.
    pub arcs: Vec<RoleArc>,
    /// What a face must meet to take a role that is bound after the search.
    pub filters: Vec<Term>,
    /// The entry's conditions that can be tested once this role, bound after the search, is settled.
    pub then: Vec<Term>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Gather {
    pub is_set: bool,
    pub reach: Reach,
    /// Each gives a face or a set of them.
    pub seeds: Vec<Term>,
    pub via: ArcFilter,
    /// The locals that hold `it` and `previous` while the filters run.
    pub it: usize,
    pub previous: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Member {
    pub is_set: bool,
    #[serde(with = "shared")]
    pub labels: Labels,
    pub whereabouts: Whereabouts,
    /// The local that holds `it` while the filters run.
    pub it: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Whereabouts {
    Anywhere,
    Within { distance: Term, of: RoleId },
    On(Arrangement),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Warning {
    pub pieces: Vec<Term>,
    pub when: Option<Term>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct RoleArc {
    pub to: RoleId,
    /// As seen from the role that holds the arc.
    pub filter: ArcFilter,
    pub span: Span,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Condition {
    pub term: Term,
    pub needs: Vec<RoleId>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Tag {
    pub name: String,
    pub when: Option<Term>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Measure {
    pub name: String,
    /// A position in [`Pattern::values`].
    pub value: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Test {
    pub span: Span,
    /// Relative to the file that holds the test.
    pub part: Spanned<String>,
    pub count: usize,
    pub measures: Vec<Expected>,
    /// The text that every feature found must have in a note.
    pub notes: Vec<(Spanned<String>, String)>,
    pub faces: Vec<Spanned<Vec<u32>>>,
}

/// A measure that every feature found must have, in millimetres and radians.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Expected {
    pub name: Spanned<String>,
    pub ty: Type,
    /// What was asked for, without [`Type::tolerance`].
    pub range: RangeInclusive<f64>,
}

impl Role {
    pub fn is_set(&self) -> bool {
        self.gather.as_ref().is_some_and(|gather| gather.is_set) || self.member.as_ref().is_some_and(|it| it.is_set)
    }

    pub fn ty(&self) -> Type {
        match (&self.member, self.is_set()) {
            (None, false) => Type::Face,
            (None, true) => Type::Faces,
            (Some(_), false) => Type::Feature,
            (Some(_), true) => Type::Features,
        }
    }
}
