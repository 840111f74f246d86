//! The metal that is taken away, and the stock that it is taken from, as solids.

use serde::{Deserialize, Serialize};

use super::units::{Restate, Unit, rounded, stored};
use crate::analysis::removal::{self, SolidKind};
use crate::geometry::outline::Side;
use crate::geometry::{Vec2, Vec3};

/// Directions and bulges get more decimals than lengths, since they are multiplied by those.
const RATIO_DECIMALS: i32 = 9;

/// An outline that is swept along an axis, or spun round it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solid {
    /// It decides what the outline's coordinates are.
    pub kind: SolidKind,
    /// In the part's own coordinates, at the end that the tool comes from.
    pub origin: [f64; 3],
    /// The way that the tool goes in.
    pub axis: [f64; 3],
    /// The direction of the outline's first coordinate; the second runs along `axis` × `across`. Not if it is spun.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub across: Option<[f64; 3]>,
    /// How far the outline is pushed along `axis`. Not if it is spun.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub depth: Option<f64>,
    /// A loop that runs anticlockwise, and then its islands. A corner has two coordinates, which on a spun solid are
    /// the way along the axis and the radius, and the bulge of the side that starts there, as in DXF.
    pub outline: Vec<Vec<[f64; 3]>>,
}

/// One solid of metal that is taken away for a feature. It may reach out into air, and into earlier cuts.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cut {
    /// In JSON its fields are the cut's own.
    #[serde(flatten)]
    pub solid: Solid,
    /// Its place among all cuts of its part, from 1.
    pub order: usize,
    /// The volume of metal that is in it and in no earlier cut.
    pub removed: f64,
}

impl Solid {
    pub(crate) fn new(solid: &removal::Solid) -> Self {
        let (frame, top, is_spun) = (solid.frame, solid.levels.high, solid.kind == SolidKind::Spun);
        // Seen from the tool's tip and not from above, the outline is mirrored.
        let mirrored = |at: Vec2| if is_spun { at.with_x(top - at.x) } else { at.with_y(-at.y) };
        let corner = |side: &Side| {
            let at = mirrored(side.to);
            [stored(at.x), stored(at.y), rounded(side.bulge, RATIO_DECIMALS)]
        };
        let direction = |way: Vec3| way.to_array().map(|share| rounded(share, RATIO_DECIMALS));
        Self {
            kind: solid.kind,
            origin: (frame.origin + frame.z * top).to_array().map(stored),
            axis: direction(-frame.z),
            across: (!is_spun).then(|| direction(frame.x)),
            depth: (!is_spun).then(|| stored(solid.levels.length())),
            outline: solid.outline.loops().map(|sides| sides.iter().rev().map(corner).collect()).collect(),
        }
    }
}

impl Cut {
    /// The cut at a position among those of its part.
    pub(crate) fn new(at: usize, cut: &removal::Cut) -> Self {
        Self { solid: Solid::new(&cut.solid), order: at + 1, removed: stored(cut.removed) }
    }
}

impl Restate for Solid {
    fn restate(&mut self, unit: Unit) {
        let corners = self.outline.iter_mut().flatten().flat_map(|corner| &mut corner[..2]);
        corners.chain(&mut self.origin).chain(&mut self.depth).for_each(|length| *length = unit.restate(*length, 1));
    }
}

impl Restate for Cut {
    fn restate(&mut self, unit: Unit) {
        self.solid.restate(unit);
        self.removed = unit.restate(self.removed, 3);
    }
}
