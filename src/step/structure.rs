//! What reading the product structure gives.

use std::collections::BTreeMap;

use super::fault::{Fault, Id};
use crate::assembly::{Prototype, PrototypeId};

pub(super) struct Structure {
    /// Their `parts` are still empty.
    pub prototypes: Vec<Prototype>,
    pub bodies: BTreeMap<Id, Holder>,
    /// The records of the structure that couldn't be read.
    pub faults: Vec<Fault>,
}

/// Where a body was found.
pub(super) struct Holder {
    pub representation: Id,
    pub prototypes: Vec<PrototypeId>,
}
