//! Joins the edges that a surface model writes once for each of their faces.

use super::{Shape, SideIx};
use crate::geometry::tolerance::GAP;
use crate::geometry::{Bounds, Bvh, Span};

/// Where more free edges than this lie at one place, none is the obvious mate of another.
const CROWD: usize = 16;

impl Shape<'_> {
    /// Makes mates of free sides that run between the same points along the same curve.
    pub(super) fn sew(&mut self) {
        let free: Vec<SideIx> = self.edges().filter(|sides| sides.len() == 1).map(|sides| sides[0]).collect();
        // The centre of four points stays put when a circle starts elsewhere, or any edge runs the other way.
        let place = |side: &SideIx| {
            let points = [0.125, 0.375, 0.625, 0.875].map(|share| self.span(*side).point(share));
            let center = Bounds::around([points.iter().sum::<crate::geometry::Vec3>() / 4.0]);
            center.grown(if self.span(*side).is_spline() { Bounds::around(points).diagonal() / 4.0 } else { GAP })
        };
        let places: Vec<_> = free.iter().map(place).collect();
        let tree = Bvh::new(places.iter().copied());
        for (&side, place) in free.iter().zip(&places) {
            if self.sharers(side).len() != 1 {
                continue;
            }
            let near = tree.search(|bounds| bounds.overlaps(place)).map(|at| free[at]);
            let others = near.filter(|&other| other != side && self.sharers(other).len() == 1).take(CROWD);
            let gaps = others.map(|other| (other, gap(self.span(side), self.span(other))));
            let Some((other, _)) = gaps.filter(|(_, gap)| *gap < GAP).min_by(|a, b| a.1.total_cmp(&b.1)) else {
                continue;
            };
            let (point, tangent) = self.span(side).tangent(0.5);
            let aligned = self.span(other).tangent(self.span(other).nearest(point)).1.dot(tangent) > 0.0;
            let (joint, left) = (self.side(side).joint, self.side(other).joint);
            self.uses[left.0 as usize].clear();
            self.uses[joint.0 as usize].push(other);
            let other = &mut self.sides[other.0 as usize];
            (other.joint, other.aligned) = (joint, aligned);
        }
    }
}

/// How far either span strays from the other; infinite when they are too short to tell.
fn gap(a: &Span, b: &Span) -> f64 {
    let stray = |from: &Span, to: &Span| {
        let points = [0.0, 0.3, 0.7, 1.0].map(|share| from.point(share));
        points.iter().map(|point| to.point(to.nearest(*point)).distance(*point)).fold(0.0, f64::max)
    };
    if a.point(0.0).distance(a.point(0.5)) < GAP { f64::INFINITY } else { stray(a, b).max(stray(b, a)) }
}
