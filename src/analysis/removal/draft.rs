//! Cuts for flat walls that lean back a little. The tool leans with such a wall, and into each of its sharp corners.

use super::site::Site;
use super::solid::Solid;
use super::spots::Spots;
use super::swept::Sweep;
use crate::aag::{NodeId, Vexity};
use crate::analysis::Job;
use crate::geometry::tolerance::ANGLE;
use crate::geometry::{Form, Vec3};

/// The sine of the greatest draft. What leans further is a floor.
const STEEPEST: f64 = 0.5;

/// None, unless they make all of the wall.
pub(super) fn along_draft(site: &Site, job: &Job, wall: NodeId, spots: &mut Spots) -> Option<Vec<Solid>> {
    let (graph, up) = (site.graph, job.up?);
    let leaning = |node: NodeId| match graph.node(node).form {
        Form::Plane { normal, .. } if (ANGLE..STEEPEST).contains(&normal.dot(up)) => Some(normal),
        _ => None,
    };
    let (normal, (low, high)) = (leaning(wall)?, graph.extent(wall, up));
    let beside = graph.adjacency().links(wall).iter().filter(|link| link.vexity == Vexity::Concave);
    let corners = beside.filter_map(|link| Some(normal.cross(leaning(link.to)?)));
    let (alone, mut solids) = (Job { nodes: vec![wall], ..job.clone() }, Vec::new());
    for way in [up.reject_from_normalized(normal)].into_iter().chain(corners).filter_map(Vec3::try_normalize) {
        // It reaches out to where an upright tool has been.
        let sweep = Sweep::new(site, &alone, way * way.dot(up).signum()).reaching((high - low) * normal.dot(up));
        sweep.along_walls(&mut solids, spots);
    }
    let is_made = spots.spared(site, wall, &solids).next().is_none();
    is_made.then_some(solids)
}
