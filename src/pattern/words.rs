//! The vocabulary of the language: what faces and arcs can be, and what can be asked about them.

use std::ops::BitOr;

use serde::{Deserialize, Serialize};

use super::cut_words::{OfCut, OfFace, Standing};
use super::types::Type;
use crate::aag::Vexity;
use crate::analysis::stock::StockShape;
use crate::brep::Characteristic;
use crate::geometry::SurfaceKind;

pub(crate) fn look_up<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    table.iter().find(|(name, _)| *name == word).map(|(_, meaning)| *meaning)
}

pub(crate) fn names<'a, T>(table: &'a [(&'a str, T)]) -> impl Iterator<Item = &'a str> {
    table.iter().map(|(name, _)| *name)
}

macro_rules! flags {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        pub(crate) struct $name(u16);

        impl $name {
            pub fn meets(self, other: Self) -> bool {
                self.0 & other.0 != 0
            }

            pub fn within(self, other: Self) -> bool {
                self.0 & !other.0 == 0
            }
        }

        impl BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }
    };
}

flags! {
    /// What is known of every face at once.
    Qualities
}

impl Qualities {
    pub const ANY: Self = Self(0x1ff);
    pub const HOLLOW: Self = Self(1 << 9);
    pub const BULGING: Self = Self(1 << 10);
    pub const CLOSED: Self = Self(1 << 11);
    pub const OPEN: Self = Self(1 << 12);

    pub const fn of(kind: SurfaceKind) -> Self {
        Self(1 << kind as u16)
    }
}

pub(crate) const QUALITIES: &[(&str, Qualities)] = &[
    ("plane", Qualities::of(SurfaceKind::Plane)),
    ("cylinder", Qualities::of(SurfaceKind::Cylinder)),
    ("cone", Qualities::of(SurfaceKind::Cone)),
    ("sphere", Qualities::of(SurfaceKind::Sphere)),
    ("torus", Qualities::of(SurfaceKind::Torus)),
    ("extrusion", Qualities::of(SurfaceKind::Extrusion)),
    ("revolution", Qualities::of(SurfaceKind::Revolution)),
    ("spline", Qualities::of(SurfaceKind::Spline)),
    ("offset", Qualities::of(SurfaceKind::Offset)),
    ("hollow", Qualities::HOLLOW),
    ("bulging", Qualities::BULGING),
    ("closed", Qualities::CLOSED),
    ("open", Qualities::OPEN),
    ("any", Qualities::ANY),
];

/// What a face can be that takes a study of the whole part, made only when an entry asks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Fact {
    Aligned,
    OnStock,
    Skin,
    Cut,
    Pressed,
    Raw,
    Turnable,
    Unclaimed,
    Bent,
    Outline,
    Cutout,
    Standing(Standing),
}

