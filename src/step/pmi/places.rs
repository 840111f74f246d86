//! Finds the faces that the items of an aspect stand for.

use std::cell::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::f64::consts::TAU;

use rustc_hash::{FxHashMap, FxHashSet};

use super::aspects::Item;
use crate::assembly::Prototype;
use crate::brep::{Annotation, Body, Characteristic, FaceIx, Region, Shape};
use crate::geometry::tolerance::{GAP, LENGTH};
use crate::geometry::{Bounds, Bvh, Curve, Form, Vec3};
use crate::step::fault::{Depth, Id, Parsed};
use crate::step::index::Index;
use crate::step::keyword::Keyword;
use crate::step::representation::Representation;
use crate::step::shapes::Shapes;

/// How far from its face, in millimetres, a datum target is placed by rounding and by hand.
const ADRIFT: f64 = 0.1;

/// At how many points construction geometry is asked, each way, what it lies on.
const ROUND: u32 = 8;

/// The position of a body, and one of its faces.
pub(super) type Place = (usize, FaceIx);

/// Where the records that aspects name are among the bodies.
pub(super) struct Places<'a> {
    index: &'a Index<'a>,
    bodies: &'a [&'a mut Body],
    /// The face that each face's record is, and those that each edge's lies between.
    faces: FxHashMap<Id, Vec<Place>>,
    /// Of each product definition, the body that has the most faces.
    pub main_bodies: FxHashMap<Id, usize>,
    /// Few annotations need a body's geometry worked out.
    surveys: Vec<OnceCell<Survey<'a>>>,
}

struct Survey<'a> {
    shape: Shape<'a>,
    regions: Vec<Region>,
    tree: Bvh,
}

