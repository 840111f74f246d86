//! Follows edges from face to face, and lays them flat as closed contours.

use fixedbitset::FixedBitSet;

use super::contour::{Contour, Piece};
use super::cover::Cover;
use super::layout::Layout;
use super::segment::Segment;
use crate::aag::NodeId;
use crate::analysis::sheet::Side;
use crate::analysis::sheet::walls::WallId;
use crate::brep::SideIx;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Form, Vec3};

/// Edges that follow one another, each with the wall that it is laid flat with.
type Edges = Vec<(SideIx, WallId)>;

impl Layout<'_> {
    /// The borders of `cover`, but for the slits of forms, which the punch cuts: those that are open, and those that
    /// have metal behind them.
    pub fn borders(&self, cover: &Cover) -> [Vec<Contour>; 2] {
        let is_slit = |edges: &Edges| self.beyond(edges).any(|node| self.sheet.cuts.is_slit(node));
        let border = |edges: Edges| {
            let is_blind = self.is_blind(&edges);
            Some((self.contour(cover, edges)?, is_blind))
        };
        let borders = self.loops(cover, |_| true).into_iter().filter(|edges| !is_slit(edges)).filter_map(border);
        // An outline runs anticlockwise, and has no inside to look through.
        let (blind, open): (Vec<_>, _) = borders.partition(|(contour, is_blind)| *is_blind && contour.area() < 0.0);
        [open, blind].map(|borders| borders.into_iter().map(|(contour, _)| contour).collect())
    }

    /// Whether metal lies behind an opening in a flat plate, as behind a port that leads to a hole in the edge.
    fn is_blind(&self, edges: &Edges) -> bool {
        let Self { graph, sheet, .. } = *self;
        let Form::Plane { normal, .. } = graph.node(sheet.sides.seed).form else { return false };
        if !sheet.folds.is_empty() || self.beyond(edges).all(|node| sheet.cuts.goes_through(graph, &sheet.sides, node))
        {
            return false;
        }
        let (point, tangent) = graph.shape().along(edges[0].0, 0.5);
        let aside = point + tangent.cross(graph.normal_at(graph.owner(edges[0].0), point)) * GAP;
        let points = || edges.iter().flat_map(|(side, _)| graph.shape().polyline(*side));
        let middle = points().sum::<Vec3>() / points().count() as f64;
        [aside, middle].into_iter().all(|from| [normal, -normal].into_iter().any(|way| graph.ray(from, way).is_some()))
    }

    /// The loops in which forms, countersinks, pockets and studs stand on the side of `cover`.
    pub fn footprints(&self, cover: &Cover) -> Vec<Contour> {
        // A form has a footprint on both sides.
        let is_wanted = |node| cover.side == self.side || !self.sheet.is_pressed(node);
        let loops = self.loops(cover, |node| self.wall_of(node).is_some()).into_iter().filter(|edges| {
            self.beyond(edges).any(|node| cover.host(node).is_some()) && self.beyond(edges).all(is_wanted)
        });
        loops.filter_map(|edges| self.contour(cover, edges)).filter(|contour| contour.area() < 0.0).collect()
    }

    /// The loops round those faces of `cover` that are `wanted`.
    fn loops(&self, cover: &Cover, wanted: impl Fn(NodeId) -> bool) -> Vec<Edges> {
        let (graph, shape) = (self.graph, self.graph.shape());
        let runs_on = |side, mate| wanted(graph.owner(mate)) && cover.runs_on(graph.owner(side), graph.owner(mate));
        let within = |side| shape.mate(side).filter(|&mate| runs_on(side, mate));
        let mut seen = FixedBitSet::with_capacity(shape.side_count());
        let mut loops = Vec::new();
        for first in cover.faces().filter(|(node, _)| wanted(*node)).flat_map(|(node, _)| graph.region(node).sides()) {
            let (mut edges, mut side) = (Vec::new(), first);
            while within(first).is_none() && !seen.put(side.0 as usize) {
                let mate = within(side);
                edges.extend(cover.host(graph.owner(side)).filter(|_| mate.is_none()).map(|host| (side, host)));
                side = shape.side(mate.unwrap_or(side)).next;
            }
            loops.extend((!edges.is_empty()).then_some(edges));
        }
        loops
    }

    fn beyond(&self, edges: &[(SideIx, WallId)]) -> impl Iterator<Item = NodeId> {
        edges.iter().filter_map(|(side, _)| Some(self.graph.owner(self.graph.shape().mate(*side)?)))
    }

    /// With the metal on its left, seen from the front.
    fn contour(&self, cover: &Cover, edges: Edges) -> Option<Contour> {
        let mut pieces = Vec::new();
        for edge @ (side, wall) in edges {
            let trim = |segment| self.corners.iter().try_fold(segment, |segment, corner| corner.trim(wall, segment));
            let segments = self.development(wall)?.edge(self.graph, side).into_iter().filter_map(trim);
            let piece = |segment| Piece { segment, nodes: self.beyond(&[edge]).collect(), wall };
            pieces.extend(segments.filter(|segment| !segment.is_point()).map(piece));
        }
        let mut closed = Vec::with_capacity(pieces.len());
        for (piece, next) in pieces.iter().zip(pieces.iter().cycle().skip(1)) {
            closed.push(piece.clone());
            let (from, to) = (piece.segment.to, next.segment.from);
            let elbow = self.corner(piece.wall, next.wall).map_or(from, |corner| corner.elbow(from, to));
            let bridge = [Segment::line(from, elbow), Segment::line(elbow, to)];
            let bridge = bridge.into_iter().filter(|segment| segment.length() > GAP);
            closed.extend(bridge.map(|segment| Piece { segment, ..piece.clone() }));
        }
        let mut contour = Contour::new(closed)?;
        if cover.side == Side::Back {
            contour.reverse();
        }
        Some(contour)
    }
}