pub(crate) const FACTS: &[(&str, Fact)] = &[
    ("aligned", Fact::Aligned),
    ("on_stock", Fact::OnStock),
    ("skin", Fact::Skin),
    ("cut", Fact::Cut),
    ("pressed", Fact::Pressed),
    ("raw", Fact::Raw),
    ("turnable", Fact::Turnable),
    ("unclaimed", Fact::Unclaimed),
    ("bent", Fact::Bent),
    ("outline", Fact::Outline),
    ("cutout", Fact::Cutout),
    ("floor", Fact::Standing(Standing::Floor)),
    ("cut_wall", Fact::Standing(Standing::Wall)),
    ("main", Fact::Standing(Standing::Main)),
    ("edge_round", Fact::Standing(Standing::Round)),
    ("edge_bevel", Fact::Standing(Standing::Bevel)),
    ("corner_bevel", Fact::Standing(Standing::InsideBevel)),
    ("broken_edge", Fact::Standing(Standing::BrokenEdge)),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Counted {
    Degree,
    Loops,
    Edges,
    Vertices,
}

pub(crate) const COUNTS: &[(&str, Counted)] = &[
    ("degree", Counted::Degree),
    ("loops", Counted::Loops),
    ("edges", Counted::Edges),
    ("vertices", Counted::Vertices),
];

flags! {
    /// The ways in which two faces can be related.
    ArcKinds
}

impl ArcKinds {
    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub const CONVEX: Self = Self::of(Vexity::Convex);
    pub const CONCAVE: Self = Self::of(Vexity::Concave);
    pub const SMOOTH: Self =
        Self(Self::of(Vexity::Smooth).0 | Self::of(Vexity::SmoothConvex).0 | Self::of(Vexity::SmoothConcave).0);
    /// Any shared edge.
    pub const ANY: Self = Self(0x7f);
    /// No shared edge.
    pub const NONE: Self = Self(1 << 7);
    /// Pieces of one surface that a cut has parted.
    pub const GAP: Self = Self(1 << 8);
    /// Behind one another, on the two sides of a sheet.
    pub const MATE: Self = Self(1 << 9);
    /// Pieces of one round surface, side by side about its axis.
    pub const ABREAST: Self = Self(1 << 10);
    /// Faces of one bend.
    pub const BEND: Self = Self(1 << 11);
    /// In an inside corner or an outside one, whatever rounds or bevels it.
    pub const INSIDE: Self = Self(1 << 12);
    pub const OUTSIDE: Self = Self(1 << 13);
    /// The main face of a swept cut, and the flat that the cut opens in.
    pub const OPENS: Self = Self(1 << 14);

    pub const fn of(vexity: Vexity) -> Self {
        Self(1 << vexity as u16)
    }
}

pub(crate) const ARC_KINDS: &[(&str, ArcKinds)] = &[
    ("convex", ArcKinds::CONVEX),
    ("concave", ArcKinds::CONCAVE),
    ("smooth convex", ArcKinds::of(Vexity::SmoothConvex)),
    ("smooth concave", ArcKinds::of(Vexity::SmoothConcave)),
    ("smooth", ArcKinds::SMOOTH),
    ("non-manifold", ArcKinds::of(Vexity::NonManifold)),
    ("undefined", ArcKinds::of(Vexity::Undefined)),
    ("any", ArcKinds::ANY),
    ("none", ArcKinds::NONE),
    ("gap", ArcKinds::GAP),
    ("mate", ArcKinds::MATE),
    ("abreast", ArcKinds::ABREAST),
    ("bend", ArcKinds::BEND),
    ("inside", ArcKinds::INSIDE),
    ("outside", ArcKinds::OUTSIDE),
    ("opens", ArcKinds::OPENS),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Reduction {
    ConvexOnly,
    BaseFaces,
}

pub(crate) const REDUCTIONS: &[(&str, Reduction)] =
    &[("convex_only", Reduction::ConvexOnly), ("base_faces", Reduction::BaseFaces)];

/// The whole part, as the owner of fields and as what a rule is for.
pub(crate) const PART: &str = "part";
/// The label of every feature.
pub(crate) const ANY: &str = "any";
/// The function that gives the features with some labels.
pub(crate) const FEATURES: &str = "features";
/// The fields of a feature and of a group that no entry declares.
pub(crate) const ALL_FACES: &str = "faces";
pub(crate) const MEMBERS: &str = "members";

/// How like features may lie, evenly spaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Arrangement {
    Circle,
    Line,
    Grid,
}

pub(crate) const ARRANGEMENTS: &[(&str, Arrangement)] =
    &[("circle", Arrangement::Circle), ("line", Arrangement::Line), ("grid", Arrangement::Grid)];

/// A function of features. One that shares its name with a function of faces is meant when it is given features.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Survey {
    Clearance,
    Distance,
    Center,
    Pitch,
    CrossPitch,
    CircleDiameter,
    Near,
}

/// Each with how many values it takes, and what it gives.
pub(crate) const SURVEYS: &[(&str, (Survey, usize, Type))] = &[
    ("clearance", (Survey::Clearance, 2, Type::LENGTH)),
    ("distance", (Survey::Distance, 2, Type::LENGTH)),
    ("center", (Survey::Center, 1, Type::Point)),
    ("pitch", (Survey::Pitch, 1, Type::LENGTH)),
    ("cross_pitch", (Survey::CrossPitch, 1, Type::LENGTH)),
    ("near", (Survey::Near, 2, Type::Features)),
    ("circle_diameter", (Survey::CircleDiameter, 1, Type::LENGTH)),
];

