//! Pairs the parts of two assemblies: by name, and then by shape.

use rayon::prelude::*;

use super::compare::Comparison;
use super::revision::Revision;

/// How many of the parts that look most like one are compared with it in full.
const MOST_TRIED: usize = 3;

/// A new part's old self.
pub(super) struct Forebear<'a> {
    /// Its position among the old parts.
    pub at: usize,
    /// How many of it the new part stands for.
    pub quantity: u64,
    /// Nothing, if the two have only their name in common.
    pub comparison: Option<Comparison<'a>>,
}

/// The forebear of each new part that has one, and the positions of the old parts that are gone.
pub(super) fn pair<'a>(old: &'a [Revision], new: &'a [Revision]) -> (Vec<Option<Forebear<'a>>>, Vec<usize>) {
    let forebear = |(at, comparison): (usize, _)| Forebear { at, quantity: old[at].part.quantity(), comparison };
    let mut found: Vec<_> = one_to_one(old, new).into_iter().map(|pair| pair.map(forebear)).collect();
    let mut gone: Vec<_> = (0..old.len()).filter(|a| found.iter().flatten().all(|it| it.at != *a)).collect();
    // One file may use a part several times where the other has as many parts of one shape.
    for b in 0..new.len() {
        let Some(a) = found[b].as_ref().filter(|it| it.comparison.is_some()).map(|it| it.at) else { continue };
        let olds = copies(old, a, gone.iter().copied());
        let news = copies(new, b, (0..new.len()).filter(|other| found[*other].is_none()));
        let total = |parts: &[Revision], all: &[usize]| all.iter().map(|at| parts[*at].part.quantity()).sum::<u64>();
        if olds.len() + news.len() > 2 && total(old, &olds) == total(new, &news) {
            gone.retain(|at| !olds.contains(at));
            for b in news {
                let (quantity, comparison) = (new[b].part.quantity(), Comparison::best(&old[a], &new[b]));
                found[b] = Some(Forebear { at: a, quantity, comparison });
            }
        }
    }
    (found, gone)
}

/// The part at `first`, and those of `others` that have its shape.
fn copies(parts: &[Revision], first: usize, others: impl Iterator<Item = usize>) -> Vec<usize> {
    let is_copy = |at: &usize| {
        unlikeness(&parts[first], &parts[*at]) == 0
            && Comparison::best(&parts[first], &parts[*at]).is_some_and(|comparison| comparison.is_same())
    };
    [first].into_iter().chain(others.filter(is_copy)).collect()
}

fn one_to_one<'a>(old: &'a [Revision], new: &'a [Revision]) -> Vec<Option<(usize, Option<Comparison<'a>>)>> {
    if let ([old], [new]) = (old, new) {
        return vec![Some((0, Comparison::best(old, new)))];
    }
    let only = |among: &[Revision], name: &str| {
        let mut named = among.iter().enumerate().filter(|(_, other)| other.part.name() == name);
        named.next().filter(|_| named.next().is_none()).map(|(at, _)| at)
    };
    let namesake = |part: &Revision| only(new, part.part.name()).and_then(|_| only(old, part.part.name()));
    let by_name = |part| namesake(part).and_then(|at| Some((at, Some(Comparison::best(&old[at], part)?))));
    let mut found: Vec<_> = new.par_iter().map(by_name).collect();
    let mut is_taken = vec![false; old.len()];
    found.iter().flatten().for_each(|(at, _)| is_taken[*at] = true);

    // The pairs that look most alike choose first, and a part that is unchanged before one that isn't.
    let open = (0..new.len()).filter(|b| found[*b].is_none());
    let mut likely: Vec<_> = open.flat_map(|b| (0..old.len()).filter(|a| !is_taken[*a]).map(move |a| (a, b))).collect();
    likely.sort_by_cached_key(|&(a, b)| {
        let (old, new) = (&old[a], &new[b]);
        (unlikeness(old, new), old.part.name() != new.part.name(), old.part.quantity() != new.part.quantity())
    });
    for must_be_same in [true, false] {
        let mut tries = vec![0; new.len()];
        for &(a, b) in &likely {
            if !is_taken[a] && found[b].is_none() && tries[b] < MOST_TRIED {
                tries[b] += 1;
                let fit = Comparison::best(&old[a], &new[b]).filter(|fit| fit.is_same() || !must_be_same);
                (is_taken[a], found[b]) = (fit.is_some(), fit.map(|fit| (a, Some(fit))));
            }
        }
    }
    for (part, found) in new.iter().zip(&mut found).filter(|(_, found)| found.is_none()) {
        *found = namesake(part).filter(|at| !is_taken[*at]).map(|at| (at, None));
    }
    found
}

/// In thousandths, the share of the two parts' faces for which the other part has no rim as long.
fn unlikeness(old: &Revision, new: &Revision) -> usize {
    let strangers = |own: &Revision, other: &Revision| {
        own.nodes().filter(|node| other.as_long_as(own.print(*node)).is_empty()).count()
    };
    let counts = old.node_count().abs_diff(new.node_count());
    1000 * (strangers(old, new) + strangers(new, old) + counts) / (old.node_count() + new.node_count()).max(1)
}
