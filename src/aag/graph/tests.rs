use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{Attribute, Graph};
use crate::{FaceId, Model, Vexity};

fn graph_of(name: &str) -> (Model, Graph) {
    let model = Model::open(format!("tests/parts/{name}")).unwrap();
    let graph = Graph::new(&model);
    (model, graph)
}

fn both_layouts(graph: &Graph) -> [Vec<u8>; 2] {
    let [mut json, mut binary] = [Vec::new(), Vec::new()];
    graph.write_json(&mut json).unwrap();
    graph.write_binary(&mut binary).unwrap();
    [json, binary]
}

fn integers(values: &[i32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

fn padded(text: &str, width: usize) -> Vec<u8> {
    format!("{text:\0<width$}").into_bytes()
}

#[test]
fn both_layouts_keep_the_graph_and_a_callers_attributes() {
    let (_, mut graph) = graph_of("curved.step.gz");
    let [a, b] = graph.arcs().next().unwrap().faces();
    graph.face_mut(a).unwrap().set("finish", "Ra 0,8 \"µm\"");
    graph.face_mut(a).unwrap().set("embedding", vec![0.25, -1.0]);
    graph.arc_mut(b, a).unwrap().set("deburr", true);
    for bytes in both_layouts(&graph) {
        let read = Graph::from_bytes(&bytes).unwrap();
        assert_eq!(read, graph);
        assert_eq!(read.arc(a, b).unwrap().attributes().get("deburr"), Some(&Attribute::Flag(true)));
    }
}

#[test]
fn a_binary_graph_with_unknown_blocks_is_read_without_them() {
    let node = [padded("NODE_ATTR_BEGIN", 16), integers(&[1]), padded("colour", 64), integers(&[3]), b"red".into()];
    let arc = [padded("ARC_ATTR_BEGIN", 16), integers(&[1, 2]), padded("weld", 64), integers(&[0])];
    let bytes = [padded("another program", 80), integers(&[1, 2, 1, 1, 2, 2, 1, 1]), node.concat(), arc.concat()];
    let graph = Graph::from_bytes(&bytes.concat()).unwrap();
    assert_eq!(graph.neighbors(FaceId(2)).collect::<Vec<_>>(), [FaceId(1)]);
    assert_eq!(graph.arc(FaceId(1), FaceId(2)).map(|arc| (arc.vexity(), arc.angle())), Some((Vexity::Undefined, None)));
    assert_eq!(graph.face(FaceId(1)).unwrap().iter().count(), 0);
}

#[test]
fn json_from_another_program_is_read_without_what_it_nests() {
    let text =
        r#"{"nodes": {"1": {"surface": "plane", "more": {"a": 1}}, "2": {}}, "arcs": [["2", "1", "convex", -90]]}"#;
    let graph = Graph::from_bytes(text.as_bytes()).unwrap();
    assert_eq!(graph.face(FaceId(1)).unwrap().iter().collect::<Vec<_>>(), [("surface", &"plane".into())]);
    assert_eq!(graph.arc(FaceId(1), FaceId(2)).unwrap().angle(), Some(-90.0));
}

#[test]
fn a_bad_graph_file_is_refused_with_its_fault() {
    let binary = |values: &[i32]| [padded("", 80), integers(values)].concat();
    let cases = [
        (binary(&[2, 0]), "version 2"),
        (binary(&[1, i32::MAX, 1, i32::MAX]), "cut short"),
        (binary(&[1, -1]), "-1 stands"),
        (binary(&[1, 1, 1, 1, 7]), "face 7, which has no node"),
        (binary(&[1, 0, 5, 5, 5, 5]), "byte 88"),
        (r#"{"schema": 2, "nodes": {}, "arcs": []}"#.into(), "schema 2"),
        (r#"{"nodes": {"1": {}}, "arcs": [["1", "1", "sharp"]]}"#.into(), "\"sharp\" is not a vexity"),
        (r#"{"nodes": {"top": {}}, "arcs": []}"#.into(), "\"top\" is not a face id"),
    ];
    for (bytes, fault) in cases {
        let message = Graph::from_bytes(&bytes).unwrap_err().to_string();
        assert!(message.contains(fault), "{message}");
    }
}

#[test]
fn views_leave_the_graph_as_it_is() {
    let (model, graph) = graph_of("blended.step.gz");
    let before = graph.clone();
    let surface = |id| graph.face(id).unwrap().get("surface").unwrap().as_text();
    let blends: Vec<_> = graph.faces().map(|(id, _)| id).filter(|&id| surface(id) != Some("plane")).collect();

    let mut view = graph.subgraph(blends.iter().copied());
    view.face_mut(blends[0]).unwrap().set("seen", true);
    let mut sizes: Vec<_> = view.components().iter().map(|component| component.faces().len()).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [1, 20]);

    let sharp = graph.collapse(&model, blends);
    let added = sharp.arcs().filter(|arc| graph.arc(arc.faces()[0], arc.faces()[1]).is_none());
    let (concave, convex): (Vec<_>, Vec<_>) = added.map(|arc| arc.angle().unwrap()).partition(|angle| *angle > 0.0);
    assert_eq!((concave, convex), (vec![90.0; 8], vec![-90.0; 5]));
    assert_eq!(graph, before);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_damaged_graph_file_is_refused_or_read_whole(layout in 0..2usize, at: prop::sample::Index, byte: u8, cut: bool) {
        static FILES: std::sync::LazyLock<[Vec<u8>; 2]> = std::sync::LazyLock::new(|| both_layouts(&graph_of("box.step").1));
        let mut bytes = FILES[layout].clone();
        let at = at.index(bytes.len());
        bytes[at] = byte;
        bytes.truncate(if cut { at } else { usize::MAX });
        if let Ok(graph) = Graph::from_bytes(&bytes) {
            prop_assert!(graph.arcs().flat_map(|arc| arc.faces()).all(|face| graph.face(face).is_some()));
        }
    }
}
