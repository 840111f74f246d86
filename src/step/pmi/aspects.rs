//! Which faces and edges each aspect of a shape is made of.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::step::fault::{Depth, Id, Parsed};
use crate::step::index::Index;
use crate::step::keyword::Keyword;
use crate::step::record::Record;
use crate::step::representation::{Representation, subject};

const GROUPS: [&str; 5] = [
    "COMPOSITE_SHAPE_ASPECT",
    "COMPOSITE_GROUP_SHAPE_ASPECT",
    "CONTINUOUS_SHAPE_ASPECT",
    "ALL_AROUND_SHAPE_ASPECT",
    "CENTRE_OF_SYMMETRY",
];

/// A record, and the representation that gives it its units.
#[derive(Clone, Copy)]
pub(super) struct Item {
    pub id: Id,
    pub representation: Option<Id>,
}

#[derive(Default)]
pub(super) struct Aspects {
    /// The faces, edges and other items that each aspect names itself.
    items: FxHashMap<Id, Vec<Item>>,
    /// The aspects that each is made of or derived from.
    members: FxHashMap<Id, Vec<Id>>,
    /// What each group is said to be a member of. If it has nothing else, the exporter meant it the other way round.
    holders: FxHashMap<Id, Vec<Id>>,
}

impl Aspects {
    /// A tie that can't be read goes to `failed`.
    pub fn read(index: &Index, mut failed: impl FnMut(Parsed<()>)) -> Self {
        let mut aspects = Self::default();
        index.all(Keyword::ItemUsage).for_each(|id| failed(aspects.add_usage(index, id)));
        for id in index.all(Keyword::AspectRelationship).chain(index.all(Keyword::TargetRelationship)) {
            failed(aspects.add_relationship(index, id));
        }
        for id in index.all(Keyword::HoleOccurrence) {
            let hole =
                index.record(id).and_then(|mut it| it.inherited(4)?.part("SHAPE_ASPECT_OCCURRENCE")?.reference());
            failed(hole.map(|hole| aspects.members.entry(hole).or_default().push(id)));
        }
        // Reading the product structure has already spoken of any of these that is bad.
        index.all(Keyword::ShapeDefinitionRepresentation).for_each(|id| _ = aspects.add_shape(index, id));
        aspects
    }

    fn add_usage(&mut self, index: &Index, id: Id) -> Parsed<()> {
        let mut record = index.record(id)?;
        let aspect = record.part("ITEM_IDENTIFIED_REPRESENTATION_USAGE")?.skip(2)?.reference()?;
        let representation = record.optional(Record::reference)?;
        self.items
            .entry(aspect)
            .or_default()
            .extend(record.selection()?.into_iter().map(|id| Item { id, representation }));
        Ok(())
    }

    /// Before AP242, an aspect had a shape of its own that listed its faces.
    fn add_shape(&mut self, index: &Index, id: Id) -> Parsed<()> {
        let mut record = index.record(id)?;
        let owner = subject(index, record.part("PROPERTY_DEFINITION_REPRESENTATION")?.reference()?)?;
        if let Some(aspect) = owner.filter(|&owner| !index.keyword(owner).is_product_definition()) {
            let shape = record.reference()?;
            let items = Representation::read(index, shape)?.items.into_iter();
            let items = items.map(|id| Item { id, representation: Some(shape) });
            self.items.entry(aspect).or_default().extend(items);
        }
        Ok(())
    }

    fn add_relationship(&mut self, index: &Index, id: Id) -> Parsed<()> {
        let [relating, related] = ends(&mut index.record(id)?)?;
        // A datum comes second to its features, and a target comes either way round with the face that it lies on.
        let is_turned = index.keyword(related) == Keyword::Datum && index.keyword(relating) != Keyword::Datum
            || index.keyword(id) == Keyword::TargetRelationship && is_target(index, related);
        let (whole, member) = if is_turned { (related, relating) } else { (relating, related) };
        self.members.entry(whole).or_default().push(member);
        let is_group = |record: Record| GROUPS.iter().any(|name| record.is(name));
        if index.record(member).is_ok_and(is_group) {
            self.holders.entry(member).or_default().push(whole);
        }
        Ok(())
    }

    pub fn members(&self, aspect: Id) -> &[Id] {
        self.members.get(&aspect).map_or(&[], Vec::as_slice)
    }

    /// The items of an aspect and of all that it is made of. A dimension stands for what it measures.
    pub fn items(&self, index: &Index, aspect: Id) -> Parsed<Vec<Item>> {
        let (mut pending, mut seen, mut items) = (vec![aspect], FxHashSet::default(), Vec::new());
        while let Some(id) = pending.pop() {
            if seen.insert(id) {
                let (own, members) = (self.items.get(&id), self.members.get(&id));
                let members = members.or(self.holders.get(&id).filter(|_| own.is_none()));
                index.spend(size_of::<Id>() * (own.map_or(0, Vec::len) + members.map_or(0, Vec::len)))?;
                items.extend(own.into_iter().flatten());
                pending.extend(members.into_iter().flatten());
                pending.extend(measured(index, id)?);
            }
        }
        Ok(items)
    }
}

pub(super) fn is_target(index: &Index, id: Id) -> bool {
    index.record(id).is_ok_and(|it| it.is("PLACED_DATUM_TARGET_FEATURE") || it.is("DATUM_TARGET"))
}

fn ends(record: &mut Record) -> Parsed<[Id; 2]> {
    // A distance that is also a datum feature has the attributes of both, and the aspect's end in a flag.
    let is_flag = |mut record: Record| record.skip(3).is_ok_and(|it| it.peek() == Some(b'.'));
    let is_aspect = record.is("DIMENSIONAL_LOCATION_WITH_DATUM_FEATURE") && is_flag(*record);
    Ok([
        record.inherited(if is_aspect { 4 } else { 0 })?.part("SHAPE_ASPECT_RELATIONSHIP")?.skip(2)?.reference()?,
        record.reference()?,
    ])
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
        _ if index.keyword(id) == Keyword::RoundHole => Ok(None),
        _ if index.keyword(id) == Keyword::ProductDefinitionShape => subject(index, id),
        _ => subject(index, index.record(id)?.part("SHAPE_ASPECT")?.skip(2)?.reference()?),
    }
}
