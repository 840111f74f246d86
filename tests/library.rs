//! What a program that uses the crate may count on, beyond the examples in its documentation.

use featcat::{
    Catalog, EditError, FaceId, Format, Lesson, LiveCatalog, Measure, Model, Page, Report, ReportError, Selection,
    StepFile, Unit,
};

fn report_on(part: &str) -> Report {
    Catalog::builtin().recognize(&Model::open(format!("tests/parts/{part}")).unwrap())
}

fn printed(report: &Report, format: Format) -> String {
    let mut text = Vec::new();
    report.write(format, &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn a_measure_is_copy_and_the_nouns_can_be_shared_by_threads() {
    fn is_copy<T: Copy>() {}
    fn is_shared<T: Send + Sync>() {}
    is_copy::<Measure>();
    is_shared::<(Catalog, LiveCatalog, Model, StepFile, Report, Page)>();
}

#[test]
fn a_catalog_may_be_used_where_a_panic_is_caught() {
    let catalog = Catalog::builtin();
    assert!(std::panic::catch_unwind(|| catalog.entry("louver").is_ok()).unwrap());
}

#[test]
fn a_table_is_in_the_unit_of_the_file_until_another_is_asked_for() {
    let report = report_on("hole-plate-inch.step.gz");
    assert!(printed(&report, Format::Table).contains("Ø0.2598"));
    assert!(printed(&report, Format::Json).contains(r#""diameter": 6.6"#));
    assert!(printed(&report.in_unit(Unit::Millimetre).unwrap(), Format::Table).contains("Ø6.6"));
}

#[test]
fn a_report_that_was_read_back_equals_the_first_but_refuses_another_unit() {
    let report = report_on("hole-plate-inch.step.gz");
    let again: Report = serde_json::from_str(&printed(&report, Format::Json)).unwrap();
    assert_eq!(again, report);
    assert_eq!(again.in_unit(Unit::Inch), Err(ReportError::UnitSettled));
    assert_eq!(report.in_unit(Unit::Inch).unwrap().in_unit(Unit::Millimetre), Err(ReportError::UnitSettled));
}

#[test]
fn csv_has_a_column_for_each_measure_that_occurs() {
    let text = printed(&report_on("hole-plate.step"), Format::Csv);
    let header: Vec<_> = text.lines().next().unwrap().split(',').collect();
    assert!(["diameter", "sink_angle", "axis_z"].iter().all(|name| header.contains(name)), "{header:?}");
}

#[test]
fn faces_and_reports_of_another_model_are_refused() {
    let (file, foreign) = (StepFile::open("tests/parts/box.step").unwrap(), report_on("hole-plate.step"));
    assert!(matches!(file.suppress(foreign.features()), Err(EditError::NoSuchFace(_))));
    assert!(file.colored(&foreign).unwrap_err().to_string().contains("hole-plate.step"));
    for face in [FaceId(0), FaceId(7)] {
        assert_eq!(file.model().isolate([face]).unwrap_err().face, face);
        assert!(file.suppress_faces([face]).is_err());
        assert!(Lesson::new(file.model(), "mine", Selection::Around(face)).learn().is_err());
        assert!(Catalog::builtin().explain(file.model(), "louver", Some(face)).is_err());
    }
}

#[test]
fn a_catalog_from_memory_finds_its_imports_and_test_parts_there() {
    let bore = "use \"../sizes.feat\"\nfeature bore {\n face wall: cylinder\n where wall.diameter < big\n \
        test \"../parts/boss.step\" finds 99\n}";
    let files = [
        ("./shop/bores.feat", bore.as_bytes()),
        ("sizes.feat", b"use \"holes.feat\"\nconst big = 1 m"),
        ("parts/boss.step", include_bytes!("parts/boss.step")),
    ];
    let catalog = Catalog::from_memory("shop", files).unwrap();
    assert!(catalog.entry("plain_blind_hole").unwrap().is_imported);
    assert_eq!(catalog.test()[0].failures[0].code, "missing");
    assert!(catalog.inputs().is_empty());
}

#[test]
fn a_catalog_from_memory_cannot_reach_the_disk() {
    let on_disk = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/shop.ron");
    for path in ["examples/shop.ron", on_disk] {
        let error = Catalog::from_memory("shop.feat", [("shop.feat", format!("use \"{path}\""))]).unwrap_err();
        assert_eq!(error.diagnostics()[0].code, "unreadable_import");
    }
}
