//! The product structure: which prototypes there are, which bodies each has, and where each is used.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::{FxHashMap, FxHashSet};

use super::documents::Documents;
use super::fault::{Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::names;
use super::placement::{MappedItem, Placer};
use super::representation::{Representation, Ties};
use super::structure::{Holder, Structure};
use crate::assembly::{Instance, Placement, Prototype, PrototypeId};
use crate::geometry::tolerance;

/// How far the search for the shown shape that repeats a usage goes. Exporters write both in the same order.
const TWINS_TRIED: usize = 256;

/// The use of one product definition in another.
#[derive(Clone, Copy)]
struct Usage {
    id: Id,
    child: PrototypeId,
}

struct Builder<'a> {
    index: &'a Index<'a>,
    ties: &'a Ties,
    placer: Placer<'a>,
    structure: Structure,
    /// By product definition or, for a shape that is no product's, by representation.
    ids: FxHashMap<Id, PrototypeId>,
    usages: FxHashMap<PrototypeId, Vec<Usage>>,
    /// How many of the prototypes have their bodies and instances.
    filled: usize,
}

pub(super) fn read(index: &Index) -> Structure {
    let mut faults = Vec::new();
    let ties = Ties::read(index, |tie| faults.extend(tie.err()));
    let structure = Structure { prototypes: Vec::new(), bodies: BTreeMap::new(), faults };
    let mut builder = Builder {
        index,
        ties: &ties,
        placer: Placer::new(index),
        structure,
        ids: FxHashMap::default(),
        usages: FxHashMap::default(),
        filled: 0,
    };
    let definitions = [Keyword::ProductDefinition, Keyword::ProductDefinitionWithAssociatedDocuments];
    let documents = builder.attempt(|_| Documents::read(index)).unwrap_or_default();
    let definitions = definitions.into_iter().flat_map(|keyword| index.all(keyword));
    // A part may be said to be equivalent to its own file, but no document has a shape.
    for id in definitions.filter(|id| !documents.definitions.contains(id) || ties.shapes.contains_key(id)) {
        builder.prototype(id);
    }
    for id in index.all(Keyword::NextAssemblyUsageOccurrence) {
        builder.attempt(|builder| builder.add_usage(id));
    }
    builder.fill();
    (0..builder.structure.prototypes.len()).for_each(|parent| builder.unwrap_twins(PrototypeId(parent)));
    builder.attempt(|builder| documents.add_files(index, &builder.ids, &mut builder.structure));
    for id in index.all(Keyword::ShapeRepresentation) {
        builder.attempt(|builder| builder.adopt(id));
    }
    builder.structure
}

