//! The loops round many small polygons, without the sides that two of them share.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::geometry::Vec2;
use crate::geometry::overlay::Station;

/// A point, by its bits.
type Key = [u64; 2];

/// Where the sides that start at each point end.
#[derive(Default)]
pub(super) struct Rim(FxHashMap<Key, SmallVec<[Key; 4]>>);

impl Rim {
    pub fn add(&mut self, polygon: &[Station]) {
        let corners = polygon.iter().map(|(at, _)| at.to_array().map(f64::to_bits));
        for (from, to) in corners.clone().zip(corners.cycle().skip(1)) {
            let back =
                self.0.get_mut(&to).and_then(|ends| Some(ends.swap_remove(ends.iter().position(|end| *end == from)?)));
            if back.is_none() {
                self.0.entry(from).or_default().push(to);
            }
        }
    }

    /// As many sides leave each point as come to it, so a walk can only end where it began.
    pub fn loops(mut self) -> impl Iterator<Item = Vec<Station>> {
        let starts = Vec::from_iter(self.0.iter().flat_map(|(from, ends)| ends.iter().map(|_| *from)));
        let walk = move |mut at: Key| {
            let mut stations = Vec::new();
            while let Some(next) = self.0.get_mut(&at).and_then(SmallVec::pop) {
                stations.push((Vec2::from(at.map(f64::from_bits)), None));
                at = next;
            }
            stations
        };
        starts.into_iter().map(walk).filter(|stations| !stations.is_empty())
    }
}
