//! Any text, as `.feat` or RON, gives a catalog or errors that can be shown, and any catalog can be run.

#![no_main]

use std::sync::LazyLock;

use featcat::{Catalog, Model};

const PLATE: &[u8] = include_bytes!("../../tests/parts/hole-plate.step");
static MODEL: LazyLock<Model> = LazyLock::new(|| Model::from_bytes("plate", PLATE).expect("the plate is read"));

libfuzzer_sys::fuzz_target!(|text: &str| {
    for name in ["fuzz.feat", "fuzz.ron"] {
        // From memory, or an import would read whatever path the fuzzer spells.
        match Catalog::from_memory(name, [(name, text)]) {
            Ok(catalog) => assert_eq!(catalog.recognize(&MODEL).parts.len(), 1),
            Err(error) => assert!(!error.to_string().is_empty()),
        }
    }
});
