//! The merged graph of our own test parts.

mod mending;
mod queries;
mod saves;
mod views;

use super::{Merged, NodeId};
use crate::geometry::Vec3;
use crate::model::Model;

fn open(name: &str) -> Model {
    Model::open(format!("tests/parts/{name}")).unwrap()
}

fn merged(model: &Model) -> Merged<'_> {
    Merged::new(&model.parts()[0].body)
}

/// The one node that the point lies on.
#[track_caller]
fn node_at(graph: &Merged, point: [f64; 3]) -> NodeId {
    let found: Vec<_> = graph.adjacency().nodes().filter(|&node| graph.contains(node, Vec3::from(point))).collect();
    assert_eq!(found.len(), 1, "nodes at {point:?}");
    found[0]
}

#[track_caller]
fn assert_near(got: f64, want: f64, slack: f64) {
    assert!((got - want).abs() <= slack, "{got} is not {want}");
}

/// What no way of saving a node may change: words that must be equal, and numbers that must be close.
#[derive(Debug)]
struct Likeness {
    words: String,
    numbers: [f64; 4],
}

impl Likeness {
    fn of(graph: &Merged, id: NodeId) -> Self {
        let node = graph.node(id);
        let describe = |link: &super::Link| (link.vexity, link.inner_here, link.inner_there, graph.node(link.to).kind);
        let mut links: Vec<_> = graph.adjacency().links(id).iter().map(describe).collect();
        links.sort();
        let traits = (node.kind, node.hollow, node.bulging, node.closed, node.loops, node.edges, node.vertices);
        let depth = node.form.axis().map(|axis| graph.extent(id, axis.direction)).map_or(0.0, |(low, high)| high - low);
        let size = match node.form {
            crate::geometry::Form::Cylinder { radius, .. } | crate::geometry::Form::Sphere { radius, .. } => radius,
            crate::geometry::Form::Torus { major, minor, .. } => major + 2.0 * minor,
            crate::geometry::Form::Cone { half_angle, .. } => half_angle,
            _ => 0.0,
        };
        Self { words: format!("{traits:?} {links:?}"), numbers: [graph.area(id).ln(), node.sweep, depth, size] }
    }

    fn matches(&self, other: &Self) -> bool {
        self.words == other.words && self.numbers.iter().zip(other.numbers).all(|(a, b)| (a - b).abs() < 5e-3)
    }
}

/// The nodes of either graph that the other has no match for.
fn differences(a: &Merged, b: &Merged) -> Vec<Likeness> {
    let [mut left, right]: [Vec<_>; 2] =
        [a, b].map(|graph| graph.adjacency().nodes().map(|node| Likeness::of(graph, node)).collect());
    let mut unmatched = Vec::new();
    for node in right {
        match left.iter().position(|other| other.matches(&node)) {
            Some(at) => drop(left.swap_remove(at)),
            None => unmatched.push(node),
        }
    }
    left.into_iter().chain(unmatched).collect()
}

#[track_caller]
fn assert_alike(a: &Merged, b: &Merged, what: &str) {
    let differences = differences(a, b);
    assert!(differences.is_empty(), "{what}: {differences:#?}");
}
