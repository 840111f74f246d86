//! Results don't change when a part is moved, turned or renumbered.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

use featcat::{Catalog, Model};
use glam::{DAffine3, DQuat, DVec3};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const PARTS: [&str; 14] = [
    "holes-dressed",
    "holes-drilled",
    "holes-crossed",
    "pockets",
    "pockets-dressed",
    "passages",
    "slots-through",
    "slots-blind",
    "steps-through",
    "steps-blind",
    "bosses",
    "grooves-face",
    "chamfers",
    "louver-round",
];

/// Without white space, which only names would miss.
fn text_of(part: &str) -> String {
    let file = std::fs::File::open(format!("{}/catalog/parts/{part}.step.gz", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut text = String::new();
    flate2::read::GzDecoder::new(file).read_to_string(&mut text).unwrap();
    text.split_whitespace().collect()
}

/// The text with its points and directions moved, and the faces of its shells in another order.
fn disguised(text: &str, motion: DAffine3, shuffle: u64) -> String {
    let record = |record: &str| {
        let Some((head, list)) = record.strip_suffix("))").and_then(|record| record.rsplit_once('(')) else {
            return record.to_owned();
        };
        let numbers: Vec<f64> = list.split(',').filter_map(|number| number.parse().ok()).collect();
        let mut items: Vec<String> = list.split(',').map(str::to_owned).collect();
        let written = |vector: DVec3| vector.to_array().map(|number| format!("{number:.12}")).to_vec();
        match numbers[..] {
            [x, y, z] if head.contains("=CARTESIAN_POINT") => {
                items = written(motion.transform_point3(DVec3::new(x, y, z)))
            }
            [x, y, z] if head.contains("=DIRECTION") => items = written(motion.transform_vector3(DVec3::new(x, y, z))),
            _ if head.contains("=CLOSED_SHELL") => {
                items.sort_by_key(|item| item[1..].parse::<u64>().unwrap().wrapping_mul(shuffle | 1))
            }
            _ => {}
        }
        format!("{head}({}))", items.join(","))
    };
    text.split(';').map(record).collect::<Vec<_>>().join(";\n")
}

type Identity = (String, Vec<String>, BTreeSet<u64>);

/// Each feature by its type, tags and entities, with its sizes.
fn results(text: &str) -> BTreeMap<Identity, Vec<f64>> {
    let report = Catalog::builtin().recognize(&Model::from_bytes("part.step", text.as_bytes()).unwrap());
    let result = |feature: &featcat::Feature| {
        let sizes = feature.measures.iter().filter_map(|(name, _)| feature.measures.number(name)).collect();
        ((feature.kind.clone(), feature.tags.clone(), feature.entities.iter().copied().collect()), sizes)
    };
    report.features().map(result).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 70, max_shrink_iters: 0, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_part_that_is_moved_turned_and_renumbered_has_the_same_features(
        part in prop::sample::select(&PARTS[..]),
        turn in prop::array::uniform3(-3.0..3.0),
        shift in prop::array::uniform3(-2000.0..2000.0),
        shuffle: u64,
    ) {
        let text = text_of(part);
        let motion = DAffine3::from_rotation_translation(DQuat::from_scaled_axis(turn.into()), shift.into());
        let other = disguised(&text, motion, shuffle);
        prop_assert!(!other.contains("(0.,0.,1.)"), "the part was turned");
        let (before, after) = (results(&text), results(&other));
        prop_assert!(!before.is_empty());
        prop_assert!(before.keys().eq(after.keys()), "{before:?}\n{after:?}");
        for ((feature, a), b) in before.iter().zip(after.values()) {
            prop_assert!(a.len() == b.len() && a.iter().zip(b).all(|(a, b)| (a - b).abs() < 2e-3), "{feature:?}: {a:?}, {b:?}");
        }
    }
}
