//! The least that a part can be made from, and what is left of that stock's own surface.

mod flat;
mod shape;
mod turning;

use std::f64::consts::PI;

use fixedbitset::FixedBitSet;

pub use self::shape::StockShape;
pub(crate) use self::turning::Turning;
use super::Envelope;
use super::sheet::flat::Blank;
use super::sheet::{Class, Limits, Obstacle, Section, Sheet};
use crate::aag::{Link, Merged, NodeId, Vexity};
use crate::geometry::Form;

/// A sheet is at least this many times as wide as it is thick, and a tube as its wall.
const SLENDERNESS: f64 = 8.0;

/// A folded sheet, a tube or a profile fills less than this share of its box.
const HOLLOW_FILL: f64 = 0.5;

/// A section with uneven walls, or a tube with thick ones, is bought if it is this many times as long as it is wide.
const DRAWN_LENGTH: f64 = 3.0;

#[derive(Clone, Debug)]
pub(crate) struct Stock {
    pub shape: StockShape,
    /// Of a block, or the box round a profile or a tube that isn't round; the longest first.
    pub size: Option<[f64; 3]>,
    /// The diameter and the length of a bar or a round tube.
    pub round: Option<(f64, f64)>,
    /// Of a sheet, or of the walls of a tube or a profile.
    pub thickness: Option<f64>,
    /// A part may be turned from any stock but sheet.
    pub turning: Option<Turning>,
    raw: FixedBitSet,
}

