//! The less common ways to state topology and geometry.

use std::f64::consts::PI;

use super::*;
use crate::aag::{Merged, Vexity};
use crate::brep::Body;
use crate::geometry::{Curve, Span, Surface, Vec3};

fn body(text: Text) -> Body {
    text.model().parts()[0].body.clone()
}

/// How many arcs are convex, and how many concave.
fn corners(body: &Body) -> [usize; 2] {
    let graph = Merged::new(body);
    let links = || graph.adjacency().nodes().flat_map(|node| graph.adjacency().links(node));
    [Vexity::Convex, Vexity::Concave].map(|vexity| links().filter(|link| link.vexity == vexity).count() / 2)
}

/// The length and middle of an edge on the curve #26, between two points.
fn edge(curve: &str, [from, to]: [&str; 2]) -> (f64, Vec3) {
    let ends = format!("#23 = CARTESIAN_POINT('',({from})); #25 = CARTESIAN_POINT('',({to}))");
    let body = body(block().with(&ends).with(curve));
    let edge = &body.edges[0];
    let span = Span::new(&edge.curve, body.vertices[0], body.vertices[1], edge.same_sense);
    (span.length(), span.point(0.5))
}

#[test]
fn a_void_faces_inwards() {
    let body = body(Text::of("hollow-block.step.gz"));
    assert_eq!((body.faces.len(), corners(&body), body.solid), (12, [12, 12], true));
}

#[test]
fn senses_that_cancel_change_nothing() {
    let turned = block().with(
        "#16 = CLOSED_SHELL('',(#900,#57,#97,#119,#141,#153)); #900 = ORIENTED_FACE('',*,#17,.F.);
        #17 = ADVANCED_FACE('',(#18),#901,.F.); #901 = RECTANGULAR_TRIMMED_SURFACE('',#52,1.,0.,0.,1.,.F.,.T.);
        #18 = FACE_OUTER_BOUND('',#19,.T.); #21 = EDGE_CURVE('',#22,#24,#902,.F.);
        #902 = SURFACE_CURVE('',#903,(#52),.CURVE_3D.); #903 = TRIMMED_CURVE('',#26,(#25),(#23),.F.,.CARTESIAN.)",
    );
    assert_eq!(meaning(&turned.model()), meaning(&block().model()));
}

#[test]
fn complex_instances_read_as_simple_ones_do() {
    let complex = block().with(
        "#15 = (GEOMETRIC_REPRESENTATION_ITEM() MANIFOLD_SOLID_BREP(#16) REPRESENTATION_ITEM('') SOLID_MODEL());
        #17 = (ADVANCED_FACE() FACE((#18)) FACE_SURFACE(#52,.F.) REPRESENTATION_ITEM('a)'));
        #21 = (EDGE(#22,#24) EDGE_CURVE(#26,.T.) REPRESENTATION_ITEM(''));
        #10 = (ADVANCED_BREP_SHAPE_REPRESENTATION() REPRESENTATION('',(#15),#165) SHAPE_REPRESENTATION())",
    );
    assert_eq!(meaning(&complex.model()), meaning(&block().model()));
}

#[test]
fn an_open_shell_is_a_body_but_no_solid() {
    let body = body(block().with("#15 = SHELL_BASED_SURFACE_MODEL('',(#16)); #16 = OPEN_SHELL('',(#17,#57,#97))"));
    assert_eq!((body.faces.len(), body.solid), (3, false));
}

#[test]
fn the_loose_faces_of_a_product_are_one_body() {
    let model = Text::of("gaping-block.step.gz").model();
    assert_eq!(Vec::from_iter(model.parts().iter().map(|part| part.face_count())), [7]);
}

#[test]
fn facets_share_their_sides() {
    let mut text = block().with("#15 = FACETED_BREP('',#16); #16 = CLOSED_SHELL('',(#910,#911,#912,#913)); #900 = CARTESIAN_POINT('',(9.,0.,0.))");
    for (n, corners) in ["#23,#25,#33", "#23,#900,#25", "#23,#33,#900", "#900,#33,#25"].iter().enumerate() {
        text = text.with(&format!(
            "#91{n} = FACE('',(#92{n})); #92{n} = FACE_BOUND('',#93{n},.T.); #93{n} = POLY_LOOP('',({corners}))"
        ));
    }
    let body = body(text);
    assert_eq!((body.edges.len(), corners(&body)), (6, [6, 0]));
}

