//! Dimensions, geometric tolerances and datums, tied to faces.

pub(crate) use super::characteristic::Characteristic;
use super::face_id::FaceIx;
use super::fit::Fit;

impl Characteristic {
    /// The word for it in reports and in the language.
    pub fn name(self) -> &'static str {
        match self {
            Self::Diameter => "diameter",
            Self::Radius => "radius",
            Self::Distance => "distance",
            Self::Angle => "angle",
            Self::Datum => "datum",
            Self::Position => "position",
            Self::Flatness => "flatness",
            Self::Straightness => "straightness",
            Self::Circularity => "circularity",
            Self::Cylindricity => "cylindricity",
            Self::Parallelism => "parallelism",
            Self::Perpendicularity => "perpendicularity",
            Self::Angularity => "angularity",
            Self::Concentricity => "concentricity",
            Self::Symmetry => "symmetry",
            Self::Runout => "runout",
            Self::TotalRunout => "total_runout",
            Self::LineProfile => "line_profile",
            Self::SurfaceProfile => "surface_profile",
        }
    }

    pub fn is_dimension(self) -> bool {
        self <= Self::Angle
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Annotation {
    /// The number of its record in the file.
    pub entity: u64,
    pub kind: Characteristic,
    /// In ascending order; none for one that is on the whole part, or only on construction geometry.
    pub faces: Vec<FaceIx>,
    /// The nominal size or the width of the zone, in millimetres or radians.
    pub value: Option<f64>,
    /// The lower and the upper deviation from the nominal size.
    pub deviations: Option<[f64; 2]>,
    pub fit: Option<Fit>,
    /// The letter of a datum.
    pub name: Option<String>,
    /// Those that a geometric tolerance is measured from, the primary first.
    pub datums: Vec<String>,
    /// As ISO 10303 spells them, in lower case: `maximum_material_requirement`.
    pub modifiers: Vec<String>,
}

impl Annotation {
    pub fn new(kind: Characteristic) -> Self {
        let (faces, datums, modifiers) = Default::default();
        Self { entity: 0, kind, faces, value: None, deviations: None, fit: None, name: None, datums, modifiers }
    }

    /// How much room it leaves: from limit to limit, or across the zone.
    pub fn band(&self) -> Option<f64> {
        if !self.kind.is_dimension() {
            return self.value;
        }
        self.deviations.map(|[lower, upper]| upper - lower).or_else(|| self.fit.as_ref()?.band(self.value?))
    }
}
