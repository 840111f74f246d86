//! Boxes, and a tree of them for finding the few that a point or a ray meets.

use super::{Axis, Vec3};

/// A box along the coordinate axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub low: Vec3,
    pub high: Vec3,
}

impl Bounds {
    const EMPTY: Self = Self { low: Vec3::INFINITY, high: Vec3::NEG_INFINITY };

    pub fn around(points: impl IntoIterator<Item = Vec3>) -> Self {
        points.into_iter().fold(Self::EMPTY, |all, point| all.with(Self { low: point, high: point }))
    }

    fn with(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    pub fn grown(self, margin: f64) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }

    /// What it has in common with `other`.
    pub fn within(self, other: Self) -> Self {
        Self { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    pub fn diagonal(&self) -> f64 {
        self.low.distance(self.high)
    }

    pub fn holds(&self, other: &Self) -> bool {
        self.low.cmple(other.low).all() && other.high.cmple(self.high).all()
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.low.cmple(other.high).all() && other.low.cmple(self.high).all()
    }
}

/// A bounding volume hierarchy over items known by their position in a list.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bvh {
    /// In depth-first order.
    nodes: Vec<Branch>,
}

#[derive(Clone, Debug)]
struct Branch {
    bounds: Bounds,
    /// The number of items below; a branch of `n` items takes `2n - 1` places.
    size: u32,
    /// The item, when there is only one.
    item: u32,
}

impl Bvh {
    pub fn new(boxes: impl IntoIterator<Item = Bounds>) -> Self {
        let mut items: Vec<_> = boxes.into_iter().zip(0..).collect();
        let mut tree = Self { nodes: Vec::with_capacity(2 * items.len()) };
        tree.grow(&mut items);
        tree
    }

    fn grow(&mut self, items: &mut [(Bounds, u32)]) {
        let Some(&(_, item)) = items.first() else { return };
        let bounds = items.iter().fold(Bounds::EMPTY, |all, item| all.with(item.0));
        self.nodes.push(Branch { bounds, size: items.len() as u32, item });
        if items.len() > 1 {
            let center = |item: &(Bounds, u32)| item.0.low + item.0.high;
            let centers = Bounds::around(items.iter().map(center));
            let (widest, half) = ((centers.high - centers.low).max_position(), items.len() / 2);
            items.select_nth_unstable_by(half, |a, b| center(a)[widest].total_cmp(&center(b)[widest]));
            let (left, right) = items.split_at_mut(half);
            self.grow(left);
            self.grow(right);
        }
    }

    /// The box around all items.
    pub fn bounds(&self) -> Bounds {
        self.nodes.first().map_or(Bounds::EMPTY, |root| root.bounds)
    }

    /// The items whose boxes a ray enters before it has gone `reach`, which may shrink meanwhile.
    pub fn along(&self, ray: Axis, reach: impl Fn() -> f64) -> impl Iterator<Item = usize> {
        let pace = ray.direction.recip();
        self.search(move |bounds| {
            let (a, b) = ((bounds.low - ray.origin) * pace, (bounds.high - ray.origin) * pace);
            let (enters, leaves) = (a.min(b).max_element(), a.max(b).min_element());
            !(leaves < 0.0 || enters > leaves || enters > reach())
        })
    }

    /// The items whose boxes pass `test`, which every box around such a box must pass too.
    pub fn search(&self, test: impl Fn(&Bounds) -> bool) -> impl Iterator<Item = usize> {
        let mut next = 0;
        std::iter::from_fn(move || {
            while let Some(branch) = self.nodes.get(next) {
                let passes = test(&branch.bounds);
                next += if passes { 1 } else { 2 * branch.size as usize - 1 };
                if passes && branch.size == 1 {
                    return Some(branch.item as usize);
                }
            }
            None
        })
    }
}
