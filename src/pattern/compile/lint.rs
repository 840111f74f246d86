//! Checks of whole patterns: can they match at all, and do their reductions spare what they need?

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::geometry::SurfaceKind;
use crate::pattern::Problem;
use crate::pattern::compiled::{Library, Pattern, Role};
use crate::pattern::filter::{RoleId, Trait};
use crate::pattern::syntax::EntryKind;
use crate::pattern::words::{ArcKinds, Counted, Qualities, Reduction};

/// How many entries may stand on one another's results.
const MAX_LAYERS: usize = 32;

pub(super) fn library(library: &Library, problems: &mut Vec<Problem>) {
    if problems.iter().all(|problem| problem.is_warning) {
        // An abstract entry may be a fragment, unless something asks for its faces.
        let selected = library.selectors.iter().flat_map(|selector| &selector.patterns).map(|at| library.pattern(*at));
        selected.filter(|it| it.is_abstract && !it.is_void).for_each(|selected| pattern(selected, problems));
    }
    selector_cycles(library, problems);
}

pub(super) fn pattern(pattern: &Pattern, problems: &mut Vec<Problem>) {
    match pattern.kind {
        EntryKind::Feature => feature(pattern, problems),
        EntryKind::Group if pattern.roles.is_empty() => {
            let message = format!("`{}` has no member to look for", pattern.name);
            let help = "give it a first member, such as `member bore: hole`";
            problems.push(Problem::error("no_roles", pattern.span, message, "nothing to find").help(help));
        }
        EntryKind::Group | EntryKind::Rule => {}
    }
}

fn feature(pattern: &Pattern, problems: &mut Vec<Problem>) {
    if pattern.core_roles().all(|role| pattern[role].is_context)
        && pattern.roles.iter().all(|role| role.is_context || role.gather.is_none())
        || pattern.core == 0
    {
        let message = format!("`{}` has no face to look for", pattern.name);
        let help = "give it a face that must be there, such as `face floor: plane`, or make it `abstract`";
        return problems.push(Problem::error("no_roles", pattern.span, message, "nothing to find").help(help));
    }
    disconnected(pattern, problems);
    pattern.roles.iter().for_each(|role| impossible(role, problems));
    for reduction in &pattern.reductions {
        let searched = pattern.core_roles().map(|role| &pattern[role]).filter(|role| !role.is_context);
        let (lost, why) = match reduction.value {
            Reduction::ConvexOnly => {
                (searched.filter(|role| may_be_all_convex(role)).collect::<Vec<_>>(), "its arcs are all convex")
            }
            Reduction::BaseFaces => (searched.filter(|role| has_inner_loop(role)).collect(), "it has an inner loop"),
        };
        if !lost.is_empty() {
            let names: Vec<_> = lost.iter().map(|role| format!("`{}`", role.name)).collect();
            let message = format!("this reduction removes {}, which `{}` needs", names.join(" and "), pattern.name);
            let problem =
                Problem::warning("lossy_reduction", reduction.span, message, format!("drops a face when {why}"));
            problems.push(problem.help("remove the reduction: it only saves time"));
        }
    }
}

fn disconnected(pattern: &Pattern, problems: &mut Vec<Problem>) {
    let mut reached = vec![false; pattern.roles.len()];
    let mut pending = vec![RoleId(0)];
    while let Some(role) = pending.pop() {
        if !std::mem::replace(&mut reached[role.0], true) {
            pending.extend(pattern[role].arcs.iter().filter(|arc| arc.filter.joins()).map(|arc| arc.to));
        }
    }
    for role in pattern.late_roles() {
        reached[role.0] = pattern[role].gather.is_some() || pattern[role].arcs.iter().any(|arc| arc.filter.joins());
    }
    for (role, _) in pattern.roles.iter().zip(reached).filter(|(_, reached)| !reached) {
        let first = &pattern.roles[0].name;
        let message = format!("no chain of arcs joins `{}` to `{first}`", role.name);
        let help = format!("say how it meets a required face, such as `{first} -concave- {}`", role.name);
        problems.push(Problem::error("disconnected", role.span, message, "on its own").help(help));
    }
}

/// The sets of qualities that a role insists on.
fn demands(role: &Role) -> impl Iterator<Item = Qualities> + Clone {
    role.traits.iter().filter_map(|one| one.value.qualities())
}

fn impossible(role: &Role, problems: &mut Vec<Problem>) {
    let curved = Qualities::HOLLOW | Qualities::BULGING;
    let families = [Qualities::ANY, curved, Qualities::CLOSED | Qualities::OPEN];
    let clash = |a: Qualities, b: Qualities| {
        let exclusive = families.iter().any(|family| a.within(*family) && b.within(*family)) && !a.meets(b);
        exclusive || (a == Qualities::of(SurfaceKind::Plane) && b.within(curved | Qualities::CLOSED))
    };
    if demands(role).any(|a| demands(role).any(|b| clash(a, b))) {
        let problem = Problem::error(
            "impossible_role",
            role.span,
            format!("no face can be all that `{}` asks", role.name),
            "can never match",
        );
        problems.push(problem.help("a comma means \"and\"; for \"or\", write `plane | cone`"));
    }
}

fn may_be_all_convex(role: &Role) -> bool {
    role.arcs.iter().all(|arc| !arc.filter.kinds.within(ArcKinds::ANY) || arc.filter.kinds.meets(ArcKinds::CONVEX))
        && role.arcs.iter().any(|arc| arc.filter.kinds.meets(ArcKinds::CONVEX))
}

fn has_inner_loop(role: &Role) -> bool {
    let is_plane = demands(role).any(|demand| demand == Qualities::of(SurfaceKind::Plane));
    let has_loops =
        role.traits.iter().any(|one| matches!(&one.value, Trait::Count(Counted::Loops, range) if *range.start() > 1));
    (is_plane && has_loops) || role.arcs.iter().any(|arc| arc.filter.place.is_some_and(|at| at.inner && !at.there))
}

/// An entry that needs its own result, through `across` or `is`, could never be run.
fn selector_cycles(library: &Library, problems: &mut Vec<Problem>) {
    let needed = |pattern: &'_ Pattern| -> Vec<usize> {
        pattern.uses.iter().flat_map(|used| library.selectors[used.value.0].patterns.iter().copied()).collect()
    };
    let arcs = library
        .all()
        .enumerate()
        .flat_map(|(user, pattern)| needed(pattern).into_iter().map(move |to| (user as u32, to as u32)));
    let mut layers = vec![0; library.all().count()];
    // Each group comes after those that it needs.
    for group in kosaraju_scc(&DiGraph::<(), ()>::from_edges(arcs)) {
        for user in group.iter().map(|node| node.index()) {
            let pattern = library.pattern(user);
            layers[user] = needed(pattern).into_iter().map(|to| layers[to] + 1).max().unwrap_or(0);
            for used in &pattern.uses {
                let selector = &library.selectors[used.value.0];
                if group.iter().any(|node| selector.patterns.contains(&node.index())) {
                    let message =
                        format!("`{}` needs the faces of `{}`, which depend on it", pattern.name, selector.label);
                    let problem = Problem::error("circular_entries", used.span, message, "goes round in a circle");
                    problems
                        .push(problem.help("name another entry, by its own name rather than by a tag that both have"));
                } else if layers[user] == MAX_LAYERS {
                    let message = format!("entries build on one another's faces {MAX_LAYERS} deep");
                    problems.push(
                        Problem::error("too_complex", used.span, message, "too deep")
                            .help("describe the faces directly"),
                    );
                }
            }
        }
    }
}
