//! Sorts features into those that are alike: of one entry, with the same tags and sizes.

use super::inventory::Inventory;
use super::value::{ItemId, Value};

/// Like sizes differ by no more than this, in millimetres and radians. It allows for faces that were saved as splines.
const SLACK: f64 = 5e-3;

/// The classes of `fewest` features or more, each in rising order.
pub(super) fn classes(inventory: Inventory, mut ids: Vec<ItemId>, fewest: usize) -> Vec<Vec<ItemId>> {
    let kind = |id: &ItemId| (inventory[*id].pattern, &inventory[*id].remarks.tags);
    ids.sort_by_key(kind);
    let mut done = Vec::new();
    let mut pending: Vec<_> = ids.chunk_by(|a, b| kind(a) == kind(b)).map(|class| (class.to_vec(), 0)).collect();
    while let Some((mut class, next)) = pending.pop() {
        if class.len() < fewest {
            continue;
        }
        let Some(measure) = inventory[class[0]].entry.measures.get(next) else {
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
