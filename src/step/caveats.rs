//! Warnings of what a file holds that its parts don't show.

use rustc_hash::FxHashSet;

use super::fault::Id;
use super::index::Index;
use super::keyword::Keyword;
use super::plan::Plan;
use crate::assembly::Prototype;
use crate::geometry::tolerance;

/// No body needed the statement, but what it said of the assembly can't be known.
pub(super) fn damage(index: &Index) -> Option<String> {
    let line = index.damaged_line()?;
    Some(format!("line {line} is not a STEP record, and is ignored; check that no part or instance is missing"))
}

/// Surfaces outside every shape are construction geometry, but a solid there may be a part that was meant.
pub(super) fn stray_solids(index: &Index, plans: &[Plan]) -> Option<String> {
    let planned: FxHashSet<_> = plans.iter().flat_map(|plan| &plan.ids).collect();
    let mut solids = index.all(Keyword::ManifoldSolidBrep).chain(index.all(Keyword::BrepWithVoids));
    let stray = solids.find(|id| !planned.contains(id))?;
    Some(format!("solids that belong to no product's shape, such as {stray}, are left out"))
}

/// Names the components that have no body, in a file that has meshes: they would otherwise go unmentioned.
pub(super) fn unread_meshes(index: &Index, prototypes: &[Prototype]) -> Option<String> {
    index.all(Keyword::Triangles).next()?;
    let used = prototypes.iter().flat_map(|parent| &parent.instances).map(|instance| &prototypes[instance.prototype.0]);
    let is_bare = |it: &&Prototype| it.parts.is_empty() && it.instances.is_empty() && it.external.is_none();
    let bare = used.filter(is_bare).find(|it| index.keyword(Id(it.entity)).is_product_definition())?;
    Some(format!(
        "parts that are only triangles, such as \"{}\", are left out; export them with exact geometry",
        bare.name
    ))
}

pub(super) fn scaled_instances(prototypes: &[Prototype]) -> Option<String> {
    let instances = prototypes.iter().flat_map(|parent| &parent.instances);
    let mut scales = instances.map(|it| (&prototypes[it.prototype.0].name, it.placement.matrix3.x_axis.length()));
    let (name, scale) = scales.find(|(_, scale)| (scale - 1.0).abs() > tolerance::NOISE)?;
    Some(format!("\"{name}\" is placed at a scale of {scale}, and is measured as it was before scaling"))
}
