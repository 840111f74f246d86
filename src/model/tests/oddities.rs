//! Files that are written unusually, and that other readers read.

use std::f64::consts::PI;

use super::*;
use crate::aag::Merged;
use crate::brep::{FaceIx, Shape};
use crate::geometry::{Form, Vec3};

/// A ball of radius 3 about (0, 0, 0), cut off at z = 1: a flat face, and the face #17 on the surface #52.
fn dome(surface: &str) -> Text {
    block()
        .with(
            "#16 = CLOSED_SHELL('',(#17,#900)); #17 = ADVANCED_FACE('',(#901,#902),#52,.T.);
        #900 = ADVANCED_FACE('',(#903),#904,.T.); #904 = PLANE('',#905); #905 = AXIS2_PLACEMENT_3D('',#906,#13,#14);
        #906 = CARTESIAN_POINT('',(0.,0.,1.)); #901 = FACE_BOUND('',#907,.F.); #903 = FACE_BOUND('',#907,.T.);
        #907 = EDGE_LOOP('',(#908)); #908 = ORIENTED_EDGE('',*,*,#909,.T.); #909 = EDGE_CURVE('',#910,#910,#911,.T.);
        #910 = VERTEX_POINT('',#912); #912 = CARTESIAN_POINT('',(2.828427124746,0.,1.));
        #911 = CIRCLE('',#905,2.828427124746); #902 = FACE_BOUND('',#913,.T.); #913 = VERTEX_LOOP('',#914);
        #914 = VERTEX_POINT('',#915); #915 = CARTESIAN_POINT('',(0.,0.,-3.)); #920 = AXIS1_PLACEMENT('',#12,#13);
        #921 = DIRECTION('',(0.,-1.,0.)); #922 = DIRECTION('',(-1.,0.,0.))",
        )
        .with(surface)
}

/// The area of the first face, and its form.
fn first_face(text: &Text) -> (f64, Form) {
    let model = text.model();
    let shape = Shape::new(&model.parts()[0].body);
    (shape.region_of(FaceIx(0)).area(&shape), shape.support(FaceIx(0)).form())
}

/// The middle of the first edge, once it has been given the curve #26, and whether it is straight.
fn middle(records: &str) -> (Vec3, bool) {
    let model = block().with(records).model();
    let shape = Shape::new(&model.parts()[0].body);
    let span = shape.edges().next().map(|sides| shape.span(sides[0])).unwrap();
    ((span.point(0.5) * 1e3).round() / 1e3, span.is_straight())
}

#[test]
fn a_revolved_circle_is_the_same_sphere_whichever_half_sweeps_it() {
    let trimmed = "TRIMMED_CURVE('',#931,(PARAMETER_VALUE(4.71238898)),(PARAMETER_VALUE(1.57079633)),.T.,.PARAMETER.)";
    for profile in ["CIRCLE('',#932,3.)", trimmed] {
        for (start, sense) in [("#14", ".T."), ("#14", ".F."), ("#922", ".T."), ("#922", ".F.")] {
            let (area, form) = first_face(&dome(&format!(
                "#52 = SURFACE_OF_REVOLUTION('',#930,#920); #930 = {profile}; #931 = CIRCLE('',#932,3.);
                #932 = AXIS2_PLACEMENT_3D('',#12,#921,{start}); #17 = ADVANCED_FACE('',(#901,#902),#52,{sense})"
            )));
            assert!(matches!(form, Form::Sphere { radius: 3.0, .. }), "{form:?}");
            assert!((area - 24.0 * PI).abs() < 1e-3, "{profile} {start} {sense}: {area}");
        }
    }
}

#[test]
fn a_revolved_circle_that_crosses_its_axis_is_a_torus() {
    // The profile has its centre at x = 1 and a radius of 2. Each circle of the face lies on one of its two sheets.
    for (rim, sense, major) in [(1.0 + 3_f64.sqrt(), ".T.", 1.0), (3_f64.sqrt() - 1.0, ".F.", -1.0)] {
        let model = dome(&format!(
            "#52 = SURFACE_OF_REVOLUTION('',#930,#920); #930 = CIRCLE('',#932,2.); #933 = CARTESIAN_POINT('',(1.,0.,0.));
            #932 = AXIS2_PLACEMENT_3D('',#933,#921,#14); #17 = ADVANCED_FACE('',(#901),#52,{sense});
            #911 = CIRCLE('',#905,{rim}); #912 = CARTESIAN_POINT('',({rim},0.,1.))"
        ))
        .model();
        let shape = Shape::new(&model.parts()[0].body);
        let support = shape.support(FaceIx(0));
        assert!(matches!(support.form(), Form::Torus { major: found, minor: 2.0, .. } if found == major));
        assert!(support.normal_at(Vec3::new(rim, 0.0, 1.0)).x > 0.8, "{major}");
    }
}

