//! Reads a part of one thickness: its sides, cuts and folds, and what shape they add up to.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::fit::accounts_for_part;
use super::folds::Folder;
use super::profile::Section;
use super::seeds::Seeds;
use super::unfolding::Unfolding;
use super::walls::{Shape, Walls};
use super::{Cuts, Fold, Limits, Sides};
use crate::aag::{Merged, NodeId, Vexity};
use crate::geometry::tolerance::WALL_ANGLE;
use crate::geometry::{Form, Vec3};

/// The share of a sheet that may be stretched, outside what is pressed into its flanges, before it counts as drawn.
const STRETCHED_SHARE: f64 = 0.15;

/// The shape that the walls of a part make. Whether it is bought so is for `analysis::stock` to say.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    FlatPlate,
    FoldedSheet,
    Tube,
    Profile,
    Other,
}

/// Why a part is of no class, or doesn't unfold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Obstacle {
    #[error("it is a solid block: none of its large faces has a parallel face close behind it")]
    Thick,
    #[error("it has no one thickness, and is no tube or profile")]
    Uneven,
    #[error("it is an open surface, and no solid: export it with its thickness")]
    Open,
    #[error("it has one thickness, but no outer contour that closes into a ring")]
    NoContour,
    #[error("it has one thickness, but is drawn or moulded: no bends give it this shape")]
    Drawn,
    #[error("it has one thickness, but its walls meet at sharp corners and not at bends")]
    SharpCorners,
    #[error("it is turned from round bar")]
    Bar,
    #[error("it is milled from a block")]
    Block,
    #[error("it is a length of constant section, which is bought and not bent")]
    Profile,
    #[error("its flanges are drawn as one piece where they touch, so no one outline goes round them")]
    Fused,
    #[error("its walls close through 360°, so it can't be unfolded without a cut")]
    Round,
    #[error("its bends close round a corner, so it can't be unfolded without a cut")]
    ClosedCorner,
}

/// A part of one thickness.
#[derive(Debug)]
pub(crate) struct Sheet {
    pub sides: Sides,
    pub cuts: Cuts,
    pub folds: Vec<Fold>,
    pub class: Class,
    pub obstacle: Option<Obstacle>,
    pub(super) walls: Walls,
    pub(super) unfolding: Unfolding,
    pressed: FixedBitSet,
    /// The position in `folds` of each face that has one.
    fold_of: FxHashMap<NodeId, usize>,
}

impl Sheet {
    pub fn find(graph: &Merged, limits: &Limits) -> Result<Self, Obstacle> {
        // A sheet with a small flaw in its surface is still a sheet, so a free edge only explains a failure.
        let is_open = || graph.shape().edges().any(|sides| sides.len() == 1);
        Self::from_seeds(graph, limits).map_err(|obstacle| if is_open() { Obstacle::Open } else { obstacle })
    }

    fn from_seeds(graph: &Merged, limits: &Limits) -> Result<Self, Obstacle> {
        let (sides, mut cuts) = two_sides(graph, limits)?;
        let as_drawn = Folding::new(graph, &sides, Walls::new(graph, &sides, &cuts), limits);
        let as_box = as_drawn.of_closed_box(graph, &sides, &cuts, limits);
        let is_box = as_box.is_some();
        let Folding { walls, unfolding, folds } = as_box.unwrap_or(as_drawn);

        let axis = unfolding.round_axis().filter(|_| !is_box);
        cuts.pick_contours(graph, graph.sample(sides.seed).0, axis);
        if cuts.contours.is_empty() || cuts.contours.iter().any(|contour| !contour.is_ring) {
            return Err(Obstacle::NoContour);
        }
        let (class, obstacle) = if is_box {
            (Class::FoldedSheet, Some(Obstacle::ClosedCorner))
        } else if axis.is_some_and(|axis| cuts.contours.len() == 2 && is_tube(graph, &walls, &unfolding, axis)) {
            (Class::Tube, Some(Obstacle::Round))
        } else if axis.is_some() || is_drawn(graph, &walls, &unfolding) {
            (Class::Other, Some(Obstacle::Drawn))
        } else {
            class_by_folds(graph, &sides, &folds, unfolding.cycle.is_some())
        };

        Ok(Self::new(graph, sides, cuts, Folding { walls, unfolding, folds }, (class, obstacle)))
    }

