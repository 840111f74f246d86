//! The transformations that put one representation into another.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::{Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::representation::{Relationship, Representation};
use super::shapes::Shapes;
use crate::assembly::Placement;

pub(super) struct Placer<'a> {
    index: &'a Index<'a>,
    /// The items of the representations so far: an assembly's are asked for by each of its instances.
    items: FxHashMap<Id, FxHashSet<Id>>,
}

impl<'a> Placer<'a> {
    pub fn new(index: &'a Index<'a>) -> Self {
        Self { index, items: FxHashMap::default() }
    }

    /// What takes the relationship's first representation into its second.
    pub fn of_relationship(&mut self, relationship: &Relationship) -> Parsed<Placement> {
        let (index, &Relationship { first, second, .. }) = (self.index, relationship);
        let Some(transformation) = relationship.transformation else { return Ok(Placement::IDENTITY) };
        let mut record = index.record(transformation)?;
        if record.keyword != Keyword::ItemDefinedTransformation {
            return of_item(index, transformation, second);
        }
        let (a, b) = (record.part("ITEM_DEFINED_TRANSFORMATION")?.skip(2)?.reference()?, record.reference()?);
        // The frames should come in the order of their representations; where they don't, those say whose each is.
        let mut fit = |a, b| u8::from(self.holds(first, a)) + u8::from(self.holds(second, b));
        let (from, to) = if fit(b, a) > fit(a, b) { (b, a) } else { (a, b) };
        Ok(of_item(index, to, second)? * of_item(index, from, first)?.inverse())
    }

    fn holds(&mut self, representation: Id, item: Id) -> bool {
        let read = || Representation::read(self.index, representation).into_iter().flat_map(|it| it.items).collect();
        self.items.entry(representation).or_insert_with(read).contains(&item)
    }
}

/// A mapped item: a representation, shown inside another.
pub(super) struct MappedItem {
    pub map: Id,
    pub source: Id,
    origin: Id,
    target: Id,
}

impl MappedItem {
    pub fn read(index: &Index, id: Id) -> Parsed<Self> {
        let mut record = index.item(id, Keyword::MappedItem, "a mapped item")?;
        let (map, target) = (record.part("MAPPED_ITEM")?.reference()?, record.reference()?);
        let mut record = index.record(map)?;
        let (origin, source) = (record.part("REPRESENTATION_MAP")?.reference()?, record.reference()?);
        Ok(Self { map, source, origin, target })
    }

    pub fn placement(&self, index: &Index, parent: Id) -> Parsed<Placement> {
        Ok(of_item(index, self.target, parent)? * of_item(index, self.origin, self.source)?.inverse())
    }
}

/// A frame or a transformation operator, in the units of the representation that it belongs to.
fn of_item(index: &Index, id: Id, representation: Id) -> Parsed<Placement> {
    Shapes::new(index, Representation::units(index, representation)?).transformation(id)
}