/// The name of every function of the language.
pub(crate) fn functions() -> impl Iterator<Item = &'static str> {
    names(FUNCTIONS).chain(names(GENERIC)).chain(names(FOLDS)).chain(names(SURVEYS)).chain([FEATURES])
}

/// A function that works something out for each face, feature or row of a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Fold {
    All,
    Any,
    Count,
    Select,
    Min,
    Max,
    Sum,
    Smallest,
    Largest,
    Distinct,
    Find,
}

pub(crate) const FOLDS: &[(&str, Fold)] = &[
    ("all", Fold::All),
    ("any", Fold::Any),
    ("count", Fold::Count),
    ("select", Fold::Select),
    ("min", Fold::Min),
    ("max", Fold::Max),
    ("sum", Fold::Sum),
    ("smallest", Fold::Smallest),
    ("largest", Fold::Largest),
    ("distinct", Fold::Distinct),
    ("find", Fold::Find),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Function {
    // Of one face.
    Diameter,
    MinDiameter,
    Radius,
    ConeAngle,
    Sweep,
    Wrap,
    Repeats,
    Original,
    Area,
    Perimeter,
    Axis,
    Normal,
    Origin,
    CountOf(Counted),
    // Of the part.
    PartSize(usize),
    PartArea,
    PartVolume,
    IsFrom(StockShape),
    IsTurned,
    TurningAxis,
    TurnedDiameter,
    // Of a sheet.
    IsSheet,
    Thickness,
    Sheet(OfSheet),
    // Of cuts.
    OfFace(OfFace),
    OfCut(OfCut),
    // Between two things.
    Parallel,
    Perpendicular,
    Coaxial,
    Coplanar,
    Facing,
    Angle,
    Distance,
    Draft,
    Dihedral,
    Shared,
    Crease,
    Cross,
    Between,
    // Of faces along a direction.
    Extent,
    Length,
    Width,
    Lengthwise,
    Center,
    Start,
    End,
    Above,
    Below,
    Reach,
    LeastReach,
    Pitch,
    Along,
    // Along a ray.
    Ray,
    Hit,
    Exit,
    Tooling(Tooling),
    Mark(Mark),
    // Of sets and numbers.
    Count,
    Surfaces,
    Ring,
    Exists,
    Either,
    Min,
    Max,
    Abs,
    Sqrt,
    Sin,
    Cos,
    Tan,
}

/// A function about where a tool can get to, and what it sees from there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Tooling {
    Accessible,
    Exposure,
    Clear,
    Approach,
    Opposite,
    Spread,
    Indexed,
    Path,
    Opening,
    Mouth,
    Span,
}

/// What the designer wrote on faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Mark {
    Color,
    Rgb,
    Name,
    Layer,
    Datum,
    Fit,
    /// The narrowest band of a diameter or a radius.
    SizeBand,
    Band(Characteristic),
}

const fn band(kind: Characteristic) -> (Function, Type) {
    (Function::Mark(Mark::Band(kind)), if matches!(kind, Characteristic::Angle) { Type::ANGLE } else { Type::LENGTH })
}

/// The fields and functions of a sheet's faces.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum OfSheet {
    Side,
    Mate,
    MainWall,
    BendAngle,
    BendRadius,
    BendLength,
    BendCenter,
    BendAxis,
    CutLength,
    FlatLength,
    FlatWidth,
}

impl Function {
    /// Whether it is a field of a face, and a number.
    pub fn is_size(self) -> bool {
        use Function::*;
        matches!(
            self,
            Diameter | MinDiameter | Radius | ConeAngle | Sweep | Wrap | Repeats | Area | Perimeter | CountOf(_)
        )
    }

    /// Whether the order of the arguments makes no difference.
    pub fn commutes(self) -> bool {
        use Function::*;
        matches!(self, Parallel | Perpendicular | Coaxial | Coplanar | Facing | Angle | Distance | Dihedral | Min | Max)
    }
}

/// What a function takes in one place: any of some types, and how to say so.
#[derive(Clone, Copy)]
pub(crate) struct Parameter(pub &'static [Type], pub &'static str);

