//! Gives each body the annotations that are on it.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::aspects::{self, Aspects};
use super::dimensions::{Dimension, Dimensions};
use super::places::{Places, by_body};
use super::{drawn, tolerances, unread};
use crate::assembly::Prototype;
use crate::brep::{Annotation, Body, Characteristic};
use crate::step::fault::{Depth, Fault, Id, Parsed};
use crate::step::index::Index;
use crate::step::keyword::Keyword;

const SEMANTIC: [Keyword; 5] = [
    Keyword::DimensionalSize,
    Keyword::DimensionalLocation,
    Keyword::RoundHole,
    Keyword::GeometricTolerance,
    Keyword::Datum,
];

#[derive(Default)]
struct Reading {
    /// For each body.
    annotations: Vec<Vec<Annotation>>,
    /// How many are on none.
    loose: usize,
    faults: Vec<Fault>,
    /// The records that are read, or that another warning speaks of.
    told: FxHashSet<Id>,
}

/// Annotates `bodies`, which are the `parts` of `prototypes`, and returns warnings of what that leaves out.
pub(crate) fn annotate(index: &Index, prototypes: &[Prototype], bodies: &mut [&mut Body]) -> Vec<String> {
    let is_annotated = SEMANTIC.iter().any(|&kind| index.all(kind).next().is_some());
    let Reading { annotations, loose, faults, told } =
        if is_annotated { read(index, &Places::new(index, prototypes, bodies)) } else { Reading::default() };
    bodies.iter_mut().zip(annotations).for_each(|(body, annotations)| body.marks.annotate(annotations));
    let mut warnings = Vec::new();
    if let Some(fault) = faults.first() {
        let more = if faults.len() > 1 { format!(" (and {} more)", faults.len() - 1) } else { String::new() };
        warnings.push(format!("tolerances may be missing, so check the drawing: {fault}{more}"));
    }
    if loose > 0 {
        warnings.push(format!("{} on no part, and left out; check the drawing", counted(loose)));
    }
    let drawn = drawn::count(index, |id| told.contains(&id));
    if drawn > 0 {
        warnings.push(format!("{} only drawn, and can't be read; look at the model or its drawing", counted(drawn)));
    }
    warnings.extend(unread::listed(index).map(|kinds| format!("not read, so check the drawing: {kinds}")));
    warnings
}

fn counted(count: usize) -> String {
    if count == 1 { "1 annotation is".to_owned() } else { format!("{count} annotations are") }
}

fn read(index: &Index, places: &Places) -> Reading {
    let mut faults = Vec::new();
    let aspects = Aspects::read(index, |tie| faults.extend(tie.err()));
    let dimensions = Dimensions::read(index, |tie| faults.extend(tie.err()));
    let round = tolerances::with_round_zones(index);
    let (mut annotations, mut loose, mut told) = (vec![Vec::new(); places.body_count()], 0, FxHashSet::default());
    let mut add = |id: Id| -> Parsed<()> {
        told.insert(id);
        let (stated, aspect) = match index.keyword(id) {
            Keyword::GeometricTolerance => {
                let (tolerance, aspect) = tolerances::tolerance(index, id, round.contains(&id))?;
                (vec![Dimension::from(tolerance)], aspect)
            }
            Keyword::Datum => (vec![tolerances::datum(index, id)?.into()], id),
            Keyword::RoundHole => (dimensions.of_hole(index, id)?, id),
            _ => (Vec::from_iter(dimensions.dimension(index, id)?), id),
        };
        if stated.is_empty() {
            told.remove(&id);
        }
        // A datum is drawn at its features and its targets, and a hole where it occurs.
        let is_whole = matches!(index.keyword(id), Keyword::Datum | Keyword::RoundHole);
        let members = if is_whole { aspects.members(id) } else { &[] };
        told.extend(members);
        let product = aspects::product(index, members.first().map_or(aspect, |&first| first), Depth::default());
        let main = product.as_ref().ok().and_then(|product| places.main_bodies.get(product.as_ref()?)).copied();
        for dimension in stated {
            let mut on = places.of(&aspects.items(index, aspect)?, &dimension.annotation, main)?;
            for (&target, main) in members.iter().filter(|&&it| aspects::is_target(index, it)).zip(main.iter().cycle())
            {
                let items = aspects.items(index, target)?;
                if places.of(&items, &dimension.annotation, Some(*main))?.iter().all(|(body, _)| body != main) {
                    on.extend(places.under(&items, *main));
                }
            }
            let mut on = by_body(on);
            if on.is_empty() {
                product.clone()?;
                on.extend(main.map(|body| (body, Vec::new())));
            }
            loose += usize::from(on.is_empty());
            for (body, faces) in on {
                let annotation = dimension.on(|| places.are_holes(body, &faces));
                annotations[body].push(Annotation { entity: id.0, faces, ..annotation });
            }
        }
        Ok(())
    };
    faults.extend(SEMANTIC.into_iter().flat_map(|kind| index.all(kind)).filter_map(|id| add(id).err()));
    annotations.iter_mut().for_each(merge_datums);
    Reading { annotations, loose, faults, told }
}

/// Some exporters write a datum anew for each tolerance that refers to it.
fn merge_datums(annotations: &mut Vec<Annotation>) {
    let mut datums = annotations.split_off(annotations.partition_point(|it| it.kind != Characteristic::Datum));
    datums.sort_by(|a, b| a.name.cmp(&b.name));
    for namesakes in datums.chunk_by(|a, b| a.name == b.name) {
        let faces = BTreeSet::from_iter(namesakes.iter().flat_map(|it| it.faces.iter().copied()));
        annotations.push(Annotation { faces: faces.into_iter().collect(), ..namesakes[0].clone() });
    }
}
