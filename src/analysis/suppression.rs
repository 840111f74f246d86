//! Takes features out of a model's file: by topology alone where they are isolated, or else through the kernel.

use std::collections::BTreeSet;
use std::fmt;

use fixedbitset::FixedBitSet;

use super::{Attached, Isolated, seam};
use crate::aag::{Merged, NodeId};
use crate::brep::{FaceId, FaceIx};
use crate::model::{Model, Part, ReadError, Source};
use crate::occt::{self, KernelError};
use crate::step::{self, BadStep, Bridge, Removal};

/// Faces of one part that are to go.
pub(crate) struct Target {
    /// What to call it in a message.
    pub name: String,
    pub faces: Vec<FaceId>,
    /// Why it is still there, once [`suppress`] has run.
    pub obstacle: Option<Obstacle>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Obstacle {
    OuterLoop(FaceId),
    PartOfLoop(FaceId),
    NonManifold(FaceId),
    AcrossSeam(FaceId),
    WholeShell,
    HoldsTogether,
    InOtherFile,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum CannotSuppress {
    #[error(transparent)]
    Step(#[from] BadStep),
    #[error(transparent)]
    Kernel(#[from] KernelError),
    #[error("what would be left can't be read: {}", .0.reason())]
    Unreadable(#[from] ReadError),
    #[error("its bodies share faces, so that removing them from one would break another")]
    Entangled,
}

impl Target {
    pub fn new(name: &str, faces: Vec<FaceId>) -> Self {
        Self { name: name.to_owned(), faces, obstacle: None }
    }
}

/// A target for each group of `faces` that touch. One piece of a split face stands for all of it.
pub(crate) fn connected(model: &Model, faces: &[FaceId]) -> Vec<Target> {
    let mut targets = Vec::new();
    for part in model.parts().iter().filter(|part| faces.iter().any(|&face| part.face_ix(face).is_some())) {
        let graph = Merged::new(&part.body);
        let nodes = faces.iter().filter_map(|&face| part.face_ix(face)).map(|face| graph.node_of(face).index());
        for group in graph.adjacency().components(&nodes.collect()) {
            let faces = group.into_iter().flat_map(|node| &graph.node(node).faces);
            targets.push(Target::new("feature", faces.map(|&face| part.face_id(face)).collect()));
        }
    }
    targets
}

impl Obstacle {
    /// Whether extending the neighbouring faces, as a kernel does, might close the gap.
    pub fn is_for_kernel(self) -> bool {
        matches!(self, Self::OuterLoop(_) | Self::PartOfLoop(_) | Self::AcrossSeam(_))
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OuterLoop(face) => write!(f, "it isn't isolated, as it touches the outer loop of face {face}"),
            Self::PartOfLoop(face) => {
                write!(f, "it isn't isolated, as it shares an opening in face {face} with faces that stay")
            }
            Self::NonManifold(face) => write!(f, "it meets face {face} at an edge of more than two faces"),
            Self::AcrossSeam(face) => {
                write!(f, "its opening lies across seams of face {face} whose course through it can't be told")
            }
            Self::WholeShell => f.write_str("it is a whole shell, and stands on no face"),
            Self::HoldsTogether => f.write_str("the faces that it joins would come apart without it"),
            Self::InOtherFile => f.write_str("it is kept in another file; run suppress on that one"),
        }
    }
}

/// The file of `model` without the `targets` that can go; the others are given their obstacle.
pub(crate) fn suppress(model: &Model, source: &Source, targets: &mut [Target]) -> Result<Vec<u8>, CannotSuppress> {
    let (mut removal, mut faces_left) = (Removal::default(), 0);
    for part in model.bodies() {
        let is_own = |target: &&mut Target| target.faces.first().is_some_and(|&face| part.face_ix(face).is_some());
        let mut own: Vec<_> = targets.iter_mut().filter(is_own).collect();
        faces_left += part.face_count();
        if part.file != 0 {
            own.iter_mut().for_each(|target| target.obstacle = Some(Obstacle::InOtherFile));
        } else if !own.is_empty() {
            let plan = Plan::new(part, &mut own);
            faces_left -= plan.faces.len();
            removal.records.extend(plan.faces.into_iter().chain(plan.bounds));
            removal.bridges.extend(plan.bridges);
        }
    }
    let mut result = source.with_text(if removal.records.is_empty() {
        source.text.clone()
    } else {
        step::without(&source.text, &removal)?
    });
    if Model::from_source(&mut result)?.bodies().into_iter().map(Part::face_count).sum::<usize>() != faces_left {
        return Err(CannotSuppress::Entangled);
    }
    if occt::IS_BUILT && model.files().len() <= 1 {
        through_kernel(model, result.text, targets)
    } else {
        Ok(result.text)
    }
}

fn through_kernel(model: &Model, text: Vec<u8>, targets: &mut [Target]) -> Result<Vec<u8>, CannotSuppress> {
    let record = |&face: &FaceId| {
        model.part_of(face).and_then(|part| Some(part.body.faces[part.face_ix(face)?.0 as usize].entity))
    };
    let mut left: Vec<_> = targets.iter_mut().filter(|it| it.obstacle.is_some_and(Obstacle::is_for_kernel)).collect();
    let faces: Vec<_> = left.iter().flat_map(|target| &target.faces).filter_map(record).collect();
    if faces.is_empty() {
        return Ok(text);
    }
    let result = occt::remove_faces(&text, &faces, model.length_unit().millimetres())?;
    let removed = BTreeSet::from_iter(result.removed);
    left.retain(|target| target.faces.iter().filter_map(record).all(|face| removed.contains(&face)));
    left.iter_mut().for_each(|target| target.obstacle = None);
    // The kernel writes the file anew, which is worth it only if it did something.
    Ok(if removed.is_empty() { text } else { result.step })
}

/// The records to take out of one part.
struct Plan {
    faces: BTreeSet<u64>,
    bounds: BTreeSet<u64>,
    bridges: Vec<Bridge>,
}

impl Plan {
    fn new(part: &Part, targets: &mut [&mut Target]) -> Self {
        let graph = Merged::new(&part.body);
        let nodes_of = |target: &Target| {
            Vec::from_iter(target.faces.iter().filter_map(|&face| part.face_ix(face)).map(|face| graph.node_of(face)))
        };
        let wanted: FixedBitSet = targets.iter().flat_map(|target| nodes_of(target)).map(NodeId::index).collect();
        // Features that cut into each other may be isolated together, and one may be isolated within another that isn't.
        let mut found: Vec<_> = graph
            .adjacency()
            .components(&wanted)
            .into_iter()
            .filter_map(|nodes| removable(part, &graph, nodes).ok())
            .collect();
        let together = members(&found);
        for target in targets.iter_mut() {
            let nodes = nodes_of(target);
            if !nodes.iter().all(|node| together.contains(node.index())) {
                target.obstacle = removable(part, &graph, nodes).map(|alone| found.push(alone)).err();
            }
        }
        drop_bridges(&graph, &mut found);
        let gone = members(&found);
        for target in targets {
            let is_gone = nodes_of(target).iter().all(|node| gone.contains(node.index()));
            target.obstacle = (!is_gone).then(|| target.obstacle.unwrap_or(Obstacle::HoldsTogether));
        }
        let face = |face: FaceIx| &part.body.faces[face.0 as usize];
        let openings = BTreeSet::from_iter(found.iter().flat_map(|it| &it.openings));
        let bounds = openings.iter().filter_map(|opening| opening.bound(&graph));
        Self {
            faces: found.iter().flat_map(|it| it.faces(&graph)).map(|at| face(at).entity).collect(),
            bounds: bounds.map(|(at, bound)| face(at).loops[bound].entity).collect(),
            bridges: openings.iter().filter_map(|opening| seam::bridge(&graph, opening)).collect(),
        }
    }
}

fn members(found: &[Isolated]) -> FixedBitSet {
    found.iter().flat_map(|it| &it.nodes).map(|node| node.index()).collect()
}

fn removable(part: &Part, graph: &Merged, nodes: Vec<NodeId>) -> Result<Isolated, Obstacle> {
    let isolated = Isolated::new(graph, nodes).map_err(|attached| match attached {
        Attached::OuterLoop(face) => Obstacle::OuterLoop(part.face_id(face)),
        Attached::PartOfLoop(face) => Obstacle::PartOfLoop(part.face_id(face)),
        Attached::NonManifold(face) => Obstacle::NonManifold(part.face_id(face)),
    })?;
    match isolated
        .openings
        .iter()
        .find(|opening| opening.bound(graph).is_none() && seam::bridge(graph, opening).is_none())
    {
        Some(opening) => Err(Obstacle::AcrossSeam(part.face_id(graph.shape().side(opening.sides(graph)[0]).face))),
        None if isolated.openings.is_empty() => Err(Obstacle::WholeShell),
        None => Ok(isolated),
    }
}

/// Keeps in the part what its shell would fall apart without, such as the only way into a hollow.
fn drop_bridges(graph: &Merged, found: &mut Vec<Isolated>) {
    let (adjacency, gone) = (graph.adjacency(), members(found));
    let rest: FixedBitSet = (0..adjacency.node_count()).filter(|&node| !gone.contains(node)).collect();
    let mut piece_of = vec![None; adjacency.node_count()];
    for (piece, nodes) in adjacency.components(&rest).into_iter().enumerate() {
        nodes.into_iter().for_each(|node| piece_of[node.index()] = Some(piece));
    }
    found.retain(|it| {
        BTreeSet::from_iter(it.openings.iter().filter_map(|opening| piece_of[opening.base.index()])).len() <= 1
    });
}