impl<'a> Places<'a> {
    pub fn new(index: &'a Index<'a>, prototypes: &[Prototype], bodies: &'a [&'a mut Body]) -> Self {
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
        let (main_bodies, surveys) =
            (prototypes.iter().filter_map(main).collect(), bodies.iter().map(|_| OnceCell::new()));
        Self { index, bodies, faces, main_bodies, surveys: surveys.collect() }
    }

    pub fn body_count(&self) -> usize {
        self.bodies.len()
    }

    /// The faces that `items` are, or lie between. Those of a construction surface stand for the faces of the `main`
    /// body under them too, and so does a circle for a diameter.
    pub fn of(&self, items: &[Item], it: &Annotation, main: Option<usize>) -> Parsed<Vec<Place>> {
        let is_round = matches!(it.kind, Characteristic::Diameter | Characteristic::Radius);
        let mut found = Vec::new();
        for item in self.unpacked(items)? {
            match self.faces.get(&item.id) {
                Some(edge) if is_round && self.index.keyword(item.id) == Keyword::EdgeCurve => {
                    found.extend(self.at_rim(edge, it));
                }
                Some(faces) => found.extend(faces),
                None if is_round => {
                    let points = self.circle(item).unwrap_or_default().into_iter();
                    let faces =
                        points.flat_map(|point| main.into_iter().flat_map(move |main| self.at(main, point, GAP)));
                    found.extend(faces.filter(|&place| self.is_of_size(place, it)));
                }
                None => {}
            }
        }
        if let Some(main) = main.filter(|&main| self.bodies[main].solid) {
            let loose = found.iter().filter(|(body, _)| !self.bodies[*body].solid).flat_map(|&(body, face)| {
                let Survey { shape, regions, .. } = self.survey(body);
                let region = &regions[face.0 as usize];
                region.grid(shape, ROUND).into_iter().chain([region.sample(shape).0])
            });
            found.extend(loose.flat_map(|point| self.at(main, point, GAP)).collect::<Vec<_>>());
        }
        Ok(found)
    }

    /// The faces of `body` on which the points and the placements among `items` lie.
    pub fn under(&self, items: &[Item], body: usize) -> Vec<Place> {
        let point = |item: &Item| {
            let shapes = self.shapes(*item)?;
            shapes.frame(item.id).map(|frame| frame.origin).or_else(|_| shapes.point(item.id))
        };
        items.iter().flat_map(point).flat_map(|point| self.at(body, point, ADRIFT)).collect()
    }

    /// Whether the cylinders among `faces` are holes, or else shafts; nothing, if there are none or both.
    pub fn are_holes(&self, body: usize, faces: &[FaceIx]) -> Option<bool> {
        let supports = faces.iter().map(|&face| self.survey(body).shape.support(face));
        let mut hollow = supports.filter(|it| matches!(it.form(), Form::Cylinder { .. })).map(|it| it.sense < 0.0);
        hollow.next().filter(|first| hollow.all(|other| other == *first))
    }

    /// The items, with the members of any that is a set of them, or only another's orientation.
    fn unpacked(&self, items: &[Item]) -> Parsed<Vec<Item>> {
        let (mut pending, mut seen, mut single) = (items.to_vec(), FxHashSet::default(), Vec::new());
        while let Some(item) = pending.pop() {
            let Some(mut record) = self.index.record(item.id).ok().filter(|_| seen.insert(item.id)) else { continue };
            let members = match record.keyword {
                Keyword::OpenShell | Keyword::ClosedShell | Keyword::GeometricSet | Keyword::EdgeLoop => {
                    record.inherited(1).and_then(|it| it.references())
                }
                Keyword::OrientedFace => record.inherited(2).and_then(|it| it.part("ORIENTED_FACE")?.selection()),
                Keyword::OrientedEdge => record.inherited(3).and_then(|it| it.part("ORIENTED_EDGE")?.selection()),
                _ if record.is("COMPOUND_REPRESENTATION_ITEM") => record.inherited(1).and_then(|it| it.selection()),
                _ => Ok(Vec::new()),
            };
            let members = members.unwrap_or_default();
            self.index.spend(size_of::<Id>() * members.len())?;
            pending.extend(members.into_iter().map(|id| Item { id, ..item }));
            single.push(item);
        }
        Ok(single)
    }

    /// A size that is taken at a rim is that of the hole or the shaft, and not of the face in which that ends.
    fn at_rim(&self, faces: &[Place], it: &Annotation) -> Vec<Place> {
        let rank = |place: Place| match self.form(place) {
            _ if self.is_of_size(place, it) => Some(0),
            Form::Cone { .. } => Some(1),
            Form::Cylinder { .. } => Some(2),
            Form::Sphere { .. } | Form::Torus { .. } | Form::Revolved { .. } | Form::Free => Some(3),
            Form::Plane { .. } => None,
        };
        let Some(best) = faces.iter().filter_map(|&place| rank(place)).min() else { return Vec::new() };
        let off = |place: Place| self.size_off(place, it).unwrap_or_default();
        let equals = faces.iter().copied().filter(|&place| rank(place) == Some(best));
        let least = equals.clone().map(off).fold(f64::INFINITY, f64::min);
        equals.filter(|&place| off(place) < least + LENGTH).collect()
    }

    /// A model may be drawn anywhere between the limits of its size.
    fn is_of_size(&self, place: Place, it: &Annotation) -> bool {
        let play = it.deviations.map_or(0.0, |[lower, upper]| lower.abs().max(upper.abs()));
        self.size_off(place, it).is_some_and(|off| off < play + GAP)
    }

    fn size_off(&self, place: Place, it: &Annotation) -> Option<f64> {
        let Form::Cylinder { radius, .. } = self.form(place) else { return None };
        Some((it.value? - if it.kind == Characteristic::Diameter { 2.0 * radius } else { radius }).abs())
    }

    fn form(&self, (body, face): Place) -> Form {
        self.survey(body).shape.support(face).form()
    }

    /// Points round an item that is a circle.
    fn circle(&self, item: Item) -> Parsed<Vec<Vec3>> {
        let (curve, _) = self.shapes(item)?.curve(item.id, None, Depth::default())?;
        let count = if matches!(curve, Curve::Circle { .. }) { ROUND } else { 0 };
        Ok((0..count).map(|at| curve.point(TAU * f64::from(at) / f64::from(ROUND))).collect())
    }

    fn shapes(&self, item: Item) -> Parsed<Shapes<'a>> {
        let units = item.representation.map(|id| Representation::units(self.index, id)).transpose()?;
        Ok(Shapes::new(self.index, units.unwrap_or_default()))
    }

    /// The faces of `body` that are nearest to `point`, and within `reach` of it.
    fn at(&self, body: usize, point: Vec3, reach: f64) -> Vec<Place> {
        let Survey { shape, regions, tree } = self.survey(body);
        let around = Bounds::around([point]).grown(reach);
        let near = tree.search(|bounds| bounds.overlaps(&around)).filter_map(|at| {
            let support = regions[at].support(shape);
            let foot = support.point(support.invert(point, None));
            (foot.distance(point) < reach && regions[at].contains(shape, foot)).then(|| (at, foot.distance(point)))
        });
        let near: Vec<_> = near.collect();
        let least = near.iter().map(|(_, off)| *off).fold(reach, f64::min);
        near.into_iter().filter(|(_, off)| *off < least + LENGTH).map(|(at, _)| (body, FaceIx(at as u32))).collect()
    }

    fn survey(&self, body: usize) -> &Survey<'a> {
        self.surveys[body].get_or_init(|| {
            let shape = Shape::new(&*self.bodies[body]);
            let regions: Vec<_> = (0..shape.body.faces.len() as u32).map(|at| shape.region_of(FaceIx(at))).collect();
            Survey { tree: Bvh::new(regions.iter().map(|region| region.bounds(&shape))), regions, shape }
        })
    }
}

/// The faces of each body, in ascending order.
pub(super) fn by_body(places: Vec<Place>) -> BTreeMap<usize, Vec<FaceIx>> {
    let mut found = BTreeMap::<_, Vec<_>>::new();
    BTreeSet::from_iter(places).into_iter().for_each(|(body, face)| found.entry(body).or_default().push(face));
    found
}
