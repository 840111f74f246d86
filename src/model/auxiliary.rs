//! Bodies that a file holds but nobody is to make: those that it hides, and the designer's construction surfaces.

use rustc_hash::FxHashSet;

use super::part::Part;
use crate::assembly::Prototype;
use crate::brep::{Annotation, Shape};

/// How many of them a warning names.
const NAMED: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Reason {
    Hidden,
    Construction,
}

/// Takes them out of `parts` and of their prototypes, and says so. Some part always stays.
pub(super) fn set_aside(parts: &mut Vec<Part>, prototypes: &mut [Prototype], warnings: &mut Vec<String>) -> Vec<Part> {
    let reasons = reasons(parts, prototypes);
    for (reason, what) in [(Reason::Hidden, "hidden in the file"), (Reason::Construction, "a construction surface")] {
        let own = parts.iter().zip(&reasons).filter(|(_, own)| **own == Some(reason));
        let names: Vec<_> = own.map(|(part, _)| format!("\"{}\"", part.name())).collect();
        let more = if names.len() > NAMED { format!(" and {} more", names.len() - NAMED) } else { String::new() };
        let names = names[..names.len().min(NAMED)].join(", ");
        warnings.extend(
            (!names.is_empty()).then(|| format!("left out as {what}: {names}{more}; --all-bodies keeps such bodies")),
        );
    }
    let mut kept = 0..;
    let positions: Vec<_> = reasons.iter().map(|reason| reason.is_none().then(|| kept.next()).flatten()).collect();
    for prototype in prototypes {
        let (own, gone): (Vec<_>, Vec<_>) = prototype.parts.iter().partition(|&&part| reasons[part].is_none());
        if let Some(main) = own.into_iter().max_by_key(|&part: &usize| parts[part].face_count()) {
            adopt_annotations(parts, main, &gone);
        }
        prototype.parts = prototype.parts.iter().filter_map(|&part| positions[part]).collect();
    }
    let mut reasons = reasons.iter();
    parts.extract_if(.., |_| reasons.next().is_some_and(Option::is_some)).collect()
}

/// A datum or a tolerance on a construction surface still speaks of the part.
fn adopt_annotations(parts: &mut [Part], main: usize, gone: &[usize]) {
    let loose = gone.iter().flat_map(|&part| &parts[part].body.marks.annotations);
    let loose: Vec<_> = loose.map(|annotation| Annotation { faces: Vec::new(), ..annotation.clone() }).collect();
    let own = &mut parts[main].body.marks.annotations;
    let known: FxHashSet<_> = own.iter().map(|annotation| annotation.entity).collect();
    own.extend(loose.into_iter().filter(|annotation| !known.contains(&annotation.entity)));
}

fn reasons(parts: &[Part], prototypes: &[Prototype]) -> Vec<Option<Reason>> {
    let is_shown = |part: &&Part| !part.body.marks.is_hidden;
    let is_shown_solid = |part: &&Part| is_shown(part) && part.body.solid;
    let (shows_any, shows_solid) = (parts.iter().any(|it| is_shown(&it)), parts.iter().any(|it| is_shown_solid(&it)));
    // The faces of the largest solid that shares a product with each body.
    let mut beside = vec![0; parts.len()];
    for prototype in prototypes {
        let most = prototype.parts.iter().map(|&at| &parts[at]).filter(is_shown_solid).map(Part::face_count).max();
        prototype.parts.iter().for_each(|&at| beside[at] = beside[at].max(most.unwrap_or(0)));
    }
    let reason = |(part, beside): (&Part, usize)| {
        let body = &part.body;
        // A surface with more faces than the solid beside it is more likely a part that was exported badly.
        let is_minor = shows_solid && !body.solid && (part.face_count() == 1 || part.face_count() < beside);
        if body.marks.is_hidden && if body.solid { shows_solid } else { shows_any } {
            Some(Reason::Hidden)
        } else {
            (is_minor && Shape::new(body).edges().any(|sides| sides.len() == 1)).then_some(Reason::Construction)
        }
    };
    parts.iter().zip(beside).map(reason).collect()
}
