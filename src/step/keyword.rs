//! The entity types that the reader knows.

use super::short_names;

macro_rules! keywords {
    ($($variant:ident = $($spelling:literal)|+,)*) => {
        /// An entity type, with those of its subtypes that are read alike.
        ///
        /// A subtype comes after its supertypes, so the greatest keyword of a complex instance says what it is.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
        pub(super) enum Keyword {
            /// No record has this number.
            #[default]
            Absent,
            /// Two different records have this number.
            Duplicate,
            /// The record's syntax is broken.
            Damaged,
            Other,
            $($variant,)*
        }

        impl Keyword {
            fn spelled(word: &[u8]) -> Option<Self> {
                match word {
                    $($($spelling)|+ => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

keywords! {
    // Geometry and topology, which are only ever reached by reference.
    CartesianPoint = b"CARTESIAN_POINT",
    PointReplica = b"POINT_REPLICA",
    Direction = b"DIRECTION",
    Vector = b"VECTOR",
    Axis1Placement = b"AXIS1_PLACEMENT",
    Axis2Placement2d = b"AXIS2_PLACEMENT_2D",
    Axis2Placement3d = b"AXIS2_PLACEMENT_3D",
    CartesianTransformationOperator3d = b"CARTESIAN_TRANSFORMATION_OPERATOR_3D",
    ItemDefinedTransformation = b"ITEM_DEFINED_TRANSFORMATION",
    Line = b"LINE",
    Circle = b"CIRCLE",
    Ellipse = b"ELLIPSE",
    Parabola = b"PARABOLA",
    Hyperbola = b"HYPERBOLA",
    Polyline = b"POLYLINE",
    TrimmedCurve = b"TRIMMED_CURVE",
    CompositeCurve = b"COMPOSITE_CURVE" | b"COMPOSITE_CURVE_ON_SURFACE" | b"BOUNDARY_CURVE" | b"OUTER_BOUNDARY_CURVE",
    CompositeCurveSegment = b"COMPOSITE_CURVE_SEGMENT" | b"REPARAMETRISED_COMPOSITE_CURVE_SEGMENT",
    SurfaceCurve = b"SURFACE_CURVE" | b"SEAM_CURVE" | b"INTERSECTION_CURVE" | b"BOUNDED_SURFACE_CURVE",
    Pcurve = b"PCURVE" | b"BOUNDED_PCURVE",
    OffsetCurve = b"OFFSET_CURVE_3D",
    CurveReplica = b"CURVE_REPLICA",
    BSplineCurve = b"B_SPLINE_CURVE",
    BezierCurve = b"BEZIER_CURVE",
    UniformCurve = b"UNIFORM_CURVE",
    QuasiUniformCurve = b"QUASI_UNIFORM_CURVE",
    BSplineCurveWithKnots = b"B_SPLINE_CURVE_WITH_KNOTS",
    Plane = b"PLANE",
    CylindricalSurface = b"CYLINDRICAL_SURFACE",
    ConicalSurface = b"CONICAL_SURFACE",
    SphericalSurface = b"SPHERICAL_SURFACE",
    ToroidalSurface = b"TOROIDAL_SURFACE" | b"DEGENERATE_TOROIDAL_SURFACE",
    SurfaceOfLinearExtrusion = b"SURFACE_OF_LINEAR_EXTRUSION",
    SurfaceOfRevolution = b"SURFACE_OF_REVOLUTION",
    OffsetSurface = b"OFFSET_SURFACE",
    RectangularTrimmedSurface = b"RECTANGULAR_TRIMMED_SURFACE",
    CurveBoundedSurface = b"CURVE_BOUNDED_SURFACE",
    SurfaceReplica = b"SURFACE_REPLICA",
    BSplineSurface = b"B_SPLINE_SURFACE",
    BezierSurface = b"BEZIER_SURFACE",
    UniformSurface = b"UNIFORM_SURFACE",
    QuasiUniformSurface = b"QUASI_UNIFORM_SURFACE",
    BSplineSurfaceWithKnots = b"B_SPLINE_SURFACE_WITH_KNOTS",
    VertexPoint = b"VERTEX_POINT",
    EdgeCurve = b"EDGE_CURVE",
    Subedge = b"SUBEDGE",
    OrientedEdge = b"ORIENTED_EDGE" | b"SEAM_EDGE",
    EdgeLoop = b"EDGE_LOOP",
    VertexLoop = b"VERTEX_LOOP",
    PolyLoop = b"POLY_LOOP",
    FaceBound = b"FACE_BOUND" | b"FACE_OUTER_BOUND",
    Face = b"FACE",
    FaceSurface = b"FACE_SURFACE" | b"ADVANCED_FACE",
    OrientedFace = b"ORIENTED_FACE",
    OpenShell = b"OPEN_SHELL" | b"CONNECTED_FACE_SET",
    ClosedShell = b"CLOSED_SHELL",
    OrientedOpenShell = b"ORIENTED_OPEN_SHELL",
    OrientedClosedShell = b"ORIENTED_CLOSED_SHELL",
    // Units and the like, also reached by reference.
    SiUnit = b"SI_UNIT",
    ConversionBasedUnit = b"CONVERSION_BASED_UNIT",
    MappedItem = b"MAPPED_ITEM",
    RepresentationMap = b"REPRESENTATION_MAP",
    ShapeAspect = b"SHAPE_ASPECT",
    PropertyDefinition = b"PROPERTY_DEFINITION",
    ProductDefinitionShape = b"PRODUCT_DEFINITION_SHAPE",
    PresentationStyleAssignment = b"PRESENTATION_STYLE_ASSIGNMENT" | b"PRESENTATION_STYLE_BY_CONTEXT",
    SurfaceStyleUsage = b"SURFACE_STYLE_USAGE",
    SurfaceSideStyle = b"SURFACE_SIDE_STYLE",
    SurfaceStyleFillArea = b"SURFACE_STYLE_FILL_AREA",
    SurfaceStyleRendering = b"SURFACE_STYLE_RENDERING" | b"SURFACE_STYLE_RENDERING_WITH_PROPERTIES",
    FillAreaStyle = b"FILL_AREA_STYLE",
    FillAreaStyleColour = b"FILL_AREA_STYLE_COLOUR",
    ColourRgb = b"COLOUR_RGB",
    PreDefinedColour = b"DRAUGHTING_PRE_DEFINED_COLOUR",
    DatumReference = b"DATUM_REFERENCE" | b"REFERENCED_MODIFIED_DATUM",
    DatumCompartment = b"DATUM_REFERENCE_COMPARTMENT" | b"DATUM_REFERENCE_ELEMENT",
    DatumSystem = b"DATUM_SYSTEM",
    DocumentFile = b"DOCUMENT_FILE",
    // From here on, the index lists the records of each keyword.
    ManifoldSolidBrep = b"MANIFOLD_SOLID_BREP" | b"FACETED_BREP",
    BrepWithVoids = b"BREP_WITH_VOIDS",
    SolidReplica = b"SOLID_REPLICA",
    ShellBasedSurfaceModel = b"SHELL_BASED_SURFACE_MODEL",
    FaceBasedSurfaceModel = b"FACE_BASED_SURFACE_MODEL",
    GeometricSet = b"GEOMETRIC_SET" | b"GEOMETRIC_CURVE_SET",
    Triangles = b"TESSELLATED_SOLID"
        | b"TESSELLATED_SHELL"
        | b"TRIANGULATED_FACE"
        | b"COMPLEX_TRIANGULATED_FACE"
        | b"TRIANGULATED_SURFACE_SET"
        | b"COMPLEX_TRIANGULATED_SURFACE_SET",
    ShapeRepresentation = b"SHAPE_REPRESENTATION"
        | b"ADVANCED_BREP_SHAPE_REPRESENTATION"
        | b"FACETED_BREP_SHAPE_REPRESENTATION"
        | b"ELEMENTARY_BREP_SHAPE_REPRESENTATION"
        | b"MANIFOLD_SURFACE_SHAPE_REPRESENTATION"
        | b"NON_MANIFOLD_SURFACE_SHAPE_REPRESENTATION",
    ShapeRepresentationRelationship = b"SHAPE_REPRESENTATION_RELATIONSHIP",
    RepresentationRelationshipWithTransformation = b"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION",
    ShapeDefinitionRepresentation = b"SHAPE_DEFINITION_REPRESENTATION",
    ContextDependentShapeRepresentation = b"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION",
    ProductDefinition = b"PRODUCT_DEFINITION",
    ProductDefinitionWithAssociatedDocuments = b"PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS",
    NextAssemblyUsageOccurrence = b"NEXT_ASSEMBLY_USAGE_OCCURRENCE",
    AppliedDocumentReference = b"APPLIED_DOCUMENT_REFERENCE",
    DocumentProductEquivalence = b"DOCUMENT_PRODUCT_EQUIVALENCE" | b"DOCUMENT_PRODUCT_ASSOCIATION",
    AppliedExternalIdentificationAssignment = b"APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT",
    // Colours, layers and annotations.
    Drawn = b"ANNOTATION_OCCURRENCE" | b"ANNOTATION_TEXT_OCCURRENCE" | b"TESSELLATED_ANNOTATION_OCCURRENCE",
    StyledItem = b"STYLED_ITEM",
    OverRidingStyledItem = b"OVER_RIDING_STYLED_ITEM",
    ContextDependentOverRidingStyledItem = b"CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM",
    Layer = b"PRESENTATION_LAYER_ASSIGNMENT",
    Invisibility = b"INVISIBILITY",
    Callout = b"DRAUGHTING_CALLOUT"
        | b"ANGULAR_DIMENSION"
        | b"CURVE_DIMENSION"
        | b"DATUM_FEATURE_CALLOUT"
        | b"DATUM_TARGET_CALLOUT"
        | b"DIAMETER_DIMENSION"
        | b"DIMENSION_CALLOUT"
        | b"DIMENSION_CURVE_DIRECTED_CALLOUT"
        | b"DRAUGHTING_ELEMENTS"
        | b"GEOMETRICAL_TOLERANCE_CALLOUT"
        | b"LEADER_DIRECTED_CALLOUT"
        | b"LEADER_DIRECTED_DIMENSION"
        | b"LINEAR_DIMENSION"
        | b"ORDINATE_DIMENSION"
        | b"PROJECTION_DIRECTED_CALLOUT"
        | b"RADIUS_DIMENSION"
        | b"STRUCTURED_DIMENSION_CALLOUT"
        | b"SURFACE_CONDITION_CALLOUT",
    AnnotationPlane = b"ANNOTATION_PLANE",
    CalloutAssociation = b"DRAUGHTING_MODEL_ITEM_ASSOCIATION" | b"DRAUGHTING_MODEL_ITEM_ASSOCIATION_WITH_PLACEHOLDER",
    ItemUsage = b"GEOMETRIC_ITEM_SPECIFIC_USAGE"
        | b"ITEM_IDENTIFIED_REPRESENTATION_USAGE"
        | b"CHAIN_BASED_GEOMETRIC_ITEM_SPECIFIC_USAGE",
    AspectRelationship = b"SHAPE_ASPECT_RELATIONSHIP" | b"SHAPE_ASPECT_DERIVING_RELATIONSHIP" | b"SHAPE_DEFINING_RELATIONSHIP",
    CompositeTolerance = b"GEOMETRIC_TOLERANCE_RELATIONSHIP",
    ZoneDefinition = b"PROJECTED_ZONE_DEFINITION"
        | b"PROJECTED_ZONE_DEFINITION_WITH_OFFSET"
        | b"NON_UNIFORM_ZONE_DEFINITION",
    OtherHole = b"COUNTERBORE_HOLE_DEFINITION"
        | b"COUNTERDRILL_HOLE_DEFINITION"
        | b"COUNTERSINK_HOLE_DEFINITION"
        | b"SPOTFACE_HOLE_DEFINITION"
        | b"SIMPLIFIED_COUNTERBORE_HOLE_DEFINITION"
        | b"SIMPLIFIED_COUNTERDRILL_HOLE_DEFINITION"
        | b"SIMPLIFIED_COUNTERSINK_HOLE_DEFINITION"
        | b"SIMPLIFIED_SPOTFACE_HOLE_DEFINITION",
    Thread = b"THREAD" | b"TURNED_KNURL",
    SurfaceTexture = b"SURFACE_TEXTURE_REPRESENTATION",
    GeneralTolerances = b"DEFAULT_TOLERANCE_TABLE",
    RoundHole = b"BASIC_ROUND_HOLE",
    HoleOccurrence = b"BASIC_ROUND_HOLE_OCCURRENCE",
    MeasureQualification = b"MEASURE_QUALIFICATION",
    TargetRelationship = b"FEATURE_FOR_DATUM_TARGET_RELATIONSHIP",
    Datum = b"DATUM" | b"COMMON_DATUM",
    DimensionalLocation = b"DIMENSIONAL_LOCATION"
        | b"DIRECTED_DIMENSIONAL_LOCATION"
        | b"DIMENSIONAL_LOCATION_WITH_PATH"
        | b"DIMENSIONAL_LOCATION_WITH_DATUM_FEATURE"
        | b"ANGULAR_LOCATION",
    DimensionalSize = b"DIMENSIONAL_SIZE"
        | b"DIMENSIONAL_SIZE_WITH_PATH"
        | b"DIMENSIONAL_SIZE_WITH_DATUM_FEATURE"
        | b"ANGULAR_SIZE",
    DimensionValue = b"DIMENSIONAL_CHARACTERISTIC_REPRESENTATION",
    PlusMinusTolerance = b"PLUS_MINUS_TOLERANCE",
    ToleranceZone = b"TOLERANCE_ZONE" | b"TOLERANCE_ZONE_WITH_DATUM" | b"DIRECTED_TOLERANCE_ZONE" | b"ORIENTED_TOLERANCE_ZONE",
    GeometricTolerance = b"GEOMETRIC_TOLERANCE"
        | b"GEOMETRIC_TOLERANCE_WITH_DATUM_REFERENCE"
        | b"GEOMETRIC_TOLERANCE_WITH_MODIFIERS"
        | b"UNEQUALLY_DISPOSED_GEOMETRIC_TOLERANCE"
        | b"ANGULARITY_TOLERANCE"
        | b"CIRCULAR_RUNOUT_TOLERANCE"
        | b"COAXIALITY_TOLERANCE"
        | b"CONCENTRICITY_TOLERANCE"
        | b"CYLINDRICITY_TOLERANCE"
        | b"FLATNESS_TOLERANCE"
        | b"LINE_PROFILE_TOLERANCE"
        | b"PARALLELISM_TOLERANCE"
        | b"PERPENDICULARITY_TOLERANCE"
        | b"POSITION_TOLERANCE"
        | b"ROUNDNESS_TOLERANCE"
        | b"STRAIGHTNESS_TOLERANCE"
        | b"SURFACE_PROFILE_TOLERANCE"
        | b"SYMMETRY_TOLERANCE"
        | b"TOTAL_RUNOUT_TOLERANCE",
}

impl Keyword {
    pub fn of(word: &[u8]) -> Self {
        let capitalised = || word.iter().any(u8::is_ascii_lowercase).then(|| word.to_ascii_uppercase());
        let unusual = || Self::spelled(short_names::expand(word)?);
        Self::spelled(word).or_else(unusual).or_else(|| Self::spelled(&capitalised()?)).unwrap_or(Self::Other)
    }

    /// Whether records of this type are found by their type, since nothing need refer to them.
    pub fn is_listed(self) -> bool {
        self >= Self::ManifoldSolidBrep
    }

    pub fn is_topology(self) -> bool {
        (Self::VertexPoint..=Self::OrientedClosedShell).contains(&self)
    }

    /// Whether it is a face, or made of faces.
    pub fn is_surface(self) -> bool {
        (Self::Face..=Self::OrientedClosedShell).contains(&self) || self.is_body() || self == Self::ShapeRepresentation
    }

    pub fn is_body(self) -> bool {
        (Self::ManifoldSolidBrep..=Self::FaceBasedSurfaceModel).contains(&self)
    }

    pub fn is_product_definition(self) -> bool {
        matches!(self, Self::ProductDefinition | Self::ProductDefinitionWithAssociatedDocuments)
    }
}
