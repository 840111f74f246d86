//! Notices an entry whose conditions, its own and the inherited, can't all hold.

use crate::pattern::Problem;
use crate::pattern::compiled::Pattern;
use crate::pattern::syntax::{Operator, Span};
use crate::pattern::term::{Op, Term};

/// The code of the warning. Such an entry does no harm to the rest of its catalog, but it fails a check.
pub(crate) const NEVER_MATCHES: &str = "never_matches";

/// Named values are followed so deep, which keeps the work small however they nest.
const DEEPEST: usize = 8;

/// A condition that has no parts, and whether it must hold or fail.
struct Claim<'a> {
    term: &'a Term,
    holds: bool,
    /// The whole condition that asks for it.
    asked_at: Span,
}

pub(super) fn find(pattern: &Pattern) -> Option<Problem> {
    let late = pattern.roles.iter().flat_map(|role| &role.then);
    let conditions = pattern.conditions.iter().map(|condition| &condition.term).chain(late);
    let mut pending: Vec<_> = conditions.map(|term| (Claim { term, holds: true, asked_at: term.span }, 0)).collect();
    let mut claims = Vec::new();
    while let Some((claim, depth)) = pending.pop() {
        let part = |term, holds| (Claim { term, holds, asked_at: claim.asked_at }, depth + 1);
        match (&claim.term.op, claim.holds) {
            _ if depth > DEEPEST => {}
            (Op::Value(index), holds) => pending.push(part(&pattern.values[*index], holds)),
            (Op::Not, holds) => pending.push(part(&claim.term.args[0], !holds)),
            (Op::Binary(Operator::And), holds @ true) | (Op::Binary(Operator::Or), holds @ false) => {
                pending.extend(claim.term.args.iter().map(|arg| part(arg, holds)));
            }
            _ => claims.push(claim),
        }
    }
    let mut pairs = claims.iter().enumerate().flat_map(|(at, a)| claims[..at].iter().map(move |b| (a, b)));
    let (a, b) = pairs.find(|(a, b)| are_opposed(a, b))?;
    let own = [a, b].into_iter().map(|claim| claim.asked_at).filter(|at| at.file == pattern.span.file);
    let message = format!("`{}` can never match: two of its conditions contradict each other", pattern.name);
    let problem = match own.filter(|at| at.start > pattern.span.start).max() {
        Some(at) => Problem::warning(NEVER_MATCHES, at, message, "another condition rules this out"),
        None => Problem::warning(NEVER_MATCHES, pattern.span, message, "its bases rule each other out"),
    };
    Some(
        problem
            .help("an entry must be all that it extends; for any of several, extend their tag, as in `extends hole`"),
    )
}

fn are_opposed(a: &Claim, b: &Claim) -> bool {
    if let (Some((x, low_x, high_x)), Some((y, low_y, high_y))) = (range(a), range(b)) {
        return x.is_like(y) && (low_x > high_y || low_y > high_x);
    }
    a.holds != b.holds && a.term.is_like(b.term)
}

/// A number, and the least and the greatest that a claim lets it be.
fn range<'a>(claim: &Claim<'a>) -> Option<(&'a Term, f64, f64)> {
    let (value, bounds) = claim.term.args.split_first().filter(|_| claim.holds)?;
    let (first, last, slack) = (bounds.first()?.number()?, bounds.last()?.number()?, value.ty.tolerance());
    let (low, high) = match claim.term.op {
        Op::Within | Op::Binary(Operator::Equal) => (first - slack, last + slack),
        Op::Binary(Operator::Less) => (f64::NEG_INFINITY, first - 2.0 * slack),
        Op::Binary(Operator::LessOrEqual) => (f64::NEG_INFINITY, first + slack),
        Op::Binary(Operator::Greater) => (first + 2.0 * slack, f64::INFINITY),
        Op::Binary(Operator::GreaterOrEqual) => (first - slack, f64::INFINITY),
        _ => return None,
    };
    Some((value, low, high))
}
