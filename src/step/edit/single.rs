//! Gives an occurrence prototypes of its own, by copying their records.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::editor::{Editor, Mentions};
use crate::assembly::{Assembly, Instance, Prototype};
use crate::step::fault::{BadStep, Id, Parsed};
use crate::step::keyword::Keyword;
use crate::step::placement::MappedItem;
use crate::step::representation::{Relationship, Ties, lineage};

/// The number of each copy, by that of its original.
type Copies = FxHashMap<Id, Id>;

/// The file with a copy of the prototype of each instance in `chain`, under the name given with it.
///
/// Each instance lies in the prototype of the one before. The first is pointed at its copy, and each further one is
/// pointed at its own within the copy above it.
pub(crate) fn singled(text: &[u8], assembly: &Assembly, chain: &[(&Instance, String)]) -> Result<Vec<u8>, BadStep> {
    let editor = Editor::new(text)?;
    let ties = Ties::read(&editor.index, drop);
    let mut copier = Copier { mentions: editor.mentions(), editor, ties };
    let mut above = Copies::default();
    for (instance, name) in chain {
        let copies = copier.copy(assembly, instance, name)?;
        for id in instance.records.iter().map(|&record| Id(record)) {
            let id = above.get(&id).copied().unwrap_or(id);
            copier.editor.change(id, |draft| draft.replace(|old| [copies.get(&old).copied().unwrap_or(old)]));
        }
        above = copies;
    }
    Ok(copier.editor.finish())
}

struct Copier<'a> {
    editor: Editor<'a>,
    mentions: Mentions,
    ties: Ties,
}

impl Copier<'_> {
    fn keyword(&self, id: Id) -> Keyword {
        self.editor.index.keyword(id)
    }

    /// Copies the prototype that `instance` uses. The prototypes below it stay shared.
    fn copy(&mut self, assembly: &Assembly, instance: &Instance, name: &str) -> Parsed<Copies> {
        let prototype = &assembly[instance.prototype];
        let entity = Id(prototype.entity);
        let (mut own, named) = self.core(prototype)?;
        let geometry = self.shapes_below(&own);
        own.extend(geometry.iter().filter(|&&id| self.keyword(id).is_topology() || self.keyword(id).is_body()));
        let instances = assembly.prototypes().flat_map(|(_, parent)| &parent.instances);
        let uses = instances.filter(|other| other.prototype == instance.prototype).flat_map(|other| &other.records);
        let lists = self.add_descriptions(&mut own, &uses.map(|&record| Id(record)).collect());
        own.extend(geometry);
        for id in
            instance.records.iter().map(|&record| Id(record)).filter(|&id| self.keyword(id) == Keyword::MappedItem)
        {
            own.insert(MappedItem::read(&self.editor.index, id)?.map);
        }

        let copies = own.iter().map(|&id| Ok((id, self.editor.reserve()?))).collect::<Parsed<Copies>>()?;
        for id in own {
            let mut draft = self.editor.original(id);
            draft.replace(|old| [copies.get(&old).copied().unwrap_or(old)]);
            if id == named {
                // A product has an identifier and a name; a representation only a name.
                (0..=usize::from(named != entity)).for_each(|position| draft.set_text(position, name));
            }
            self.editor.put(copies[&id], draft);
        }
        for id in lists.into_iter().filter(|id| !copies.contains_key(id)) {
            let direct: Vec<_> = self.editor.original(id).references().filter(|(_, in_list)| !in_list).collect();
            let copy_of = |old| copies.get(&old).copied().filter(|_| !direct.contains(&(old, false)));
            self.editor.change(id, |draft| draft.replace(|old| std::iter::once(old).chain(copy_of(old))));
        }
        Ok(copies)
    }

    /// The prototype's product, representations and uses of others; and the record that bears its name.
    fn core(&self, prototype: &Prototype) -> Parsed<(BTreeSet<Id>, Id)> {
        let (index, entity) = (&self.editor.index, Id(prototype.entity));
        let mut own = BTreeSet::from_iter(self.ties.representations(index, entity)?);
        own.extend(prototype.instances.iter().flat_map(|instance| &instance.records).map(|&record| Id(record)));
        if !index.keyword(entity).is_product_definition() {
            return Ok((own, entity));
        }
        let [formation, product] = lineage(index, entity)?;
        own.extend([entity, formation, product]);
        Ok((own, product))
    }

    /// The bodies and other shapes in the representations among `own`, down to their points. Frames that are items
    /// themselves stay shared, since the transformations of instances name them.
    fn shapes_below(&self, own: &BTreeSet<Id>) -> FxHashSet<Id> {
        let representations = own.iter().filter(|&&id| self.is_representation(id));
        let items = representations.flat_map(|&id| Vec::from_iter(self.editor.original(id).references()));
        let is_shape = |id| self.keyword(id).is_body() || self.keyword(id) == Keyword::GeometricSet;
        let (mut pending, frames): (Vec<Id>, Vec<Id>) = items.map(|(id, _)| id).partition(|&id| is_shape(id));
        let shared = FxHashSet::from_iter(frames);
        let mut found = FxHashSet::from_iter(pending.iter().copied());
        while let Some(id) = pending.pop() {
            let is_new = |id: &Id| self.keyword(*id) != Keyword::Absent && !shared.contains(id) && found.insert(*id);
            pending.extend(self.editor.original(id).references().map(|(id, _)| id).filter(is_new));
        }
        found
    }

    fn is_representation(&self, id: Id) -> bool {
        self.keyword(id) == Keyword::ShapeRepresentation
    }

    /// Adds to `own` the records that say something of it, such as colours and properties, but none of `uses`.
    /// Returns the records that only list it among others, such as layers and categories.
    fn add_descriptions(&self, own: &mut BTreeSet<Id>, uses: &FxHashSet<Id>) -> BTreeSet<Id> {
        let (mut pending, mut lists) = (Vec::from_iter(own.iter().copied()), BTreeSet::new());
        while let Some(id) = pending.pop() {
            for mention in self.mentions.of(id) {
                if own.contains(&mention.by) || uses.contains(&mention.by) || !self.describes(mention.by, id, own) {
                    continue;
                }
                if !mention.in_list {
                    own.insert(mention.by);
                    pending.push(mention.by);
                } else if self.keyword(mention.by) != Keyword::ContextDependentOverRidingStyledItem {
                    lists.insert(mention.by);
                }
            }
        }
        lists
    }

    /// Whether `record` mentions `subject` to describe it, rather than to make it part of something else.
    fn describes(&self, record: Id, subject: Id, own: &BTreeSet<Id>) -> bool {
        match self.keyword(record) {
            Keyword::ShapeDefinitionRepresentation => {
                self.editor.original(record).references().next().is_some_and(|(of, _)| of == subject)
            }
            Keyword::ShapeRepresentationRelationship => Relationship::read(&self.editor.index, record)
                .is_ok_and(|it| own.contains(&it.first) && own.contains(&it.second)),
            Keyword::RepresentationMap | Keyword::ShapeRepresentation | Keyword::NextAssemblyUsageOccurrence => false,
            keyword => !keyword.is_topology() && !keyword.is_body() && !keyword.is_product_definition(),
        }
    }
}
