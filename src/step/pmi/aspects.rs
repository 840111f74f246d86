//! Which faces and edges each aspect of a shape is made of.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::step::fault::{Depth, Id, Parsed};
use crate::step::index::Index;
use crate::step::keyword::Keyword;
use crate::step::record::Record;
use crate::step::representation::{Representation, subject};

#[derive(Default)]
pub(super) struct Aspects {
    /// The faces, edges and other items that each aspect names itself.
    items: FxHashMap<Id, Vec<Id>>,
    /// The aspects that each is made of or derived from.
    members: FxHashMap<Id, Vec<Id>>,
}

impl Aspects {
    /// A tie that can't be read goes to `failed`.
    pub fn read(index: &Index, mut failed: impl FnMut(Parsed<()>)) -> Self {
        let mut aspects = Self::default();
        index.all(Keyword::ItemUsage).for_each(|id| failed(aspects.add_usage(index, id)));
        for id in index.all(Keyword::AspectRelationship).chain(index.all(Keyword::TargetRelationship)) {
            failed(aspects.add_relationship(index, id));
        }
        // Reading the product structure has already spoken of any of these that is bad.
        index.all(Keyword::ShapeDefinitionRepresentation).for_each(|id| _ = aspects.add_shape(index, id));
        aspects
    }

    fn add_usage(&mut self, index: &Index, id: Id) -> Parsed<()> {
        let mut record = index.record(id)?;
        let aspect = record.part("ITEM_IDENTIFIED_REPRESENTATION_USAGE")?.skip(2)?.reference()?;
        self.items.entry(aspect).or_default().extend(record.skip(1)?.selection()?);
        Ok(())
    }

    /// Before AP242, an aspect had a shape of its own that listed its faces.
    fn add_shape(&mut self, index: &Index, id: Id) -> Parsed<()> {
        let mut record = index.record(id)?;
        let owner = subject(index, record.part("PROPERTY_DEFINITION_REPRESENTATION")?.reference()?)?;
        if let Some(aspect) = owner.filter(|&owner| !index.keyword(owner).is_product_definition()) {
            let items = Representation::read(index, record.reference()?)?.items;
            self.items.entry(aspect).or_default().extend(items);
        }
        Ok(())
    }

    fn add_relationship(&mut self, index: &Index, id: Id) -> Parsed<()> {
        let [relating, related] = ends(&mut index.record(id)?)?;
        let is_target =
            |id| index.record(id).is_ok_and(|it| it.is("PLACED_DATUM_TARGET_FEATURE") || it.is("DATUM_TARGET"));
        // A datum comes second to its features, and a target comes either way round with the face that it lies on.
        let is_turned = index.keyword(related) == Keyword::Datum && index.keyword(relating) != Keyword::Datum
            || index.keyword(id) == Keyword::TargetRelationship && is_target(related);
        let (whole, member) = if is_turned { (related, relating) } else { (relating, related) };
        self.members.entry(whole).or_default().push(member);
        Ok(())
    }

    /// The items of an aspect and of all that it is made of. A dimension stands for what it measures.
    pub fn items(&self, index: &Index, aspect: Id) -> Parsed<Vec<Id>> {
        let (mut pending, mut seen, mut items) = (vec![aspect], FxHashSet::default(), Vec::new());
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                let (own, members) = (self.items.get(&id), self.members.get(&id));
                index.spend(size_of::<Id>() * [own, members].into_iter().flatten().map(Vec::len).sum::<usize>())?;
                items.extend(own.into_iter().flatten());
                pending.extend(members.into_iter().flatten());
                pending.extend(measured(index, id)?);
            }
        }
        Ok(items)
    }
}

fn ends(record: &mut Record) -> Parsed<[Id; 2]> {
    Ok([record.part("SHAPE_ASPECT_RELATIONSHIP")?.skip(2)?.reference()?, record.reference()?])
}

/// A size's record, before the aspect that it is the size of.
pub(super) fn size<'a>(index: &Index<'a>, id: Id) -> Parsed<Record<'a>> {
    let mut record = index.record(id)?;
    let is_aspect = record.is("DIMENSIONAL_SIZE_WITH_DATUM_FEATURE");
    record.inherited(if is_aspect { 4 } else { 0 })?.part("DIMENSIONAL_SIZE").copied()
}

/// The aspects that a dimension measures; none for any other record.
fn measured(index: &Index, id: Id) -> Parsed<Vec<Id>> {
    Ok(match index.keyword(id) {
        Keyword::DimensionalSize => vec![size(index, id)?.reference()?],
        Keyword::DimensionalLocation => ends(&mut index.record(id)?)?.to_vec(),
        _ => index.record(id).map(|_| Vec::new())?,
    })
}

/// The product definition that an aspect, a dimension or a whole shape belongs to.
pub(super) fn product(index: &Index, id: Id, depth: Depth) -> Parsed<Option<Id>> {
    match measured(index, id)?.first() {
        Some(&aspect) if aspect != id => product(index, aspect, depth.enter(id)?),
        _ if index.keyword(id) == Keyword::ProductDefinitionShape => subject(index, id),
        _ => subject(index, index.record(id)?.part("SHAPE_ASPECT")?.skip(2)?.reference()?),
    }
}
