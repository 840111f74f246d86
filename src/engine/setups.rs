//! Puts a part's setups into its report.

use crate::aag::Merged;
use crate::analysis::setups::{Plan, Work};
use crate::analysis::stock::{Stock, StockShape};
use crate::brep::FaceId;
use crate::geometry::Vec3;
use crate::model::Part;
use crate::report::units::stored;
use crate::report::{Feature, Measure, PartReport, Setup};

/// The measure by which an entry says along what line its feature is cut.
const AXIS: &str = "axis";

pub(super) fn add(part: &Part, graph: &Merged, stock: &Stock, report: &mut PartReport) {
    if stock.shape == StockShape::Sheet {
        return;
    }
    let node_of = |face: &FaceId| part.face_ix(*face).map(|face| graph.node_of(face));
    // The bore of a tube comes with it.
    let is_cut = |feature: &&Feature| feature.faces.iter().filter_map(node_of).any(|node| !stock.is_raw(node));
    let features: Vec<_> = report.features.iter().filter(|feature| feature.lost_to.is_none()).filter(is_cut).collect();
    let work = |feature: &&Feature| {
        let nodes = feature.faces.iter().filter_map(node_of);
        let axis = if let Some(Measure::Vector(axis)) = feature.measures.get(AXIS) {
            Vec3::from(axis).try_normalize()
        } else {
            None
        };
        Work::new(graph, nodes, axis, feature.is_secondary.0)
    };
    let plan = Plan::new(graph, stock, &Vec::from_iter(features.iter().map(work)));
    let ids = |positions: Vec<usize>| positions.into_iter().map(|at| features[at].id).collect();
    let setup = |(direction, features): (Vec3, _), turning| Setup {
        direction: direction.to_array().map(stored),
        turning,
        features: ids(features),
    };
    let milled = plan.setups.into_iter().map(|it| setup(it, false));
    report.setups = Some(plan.turning.map(|it| setup(it, true)).into_iter().chain(milled).collect());
    report.unreachable = ids(plan.unreachable);
}