const FACE: Parameter = Parameter(&[Type::Face], "a face");
const FACES: Parameter = Parameter(&[Type::Face, Type::Faces], "a face or a set of faces");
const CUT: Parameter = Parameter(&[Type::Cut], "a cut, such as `shaft.cut`");
const COUNT: Parameter = Parameter(&[Type::PLAIN], "a plain number");
const POINT: Parameter = Parameter(&[Type::Point], "a point");
const ANGLE: Parameter = Parameter(&[Type::ANGLE], "an angle");
const AXIS: Parameter = Parameter(&[Type::Axis], "an axis, such as `shaft.axis`");
const DIRECTION: Parameter =
    Parameter(&[Type::Direction, Type::Axis], "a direction, such as `floor.normal` or `shaft.axis`");
const AXIAL: Parameter = Parameter(&[Type::Face, Type::Axis], "a face or an axis");
const ORIENTED: Parameter = Parameter(&[Type::Face, Type::Axis, Type::Direction], "a face, an axis or a direction");
const LOCATED: Parameter = Parameter(&[Type::Face, Type::Axis, Type::Point], "a face, an axis or a point");

#[derive(Clone, Copy)]
pub(crate) struct Signature {
    pub function: Function,
    pub parameters: &'static [Parameter],
    /// Whether the last parameter may be given more than once.
    pub repeats: bool,
    pub result: Type,
}

const fn fixed(function: Function, parameters: &'static [Parameter], result: Type) -> Signature {
    Signature { function, parameters, repeats: false, result }
}

const fn open(function: Function, parameters: &'static [Parameter], result: Type) -> Signature {
    Signature { function, parameters, repeats: true, result }
}

