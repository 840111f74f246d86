//! Where to start looking on a free-form surface.

use std::sync::OnceLock;

use crate::geometry::{Axis, Bounds, Bvh, Vec2, Vec3};

/// A grid over a region's box whose cells are flat enough for Newton's method to start from.
#[derive(Debug)]
pub(super) struct Cells {
    middles: Vec<(Vec2, Vec3)>,
    tree: Bvh,
    inner: OnceLock<Vec<(Vec2, Vec3)>>,
}

impl Cells {
    pub fn new([xs, ys]: [Vec<f64>; 2], point: impl Fn(Vec2) -> Vec3) -> Self {
        let rows: Vec<Vec<_>> = xs.iter().map(|&x| ys.iter().map(|&y| point(Vec2::new(x, y))).collect()).collect();
        let (mut middles, mut boxes) = (Vec::new(), Vec::new());
        for (x, rows) in xs.windows(2).zip(rows.windows(2)) {
            for (at, y) in ys.windows(2).enumerate() {
                let place = Vec2::new(x[0] + x[1], y[0] + y[1]) / 2.0;
                let (middle, corners) = (point(place), [rows[0][at], rows[0][at + 1], rows[1][at], rows[1][at + 1]]);
                let bulge = middle.distance(corners.iter().sum::<Vec3>() / 4.0);
                let bounds = Bounds::around(corners);
                middles.push((place, middle));
                boxes.push(bounds.grown(1.5 * bulge + 0.05 * bounds.diagonal()));
            }
        }
        Self { middles, tree: Bvh::new(boxes), inner: OnceLock::new() }
    }

    pub fn bounds(&self) -> Bounds {
        self.tree.bounds()
    }

    /// The place of the middle of each cell that a ray may meet short of `reach`.
    pub fn along(&self, ray: Axis, reach: f64) -> impl Iterator<Item = Vec2> {
        self.tree.along(ray, move || reach).map(|at| self.middles[at].0)
    }

    /// The place and the point of each cell's middle that lies in the region.
    pub fn inner(&self, holds: impl Fn(Vec2) -> bool) -> &[(Vec2, Vec3)] {
        self.inner.get_or_init(|| self.middles.iter().copied().filter(|(place, _)| holds(*place)).collect())
    }
}
