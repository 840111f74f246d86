//! `featcat graph`

use std::fs;

use serde_json::{Value, json};

use crate::run::{exits, featcat};

const PLATE: &str = "tests/parts/hole-plate.step";

fn nodes(graph: &Value) -> impl Iterator<Item = &Value> {
    graph["nodes"].as_object().unwrap().values()
}

#[test]
fn a_box_has_six_planes_and_twelve_convex_arcs() {
    let graph = featcat(["graph", "tests/parts/box.step"]).json();
    let areas: Vec<_> = nodes(&graph).map(|node| node["area"].as_f64().unwrap()).collect();
    assert_eq!(areas, [600.0, 600.0, 800.0, 800.0, 1200.0, 1200.0]);
    assert!(nodes(&graph).all(|node| node["surface"] == "plane"));
    assert_eq!(graph["arcs"].as_array().unwrap().len(), 12);
    assert_eq!(graph["arcs"][0], json!(["1", "3", "convex", -90.0]));
}

#[test]
fn the_export_keeps_the_pieces_of_a_bore_apart() {
    let graph = featcat(["graph", "tests/parts/bore-fifths.step.gz"]).json();
    let pieces =
        nodes(&graph).filter(|node| node["radius"] == 6.0 && node["hollow"] == true && node["closed"] == false);
    assert_eq!(pieces.count(), 5);
    let joints = graph["arcs"].as_array().unwrap().iter().filter(|arc| arc[2] == "smooth concave" && arc[3] == 180.0);
    assert_eq!(joints.count(), 5);
}

#[test]
fn a_free_edge_is_warned_of_once() {
    for labels in [&[][..], &["--catalog", "holes.feat"]] {
        let stderr = featcat([&["graph", "tests/parts/bore-open.step.gz"], labels].concat()).stderr;
        assert_eq!(stderr.matches("4 edges").count(), 1, "{stderr}");
    }
}

#[test]
fn a_catalog_labels_each_face_of_a_feature_and_no_other() {
    let graph = featcat(["graph", PLATE, "--catalog", "holes.feat"]).json();
    let report = featcat(["match", PLATE, "--catalog", "holes.feat", "--format", "json"]).json();
    let features = report["parts"][0]["features"].as_array().unwrap();
    for (feature, instance) in features.iter().zip(1..) {
        for face in feature["faces"].as_array().unwrap() {
            let node = &graph["nodes"][face.to_string()];
            assert_eq!((&node["feature"], &node["instance"]), (&feature["type"], &json!(instance)));
            assert!(feature["roles"][node["role"].as_str().unwrap()].as_array().unwrap().contains(face));
        }
    }
    assert_eq!((features.len(), nodes(&graph).filter(|node| node["feature"].is_null()).count()), (8, 6));
}

#[test]
fn a_binary_file_holds_what_the_json_does() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("plate.aag");
    featcat(["graph", PLATE, "--format", "binary", "-o", path.to_str().unwrap()]);
    let (bytes, text) = (fs::read(path).unwrap(), featcat(["graph", PLATE]).stdout);
    assert_eq!(bytes[80..92], [1, 0, 0, 0, 22, 0, 0, 0, 1, 0, 0, 0]);
    assert_eq!(featcat::Graph::from_bytes(&bytes).unwrap(), featcat::Graph::from_bytes(text.as_bytes()).unwrap());
}

#[test]
fn dot_and_graphml_have_every_arc() {
    for (format, arc) in [("dot", " -- "), ("graphml", "<edge ")] {
        let text = featcat(["graph", "tests/parts/boss.step", "--format", format]).stdout;
        assert_eq!((text.matches(arc).count(), text.matches("concave").count()), (14, 1), "{text}");
    }
}

#[test]
fn the_part_is_never_written_over() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("box.step");
    fs::write(&path, include_bytes!("../parts/box.step")).unwrap();
    let path = path.to_str().unwrap();
    assert!(exits(2, ["graph", path, "-o", path]).stderr.contains("is an input"));
}

#[test]
fn graph_files_of_the_first_version_are_still_read() {
    for bytes in [&include_bytes!("../frozen/box.graph.json")[..], include_bytes!("../frozen/box.graph.bin")] {
        let graph = featcat::Graph::from_bytes(bytes).unwrap();
        let arc = graph.arc(featcat::FaceId(1), featcat::FaceId(3)).unwrap();
        assert_eq!((graph.faces().len(), graph.arcs().len(), arc.angle()), (6, 12, Some(-90.0)));
        assert_eq!(arc.attributes().get("length"), Some(&20.0.into()));
        assert_eq!(graph.face(featcat::FaceId(1)).unwrap().get("area"), Some(&600.0.into()));
    }
}
