//! Puts a part's setups into its report.

use crate::analysis::setups::Plan;
use crate::analysis::stock::StockShape;
use crate::analysis::{Job, Workpiece};
use crate::geometry::Vec3;
use crate::report::units::stored;
use crate::report::{PartReport, Setup};

/// There is a job for each of the report's first features.
pub(super) fn add(workpiece: &Workpiece, jobs: &[Job], report: &mut PartReport) {
    if workpiece.stock().shape == StockShape::Sheet {
        return;
    }
    let plan = Plan::new(workpiece, jobs);
    let ids = |positions: Vec<usize>| positions.into_iter().map(|at| report.features[at].id).collect();
    let setup = |(direction, features): (Vec3, _), turning| Setup {
        direction: direction.to_array().map(stored),
        turning,
        features: ids(features),
    };
    let milled = plan.setups.into_iter().map(|it| setup(it, false));
    let setups = plan.turning.map(|it| setup(it, true)).into_iter().chain(milled).collect();
    (report.setups, report.unreachable) = (Some(setups), ids(plan.unreachable));
}
