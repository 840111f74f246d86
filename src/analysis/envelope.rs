//! The block that a part could be cut from: its box, in the part's own square directions.

use rustc_hash::FxHashMap;

use super::Rectangle;
use crate::aag::Merged;
use crate::geometry::{Axis, Form, Vec3, tolerance};

/// How many of the commonest directions are tried as sides.
const DIRECTIONS_TRIED: usize = 8;

#[derive(Debug)]
pub(crate) struct Envelope {
    /// Three square directions, each with the least and the greatest level of the part along it.
    sides: [(Vec3, f64, f64); 3],
}

/// A plane's normal or a cylinder's axis.
fn direction_of(form: &Form) -> Option<Vec3> {
    match form {
        Form::Plane { normal, .. } => Some(*normal),
        Form::Cylinder { axis, .. } => Some(axis.direction),
        _ => None,
    }
}

fn is_along(axes: impl IntoIterator<Item = Vec3>, direction: Vec3) -> bool {
    axes.into_iter().any(|axis| axis.cross(direction).length() <= tolerance::ANGLE)
}

impl Envelope {
    /// Takes the three square directions that most of the part's area is aligned with.
    pub fn new(merged: &Merged) -> Self {
        let nodes = || merged.adjacency().nodes();
        let mut areas: FxHashMap<[i64; 6], (Vec3, f64)> = FxHashMap::default();
        for (node, d) in nodes().filter_map(|node| Some((node, direction_of(&merged.node(node).form)?))) {
            // The products are the same for a direction and its opposite.
            let key = [d.x * d.x, d.y * d.y, d.z * d.z, d.x * d.y, d.y * d.z, d.z * d.x]
                .map(|part| (part / tolerance::ANGLE).round() as i64);
            areas.entry(key).or_insert((d, 0.0)).1 += merged.area(node);
        }
        let mut areas: Vec<_> = areas.into_values().collect();
        areas.sort_by(|a, b| b.1.total_cmp(&a.1));
        let commonest = &areas[..areas.len().min(DIRECTIONS_TRIED)];

        let pairs = commonest
            .iter()
            .enumerate()
            .flat_map(|(at, (a, _))| commonest[at + 1..].iter().map(move |(b, _)| (*a, *b)));
        let square =
            pairs.filter(|(a, b)| a.dot(*b).abs() <= tolerance::ANGLE).map(|(a, b)| (a, a.cross(b).normalize()));
        let main = commonest.first().map_or(Vec3::Z, |(direction, _)| *direction);
        let frames = square.map(|(a, b)| [a, b, a.cross(b)]);
        let aligned = |axes: &[Vec3; 3]| {
            areas.iter().filter(|(direction, _)| is_along(*axes, *direction)).map(|(_, area)| area).sum::<f64>()
        };
        // With nothing square to the main direction, the tightest box is the one that doesn't turn with the file.
        let tightest = || {
            let rectangle = Rectangle::around(merged, main, &nodes().collect::<Vec<_>>());
            let side = rectangle.map_or_else(|| main.any_orthonormal_vector(), |rectangle| rectangle.lengthwise);
            [main, side, main.cross(side)]
        };
        let best = frames.reduce(|best, next| if aligned(&next) > aligned(&best) { next } else { best });
        let sides = best.unwrap_or_else(tightest).map(|axis| {
            let (low, high) = merged.whole_extent(axis).unwrap_or_default();
            (axis, low, high)
        });
        Self { sides }
    }

    /// Three square directions, each with the least and the greatest level of the part along it.
    pub fn sides(&self) -> [(Vec3, f64, f64); 3] {
        self.sides
    }

    /// The longest first.
    pub fn sizes(&self) -> [f64; 3] {
        let mut sizes = self.sides.map(|(_, low, high)| high - low);
        sizes.sort_by(|a, b| b.total_cmp(a));
        sizes
    }

    /// The direction in which the box is thinnest.
    pub fn thinnest(&self) -> Vec3 {
        let [a, b, c] = self.sides.map(|(axis, low, high)| (axis, high - low));
        [b, c].into_iter().fold(a, |thinnest, next| if next.1 < thinnest.1 { next } else { thinnest }).0
    }

    /// The size of the block along the unit vector `direction`.
    pub fn span(&self, direction: Vec3) -> f64 {
        self.sides.iter().map(|(axis, low, high)| (high - low) * axis.dot(direction).abs()).sum()
    }

    pub fn is_aligned(&self, form: &Form) -> bool {
        direction_of(form).is_some_and(|direction| is_along(self.sides.map(|(axis, ..)| axis), direction))
    }

    pub fn has_on_side(&self, form: &Form) -> bool {
        let Form::Plane { origin, normal } = *form else { return false };
        self.sides.iter().any(|&(axis, low, high)| {
            let level = if axis.dot(normal) > 0.0 { high } else { low };
            is_along([axis], normal) && (origin.dot(axis) - level).abs() <= tolerance::LENGTH
        })
    }

    /// The outward normal of the side through which `ray` leaves.
    pub fn exit(&self, ray: Axis) -> Option<Vec3> {
        let crossings = self.sides.iter().filter_map(|&(axis, low, high)| {
            let speed = axis.dot(ray.direction);
            let level = if speed > 0.0 { high } else { low };
            (speed.abs() > tolerance::ANGLE).then(|| ((level - ray.origin.dot(axis)) / speed, axis * speed.signum()))
        });
        crossings.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, normal)| normal)
    }
}
