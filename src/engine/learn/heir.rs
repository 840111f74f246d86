//! An entry that refines the built-in one which finds the example already.

use std::f64::consts::FRAC_PI_2;

use super::draft::Draft;
use super::study::{EDGE_BREAKS, Study, sizes};
use crate::aag::{NodeId, Vexity};
use crate::analysis::cuts::{Cut, Kind, Shape};
use crate::geometry::{Form, tolerance};
use crate::matcher::Match;
use crate::pattern::Type;
use crate::pattern::cut_words::{CUT_TRAITS, CutTrait};

/// The kinds of surface whose number in a set says what shape it has.
const KINDS: [&str; 4] = ["plane", "cylinder", "cone", "sphere"];

/// Nothing, unless a built-in entry finds these faces, and a few words are enough to say what shape they have.
pub(super) fn learn(study: &Study, nodes: &[NodeId]) -> Option<Draft> {
    let found = study.primary().find(|found| study.are_alike(&study.nodes(found), nodes))?;
    let name = study.lesson.name;
    let mut draft = Draft {
        name: name.to_owned(),
        preamble: "use builtin\n\n".to_owned(),
        head: format!("feature {name} extends {}", found.entry.name),
        paragraphs: Vec::new(),
    };
    let mut conditions = match found.cut(&study.cuts).filter(|(role, _)| !role.is_private) {
        Some((role, cut)) if cut.kind != Kind::Turned && study.are_alike(&cut.faces, nodes) => {
            by_cut(study, &role.name, cut)?
        }
        _ => by_counts(study, found, nodes, &mut draft)?,
    };
    if study.lesson.same_size {
        conditions.extend(sizes(found).map(|(name, size)| format!("where {name} ~ {}", study.ruler.near(size))));
        let angles = found.remarks.measures.iter().filter(|(_, ty, _)| *ty == Type::ANGLE);
        let angles = angles.filter_map(|(name, _, value)| Some((name, value.number()?.to_degrees())));
        conditions.extend(angles.map(|(name, angle)| format!("where {name} ~ {angle:.2} deg +- 0.1 deg")));
    }
    draft.paragraphs = vec![conditions];
    draft.try_on(study, nodes).ok().map(|_| draft)
}

/// What the example's cut is like. Nothing, if its outline has angles or sides that no word tells.
fn by_cut(study: &Study, role: &str, cut: &Cut) -> Option<Vec<String>> {
    let has = |field: &str, faces: &[NodeId]| {
        format!("{}exists({role}.cut.{field})", if faces.is_empty() { "not " } else { "" })
    };
    if cut.is_spun() {
        let walls = study.merged.surfaces(&cut.walls).len();
        return Some(vec![format!("where surfaces({role}.cut.walls) == {walls} and {}", has("flats", &cut.flats))]);
    }
    let is_told = !matches!(cut.shape, Shape::Vee | Shape::Triangle | Shape::Hexagon);
    let (shape, _) = CUT_TRAITS.iter().find(|(_, word)| is_told && *word == CutTrait::Shaped(cut.shape))?;
    let mut conditions = vec![format!("where {role}.cut is {shape}")];
    conditions.extend((cut.shape == Shape::Rectangle).then(|| format!("where {}", has("rounds", &cut.rounds))));
    if cut.kind == Kind::Floored {
        conditions.push(format!("where {} and {}", has("islands", &cut.islands), has("ramps", &cut.ramps)));
    }
    Some(conditions)
}

/// For what is no cut, such as a pad: how many surfaces of each kind its sets have.
fn by_counts(study: &Study, found: &Match, nodes: &[NodeId], draft: &mut Draft) -> Option<Vec<String>> {
    let (mut conditions, sets) = (Vec::new(), open_sets(study, found)?);
    for (set, _) in &sets {
        let own =
            |kind: &str| format!("surfaces(select({set}, it is {kind} and not it is {}))", EDGE_BREAKS.join(" | "));
        draft.paragraphs = vec![KINDS.iter().map(|kind| format!("measure {kind}s = {}", own(kind))).collect()];
        let counts = draft.try_on(study, nodes).ok()?;
        let count = |kind: &str| counts.iter().find(|(name, ..)| *name == format!("{kind}s")).map_or(0.0, |it| it.1);
        let (present, absent): (Vec<_>, Vec<_>) = KINDS.into_iter().partition(|kind| count(kind) > 0.0);
        conditions.extend(present.iter().map(|kind| format!("where {} == {}", own(kind), count(kind))));
        conditions.extend((!absent.is_empty()).then(|| format!("where {} == 0", own(&absent.join(" | ")))));
    }
    for (set, _) in sets.iter().filter(|(_, flats)| *flats > 2) {
        conditions.push(format!("let flat_{set} = select({set}, it is plane and not it is {})", EDGE_BREAKS[1]));
        conditions
            .push(format!("where all(a in flat_{set}, all(flat_{set}, parallel(a, it) or perpendicular(a, it)))"));
    }
    Some(conditions)
}

/// The entry's sets that have more than edge breaks here, each with how many flats; or nothing, if one of them can't be
/// named or has an outline that counts don't tell.
fn open_sets<'a>(study: &Study, found: &Match<'a>) -> Option<Vec<(&'a str, usize)>> {
    let mut sets = Vec::new();
    for (name, faces) in &found.roles {
        let role = found.entry.roles.iter().find(|role| role.name == *name);
        let mut nodes: Vec<_> = faces.iter().map(|face| study.merged.node_of(*face)).collect();
        nodes.retain(|node| !study.is_break(*node));
        if nodes.is_empty() || role.is_some_and(|role| !role.is_set()) {
            continue;
        }
        role.filter(|role| !role.is_private)?;
        let is_square = |angle: f64| (angle / FRAC_PI_2 - (angle / FRAC_PI_2).round()).abs() <= tolerance::ANGLE;
        let normal = |node: &NodeId| {
            if let Form::Plane { normal, .. } = study.merged.node(*node).form { Some(normal) } else { None }
        };
        let normals: Vec<_> = nodes.iter().filter_map(normal).collect();
        let mut links = nodes.iter().flat_map(|node| study.merged.adjacency().links(*node));
        let has_odd_corner =
            links.any(|it| nodes.contains(&it.to) && it.vexity == Vexity::Convex && !is_square(it.angle));
        // With more than four sides, a T and a U have the same counts.
        if has_odd_corner
            || normals.len() > 4
            || (normals.len() > 2 && normals.iter().any(|a| !is_square(a.angle_between(normals[0]))))
        {
            return None;
        }
        sets.push((*name, normals.len()));
    }
    Some(sets)
}
