//! The same answer, however the file was saved.

use super::*;
use crate::geometry::{Surface, Vec3};

#[track_caller]
fn assert_same_when(rewrite: impl Fn(&str) -> Vec<u8>) {
    let plate = Text::of("hole-plate.step");
    assert_eq!(meaning(&read(rewrite(&plate.text()))), meaning(&plate.model()));
}

#[test]
fn a_byte_order_mark_and_utf16_change_nothing() {
    assert_same_when(|text| format!("\u{FEFF}{text}").into());
    for mark in ["\u{FEFF}", ""] {
        assert_same_when(|text| format!("{mark}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect());
        assert_same_when(|text| format!("{mark}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect());
    }
}

#[test]
fn line_ends_change_nothing() {
    for end in ["\r\n", "\r", "", "\n\n\t"] {
        assert_same_when(|text| text.replace('\n', end).into());
    }
}

#[test]
fn lines_may_break_inside_numbers_and_keywords() {
    for width in [72, 80, 31] {
        assert_same_when(|text| text.replace('\n', "").as_bytes().chunks(width).collect::<Vec<_>>().join(&b"\r\n"[..]));
    }
}

#[test]
fn comments_may_stand_between_any_two_tokens() {
    const COMMENT: &str = " /* it's #1 = A(); */ ";
    let commented = |text: &str| {
        ["(", ")", ",", "=", ";"].iter().fold(text.to_owned(), |text, token| text.replace(token, &format!("@{token}@")))
    };
    assert_same_when(|text| format!("@{}", commented(text)).replace('@', COMMENT).into());
}

#[test]
fn keywords_in_lower_case_change_nothing() {
    assert_same_when(|text| text.to_lowercase().replace("motor plate", "Motor plate").into());
}

#[test]
fn several_data_sections_and_trailing_bytes_change_nothing() {
    assert_same_when(|text| text.replace("\n#100 =", "\nENDSEC;\nDATA('more',('AUTOMOTIVE_DESIGN'));\n#100 =").into());
    assert_same_when(|text| format!("{text}\x1A\0\0 sent from a phone").into());
}

#[test]
fn packing_is_told_by_content_and_changes_nothing() {
    assert_same_when(|text| gzipped(text.as_bytes()));
    assert_same_when(|text| zipped(&[("anything", text.as_bytes())]));
    assert_same_when(|text| {
        zipped(&[("a.pdf", b"%PDF"), ("__MACOSX/._A.STPZ", b"x"), ("A.STPZ", &gzipped(text.as_bytes()))])
    });
}

#[test]
fn names_are_decoded() {
    let cases: [(&[u8], &str); 10] = [
        (b"Bob''s; /* part */", "Bob's; /* part */"),
        (b"Bob's part", "Bob's part"),
        (br"Geh\X2\00E4\X0\use \X2\D83DDD29\X0\", "Gehäuse 🔩"),
        (br"\X4\0001F529\X0\ \X\D8 a\\b", "🔩 Ø a\\b"),
        (br"\S\d \PE\\S\d", "ä ф"),
        (br"C:\parts\X2", r"C:\parts\X2"),
        ("Платформа".as_bytes(), "Платформа"),
        (b"Geh\xE4use", "Gehäuse"),
        (b"long\r\n name", "long name"),
        (br"a\X\1B[2J", "a [2J"),
    ];
    let text = block().with("#7 = PRODUCT('id','@','',(#8))").text();
    let (before, after) = text.split_once('@').unwrap();
    for (raw, name) in cases {
        assert_eq!(read([before.as_bytes(), raw, after.as_bytes()].concat()).parts()[0].name(), name);
    }
}

#[test]
fn omitted_fields_take_their_defaults() {
    assert_same_when(|text| text.replace("('',", "($,").into());
    let model =
        block().with("#52 = PLANE('',#900); #900 = AXIS2_PLACEMENT_3D($,#23,$,$); #7 = PRODUCT('P-7',$,$,$)").model();
    let Surface::Plane(frame) = model.parts()[0].body.faces[0].surface else { panic!("not a plane") };
    assert_eq!((frame.z, frame.x, model.parts()[0].name()), (Vec3::Z, Vec3::X, "P-7"));
}

#[test]
fn any_length_unit_becomes_millimetres() {
    const INCH: &str = "#900 = (CONVERSION_BASED_UNIT('INCH',#901) LENGTH_UNIT() NAMED_UNIT(*));
        #901 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(2.54),#902);
        #902 = (LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.CENTI.,.METRE.));
        #903 = (LENGTH_MEASURE_WITH_UNIT() MEASURE_WITH_UNIT(12.,#900))";
    for (unit, size, is_imperial) in [
        ("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT($,.METRE.))", 1000.0, false),
        ("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MICRO.,.METRE.))", 0.001, false),
        ("(CONVERSION_BASED_UNIT('inch',#901) LENGTH_UNIT() NAMED_UNIT(*))", 25.4, true),
        ("(CONVERSION_BASED_UNIT('FOOT',#903) LENGTH_UNIT() NAMED_UNIT(*))", 304.8, true),
    ] {
        let model = block().with(INCH).with(&format!("#166 = {unit}")).model();
        assert!((model.parts()[0].body.vertices[1].z / size - 20.0).abs() < 1e-9, "{unit}");
        assert_eq!(model.length_unit().is_imperial(), is_imperial);
    }
}

#[test]
fn a_file_without_a_length_unit_says_what_is_assumed() {
    assert_says(
        &block().with("#165 = GEOMETRIC_REPRESENTATION_CONTEXT('','',3)").model().warnings()[0],
        "millimetres are assumed",
    );
}

#[test]
fn angles_in_degrees_become_radians() {
    let degrees = block().with(
        "#167 = (CONVERSION_BASED_UNIT('DEG',#900) NAMED_UNIT(*) PLANE_ANGLE_UNIT());
        #900 = PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.01745329252),#901);
        #901 = (NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))",
    );
    for (text, angle) in [(degrees, 1.5_f64), (block(), 59.0)] {
        let model = text.with(&format!("#52 = CONICAL_SURFACE('',#11,5.,{angle})")).model();
        let Surface::Cone { half_angle, .. } = model.parts()[0].body.faces[0].surface else { panic!("not a cone") };
        assert!((half_angle - angle.to_radians()).abs() < 1e-9);
    }
}
