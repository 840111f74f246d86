//! Any bytes give a graph or an error, and a graph that was read can be written and read again.

#![no_main]

use featcat::Graph;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(graph) = Graph::from_bytes(bytes) else { return };
    assert_eq!(graph.components().iter().map(|component| component.faces().len()).sum::<usize>(), graph.faces().len());
    let (mut binary, mut json) = (Vec::new(), Vec::new());
    // A format may refuse what it can't hold, such as a long name.
    for (written, bytes) in [(graph.write_binary(&mut binary), &binary), (graph.write_json(&mut json), &json)] {
        if written.is_ok() {
            let again = Graph::from_bytes(bytes).expect("what was written is read");
            assert_eq!((again.faces().len(), again.arcs().len()), (graph.faces().len(), graph.arcs().len()));
        }
    }
});
