//! Components, and the graph without its blends and chamfers.

use std::f64::consts::FRAC_PI_2;

use fixedbitset::FixedBitSet;

use super::{assert_near, merged, node_at, open};
use crate::aag::Vexity;
use crate::geometry::Form;

#[test]
fn faces_on_either_side_of_a_blend_or_a_chamfer_meet_at_their_own_angle() {
    for name in ["blended.step.gz", "blended-spline.step.gz"] {
        let model = open(name);
        let graph = merged(&model);
        let at = |point| node_at(&graph, point);
        let (top, floor, wall, chamfer) =
            (at([8.0, 20.0, 0.0]), at([30.0, 20.0, -8.0]), at([30.0, 10.0, -4.0]), at([1.0, 20.0, -1.0]));
        let (left, right, front, back) =
            (at([0.0, 20.0, -9.0]), at([60.0, 20.0, -9.0]), at([30.0, 0.0, -9.0]), at([30.0, 40.0, -9.0]));
        let blends = graph.adjacency().nodes().filter(|&node| !matches!(graph.node(node).form, Form::Plane { .. }));
        let view = graph.collapse(&blends.chain([chamfer]).map(|node| node.index()).collect());
        let pairs = [
            (top, left, Vexity::Convex),
            (top, right, Vexity::Convex),
            (top, wall, Vexity::Convex),
            (floor, wall, Vexity::Concave),
            (wall, at([15.0, 20.0, -4.0]), Vexity::Concave),
        ];
        for (a, b, vexity) in pairs {
            let link = view.adjacency().link(a, b).unwrap();
            assert_eq!((link.vexity, link.inner_here, view.crossed(b, a).len()), (vexity, (a, b) == (top, wall), 1));
            assert_near(link.angle, FRAC_PI_2, 1e-6);
        }
        // The ends of a blend are not joined, nor is anything along a chain of blends.
        assert!(view.adjacency().link(front, back).is_none() && view.adjacency().link(top, floor).is_none());
        assert_eq!([floor, wall, chamfer].map(|node| view.adjacency().links(node).len()), [4, 4, 0]);
    }
}

#[test]
fn without_its_top_and_bottom_a_plate_falls_into_its_rim_and_its_holes() {
    let model = open("hole-plate.step");
    let graph = merged(&model);
    let kept = graph.adjacency().nodes().filter(|&node| graph.node(node).loops < 3);
    let components = graph.adjacency().components(&kept.map(|node| node.index()).collect::<FixedBitSet>());
    let mut sizes: Vec<_> = components.iter().map(Vec::len).collect();
    sizes.sort_unstable();
    assert_eq!(sizes, [1, 1, 1, 1, 2, 2, 4, 4, 4]);
}