pub(crate) const FUNCTIONS: &[(&str, Signature)] = &[
    ("parallel", fixed(Function::Parallel, &[ORIENTED, ORIENTED], Type::Truth)),
    ("perpendicular", fixed(Function::Perpendicular, &[ORIENTED, ORIENTED], Type::Truth)),
    ("coaxial", fixed(Function::Coaxial, &[AXIAL, AXIAL], Type::Truth)),
    ("coplanar", fixed(Function::Coplanar, &[FACE, FACE], Type::Truth)),
    ("facing", fixed(Function::Facing, &[FACE, FACE], Type::Truth)),
    ("angle", fixed(Function::Angle, &[ORIENTED, ORIENTED], Type::ANGLE)),
    ("distance", fixed(Function::Distance, &[LOCATED, LOCATED], Type::LENGTH)),
    ("draft", fixed(Function::Draft, &[FACE, DIRECTION], Type::ANGLE)),
    ("dihedral", fixed(Function::Dihedral, &[FACE, FACE], Type::ANGLE)),
    ("shared", fixed(Function::Shared, &[FACE, FACES], Type::LENGTH)),
    ("crease", fixed(Function::Crease, &[FACE, FACE], Type::Axis)),
    ("cross", fixed(Function::Cross, &[DIRECTION, DIRECTION], Type::Direction)),
    ("between", fixed(Function::Between, &[DIRECTION, DIRECTION], Type::Direction)),
    ("extent", open(Function::Extent, &[DIRECTION, FACES], Type::LENGTH)),
    ("length", open(Function::Length, &[DIRECTION, FACES], Type::LENGTH)),
    ("width", open(Function::Width, &[DIRECTION, FACES], Type::LENGTH)),
    ("lengthwise", open(Function::Lengthwise, &[DIRECTION, FACES], Type::Direction)),
    ("center", open(Function::Center, &[DIRECTION, FACES], Type::Point)),
    ("start", open(Function::Start, &[DIRECTION, FACES], Type::Point)),
    ("end", open(Function::End, &[DIRECTION, FACES], Type::Point)),
    ("above", open(Function::Above, &[AXIAL, FACES], Type::LENGTH)),
    ("below", open(Function::Below, &[AXIAL, FACES], Type::LENGTH)),
    ("reach", open(Function::Reach, &[AXIS, FACES], Type::LENGTH)),
    ("least_reach", open(Function::LeastReach, &[AXIS, FACES], Type::LENGTH)),
    ("pitch", open(Function::Pitch, &[AXIS, FACES], Type::LENGTH)),
    ("along", fixed(Function::Along, &[AXIS, FACES, FACES], Type::Axis)),
    ("ray", fixed(Function::Ray, &[POINT, DIRECTION], Type::Axis)),
    ("hit", fixed(Function::Hit, &[AXIS], Type::Face)),
    ("exit", fixed(Function::Exit, &[AXIS], Type::Direction)),
    ("accessible", open(Function::Tooling(Tooling::Accessible), &[DIRECTION, FACES], Type::Truth)),
    ("exposure", open(Function::Tooling(Tooling::Exposure), &[DIRECTION, FACES], Type::PLAIN)),
    ("clear", fixed(Function::Tooling(Tooling::Clear), &[DIRECTION, FACE], Type::Truth)),
    ("approach", fixed(Function::Tooling(Tooling::Approach), &[FACE], Type::Direction)),
    ("opposite", fixed(Function::Tooling(Tooling::Opposite), &[FACE], Type::Face)),
    ("spread", open(Function::Tooling(Tooling::Spread), &[DIRECTION, FACES], Type::ANGLE)),
    ("indexed", open(Function::Tooling(Tooling::Indexed), &[DIRECTION, ANGLE, FACES], Type::Truth)),
    ("path", open(Function::Tooling(Tooling::Path), &[DIRECTION, FACES], Type::LENGTH)),
    ("opening", open(Function::Tooling(Tooling::Opening), &[DIRECTION, FACES], Type::LENGTH)),
    ("mouth", open(Function::Tooling(Tooling::Mouth), &[DIRECTION, FACES, FACES], Type::Point)),
    ("span", fixed(Function::Tooling(Tooling::Span), &[DIRECTION], Type::LENGTH)),
    ("cut_along", fixed(Function::OfFace(OfFace::CutAlong), &[FACE, FACE], Type::Cut)),
    ("nth_step", fixed(Function::OfCut(OfCut::Step), &[CUT, COUNT], Type::Face)),
    ("tolerance", open(Function::Mark(Mark::SizeBand), &[FACES], Type::LENGTH)),
    ("count", fixed(Function::Count, &[FACES], Type::PLAIN)),
    ("surfaces", open(Function::Surfaces, &[FACES], Type::PLAIN)),
    ("ring", open(Function::Ring, &[FACES], Type::Truth)),
    ("cut_length", open(Function::Sheet(OfSheet::CutLength), &[FACES], Type::LENGTH)),
    ("flat_length", open(Function::Sheet(OfSheet::FlatLength), &[FACES], Type::LENGTH)),
    ("flat_width", open(Function::Sheet(OfSheet::FlatWidth), &[FACES], Type::LENGTH)),
    ("sin", fixed(Function::Sin, &[ANGLE], Type::PLAIN)),
    ("cos", fixed(Function::Cos, &[ANGLE], Type::PLAIN)),
    ("tan", fixed(Function::Tan, &[ANGLE], Type::PLAIN)),
];

/// The functions whose result depends on the types that they are given.
pub(crate) const GENERIC: &[(&str, Function)] = &[
    ("exists", Function::Exists),
    ("either", Function::Either),
    ("min", Function::Min),
    ("max", Function::Max),
    ("abs", Function::Abs),
    ("sqrt", Function::Sqrt),
];

