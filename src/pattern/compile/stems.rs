//! When an heir can start from its base's matches, and needs no search of its own.

use fixedbitset::FixedBitSet;

use crate::pattern::compiled::{Pattern, Role};
use crate::pattern::term::{Op, Term};

/// Whether `heir` searches as `base` does, and binds that base's roles to the same faces. The base's
/// statements come first, so whatever the heir adds to a list stands at its end.
pub(super) fn only_adds(heir: &Pattern, base: &Pattern) -> bool {
    let sizes = |role: &Role| (role.traits.len(), role.arcs.len(), role.filters.len());
    let is_same = |a: &Term, b: &Term| a.span == b.span;
    let goes_on =
        |heir: &[Term], base: &[Term]| heir.len() >= base.len() && heir.iter().zip(base).all(|(a, b)| is_same(a, b));
    heir.core == base.core
        && heir.roles.len() >= base.roles.len()
        && heir.conditions.len() >= base.conditions.len()
        && heir.conditions.iter().zip(&base.conditions).all(|(a, b)| is_same(&a.term, &b.term))
        && heir.reductions == base.reductions
        && heir.across == base.across
        // `crossed` depends on every role.
        && (heir.across.is_empty() || heir.roles.len() == base.roles.len())
        && base.roles.iter().zip(&heir.roles).all(|(base, heir)| sizes(base) == sizes(heir) && goes_on(&heir.then, &base.then))
        && deciding_values(base).ones().all(|index| heir.values.get(index).is_some_and(|value| is_same(value, &base.values[index])))
}

/// The named values that a match depends on, rather than only its report.
fn deciding_values(pattern: &Pattern) -> FixedBitSet {
    let late = pattern.roles.iter().flat_map(|role| role.filters.iter().chain(&role.then));
    let seeds = pattern.roles.iter().flat_map(|role| &role.gather).flat_map(|gather| &gather.seeds);
    let mut pending: Vec<_> =
        pattern.conditions.iter().map(|condition| &condition.term).chain(late).chain(seeds).collect();
    let mut values = FixedBitSet::with_capacity(pattern.values.len());
    while let Some(term) = pending.pop() {
        match term.op {
            Op::Value(index) if !values.put(index) => pending.push(&pattern.values[index]),
            _ => pending.extend(term.args.iter()),
        }
    }
    values
}