    /// The part as a sheet that has yet to be ripped: its corners are closed, and each of them counts as a fold.
    /// `obstacle` is why it doesn't lie flat as it is drawn.
    pub fn to_rip(graph: &Merged, limits: &Limits, obstacle: Obstacle) -> Option<Self> {
        use Obstacle::{ClosedCorner, Drawn, NoContour, SharpCorners};
        let is_closed = matches!(obstacle, ClosedCorner | SharpCorners | Drawn | NoContour);
        let (sides, mut cuts) = is_closed.then(|| two_sides(graph, limits))?.ok()?;
        let walls = Walls::new(graph, &sides, &cuts);
        let walls = walls.cut_open(graph, sides.thickness, limits.largest_box_radius * sides.thickness);
        let mut unfolding = Unfolding::new(graph, &sides, &walls, limits);
        let is_round = |wall| walls[wall].shape == Shape::Ring && unfolding.is_folded(wall);
        let is_sheet = (sides.is_gauge || obstacle == ClosedCorner) && cuts.cutouts.iter().all(|cut| cut.is_ring);
        if !is_sheet || walls.ids().any(is_round) || is_drawn(graph, &walls, &unfolding) {
            return None;
        }
        cuts.pick_contours(graph, graph.sample(sides.seed).0, None);
        unfolding.crease_all(&walls);
        let folds = Folder { graph, sides: &sides, walls: &walls, unfolding: &unfolding }.folds(limits);
        (!folds.is_empty())
            .then(|| Self::new(graph, sides, cuts, Folding { walls, unfolding, folds }, (Class::FoldedSheet, None)))
    }

    fn new(graph: &Merged, sides: Sides, mut cuts: Cuts, folding: Folding, verdict: (Class, Option<Obstacle>)) -> Self {
        let (Folding { walls, unfolding, folds }, (class, obstacle)) = (folding, verdict);
        let mut pressed = FixedBitSet::with_capacity(graph.adjacency().node_count());
        let unfolded = walls.ids().filter(|&wall| !unfolding.is_folded(wall));
        pressed.extend(unfolded.flat_map(|wall| &walls[wall].nodes).map(|node| node.index()));
        cuts.drop_slits(graph, &sides, &pressed);
        let fold_of =
            folds.iter().enumerate().flat_map(|(at, fold)| fold.nodes.iter().map(move |node| (*node, at))).collect();
        Self { sides, cuts, folds, class, obstacle, walls, unfolding, pressed, fold_of }
    }

    /// Whether it starts as flat sheet, which a tube, a profile or a moulding doesn't.
    pub fn is_sheet_metal(&self) -> bool {
        matches!(self.class, Class::FlatPlate | Class::FoldedSheet)
    }

    /// Whether it is a thin, flat sheet with something on it or in it, which may be studs.
    pub fn has_studs(&self) -> bool {
        self.class == Class::FlatPlate && !self.cuts.islands.is_empty()
    }

    /// The corners of a tube or a profile come with the stock: nobody bends them.
    pub fn bends(&self) -> &[Fold] {
        if self.class == Class::FoldedSheet { &self.folds } else { &[] }
    }

    /// The bend that a face belongs to.
    pub fn bend(&self, node: NodeId) -> Option<&Fold> {
        self.bends().get(*self.fold_of.get(&node)?)
    }

    /// Whether a face is on a side of sheet metal, but is neither a flange nor a fold: a punch or a die has shaped it.
    pub fn is_pressed(&self, node: NodeId) -> bool {
        self.is_sheet_metal() && self.pressed.contains(node.index())
    }

    /// A quick test that spares a drilled plate the analysis: only a bend or a rise from a flat leads to pressed faces.
    pub fn may_be_pressed(graph: &Merged) -> bool {
        let mut links = graph.adjacency().nodes().flat_map(|node| graph.adjacency().links(node));
        links.any(|link| link.vexity.is_smooth() || link.vexity == Vexity::Concave && link.inner_here)
    }
}

fn two_sides(graph: &Merged, limits: &Limits) -> Result<(Sides, Cuts), Obstacle> {
    let seeds = Seeds::new(graph, limits);
    let fitting = seeds.of_sheet().find_map(|seed| {
        let sides = Sides::spread(graph, seed, limits);
        let cuts = Cuts::new(graph, &sides);
        accounts_for_part(graph, &sides, &cuts, limits).then_some((sides, cuts))
    });
    fitting.ok_or_else(|| if seeds.is_solid() { Obstacle::Thick } else { Obstacle::Uneven })
}