#[test]
fn a_cone_has_the_angle_that_its_corners_have_whatever_its_unit_is_called() {
    for (factor, stated) in [(1.0, 0.5), (PI / 180.0, 0.5), (PI / 180.0, 0.5_f64.to_degrees())] {
        let text = dome(&format!(
            "#52 = CONICAL_SURFACE('',#11,{},{stated}); #17 = ADVANCED_FACE('',(#901),#52,.T.);
            #167 = (CONVERSION_BASED_UNIT('DEGREE',#930) PLANE_ANGLE_UNIT()); #930 = MEASURE_WITH_UNIT({factor},#931);
            #931 = (PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))",
            8_f64.sqrt() - 0.5_f64.tan()
        ));
        assert!(matches!(first_face(&text).1, Form::Cone { half_angle, .. } if (half_angle - 0.5).abs() < 1e-9));
    }
}

#[test]
fn a_bad_unit_stops_only_what_is_measured_in_it() {
    let plain = meaning(&block().model());
    for bad in ["#168 = (SI_UNIT(.HUGE.,.STERADIAN.) SOLID_ANGLE_UNIT())", "#167 = (CONVERSION_BASED_UNIT('GON',#999))"]
    {
        assert_eq!(meaning(&block().with(bad).model()), plain);
    }
    assert_eq!(meaning(&block().without("#168 ").model()), plain);
    assert_says(&block().without("#166 ").refusal(), "#166 is referred to but missing");
    assert_says(&dome("#52 = CONICAL_SURFACE('',#11,1.,0.5)").without("#167 ").refusal(), "expected a unit of angle");
}

#[test]
fn a_bad_record_that_nothing_uses_gets_a_warning() {
    for bad in ["#900=;", "#900 = (A(;", "#900 = A('open);", "#900", "stray words;", "#900 = 12;"] {
        let model = read(block().text().replace("\n#24 =", &format!("\n{bad}\n#24 =")));
        assert_eq!(model.parts()[0].face_count(), 6, "{bad}");
        assert_says(&model.warnings().concat(), "is not a STEP record, and is ignored");
    }
    assert_says(&refusal(block().text().replace("\n#24 =", &("\n#900=;".repeat(17) + "\n#24 ="))), "damaged");
}

