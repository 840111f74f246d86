//! Each kind of bad file gets a message with its cause.

use super::*;

#[test]
fn a_missing_or_empty_file_is_called_that() {
    assert_says(&Model::open("no/such.step").unwrap_err().to_string(), "no/such.step: no such file");
    assert_says(&Model::open(env!("CARGO_MANIFEST_DIR")).unwrap_err().to_string(), "folder");
    assert_says(&refusal(""), "empty");
    assert_says(&refusal(gzipped(b" \n")), "empty");
}

#[test]
fn a_file_cut_anywhere_is_called_truncated() {
    let text = block().text();
    for length in "ISO-10303-21".len()..text.rfind("ENDSEC").unwrap() {
        assert_says(&refusal(&text[..length]), "truncated");
    }
    assert_says(&refusal(&gzipped(text.as_bytes())[..500]), "truncated");
    assert_says(&refusal(&zipped(&[("a.step", text.as_bytes())])[..500]), "truncated");
}

#[test]
fn other_formats_are_named_whatever_their_extension() {
    let binary_stl = [&[b' '; 80][..], &[1, 0, 0, 0], &[0; 50]].concat();
    let cases: [(&[u8], &str); 7] = [
        (b"solid part\n facet normal 0 0 1", "an STL file"),
        (&binary_stl, "an STL file"),
        (b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "a native CAD file"),
        (b"V5_CFV2\0\0", "CATIA"),
        (b"<!DOCTYPE html>", "a web page"),
        (b"  0\nSECTION\n  2\nHEADER", "DXF"),
        (b"Dear Sir,", "not a STEP file"),
    ];
    cases.into_iter().for_each(|(bytes, words)| assert_says(&refusal(bytes), words));
}

#[test]
fn an_archive_must_hold_one_part() {
    assert_says(&refusal(zipped(&[("Document.xml", b"<a/>"), ("b.brp", b"")])), "holds no STEP file");
    assert_says(&refusal(zipped(&[("a.step", b""), ("b.stp", b"")])), "several STEP files");
}

#[test]
fn a_broken_record_is_named() {
    assert_says(&block().without("#23 ").refusal(), "#23 is referred to but missing");
    for (records, words) in [
        ("#26 = TRIMMED_CURVE('',#26,(0.),(1.),.T.,.PARAMETER.)", "#26 is defined in terms of itself"),
        ("#20 = ORIENTED_EDGE('',*,*,#20,.F.)", "circular"),
        ("#166 = (CONVERSION_BASED_UNIT('A',#9000)); #9000 = MEASURE_WITH_UNIT(1.,#166)", "circular"),
        ("#52 = DIRECTION('',(0.,0.,1.))", "#52 is DIRECTION, which can't be read as a surface"),
        ("#23 = CARTESIAN_POINT('',(0,5,0,0,0,0))", "#23 is damaged: expected three coordinates"),
        ("#23 = CARTESIAN_POINT('',(0.,1.E999,0.))", "expected a number"),
        ("#29 = DIRECTION('',(0.,0.,0.))", "isn't zero"),
        ("#26 = B_SPLINE_CURVE_WITH_KNOTS('',1,(#23,#25),$,$,$,(2,999999999999),(0.,1.),$)", "knots"),
        ("#26 = B_SPLINE_CURVE_WITH_KNOTS('',1,(#23,#25),$,$,$,(2,2),(1.,0.),$)", "rising knots"),
        ("#26 = B_SPLINE_CURVE_WITH_KNOTS('',1,(#23,#25),$,$,$,(0,2,0),(0.,1.,2.),$)", "knots"),
        ("#26 = QUASI_UNIFORM_CURVE('',3,(#23,#25),$,$,$)", "more control points"),
        ("#26 LINE('',#27,#28)", "is not a STEP record"),
    ] {
        assert_says(&block().with(records).refusal(), words);
    }
}

#[test]
fn a_number_defined_twice_is_refused_unless_both_agree() {
    let twice =
        |point: &str| block().text().replace("\n#24 =", &format!("\n#23 = CARTESIAN_POINT('',{point});\n#24 ="));
    assert_says(&refusal(twice("(9.,0.,0.)")), "#23 is defined twice");
    assert_eq!(meaning(&read(twice("(0.,0.,0.)"))), meaning(&block().model()));
}

#[test]
fn a_file_without_faces_says_what_it_holds() {
    assert_says(&block().with("#15 = TESSELLATED_SOLID('',(),$)").refusal(), "only triangles");
    assert_says(&block().with("#15 = GEOMETRIC_CURVE_SET('',(#26))").refusal(), "only points, curves");
    assert_says(&block().with("#15 = AXIS1_PLACEMENT('',#12,$)").refusal(), "no solids");
}

#[test]
fn one_bad_body_leaves_the_others() {
    let model =
        block().with("#10 = SHAPE_REPRESENTATION('',(#15,#900),#165); #900 = MANIFOLD_SOLID_BREP('lid',#901)").model();
    assert_eq!(quantities(&model), [("Box (body 1)", 1)]);
    assert_says(&model.warnings()[0], "\"Box (lid)\" (#900) is left out: record #901");
}

#[test]
fn a_solid_outside_every_shape_is_not_dropped_in_silence() {
    assert_says(
        &block().with("#900 = MANIFOLD_SOLID_BREP('',#16)").model().warnings()[0],
        "such as #900, are left out",
    );
}

#[test]
fn an_archive_that_unpacks_past_the_limit_is_refused() {
    let bomb = gzipped(&vec![b' '; 1 << 20]).repeat(1025);
    assert_says(&refusal(bomb), "larger than the limit");
}

#[test]
fn records_reused_without_end_are_refused() {
    let level = |n: u32| {
        format!(
            "#{n} = COMPOSITE_CURVE('',({}),.F.); #{} = COMPOSITE_CURVE_SEGMENT($,.T.,#{})",
            vec![format!("#{}", n + 1); 50].join(","),
            n + 1,
            n + 2
        )
    };
    let text = (900..920).step_by(2).fold(block(), |text, n| text.with(&level(n)));
    assert_says(&text.with("#920 = POLYLINE('',(#23,#25)); #21 = EDGE_CURVE('',#22,#24,#900,.T.)").refusal(), "limit");
}

#[test]
fn deep_brackets_and_huge_numbers_cost_nothing() {
    let deep = format!("#18446744073709551615 = (A({}{}))", "(".repeat(200_000), ")".repeat(200_000));
    assert_eq!(meaning(&block().with(&deep).model()), meaning(&block().model()));
}
