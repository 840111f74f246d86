//! A sheet laid flat, and the figures that price it.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;
use rustc_hash::{FxHashMap, FxHashSet};

use super::allowance::{Allowances, Source};
use super::contour::Contour;
use super::cover::Cover;
use super::layout::{Layout, Rip};
use super::rectangle::rectangle_around;
use super::segment::Segment;
use crate::aag::{Merged, NodeId};
use crate::analysis::sheet::{Fold, Obstacle, Sheet};
use crate::geometry::Rectangle;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Form, Interval, Vec2};

/// Metal that is wanted twice matters once it is more than a cut this many millimetres wide takes, for one thickness.
const KERF: f64 = 0.2;

/// A seam across a flange shows, so the seams may be this many times as long if they all keep to the joints.
const ACROSS: f64 = 1.1;

/// It is seen from the front, and lies along x in the first quadrant.
#[derive(Debug)]
pub(crate) struct Blank {
    /// Anticlockwise.
    pub outline: Contour,
    /// Clockwise.
    pub cutouts: Vec<Contour>,
    pub marks: Vec<Contour>,
    /// One for each of the sheet's bends that isn't ripped.
    pub bend_lines: Vec<BendLine>,
    /// The stretches of the contours that meet once it is bent, where the part is drawn as one piece.
    pub seams: Vec<Segment>,
    pub length: f64,
    pub width: f64,
    /// The area that lies under other parts of the blank, if that is more than cutting takes away.
    pub overlap: Option<f64>,
    /// By how much the bends fail to close, where two of them lead to one flange.
    pub misfit: Option<f64>,
    /// Whether a cutout lies in the slope or the collar of a form, which stretches it.
    pub has_collars: bool,
    /// Whether the ball of a rounded corner was left out when it was ripped.
    pub lacks_balls: bool,
    /// For each face, the contours, the outline first, and the pieces of them that it runs along.
    edges: OnceLock<FxHashMap<NodeId, Vec<[usize; 2]>>>,
}

#[derive(Debug)]
pub(crate) struct BendLine {
    /// Its position among the sheet's bends.
    pub fold: usize,
    pub line: Segment,
    pub k_factor: f64,
    pub source: Source,
}

impl Blank {
    pub fn new(graph: &Merged, sheet: &Sheet, allowances: Allowances) -> Result<Self, Obstacle> {
        if let Some(obstacle) = sheet.obstacle.or((!sheet.is_sheet_metal()).then_some(Obstacle::Profile)) {
            return Err(obstacle);
        }
        Self::of(&Layout::new(graph, sheet, allowances, None))
    }

    /// The blank of a sheet from [`Sheet::to_rip`], with the shortest seams that don't make it overlap, if any don't.
    pub fn ripped(graph: &Merged, sheet: &Sheet, allowances: Allowances) -> Result<Self, Obstacle> {
        let by = |rip| Self::of(&Layout::new(graph, sheet, allowances, Some(rip))).map(|blank| (rip, blank));
        let cost = |(rip, blank): &(Rip, Self)| {
            let weight = if *rip == Rip::AtJoints { 1.0 } else { ACROSS };
            (blank.overlap.is_some(), (weight * blank.seam_length() / GAP).round() as u64)
        };
        let best = [Rip::AtJoints, Rip::Shortest, Rip::Outwards].into_iter().flat_map(by).min_by_key(cost);
        best.map(|(_, blank)| blank).ok_or(Obstacle::Fused)
    }

    fn of(layout: &Layout) -> Result<Self, Obstacle> {
        let Layout { graph, sheet, allowances, .. } = *layout;
        let [near, far] = [layout.side, layout.side.other()].map(|side| Cover::new(layout, side));
        let [mut cutouts, mut marks] = layout.borders(&near, &far).ok_or(Obstacle::Fused)?;
        // A blank is one piece, so one contour runs anticlockwise. A mere slit runs neither way.
        let pieces: Vec<_> = cutouts.extract_if(.., |contour| contour.area() > GAP * contour.length()).collect();
        // In a flat plate, any other is the top of something that is machined inside an opening.
        let is_whole = layout.is_whole() && (pieces.len() == 1 || sheet.folds.is_empty());
        let outline = pieces.into_iter().max_by(|a, b| a.area().total_cmp(&b.area()));
        let outline = outline.filter(|_| is_whole).ok_or(Obstacle::Fused)?;

        marks.extend(layout.footprints(&near));
        marks.extend(layout.footprints(&far));
        drop_repeats(&mut marks);
        let is_ripped = |fold: &Fold| {
            let is_traced = fold.nodes.iter().any(|&node| sheet.sides.side(node) == Some(layout.side));
            let is_open = |a, b| sheet.walls[a].has_corner_with(b) && layout.corner(a, b).is_none();
            layout.rip.is_some() && (fold.is_sharp() || !is_traced) && matches!(fold.ends[..], [a, b] if is_open(a, b))
        };
        let bend_lines = sheet.bends().iter().enumerate().filter(|(_, fold)| !is_ripped(fold)).map(|(at, fold)| {
            let (k_factor, source) = allowances.of(sheet.sides.thickness, fold.radius, fold.angle);
            Some(BendLine { fold: at, line: center_line(layout, fold)?, k_factor, source })
        });
        let bend_lines = bend_lines.collect::<Option<_>>().ok_or(Obstacle::Fused)?;
        let overlap = Some(overlap(&outline, &cutouts)).filter(|area| *area > KERF * sheet.sides.thickness);
        let misfit = Some(layout.misfit).filter(|misfit| *misfit > KERF);
        let frame = rectangle_around(outline.segments());
        let Rectangle { length, width, .. } = frame;
        let is_slope = |node| sheet.is_pressed(node) && !matches!(graph.node(node).form, Form::Plane { .. });
        let beside = |node: &NodeId| graph.adjacency().links(*node).iter().map(|link| link.to);
        let has_collars = sheet.cuts.cutouts.iter().flat_map(|cut| &cut.nodes).flat_map(beside).any(is_slope);
        let (edges, seams) =
            (OnceLock::new(), if sheet.folds.is_empty() { Vec::new() } else { layout.seams(&near, &far) });
        let lacks_balls = sheet.sides.skin().any(|node| layout.is_ball(node));
        let blank = Self {
            outline,
            cutouts,
            marks,
            bend_lines,
            seams,
            length,
            width,
            overlap,
            misfit,
            has_collars,
            lacks_balls,
            edges,
        };
        Ok(blank.moved_into(&frame))
    }

