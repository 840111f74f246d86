//! The same graph however a part was modelled and saved.

use super::{assert_alike, differences, merged, node_at, open};
use crate::aag::Merged;
use crate::brep::Face;
use crate::geometry::{Form, Surface, SurfaceKind};
use crate::model::Model;

#[test]
fn a_turned_inch_halved_or_spline_save_gives_the_same_graph() {
    for (name, clean) in
        [("hole-plate", "hole-plate.step"), ("curved", "curved.step.gz"), ("bracket", "bracket.step.gz")]
    {
        let clean = open(clean);
        for way in ["turned", "inch", "halved", "spline"] {
            let other = open(&format!("{name}-{way}.step.gz"));
            assert_alike(&merged(&clean), &merged(&other), other.name());
        }
    }
}

#[test]
fn blends_saved_as_splines_are_still_cylinders_and_tori() {
    assert_alike(&merged(&open("blended.step.gz")), &merged(&open("blended-spline.step.gz")), "blended");
}

#[test]
fn a_bore_is_one_closed_hollow_cylinder_with_two_edges() {
    let model = open("bore.step.gz");
    let graph = merged(&model);
    let bore = graph.node(node_at(&graph, [0.0, 6.0, -5.0]));
    assert!(matches!(bore.form, Form::Cylinder { radius: 6.0, .. }) && bore.hollow && bore.closed && !bore.bulging);
    assert_eq!((bore.loops, bore.edges, bore.vertices), (2, 2, 0));
}

#[track_caller]
fn assert_is_the_bore(name: &str) {
    assert_alike(&merged(&open("bore.step.gz")), &merged(&open(name)), name);
}

#[test]
fn a_bore_in_five_pieces_is_one_bore() {
    assert_is_the_bore("bore-fifths.step.gz");
}

#[test]
fn an_extruded_spline_circle_is_a_cylinder() {
    assert_is_the_bore("bore-extruded.step.gz");
}

#[test]
fn a_revolved_straight_spline_is_a_cylinder() {
    assert_is_the_bore("bore-revolved.step.gz");
}

#[test]
fn a_circle_drawn_as_four_cubics_gives_one_cylinder() {
    assert_is_the_bore("bore-cubics.step.gz");
}

#[test]
fn an_offset_of_a_cylinder_is_a_cylinder() {
    let model = open("bore.step.gz");
    let mut body = model.parts()[0].body.clone();
    let offset = |face: &mut Face| {
        let Surface::Cylinder { frame, .. } = face.surface else { return None };
        face.surface = Surface::Offset { basis: Box::new(Surface::Cylinder { frame, radius: 4.5 }), distance: 1.5 };
        Some(())
    };
    assert_eq!(body.faces.iter_mut().filter_map(offset).count(), 1);
    assert_alike(&merged(&model), &Merged::new(&body), "offset");
}

#[test]
fn faces_that_share_no_edge_are_sewn() {
    assert_is_the_bore("bore-unsewn.step.gz");
    assert_eq!(merged(&open("bore-unsewn.step.gz")).warnings(), [""; 0]);
}

#[test]
fn a_free_surface_of_revolution_is_one_face_in_halves_and_as_splines() {
    let clean = open("bore-wavy.step.gz");
    for way in ["halved", "spline", "halved-spline"] {
        assert_alike(&merged(&clean), &merged(&open(&format!("bore-wavy-{way}.step.gz"))), way);
    }
}

#[test]
fn a_slightly_oval_bore_is_not_a_cylinder() {
    let model = open("bore-oval.step.gz");
    let graph = merged(&model);
    let wall = graph.node(node_at(&graph, [0.0, 6.0, -5.0]));
    assert_eq!((wall.kind, wall.form, wall.hollow, wall.loops), (SurfaceKind::Extrusion, Form::Free, true, 2));
}

#[test]
fn an_open_shell_keeps_its_bore_and_warns_of_its_free_edges() {
    let model = open("bore-open.step.gz");
    let graph = merged(&model);
    assert!(graph.node(node_at(&graph, [0.0, 6.0, -5.0])).closed);
    let [warning] = &graph.warnings()[..] else { panic!("{:?}", graph.warnings()) };
    assert!(warning.starts_with("4 edges") && warning.contains("free"), "{warning}");
}

#[test]
#[ignore = "needs FEATCAT_SAVES, a folder of NAME-clean.step.gz files with their other saves"]
fn all_saves_in_a_folder_give_the_same_graphs() {
    let (mut compared, mut different) = (0, 0);
    for entry in std::fs::read_dir(std::env::var("FEATCAT_SAVES").unwrap()).unwrap() {
        let path = entry.unwrap().path().display().to_string();
        let Some(stem) = path.strip_suffix("-clean.step.gz") else { continue };
        let clean = Model::open(&path).unwrap();
        for way in ["turned", "inch", "halved", "spline"] {
            let other = Model::open(format!("{stem}-{way}.step.gz")).unwrap();
            let found = differences(&merged(&clean), &merged(&other));
            found.iter().for_each(|node| eprintln!("{}: {node:?}", other.name()));
            (compared, different) = (compared + 1, different + usize::from(!found.is_empty()));
        }
    }
    assert!(compared > 0 && different == 0, "{different} of {compared} saves differ");
}
