//! The forms of stock. The build reads this file too, so it imports nothing from the crate.

use serde::{Deserialize, Serialize};

/// The form in which a part's material is bought.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum StockShape {
    /// A rectangular block, or plate.
    Block,
    /// Round bar.
    Bar,
    /// Sheet that is folded or pressed, or thin and flat.
    Sheet,
    /// A closed section with thin walls.
    Tube,
    /// Any other drawn or rolled section, such as an angle.
    Profile,
}
