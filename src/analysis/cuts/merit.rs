//! Any wall that a tool can face could be taken for the floor. This is what makes one such reading better than another.

/// Merits are compared in these steps, so that rounding noise decides nothing.
const STEP: f64 = 1e-3;

/// Why one cut was taken and not another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reason {
    /// Cuts of its kind are chosen first.
    Kind,
    MoreWalls,
    SquareToStock,
    Broadside,
    NoCoves,
    SharedDirection,
    Shallower,
}

/// What each of the reasons that weigh floors adds to a reading.
#[derive(Clone, Copy, Debug)]
pub(super) struct Merit(pub [(Reason, f64); 6]);

impl Merit {
    pub fn total(&self) -> i64 {
        (self.0.iter().map(|(_, worth)| worth).sum::<f64>() / STEP).round() as i64
    }

    /// That in which it leads by most.
    pub fn lead_over(&self, other: &Self) -> Reason {
        let leads = self.0.iter().zip(other.0).map(|((reason, own), (_, others))| (*reason, own - others));
        leads.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(Reason::Kind, |(reason, _)| reason)
    }
}