impl Builder<'_> {
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Option<T> {
        read(self).map_err(|fault| self.structure.faults.push(fault)).ok()
    }

    fn prototype(&mut self, id: Id) -> PrototypeId {
        if let Some(&known) = self.ids.get(&id) {
            return known;
        }
        let name = self.attempt(|builder| names::of_prototype(builder.index, id)).unwrap_or_default();
        let prototype = PrototypeId(self.structure.prototypes.len());
        self.structure.prototypes.push(Prototype { name, entity: id.0, ..Prototype::default() });
        self.ids.insert(id, prototype);
        prototype
    }

    fn add_usage(&mut self, id: Id) -> Parsed<()> {
        let mut record = self.index.record(id)?;
        let ends = [record.part("PRODUCT_DEFINITION_RELATIONSHIP")?.skip(3)?.reference()?, record.reference()?];
        let [parent, child] = ends.map(|end| match self.ids.get(&end) {
            Some(&prototype) => Ok(prototype),
            None => Err(self.index.record(end)?.wrong_type("a product")),
        });
        self.usages.entry(parent?).or_default().push(Usage { id, child: child? });
        Ok(())
    }

    /// Makes a root of a representation whose bodies no product has claimed.
    fn adopt(&mut self, id: Id) -> Parsed<()> {
        let unclaimed = |item: &Id| self.index.keyword(*item).is_body() && !self.structure.bodies.contains_key(item);
        if Representation::read(self.index, id)?.items.iter().any(unclaimed) {
            self.prototype(id);
            self.fill();
        }
        Ok(())
    }

    /// Gives each new prototype its bodies and instances, which may bring further prototypes.
    fn fill(&mut self) {
        while self.filled < self.structure.prototypes.len() {
            let parent = PrototypeId(self.filled);
            let entity = Id(self.structure.prototypes[parent.0].entity);
            let own = self.attempt(|builder| builder.ties.representations(builder.index, entity)).unwrap_or_default();
            let own_set = own.iter().copied().collect();
            let mut shown = Vec::new();
            for &representation in &own {
                self.attempt(|builder| builder.add_items(parent, representation, &own_set, &mut shown));
            }
            self.structure.prototypes[parent.0].instances = self.instances(parent, &own_set, shown);
            self.filled += 1;
        }
    }

    /// Claims a representation's bodies for `parent`, and adds what else it shows to `shown`.
    fn add_items(
        &mut self,
        parent: PrototypeId,
        representation: Id,
        own: &FxHashSet<Id>,
        shown: &mut Vec<Instance>,
    ) -> Parsed<()> {
        let index = self.index;
        let mut show = |builder: &mut Self, entity: Id, source: Id, placement: Placement| {
            let prototype = builder.prototype(builder.ties.owner(source).unwrap_or(source));
            shown.push(Instance { name: String::new(), records: vec![entity.0], prototype, placement });
        };
        for item in Representation::read(index, representation)?.items {
            match index.keyword(item) {
                keyword if keyword.is_body() => {
                    let holder =
                        self.structure.bodies.entry(item).or_insert(Holder { representation, prototypes: Vec::new() });
                    if holder.prototypes.last() != Some(&parent) {
                        holder.prototypes.push(parent);
                    }
                }
                Keyword::MappedItem => {
                    let mapped = MappedItem::read(index, item)?;
                    // A view of the product's own shape, or a symbol, is no instance.
                    if !own.contains(&mapped.source) && index.keyword(mapped.source) == Keyword::ShapeRepresentation {
                        show(self, item, mapped.source, mapped.placement(index, representation)?);
                    }
                }
                Keyword::Absent | Keyword::Damaged => self.structure.faults.extend(index.record(item).err()),
                _ => {}
            }
        }
        for relationship in self.ties.placed.get(&representation).into_iter().flatten() {
            let placement = self.placer.of_relationship(relationship)?;
            match (own.contains(&relationship.first), own.contains(&relationship.second)) {
                (false, _) => show(self, relationship.id, relationship.first, placement),
                (_, false) => show(self, relationship.id, relationship.second, placement.inverse()),
                _ => {}
            }
        }
        Ok(())
    }

    /// A file may state an instance as a usage, as a shown shape, or as both; each counts once.
    fn instances(&mut self, parent: PrototypeId, own: &FxHashSet<Id>, shown: Vec<Instance>) -> Vec<Instance> {
        let mut unmatched: BTreeMap<PrototypeId, VecDeque<Instance>> = BTreeMap::new();
        for instance in shown {
            unmatched.entry(instance.prototype).or_default().push_back(instance);
        }
        let mut instances = Vec::new();
        for Usage { id, child } in self.usages.remove(&parent).unwrap_or_default() {
            let (stated, record) = self.attempt(|builder| builder.placement(id, own)).flatten().unzip();
            let twins = unmatched.entry(child).or_default();
            let is_stated = |twin: &Instance| stated.is_none_or(|it| it.abs_diff_eq(twin.placement, tolerance::LENGTH));
            let twin = twins.remove(twins.iter().take(TWINS_TRIED).position(is_stated).unwrap_or(0));
            let placement = stated.or(twin.as_ref().map(|twin| twin.placement)).unwrap_or(Placement::IDENTITY);
            let mut records = twin.map(|twin| twin.records).unwrap_or_default();
            records.extend([id.0].into_iter().chain(record.map(|record| record.0)));
            let name = self.attempt(|builder| {
                names::first_name(builder.index.record(id)?.part("PRODUCT_DEFINITION_RELATIONSHIP")?)
            });
            instances.push(Instance { name: name.unwrap_or_default(), records, prototype: child, placement });
        }
        instances.extend(unmatched.into_values().flatten());
        instances
    }

    /// A product's shape may do no more than show a bare one, which an assembly then shows in the product's place.
    fn unwrap_twins(&mut self, parent: PrototypeId) {
        let prototypes = &self.structure.prototypes;
        let is_bare = |id: PrototypeId| !self.index.keyword(Id(prototypes[id.0].entity)).is_product_definition();
        let (bare, mut used): (Vec<_>, Vec<_>) =
            prototypes[parent.0].instances.iter().cloned().partition(|it| is_bare(it.prototype));
        let (count, mut shown) = (bare.len(), BTreeMap::<_, VecDeque<_>>::new());
        bare.into_iter().for_each(|instance| shown.entry(instance.prototype).or_default().push_back(instance));
        for usage in
            used.iter_mut().filter(|it| self.index.keyword(Id(it.records[0])) == Keyword::NextAssemblyUsageOccurrence)
        {
            let [inner] = &prototypes[usage.prototype.0].instances[..] else { continue };
            let Some(twin) = shown.get_mut(&inner.prototype).and_then(VecDeque::pop_front) else { continue };
            // With no record but its own, nothing says where it is.
            if usage.records.len() == 1 {
                usage.placement = twin.placement * inner.placement.inverse();
            }
            usage.records.splice(0..0, twin.records);
        }
        if shown.values().map(VecDeque::len).sum::<usize>() < count {
            used.extend(shown.into_values().flatten());
            self.structure.prototypes[parent.0].instances = used;
        }
    }

    /// Where a usage puts its product, and the record that says so.
    fn placement(&mut self, usage: Id, parent: &FxHashSet<Id>) -> Parsed<Option<(Placement, Id)>> {
        if let Some(relationship) = self.ties.placements.get(&usage) {
            let placement = self.placer.of_relationship(relationship)?;
            // The child should come first, but some exporters name the parent first.
            let turned = parent.contains(&relationship.first) && !parent.contains(&relationship.second);
            return Ok(Some((if turned { placement.inverse() } else { placement }, relationship.id)));
        }
        let Some(&[shape]) = self.ties.shapes.get(&usage).map(Vec::as_slice) else { return Ok(None) };
        let mut items = Representation::read(self.index, shape)?.items;
        items.retain(|&item| self.index.keyword(item) == Keyword::MappedItem);
        let [item] = items[..] else { return Ok(None) };
        Ok(Some((MappedItem::read(self.index, item)?.placement(self.index, shape)?, item)))
    }
}