/// One reading of which walls are flanges and bends.
struct Folding {
    walls: Walls,
    unfolding: Unfolding,
    folds: Vec<Fold>,
}

impl Folding {
    fn new(graph: &Merged, sides: &Sides, walls: Walls, limits: &Limits) -> Self {
        let unfolding = Unfolding::new(graph, sides, &walls, limits);
        let folds = Folder { graph, sides, walls: &walls, unfolding: &unfolding }.folds(limits);
        Self { walls, unfolding, folds }
    }

    /// The reading as a thin box whose corners are drawn closed, as they are once it is welded; if it is one.
    fn of_closed_box(&self, graph: &Merged, sides: &Sides, cuts: &Cuts, limits: &Limits) -> Option<Self> {
        let is_thin = sides.is_gauge && sides.thickness <= limits.thickest_closed_box;
        if !is_thin || self.unfolding.cycle.is_none() && !is_drawn(graph, &self.walls, &self.unfolding) {
            return None;
        }
        let radius = limits.largest_box_radius * sides.thickness;
        let walls = Walls::new(graph, sides, cuts).cut_open(graph, sides.thickness, radius);
        let opened = Self::new(graph, sides, walls, limits);
        let Self { walls, unfolding, folds } = &opened;
        let has_corner = folds.iter().any(|fold| !fold.axis.is_along(folds[0].axis.direction));
        let is_round = |wall| walls[wall].shape == Shape::Ring && unfolding.is_folded(wall);
        let is_box = has_corner
            && unfolding.cycle.is_some()
            && !walls.ids().any(is_round)
            && !unfolding.round_axis().is_some_and(|axis| is_tube(graph, walls, unfolding, axis))
            && !is_drawn(graph, walls, unfolding);
        is_box.then_some(opened)
    }
}

fn class_by_folds(graph: &Merged, sides: &Sides, folds: &[Fold], has_cycle: bool) -> (Class, Option<Obstacle>) {
    let Some(first) = folds.first() else { return (Class::FlatPlate, None) };
    let sharp_length: f64 = folds.iter().filter(|fold| !fold.is_true).map(|fold| fold.length).sum();
    if 2.0 * sharp_length < folds.iter().map(|fold| fold.length).sum() {
        (Class::FoldedSheet, has_cycle.then_some(Obstacle::ClosedCorner))
    } else if Section::along(graph, first.axis.direction).is_some()
        && (has_cycle || !sides.is_gauge || Section::lengthwise(graph).is_some())
    {
        (Class::Profile, None)
    } else if sides.is_gauge && !has_cycle {
        (Class::FoldedSheet, None)
    } else {
        (Class::Other, Some(Obstacle::SharpCorners))
    }
}

/// A cup closes round its axis too, but has a bottom.
fn is_tube(graph: &Merged, walls: &Walls, unfolding: &Unfolding, axis: Vec3) -> bool {
    let is_bottom = |wall| matches!(walls[wall].form(graph), Form::Plane { normal, .. } if normal.cross(axis).length() < WALL_ANGLE);
    // A bent pipe's elbows are stretched, but still a tube.
    let is_round = |wall| walls[wall].shape == Shape::Ring || matches!(walls[wall].form(graph), Form::Torus { .. });
    !walls.ids().any(is_bottom) && (walls.ids().all(is_round) || !is_drawn(graph, walls, unfolding))
}

/// What lies within an inner loop of a flange is the flange's own affair. Beyond that, little may be stretched.
fn is_drawn(graph: &Merged, walls: &Walls, unfolding: &Unfolding) -> bool {
    let mut seen = FixedBitSet::with_capacity(walls.all.len());
    seen.insert(walls.base.0);
    let (mut stack, mut total, mut stretched) = (vec![walls.base], 0.0, 0.0);
    while let Some(wall) = stack.pop() {
        let area = walls[wall].area(graph);
        total += area;
        if !unfolding.is_folded(wall) || walls[wall].shape == Shape::Stretched {
            stretched += area;
        }
        let outer = walls[wall].joints.iter().filter(|joint| !joint.link.inner_here);
        stack.extend(outer.map(|joint| joint.to).filter(|to| !seen.put(to.0)));
    }
    stretched > STRETCHED_SHARE * total
}
