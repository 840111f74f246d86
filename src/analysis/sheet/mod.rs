//! What stock a part is made from, after Slyadnev et al.: its two sides, its cuts, and whether it unfolds.

mod cuts;
mod fit;
mod pairing;
mod profile;
mod seeds;
mod sides;
mod stock;
mod transitions;
mod unfolding;
mod walls;

pub(crate) use cuts::{Cut, Cuts};
pub(crate) use profile::Section;
pub(crate) use sides::{Side, Sides};
pub(crate) use stock::{Class, Obstacle, Sheet, Stock};
pub(crate) use transitions::{Fold, Transitions};
