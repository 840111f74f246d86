//! Makes closed loops of the pieces of others, where a blank's border doesn't follow one side of the sheet.

use super::contour::Piece;
use crate::geometry::tolerance::GAP;

/// The loops that `paths` make once they are broken at each gap, and each end is joined to the nearest start.
pub(super) fn rejoined(paths: Vec<Vec<Piece>>) -> Vec<Vec<Piece>> {
    let follows = |a: &Piece, b: &Piece| a.segment.to.distance(b.segment.from) < GAP;
    let (mut loops, mut runs) = (Vec::new(), Vec::new());
    for mut path in paths {
        match (0..path.len()).find(|&at| !follows(&path[at], &path[(at + 1) % path.len()])) {
            Some(last) => {
                path.rotate_left(last + 1);
                runs.extend(path.chunk_by(follows).map(<[Piece]>::to_vec));
            }
            None => loops.push(path),
        }
    }
    let gap = |(a, b): (usize, usize)| runs[a][runs[a].len() - 1].segment.to.distance(runs[b][0].segment.from);
    let mut pairs: Vec<_> = (0..runs.len()).flat_map(|a| (0..runs.len()).map(move |b| (a, b))).collect();
    pairs.sort_by(|a, b| gap(*a).total_cmp(&gap(*b)));
    let (mut next, mut is_led_to) = (vec![None; runs.len()], vec![false; runs.len()]);
    for (a, b) in pairs {
        if next[a].is_none() && !is_led_to[b] {
            (next[a], is_led_to[b]) = (Some(b), true);
        }
    }
    for mut at in 0..runs.len() {
        let mut whole = Vec::new();
        while let Some(onwards) = next[at].take() {
            whole.append(&mut runs[at]);
            at = onwards;
        }
        loops.push(whole);
    }
    loops.retain(|path| !path.is_empty());
    loops
}
