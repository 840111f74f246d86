//! The block that a part could be cut from: its box, in the part's own square directions.

use rustc_hash::FxHashMap;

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
        let frames = square.chain([(main, main.any_orthonormal_vector())]).map(|(a, b)| [a, b, a.cross(b)]);
        let aligned = |axes: &[Vec3; 3]| {
            areas.iter().filter(|(direction, _)| is_along(*axes, *direction)).map(|(_, area)| area).sum::<f64>()
        };
        let axes =
            frames.reduce(|best, next| if aligned(&next) > aligned(&best) { next } else { best }).unwrap_or(Vec3::AXES);
        let sides = axes.map(|axis| {
            let levels = nodes().map(|node| merged.extent(node, axis));
            let (low, high) = levels.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
            (axis, low, high)
        });
        Self { sides }
    }

    /// The longest first.
    pub fn sizes(&self) -> [f64; 3] {
        let mut sizes = self.sides.map(|(_, low, high)| high - low);
        sizes.sort_by(|a, b| b.total_cmp(a));
        sizes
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
