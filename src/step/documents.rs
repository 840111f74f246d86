//! External references: the documents that products name as the home of their shape.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::{Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::products::Structure;
use crate::assembly::PrototypeId;

/// Notes the file of each product that has no shape here. `ids` are by product definition.
pub(super) fn add_external_files(
    index: &Index,
    ids: &FxHashMap<Id, PrototypeId>,
    structure: &mut Structure,
) -> Parsed<()> {
    let locations = locations(index)?;
    let solid: FxHashSet<_> = structure.bodies.values().flat_map(|holder| &holder.prototypes).collect();
    for (product, document) in attachments(index)? {
        let Some(id) = ids.get(&product).filter(|id| !solid.contains(id)) else { continue };
        let prototype = &mut structure.prototypes[id.0];
        let file = index.record(locations.get(&document).copied().unwrap_or(document))?.text().unwrap_or_default();
        let is_file = index.keyword(document) == Keyword::DocumentFile || file.contains('.');
        // A product may also have drawings and notes attached.
        let has_step = prototype.external.as_ref().is_some_and(|file| file.to_ascii_lowercase().contains(".st"));
        if is_file && !file.is_empty() && !has_step && prototype.instances.is_empty() {
            prototype.external = Some(file);
        }
    }
    Ok(())
}

/// For the documents that have one, the record that opens with their file's name.
fn locations(index: &Index) -> Parsed<FxHashMap<Id, Id>> {
    let mut locations = FxHashMap::default();
    for id in index.all(Keyword::AppliedExternalIdentificationAssignment) {
        let mut record = index.record(id)?;
        if !record.text()?.is_empty() {
            locations.extend(record.skip(2)?.references()?.into_iter().map(|document| (document, id)));
        }
    }
    Ok(locations)
}

/// Each product definition with each of its documents.
fn attachments(index: &Index) -> Parsed<Vec<(Id, Id)>> {
    let mut pairs = Vec::new();
    for id in index.all(Keyword::AppliedDocumentReference) {
        let mut record = index.record(id)?;
        let document = record.reference()?;
        pairs.extend(record.skip(1)?.references()?.into_iter().map(|product| (product, document)));
    }
    for id in index.all(Keyword::ProductDefinitionWithAssociatedDocuments) {
        let mut record = index.record(id)?;
        let documents = record.inherited(4)?.part("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")?.references()?;
        pairs.extend(documents.into_iter().map(|document| (id, document)));
    }
    Ok(pairs)
}