#[test]
fn a_name_may_end_in_an_escape_or_an_apostrophe() {
    for (written, name) in [
        (r"'Teil \S\''", "Teil §"),
        (r"'Teil \S\'''", "Teil §"),
        (r"'\S\', 2'", "§, 2"),
        ("'Rail 5''", "Rail 5'"),
        ("'Rail 5'''", "Rail 5'"),
        ("'5'', 6'') and ''7'''", "5', 6') and '7'"),
        (r"'C:\\'", r"C:\"),
    ] {
        let model = block().with(&format!("#7 = PRODUCT({written},{written},'',(#8))")).model();
        assert_eq!((quantities(&model), model.warnings()), (vec![(name, 1)], &[][..]), "{written}");
    }
}

#[test]
fn an_empty_loop_is_no_loop() {
    let text = block().with("#900 = FACE_BOUND('',#901,.T.); #901 = EDGE_LOOP('',())");
    assert_eq!(
        meaning(&text.clone().with("#17 = ADVANCED_FACE('',(#900,#18),#52,.F.)").model()),
        meaning(&block().model())
    );
    assert_says(&text.with("#17 = ADVANCED_FACE('',(#900),#52,.F.)").refusal(), "at least one edge");
}

#[test]
fn short_names_read_as_long_ones_do() {
    let long = Text::of("chassis-inch.step.gz");
    let mut text = long.text();
    for pair in "ADVANCED_FACE ADVFC,CARTESIAN_POINT CRTPNT,AXIS2_PLACEMENT_3D A2PL3D,CONVERSION_BASED_UNIT CNBSUN,\
        NEXT_ASSEMBLY_USAGE_OCCURRENCE NAUO,REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION RRWT,\
        GLOBAL_UNIT_ASSIGNED_CONTEXT guac,MANIFOLD_SOLID_BREP MNSLBR,CYLINDRICAL_SURFACE CYLSRF"
        .split(',')
    {
        let (long, short) = pair.split_once(' ').unwrap();
        assert_says(&text, long);
        text = text.replace(long, short);
    }
    assert_eq!(meaning(&read(text)), meaning(&long.model()));
}

#[test]
fn periodic_knots_close_a_curve_and_a_surface() {
    let corners = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)];
    let point = |at: usize| {
        let ((x, y), radius) = (corners[at % 8], 8_f64.sqrt());
        format!(
            "#{} = CARTESIAN_POINT('',({},{},{}))",
            940 + at,
            radius * f64::from(x),
            radius * f64::from(y),
            1 - at as i32 / 8
        )
    };
    let each = |item: &dyn Fn(usize) -> String| Vec::from_iter((0..8).map(item)).join(",");
    let weight = |at: usize| [1.0, 0.5_f64.sqrt()][at % 2];
    let text = dome(&Vec::from_iter((0..16).map(point)).join(";")).with(&format!(
        "#911 = (B_SPLINE_CURVE(2,({}),$,.T.,$) B_SPLINE_CURVE_WITH_KNOTS((2,2,2,2,2),(0.,1.,2.,3.,4.),$)
            RATIONAL_B_SPLINE_CURVE(({})));
        #52 = (B_SPLINE_SURFACE(2,1,({}),$,.T.,.F.,$) B_SPLINE_SURFACE_WITH_KNOTS((2,2,2,2,2),(2,2),(0.,1.,2.,3.,4.),(0.,1.),$)
            RATIONAL_B_SPLINE_SURFACE(({})))",
        each(&|at| format!("#{}", 940 + at)),
        each(&|at| weight(at).to_string()),
        each(&|at| format!("(#{},#{})", 940 + at, 948 + at)),
        each(&|at| format!("({0},{0})", weight(at))),
    ));
    let model = text.model();
    let shape = Shape::new(&model.parts()[0].body);
    assert!(
        matches!(shape.support(FaceIx(0)).form(), Form::Cylinder { radius, .. } if (radius * radius - 8.0).abs() < 1e-6)
    );
    assert!((shape.region_of(FaceIx(1)).area(&shape) - 8.0 * PI).abs() < 1e-4);
}

#[test]
fn an_edge_may_have_only_a_pcurve() {
    // The first edge runs up the z axis, here on the plane y = 0 and on a cylinder about x = -5.
    let line = "#26 = PCURVE('',#900,#901); #901 = DEFINITIONAL_REPRESENTATION('',(#902),$); #902 = LINE('',#903,#904);
        #903 = CARTESIAN_POINT('',(0.,0.)); #904 = VECTOR('',#905,1.); #905 = DIRECTION('',(0.,1.));
        #906 = AXIS2_PLACEMENT_3D('',#907,#13,#14); #907 = CARTESIAN_POINT('',(-5.,0.,0.));
        #900 = CYLINDRICAL_SURFACE('',#906,5.)";
    assert_eq!(middle(line), (Vec3::Z * 10.0, true));
    let helix = format!("{line}; #905 = DIRECTION('',({},20.))", 2.0 * PI);
    assert_eq!(middle(&helix), (Vec3::new(-10.0, 0.0, 10.0), false));
    assert_says(&block().with(line).with("#903 = CARTESIAN_POINT('',(1.,0.))").refusal(), "passes through the ends");

    let circle = "#52 = SPHERICAL_SURFACE('',#11,3.); #911 = SURFACE_CURVE('',$,(#930),.PCURVE_S1.);
        #930 = PCURVE('',#904,#931); #931 = DEFINITIONAL_REPRESENTATION('',(#932),$); #932 = CIRCLE('',#933,2.828427124746);
        #933 = AXIS2_PLACEMENT_2D('',#934,$); #934 = CARTESIAN_POINT('',(0.,0.))";
    assert!((first_face(&dome(circle)).0 - 24.0 * PI).abs() < 1e-2);
}

#[test]
fn an_offset_curve_lies_on_the_side_that_its_edge_does() {
    for distance in ["0.5", "-0.5"] {
        let offset = format!(
            "#52 = SPHERICAL_SURFACE('',#11,3.); #911 = OFFSET_CURVE_3D('',#930,{distance},.F.,#13);
            #930 = CIRCLE('',#905,2.328427124746)"
        );
        assert!((first_face(&dome(&offset)).0 - 24.0 * PI).abs() < 1e-2, "{distance}");
    }
}

