//! One cut: the faces that it makes, and the way that the tool takes.

use super::merit::Merit;
use super::shape::Shape;
use crate::aag::{FaceSet, NodeId};
use crate::geometry::{Axis, Vec3};

/// A position among a part's cuts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct CutId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Swept down to a floor, which may have no walls at all.
    Floored,
    /// Swept along walls that have no floor at either end.
    Through,
    /// Swept along walls that go round the outside of the part.
    Outside,
    /// Spun, with the metal outside it.
    Bored,
    /// Spun, with the metal inside it.
    Turned,
}

#[derive(Clone, Debug)]
pub(crate) struct Cut {
    pub kind: Kind,
    /// The face that stands for it: its largest floor, its largest wall, or the narrowest wall of a bore.
    pub main: NodeId,
    /// The way that the tool goes in. Only of a spun cut does the origin mean anything.
    pub axis: Axis,
    /// The pieces of its floor, or what closes the end of a bore.
    pub floors: FaceSet,
    /// Slopes that climb out of the floor between its walls.
    pub ramps: FaceSet,
    /// The rounds and bevels at the foot of its walls.
    pub coves: FaceSet,
    /// With their corners, where those are the cutter's own. Of a spun cut, its cylinders.
    pub walls: FaceSet,
    /// The walls, less their corners, that are flat; and the others.
    pub flats: FaceSet,
    pub rounds: FaceSet,
    /// The rounds and bevels between its walls.
    pub corners: FaceSet,
    /// The walls of what is left standing in it.
    pub islands: FaceSet,
    /// The undersides of whatever overhangs its floor.
    pub ceilings: FaceSet,
    /// The walls that stand on the floor itself.
    pub(super) standing: FaceSet,
    /// Its walls, and those that they lead on to, even where those stand on another floor.
    pub fence: FaceSet,
    /// The faces that give it its length and its width; round the outside of the part, its depth.
    pub footprint: FaceSet,
    /// The walls of a spun cut that a tool gets to from its mouth, and those that it gets to from the far end.
    pub steps: FaceSet,
    pub back_steps: FaceSet,
    /// The faces that wind round a spun cut's axis.
    pub flanks: FaceSet,
    /// All that it makes.
    pub faces: FaceSet,
    pub shape: Shape,
    /// Whether it has walls all round, but for narrow gaps.
    pub is_closed: bool,
    /// Whether something other than its walls stands on its floor's outline.
    pub is_overhung: bool,
    /// Whether it has no floor, and walls that run straight along and meet in inside corners only.
    pub is_concave: bool,
    /// Of a floor that a tool can stand on.
    pub(super) merit: Option<Merit>,
}

impl Cut {
    /// With no faces yet. `up` is the way that the tool stands.
    pub(super) fn new(kind: Kind, main: NodeId, up: Vec3) -> Self {
        let none = FaceSet::default;
        Self {
            kind,
            main,
            axis: Axis { origin: Vec3::ZERO, direction: -up },
            floors: none(),
            ramps: none(),
            coves: none(),
            walls: none(),
            flats: none(),
            rounds: none(),
            corners: none(),
            islands: none(),
            ceilings: none(),
            standing: none(),
            fence: none(),
            footprint: none(),
            steps: none(),
            back_steps: none(),
            flanks: none(),
            faces: none(),
            shape: Shape::Other,
            is_closed: false,
            is_overhung: false,
            is_concave: false,
            merit: None,
        }
    }

    /// The way that the tool stands.
    pub fn up(&self) -> Vec3 {
        -self.axis.direction
    }

    pub fn is_spun(&self) -> bool {
        matches!(self.kind, Kind::Bored | Kind::Turned)
    }

    pub fn has_floor(&self, node: NodeId) -> bool {
        self.kind == Kind::Floored && self.floors.holds(node)
    }

    /// The floor with its ramps and coves.
    pub fn bottom(&self) -> FaceSet {
        self.floors.with(&self.ramps).with(&self.coves)
    }
}