#[test]
fn a_vertex_loop_has_an_apex_and_no_edges() {
    let body = body(block().with("#19 = VERTEX_LOOP('',#24)"));
    let bound = &body.faces[0].loops[0];
    assert_eq!((bound.coedges.len(), body.vertices[bound.apex.unwrap().0 as usize].z), (0, 20.0));
}

#[test]
fn a_composite_curve_joins_lines_arcs_and_splines() {
    let curve = "#26 = COMPOSITE_CURVE('',(#900,#901,#902),.F.); #900 = COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#910);
        #901 = COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,#911); #902 = COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#912);
        #910 = TRIMMED_CURVE('',#920,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(2.)),.T.,.PARAMETER.);
        #920 = LINE('',#23,#921); #921 = VECTOR('',#37,5.);
        #911 = TRIMMED_CURVE('',#922,(#930),(PARAMETER_VALUE(0.)),.F.,.CARTESIAN.); #922 = CIRCLE('',#11,30.);
        #912 = TRIMMED_CURVE('',#923,(#930),(PARAMETER_VALUE(0.5)),.T.,.UNSPECIFIED.);
        #923 = BEZIER_CURVE('',3,(#930,#931,#932,#12),$,$,$); #930 = CARTESIAN_POINT('',(0.,30.,0.));
        #931 = CARTESIAN_POINT('',(0.,20.,0.)); #932 = CARTESIAN_POINT('',(0.,10.,0.))";
    let (length, _) = edge(curve, ["30.,-10.,0.", "0.,15.,0."]);
    assert!((length - (10.0 + 15.0 * PI + 15.0)).abs() < 0.05, "{length}");
}

#[test]
fn a_polyline_passes_through_its_points() {
    let (length, _) = edge("#26 = POLYLINE('',(#23,#12,#25))", ["3.,0.,0.", "0.,4.,0."]);
    assert!((length - 7.0).abs() < 1e-3, "{length}");
}

#[test]
fn parabolas_and_hyperbolas_become_exact_splines() {
    let (_, apex) = edge("#26 = PARABOLA('',#11,2.)", ["8.,-8.,0.", "8.,8.,0."]);
    assert!(apex.length() < 1e-6, "{apex}");
    let (_, point) = edge("#26 = HYPERBOLA('',#11,4.,8.)", ["4.,0.,0.", "5.,6.,0."]);
    assert!(point.y > 2.0 && ((point.x / 4.0).powi(2) - (point.y / 8.0).powi(2) - 1.0).abs() < 1e-9, "{point}");
}

#[test]
fn splines_without_knots_get_those_that_their_type_implies() {
    for (kind, expected) in [
        ("BEZIER", [0., 0., 0., 1., 1., 2., 2., 2.]),
        ("QUASI_UNIFORM", [0., 0., 0., 1., 2., 3., 3., 3.]),
        ("UNIFORM", [-2., -1., 0., 1., 2., 3., 4., 5.]),
    ] {
        let body = body(block().with(&format!("#26 = {kind}_CURVE('',2,(#23,#33,#41,#12,#25),$,$,$)")));
        assert!(matches!(&body.edges[0].curve, Curve::Nurbs(spline) if spline.knots == expected), "{kind}");
    }
}

#[test]
fn odd_cones_tori_and_offsets_take_the_one_form_that_geometry_knows() {
    let surface = |record: &str| body(block().with(&format!("#52 = {record}"))).faces.remove(0).surface;
    let cone = surface("CONICAL_SURFACE('',#11,5.,-0.5)");
    assert!(matches!(cone, Surface::Cone { frame, half_angle: 0.5, .. } if frame.z == Vec3::NEG_Z));
    assert!(matches!(surface("TOROIDAL_SURFACE('',#11,-1.,2.)"), Surface::Torus { major: 1.0, minor: 2.0, .. }));
    assert!(matches!(surface("DEGENERATE_TOROIDAL_SURFACE('',#11,1.,2.,.F.)"), Surface::Torus { major: 1.0, .. }));
    let offset = surface("OFFSET_SURFACE('',#900,1.,.F.); #900 = OFFSET_SURFACE('',#160,2.,.F.)");
    assert!(matches!(offset, Surface::Offset { distance: 3.0, .. }));
}