#[test]
fn a_replica_is_its_original_moved_scaled_or_mirrored() {
    let moved = "#26 = CURVE_REPLICA('',#900,#901); #900 = LINE('',#902,#28); #902 = CARTESIAN_POINT('',(-15.,0.,0.));
        #901 = CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#903,2.,$); #903 = CARTESIAN_POINT('',(30.,0.,0.))";
    assert_eq!(middle(moved), (Vec3::Z * 10.0, true));
    let doubled = "#52 = SURFACE_REPLICA('',#930,#931); #930 = SPHERICAL_SURFACE('',#11,1.5);
        #931 = CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',$,$,#12,2.,$)";
    assert!((first_face(&dome(doubled)).0 - 24.0 * PI).abs() < 1e-3);

    let mirrored = dome(
        "#52 = SPHERICAL_SURFACE('',#11,3.); #10 = SHAPE_REPRESENTATION('',(#15,#930),#165);
        #930 = SOLID_REPLICA('',#15,#931); #931 = CARTESIAN_TRANSFORMATION_OPERATOR_3D('','','',#14,#921,#906,2.,#13)",
    );
    let model = mirrored.model();
    let graph = Merged::new(&model.parts()[1].body);
    let areas = Vec::from_iter(graph.adjacency().nodes().map(|node| (graph.area(node) / PI).round()));
    assert_eq!((areas, graph.shape().support(FaceIx(1)).normal_at(Vec3::ZERO)), (vec![96.0, 32.0], Vec3::Z));
}

#[test]
fn padding_after_a_gzip_is_ignored() {
    let padded = [gzipped(block().text().as_bytes()), vec![0; 512]].concat();
    assert_eq!(meaning(&read(padded)), meaning(&block().model()));
}

#[test]
fn a_zip_that_cannot_be_unpacked_is_not_called_damaged() {
    // A member's flags and method lie at these offsets in the archive's directory.
    for (offset, value, words) in [(10, 14, "packed with LZMA"), (10, 98, "other than Deflate"), (8, 1, "password")] {
        let mut archive = zipped(&[("a.step", block().text().as_bytes())]);
        let entry = memchr::memmem::rfind(&archive, b"PK\x01\x02").unwrap();
        archive[entry + offset] = value;
        assert_says(&refusal(archive), words);
    }
}

#[test]
fn a_name_in_a_machines_own_code_page_is_read_in_that() {
    use encoding_rs::{GBK, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
    let text = block().text();
    for (name, page) in [
        ("Größe", WINDOWS_1252),
        ("限位销", GBK),
        ("脚底板", GBK),
        ("ブラケット", SHIFT_JIS),
        ("Кронштейн", WINDOWS_1251),
        ("Вал", WINDOWS_1251),
        ("Болт", WINDOWS_1251),
        ("轴", GBK),
        ("脚底连杆 短连杆 肩膀", GBK),
        ("Ø4 Ø5 Ø6 Ø8 Ø10 Ø12 Ø16 Ø20", WINDOWS_1252),
        ("Přední hřídel", encoding_rs::WINDOWS_1250),
        ("Ось 2", WINDOWS_1251),
        ("ソケット", SHIFT_JIS),
        ("Wałek", encoding_rs::WINDOWS_1250),
        ("Ø10 à 90°", WINDOWS_1252),
    ] {
        let renamed = text.replace("'Box'", &format!("'{name}'"));
        assert_eq!(read(page.encode(&renamed).0).parts()[0].name(), name);
    }
}

#[test]
fn a_code_page_is_guessed_from_all_the_names_unless_it_is_named_and_a_doubt_is_told() {
    let short = block().text().replace("'Box'", "'Ус'");
    let long = short.replace("DATA;", "DATA; #9000 = PERSON('Конструктор первой категории');");
    let [short, long] = [short, long].map(|text| encoding_rs::WINDOWS_1251.encode(&text).0.into_owned());
    assert_says(&read(short.clone()).warnings()[0], "name the right --encoding");
    let named = crate::ReadOptions::default().encoding("cp1251").read("box", &short[..]).unwrap().into_model();
    for model in [read(long), named] {
        assert_eq!((model.parts()[0].name(), model.warnings()), ("Ус", &[][..]));
    }
}
