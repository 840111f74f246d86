//! What changed between two revisions, with no history to go by.
//!
//! The parts are laid on each other (`guess`, `align`), and geometry alone says what became of each face (`fates`).
//! The catalog's features then only give the changes their names (`features`, `faces`).

mod align;
mod compare;
mod faces;
mod fates;
mod features;
mod guess;
mod parts;
mod pmi;
mod print;
mod revision;

use rayon::prelude::*;

use self::parts::Forebear;
use self::revision::Revision;
use super::survey::drawn_in;
use crate::brep::FaceIx;
use crate::catalog::Catalog;
use crate::model::{Model, Part};
use crate::report::{OldPart, PartDiff, Report, Status};

impl Catalog {
    /// What changed from `old` to `new`, in the terms of this catalog. Placement, unit, the order of faces and how
    /// they are split or written are no change.
    ///
    /// The report is of `new`: it has that model's parts in their order, and then those that were removed.
    ///
    /// ```
    /// use featcat::{Catalog, ChangeKind, Model};
    ///
    /// let (old, new) = (Model::open("tests/parts/hole-plate.step")?, Model::open("tests/parts/revisions/plate-b.step.gz")?);
    /// let report = Catalog::builtin().diff(&old, &new);
    /// let moved = report.parts[0].changes.iter().find(|change| change.kind == ChangeKind::Moved).unwrap();
    /// assert_eq!(moved.distance, Some(2.5));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn diff(&self, old: &Model, new: &Model) -> Report<PartDiff> {
        let (before, after) = rayon::join(|| revisions(old, self), || revisions(new, self));
        let (forebears, gone) = parts::pair(&before, &after);
        let mut parts = Vec::new();
        for (part, forebear) in new.parts().iter().zip(forebears) {
            let Some(Forebear { at, quantity, comparison }) = forebear else {
                parts.push(blank(part, Status::Added, None));
                continue;
            };
            let unrelated = blank(part, Status::Unrelated, Some(OldPart { quantity, ..as_it_was(old, at) }));
            parts.push(if let Some(comparison) = comparison { comparison.into_report(unrelated) } else { unrelated });
        }
        for at in gone {
            let removed = blank(&old.parts()[at], Status::Removed, Some(as_it_was(old, at)));
            parts.push(PartDiff { quantity: 0, face_count: 0, ..removed });
        }
        let earlier = warnings(old, &before).map(|warning| format!("in {}, {warning}", old.name()));
        Report::new(new.name().to_owned(), drawn_in(new), parts, warnings(new, &after).chain(earlier).collect())
    }
}

fn revisions<'a>(model: &'a Model, catalog: &Catalog) -> Vec<Revision<'a>> {
    model.parts().par_iter().map(|part| Revision::new(part, catalog)).collect()
}

fn warnings(model: &Model, revisions: &[Revision]) -> impl Iterator<Item = String> {
    let named = |revision: &Revision, warning: &String| match revisions {
        [_] => warning.clone(),
        _ => format!("{}: {warning}", revision.part.name()),
    };
    let own = revisions.iter().flat_map(|revision| revision.warnings.iter().map(|warning| named(revision, warning)));
    model.warnings().iter().cloned().chain(own.collect::<Vec<_>>())
}

fn as_it_was(model: &Model, at: usize) -> OldPart {
    let part = &model.parts()[at];
    OldPart {
        file: model.name().to_owned(),
        name: part.name().to_owned(),
        quantity: part.quantity(),
        face_count: part.face_count(),
        first_face: part.face_id(FaceIx(0)),
    }
}

/// A part with no changes to list.
fn blank(part: &Part, status: Status, old: Option<OldPart>) -> PartDiff {
    PartDiff {
        name: part.name().to_owned(),
        quantity: part.quantity(),
        face_count: part.face_count(),
        status,
        old,
        mirrored: false,
        placement: None,
        changes: Vec::new(),
        face_changes: Vec::new(),
        stock_change: None,
        pmi_changes: Vec::new(),
        same_faces: Vec::new(),
        same_entities: Vec::new(),
    }
}
