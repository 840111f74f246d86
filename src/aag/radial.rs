//! How a node lies to an axis.

use super::{Merged, NodeId};
use crate::geometry::tolerance::GAP;
use crate::geometry::{Axis, Form, Interval};

impl Merged<'_> {
    /// Whether the node lies on a surface of revolution about `axis`, as a plane square to it does too.
    pub fn lies_about(&self, node: NodeId, axis: Axis) -> bool {
        match self.node(node).form {
            Form::Plane { normal, .. } => axis.is_along(normal),
            Form::Sphere { center, .. } => axis.distance(center) < GAP,
            form => form.axis().is_some_and(|own| axis.is_along(own.direction) && own.distance(axis.origin) < GAP),
        }
    }

    /// How near to `axis` the node's faces get, and how far from it.
    pub fn reach(&self, axis: Axis, node: NodeId) -> Interval {
        let is_about = self.lies_about(node, axis);
        let of_edges = || {
            let sides = self.region(node).sides().map(|side| self.shape().polyline(side));
            Interval::around(sides.flatten().map(|point| axis.distance(point)))
        };
        match self.node(node).form {
            Form::Cylinder { radius, .. } if is_about => Interval::new(radius, radius),
            // A curved profile may swell or dip between its edges.
            Form::Torus { .. } | Form::Revolved { .. } | Form::Sphere { .. } if is_about => {
                let (edges, inside) = (of_edges(), self.sample(node).0);
                let out = (inside - axis.project(inside)).normalize_or(axis.direction.any_orthonormal_vector());
                let belly = self.extent(node, out).1 - axis.origin.dot(out);
                let waist = match self.node(node).form {
                    Form::Torus { axis: own, major, minor } => {
                        Some(major - minor).filter(|waist| self.contains(node, own.origin + out * *waist))
                    }
                    _ => None,
                };
                Interval::new(waist.unwrap_or(edges.low.min(axis.distance(inside))), edges.high.max(belly))
            }
            _ => of_edges(),
        }
    }
}
