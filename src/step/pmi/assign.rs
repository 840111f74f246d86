//! Gives each body the annotations that are on it.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::aspects::{self, Aspects};
use super::dimensions::Dimensions;
use super::{drawn, tolerances};
use crate::assembly::Prototype;
use crate::brep::{Annotation, Body, Characteristic, FaceIx};
use crate::geometry::Surface;
use crate::step::fault::{Depth, Fault, Id, Parsed};
use crate::step::index::Index;
use crate::step::keyword::Keyword;
use crate::step::record::Record;

const SEMANTIC: [Keyword; 4] =
    [Keyword::DimensionalSize, Keyword::DimensionalLocation, Keyword::GeometricTolerance, Keyword::Datum];

/// Annotates `bodies`, which are the `parts` of `prototypes`, and returns warnings of what that leaves out.
pub(crate) fn annotate(index: &Index, prototypes: &[Prototype], bodies: &mut [&mut Body]) -> Vec<String> {
    let mut warnings = Vec::new();
    let is_annotated = SEMANTIC.iter().any(|&kind| index.all(kind).next().is_some());
    if is_annotated {
        let mut faults = Vec::new();
        let (found, loose) = read(index, &Places::new(prototypes, bodies), &mut faults);
        bodies.iter_mut().zip(found).for_each(|(body, annotations)| body.marks.annotate(annotations));
        if let Some(fault) = faults.first() {
            let more = if faults.len() > 1 { format!(" (and {} more)", faults.len() - 1) } else { String::new() };
            warnings.push(format!("tolerances may be missing, so check the drawing: {fault}{more}"));
        }
        if loose > 0 {
            warnings.push(format!("{} on no part, and left out; check the drawing", counted(loose)));
        }
    }
    let is_datum = |record: Record| {
        ["DATUM_FEATURE", "DATUM_TARGET", "PLACED_DATUM_TARGET_FEATURE"].iter().any(|name| record.is(name))
    };
    let is_read = |id| is_annotated && (SEMANTIC.contains(&index.keyword(id)) || index.record(id).is_ok_and(is_datum));
    let drawn = drawn::count(index, is_read);
    if drawn > 0 {
        warnings.push(format!("{} only drawn, and can't be read; look at the model or its drawing", counted(drawn)));
    }
    warnings
}

fn counted(count: usize) -> String {
    if count == 1 { "1 annotation is".to_owned() } else { format!("{count} annotations are") }
}

/// The annotations of each body, and how many are on none.
fn read(index: &Index, places: &Places, faults: &mut Vec<Fault>) -> (Vec<Vec<Annotation>>, usize) {
    let aspects = Aspects::read(index, |tie| faults.extend(tie.err()));
    let dimensions = Dimensions::read(index, |tie| faults.extend(tie.err()));
    let round = tolerances::with_round_zones(index);
    let (mut found, mut loose) = (vec![Vec::new(); places.bodies.len()], 0);
    let mut add = |id: Id| -> Parsed<()> {
        let (annotation, aspect) = match index.keyword(id) {
            Keyword::GeometricTolerance => tolerances::tolerance(index, id, round.contains(&id))?,
            Keyword::Datum => (tolerances::datum(index, id)?, id),
            _ => match dimensions.dimension(index, id)? {
                Some(dimension) => (dimension, id),
                None => return Ok(()),
            },
        };
        let mut on = places.faces(&aspects.items(index, aspect)?, annotation.kind);
        if on.is_empty() {
            let product = aspects::product(index, aspect, Depth::default())?;
            on.extend(product.and_then(|product| places.main_bodies.get(&product)).map(|&body| (body, Vec::new())));
        }
        loose += usize::from(on.is_empty());
        on.into_iter()
            .for_each(|(body, faces)| found[body].push(Annotation { entity: id.0, faces, ..annotation.clone() }));
        Ok(())
    };
    faults.extend(SEMANTIC.into_iter().flat_map(|kind| index.all(kind)).filter_map(|id| add(id).err()));
    found.iter_mut().for_each(merge_datums);
    (found, loose)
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

/// Where the records that aspects name are among the bodies.
struct Places<'a> {
    bodies: &'a [&'a mut Body],
    /// The face that each face's record is, and those that each edge's lies between.
    faces: FxHashMap<Id, Vec<(usize, FaceIx)>>,
    /// Of each product definition, the body that has the most faces.
    main_bodies: FxHashMap<Id, usize>,
}

impl<'a> Places<'a> {
    fn new(prototypes: &[Prototype], bodies: &'a [&'a mut Body]) -> Self {
        let mut faces = FxHashMap::<_, Vec<_>>::default();
        for (at, body) in bodies.iter().enumerate() {
            for (face, position) in body.faces.iter().zip(0..) {
                let coedges = face.loops.iter().flat_map(|bound| &bound.coedges);
                for entity in coedges.map(|it| body.edges[it.edge.0 as usize].entity).chain([face.entity]) {
                    faces.entry(Id(entity)).or_default().push((at, FaceIx(position)));
                }
            }
        }
        let main = |it: &Prototype| Some((Id(it.entity), *it.parts.iter().max_by_key(|&&at| bodies[at].faces.len())?));
        Self { bodies, faces, main_bodies: prototypes.iter().filter_map(main).collect() }
    }

    /// The faces of `items`, by body.
    fn faces(&self, items: &[Id], kind: Characteristic) -> BTreeMap<usize, Vec<FaceIx>> {
        let is_round = matches!(kind, Characteristic::Diameter | Characteristic::Radius);
        let mut found = BTreeMap::<_, Vec<_>>::new();
        for (item, &(body, at)) in
            items.iter().flat_map(|id| self.faces.get(id).into_iter().flatten().map(move |it| (id, it)))
        {
            let face = &self.bodies[body].faces[at.0 as usize];
            // A diameter that is taken at a hole's rim is the hole's, and not that of the face that it is drilled in.
            if face.entity == item.0 || !(is_round && matches!(face.surface, Surface::Plane(_))) {
                found.entry(body).or_default().push(at);
            }
        }
        for faces in found.values_mut() {
            faces.sort_unstable();
            faces.dedup();
        }
        found
    }
}