impl Stock {
    /// `sheet` is asked only of a part that may have thin walls.
    pub fn of<'a>(
        graph: &Merged,
        envelope: &Envelope,
        limits: &Limits,
        sheet: impl FnOnce() -> Option<&'a Sheet>,
    ) -> Self {
        let nodes = || graph.adjacency().nodes();
        let size @ [length, width, height] = envelope.sizes();
        let of_shape = |shape, faces: Vec<NodeId>| {
            let mut raw = FixedBitSet::with_capacity(graph.adjacency().node_count());
            raw.extend(faces.into_iter().map(NodeId::index));
            Self { shape, size: None, round: None, thickness: None, turning: None, raw }
        };
        let is_thin = |thickness| is_thin(thickness, width, limits);
        if let Some(sides) = is_thin(height).then(|| flat::sides(graph, envelope)).flatten() {
            return Self { thickness: Some(height), ..of_shape(StockShape::Sheet, sides) };
        }

        let is_hollow = graph.volume().is_none_or(|volume| volume < HOLLOW_FILL * size.iter().product::<f64>());
        let walled = (is_hollow || Sheet::may_be_pressed(graph)).then(sheet).flatten();
        let thickness = walled.map(|sheet| sheet.sides.thickness);
        let skin = |sheet: &Sheet| nodes().filter(|node| sheet.sides.side(*node).is_some()).collect();
        let is_formed = |sheet: &&Sheet| {
            sheet.class == Class::FoldedSheet
                || (sheet.has_studs() && flat::is_studded(graph, envelope, sheet))
                || (is_thin(sheet.sides.thickness) && nodes().any(|node| sheet.is_pressed(node)))
        };
        if let Some(sheet) = walled.filter(is_formed) {
            return Self { thickness, ..of_shape(StockShape::Sheet, skin(sheet)) };
        }

        let turning = Turning::find(graph, envelope);
        let bar = turning.as_ref().filter(|turning| turning.is_from_bar);
        let round = bar.map(|bar| (bar.diameter, bar.length));
        let size = round.is_none().then_some(size);
        let is_long = length >= DRAWN_LENGTH * width;
        let is_tube =
            |sheet: &&Sheet| sheet.class == Class::Tube && (SLENDERNESS * sheet.sides.thickness <= width || is_long);
        let drawn = || {
            let section = drawn_section(graph)?;
            let thickness = thickness.or_else(|| section.wall(graph, limits));
            (thickness.is_some() || is_long).then_some((section, thickness))
        };
        let stock = if let Some(tube) = walled.filter(is_tube) {
            let rims = tube.cuts.contours.iter().flat_map(|contour| contour.nodes.iter().copied());
            // A saw leaves flats, square or mitred, and no inside corners.
            let is_cornered = |node| graph.adjacency().links(node).iter().any(|link| link.vexity == Vexity::Concave);
            let ends = rims.filter(|node| matches!(graph.node(*node).form, Form::Plane { .. }) && !is_cornered(*node));
            Self { thickness, ..of_shape(StockShape::Tube, ends.chain::<Vec<_>>(skin(tube)).collect()) }
        } else if let Some(bar) = bar {
            of_shape(StockShape::Bar, bar.raw.clone())
        } else if let Some((section, thickness)) = is_hollow.then(drawn).flatten() {
            Self { thickness, ..of_shape(StockShape::Profile, section.faces().collect()) }
        } else {
            of_shape(StockShape::Block, nodes().filter(|node| envelope.has_on_side(&graph.node(*node).form)).collect())
        };
        Self { size, round, turning, ..stock }
    }

    /// What `classify` calls it, and why it doesn't unfold. `walls` is the part as one of one thickness.
    pub fn class(&self, walls: Result<&Sheet, Obstacle>) -> (Class, Option<Obstacle>) {
        let (shape, obstacle) = walls.map_or_else(|it| (Class::Other, Some(it)), |sheet| (sheet.class, sheet.obstacle));
        match (self.shape, shape) {
            (StockShape::Sheet, Class::FoldedSheet) => (Class::FoldedSheet, obstacle),
            (StockShape::Sheet, _) | (StockShape::Block | StockShape::Bar, Class::FlatPlate) => {
                (Class::FlatPlate, obstacle)
            }
            (StockShape::Tube, _) => (Class::Tube, obstacle),
            (StockShape::Profile, _) => (Class::Profile, None),
            (StockShape::Block | StockShape::Bar, Class::Other) => (Class::Other, obstacle),
            (StockShape::Block, _) => (Class::Other, Some(Obstacle::Block)),
            (StockShape::Bar, _) => (Class::Other, Some(Obstacle::Bar)),
        }
    }

    /// How much material it is. Of sheet, it takes the rectangle round the `blank`.
    pub fn volume(&self, graph: &Merged, blank: Option<&Blank>) -> Option<f64> {
        let volume = match (self.shape, self.round, self.size) {
            (StockShape::Sheet, ..) => blank?.length * blank?.width * self.thickness?,
            (StockShape::Block, _, size) => size?.iter().product(),
            (_, Some((diameter, length)), _) => {
                let wall = self.thickness.unwrap_or(diameter / 2.0);
                PI * wall * (diameter - wall) * length
            }
            (StockShape::Tube | StockShape::Profile, _, Some([length, width, height])) => {
                let boxed = || self.thickness.map(|wall| 2.0 * wall * (width + height - 2.0 * wall) * length);
                Section::lengthwise(graph).map(|section| section.volume).or_else(boxed)?
            }
            _ => return None,
        };
        // A notched end shows less than the whole section, and studs are no part of a blank.
        Some(volume.max(graph.volume().unwrap_or(0.0)))
    }

    /// Whether a face is what is left of the stock's own surface.
    pub fn is_raw(&self, node: NodeId) -> bool {
        self.raw.contains(node.index())
    }
}

/// Whether something flat that measures so much `across` counts as sheet.
pub(crate) fn is_thin(thickness: f64, across: f64, limits: &Limits) -> bool {
    thickness <= limits.thickest_sheet && SLENDERNESS * thickness <= across
}

/// The section of a part that is cut from a profile. Without an inside corner it is only a plate, whose box is empty
/// because something stands on it.
fn drawn_section(graph: &Merged) -> Option<Section> {
    Section::lengthwise(graph).filter(|section| {
        let faces: Vec<_> = section.faces().collect();
        let is_inside_corner = |link: &Link| link.vexity == Vexity::Concave && faces.contains(&link.to);
        faces.iter().any(|node| graph.node(*node).hollow || graph.adjacency().links(*node).iter().any(is_inside_corner))
    })
}
