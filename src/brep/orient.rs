//! Mends the senses that files get wrong: of an edge in its loop, of a loop, of a face, of a whole shell.
//!
//! Each check is cheap and only raises a suspicion. Nothing is turned over until an exact test agrees.

use std::ops::Range;

use petgraph::unionfind::UnionFind;

use super::{FaceIx, Region, Shape, SideIx};
use crate::geometry::tolerance::{GAP, LENGTH, TANGENT_FREE};
use crate::geometry::{Axis, Bvh, Form, Surface, Vec3};

/// What a face's boundary tells about it without a look at its inside.
#[derive(Clone, Copy, Default)]
struct Outline {
    /// The integral of the normal over the face, if its loops run the right way.
    spread: Vec3,
    /// Three times the volume between the face and the origin, likewise.
    volume: f64,
    /// Whether the loops seem to run against the face's normal.
    backwards: bool,
}

impl Shape<'_> {
    pub(super) fn orient(&mut self) {
        if self.edges().any(|sides| self.clash(sides)) {
            self.chain_sides();
            self.turn_holes();
            self.follow_neighbours();
        }
        let outlines: Vec<_> = self.faces().map(|face| self.outline(face)).collect();
        // Faces on closed surfaces go by their neighbours, so those are settled first.
        for is_closed in [false, true] {
            let due = self.faces().zip(&outlines).filter(|(face, _)| self.is_on_closed_surface(*face) == is_closed);
            let wrong: Vec<_> = due.filter(|(face, outline)| self.faces_inwards(*face, outline)).collect();
            wrong.into_iter().for_each(|(face, _)| self.supports[face.0 as usize].sense *= -1.0);
        }
        for face in self.inverted_shells(&outlines).into_iter().flatten() {
            self.supports[face.0 as usize].sense *= -1.0;
            self.loops(face).into_iter().for_each(|sides| self.reverse(sides));
        }
    }

    fn faces(&self) -> impl Iterator<Item = FaceIx> + use<> {
        (0..self.supports.len() as u32).map(FaceIx)
    }

    fn is_on_closed_surface(&self, face: FaceIx) -> bool {
        matches!(self.support(face).form(), Form::Sphere { .. } | Form::Torus { .. })
    }

    /// The positions of the sides of each of the face's loops.
    fn loops(&self, face: FaceIx) -> Vec<Range<u32>> {
        let sides: Vec<_> = self.sides_of(face).collect();
        let loops = sides.chunk_by(|a, b| self.side(*a).bound == self.side(*b).bound);
        loops.map(|sides| sides[0].0..sides[0].0 + sides.len() as u32).collect()
    }

    fn reverse(&mut self, sides: Range<u32>) {
        let links: Vec<_> = sides.map(|side| (SideIx(side), self.side(SideIx(side)).next)).collect();
        for (side, next) in links {
            let next = &mut self.sides[next.0 as usize];
            (next.next, next.forward) = (side, !next.forward);
        }
    }

    /// Whether the two sides of an edge run the same way, which those of rightly turned faces never do.
    fn clash(&self, sides: &[SideIx]) -> bool {
        let way = |side: SideIx| self.side(side).forward == self.side(side).aligned;
        matches!(*sides, [a, b] if way(a) == way(b))
    }

    /// Turns each side that starts where it should end and ends where it should start.
    fn chain_sides(&mut self) {
        for before in (0..self.sides.len() as u32).map(SideIx) {
            let side = self.side(before).next;
            let [start, end] = [0.0, 1.0].map(|share| self.along(side, share).0);
            let (from, to) = (self.along(before, 1.0).0, self.along(self.side(side).next, 0.0).0);
            let swapped = from.distance(end) + to.distance(start) + GAP < from.distance(start).min(to.distance(end));
            if swapped && self.clash(self.sharers(side)) {
                self.sides[side.0 as usize].forward ^= true;
            }
        }
    }

    /// Where the loops of a plane disagree with each other, makes them all agree with its normal.
    fn turn_holes(&mut self) {
        for face in self.faces() {
            let (Form::Plane { normal, .. }, loops) = (self.support(face).form(), self.loops(face)) else { continue };
            let area = |sides: &Range<u32>| self.enclosed_area(&sides.clone().map(SideIx).collect::<Vec<_>>(), normal);
            let areas: Vec<_> = loops.iter().map(area).collect();
            let outer = areas.iter().fold(0.0, |most, area| area.abs().max(most));
            let is_wrong = |area: &f64| (*area > 0.0) != (area.abs() == outer);
            if !areas.iter().all(is_wrong) {
                let clashes = |sides: &Range<u32>| self.clash(self.sharers(SideIx(sides.start)));
                let wrong: Vec<_> =
                    loops.into_iter().zip(&areas).filter(|(sides, area)| is_wrong(area) && clashes(sides)).collect();
                wrong.into_iter().for_each(|(sides, _)| self.reverse(sides));
            }
        }
    }

    /// Turns the loops of as few faces as it takes for all neighbours to agree.
    fn follow_neighbours(&mut self) {
        let mut turned = vec![None; self.supports.len()];
        for first in self.faces() {
            if turned[first.0 as usize].is_some() {
                continue;
            }
            turned[first.0 as usize] = Some(false);
            let (mut shell, mut done) = (vec![(first, false)], 0);
            while let Some(&(face, is_turned)) = shell.get(done) {
                for mate in self.sides_of(face).filter_map(|side| self.mate(side)) {
                    let (next, turn) = (self.side(mate).face, is_turned != self.clash(self.sharers(mate)));
                    if turned[next.0 as usize].is_none() {
                        turned[next.0 as usize] = Some(turn);
                        shell.push((next, turn));
                    }
                }
                done += 1;
            }
            // A loop on a sphere or a torus may run either way, so those faces vote only where there are no others.
            let (closed, open): (Vec<_>, Vec<_>) = shell.iter().partition(|(face, _)| self.is_on_closed_surface(*face));
            let voters: Vec<&(FaceIx, bool)> = if open.is_empty() { closed } else { open };
            let minority = 2 * voters.iter().filter(|(_, turn)| *turn).count() <= voters.len();
            let faces: Vec<_> = shell.into_iter().filter(|(_, turn)| *turn == minority).map(|(face, _)| face).collect();
            let before = self.clashes(&faces);
            self.reverse_faces(&faces);
            // One stray edge would otherwise turn over all that is reached through it.
            if self.clashes(&faces) >= before {
                self.reverse_faces(&faces);
            }
        }
    }

    fn clashes(&self, faces: &[FaceIx]) -> usize {
        faces.iter().flat_map(|&face| self.sides_of(face)).filter(|&side| self.clash(self.sharers(side))).count()
    }

    fn reverse_faces(&mut self, faces: &[FaceIx]) {
        let loops: Vec<_> = faces.iter().flat_map(|&face| self.loops(face)).collect();
        loops.into_iter().for_each(|sides| self.reverse(sides));
    }

    fn outline(&self, face: FaceIx) -> Outline {
        let support = self.support(face);
        let Some(first) = self.sides_of(face).next() else { return Outline::default() };
        let (form, on_edge) = (support.form(), self.span(first).point(0.5));
        let spread: Vec3 = self.sides_of(face).map(|side| self.span(side).rough_sweep(on_edge) * self.way(side)).sum();
        let height_by_turn =
            |axis: Axis| -> f64 { self.sides_of(face).map(|side| self.height_by_turn(side, axis)).sum() };
        let (volume, agreement) = match form {
            Form::Plane { normal, .. } => (on_edge.dot(spread), spread.dot(normal)),
            Form::Cylinder { axis, radius } => {
                let area = -radius * height_by_turn(axis);
                (axis.origin.dot(spread) + radius * area, area * support.sense)
            }
            Form::Cone { axis, .. } => (axis.origin.dot(spread), -spread.dot(axis.direction) * support.sense),
            Form::Sphere { .. } | Form::Torus { .. } => (on_edge.dot(spread), 1.0),
            Form::Revolved { .. } | Form::Free => (on_edge.dot(spread), spread.dot(support.normal_at(on_edge))),
        };
        Outline { spread, volume, backwards: agreement < LENGTH * LENGTH }
    }

    /// The integral of the height along `axis` over the angle about it.
    fn height_by_turn(&self, side: SideIx, axis: Axis) -> f64 {
        let span = self.span(side);
        let rate = |share: f64| {
            let (point, slope) = span.evaluate(share);
            let arm = point - axis.project(point);
            axis.height(point) * arm.cross(slope).dot(axis.direction) / arm.length_squared()
        };
        let count = if span.is_straight() || span.arc().is_some() { 1 } else { 8 };
        (0..count).map(|at| rate((at as f64 + 0.5) / count as f64)).sum::<f64>() / count as f64 * self.way(side)
    }

    /// Whether the face's normal points into the material, given that its loops run the right way.
    fn faces_inwards(&self, face: FaceIx, outline: &Outline) -> bool {
        let support = self.support(face);
        match support.form() {
            Form::Plane { normal, .. } => outline.spread.dot(normal) < -LENGTH * LENGTH,
            // Either side of a loop on a closed surface could be the face, so only tangent neighbours can tell.
            form @ (Form::Sphere { .. } | Form::Torus { .. }) => {
                // A revolved circle may sweep its sphere both ways round, so less is enough to overrule its sense.
                let stated = &self.body.faces[face.0 as usize].surface;
                let is_unsure = matches!((form, stated), (Form::Sphere { .. }, Surface::Revolution { .. }));
                if let Some(is_wrong) = is_unsure.then(|| self.leaves_itself_out(face)).flatten() {
                    return is_wrong;
                }
                let cosines = self.sides_of(face).filter_map(|side| {
                    let (point, other) = (self.span(side).point(0.5), self.side(self.mate(side)?).face);
                    (other != face).then(|| support.normal_at(point).dot(self.support(other).normal_at(point)))
                });
                let mut tangent = cosines.filter(|cos| cos.abs() > TANGENT_FREE.cos());
                tangent.next().is_some_and(|cos| cos < 0.0)
                    && tangent.try_fold(0, |more, cos| (cos < 0.0).then_some(more + 1)) >= Some(u32::from(!is_unsure))
            }
            _ => outline.backwards && self.region_of(face).chart(self).backwards,
        }
    }

    /// Whether the side of its loops that a face's normal points to lacks its own seam or apex, if it has one.
    fn leaves_itself_out(&self, face: FaceIx) -> Option<bool> {
        let region = self.region_of(face);
        if region.chart(self).backwards {
            return Some(true);
        }
        let seam = self.sides_of(face).find(|&side| self.mate(side).is_some_and(|mate| self.side(mate).face == face));
        let apex = self.body.faces[face.0 as usize].loops.iter().find_map(|bound| bound.apex);
        let inside = seam.map(|side| self.span(side).point(0.5)).or(apex.map(|at| self.body.vertices[at.0 as usize]))?;
        Some(!region.contains(self, inside))
    }

    /// The faces of each closed shell that has the material on the wrong side, as many exporters' voids have.
    fn inverted_shells(&self, outlines: &[Outline]) -> Vec<Vec<FaceIx>> {
        let mut sets = UnionFind::<u32>::new(outlines.len());
        for pair in self.edges().flat_map(|sides| sides.windows(2)) {
            sets.union(self.side(pair[0]).face.0, self.side(pair[1]).face.0);
        }
        let shell_of = sets.into_labeling();
        let mut volumes = vec![0.0; outlines.len()];
        shell_of.iter().zip(outlines).for_each(|(shell, outline)| volumes[*shell as usize] += outline.volume);
        let largest = volumes.iter().fold(0.0, |most: f64, volume| volume.abs().max(most));
        for sides in self.edges().filter(|sides| sides.len() == 1) {
            volumes[shell_of[self.side(sides[0]).face.0 as usize] as usize] = f64::NAN;
        }
        let is_suspect = |volume: f64| {
            !volume.is_nan() && (volume > 0.0) != (volume.abs() == largest && largest > 0.0) || volume == 0.0
        };
        let mut suspects: Vec<_> = self.faces().map(|face| (shell_of[face.0 as usize], face)).collect();
        suspects.retain(|(shell, _)| is_suspect(volumes[*shell as usize]));
        if suspects.is_empty() {
            return Vec::new();
        }
        suspects.sort_unstable();
        let closed = self.faces().filter(|face| !volumes[shell_of[face.0 as usize] as usize].is_nan());
        let regions: Vec<_> = closed.map(|face| self.region_of(face)).collect();
        let tree = Bvh::new(regions.iter().map(|region| region.bounds(self)));
        let shells =
            suspects.chunk_by(|a, b| a.0 == b.0).map(|shell| shell.iter().map(|(_, face)| *face).collect::<Vec<_>>());
        let is_inverted = |shell: &Vec<FaceIx>| {
            let voters = shell.iter().step_by(shell.len().div_ceil(5));
            let votes: Vec<_> = voters.map(|&face| self.looks_into_material(face, &regions, &tree)).collect();
            3 * votes.iter().filter(|vote| **vote).count() > 2 * votes.len()
        };
        shells.filter(is_inverted).collect()
    }

    /// Whether a ray that leaves the face along its normal passes through an odd number of faces.
    fn looks_into_material(&self, face: FaceIx, regions: &[Region], tree: &Bvh) -> bool {
        let (origin, normal) = self.region_of(face).sample(self);
        // A little askew, since the faces of a part line up with each other's edges.
        let direction = (normal + Vec3::new(0.071, 0.113, 0.053)).normalize();
        let mut distances = Vec::new();
        for at in tree.along(Axis { origin, direction }, || f64::INFINITY) {
            distances.extend(regions[at].hits(self, Axis { origin, direction }, f64::INFINITY));
        }
        distances.sort_by(f64::total_cmp);
        distances.dedup_by(|a, b| *a - *b < LENGTH);
        distances.len() % 2 == 1
    }
}
