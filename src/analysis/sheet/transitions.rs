//! The face transition graph of a sheet: flanges as nodes, and the folds between them as arcs.

use rustc_hash::FxHashMap;

use super::Sheet;
use super::walls::{Shape, WallId};
use crate::aag::NodeId;

#[derive(Debug, Default)]
pub(crate) struct Transitions {
    /// The faces of each flange, on both sides. It has none where two folds meet, or where a fold ends the sheet.
    pub flanges: Vec<Vec<NodeId>>,
    /// For each of the sheet's folds, the positions of two flanges.
    pub between: Vec<[usize; 2]>,
}

/// What a flange is known by.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Flange {
    Wall(WallId),
    /// Where two folds meet, by their positions; or where one ends the sheet, by its position twice.
    Line([usize; 2]),
}

impl Transitions {
    pub fn new(sheet: &Sheet) -> Self {
        let Sheet { walls, folds, unfolding, .. } = sheet;
        let fold_of: FxHashMap<_, _> =
            folds.iter().enumerate().flat_map(|(at, fold)| fold.walls.iter().map(move |wall| (*wall, at))).collect();
        let (mut flanges, mut known) = (Vec::new(), FxHashMap::default());
        let mut position = |flange| {
            *known.entry(flange).or_insert_with(|| {
                flanges.push(if let Flange::Wall(wall) = flange { walls[wall].nodes.clone() } else { Vec::new() });
                flanges.len() - 1
            })
        };
        for wall in walls.ids().filter(|wall| unfolding.is_folded(*wall) && !fold_of.contains_key(wall)) {
            if walls[wall].shape == Shape::Flat {
                position(Flange::Wall(wall));
            }
        }
        let flange = |at: usize, end: Option<&WallId>| match end.map(|end| (end, fold_of.get(end))) {
            Some((&wall, None)) => Flange::Wall(wall),
            Some((_, Some(&other))) => Flange::Line([at.min(other), at.max(other)]),
            None => Flange::Line([at; 2]),
        };
        let ends = folds.iter().enumerate().map(|(at, fold)| [0, 1].map(|end| flange(at, fold.ends.get(end))));
        let between = ends.map(|ends| ends.map(&mut position)).collect();
        Self { flanges, between }
    }
}
