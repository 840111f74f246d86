//! Shape representations, and the records that tie them to each other and to products.

use rustc_hash::{FxHashMap, FxHashSet};

use super::context;
use super::fault::{Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::record::Record;
use super::units::Units;

pub(super) struct Representation {
    pub name: String,
    pub items: Vec<Id>,
}

impl Representation {
    pub fn read(index: &Index, id: Id) -> Parsed<Self> {
        let mut record = index.record(id)?;
        Ok(Self { name: record.part("REPRESENTATION")?.text()?, items: record.references()? })
    }

    pub fn units(index: &Index, id: Id) -> Parsed<Units> {
        index.remembered_units(id, || {
            let context = index.record(id)?.part("REPRESENTATION")?.skip(2)?.optional(Record::reference)?;
            context.map_or(Ok(Units::default()), |context| {
                index.remembered_units(context, || context::units(index, context))
            })
        })
    }
}

/// Says that two representations are of one shape or, with a transformation, that one lies in the other.
#[derive(Clone, Copy)]
pub(super) struct Relationship {
    pub id: Id,
    pub first: Id,
    pub second: Id,
    pub transformation: Option<Id>,
}

impl Relationship {
    pub fn read(index: &Index, id: Id) -> Parsed<Self> {
        let mut record = index.record(id)?;
        let (first, second) = (record.part("REPRESENTATION_RELATIONSHIP")?.skip(2)?.reference()?, record.reference()?);
        let transformation = match record.keyword {
            Keyword::RepresentationRelationshipWithTransformation => {
                record.part("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION")?.optional(Record::reference)?
            }
            _ => None,
        };
        Ok(Self { id, first, second, transformation })
    }
}

/// Which representations belong to what. Most of these records point from the shape to its owner, so they are
/// gathered once and turned round.
#[derive(Default)]
pub(super) struct Ties {
    /// The representations of each product definition, and of each use of one.
    pub shapes: FxHashMap<Id, Vec<Id>>,
    /// The representations of aspects of each product definition, in which some exporters put its bodies.
    aspects: FxHashMap<Id, Vec<Id>>,
    /// The first product definition that each representation is the shape of.
    owners: FxHashMap<Id, Id>,
    /// Likewise for the representations that are only linked to one of those.
    linked_owners: FxHashMap<Id, Id>,
    /// The relationship that places each use of a product.
    pub placements: FxHashMap<Id, Relationship>,
    /// The representations that are of the same shape as each.
    alike: FxHashMap<Id, Vec<Id>>,
    /// What is placed in each representation with no use of a product to say so.
    pub placed: FxHashMap<Id, Vec<Relationship>>,
}

impl Ties {
    /// A tie that can't be read goes to `failed`: the bodies may be sound without it.
    pub fn read(index: &Index, mut failed: impl FnMut(Parsed<()>)) -> Self {
        let mut ties = Self::default();
        for id in index.all(Keyword::ShapeDefinitionRepresentation) {
            failed(ties.add_shape(index, id));
        }
        for id in index.all(Keyword::ContextDependentShapeRepresentation) {
            failed(ties.add_placement(index, id));
        }
        let of_uses: FxHashSet<Id> = ties.placements.values().map(|relationship| relationship.id).collect();
        let kinds = [Keyword::ShapeRepresentationRelationship, Keyword::RepresentationRelationshipWithTransformation];
        let mut relationships = Vec::new();
        for id in kinds.into_iter().flat_map(|kind| index.all(kind)).filter(|id| !of_uses.contains(id)) {
            failed(Relationship::read(index, id).map(|relationship| relationships.push(relationship)));
        }
        let (links, placings): (Vec<_>, _) = relationships.into_iter().partition(|it| it.transformation.is_none());
        ties.link(&links);
        for placing in placings {
            let is_turned = ties.owner(placing.first).is_some() && ties.owner(placing.second).is_none();
            ties.placed.entry(if is_turned { placing.first } else { placing.second }).or_default().push(placing);
        }
        ties
    }

    /// The product definition whose shape a representation is, or is linked to.
    pub fn owner(&self, representation: Id) -> Option<Id> {
        self.owners.get(&representation).or(self.linked_owners.get(&representation)).copied()
    }

    fn add_shape(&mut self, index: &Index, id: Id) -> Parsed<()> {
        let mut record = index.record(id)?;
        let property = record.part("PROPERTY_DEFINITION_REPRESENTATION")?.optional(Record::reference)?;
        let (Some(property), Some(shape)) = (property, record.optional(Record::reference)?) else { return Ok(()) };
        let Some(subject) = subject(index, property)? else { return Ok(()) };
        if index.keyword(subject) == Keyword::ShapeAspect {
            let whole = index.record(subject)?.part("SHAPE_ASPECT")?.skip(2)?.reference()?;
            if let Some(product) = self::subject(index, whole)? {
                self.aspects.entry(product).or_default().push(shape);
            }
            return Ok(());
        }
        if index.keyword(subject).is_product_definition() {
            self.owners.entry(shape).or_insert(subject);
        }
        self.shapes.entry(subject).or_default().push(shape);
        Ok(())
    }

    fn add_placement(&mut self, index: &Index, id: Id) -> Parsed<()> {
        let mut record = index.record(id)?;
        let relationship = Relationship::read(index, record.reference()?)?;
        self.placements.extend(subject(index, record.reference()?)?.map(|usage| (usage, relationship)));
        Ok(())
    }

    fn link(&mut self, links: &[Relationship]) {
        for &Relationship { first, second, .. } in links {
            self.alike.entry(first).or_default().push(second);
            self.alike.entry(second).or_default().push(first);
        }
        let mut pending = Vec::from_iter(self.owners.iter().map(|(&shape, &owner)| (shape, owner)));
        pending.sort_unstable_by_key(|&(_, owner)| std::cmp::Reverse(owner));
        while let Some((shape, owner)) = pending.pop() {
            for &other in self.alike.get(&shape).into_iter().flatten() {
                if self.owner(other).is_none() {
                    self.linked_owners.insert(other, owner);
                    pending.push((other, owner));
                }
            }
        }
    }

    /// Every representation of a product definition's own shape, or all that are alike to a representation.
    pub fn representations(&self, index: &Index, of: Id) -> Parsed<Vec<Id>> {
        let is_product = index.keyword(of).is_product_definition();
        let mut found = if is_product { self.shapes.get(&of).cloned().unwrap_or_default() } else { vec![of] };
        let unowned = |id: &&Id| !self.owners.contains_key(id);
        found.extend(self.aspects.get(&of).into_iter().flatten().filter(unowned));
        let mut seen = FxHashSet::default();
        found.retain(|&id| seen.insert(id));
        let mut next = 0;
        while let Some(id) = found.get(next) {
            let alike = self.alike.get(id).map_or(&[][..], Vec::as_slice);
            index.spend(alike.len())?;
            found.extend(alike.iter().filter(unowned).filter(|&&id| seen.insert(id)));
            next += 1;
        }
        Ok(found)
    }
}

/// What a property definition, such as a product's shape, is a property of.
pub(super) fn subject(index: &Index, property: Id) -> Parsed<Option<Id>> {
    let mut record = index.record(property)?;
    match record.keyword {
        Keyword::PropertyDefinition | Keyword::ProductDefinitionShape => {
            record.part("PROPERTY_DEFINITION")?.skip(2)?.optional(Record::reference)
        }
        _ => Ok(None),
    }
}

/// The version of a product that a definition defines, and that product.
pub(super) fn lineage(index: &Index, definition: Id) -> Parsed<[Id; 2]> {
    let formation = index.record(definition)?.part("PRODUCT_DEFINITION")?.skip(2)?.reference()?;
    Ok([formation, index.record(formation)?.part("PRODUCT_DEFINITION_FORMATION")?.skip(2)?.reference()?])
}
