//! Any bytes give a model or an error, and any model has a graph and a report.

#![no_main]

use std::sync::LazyLock;

use featcat::{Catalog, Graph, ReadOptions};

static CATALOG: LazyLock<Catalog> = LazyLock::new(Catalog::builtin);

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A graph has the hidden bodies too.
    if let Ok(file) = ReadOptions::default().all_bodies(true).read("fuzz.step", bytes) {
        let model = file.into_model();
        let faces: usize = model.parts().iter().map(|part| part.face_count()).sum();
        assert_eq!(Graph::new(&model).faces().len(), faces);
        assert_eq!(CATALOG.recognize(&model).parts.len(), model.parts().len());
    }
});
