//! The entity types that the reader knows.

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
    Direction = b"DIRECTION",
    Vector = b"VECTOR",
    Axis1Placement = b"AXIS1_PLACEMENT",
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
    StyledItem = b"STYLED_ITEM" | b"OVER_RIDING_STYLED_ITEM",
    ContextDependentOverRidingStyledItem = b"CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM",
    DocumentFile = b"DOCUMENT_FILE",
    // From here on, the index lists the records of each keyword.
    ManifoldSolidBrep = b"MANIFOLD_SOLID_BREP" | b"FACETED_BREP",
    BrepWithVoids = b"BREP_WITH_VOIDS",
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
    AppliedExternalIdentificationAssignment = b"APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT",
}

impl Keyword {
    pub fn of(word: &[u8]) -> Self {
        let capitalised = || word.iter().any(u8::is_ascii_lowercase).then(|| word.to_ascii_uppercase());
        Self::spelled(word).or_else(|| Self::spelled(&capitalised()?)).unwrap_or(Self::Other)
    }

    /// Whether records of this type are found by their type, since nothing need refer to them.
    pub fn is_listed(self) -> bool {
        self >= Self::ManifoldSolidBrep
    }

    pub fn is_topology(self) -> bool {
        (Self::VertexPoint..=Self::OrientedClosedShell).contains(&self)
    }

    pub fn is_style(self) -> bool {
        matches!(self, Self::StyledItem | Self::ContextDependentOverRidingStyledItem)
    }

    pub fn is_body(self) -> bool {
        (Self::ManifoldSolidBrep..=Self::FaceBasedSurfaceModel).contains(&self)
    }

    pub fn is_product_definition(self) -> bool {
        matches!(self, Self::ProductDefinition | Self::ProductDefinitionWithAssociatedDocuments)
    }
}
