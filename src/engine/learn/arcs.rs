//! An example's roles and arcs, as statements.

use std::f64::consts::FRAC_PI_2;

use rustc_hash::FxHashSet;

use super::example::Example;
use super::names::Names;
use crate::aag::{Link, NodeId, Vexity};
use crate::geometry::{Form, tolerance};
use crate::pattern::words::{QUALITIES, Qualities};

/// A chain of arcs ends when its line is this long.
const LINE: usize = 72;

pub(super) fn role(example: &Example, names: &Names, node: NodeId) -> String {
    let face = example.merged.node(node);
    let kind =
        QUALITIES.iter().find(|(_, quality)| *quality == Qualities::of(face.kind)).map_or("any", |(word, _)| word);
    // Exporters choose freely among the kinds of surface that are not analytic.
    let kind = if matches!(face.form, Form::Free | Form::Revolved { .. }) {
        "spline | extrusion | revolution | offset"
    } else {
        kind
    };
    let has_axis = face.form.axis().is_some();
    let traits = [
        (true, kind),
        (face.hollow, "hollow"),
        (face.bulging, "bulging"),
        (has_axis && face.closed, "closed"),
        (has_axis && !face.closed, "open"),
    ];
    let traits: Vec<_> = traits.iter().filter(|(holds, _)| *holds).map(|(_, word)| *word).collect();
    let context = if example.context.contains(&node) { "context " } else { "" };
    // A hole in the bottom of a round feature makes it the first step of another.
    let is_rimmed = example.links(node).iter().any(|link| !link.inner_here && example.merged.node(link.to).closed);
    let is_end = context.is_empty() && is_rimmed && matches!(face.form, Form::Plane { .. } | Form::Cone { .. });
    let loops = if is_end && face.loops == 1 { ", loops 1" } else { "" };
    format!("{context}face {}: {}{loops}", names[&node], traits.join(", "))
}

/// Every arc between two roles once, in chains: first those that run on along a surface, then the outside corners.
pub(super) fn chains(example: &Example, names: &Names, same_size: bool) -> Vec<String> {
    let (mut written, mut lines) = (FxHashSet::default(), Vec::new());
    for is_convex in [false, true] {
        let mut step = |from: NodeId| {
            let links = example.links(from).iter().filter(|link| (link.vexity == Vexity::Convex) == is_convex);
            let open = links.filter(|link| !written.contains(&(link.to.min(from), link.to.max(from))));
            let link = open.filter_map(|link| Some((names.get_index_of(&link.to)?, link))).min_by_key(|(at, _)| *at)?.1;
            written.insert((link.to.min(from), link.to.max(from)));
            Some(link)
        };
        for start in example.roles() {
            loop {
                let (mut line, mut at) = (names[&start].clone(), start);
                while let Some(link) = (line.len() < LINE.max(names[&start].len() + 1)).then(|| step(at)).flatten() {
                    line += &format!(" -{}- {}", arc(example, at, link, same_size), names[&link.to]);
                    at = link.to;
                }
                if line == names[&start] {
                    break;
                }
                lines.push(line);
            }
        }
    }
    lines.extend(example.mates.iter().map(|(a, b)| format!("{} -mate- {}", names[a], names[b])));
    lines
}

fn arc(example: &Example, from: NodeId, link: &Link, same_size: bool) -> String {
    let kind = match link.vexity {
        Vexity::Convex => "convex",
        Vexity::Concave => "concave",
        Vexity::Smooth | Vexity::SmoothConvex | Vexity::SmoothConcave => return "smooth".to_owned(),
        Vexity::NonManifold | Vexity::Undefined => return "any".to_owned(),
    };
    // A sheet is always cut square, so that angle would only be noise.
    if example.is_cut(from) != example.is_cut(link.to) || !has_one_angle(example, from, link.to) {
        kind.to_owned()
    } else if (link.angle - FRAC_PI_2).abs() <= tolerance::ANGLE {
        format!("{kind}(90 deg)")
    } else if same_size || !(1.0..=89.0).contains(&(link.angle - FRAC_PI_2).abs().to_degrees()) {
        format!("{kind}({:.2} deg)", link.angle.to_degrees())
    } else if link.angle < FRAC_PI_2 {
        format!("{kind}(1 deg .. 89 deg)")
    } else {
        format!("{kind}(91 deg .. 179 deg)")
    }
}

/// Whether two faces meet at the same angle all along their edge.
fn has_one_angle(example: &Example, a: NodeId, b: NodeId) -> bool {
    let direction = |node| example.plane(node).or_else(|| example.form(node).axis());
    match (example.plane(a).and(example.plane(b)), direction(a).zip(direction(b))) {
        (Some(_), _) => true,
        (None, Some((first, second))) => first.is_along(second.direction),
        (None, None) => false,
    }
}
