//! External references: the documents that products name as the home of their shape.

use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::{Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::representation::lineage;
use super::structure::Structure;
use crate::assembly::PrototypeId;

#[derive(Default)]
pub(super) struct Documents {
    /// Each product definition with each of its documents.
    attached: Vec<(Id, Id)>,
    /// A data management system keeps a document as a product of its own, which has versions and files but is no part.
    pub definitions: FxHashSet<Id>,
}

impl Documents {
    pub fn read(index: &Index) -> Parsed<Self> {
        // The documents that each product, version or definition stands for.
        let mut stands_for = FxHashMap::<Id, Vec<Id>>::default();
        for id in index.all(Keyword::DocumentProductEquivalence) {
            let mut record = index.record(id)?;
            let document = record.part("DOCUMENT_PRODUCT_ASSOCIATION")?.skip(2)?.reference()?;
            stands_for.entry(record.reference()?).or_default().push(document);
        }
        let (mut documents, mut files_of) = (Self::default(), FxHashMap::<Id, Vec<Id>>::default());
        for id in index.all(Keyword::ProductDefinitionWithAssociatedDocuments) {
            let mut record = index.record(id)?;
            let files = record.inherited(4)?.part("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")?.references()?;
            let selves = lineage(index, id).into_iter().flatten().chain([id]);
            for &document in selves.filter_map(|id| stands_for.get(&id)).flatten() {
                index.spend(size_of_val(&files[..]))?;
                documents.definitions.insert(id);
                files_of.entry(document).or_default().extend(&files);
            }
            documents.attached.extend(files.into_iter().map(|file| (id, file)));
        }
        for id in index.all(Keyword::AppliedDocumentReference) {
            let mut record = index.record(id)?;
            let document = [record.reference()?];
            let files = files_of.get(&document[0]).map_or(&document[..], Vec::as_slice);
            for product in record.skip(1)?.references()? {
                index.spend(size_of_val(files))?;
                documents.attached.extend(files.iter().map(|&file| (product, file)));
            }
        }
        Ok(documents)
    }

    /// Notes the file of each product that has no shape here. `ids` are by product definition.
    pub fn add_files(&self, index: &Index, ids: &FxHashMap<Id, PrototypeId>, structure: &mut Structure) -> Parsed<()> {
        let locations = locations(index)?;
        let solid: FxHashSet<_> = structure.bodies.values().flat_map(|holder| &holder.prototypes).collect();
        for &(product, document) in &self.attached {
            let Some(id) = ids.get(&product).filter(|id| !solid.contains(id)) else { continue };
            let prototype = &mut structure.prototypes[id.0];
            let Some(file) = file_name(index, document, locations.get(&document).copied())? else { continue };
            // A product may also have drawings and notes attached.
            let has_step = prototype.external.as_ref().is_some_and(|file| file.to_ascii_lowercase().contains(".st"));
            if !has_step && prototype.instances.is_empty() {
                prototype.external = Some(file);
            }
        }
        Ok(())
    }
}

/// A file's name is its location, or else the document's identifier or, in AP203, its name.
fn file_name(index: &Index, document: Id, location: Option<Id>) -> Parsed<Option<String>> {
    let mut record = index.record(document)?;
    record.find_part("DOCUMENT");
    let mut names = Vec::from_iter(location.map(|id| index.record(id)?.text()).transpose()?);
    names.extend([record.text(), record.text()].into_iter().flatten());
    names.retain(|name| !name.is_empty());
    let is_file = index.keyword(document) == Keyword::DocumentFile;
    Ok(names.iter().find(|name| name.contains('.')).or(names.first().filter(|_| is_file)).cloned())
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
