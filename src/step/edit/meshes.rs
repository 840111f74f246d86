//! The triangles that AP242 may keep beside a body. Once the body has changed, a viewer would show the old part.

use rustc_hash::FxHashSet;

use super::editor::{Editor, Mentions};
use crate::step::fault::{Id, Parsed};
use crate::step::keyword::Keyword;
use crate::step::products;
use crate::step::representation::{Representation, Ties};

/// The meshes of the bodies that have one of `records`: those that are linked to such a body, and those of its
/// product that are linked to none.
pub(super) fn of_bodies_with(editor: &Editor, mentions: &Mentions, records: &[Id]) -> Parsed<Vec<Id>> {
    let index = &editor.index;
    if index.all(Keyword::Triangles).next().is_none() {
        return Ok(Vec::new());
    }
    let is_mesh = |id: &Id| index.keyword(*id) == Keyword::Triangles;
    let is_exact = |id: &Id| index.keyword(*id).is_topology() || index.keyword(*id).is_body();
    let users = |id: Id| mentions.of(id).iter().map(|mention| mention.by).filter(is_exact).collect();
    let members = |id: Id| editor.original(id).references().map(|(id, _)| id).collect::<Vec<_>>();
    let mut bodies = reached(records.iter().copied(), users);
    bodies.retain(|&id| index.keyword(id).is_body());
    let changed = reached(bodies.iter().copied(), |id| members(id).into_iter().filter(is_exact).collect());

    let (structure, ties) = (products::read(index), Ties::read(index, drop));
    let holders = bodies.iter().filter_map(|body| structure.bodies.get(body));
    let mut beside = FxHashSet::default();
    for prototype in holders.flat_map(|holder| &holder.prototypes).collect::<FxHashSet<_>>() {
        for shape in ties.representations(index, Id(structure.prototypes[prototype.0].entity))? {
            beside.extend(Representation::read(index, shape)?.items);
        }
    }
    let is_stale = |&mesh: &Id| {
        let pieces = members(mesh).into_iter().filter(is_mesh).chain([mesh]);
        let mut links = pieces.flat_map(members).filter(is_exact).peekable();
        if links.peek().is_some() { links.any(|link| changed.contains(&link)) } else { beside.contains(&mesh) }
    };
    Ok(index.all(Keyword::Triangles).filter(is_stale).collect())
}

fn reached(starts: impl Iterator<Item = Id>, next: impl Fn(Id) -> Vec<Id>) -> FxHashSet<Id> {
    let (mut pending, mut found) = (Vec::from_iter(starts), FxHashSet::default());
    while let Some(id) = pending.pop() {
        if found.insert(id) {
            pending.extend(next(id));
        }
    }
    found
}