    /// Less the cutouts.
    pub fn area(&self) -> f64 {
        self.cuts().map(Contour::area).sum()
    }

    pub fn cut_length(&self) -> f64 {
        self.cuts().map(Contour::length).sum()
    }

    /// What must be welded. Each seam has two edges.
    pub fn seam_length(&self) -> f64 {
        self.seams.iter().fold(0.0, |sum, edge| sum + edge.length() / 2.0)
    }

    /// What the laser cuts to make some faces.
    pub fn edges_of(&self, nodes: &[NodeId]) -> Vec<Segment> {
        let edges = self.edges.get_or_init(|| {
            let mut edges = FxHashMap::<_, Vec<_>>::default();
            for (cut, contour) in self.cuts().enumerate() {
                for (at, piece) in contour.pieces.iter().enumerate() {
                    piece.nodes.iter().for_each(|&node| edges.entry(node).or_default().push([cut, at]));
                }
            }
            edges
        });
        let places: BTreeSet<_> = nodes.iter().filter_map(|node| edges.get(node)).flatten().collect();
        places.into_iter().filter_map(|&[cut, at]| Some(self.cuts().nth(cut)?.pieces[at].segment)).collect()
    }

    fn cuts(&self) -> impl Iterator<Item = &Contour> {
        [&self.outline].into_iter().chain(&self.cutouts)
    }

    fn moved_into(mut self, frame: &Rectangle) -> Self {
        let contours = [&mut self.outline].into_iter().chain(&mut self.cutouts).chain(&mut self.marks);
        let segments = contours.flat_map(|contour| &mut contour.pieces).map(|piece| &mut piece.segment);
        for segment in segments.chain(self.bend_lines.iter_mut().map(|bend| &mut bend.line)).chain(&mut self.seams) {
            (segment.from, segment.to) = (frame.local(segment.from), frame.local(segment.to));
        }
        self
    }
}

/// Along the middle of a bend, from its first piece to its last.
fn center_line(layout: &Layout, fold: &Fold) -> Option<Segment> {
    if let [a, b] = fold.ends[..]
        && let Some(corner) = layout.corner(a, b)
    {
        return Some(corner.center_line());
    }
    let is_near = |node: &NodeId| layout.sheet.sides.side(*node) == Some(layout.side);
    let is_traced = |node: &NodeId| is_near(node) || !fold.nodes.iter().any(is_near);
    let placed = fold
        .nodes
        .iter()
        .copied()
        .filter(is_traced)
        .filter_map(|node| Some((layout.graph.outline(node), layout.development(layout.wall_of(node)?)?)));
    let placed: Vec<_> = placed.collect();
    let (outline, first) = placed.first()?;
    first.ruling(&placed.iter().flat_map(|(points, _)| points).copied().collect::<Vec<_>>()).or_else(|| {
        let along = first.map_direction(*outline.first()?, fold.axis.direction);
        let points = || placed.iter().flat_map(|(points, development)| points.iter().map(|&at| development.map(at)));
        let [run, across] = [along, along.perp()].map(|way| Interval::around(points().map(|point| point.dot(way))));
        let at = |level: f64| along * level + along.perp() * across.at(0.5);
        Some(Segment::line(at(run.low), at(run.high)))
    })
}

/// A hole that is countersunk alike from both sides needs one mark.
fn drop_repeats(marks: &mut Vec<Contour>) {
    let mut seen = FxHashSet::default();
    marks.retain(|mark| {
        let extent = |way| {
            let extents = mark.segments().map(|segment| segment.extent(way));
            let extent = Interval::around(extents.flat_map(|extent| [extent.low, extent.high]));
            [extent.low, extent.high].map(|level| (level / GAP).round() as i64)
        };
        seen.insert([Vec2::X, Vec2::Y].map(extent))
    });
}

/// How much more area the contours enclose, counted as often as they go round it, than they cover.
fn overlap(outline: &Contour, cutouts: &[Contour]) -> f64 {
    let folded = || [outline].into_iter().chain(cutouts.iter().filter(|cutout| cutout.crosses_bend));
    if !folded().any(|contour| contour.crosses_bend) {
        return 0.0;
    }
    let polygons: Vec<Vec<_>> = folded().map(|contour| contour.polygon().map(|at| at.to_array()).collect()).collect();
    let area = |polygon: &Vec<[f64; 2]>| {
        let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
        edges.map(|(a, b)| Vec2::from(*a).perp_dot(Vec2::from(*b))).sum::<f64>() / 2.0
    };
    let covered: f64 = polygons.simplify_shape(FillRule::Positive).iter().flatten().map(area).sum();
    polygons.iter().map(area).sum::<f64>() - covered
}
