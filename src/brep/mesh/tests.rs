use std::f64::consts::PI;

use rustc_hash::FxHashMap;

use super::*;
use crate::Model;

/// How many sides of triangles have no other that runs back along them.
fn cracks(mesh: &Mesh) -> usize {
    let mut balance: FxHashMap<_, i32> = FxHashMap::default();
    for patch in &mesh.faces {
        let name = |at: u32| (patch.points[at as usize] * 1e5 + 0.123).round().as_i64vec3().to_array();
        for [a, b, c] in patch.triangles.iter().map(|triangle| triangle.map(name)) {
            for (from, to) in [(a, b), (b, c), (c, a)] {
                *balance.entry((from.min(to), from.max(to))).or_default() += from.cmp(&to) as i32;
            }
        }
    }
    balance.values().filter(|balance| **balance != 0).count()
}

/// The sum over all triangles of the cone that each spans with the origin: right only if all face outwards.
fn volume(mesh: &Mesh) -> f64 {
    let of_patch = |patch: &Patch| -> f64 {
        let corners = patch.triangles.iter().map(|triangle| triangle.map(|at| patch.points[at as usize]));
        corners.map(|[a, b, c]| a.dot(b.cross(c)) / 6.0).sum()
    };
    mesh.faces.iter().map(of_patch).sum()
}

fn meshes(name: &str) -> Vec<Mesh> {
    let model = Model::open(format!("tests/parts/{name}")).unwrap();
    model.parts().iter().map(|part| Mesh::new(&Shape::new(&part.body))).collect()
}

fn assert_sound(name: &str, mesh: &Mesh) {
    assert_eq!(cracks(mesh), 0, "{name}");
    for (at, patch) in mesh.faces.iter().enumerate() {
        assert!(!patch.misses_by(0.02), "face {at} of {name}: {} for {}", patch.covered_area(), patch.area);
    }
}

#[test]
fn a_box_is_twelve_triangles_and_twelve_edges() {
    let mesh = &meshes("box.step")[0];
    assert_eq!(mesh.faces.iter().map(|patch| patch.triangles.len()).sum::<usize>(), 12);
    assert_eq!(mesh.edges.iter().map(|edge| edge.points.len()).collect::<Vec<_>>(), [2; 12]);
}

#[test]
fn a_part_has_the_same_closed_mesh_however_it_was_saved() {
    let plain = volume(&meshes("hole-plate.step")[0]);
    for way in ["turned", "inch", "halved", "spline"] {
        let mesh = &meshes(&format!("hole-plate-{way}.step.gz"))[0];
        assert_sound(way, mesh);
        assert!((volume(mesh) / plain - 1.0).abs() < 1e-3, "{way}");
    }
}

#[test]
fn seams_and_poles_leave_no_cracks_and_lose_no_volume() {
    let cone = PI * 100.0 * 20.0 / 3.0;
    let volumes = [
        ("ball", 4.0 / 3.0 * PI * 1000.0),
        ("ring", 2.0 * PI * PI * 20.0 * 25.0),
        ("spike", cone),
        ("half-spike", cone / 2.0),
        ("wide-spike", cone * 0.75),
        // Pappus: the parabola's segment has an area of 400/3, and its centroid lies 4 from the axis.
        ("spindle", 400.0 / 3.0 * 2.0 * PI * 4.0),
    ];
    for (name, exact) in volumes {
        for way in ["", "-spline"] {
            let name = format!("round/{name}{way}.step.gz");
            let mesh = &meshes(&name)[0];
            assert_sound(&name, mesh);
            assert!((volume(mesh) / exact - 1.0).abs() < 0.025, "{name}: {} for {exact}", volume(mesh));
        }
    }
}

#[test]
fn edges_that_the_file_gives_once_for_each_face_are_cut_once() {
    assert_sound("unsewn", &meshes("bore-unsewn.step.gz")[0]);
}

#[test]
fn a_tube_with_holes_all_round_is_cut_open_through_them() {
    assert_sound("sieve", &meshes("round/sieve.step.gz")[0]);
}

#[test]
fn a_rim_thinner_than_the_sag_of_its_edges_gets_finer_edges() {
    assert_sound("foil", &meshes("round/foil.step.gz")[0]);
}

#[test]
fn corners_that_sewn_faces_have_a_little_apart_are_one() {
    let mut body = Model::open("tests/parts/bore-unsewn.step.gz").unwrap().parts()[0].body.clone();
    body.vertices.iter_mut().zip(0..).for_each(|(vertex, at)| vertex.z += 1e-4 * f64::from(at % 5));
    assert_eq!(cracks(&Mesh::new(&Shape::new(&body))), 0);
}

#[test]
fn a_corner_that_the_triangles_cut_off_is_filled() {
    let model = Model::open("tests/parts/round/half-spike.step.gz").unwrap();
    let shape = Shape::new(&model.parts()[0].body);
    let (vertices, gauge) = (stitch::welded_vertices(&shape), Gauge::for_size(10.0));
    let edges: Vec<_> = (0..shape.spans.len() as u32).map(|at| cut(&shape, &vertices, EdgeIx(at), gauge)).collect();
    let region = shape.region_of(FaceIx(0));
    let mut patch = cover(&shape, &region, &edges, gauge);
    let (whole, count) = (patch.covered_area(), patch.triangles.len());
    patch.triangles.remove(0);
    stitch::close(&shape, &region, &edges, &mut patch);
    assert!(patch.triangles.len() == count && (patch.covered_area() - whole).abs() < 1e-9);
}
