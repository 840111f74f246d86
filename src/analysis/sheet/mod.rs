//! A part of one thickness, after Slyadnev et al.: its two sides, its cuts and its bends; and its flat pattern.

mod cuts;
mod fit;
pub(crate) mod flat;
mod folds;
mod limits;
mod pairing;
mod profile;
mod reading;
mod roll;
mod seeds;
mod sides;
mod transitions;
mod unfolding;
mod walls;

pub(crate) use cuts::{Cut, Cuts};
pub(crate) use folds::Fold;
pub(crate) use limits::Limits;
pub(crate) use profile::Section;
pub(crate) use reading::{Class, Obstacle, Sheet};
pub(crate) use sides::{Side, Sides};
pub(crate) use transitions::Transitions;