pub(crate) const FACE_FIELDS: &[(&str, (Function, Type))] = &[
    ("diameter", (Function::Diameter, Type::LENGTH)),
    ("min_diameter", (Function::MinDiameter, Type::LENGTH)),
    ("radius", (Function::Radius, Type::LENGTH)),
    ("angle", (Function::ConeAngle, Type::ANGLE)),
    ("sweep", (Function::Sweep, Type::ANGLE)),
    ("wrap", (Function::Wrap, Type::ANGLE)),
    ("repeats", (Function::Repeats, Type::PLAIN)),
    ("original", (Function::Original, Type::Face)),
    ("area", (Function::Area, Type::AREA)),
    ("perimeter", (Function::Perimeter, Type::LENGTH)),
    ("axis", (Function::Axis, Type::Axis)),
    ("normal", (Function::Normal, Type::Direction)),
    ("center", (Function::Origin, Type::Point)),
    ("degree", (Function::CountOf(Counted::Degree), Type::PLAIN)),
    ("loops", (Function::CountOf(Counted::Loops), Type::PLAIN)),
    ("edges", (Function::CountOf(Counted::Edges), Type::PLAIN)),
    ("vertices", (Function::CountOf(Counted::Vertices), Type::PLAIN)),
    ("cut", (Function::OfFace(OfFace::Cut), Type::Cut)),
    ("bevel_width", (Function::OfFace(OfFace::BevelWidth), Type::LENGTH)),
    ("bevel_angle", (Function::OfFace(OfFace::BevelAngle), Type::ANGLE)),
    ("color", (Function::Mark(Mark::Color), Type::Text)),
    ("rgb", (Function::Mark(Mark::Rgb), Type::Text)),
    ("name", (Function::Mark(Mark::Name), Type::Text)),
    ("layer", (Function::Mark(Mark::Layer), Type::Text)),
    ("datum", (Function::Mark(Mark::Datum), Type::Text)),
    ("fit", (Function::Mark(Mark::Fit), Type::Text)),
    ("distance_tolerance", band(Characteristic::Distance)),
    ("angle_tolerance", band(Characteristic::Angle)),
    ("position", band(Characteristic::Position)),
    ("flatness", band(Characteristic::Flatness)),
    ("straightness", band(Characteristic::Straightness)),
    ("circularity", band(Characteristic::Circularity)),
    ("cylindricity", band(Characteristic::Cylindricity)),
    ("parallelism", band(Characteristic::Parallelism)),
    ("perpendicularity", band(Characteristic::Perpendicularity)),
    ("angularity", band(Characteristic::Angularity)),
    ("concentricity", band(Characteristic::Concentricity)),
    ("symmetry", band(Characteristic::Symmetry)),
    ("runout", band(Characteristic::Runout)),
    ("total_runout", band(Characteristic::TotalRunout)),
    ("line_profile", band(Characteristic::LineProfile)),
    ("surface_profile", band(Characteristic::SurfaceProfile)),
    ("side", (Function::Sheet(OfSheet::Side), Type::PLAIN)),
    ("mate", (Function::Sheet(OfSheet::Mate), Type::Face)),
    ("main_wall", (Function::Sheet(OfSheet::MainWall), Type::Face)),
    ("bend_angle", (Function::Sheet(OfSheet::BendAngle), Type::ANGLE)),
    ("bend_radius", (Function::Sheet(OfSheet::BendRadius), Type::LENGTH)),
    ("bend_length", (Function::Sheet(OfSheet::BendLength), Type::LENGTH)),
    ("bend_center", (Function::Sheet(OfSheet::BendCenter), Type::Point)),
    ("bend_axis", (Function::Sheet(OfSheet::BendAxis), Type::Axis)),
];

pub(crate) const PART_FIELDS: &[(&str, (Function, Type))] = &[
    ("length", (Function::PartSize(0), Type::LENGTH)),
    ("width", (Function::PartSize(1), Type::LENGTH)),
    ("height", (Function::PartSize(2), Type::LENGTH)),
    ("thickness", (Function::Thickness, Type::LENGTH)),
    ("is_sheet", (Function::IsSheet, Type::Truth)),
    ("area", (Function::PartArea, Type::AREA)),
    ("volume", (Function::PartVolume, Type::VOLUME)),
    ("from_block", (Function::IsFrom(StockShape::Block), Type::Truth)),
    ("from_bar", (Function::IsFrom(StockShape::Bar), Type::Truth)),
    ("from_sheet", (Function::IsFrom(StockShape::Sheet), Type::Truth)),
    ("from_tube", (Function::IsFrom(StockShape::Tube), Type::Truth)),
    ("from_profile", (Function::IsFrom(StockShape::Profile), Type::Truth)),
    ("is_turned", (Function::IsTurned, Type::Truth)),
    ("axis", (Function::TurningAxis, Type::Axis)),
    ("diameter", (Function::TurnedDiameter, Type::LENGTH)),
];
