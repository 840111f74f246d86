//! Which entry names and tags some files give, and which they ask for.

use rustc_hash::FxHashSet;

use crate::pattern::syntax::{Entry, Expr, ExprKind, File, Item, Name, Statement, Trait};
use crate::pattern::words::{self, look_up};

pub(super) fn given<'a>(files: &[&'a File]) -> FxHashSet<&'a str> {
    let mut labels = FxHashSet::default();
    for item in files.iter().flat_map(|file| &file.items) {
        let Item::Entry(Entry { name, statements, .. }) = item else { continue };
        labels.insert(name.value.as_str());
        for statement in statements {
            if let Statement::Tag { names, .. } = &statement.value {
                labels.extend(names.iter().map(|name| name.value.as_str()));
            }
        }
    }
    labels
}

/// Whether `files` name an entry or a tag that they don't give, so that compiling them takes the built-in catalog.
pub(crate) fn needs_fallback(files: &[&File]) -> bool {
    let given = given(files);
    let is_word = |word| look_up(words::QUALITIES, word).is_some() || look_up(words::FACTS, word).is_some();
    let mut asked: Vec<&Name> = Vec::new();
    let mut pending: Vec<&Expr> = Vec::new();
    for item in files.iter().flat_map(|file| &file.items) {
        match item {
            Item::Use(_) => {}
            Item::Definition(definition) => pending.push(&definition.value),
            Item::Entry(entry) => entry.statements.iter().for_each(|statement| match &statement.value {
                Statement::Across(names) | Statement::Hides(names) => asked.extend(names),
                Statement::Where(value) | Statement::Prefer(value) | Statement::Let { value, .. } => {
                    pending.push(value)
                }
                Statement::Measure { value, when, .. } => pending.extend(when.iter().chain([value])),
                Statement::Tag { when, .. } => pending.extend(when),
                Statement::Role(role) => {
                    pending.extend(&role.condition);
                    for one in &role.traits {
                        if let Trait::OneOf(names) = one {
                            asked.extend(names);
                        }
                    }
                }
                _ => {}
            }),
        }
    }
    while let Some(expr) = pending.pop() {
        match &expr.value {
            ExprKind::Number { .. } | ExprKind::Name(_) => {}
            ExprKind::Is { face, one_of } => {
                asked.extend(one_of);
                pending.push(face);
            }
            ExprKind::Call { arguments, .. } => pending.extend(arguments),
            ExprKind::Field { of, .. } | ExprKind::Around { of, .. } | ExprKind::Negate(of) | ExprKind::Not(of) => {
                pending.push(of);
            }
            ExprKind::Within { value, bounds } => pending.extend(super::arcs::ends(bounds).chain([&**value])),
            ExprKind::Binary { left, right, .. }
            | ExprKind::Meets { left, right, .. }
            | ExprKind::Member { face: left, set: right } => pending.extend([&**left, right]),
            ExprKind::If { condition, then, otherwise } => pending.extend([&**condition, then, otherwise]),
        }
    }
    asked.iter().any(|name| !is_word(&name.value) && !given.contains(name.value.as_str()))
}
