//! Names for an example's faces, from their shapes and from how they lie to the face that the feature stands on.

use std::f64::consts::PI;

use indexmap::IndexMap;

use super::example::Example;
use crate::aag::NodeId;
use crate::geometry::{Form, Vec3, tolerance};

pub(super) type Names = IndexMap<NodeId, String>;

pub(super) fn choose(example: &Example) -> Names {
    let up = example.datum.and_then(|datum| example.plane(datum)).map(|plane| plane.direction);
    let stems = example.roles().map(|node| {
        let stem = match &example.sides {
            _ if example.context.contains(&node) => context_noun(example, node, up).to_owned(),
            Some([outer, _]) if outer.contains(&node) => format!("outer_{}", skin_noun(example, node, up)),
            Some([_, inner]) if inner.contains(&node) => format!("inner_{}", skin_noun(example, node, up)),
            Some(_) => "cut_edge".to_owned(),
            None => noun(example, node, up).to_owned(),
        };
        (node, stem)
    });
    let stems: Names = stems.collect();
    let numbered = stems.iter().enumerate().map(|(at, (node, stem))| {
        let alike = |count: usize| stems.values().take(count).filter(|other| *other == stem).count();
        (*node, if alike(stems.len()) > 1 { format!("{stem}_{}", alike(at) + 1) } else { stem.clone() })
    });
    numbered.collect()
}

/// How a direction lies to the datum's normal.
#[derive(PartialEq)]
enum Lie {
    Along,
    Against,
    Across,
    Slanted,
}

fn lie(direction: Vec3, up: Option<Vec3>) -> Option<Lie> {
    let up = up?;
    Some(match (direction.cross(up).length() <= tolerance::ANGLE, direction.dot(up)) {
        (true, rise) if rise > 0.0 => Lie::Along,
        (true, _) => Lie::Against,
        (false, rise) if rise.abs() <= tolerance::ANGLE => Lie::Across,
        (false, _) => Lie::Slanted,
    })
}

fn context_noun(example: &Example, node: NodeId, up: Option<Vec3>) -> &'static str {
    match example.plane(node).and_then(|plane| lie(plane.direction, up)) {
        _ if example.datum == Some(node) => "front",
        Some(Lie::Against) => "back",
        _ => "neighbour",
    }
}

fn skin_noun(example: &Example, node: NodeId, up: Option<Vec3>) -> &'static str {
    let face = example.merged.node(node);
    match face.form {
        Form::Plane { normal, .. } => match lie(normal, up) {
            Some(Lie::Along | Lie::Against) => "crown",
            Some(Lie::Across) => "wall",
            _ => "ramp",
        },
        Form::Cylinder { .. } if face.closed => "collar",
        Form::Cylinder { .. } | Form::Torus { .. } => "bend",
        Form::Cone { .. } => "ramp",
        Form::Sphere { .. } => "dome",
        _ => "skin",
    }
}

fn noun(example: &Example, node: NodeId, up: Option<Vec3>) -> &'static str {
    let face = example.merged.node(node);
    let is_raised = |point: Vec3| {
        example.datum.and_then(|datum| example.plane(datum)).is_some_and(|it| it.height(point) > tolerance::LENGTH)
    };
    let is_ring = face.loops == 2 && example.links(node).iter().all(|link| example.own.contains(&link.to));
    match face.form {
        Form::Plane { origin, normal } => match lie(normal, up) {
            Some(Lie::Along | Lie::Against) if is_ring => "shoulder",
            Some(Lie::Along) if is_raised(origin) => "top",
            Some(Lie::Along) => "floor",
            Some(Lie::Against) => "ceiling",
            Some(Lie::Slanted) => "slope",
            Some(Lie::Across) | None => "wall",
        },
        Form::Cylinder { .. } if face.closed && face.hollow => "bore",
        Form::Cylinder { .. } if face.closed => "post",
        Form::Cylinder { .. } if face.sweep >= PI - tolerance::ANGLE => "round",
        Form::Cylinder { axis, .. } if matches!(lie(axis.direction, up), Some(Lie::Along | Lie::Against)) => "corner",
        Form::Cylinder { .. } | Form::Torus { .. } => "blend",
        Form::Cone { .. } if face.closed && face.loops == 1 => "tip",
        Form::Cone { .. } if face.closed && face.hollow => "sink",
        Form::Cone { .. } => "taper",
        Form::Sphere { .. } if face.hollow => "cup",
        Form::Sphere { .. } => "dome",
        _ => "surface",
    }
}
