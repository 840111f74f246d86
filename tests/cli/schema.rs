//! Real reports against docs/report.schema.json, and stored reports against today's reader.

use featcat::{Measure, Report};
use serde_json::{Value, json};

use crate::run::{exits, featcat};

/// Validates with the keywords that the schema uses. It is stricter than JSON Schema in one way: a field that
/// `properties` doesn't describe is a fault, so that the schema can't fall behind the reports.
fn conforms(value: &Value, schema: &Value, root: &Value) -> bool {
    let list = |of: &Value| of.as_array().cloned().unwrap_or_default();
    let fits = |value: &Value, schema: &Value| conforms(value, schema, root);
    let fields = || value.as_object().into_iter().flatten();
    schema.as_object().unwrap().iter().all(|(keyword, rule)| match keyword.as_str() {
        "$schema" | "$defs" | "title" | "description" => true,
        "$ref" => fits(value, root.pointer(&rule.as_str().unwrap()[1..]).unwrap()),
        "anyOf" => list(rule).iter().any(|schema| fits(value, schema)),
        "oneOf" => list(rule).iter().filter(|schema| fits(value, schema)).count() == 1,
        "enum" => list(rule).contains(value),
        "required" => list(rule).iter().all(|name| value.get(name.as_str().unwrap()).is_some()),
        "properties" => fields().all(|(name, field)| rule.get(name).is_some_and(|schema| fits(field, schema))),
        "additionalProperties" => fields().all(|(_, field)| fits(field, rule)),
        "items" => list(value).iter().all(|item| fits(item, rule)),
        "minItems" => Some(list(value).len() as u64) >= rule.as_u64(),
        "maxItems" => Some(list(value).len() as u64) <= rule.as_u64(),
        "minimum" => value.as_f64() >= rule.as_f64(),
        "type" => match value {
            Value::Null => rule == "null",
            Value::Bool(_) => rule == "boolean",
            Value::Number(number) => rule == "number" || rule == "integer" && !number.is_f64(),
            Value::String(_) => rule == "string",
            Value::Array(_) => rule == "array",
            Value::Object(_) => rule == "object",
        },
        unknown => panic!("the schema uses `{unknown}`, which this check must learn"),
    })
}

fn is_valid(report: &Value) -> bool {
    let schema = serde_json::from_str(include_str!("../../docs/report.schema.json")).unwrap();
    conforms(report, &schema, &schema)
}

#[test]
fn the_schema_describes_every_field_of_real_reports() {
    assert!(is_valid(&featcat(["match", "catalog/parts", "--all", "--cuts", "--format", "json"]).json()));
    assert!(is_valid(&featcat(["classify", "catalog/parts", "tests/parts/box.step", "--format", "json"]).json()));
    assert!(is_valid(
        &featcat(["match", "tests/parts/marked-plate.step.gz", "--material", "steel", "--format", "json"]).json()
    ));
    for (old, new) in [("kit", "kit-b"), ("plate-b", "plate-longer"), ("block", "flange")] {
        let [old, new] = [old, new].map(|name| format!("tests/parts/revisions/{name}.step.gz"));
        assert!(is_valid(&featcat(["diff", &old, &new, "--format", "json"]).json()), "{new}");
    }
    assert!(is_valid(&featcat(["unfold", "catalog/parts", "--format", "json"]).json()));
    assert!(is_valid(&exits(1, ["match", "missing.step", "--format", "json"]).json()));
}

#[test]
fn the_schema_refuses_a_damaged_report() {
    let report = featcat(["match", "tests/parts/hole-plate.step", "--format", "json"]).json();
    assert!(is_valid(&report));
    for (place, wrong) in [("/schema", json!(2)), ("/parts/0/features/0/faces/0", json!("7")), ("/units", json!({}))] {
        let mut damaged = report.clone();
        *damaged.pointer_mut(place).unwrap() = wrong;
        assert!(!is_valid(&damaged), "{place}");
    }
}

#[test]
fn a_stored_report_opens_and_is_written_back_the_same() {
    let stored = include_str!("../frozen/report-1.json");
    assert!(is_valid(&serde_json::from_str(stored).unwrap()));
    let reports: Vec<Report> = serde_json::from_str(stored).unwrap();
    let seat = reports[0].features().next().unwrap();
    assert_eq!(seat.measures.number("bore_diameter"), Some(11.0));
    assert_eq!(seat.measures.get("axis"), Some(Measure::Vector([0.0, 0.0, -1.0])));
    assert_eq!(seat.notes.get("tool").unwrap(), "T12");
    assert!(reports[1].error.is_some());
    assert_eq!(serde_json::to_value(&reports).unwrap(), serde_json::from_str::<Value>(stored).unwrap());
}

#[test]
fn a_report_of_a_later_schema_is_refused() {
    let later = include_str!("../frozen/report-1.json").replace(r#""schema": 1"#, r#""schema": 2"#);
    assert!(serde_json::from_str::<Vec<Report>>(&later).unwrap_err().to_string().contains("schema 2"));
}
