//! What needs Open CASCADE: with the `occt` feature, and without it.

use crate::run::exits;

const GAPING: &str = "tests/parts/gaping-block.step.gz";
const IGES: &str = "tests/parts/motor-plate.iges.gz";
const BREP: &str = "tests/parts/motor-plate.brep.gz";

#[test]
#[cfg(not(feature = "occt"))]
fn without_the_kernel_a_message_says_how_to_get_it() {
    for (code, args) in [(1, &["match", IGES][..]), (1, &["match", BREP]), (1, &["match", GAPING, "--heal"])] {
        assert!(exits(code, args).stderr.contains("scripts/with_occt.sh cargo install --path . --features occt"));
    }
}

#[cfg(feature = "occt")]
mod built {
    use std::io::Read;

    use super::*;
    use crate::run::{command, featcat, finish};

    fn holes(part: &str) -> Vec<String> {
        let report = featcat(["match", part, "--only", "hole", "--format", "json"]).json();
        let describe = |hole: &serde_json::Value| {
            let sizes = ["/diameter", "/depth", "/location/0", "/location/1"];
            format!("{} {:.3?}", hole["type"], sizes.map(|size| hole["measures"].pointer(size).unwrap().as_f64()))
        };
        let mut holes: Vec<_> = report["parts"][0]["features"].as_array().unwrap().iter().map(describe).collect();
        holes.sort();
        holes
    }

    #[test]
    fn a_part_has_the_same_holes_as_step_iges_and_brep() {
        let expected = holes("tests/parts/hole-plate.step");
        assert_eq!(expected.len(), 8);
        assert_eq!([holes(IGES), holes(BREP)], [expected.clone(), expected]);
    }

    #[test]
    fn healing_closes_gaps() {
        assert!(featcat(["match", GAPING]).stderr.contains("free"));
        let healed = featcat(["match", GAPING, "--heal"]);
        assert_eq!(healed.stderr, "");
        assert!(healed.stdout.contains("Ø6 through"), "{}", healed.stdout);
    }

    #[test]
    fn what_the_kernel_writes_keeps_the_assembly_colours_and_unit() {
        let step =
            featcat(["suppress", "tests/parts/chassis-inch.step.gz", "--heal", "--only", "slot", "-o", "-"]).stdout;
        assert!(["'INCH'", "'red'", "'green'"].iter().all(|word| step.contains(word)));
        let tree = finish(command().args(["assembly", "-"]).write_stdin(step), 0).stdout;
        assert_eq!(tree, featcat(["assembly", "tests/parts/chassis.step.gz"]).stdout);
    }

    #[test]
    fn the_kernel_removes_a_feature_that_is_not_isolated() {
        let run = featcat(["suppress", "tests/parts/notched-block.step.gz", "--only", "hole,slot", "-o", "-"]);
        assert_eq!(run.stderr, "Removed 2 of 2 features.\n");
        let report = finish(command().args(["match", "-", "--format", "json"]).write_stdin(run.stdout), 0).json();
        assert_eq!(
            (report["parts"][0]["name"].as_str(), report["parts"][0]["face_count"].as_u64()),
            (Some("Notched block"), Some(6))
        );
    }

    #[test]
    fn a_feature_that_the_kernel_cannot_remove_is_left() {
        let run = exits(0, ["suppress", "tests/parts/box.step", "--faces", "1", "-o", "-"]);
        assert!(run.stderr.contains("Open CASCADE can't close the gap"), "{}", run.stderr);
    }

    #[test]
    fn an_exception_in_the_kernel_is_an_error_and_no_abort() {
        for part in [IGES, BREP] {
            let mut text = String::new();
            flate2::read::GzDecoder::new(std::fs::File::open(part).unwrap()).read_to_string(&mut text).unwrap();
            let cut = finish(command().args(["match", "-"]).write_stdin(&text[..text.len() / 2]), 1);
            assert!(cut.stderr.contains("truncated"), "{}", cut.stderr);
        }
        let zero_normal =
            "CASCADE Topology V1, (c) Matra-Datavision\nLocations 0\nCurve2ds 0\nCurves 1\n1 0 0 0 0 0 0\n";
        assert!(
            finish(command().args(["match", "-"]).write_stdin(zero_normal), 1)
                .stderr
                .contains("Open CASCADE can't read")
        );
    }
}
