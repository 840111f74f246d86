//! Puts the metal that each feature takes away into a part's report.

use std::sync::Arc;

use crate::analysis::removal::{Obstacle, Removal};
use crate::analysis::{Job, Workpiece};
use crate::geometry::Vec3;
use crate::model::Part;
use crate::report::units::stored;
use crate::report::{Aside, Feature, Measure, PartReport};

/// The measure by which an entry says along what line its feature is cut.
const AXIS: &str = "axis";

/// Cuts that miss a part's waste by more than this share are worth a warning, unless what they miss is less than
/// the second share of the part's own volume, which the chords of a curved stock can account for.
const WORTH_A_WARNING: f64 = 0.05;
const NEGLIGIBLE: f64 = 0.001;

const ONLY_ROUND: &str = "so the metal removed is known only of its holes and other round features";

/// One for each feature that won, in their order.
pub(super) fn jobs(part: &Part, workpiece: &Workpiece, features: &[Feature]) -> Vec<Job> {
    let job = |feature: &Feature| {
        let faces = feature.faces.iter().filter_map(|face| part.face_ix(*face));
        Job::new(faces.map(|face| workpiece.graph.node_of(face)), up(feature), feature.is_secondary.0)
    };
    features.iter().take_while(|feature| feature.lost_to.is_none()).map(job).collect()
}

/// Which way a feature is cut: from the part towards the tool's holder.
fn up(feature: &Feature) -> Option<Vec3> {
    if let Some(Measure::Vector(axis)) = feature.measures.get(AXIS) {
        (-Vec3::from(axis)).try_normalize()
    } else {
        None
    }
}

pub(super) fn add(workpiece: &Workpiece, mut jobs: Vec<Job>, report: &mut PartReport) {
    for setup in report.setups.iter().flatten().filter(|setup| !setup.turning) {
        for id in &setup.features {
            jobs[id - 1].up.get_or_insert(-Vec3::from(setup.direction).normalize());
        }
    }
    report.unreachable.iter().for_each(|id| jobs[id - 1].is_hidden = true);
    let count = jobs.len();
    let Some(removal) = Removal::of(workpiece, jobs) else { return };
    let mut volumes = vec![removal.waste.ok().and(Some(0.0)); count];
    removal.cuts.iter().for_each(|cut| *volumes[cut.job].get_or_insert(0.0) += cut.removed);
    report.features.iter_mut().zip(volumes).for_each(|(feature, volume)| feature.removed = volume.map(stored));
    report.removal = Aside(Some(Arc::new(removal)));
}

/// A warning, if the cuts don't make the part.
pub(super) fn shortfall(report: &PartReport) -> Option<String> {
    // A shop's catalog that looks for a few things alone doesn't set out to make it.
    let removal = report.removal.0.as_ref().filter(|_| report.features.iter().any(|feature| !feature.is_shops.0))?;
    let waste = match removal.waste {
        Ok(waste) => waste,
        Err(Obstacle::Open) => return Some(format!("it encloses no volume, {ONLY_ROUND}")),
        Err(Obstacle::Cast) => {
            return Some(format!("most of its surface leans or curves, as a casting's does, {ONLY_ROUND}"));
        }
    };
    let share = removal.cuts.iter().map(|cut| cut.removed).sum::<f64>() / waste;
    let why = match report.unexplained().count() {
        0 => "no cut was found for the rest".to_owned(),
        1 => "1 face is in no feature".to_owned(),
        count => format!("{count} faces are in no feature"),
    };
    (waste * (1.0 - share) > NEGLIGIBLE * report.volume? && share < 1.0 - WORTH_A_WARNING)
        .then(|| format!("its features remove only {:.0}% of the stock's waste: {why}", 100.0 * share.abs()))
}
