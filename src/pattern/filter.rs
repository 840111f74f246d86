//! What a compiled entry asks of a face or of an arc.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::words::{ArcKinds, Counted, Fact, Qualities};

/// A position in a pattern's roles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct RoleId(pub usize);

/// A position in a library's selectors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct SelectorId(pub usize);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Trait {
    /// Any one of these will do.
    OneOf {
        qualities: Qualities,
        facts: Vec<Fact>,
        selectors: Vec<SelectorId>,
    },
    Count(Counted, RangeInclusive<u32>),
}

impl Trait {
    /// The qualities of which a face must have one, if that is all that the trait says.
    pub fn qualities(&self) -> Option<Qualities> {
        match self {
            Self::OneOf { qualities, facts, selectors } if facts.is_empty() && selectors.is_empty() => Some(*qualities),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ArcFilter {
    pub kinds: ArcKinds,
    /// What was asked for, without the tolerance that every comparison has.
    pub angle: Option<RangeInclusive<f64>>,
    pub place: Option<Place>,
}

impl ArcFilter {
    pub fn of(kinds: ArcKinds) -> Self {
        Self { kinds, angle: None, place: None }
    }

    /// The same filter, seen from the other end.
    pub fn reversed(&self) -> Self {
        let place = self.place.map(|place| Place { here: place.there, there: place.here, ..place });
        Self { place, ..self.clone() }
    }

    /// Whether the arc leads from one face to another, as `-none-` doesn't.
    pub fn joins(&self) -> bool {
        !self.kinds.meets(ArcKinds::NONE)
    }
}

/// Whether an arc lies on an inner loop of one of the ends that are asked about.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Place {
    pub inner: bool,
    pub here: bool,
    pub there: bool,
}
