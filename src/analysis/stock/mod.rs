//! The least that a part can be made from, and what is left of that stock's own surface.

mod turning;

use std::f64::consts::PI;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

pub(crate) use self::turning::Turning;
use super::Envelope;
use super::sheet::flat::Blank;
use super::sheet::{Class, Limits, Section, Sheet};
use crate::aag::{Link, Merged, NodeId, Vexity};
use crate::geometry::Form;
use crate::geometry::tolerance::GAP;

/// A sheet is at least this many times as wide as it is thick, and a tube as its wall.
const SLENDERNESS: f64 = 8.0;

/// The share of a sheet's side that may be milled down, as for counterbores, before it counts as a milled block.
const MILLED_SHARE: f64 = 0.03;

/// A folded sheet, a tube or a profile fills less than this share of its box.
const HOLLOW_FILL: f64 = 0.5;

/// A section with uneven walls is bought if it is this many times as long as it is wide, and else milled from a block.
const DRAWN_LENGTH: f64 = 3.0;

/// The form in which a part's material is bought.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum StockShape {
    /// A rectangular block, or plate.
    Block,
    /// Round bar.
    Bar,
    /// Sheet that is folded or pressed, or thin and flat.
    Sheet,
    /// A closed section with thin walls.
    Tube,
    /// Any other drawn or rolled section, such as an angle.
    Profile,
}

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
        if let Some(sides) = is_thin(height).then(|| flat_sides(graph, envelope)).flatten() {
            return Self { thickness: Some(height), ..of_shape(StockShape::Sheet, sides) };
        }

        let is_hollow = graph.volume().is_none_or(|volume| volume < HOLLOW_FILL * size.iter().product::<f64>());
        let walled = (is_hollow || Sheet::may_be_pressed(graph)).then(sheet).flatten();
        let thickness = walled.map(|sheet| sheet.sides.thickness);
        let skin = |sheet: &Sheet| nodes().filter(|node| sheet.sides.side(*node).is_some()).collect();
        let is_formed = |sheet: &&Sheet| {
            sheet.class == Class::FoldedSheet
                || (sheet.has_studs() && height > sheet.sides.thickness + GAP)
                || (is_thin(sheet.sides.thickness) && nodes().any(|node| sheet.is_pressed(node)))
        };
        if let Some(sheet) = walled.filter(is_formed) {
            return Self { thickness, ..of_shape(StockShape::Sheet, skin(sheet)) };
        }

        let turning = Turning::find(graph, envelope);
        let bar = turning.as_ref().filter(|turning| turning.is_from_bar);
        let round = bar.map(|bar| (bar.diameter, bar.length));
        let size = round.is_none().then_some(size);
        let is_tube = |sheet: &&Sheet| sheet.class == Class::Tube && SLENDERNESS * sheet.sides.thickness <= width;
        let may_be_drawn = is_hollow && (thickness.is_some() || length >= DRAWN_LENGTH * width);
        let stock = if let Some(tube) = walled.filter(is_tube) {
            let rims = tube.cuts.contours.iter().flat_map(|contour| contour.nodes.iter().copied());
            // A saw leaves flats, square or mitred, and no inside corners.
            let is_cornered = |node| graph.adjacency().links(node).iter().any(|link| link.vexity == Vexity::Concave);
            let ends = rims.filter(|node| matches!(graph.node(*node).form, Form::Plane { .. }) && !is_cornered(*node));
            Self { thickness, ..of_shape(StockShape::Tube, ends.chain::<Vec<_>>(skin(tube)).collect()) }
        } else if let Some(bar) = bar {
            of_shape(StockShape::Bar, bar.raw.clone())
        } else if let Some(section) = may_be_drawn.then(|| drawn_section(graph)).flatten() {
            Self { thickness, ..of_shape(StockShape::Profile, section.faces().collect()) }
        } else {
            of_shape(StockShape::Block, nodes().filter(|node| envelope.has_on_side(&graph.node(*node).form)).collect())
        };
        Self { size, round, turning, ..stock }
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

/// The two broad sides of a part that is cut out of flat stock, with next to nothing milled into them.
fn flat_sides(graph: &Merged, envelope: &Envelope) -> Option<Vec<NodeId>> {
    let up = envelope.thinnest();
    let rise = |node: NodeId| match graph.node(node).form {
        form @ Form::Plane { normal, .. } if envelope.is_aligned(&form) => normal.dot(up).round(),
        _ => 0.0,
    };
    let level = graph.adjacency().nodes().filter(|node| rise(*node) != 0.0);
    let (sides, floors): (Vec<_>, Vec<_>) = level.partition(|node| envelope.has_on_side(&graph.node(*node).form));
    let area = |nodes: &[NodeId], way| {
        nodes.iter().filter(|node| rise(**node) == way).map(|node| graph.area(*node)).sum::<f64>()
    };
    let is_whole = |way| area(&floors, way) < MILLED_SHARE * area(&sides, way);
    (is_whole(1.0) && is_whole(-1.0)).then_some(sides)
}
