//! The radius of a free-form face that a rolling ball has left between two others.

use super::{Merged, NodeId};
use crate::brep::SideIx;
use crate::geometry::tolerance::{LENGTH, TANGENT_FREE};

impl Merged<'_> {
    /// Measures the ball at three places along the longest smooth side; they must agree.
    pub(super) fn measure_tube(&self, node: NodeId) -> Option<f64> {
        let shape = self.shape();
        let is_smooth = |side: &SideIx| {
            let link = shape.mate(*side).and_then(|mate| self.adjacency().link(node, self.owner(mate)));
            link.is_some_and(|link| link.vexity.is_smooth())
        };
        let smooth: Vec<_> = self.region(node).sides().filter(is_smooth).collect();
        let lengths = smooth.iter().filter(|_| smooth.len() > 1).map(|side| (*side, shape.span(*side).length()));
        let (longest, _) = lengths.max_by(|a, b| a.1.total_cmp(&b.1))?;
        let ball = |share: f64| {
            let (here, tangent) = shape.along(longest, share);
            let others = smooth.iter().filter(|side| **side != longest).map(|side| shape.nearest(*side, here));
            let opposite = others.filter(|(there, way)| way.dot(tangent) < -0.5 && there.distance(here) > LENGTH);
            let (there, _) = opposite.min_by(|a, b| a.0.distance(here).total_cmp(&b.0.distance(here)))?;
            // On a ball the normals differ as the points do.
            let (chord, turn) = (there - here, self.normal_at(node, there) - self.normal_at(node, here));
            let is_round = turn.length() > TANGENT_FREE && chord.normalize().cross(turn.normalize()).length() < 0.25;
            is_round.then(|| chord.length_squared() / chord.dot(turn).abs())
        };
        let radius = ball(0.5)?;
        let agrees = |share| ball(share).is_some_and(|other| (other - radius).abs() <= TANGENT_FREE * radius);
        (agrees(0.25) && agrees(0.75)).then_some(radius)
    }
}
