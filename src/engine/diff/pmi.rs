//! Compares dimensions, tolerances and datums, by what they say and the faces that they are on.

use super::fates::Side;
use crate::aag::NodeId;
use crate::geometry::tolerance::LENGTH;
use crate::report::{Change, ChangeKind, Pmi};

/// Half a micron is a deviation that fits have, so numbers are equal only well within that.
const LEAST_DIFFERENCE: f64 = LENGTH / 10.0;

/// An annotation with its nodes, and the nodes of the other part that those became.
struct Placed<'a> {
    pmi: &'a Pmi,
    here: Vec<NodeId>,
    there: Option<Vec<NodeId>>,
}

pub(super) fn changes(sides: &[Side; 2]) -> Vec<Change<Pmi>> {
    let [mut old, mut new] = sides.each_ref().map(placed);
    let mut changes = Vec::new();
    let mut take = |kind: Option<ChangeKind>, fit: fn(&Placed, &Placed) -> bool| {
        old.retain(|a| {
            let Some(b) = new.iter().position(|b| fit(a, b)).map(|at| new.remove(at)) else { return true };
            changes.extend(kind.map(|kind| Change { kind, ..Change::new(Some(a.pmi.clone()), Some(b.pmi.clone())) }));
            false
        });
    };
    take(None, |a, b| is_in_place(a, b) && says_the_same(a.pmi, b.pmi));
    take(Some(ChangeKind::Resized), |a, b| is_in_place(a, b) && a.pmi.kind == b.pmi.kind);
    take(Some(ChangeKind::Moved), |a, b| says_the_same(a.pmi, b.pmi));
    changes.extend(old.into_iter().map(|gone| Change::new(Some(gone.pmi.clone()), None)));
    changes.extend(new.into_iter().map(|come| Change::new(None, Some(come.pmi.clone()))));
    changes
}

fn placed<'a>(side: &Side<'a>) -> Vec<Placed<'a>> {
    let place = |pmi: &'a Pmi| {
        let here = side.own.nodes_of(&pmi.faces);
        let mut there: Option<Vec<_>> = here.iter().map(|node| side.partner(*node)).collect();
        if let Some(nodes) = &mut there {
            nodes.sort_unstable();
            nodes.dedup();
        }
        Placed { pmi, here, there }
    };
    side.own.report.pmi.iter().map(place).collect()
}

/// Either way round, since one file may have in pieces what the other has whole.
fn is_in_place(old: &Placed, new: &Placed) -> bool {
    old.there.as_ref() == Some(&new.here) || new.there.as_ref() == Some(&old.here)
}

fn says_the_same(old: &Pmi, new: &Pmi) -> bool {
    let is_equal =
        |(a, b): (Option<f64>, Option<f64>)| a.zip(b).map_or(a == b, |(a, b)| (a - b).abs() < LEAST_DIFFERENCE);
    let has_modifiers_of = |a: &Pmi, b: &Pmi| b.modifiers.iter().all(|modifier| a.modifiers.contains(modifier));
    (&old.kind, &old.fit, &old.name, &old.datums) == (&new.kind, &new.fit, &new.name, &new.datums)
        && [(old.value, new.value), (old.lower, new.lower), (old.upper, new.upper)].into_iter().all(is_equal)
        && has_modifiers_of(old, new)
        && has_modifiers_of(new, old)
}
