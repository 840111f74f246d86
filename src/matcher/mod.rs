//! Finds a library's patterns in a part: Ullmann's algorithm with pruning, then overlap resolution.

#[cfg(feature = "benchmark")]
pub(crate) mod benchmark;
mod binding;
mod candidates;
mod claim;
mod complete;
mod evaluate;
mod face_set;
mod figures;
mod functions;
mod miss;
mod overlap;
mod readings;
mod reasons;
mod relations;
mod scene;
mod search;
mod symmetry;
#[cfg(test)]
mod tests;
mod tooling;
mod value;

use fixedbitset::FixedBitSet;

use crate::aag::{Merged, NodeId};
use crate::analysis::stock::Stock;
use crate::brep::FaceIx;
use crate::geometry::Vec3;
use crate::pattern::{Library, Type};
use binding::Binding;
use claim::Claim;
pub(crate) use reasons::{Reason, Wording};
use scene::Scene;
use value::Value;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// Whether to report the matches that lost an overlap too.
    pub all: bool,
    pub heuristics: Heuristics,
}

/// The ways of pruning, each of which a benchmark may switch off.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Heuristics {
    pub reduce: bool,
    pub sparse: bool,
    pub refine: bool,
    pub symmetry: bool,
}

impl Default for Heuristics {
    fn default() -> Self {
        Self { reduce: true, sparse: true, refine: true, symmetry: true }
    }
}

#[derive(Debug)]
pub(crate) struct Outcome<'a> {
    /// In the order of the library's patterns, and then of their faces.
    pub matches: Vec<Match<'a>>,
    pub stock: Stock,
    pub warnings: Vec<String>,
}

#[derive(Debug)]
pub(crate) struct Match<'a> {
    /// A position in the library's patterns.
    pub pattern: usize,
    /// Sorted.
    pub faces: Vec<FaceIx>,
    /// Each face stands under the first role that it has.
    pub roles: Vec<(&'a str, Vec<FaceIx>)>,
    pub tags: Vec<&'a str>,
    pub measures: Vec<(&'a str, Measured)>,
    /// The position of the pattern that took one of the faces.
    pub lost_to: Option<usize>,
}

/// Millimetres and radians.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Measured {
    Length(f64),
    Area(f64),
    Angle(f64),
    Number(f64),
    Flag(bool),
    Point(Vec3),
    Direction(Vec3),
}

pub(crate) fn recognize<'a>(merged: &Merged, library: &'a Library, options: &Options) -> Outcome<'a> {
    let scene = Scene::new(merged, library, options.heuristics);
    let claims = overlap::resolve(&scene).into_iter().filter(|claim| options.all || claim.lost_to.is_none());
    let mut matches: Vec<_> = claims.map(|claim| describe(&scene, library, &claim)).collect();
    matches.sort_by(|a, b| (a.pattern, &a.faces).cmp(&(b.pattern, &b.faces)));
    let warnings = scene.exhausted().map(|pattern| {
        let name = &pattern.name;
        format!("the search for `{name}` ran out of steps, so some may be missing; say more about its faces, or add `reduce`")
    });
    Outcome { matches, stock: scene.stock().clone(), warnings: warnings.collect() }
}

/// What became of one entry in one part.
pub(crate) struct Inquiry<'a> {
    /// Its matches, the losers too.
    pub matches: Vec<Match<'a>>,
    pub miss: Option<NearMiss<'a>>,
}

pub(crate) struct NearMiss<'a> {
    pub roles: Vec<(&'a str, Vec<FaceIx>)>,
    pub reasons: Vec<Reason>,
    /// The less, the nearer.
    pub weight: f64,
}

/// With a `face`, only what takes in that face, and a miss only if no match does.
pub(crate) fn inquire<'a>(
    merged: &Merged,
    library: &'a Library,
    position: usize,
    face: Option<FaceIx>,
    wording: Wording,
) -> Inquiry<'a> {
    let scene = Scene::new(merged, library, Heuristics::default());
    let focus = face.map(|face| merged.node_of(face));
    let mut claims = overlap::resolve(&scene);
    claims.retain(|claim| claim.pattern == position && focus.is_none_or(|node| claim.found.nodes.contains(&node)));
    let mut settled = FixedBitSet::with_capacity(scene.node_count());
    settled.extend(claims.iter().flat_map(|claim| claim.found.nodes.iter()).map(|node| node.index()));
    let miss =
        (focus.is_none() || claims.is_empty()).then(|| miss::nearest(&scene, position, focus, &settled, wording));
    let miss = miss.flatten().map(|miss::Miss { roles, reasons, weight }| {
        let held = library.pattern(position).roles.iter().zip(roles).filter(|(_, value)| value.exists());
        let roles = held.map(|(role, value)| (role.name.as_str(), faces_of(merged, value.nodes().iter().copied())));
        NearMiss { roles: roles.collect(), reasons, weight }
    });
    Inquiry { matches: claims.iter().map(|claim| describe(&scene, library, claim)).collect(), miss }
}

fn faces_of(merged: &Merged, nodes: impl Iterator<Item = NodeId>) -> Vec<FaceIx> {
    let mut faces: Vec<_> = nodes.flat_map(|node| merged.node(node).faces.iter().copied()).collect();
    faces.sort_unstable();
    faces
}

fn describe<'a>(scene: &Scene, library: &'a Library, claim: &Claim) -> Match<'a> {
    let pattern = library.pattern(claim.pattern);
    let mut binding = Binding::restore(scene, claim.pattern, claim.found);
    let mut is_listed = vec![false; claim.nodes.len()];
    let mut is_new =
        |node: &NodeId| claim.nodes.binary_search(node).is_ok_and(|at| !std::mem::replace(&mut is_listed[at], true));
    let held = pattern.roles.iter().zip(&claim.found.roles).filter(|(role, _)| !role.is_context);
    let (singles, sets): (Vec<_>, Vec<_>) = held.partition(|(role, _)| !role.is_set());
    let roles = singles.into_iter().chain(sets).map(|(role, value)| (role.name.as_str(), value.nodes()));
    let roles = roles
        .chain([("crossed", &claim.nodes[..])])
        .map(|(name, nodes)| (name, faces_of(scene.merged, nodes.iter().copied().filter(&mut is_new))))
        .filter(|(_, faces)| !faces.is_empty())
        .collect();

    let mut tags = Vec::new();
    for tag in &pattern.tags {
        if !tags.contains(&tag.name.as_str()) && tag.when.as_ref().is_none_or(|when| binding.holds(when)) {
            tags.push(tag.name.as_str());
        }
    }
    let measures = pattern.measures.iter().filter_map(|measure| {
        let measured = measured(binding.named(measure.value), pattern.values[measure.value].ty)?;
        Some((measure.name.as_str(), measured))
    });
    let faces = faces_of(scene.merged, claim.nodes.iter().copied());
    Match { pattern: claim.pattern, faces, roles, tags, measures: measures.collect(), lost_to: claim.lost_to }
}

fn measured(value: Value, ty: Type) -> Option<Measured> {
    Some(match ty {
        Type::Truth => Measured::Flag(value.truth()),
        Type::LENGTH => Measured::Length(value.number()?),
        Type::AREA => Measured::Area(value.number()?),
        Type::ANGLE => Measured::Angle(value.number()?),
        Type::Point => Measured::Point(value.point()?),
        Type::Direction | Type::Axis => Measured::Direction(value.direction()?),
        _ => Measured::Number(value.number()?),
    })
}
