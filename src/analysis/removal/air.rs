//! What a tool gets to of the stock, at one level.

use super::site::{OVERRUN, Site};
use super::solid::Window;
use crate::geometry::outline::{Corner, Outline, Side};
use crate::geometry::overlay::{Overlay, stations};
use crate::geometry::tolerance::GAP;
use crate::geometry::{Bounds, Bvh, Vec2, Vec3};

/// The pieces of a window's bottom that have no metal over them up to its top, and lie under one of the `seeds`.
pub(super) fn air(site: &Site, Window { frame, bounds }: Window, seeds: &[Vec3]) -> Vec<Outline> {
    let stock = site.billet.solid.bounds_in(&frame);
    let (low, high) = (bounds.low.max(stock.low).truncate(), bounds.high.min(stock.high).truncate());
    let seeds = seeds.iter().map(|seed| frame.local(*seed)).filter(|seed| seed.z > bounds.low.z);
    let seeds = Vec::from_iter(seeds.map(|seed| seed.with_z(0.0)));
    if !low.cmplt(high).all() || seeds.is_empty() || site.is_spent() {
        return Vec::new();
    }
    let tree = Bvh::new(seeds.iter().map(|seed| Bounds::around([*seed])));
    let within = |low: Vec2, high: Vec2| {
        let area = Bounds { low: low.extend(0.0), high: high.extend(0.0) };
        tree.search(move |bounds| bounds.overlaps(&area)).map(|at| seeds[at].truncate())
    };

    let mut overlay = Overlay::new(low, high);
    overlay.add_all();
    if let Some(section) = site.billet.section(&frame) {
        let around = Corner::of_rectangle(stock.low.truncate() - OVERRUN, stock.high.truncate() + OVERRUN);
        [around, Corner::reversed(&section)].iter().for_each(|corners| overlay.subtract(&stations(Side::of(corners))));
    }
    let window = Window {
        frame,
        bounds: Bounds { low: (low - GAP).extend(bounds.low.z), high: (high + GAP).extend(bounds.high.z) },
    };
    if bounds.high.z < stock.high.z {
        site.relief.shade_slab(&window, &mut overlay);
    } else {
        site.relief.shade(&window, &|low, high| within(low, high).next().is_some(), &mut overlay);
    }
    site.spend(overlay.size());
    let mut pieces = overlay.pieces();
    pieces.retain(|piece| within(piece.low, piece.high).any(|seed| piece.holds(seed)));
    pieces
}
