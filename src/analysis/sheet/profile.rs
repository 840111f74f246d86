//! Whether a part has one section all along, as a length of extruded or rolled stock has.

use super::Limits;
use super::pairing::mate;
use super::seeds::{Seed, Seeds};
use crate::aag::{Merged, NodeId};
use crate::geometry::tolerance::{ANGLE, GAP};
use crate::geometry::{Form, Interval, Vec3};

/// The share of a profile's area that may be machined across it.
const MACHINED_SHARE: f64 = 0.1;

/// A face of the section runs for at least this share of the length; mitres and notches take the rest.
const FULL_LENGTH: f64 = 0.6;

/// A solid bar is at least this many times as long as it is wide; a section with thin walls need only be as long.
const ELONGATION: f64 = 3.0;

/// A section has thin walls when it is this many of them wide.
const THIN_WALLED: f64 = 6.0;

/// The share of the section's faces that must be of one thickness for the profile to have that thickness.
const WALLED_SHARE: f64 = 0.8;

/// The faces that run the length of a profile.
#[derive(Debug)]
pub(crate) struct Section {
    faces: Vec<NodeId>,
    ends: Vec<NodeId>,
    /// Of both ends together.
    end_area: f64,
    /// Of the length of stock that the part is cut from.
    pub volume: f64,
}

impl Section {
    /// The section along `direction`, however short the part is.
    pub fn along(graph: &Merged, direction: Vec3) -> Option<Self> {
        let span = |node| graph.extent(node, direction);
        let whole = Interval::around(<[f64; 2]>::from(graph.whole_extent(direction)?));
        let is_end = |node: NodeId| {
            let is_across = matches!(graph.node(node).form, Form::Plane { .. }) && !runs_along(graph, node, direction);
            is_across && (span(node).0 < whole.low + GAP || span(node).1 > whole.high - GAP)
        };
        let (ends, rest): (Vec<_>, Vec<_>) = graph.adjacency().nodes().partition(|&node| is_end(node));
        let is_of_section = |&node: &NodeId| {
            let is_long = |(low, high): (f64, f64)| high - low >= FULL_LENGTH * whole.length();
            let meets_end = graph.adjacency().links(node).iter().any(|link| ends.binary_search(&link.to).is_ok());
            meets_end && runs_along(graph, node, direction) && is_long(span(node))
        };
        let (faces, machined): (Vec<_>, Vec<_>) = rest.into_iter().partition(is_of_section);
        let machined: f64 = machined.into_iter().map(|node| graph.area(node)).sum();
        let shadow = |&node: &NodeId| match graph.node(node).form {
            Form::Plane { normal, .. } => graph.area(node) * normal.dot(direction).abs(),
            _ => 0.0,
        };
        let volume = ends.iter().map(shadow).sum::<f64>() / 2.0 * whole.length();
        let section = Self { faces, end_area: ends.iter().map(|&node| graph.area(node)).sum(), ends, volume };
        // A round bar that has been machined is a turned part.
        let allowed = if section.faces.len() > 1 { MACHINED_SHARE * section.area(graph) } else { 0.0 };
        (!section.faces.is_empty() && machined <= allowed).then_some(section)
    }

    /// The section along the part's longest edge or axis, if the part is long that way.
    pub fn lengthwise(graph: &Merged) -> Option<Self> {
        let shape = graph.shape();
        let lines =
            shape.edges().filter_map(|sides| Some(shape.span(*sides.first()?))).filter(|span| span.is_straight());
        let axes = graph.adjacency().nodes().filter_map(|node| match graph.node(node).form {
            Form::Cylinder { axis, .. } => {
                let (low, high) = graph.extent(node, axis.direction);
                Some(axis.direction * (high - low))
            }
            _ => None,
        });
        let stretches = lines.map(|span| span.point(1.0) - span.point(0.0)).chain(axes);
        let longest = stretches.max_by(|a, b| a.length_squared().total_cmp(&b.length_squared()))?;
        let direction = longest.try_normalize()?;
        let section = Self::along(graph, direction)?;

        let outline = || section.faces.iter().flat_map(|&node| graph.outline(node));
        let across = |a: Vec3, b: Vec3| (a - b).reject_from_normalized(direction).length();
        let furthest = |from: Vec3| outline().max_by(|a, b| across(*a, from).total_cmp(&across(*b, from)));
        let corner = furthest(outline().next()?)?;
        let (length, width) = (longest.length(), across(corner, furthest(corner)?));
        let mean_wall = section.end_area * length / section.area(graph);
        let least = if width >= THIN_WALLED * mean_wall { width } else { ELONGATION * width };
        (length >= least).then_some(section)
    }

    /// With the two ends.
    pub fn faces(&self) -> impl Iterator<Item = NodeId> {
        self.faces.iter().chain(&self.ends).copied()
    }

    /// The thickness of its walls, if they have one.
    pub fn wall(&self, graph: &Merged, limits: &Limits) -> Option<f64> {
        Seeds::new(graph, limits).all().find(|seed| self.has_walls_of(graph, *seed)).map(|seed| seed.thickness)
    }

    fn has_walls_of(&self, graph: &Merged, seed: Seed) -> bool {
        let walled = self.faces.iter().filter(|&&node| mate(graph, node, seed.thickness).is_some());
        walled.map(|&node| graph.area(node)).sum::<f64>() >= WALLED_SHARE * self.area(graph)
    }

    fn area(&self, graph: &Merged) -> f64 {
        self.faces.iter().map(|&node| graph.area(node)).sum()
    }
}

fn runs_along(graph: &Merged, node: NodeId, direction: Vec3) -> bool {
    let is_across = |normal: Vec3| normal.dot(direction).abs() < ANGLE;
    match graph.node(node).form {
        Form::Plane { normal, .. } => is_across(normal),
        Form::Cylinder { axis, .. } => axis.is_along(direction),
        Form::Free => {
            let mut points = graph.region(node).sides().map(|side| graph.shape().along(side, 0.5).0);
            is_across(graph.sample(node).1) && points.all(|point| is_across(graph.normal_at(node, point)))
        }
        _ => false,
    }
}
