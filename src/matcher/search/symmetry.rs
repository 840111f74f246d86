//! Breaks a pattern's own symmetries, so that the search meets each feature once.
//!
//! For each role in turn: if a symmetry that leaves the earlier roles in place can swap it with a later one, only the
//! matches in which it has the lower face are searched. A symmetry must keep everything that the entry says, measures
//! included, or the order of faces in the file would show in the results.

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::pattern::syntax::Operator;
use crate::pattern::{Op, Pattern, Role, RoleId, Term};

/// Giving up early is safe: the duplicates that a missed symmetry leaves are removed after the search.
const STEPS: usize = 100_000;

pub(super) fn orders(pattern: &Pattern) -> Vec<(RoleId, RoleId)> {
    let identity: Vec<_> = pattern.core_roles().collect();
    let mut finder = Finder { pattern, meaning: None, image: Vec::new(), steps: 0 };
    let mut orders = Vec::new();
    for &low in &identity {
        for &high in &identity[low.0 + 1..] {
            finder.image = identity[..low.0].to_vec();
            if finder.extends(high) {
                orders.push((low, high));
            }
        }
    }
    orders
}

struct Finder<'a> {
    pattern: &'a Pattern,
    meaning: Option<u64>,
    /// Where the first roles go.
    image: Vec<RoleId>,
    steps: usize,
}

impl Finder<'_> {
    /// Whether some symmetry goes on from `image` by taking the next role to `to`.
    fn extends(&mut self, to: RoleId) -> bool {
        let (pattern, from) = (self.pattern, RoleId(self.image.len()));
        self.steps += 1;
        if self.steps > STEPS || self.image.contains(&to) || !are_alike(&pattern[from], &pattern[to]) {
            return false;
        }
        let filters =
            |a: RoleId, b: RoleId| pattern[a].arcs.iter().filter(move |arc| arc.to == b).map(|arc| &arc.filter);
        if !self.image.iter().enumerate().all(|(earlier, image)| filters(from, RoleId(earlier)).eq(filters(to, *image)))
        {
            return false;
        }
        self.image.push(to);
        let is_symmetry = if self.image.len() == pattern.core {
            self.steps += STEPS / 1_000;
            meaning(pattern, &self.image) == *self.meaning.get_or_insert_with(|| meaning(pattern, &[]))
        } else {
            pattern.core_roles().any(|next| self.extends(next))
        };
        self.image.pop();
        is_symmetry
    }
}

fn are_alike(a: &Role, b: &Role) -> bool {
    a.is_context == b.is_context && a.arcs.len() == b.arcs.len() && a.traits == b.traits
}

fn hash(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// A fingerprint of all that the pattern says besides its searched roles' traits and arcs, with those roles renamed.
fn meaning(pattern: &Pattern, image: &[RoleId]) -> u64 {
    let rename = |role: RoleId| image.get(role.0).copied().unwrap_or(role);
    let print = |term: &Term| fingerprint(term, &rename);
    let late = pattern.late_roles().map(|role| {
        let Role { gather, arcs, filters, then, .. } = &pattern[role];
        let seeds = in_any_order(gather.iter().flat_map(|gather| &gather.seeds).map(print));
        let arcs = in_any_order(arcs.iter().map(|arc| hash((rename(arc.to), format!("{:?}", arc.filter)))));
        (seeds, arcs, in_any_order(filters.iter().map(print)), in_any_order(then.iter().map(print)))
    });
    let named = pattern.values.iter().chain(pattern.tags.iter().filter_map(|tag| tag.when.as_ref()));
    let named = named.chain(&pattern.merits).map(print);
    let shared = in_any_order(pattern.shares.iter().map(|role| hash(rename(*role))));
    let conditions = in_any_order(pattern.conditions.iter().map(|condition| print(&condition.term)));
    hash((conditions, shared, late.collect::<Vec<_>>(), named.collect::<Vec<_>>()))
}

fn in_any_order(hashes: impl Iterator<Item = u64>) -> u64 {
    hashes.fold(0, u64::wrapping_add)
}

fn fingerprint(term: &Term, rename: &impl Fn(RoleId) -> RoleId) -> u64 {
    use Operator::*;
    let args = term.args.iter().map(|arg| fingerprint(arg, rename));
    let op = format!("{:?}", term.op);
    match &term.op {
        Op::Role(role) => hash(rename(*role)),
        Op::Binary(And | Or | Equal | NotEqual | Add | Multiply) => hash((op, in_any_order(args))),
        Op::Call(function) if function.commutes() => hash((op, in_any_order(args))),
        _ => hash((op, args.collect::<Vec<_>>())),
    }
}
