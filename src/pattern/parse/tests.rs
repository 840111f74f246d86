use super::*;

/// The statements of an entry with this body, as printed.
fn read_back(body: &str) -> Vec<String> {
    let Parsed { file, problems, .. } = parse(&format!("feature f {{\n{body}\n}}"), FileId(0));
    assert_eq!(problems, [], "in {body}");
    let [Item::Entry(entry)] = file.items.as_slice() else { panic!("not one entry") };
    entry.statements.iter().map(ToString::to_string).collect()
}

fn codes(text: &str) -> Vec<&'static str> {
    parse(text, FileId(0)).problems.iter().map(|problem| problem.code).collect()
}

#[test]
fn every_kind_of_statement_reads_back_as_written() {
    let statements = [
        "tag hole, blind when depth > 2 mm",
        "face bore: cylinder | cone, hollow, loops 2, degree 3..5, edges 4.., vertices ..8",
        "context optional face top: plane where it.area > 1 mm * 1 mm",
        "no faces walls: any from floor, top via concave | smooth concave(80 deg .. 100 deg, inner of top)",
        "bore -concave(90 deg +- 2 deg)- shoulder -convex(outer)- shaft",
        "where ring(walls) and all(walls, it -concave(90 deg)- floor or it is plane | cone)",
        "where d ~ 6.6 mm +- 0.1 mm and not top in around(walls via convex)",
        "let x = if a then -b.c.d else (1 + 2) * 3 - 4 / (5 - 6)",
        "measure depth = extent(shaft.axis, bore, shaft) when a != b",
        r#"note tool = "1/4"" drill, C:\tools""#,
        "across fillet, chamfer",
        "hides fillet",
        "reduce convex_only",
        "priority -10",
        "exact",
        r#"test "a.step" finds 2 { diameter = 0.25 in, depth in 1 mm .. 2 mm, faces = [7, 8] }"#,
        r#"test "a.step" finds none"#,
    ];
    assert_eq!(read_back(&statements.join(" // why\n")), statements);
    assert_eq!(read_back(&statements.join(" ")), statements);
}

#[test]
fn in_is_an_inch_unless_a_value_follows() {
    assert_eq!(read_back("where d in 0.2 in..0.3 in\na -convex- b"), ["where d in 0.2 in .. 0.3 in", "a -convex- b"]);
    assert_eq!(read_back("where n + 1 in 2..4"), ["where (n + 1) in 2 .. 4"]);
    assert_eq!(read_back("where .25 in in a .. b"), ["where 0.25 in in a .. b"]);
}

#[test]
fn signs_may_be_typed_as_on_a_drawing() {
    assert_eq!(read_back("where a ~ 90°±1° and d ≤ 6.6mm"), ["where a ~ 90 deg +- 1 deg and d <= 6.6 mm"]);
}

#[test]
fn tight_dashes_subtract_unless_they_hold_a_kind_of_edge() {
    assert_eq!(read_back("where a-b-c > 0 and a-convex-b"), ["where a - b - c > 0 and a -convex- b"]);
}

#[test]
fn most_keywords_may_name_a_role() {
    for name in ["top", "face_a", "inner", "test_pad", "test", "face", "note", "exact", "notch", "origin", "größe"] {
        let statements =
            [format!("face {name}: plane"), format!("{name} -convex- {name}"), format!("where {name} is plane")];
        assert_eq!(read_back(&statements.join("\n")), statements);
    }
}

#[test]
fn a_where_belongs_to_a_role_only_on_its_line_or_indented_under_it() {
    assert_eq!(read_back("  no face a: plane\n    where x"), ["no face a: plane where x"]);
    assert_eq!(read_back("  no face a: plane\n  where x"), ["no face a: plane", "where x"]);
}

#[test]
fn one_run_reports_every_broken_statement_and_keeps_the_rest() {
    let text = "feature a {\n face x plane\n where 1 >\n tag kept\n mesure d = 1\n}\nfeature b { where d > 6,6 mm }";
    assert_eq!(codes(text), ["syntax", "syntax", "unknown_statement", "decimal_comma"]);
    let Item::Entry(entry) = &parse(text, FileId(0)).file.items[0] else { panic!("no entry") };
    assert_eq!(entry.statements[0].to_string(), "tag kept");
}

#[test]
fn absurd_expressions_are_errors_and_not_overflows() {
    for (piece, code) in [("(", "too_deep"), ("f(", "too_deep"), ("if ", "too_deep"), ("a -convex(f(", "too_deep")] {
        assert_eq!(codes(&format!("const x = {}1", piece.repeat(20_000))), [code], "{piece}");
    }
    for piece in ["1 + ", "not ", "- ", "a.", "a or "] {
        assert_eq!(codes(&format!("const x = {}a", piece.repeat(20_000))), ["too_long"], "{piece}");
    }
}

#[test]
fn the_of_after_a_distance_is_no_unit_and_no_set() {
    for member in ["member b: hole within 2 in of a", "member b: hole within reach * 2 of a"] {
        assert_eq!(read_back(member), [member]);
    }
}
