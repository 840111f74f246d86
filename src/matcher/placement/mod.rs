//! Where features are, and how they lie to one another.

pub(super) mod arrangement;
pub(super) mod centre_line;
pub(super) mod clearance;
