//! How a seam that an opening interrupts runs on once the opening is gone.

use super::isolation::Opening;
use crate::aag::Merged;
use crate::brep::{Shape, SideIx};
use crate::geometry::tolerance::GAP;
use crate::geometry::{Span, Vec3};
use crate::step::{Bridge, Course, Gap};

/// What takes the place of an opening that lies across one seam, or touches it. There is none where more seams meet
/// it, or where the seam's course through it can't be told.
pub(super) fn bridge(graph: &Merged, opening: &Opening) -> Option<Bridge> {
    let (shape, mut sides) = (graph.shape(), opening.sides(graph).to_vec());
    let follows = |before: &SideIx, side: &SideIx| shape.side(*before).next == *side;
    let last = (0..sides.len()).find(|&at| !follows(&sides[at], &sides[(at + 1) % sides.len()]))?;
    sides.rotate_left(last + 1);
    let runs: Vec<_> = sides.chunk_by(follows).collect();
    let course = match runs[..] {
        [_] => None,
        [run, _] => Some(course(shape, run)?),
        _ => return None,
    };
    let gap = |run: &&[SideIx]| {
        let first = shape.side(run[0]);
        let edges = run.iter().map(|&side| shape.body.edges[shape.side(side).edge.0 as usize].entity).collect();
        Gap { bound: shape.body.faces[first.face.0 as usize].loops[first.bound as usize].entity, edges }
    };
    let gaps: Vec<_> = runs.iter().map(gap).collect();
    gaps.iter().all(|gap| !gap.edges.contains(&0)).then_some(Bridge { gaps, course })
}

/// The way from the end of `run`, where the seam goes on, back to its start.
fn course(shape: &Shape, run: &[SideIx]) -> Option<Course> {
    let next = shape.side(*run.last()?).next;
    let (side, mate) = (shape.side(next), shape.side(shape.mate(next)?));
    // Faces that were sewn share no vertices in the file, so they could share no new edge.
    if side.edge != mate.edge {
        return None;
    }
    let (seam, support) = (&shape.body.edges[side.edge.0 as usize], shape.support(side.face));
    let (near, far) = (shape.along(next, 0.0).0, shape.along(run[0], 0.0).0);
    let [start, end] = if side.forward { [far, near] } else { [near, far] };
    let is_on_face = |point: Vec3| support.point(support.invert(point, None)).distance(point) < GAP;
    let along = Span::new(&seam.curve, start, end, seam.same_sense);
    let direction =
        if along.point(0.0).distance(start) + along.point(1.0).distance(end) < GAP && is_on_face(along.point(0.5)) {
            None
        } else {
            Some((end - start).try_normalize().filter(|_| is_on_face(start.midpoint(end)))?)
        };
    Some(Course { seam: seam.entity, is_onward: !side.forward, direction })
}
