//! Areas, extents, samples and rays, against values worked out from the parts' dimensions.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::{assert_near, merged, node_at, open};
use crate::aag::{Merged, NodeId, Vexity};
use crate::brep::{Body, Face};
use crate::geometry::{Frame, Surface, Vec3};
use crate::model::Model;

/// Checks the saves of the block with curved faces that lie as it was modelled.
fn on_curved_block(check: impl Fn(&Merged)) {
    ["curved.step.gz", "curved-spline.step.gz"].into_iter().for_each(|name| check(&merged(&open(name))));
}

#[test]
fn areas_and_extents_take_in_apexes_and_bulges() {
    on_curved_block(|graph| {
        let cases = [
            ("dimple", [12.0, 20.0, -4.0], TAU * 6.0 * 4.0, (-4.0, 0.0)),
            ("groove", [34.0, 28.0, -2.0], TAU * 8.0 * PI * 2.0, (-2.0, 0.0)),
            ("drill tip", [52.0, 21.5, -6.5], PI * 3.0 * 18f64.sqrt(), (-8.0, -5.0)),
            ("dome", [52.0, 8.0, 4.5], TAU * 4.5 * 4.5, (0.0, 4.5)),
        ];
        for (name, point, area, (low, high)) in cases {
            let node = node_at(graph, point);
            assert!(graph.node(node).closed, "{name}");
            assert_near(graph.area(node), area, 1e-3 * area);
            assert_near(graph.extent(node, Vec3::Z).0, low, 1e-4);
            assert_near(graph.extent(node, Vec3::Z).1, high, 1e-4);
        }
    });
}

#[test]
fn a_side_hole_leaves_a_bore_closed_and_lies_on_its_inner_loop() {
    on_curved_block(|graph| {
        let (bore, side) = (node_at(graph, [66.0, 25.0, -10.0]), node_at(graph, [67.5, 5.0, -10.0]));
        assert!(graph.node(bore).closed);
        assert_eq!((graph.node(bore).loops, graph.node(bore).edges), (3, 3));
        let link = graph.adjacency().link(bore, side).unwrap();
        assert_eq!((link.vexity, link.inner_here, link.inner_there), (Vexity::Convex, true, false));
        assert!(!graph.contains(bore, Vec3::new(66.0, 15.0, -10.0)));
    });
}

#[test]
fn a_keyway_opens_a_bore_by_its_own_angle() {
    on_curved_block(|graph| {
        let bore = graph.node(node_at(graph, [79.0, 20.0, -10.0]));
        assert!(!bore.closed);
        assert_near(bore.sweep, TAU - 2.0 * (2.0f64 / 7.0).asin(), 1e-4);
    });
}

#[test]
fn a_ray_passes_through_openings_and_stops_at_the_first_face() {
    on_curved_block(|graph| {
        let down = |x: f64, y: f64| graph.ray(Vec3::new(x, y, 10.0), -Vec3::Z).map(|hit| hit.distance - 10.0);
        for (x, y, depth) in
            [(2.0, 2.0, 0.0), (12.0, 20.0, 4.0), (42.0, 20.0, 2.0), (52.0, 20.0, 8.0), (52.0, 8.0, -4.5)]
        {
            assert_near(down(x, y).unwrap(), depth, 1e-3);
        }
        assert_eq!(down(66.0, 20.0), None);
        let across = graph.ray(Vec3::new(66.0, -5.0, -10.0), Vec3::Y).unwrap();
        assert_near(across.point.distance(Vec3::new(66.0, 25.0, -10.0)), 0.0, 1e-3);
    });
}

