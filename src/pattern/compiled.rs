//! Entries as the matcher runs them: inherited, checked, and with every name resolved.

use std::ops::{Index, RangeInclusive};
use std::sync::OnceLock;

use super::syntax::{Presence, Reach, Span, Spanned};
use super::term::{Term, Type};
use super::words::{ArcKinds, Counted, Fact, Qualities, Reduction};

/// A position in [`Pattern::roles`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct RoleId(pub usize);

/// A position in [`Library::selectors`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct SelectorId(pub usize);

/// A compiled catalog.
#[derive(Debug, Default)]
pub(crate) struct Library {
    /// Every entry that isn't abstract, in the order of the files.
    pub patterns: Vec<Pattern>,
    /// Entries that only serve others: abstract ones, and built-in ones that selectors name. Their positions follow those of `patterns`.
    pub borrowed: Vec<Pattern>,
    pub selectors: Vec<Selector>,
}

impl Library {
    pub fn all(&self) -> impl Iterator<Item = &Pattern> {
        self.patterns.iter().chain(&self.borrowed)
    }

    pub fn pattern(&self, position: usize) -> &Pattern {
        self.patterns.get(position).unwrap_or_else(|| &self.borrowed[position - self.patterns.len()])
    }
}

/// The faces that some entries find, named by an entry's name or by a tag: `across fillet`, `it is fillet`.
#[derive(Debug)]
pub(crate) struct Selector {
    pub label: String,
    pub patterns: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Pattern {
    pub name: String,
    pub doc: String,
    /// The entry's name.
    pub span: Span,
    pub is_abstract: bool,
    pub is_secondary: bool,
    pub priority: i32,
    /// The positions of the patterns that this one refines, directly or not.
    pub bases: Vec<usize>,
    /// The position of a base that this one only adds to, so that it can start from the base's matches.
    pub stem: Option<usize>,
    pub tags: Vec<Tag>,
    pub notes: Vec<(String, String)>,
    pub hides: Vec<String>,
    /// The roles whose faces other features may have too.
    pub shares: Vec<RoleId>,
    /// What makes one reading of some faces better than another: conditions and plain numbers, which are added up.
    pub merits: Vec<Spanned<Term>>,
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
    /// How many faces the terms can have in hand at once.
    pub locals: usize,
    pub tests: Vec<Test>,
    /// Pairs of roles whose faces may be taken in one order only. The matcher fills it in at first use.
    pub symmetry: OnceLock<Vec<(RoleId, RoleId)>>,
}

impl Pattern {
    pub fn core_roles(&self) -> impl Iterator<Item = RoleId> + use<> {
        (0..self.core).map(RoleId)
    }

    pub fn late_roles(&self) -> impl Iterator<Item = RoleId> + use<> {
        (self.core..self.roles.len()).map(RoleId)
    }

    /// Whether `label` is the entry's name, or a tag that it may report.
    pub fn answers_to(&self, label: &str) -> bool {
        self.name == label || (!self.is_abstract && self.tags.iter().any(|tag| tag.name == label))
    }
}

impl Index<RoleId> for Pattern {
    type Output = Role;

    fn index(&self, role: RoleId) -> &Role {
        &self.roles[role.0]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Role {
    pub name: String,
    pub span: Span,
    pub is_context: bool,
    pub presence: Presence,
    pub traits: Vec<Spanned<Trait>>,
    /// Where a role that isn't searched for gets its faces, other than by its arcs.
    pub gather: Option<Gather>,
    /// Arcs between two searched roles stand at both; any other stands at the role that is bound last.
    pub arcs: Vec<RoleArc>,
    /// What a face must meet to take a role that is bound after the search.
    pub filters: Vec<Term>,
    /// The entry's conditions that can be tested once this role, bound after the search, is settled.
    pub then: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Trait {
    /// Any one of these will do.
    OneOf {
        qualities: Qualities,
        facts: Vec<Fact>,
        selectors: Vec<SelectorId>,
    },
    Count(Counted, RangeInclusive<u32>),
}

#[derive(Clone, Debug)]
pub(crate) struct Gather {
    pub is_set: bool,
    pub reach: Reach,
    pub seeds: Vec<RoleId>,
    pub via: ArcFilter,
    /// The locals that hold `it` and `previous` while the filters run.
    pub it: usize,
    pub previous: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct RoleArc {
    pub to: RoleId,
    /// As seen from the role that holds the arc.
    pub filter: ArcFilter,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ArcFilter {
    pub kinds: ArcKinds,
    /// What was asked for, without the tolerance that every comparison has.
    pub angle: Option<RangeInclusive<f64>>,
    pub place: Option<Place>,
}

impl ArcFilter {
    pub fn of(kinds: ArcKinds) -> Self {
        Self { kinds, angle: None, place: None }
    }

    /// The same filter, seen from the other end.
    pub fn reversed(&self) -> Self {
        let place = self.place.map(|place| Place { here: place.there, there: place.here, ..place });
        Self { place, ..self.clone() }
    }

    /// Whether the arc leads from one face to another, as `-none-` doesn't.
    pub fn joins(&self) -> bool {
        !self.kinds.meets(ArcKinds::NONE)
    }
}

/// Whether an arc lies on an inner loop of one of the ends that are asked about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub inner: bool,
    pub here: bool,
    pub there: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub term: Term,
    pub needs: Vec<RoleId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Tag {
    pub name: String,
    pub when: Option<Term>,
}

#[derive(Clone, Debug)]
pub(crate) struct Measure {
    pub name: String,
    /// A position in [`Pattern::values`].
    pub value: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Test {
    pub span: Span,
    /// Relative to the file that holds the test.
    pub part: Spanned<String>,
    pub count: usize,
    pub measures: Vec<Expected>,
    pub faces: Vec<Spanned<Vec<u32>>>,
}

/// A measure that every feature found must have, in millimetres and radians.
#[derive(Clone, Debug)]
pub(crate) struct Expected {
    pub name: Spanned<String>,
    pub ty: Type,
    /// What was asked for, without [`Type::tolerance`].
    pub range: RangeInclusive<f64>,
}

impl Role {
    pub fn is_set(&self) -> bool {
        self.gather.as_ref().is_some_and(|gather| gather.is_set)
    }
}

impl Trait {
    /// The qualities of which a face must have one, if that is all that the trait says.
    pub fn qualities(&self) -> Option<Qualities> {
        match self {
            Self::OneOf { qualities, facts, selectors } if facts.is_empty() && selectors.is_empty() => Some(*qualities),
            _ => None,
        }
    }
}
