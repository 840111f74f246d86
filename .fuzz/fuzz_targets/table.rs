//! Any bytes, as a rule's table or as a bend table, give one or an error that can be shown.

#![no_main]

use std::sync::LazyLock;

use featcat::{Allowance, Catalog, Model};

const PLATE: &[u8] = include_bytes!("../../tests/parts/hole-plate.step");
static MODEL: LazyLock<Model> = LazyLock::new(|| Model::from_bytes("plate", PLATE).expect("the plate is read"));

const SHOP: &str = r#"
table taps = "taps.csv"
feature bore { face wall: cylinder  measure diameter = wall.diameter }
rule tapped for bore { note tool = find(taps, it.drill ~ diameter +- 1 mm).tool }
"#;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match Catalog::from_memory("shop.feat", [("shop.feat", SHOP.as_bytes()), ("taps.csv", bytes)]) {
        Ok(catalog) => assert_eq!(catalog.recognize(&MODEL).parts.len(), 1),
        Err(error) => assert!(!error.to_string().is_empty()),
    }
    if let Err(error) = Allowance::default().with_table("bends.csv", bytes) {
        assert!(!error.to_string().is_empty());
    }
});
