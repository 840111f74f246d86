//! A wall that is rolled to a free curve: straight one way, as a cylinder is, but of no one radius.

use super::sides::Sides;
use crate::aag::{Merged, NodeId};
use crate::geometry::tolerance::{LENGTH, NOISE};
use crate::geometry::{Axis, Vec3};

/// The chords of so many stretches are shorter than a whole turn by a few parts in a million.
const STRETCHES: u32 = 512;

/// The section through the middle of the sheet's thickness.
#[derive(Debug)]
pub(super) struct Roll {
    /// Seen from the front with this upwards, the stations go from left to right.
    pub direction: Vec3,
    thickness: f64,
    /// At least two.
    stations: Vec<Station>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Station {
    point: Vec3,
    /// That of the front.
    pub normal: Vec3,
    /// From the first station.
    length: f64,
    /// How far the sheet has turned since the first station, whichever way.
    pub turned: f64,
}

impl Roll {
    /// That of the wall which `node` is a side of.
    pub fn new(graph: &Merged, sides: &Sides, node: NodeId) -> Option<Self> {
        let (direction, thickness, front) = (graph.ruling(node)?, sides.thickness, sides.side(node)?.sign());
        let mut points = graph.region(node).section(graph.shape(), |_| direction, STRETCHES);
        points.dedup_by(|a, b| a.distance(*b) < LENGTH);
        let (support, mut place) = (graph.region(node).support(graph.shape()), None);
        let mut stations: Vec<Station> = Vec::with_capacity(points.len());
        for point in points {
            let outwards = support.normal(*place.insert(support.invert(point, place)));
            let point = (point - outwards * thickness / 2.0).reject_from_normalized(direction);
            let normal = outwards * front;
            let (length, turned) = stations.last().map_or((0.0, 0.0), |last| {
                (last.length + last.point.distance(point), last.turned + last.normal.cross(normal).length().asin())
            });
            stations.push(Station { point, normal, length, turned });
        }
        let advance = |pair: &[Station]| direction.cross(pair[0].normal).dot(pair[1].point - pair[0].point);
        let direction = direction * stations.windows(2).map(advance).sum::<f64>().signum();
        (stations.len() > 1).then_some(Self { direction, thickness, stations })
    }

    /// How far it turns, one way and the other together.
    pub fn angle(&self) -> f64 {
        self.stations[self.stations.len() - 1].turned
    }

    /// That of the round bend which turns as far, and is as long on the inside.
    pub fn radius(&self) -> f64 {
        (self.fibre(self.stations[self.stations.len() - 1], 0.0) / self.angle().max(NOISE)).max(0.0)
    }

    /// Whether the front is its inside for the most part.
    pub fn is_up(&self) -> bool {
        let closing = |pair: &[Station]| (pair[0].normal - pair[1].normal).dot(self.onwards(pair[0]));
        self.stations.windows(2).map(closing).sum::<f64>() > 0.0
    }

    /// The axis of that round bend, where it touches the middle station.
    pub fn axis(&self) -> Axis {
        let middle = self.stations[self.stations.len() / 2];
        let inwards = if self.is_up() { middle.normal } else { -middle.normal };
        Axis { origin: middle.point + inwards * (self.radius() + self.thickness / 2.0), direction: self.direction }
    }

    /// The length up to a station of the fibre that is `k_factor` of the way from the inside, whichever side that is.
    pub fn fibre(&self, station: Station, k_factor: f64) -> f64 {
        station.length + (k_factor - 0.5) * self.thickness * station.turned
    }

    /// The station on whose normal `point` lies.
    pub fn at(&self, point: Vec3) -> Station {
        let point = point.reject_from_normalized(self.direction);
        let off = |at: &usize| self.stations[*at].point.distance_squared(point);
        let past = |station: Station| (point - station.point).dot(self.onwards(station));
        let nearest = (0..self.stations.len()).min_by(|a, b| off(a).total_cmp(&off(b))).unwrap_or_default();
        let start =
            nearest.saturating_sub(usize::from(past(self.stations[nearest]) < 0.0)).min(self.stations.len() - 2);
        let (a, b) = (self.stations[start], self.stations[start + 1]);
        // A ripple in a spline may make two normals cross within the sheet.
        let share = (past(a) / (past(a) - past(b)).max(NOISE)).clamp(-1.0, 2.0);
        Station {
            point: a.point.lerp(b.point, share),
            normal: a.normal.lerp(b.normal, share).normalize_or(a.normal),
            length: a.length + share * (b.length - a.length),
            turned: a.turned + share * (b.turned - a.turned),
        }
    }

    fn onwards(&self, station: Station) -> Vec3 {
        self.direction.cross(station.normal)
    }
}
