//! The colours of features, the same in every picture of a report.

use std::collections::BTreeSet;

use crate::report::{ChangeKind, Report};

/// Red, green and blue in sRGB.
pub(crate) type Color = [u8; 3];

/// The faces that belong to no feature.
pub(crate) const UNRECOGNIZED: Color = [0xBB, 0xBB, 0xBB];

/// Okabe and Ito's colours, which differ under each common kind of colour blindness, and then five of Paul Tol's.
pub(super) const COLORS: [Color; 12] = [
    [0x00, 0x72, 0xB2],
    [0xE6, 0x9F, 0x00],
    [0x00, 0x9E, 0x73],
    [0xD5, 0x5E, 0x00],
    [0x56, 0xB4, 0xE9],
    [0xF0, 0xE4, 0x42],
    [0xCC, 0x79, 0xA7],
    [0x33, 0x22, 0x88],
    [0x88, 0x22, 0x55],
    [0x99, 0x99, 0x33],
    [0x22, 0x55, 0x22],
    [0xAA, 0x44, 0x99],
];

/// Green for what came, vermilion for what went, blue for what moved and orange for what was resized.
pub(crate) fn of_change(kind: ChangeKind) -> Color {
    match kind {
        ChangeKind::Added => COLORS[2],
        ChangeKind::Removed => COLORS[3],
        ChangeKind::Moved => COLORS[0],
        ChangeKind::Resized => COLORS[1],
    }
}

/// A colour for each kind of feature in a report. With more kinds than colours, the colours come round again.
pub(crate) struct Palette<'a>(Vec<&'a str>);

impl<'a> Palette<'a> {
    pub fn of(report: &'a Report) -> Self {
        Self(BTreeSet::from_iter(report.features().map(|feature| feature.kind.as_str())).into_iter().collect())
    }

    pub fn color(&self, kind: &str) -> Color {
        self.0.binary_search(&kind).map_or(UNRECOGNIZED, |at| COLORS[at % COLORS.len()])
    }
}
