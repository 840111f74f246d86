//! A file's wrong senses change nothing.

use super::{assert_alike, merged, node_at, open};
use crate::aag::{Merged, Vexity};
use crate::brep::{Body, Face, Loop};
use crate::geometry::Surface;

/// Checks that the graph of a part stays as it is when `spoil` has been at each of its faces in turn.
#[track_caller]
fn assert_mended(name: &str, spoil: impl Fn(&mut Face)) {
    let model = open(name);
    let sound = merged(&model);
    for at in 0..model.parts()[0].face_count() {
        let mut body = model.parts()[0].body.clone();
        spoil(&mut body.faces[at]);
        assert_alike(&sound, &Merged::new(&body), &format!("{name}, face {at}"));
    }
}

fn reverse(bound: &mut Loop) {
    bound.coedges.reverse();
    bound.coedges.iter_mut().for_each(|coedge| coedge.forward ^= true);
}

fn turn_over(face: &mut Face) {
    face.same_sense ^= true;
    face.loops.iter_mut().for_each(reverse);
}

#[test]
fn a_flipped_normal_is_turned_back() {
    for name in ["hole-plate.step", "bore-oval.step.gz", "bore-cubics.step.gz", "blended.step.gz"] {
        assert_mended(name, |face| face.same_sense ^= true);
    }
}

#[test]
fn a_face_whose_loops_run_backwards_is_turned_back() {
    assert_mended("curved.step.gz", |face| face.loops.iter_mut().for_each(reverse));
}

#[test]
fn a_face_that_is_wholly_inside_out_is_turned_back() {
    assert_mended("hole-plate.step", turn_over);
}

#[test]
fn a_hole_loop_that_runs_with_the_outer_loop_is_turned_back() {
    assert_mended("hole-plate.step", |face| face.loops.iter_mut().skip(1).for_each(reverse));
}

#[test]
fn one_edge_that_runs_against_its_loop_is_turned_back() {
    assert_mended("box.step", |face| face.loops[0].coedges[1].forward ^= true);
}

#[test]
fn the_outer_loop_need_not_come_first() {
    assert_mended("curved.step.gz", |face| face.loops.reverse());
}

#[test]
fn a_solid_that_is_inside_out_is_turned_back() {
    let model = open("curved.step.gz");
    let mut body: Body = model.parts()[0].body.clone();
    body.faces.iter_mut().for_each(turn_over);
    assert_alike(&merged(&model), &Merged::new(&body), "curved");
}

#[test]
fn a_void_has_inside_corners_whichever_way_its_shell_is_written() {
    let mut body = open("void.step.gz").parts()[0].body.clone();
    for _ in 0..2 {
        let graph = Merged::new(&body);
        let links = graph.adjacency().links(node_at(&graph, [10.0, 10.0, 7.0]));
        assert_eq!(links.iter().map(|link| link.vexity).collect::<Vec<_>>(), [Vexity::Concave; 4]);
        let is_inner = |face: &&mut Face| matches!(face.surface, Surface::Plane(frame) if frame.origin.x % 20.0 != 0.0);
        assert_eq!(body.faces.iter_mut().filter(is_inner).map(turn_over).count(), 6);
    }
}
