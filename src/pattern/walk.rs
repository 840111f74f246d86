//! The one way of walking the syntax tree. A new statement or expression says here what it holds, and whatever looks
//! for names then finds them.

use super::syntax::{
    Arc, Bounds, Definition, DefinitionKind, Entry, EntryKind, Expr, ExprKind, File, Import, Item, Name, Seed,
    Statement, Trait, Whereabouts,
};
use super::words::{FOLDS, Fold, look_up};

/// Something in a statement or an expression that has a name, or may hold one.
#[derive(Clone, Copy)]
pub(super) enum Part<'a> {
    Expr(&'a Expr),
    /// A role's own `where`, with the names that it has in hand.
    Filter(&'a Expr, &'static [&'static str]),
    /// The use of a role or a member, outside any expression.
    Role(&'a Name),
    /// A word for a kind of face, or else an entry's name or a tag.
    Trait(&'a Name),
    /// An entry's name or a tag, for its faces.
    Selector(&'a Name),
    /// An entry's name or a tag, as reports have it.
    Label(&'a Name),
}

/// A name that a statement gives to something.
#[derive(Clone, Copy)]
pub(crate) struct Declaration<'a> {
    pub name: &'a Name,
    pub kind: Declared,
    pub is_private: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Declared {
    Role,
    Set,
    Let,
    Measure,
}

impl Declared {
    pub fn is_role(self) -> bool {
        matches!(self, Self::Role | Self::Set)
    }
}

impl Statement {
    pub(super) fn declaration(&self) -> Option<Declaration<'_>> {
        let role = |is_set| if is_set { Declared::Set } else { Declared::Role };
        let (name, kind, is_private) = match self {
            Self::Role(it) => (&it.name, role(it.gather.as_ref().is_some_and(|gather| gather.is_set)), it.is_private),
            Self::Member(member) => (&member.name, role(member.is_set), false),
            Self::Let { name, is_private, .. } => (name, Declared::Let, *is_private),
            Self::Measure { name, .. } => (name, Declared::Measure, false),
            Self::Tag { .. }
            | Self::Arcs { .. }
            | Self::Where(_)
            | Self::Note { .. }
            | Self::Warn { .. }
            | Self::Across(_)
            | Self::Hides(_)
            | Self::Shares(_)
            | Self::Prefer(_)
            | Self::Reduce(_)
            | Self::Priority(_)
            | Self::Exact
            | Self::Test(_) => return None,
        };
        Some(Declaration { name, kind, is_private })
    }

    pub(super) fn parts<'a>(&'a self, visit: &mut dyn FnMut(Part<'a>)) {
        match self {
            Self::Role(role) => {
                for one in &role.traits {
                    match one {
                        Trait::OneOf(words) => words.iter().map(Part::Trait).for_each(&mut *visit),
                        Trait::Count { .. } => {}
                    }
                }
                if let Some(gather) = &role.gather {
                    for seed in &gather.seeds {
                        visit(match seed {
                            Seed::Role(name) => Part::Role(name),
                            Seed::Field(field) => Part::Expr(field),
                        });
                    }
                    gather.via.iter().for_each(|via| via.value.parts(visit));
                }
                let in_hand: &[_] = if role.gather.is_some() { &["it", "previous"] } else { &["it"] };
                role.condition.iter().for_each(|condition| visit(Part::Filter(condition, in_hand)));
            }
            Self::Member(member) => {
                member.labels.iter().map(Part::Label).for_each(&mut *visit);
                match &member.whereabouts {
                    Whereabouts::Within { distance, of } => {
                        visit(Part::Expr(distance));
                        visit(Part::Role(of));
                    }
                    Whereabouts::Anywhere | Whereabouts::On(_) => {}
                }
                member.condition.iter().for_each(|condition| visit(Part::Filter(condition, &["it"])));
            }
            Self::Arcs { first, rest } => {
                visit(Part::Role(first));
                for (arc, role) in rest {
                    arc.value.parts(visit);
                    visit(Part::Role(role));
                }
            }
            Self::Where(value) | Self::Prefer(value) | Self::Let { value, .. } => visit(Part::Expr(value)),
            Self::Measure { value, when, .. } | Self::Note { value, when, .. } => {
                [value].into_iter().chain(when).map(Part::Expr).for_each(visit);
            }
            Self::Warn { pieces, when } => pieces.iter().chain(when).map(Part::Expr).for_each(visit),
            Self::Tag { when, .. } => when.iter().map(Part::Expr).for_each(visit),
            Self::Across(labels) => labels.iter().map(Part::Selector).for_each(visit),
            Self::Shares(roles) => roles.iter().map(Part::Role).for_each(visit),
            Self::Hides(labels) => labels.iter().map(Part::Label).for_each(visit),
            Self::Test(test) => test.measures.iter().for_each(|(_, bounds)| bounds.parts(visit)),
            Self::Reduce(_) | Self::Priority(_) | Self::Exact => {}
        }
    }
}

/// A call such as `all(wall in walls, body)`.
pub(super) struct Folding<'a> {
    pub fold: Fold,
    /// What each of the set goes by in the body: `it`, unless another name is given.
    pub name: &'a str,
    pub set: &'a Expr,
    pub body: &'a Expr,
}

impl ExprKind {
    /// What this is, unless a catalog has its own function of that name.
    pub(super) fn as_fold(&self) -> Option<Folding<'_>> {
        let Self::Call { function, arguments } = self else { return None };
        let (fold, [set, body]) = (look_up(FOLDS, &function.value)?, &arguments[..]) else { return None };
        if let Self::Member { face, set } = &set.value
            && let Self::Name(name) = &face.value
        {
            return Some(Folding { fold, name, set, body });
        }
        Some(Folding { fold, name: "it", set, body })
    }

    pub(super) fn parts<'a>(&'a self, visit: &mut dyn FnMut(Part<'a>)) {
        let mut each = |values: &[&'a Expr]| values.iter().for_each(|value| visit(Part::Expr(value)));
        match self {
            Self::Number { .. } | Self::Text(_) | Self::Name(_) => {}
            Self::Field { of, .. } | Self::Negate(of) | Self::Not(of) => each(&[of]),
            Self::Binary { left, right, .. } | Self::Member { face: left, set: right } => each(&[left, right]),
            Self::If { condition, then, otherwise } => each(&[condition, then, otherwise]),
            Self::Call { arguments, .. } => arguments.iter().map(Part::Expr).for_each(visit),
            Self::Listed { value, options } => [&**value].into_iter().chain(options).map(Part::Expr).for_each(visit),
            Self::Around { of, via } => {
                each(&[of]);
                via.iter().for_each(|via| via.value.parts(visit));
            }
            Self::Within { value, bounds } => {
                each(&[value]);
                bounds.parts(visit);
            }
            Self::Is { face, one_of } => {
                each(&[face]);
                one_of.iter().map(Part::Trait).for_each(visit);
            }
            Self::Meets { left, arc, right } => {
                each(&[left, right]);
                arc.value.parts(visit);
            }
        }
    }
}

impl Arc {
    fn parts<'a>(&'a self, visit: &mut dyn FnMut(Part<'a>)) {
        self.angle.iter().for_each(|angle| angle.parts(visit));
    }
}

impl Bounds {
    fn parts<'a>(&'a self, visit: &mut dyn FnMut(Part<'a>)) {
        let (first, second) = match self {
            Self::Near { value, tolerance } => (value, tolerance.as_ref()),
            Self::Range { min, max } => (min, Some(max)),
        };
        [first].into_iter().chain(second).map(Part::Expr).for_each(visit);
    }
}

impl Entry {
    /// The tags that its own statements give.
    pub fn tags(&self) -> impl Iterator<Item = &str> {
        let lists = self.statements.iter().filter_map(|statement| {
            if let Statement::Tag { names, .. } = &statement.value { Some(names) } else { None }
        });
        lists.flatten().map(|name| name.value.as_str())
    }

    /// Its tags, and its name unless it is a rule.
    pub fn labels(&self) -> Vec<&str> {
        self.tags().chain((self.kind != EntryKind::Rule).then_some(self.name.value.as_str())).collect()
    }

    pub fn notes(&self) -> impl Iterator<Item = &str> {
        self.statements.iter().filter_map(|statement| {
            if let Statement::Note { name, .. } = &statement.value { Some(name.value.as_str()) } else { None }
        })
    }

    /// What its own statements give for a rule to ask: measures, notes and public roles.
    pub fn attributes(&self) -> Vec<&str> {
        let declared = self.statements.iter().filter_map(|statement| statement.value.declaration());
        let asked = declared.filter(|it| it.kind != Declared::Let && !it.is_private);
        asked.map(|it| it.name.value.as_str()).chain(self.notes()).collect()
    }

    pub fn preferences(&self) -> impl Iterator<Item = &Expr> {
        self.statements
            .iter()
            .filter_map(|it| if let Statement::Prefer(merit) = &it.value { Some(merit) } else { None })
    }
}

impl File {
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.items.iter().filter_map(|item| if let Item::Entry(entry) = item { Some(entry) } else { None })
    }

    pub fn definitions(&self) -> impl Iterator<Item = &Definition> {
        self.items.iter().filter_map(|item| if let Item::Definition(it) = item { Some(it) } else { None })
    }

    pub fn is_opt_in(&self) -> bool {
        self.items.contains(&Item::OptIn)
    }

    /// Every text that may be the path of another file: imports, tables and the parts of tests.
    pub fn paths_mut(&mut self, visit: &mut dyn FnMut(&mut String)) {
        for item in &mut self.items {
            match item {
                Item::Use(import) => match &mut import.value {
                    Import::Path(path) | Import::Private(path) => visit(path),
                    Import::Builtin => {}
                },
                Item::Definition(Definition { kind, value, .. }) => {
                    if let (DefinitionKind::Table | DefinitionKind::Setting, ExprKind::Text(path)) =
                        (kind, &mut value.value)
                    {
                        visit(path);
                    }
                }
                Item::Entry(entry) => {
                    for statement in &mut entry.statements {
                        if let Statement::Test(test) = &mut statement.value {
                            visit(&mut test.part.value);
                        }
                    }
                }
                Item::OptIn => {}
            }
        }
    }
}
