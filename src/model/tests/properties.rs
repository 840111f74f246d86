//! Seeded properties of the reader.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

use super::*;

fn parts() -> impl Strategy<Value = Text> {
    prop::sample::select(
        ["hole-plate.step", "hole-plate-spline.step.gz", "chassis.step.gz", "hollow-block.step.gz"]
            .map(Text::of)
            .to_vec(),
    )
}

/// The record with `change` applied to each number after a `#`.
fn renumbered(record: &str, mut change: impl FnMut(u64) -> u64) -> String {
    let mut pieces = record.split('#');
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |text, piece| {
        let (digits, rest) = piece.split_at(piece.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(piece.len()));
        format!("{text}#{}{rest}", change(digits.parse().unwrap()))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(21), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_order_of_records_is_no_matter(
        (text, records) in parts().prop_flat_map(|text| (Just(text.clone()), Just(text.records).prop_shuffle()))
    ) {
        let shuffled = Text { records, ..text.clone() }.model();
        prop_assert_eq!(format!("{shuffled:?}"), format!("{:?}", text.model()));
    }

    #[test]
    fn the_numbers_of_records_are_no_matter(text in parts(), factor in any::<u64>(), bits in 11..64_u32) {
        // An odd factor permutes the numbers below a power of two.
        let change = |number: u64| 1 + number.wrapping_mul(factor | 1) % (1 << bits);
        let records = text.records.iter().map(|record| renumbered(record, change)).collect();
        prop_assert_eq!(meaning(&Text { records, ..text.clone() }.model()), meaning(&text.model()));
    }

    #[test]
    fn changed_bytes_give_a_model_or_a_message(text in parts(), changes in prop::collection::vec((any::<Index>(), "[0-9#(),;'$*./=E-]"), 1..6)) {
        let mut bytes = text.text().into_bytes();
        for (at, byte) in changes {
            *at.get_mut(&mut bytes) = byte.as_bytes()[0];
        }
        check(Model::from_bytes("part.step", bytes))?;
    }

    #[test]
    fn references_to_the_wrong_records_give_a_model_or_a_message(mut text in parts(), at in any::<Index>(), step in 1..40_u64) {
        let record = at.get_mut(&mut text.records);
        let (number, rest) = record.split_once('=').unwrap();
        *record = format!("{number}={}", renumbered(rest, |number| (number + step).saturating_sub(20)));
        check(Model::from_bytes("part.step", text.text()))?;
    }
}

/// A model must have a graph with every face in it; a message must name its file.
fn check(outcome: Result<Model, crate::ReadError>) -> Result<(), TestCaseError> {
    match outcome {
        Ok(model) => {
            for part in model.parts() {
                prop_assert_eq!(crate::aag::Merged::unmerged(&part.body).adjacency().node_count(), part.face_count());
            }
        }
        Err(error) => prop_assert!(error.to_string().starts_with("part.step: ")),
    }
    Ok(())
}
