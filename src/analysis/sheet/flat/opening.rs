//! An opening in a bend, which is drilled or milled straight through and so has another shape on each side.
//!
//! The blank keeps the metal: it is cut only where both sides are open.

use rustc_hash::FxHashMap;

use super::contour::{Contour, Piece};
use super::segment::{FIT, Segment};
use crate::geometry::outline::{Outline, Side};
use crate::geometry::overlay::{Overlay, Station};

/// Narrows each of `cutouts` to what is open from the `far` side too. One that no light passes becomes a mark.
/// `cut_of` tells the contours of one cut from those of another.
pub(super) fn narrow(
    [cutouts, marks]: [&mut Vec<Contour>; 2],
    far: Vec<Contour>,
    cut_of: impl Fn(&Contour) -> Option<usize>,
) {
    let mut behind = FxHashMap::<_, Vec<_>>::default();
    far.into_iter().for_each(|contour| behind.entry(cut_of(&contour)).or_default().push(contour));
    behind.remove(&None);
    for near in std::mem::take(cutouts) {
        let Some(far) = behind.get(&cut_of(&near)) else {
            cutouts.push(near);
            continue;
        };
        let open = common(&near, far);
        let area: f64 = open.iter().map(Outline::area).sum();
        // A contour that is all of it is more exact than one that has been through the overlay.
        let is_all = |contour: &&Contour| (contour.area() + area).abs() < 2.0 * FIT * contour.length();
        let whole = [&near].into_iter().chain(far.iter().filter(|_| open.len() == 1)).find(is_all).cloned();
        match whole {
            Some(whole) => cutouts.push(whole),
            None if open.is_empty() => marks.push(near),
            None => cutouts.extend(open.iter().filter_map(|outline| along(outline.loops().next()?, &near))),
        }
    }
}

/// What lies within `near` and within one of `far`. All of them run clockwise.
fn common(near: &Contour, far: &[Contour]) -> Vec<Outline> {
    let stations = |contour: &Contour| -> Vec<Station> { contour.segments().flat_map(Segment::stations).collect() };
    let mut inside = near.clone();
    inside.reverse();
    let [low, high] = Segment::box_around(far.iter().chain([near]).flat_map(Contour::segments));
    let mut overlay = Overlay::new(low, high);
    overlay.add(&stations(&inside));
    overlay.subtract(&[low, low.with_x(high.x), high, high.with_x(low.x)].map(|corner| (corner, None)));
    far.iter().for_each(|contour| overlay.subtract(&stations(contour)));
    overlay.pieces()
}

/// The cutout along `sides`, each of which stands for the faces of the nearest piece of `near`.
fn along(sides: &[Side], near: &Contour) -> Option<Contour> {
    let piece = |side: &Side| {
        let segment = Segment::from(side).reversed();
        let off = |piece: &&Piece| piece.segment.distance(segment.at(0.5));
        Some(Piece { segment, ..near.pieces.iter().min_by(|a, b| off(a).total_cmp(&off(b)))?.clone() })
    };
    Contour::new(sides.iter().rev().filter_map(piece).collect())
}
