//! Annotations that are only lines and lettering, and mean nothing to a program.

use rustc_hash::FxHashSet;

use crate::step::fault::{Id, Parsed};
use crate::step::index::Index;
use crate::step::keyword::Keyword;

/// How many of the annotations on the file's annotation planes, or of its callouts, show nothing that `is_read`.
pub(super) fn count(index: &Index, is_read: impl Fn(Id) -> bool) -> usize {
    let on_plane = |id| index.record(id)?.inherited(3)?.part("ANNOTATION_PLANE")?.references();
    let mut drawn: FxHashSet<Id> = index.all(Keyword::AnnotationPlane).flat_map(on_plane).flatten().collect();
    if drawn.is_empty() {
        drawn.extend(index.all(Keyword::Callout));
    }
    let association = |id| -> Parsed<(Id, Vec<Id>)> {
        let mut record = index.record(id)?;
        let meaning = record.part("ITEM_IDENTIFIED_REPRESENTATION_USAGE")?.skip(2)?.reference()?;
        Ok((meaning, record.skip(1)?.selection()?))
    };
    for (_, shown) in index.all(Keyword::CalloutAssociation).flat_map(association).filter(|(id, _)| is_read(*id)) {
        shown.iter().for_each(|callout| _ = drawn.remove(callout));
    }
    drawn.len()
}
