//! An entry that spells a shape out: its faces become roles, and what holds between them at any size, conditions.

use fixedbitset::FixedBitSet;
use indexmap::IndexSet;

use super::conditions::Writer;
use super::draft::Draft;
use super::example::{Example, Unfit};
use super::lesson::LearnError;
use super::study::{EDGE_BREAKS, Study};
use super::{arcs, names};
use crate::aag::NodeId;
use crate::geometry::Form;

/// Above every built-in entry's, so that a shop's own name for a feature is the one reported.
const PRIORITY: i32 = 100;

/// It looks across fillets and chamfers, as far as the shape itself isn't made of them.
pub(super) fn learn(study: &Study, name: &str, nodes: &[NodeId]) -> Result<Draft, LearnError> {
    let mut tolerant = [&[0, 1][..], &[1], &[0]].into_iter();
    tolerant
        .find_map(|breaks| across(study, name, nodes, breaks).ok())
        .map_or_else(|| across(study, name, nodes, &[]), Ok)
}

/// `breaks` are positions among the edge breaks.
fn across(study: &Study, name: &str, nodes: &[NodeId], breaks: &[usize]) -> Result<Draft, LearnError> {
    let (merged, ruler, same_size) = (study.merged, study.ruler, study.lesson.same_size);
    let mut dropped = FixedBitSet::with_capacity(merged.adjacency().nodes().count());
    dropped.extend(breaks.iter().flat_map(|at| &study.breaks[*at]).map(|node| node.index()));
    let (crossed, kept): (Vec<_>, Vec<_>) = nodes.iter().partition(|node| dropped.contains(node.index()));
    if kept.is_empty() {
        return Err(LearnError::NoFaces);
    }
    let collapsed = merged.collapse(&dropped);
    let id_of = |node: NodeId| study.part.face_id(merged.node(node).faces[0]);
    let example = Example::new(merged, collapsed.adjacency(), kept).map_err(|unfit| match unfit {
        Unfit::TooMany(count) => LearnError::TooMany(count),
        Unfit::Apart(a, b) => LearnError::Apart(id_of(a), id_of(b)),
    })?;

    let names = names::choose(&example);
    let writer = Writer { example: &example, names: &names, has_crossed: !breaks.is_empty() };
    let roles = |nodes: &IndexSet<NodeId>| nodes.iter().map(|node| arcs::role(&example, &names, *node)).collect();
    let listed = |word, items: Vec<&str>| (!items.is_empty()).then(|| format!("{word} {}", items.join(", ")));
    let heading = [
        listed("tag", displaced_tags(study, nodes)),
        Some(format!("priority {PRIORITY}")),
        listed("across", breaks.iter().map(|at| EDGE_BREAKS[*at]).collect()),
    ];
    let paragraphs = vec![
        heading.into_iter().flatten().collect(),
        roles(&example.context),
        roles(&example.own),
        [arcs::chains(&example, &names, same_size), vec!["exact".into()]].concat(),
        [writer.completeness(), writer.relations()].concat(),
        writer.measures(),
    ];
    let mut draft =
        Draft { name: name.to_owned(), preamble: String::new(), head: format!("feature {name}"), paragraphs };
    let sizes = draft.try_on(study, nodes)?;
    if same_size {
        let sides = writer.sides(ruler);
        let is_pinned = |name: &str| sides.is_none() || !["length", "width"].contains(&name);
        let lengths = sizes.iter().filter(|(name, _, is_length)| *is_length && is_pinned(name));
        let sizes = lengths.map(|(name, size, _)| format!("where {name} ~ {}", ruler.near(*size)));
        let sizes = sizes.chain(sides.iter().flatten().cloned());
        let corners: IndexSet<_> = (crossed.iter())
            .filter_map(
                |node| if let Form::Cylinder { radius, .. } = merged.node(*node).form { Some(radius) } else { None },
            )
            .map(|radius| format!("where any(crossed, it.radius ~ {})", ruler.near(radius)))
            .collect();
        draft.paragraphs.push(sizes.chain(writer.radii(ruler)).chain(writer.distances(ruler)).chain(corners).collect());
        draft.try_on(study, nodes)?;
    }
    Ok(draft)
}

/// Those of the built-in feature that the example takes the place of: each is at least half of the other.
fn displaced_tags<'a>(study: &'a Study, nodes: &[NodeId]) -> Vec<&'a str> {
    let shared = |own: &[NodeId]| own.iter().filter(|node| nodes.contains(node)).count();
    let overlaps = study.primary().map(|found| (found, study.nodes(found)));
    let displaced = overlaps.filter(|(_, own)| 2 * shared(own) >= own.len().max(nodes.len()));
    displaced.max_by_key(|(_, own)| shared(own)).map(|(found, _)| found.remarks.tags.clone()).unwrap_or_default()
}
