//! The vocabulary of cuts: what one can be, and what can be asked about it.

use serde::{Deserialize, Serialize};

use super::types::Type;
use crate::analysis::cuts::Shape;

/// What a face is to the cuts, or to the part with its edges sharp.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Standing {
    Floor,
    Wall,
    Main,
    Round,
    Bevel,
    InsideBevel,
    BrokenEdge,
}

/// The fields and functions of a face that come of those.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum OfFace {
    Cut,
    /// With the wall beside it.
    CutAlong,
    BevelWidth,
    BevelAngle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum CutTrait {
    Chosen,
    Swept,
    Spun,
    Blind,
    Through,
    Inside,
    Outside,
    Closed,
    Open,
    Overhung,
    Concave,
    Shaped(Shape),
}

pub(crate) const CUT_TRAITS: &[(&str, CutTrait)] = &[
    ("chosen", CutTrait::Chosen),
    ("swept", CutTrait::Swept),
    ("spun", CutTrait::Spun),
    ("blind", CutTrait::Blind),
    ("through", CutTrait::Through),
    ("inside", CutTrait::Inside),
    ("outside", CutTrait::Outside),
    ("closed", CutTrait::Closed),
    ("open", CutTrait::Open),
    ("overhung", CutTrait::Overhung),
    ("concave", CutTrait::Concave),
    ("straight", CutTrait::Shaped(Shape::Straight)),
    ("corner", CutTrait::Shaped(Shape::Corner)),
    ("channel", CutTrait::Shaped(Shape::Channel)),
    ("vee", CutTrait::Shaped(Shape::Vee)),
    ("bay", CutTrait::Shaped(Shape::Bay)),
    ("hairpin", CutTrait::Shaped(Shape::Hairpin)),
    ("sector", CutTrait::Shaped(Shape::Sector)),
    ("triangle", CutTrait::Shaped(Shape::Triangle)),
    ("rectangle", CutTrait::Shaped(Shape::Rectangle)),
    ("hexagon", CutTrait::Shaped(Shape::Hexagon)),
    ("obround", CutTrait::Shaped(Shape::Obround)),
    ("arc", CutTrait::Shaped(Shape::Arc)),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum OfCut {
    Up,
    Axis,
    Location,
    Length,
    Width,
    Depth,
    LeastRadius,
    WidestTool,
    Sides,
    OpenSides,
    Opening,
    Top,
    Parent,
    MainFace,
    Step,
    Faces,
    Floors,
    Ramps,
    Coves,
    Walls,
    Flats,
    Rounds,
    Corners,
    Islands,
    Ceilings,
    Lips,
    Footprint,
    Steps,
    BackSteps,
    Flanks,
}

pub(crate) const CUT_FIELDS: &[(&str, (OfCut, Type))] = &[
    ("up", (OfCut::Up, Type::Direction)),
    ("axis", (OfCut::Axis, Type::Axis)),
    ("location", (OfCut::Location, Type::Point)),
    ("length", (OfCut::Length, Type::LENGTH)),
    ("width", (OfCut::Width, Type::LENGTH)),
    ("depth", (OfCut::Depth, Type::LENGTH)),
    ("least_radius", (OfCut::LeastRadius, Type::LENGTH)),
    ("widest_tool", (OfCut::WidestTool, Type::LENGTH)),
    ("sides", (OfCut::Sides, Type::PLAIN)),
    ("open_sides", (OfCut::OpenSides, Type::PLAIN)),
    ("opening", (OfCut::Opening, Type::LENGTH)),
    ("top", (OfCut::Top, Type::Face)),
    ("parent", (OfCut::Parent, Type::Cut)),
    ("main_face", (OfCut::MainFace, Type::Face)),
    ("faces", (OfCut::Faces, Type::Faces)),
    ("floors", (OfCut::Floors, Type::Faces)),
    ("ramps", (OfCut::Ramps, Type::Faces)),
    ("coves", (OfCut::Coves, Type::Faces)),
    ("walls", (OfCut::Walls, Type::Faces)),
    ("flats", (OfCut::Flats, Type::Faces)),
    ("rounds", (OfCut::Rounds, Type::Faces)),
    ("corners", (OfCut::Corners, Type::Faces)),
    ("islands", (OfCut::Islands, Type::Faces)),
    ("ceilings", (OfCut::Ceilings, Type::Faces)),
    ("lips", (OfCut::Lips, Type::Faces)),
    ("footprint", (OfCut::Footprint, Type::Faces)),
    ("steps", (OfCut::Steps, Type::Faces)),
    ("back_steps", (OfCut::BackSteps, Type::Faces)),
    ("flanks", (OfCut::Flanks, Type::Faces)),
];