#[test]
fn a_contact_runs_with_its_first_node_on_the_left() {
    let model = open("box.step");
    let graph = merged(&model);
    let (top, front) = (node_at(&graph, [20.0, 15.0, 20.0]), node_at(&graph, [20.0, 0.0, 10.0]));
    let contact = graph.contact(top, front).unwrap();
    assert_eq!((contact.length, contact.point, contact.straight), (40.0, Vec3::new(20.0, 0.0, 20.0), true));
    assert_eq!((contact.tangent, graph.contact(front, top).unwrap().tangent), (Vec3::X, -Vec3::X));
    assert_near(graph.adjacency().link(top, front).unwrap().angle, FRAC_PI_2, 1e-9);
}

#[test]
fn a_closed_surface_needs_no_loop_to_be_a_face() {
    let frame = Frame::new(Vec3::ZERO, Vec3::Z, Vec3::X);
    // The inner sheet of a torus that crosses itself is a spindle with its tips at ±4.
    let spindle = 2.0 * TAU * 5.0 * (4.0 - 3.0 * 0.6f64.acos());
    let cases = [
        (Surface::Sphere { frame, radius: 5.0 }, 100.0 * PI, [5.0, 5.0]),
        (Surface::Torus { frame, major: 8.0, minor: 2.0 }, TAU * 8.0 * TAU * 2.0, [10.0, 2.0]),
        (Surface::Torus { frame, major: -3.0, minor: 5.0 }, spindle, [2.0, 4.0]),
    ];
    for (surface, area, [across, up]) in cases {
        let face = Face { entity: 1, surface, same_sense: true, loops: Default::default() };
        let body = Body { faces: vec![face], solid: true, ..Body::default() };
        let (graph, node) = (Merged::new(&body), NodeId(0));
        assert!(graph.node(node).closed && graph.node(node).bulging);
        assert_near(graph.area(node), area, 1e-6);
        assert_near(graph.extent(node, Vec3::Y).1, across, 1e-6);
        assert_near(graph.extent(node, Vec3::Z).1, up, 1e-6);
        assert_near(graph.ray(Vec3::new(20.0, 0.0, 0.0), -Vec3::X).unwrap().point.x, across, 1e-6);
    }
}

/// The nodes whose sample is off them, or from which a ray into the material doesn't come out through a face.
fn unsound_nodes(graph: &Merged) -> Vec<String> {
    let fault = |node| {
        let (point, normal) = graph.sample(node);
        let exit = graph.ray(point, -normal).map(|hit| graph.normal_at(hit.node, hit.point).dot(-normal));
        let entity = graph.shape().body.faces[graph.node(node).faces[0].0 as usize].entity;
        let (inside, leaves) = (graph.contains(node, point), exit.is_some_and(|cos| cos > -1e-3));
        (!(inside && leaves)).then(|| format!("#{entity} {:?}: inside {inside}, exit {exit:?}", graph.node(node).kind))
    };
    graph.adjacency().nodes().filter_map(fault).collect()
}

#[test]
fn a_ray_from_any_sample_into_the_material_comes_out_again() {
    for name in ["curved", "curved-halved", "curved-spline", "blended", "blended-halved", "bore-oval", "void"] {
        assert_eq!(unsound_nodes(&merged(&open(&format!("{name}.step.gz")))), [""; 0], "{name}");
    }
}

#[test]
#[ignore = "needs FEATCAT_PARTS, a folder of STEP files"]
fn rays_come_out_again_from_nearly_all_faces_in_a_folder() {
    let (mut nodes, mut unsound) = (0, 0);
    for entry in std::fs::read_dir(std::env::var("FEATCAT_PARTS").unwrap()).unwrap() {
        let Ok(model) = Model::open(entry.unwrap().path()) else { continue };
        for part in model.parts().iter().filter(|part| part.body.solid) {
            let graph = Merged::new(&part.body);
            let found = unsound_nodes(&graph);
            found.iter().for_each(|fault| eprintln!("{} {fault}", model.name()));
            (nodes, unsound) = (nodes + graph.adjacency().node_count(), unsound + found.len());
        }
    }
    assert!(1000 * unsound < nodes, "{unsound} of {nodes} nodes");
}
