//! Takes records out of a file, and leaves no reference dangling.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::bridge::Bridge;
use super::editor::{Editor, Mentions};
use super::meshes;
use crate::step::fault::{BadStep, Id};
use crate::step::keyword::Keyword;

/// What is to go from a file.
#[derive(Default)]
pub(crate) struct Removal {
    /// Faces and bounds.
    pub records: BTreeSet<u64>,
    pub bridges: Vec<Bridge>,
}

/// The file without what is to go, and without all that served only that.
pub(crate) fn without(text: &[u8], removal: &Removal) -> Result<Vec<u8>, BadStep> {
    let mut editor = Editor::new(text)?;
    let mentions = editor.mentions();
    let mut roots = Vec::from_iter(removal.records.iter().copied().map(Id));
    roots.extend(meshes::of_bodies_with(&editor, &mentions, &roots)?);
    for bridge in &removal.bridges {
        roots.extend(bridge.build(&mut editor)?);
    }
    let mut doomed = unused_without(&editor, &mentions, roots.into_iter());
    // These state volumes and areas that no longer hold, and an importer that checks them would reject the part.
    doomed.extend(editor.ids().filter(|&id| is_validation_property(&editor, id)));
    remove(&mut editor, &mentions, doomed);
    Ok(editor.finish())
}

fn is_validation_property(editor: &Editor, id: Id) -> bool {
    let name = || editor.index.record(id)?.text();
    editor.index.keyword(id) == Keyword::PropertyDefinition
        && name().is_ok_and(|name| name.to_lowercase().replace('_', " ") == "geometric validation property")
}

/// `roots`, and what only they keep in use. Only topology keeps topology in use: an edge that nothing but a
/// colour or an annotation still mentions is part of no body.
fn unused_without(editor: &Editor, mentions: &Mentions, roots: impl Iterator<Item = Id>) -> FxHashSet<Id> {
    let is_topology = |id| editor.index.keyword(id).is_topology();
    let keeps = |by, of| is_topology(by) || !is_topology(of);
    let mut unused: FxHashSet<Id> = roots.collect();
    let (mut pending, mut users) = (Vec::from_iter(unused.iter().copied()), FxHashMap::default());
    while let Some(by) = pending.pop() {
        for (of, _) in editor.original(by).references().filter(|&(of, _)| keeps(by, of)) {
            let all = || mentions.of(of).iter().filter(|mention| keeps(mention.by, of)).count();
            let left: &mut usize = users.entry(of).or_insert_with(all);
            *left = left.saturating_sub(1);
            if *left == 0 && unused.insert(of) {
                pending.push(of);
            }
        }
    }
    unused
}

/// Removes records and strikes them from lists. A record goes with them if one is its attribute, or if they were all
/// the members that it listed.
fn remove(editor: &mut Editor, mentions: &Mentions, mut doomed: FxHashSet<Id>) {
    let (mut pending, mut members) = (Vec::from_iter(doomed.iter().copied()), FxHashMap::default());
    while let Some(id) = pending.pop() {
        editor.remove(id);
        for mention in mentions.of(id) {
            if doomed.contains(&mention.by) {
                continue;
            }
            let all = || editor.original(mention.by).references().filter(|&(_, in_list)| in_list).count();
            let left: &mut usize = members.entry(mention.by).or_insert_with(all);
            *left = left.saturating_sub(1);
            if *left == 0 || !mention.in_list {
                doomed.insert(mention.by);
                pending.push(mention.by);
            }
        }
    }
    for id in members.into_keys() {
        editor.change(id, |draft| draft.replace(|member| Some(member).filter(|member| !doomed.contains(member))));
    }
}
