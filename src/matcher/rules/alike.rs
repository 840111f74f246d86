//! Sorts features into those that are alike: of one entry, with the same tags and sizes.
//!
//! What a shop says of one hole, by a rule or by a refinement, doesn't take it out of its bolt circle.

use smallvec::SmallVec;

use crate::matcher::inventory::Inventory;
use crate::matcher::value::{ItemId, Value};
use crate::pattern::{Library, Origin};

/// Like sizes differ by no more than this, in millimetres and radians. It allows for faces that were saved as splines.
const SLACK: f64 = 5e-3;

/// The classes of `fewest` features or more, each in rising order.
pub(super) fn classes(library: &Library, inventory: Inventory, ids: Vec<ItemId>, fewest: usize) -> Vec<Vec<ItemId>> {
    let entry = |id: ItemId| {
        let own = inventory[id].pattern;
        let built_in = inventory[id]
            .entry
            .bases
            .iter()
            .copied()
            .chain([own])
            .filter(|at| library.pattern(*at).origin != Origin::Shop);
        built_in.max_by_key(|at| library.pattern(*at).bases.len()).unwrap_or(own)
    };
    let kind = |id: ItemId| {
        let tags =
            library.pattern(entry(id)).tags.iter().map(|tag| inventory[id].remarks.tags.contains(&tag.name.as_str()));
        (entry(id), tags.collect::<SmallVec<[bool; 16]>>())
    };
    let mut kinds: Vec<_> = ids.into_iter().map(|id| (kind(id), id)).collect();
    kinds.sort_unstable();
    let mut done = Vec::new();
    let mut pending: Vec<_> =
        kinds.chunk_by(|a, b| a.0 == b.0).map(|class| (Vec::from_iter(class.iter().map(|(_, id)| *id)), 0)).collect();
    while let Some((mut class, next)) = pending.pop() {
        if class.len() < fewest {
            continue;
        }
        let Some(measure) = library.pattern(entry(class[0])).measures.get(next) else {
            class.sort_unstable();
            done.push(class);
            continue;
        };
        let size = |id: &ItemId| inventory[*id].remarks.measure(&measure.name).and_then(Value::number);
        let mut sized: Vec<_> = class.iter().map(|id| (size(id).unwrap_or(f64::MIN), *id)).collect();
        sized.sort_by(|a, b| a.0.total_cmp(&b.0));
        let alike = sized.chunk_by(|a, b| b.0 - a.0 <= SLACK);
        pending.extend(alike.map(|class| (class.iter().map(|(_, id)| *id).collect(), next + 1)));
    }
    done
}
