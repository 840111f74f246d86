//! Annotations that are only lines and lettering, and mean nothing to a program.

use rustc_hash::FxHashSet;

use crate::step::fault::{Id, Parsed};
use crate::step::index::Index;
use crate::step::keyword::Keyword;

/// How many of the file's callouts, and of the annotations that are in none, show nothing that `is_read`.
pub(super) fn count(index: &Index, is_read: impl Fn(Id) -> bool) -> usize {
    let on_plane = |id| index.record(id)?.inherited(3)?.part("ANNOTATION_PLANE")?.references();
    let contents = |id| index.record(id)?.inherited(1)?.part("DRAUGHTING_CALLOUT")?.references();
    let is_text = |id: &Id| index.record(*id).is_ok_and(|record| record.is("ANNOTATION_TEXT_OCCURRENCE"));
    let mut drawn: FxHashSet<Id> = index.all(Keyword::AnnotationPlane).flat_map(on_plane).flatten().collect();
    drawn.extend(index.all(Keyword::Drawn).chain(index.all(Keyword::StyledItem).filter(is_text)));

    let association = |id| -> Parsed<(Id, Vec<Id>)> {
        let mut record = index.record(id)?;
        let meaning = record.part("ITEM_IDENTIFIED_REPRESENTATION_USAGE")?.skip(2)?.reference()?;
        Ok((meaning, record.skip(1)?.selection()?))
    };
    let meant = index.all(Keyword::CalloutAssociation).flat_map(association).filter(|(id, _)| is_read(*id));
    let meant: FxHashSet<Id> = meant.flat_map(|(_, shown)| shown).collect();
    for callout in index.all(Keyword::Callout) {
        let contents = contents(callout).unwrap_or_default();
        contents.iter().chain([&callout]).for_each(|id| _ = drawn.remove(id));
        drawn.extend((!contents.iter().any(|id| meant.contains(id))).then_some(callout));
    }
    drawn.difference(&meant).count()
}
