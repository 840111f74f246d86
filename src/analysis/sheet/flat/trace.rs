//! Follows edges from face to face, and lays them flat as closed contours.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::chain::rejoined;
use super::contour::{Contour, Piece};
use super::cover::Cover;
use super::layout::{Layout, lacking};
use super::opening::narrow;
use super::segment::Segment;
use crate::aag::NodeId;
use crate::analysis::sheet::walls::{Shape, WallId};
use crate::analysis::sheet::{Sheet, Side};
use crate::brep::SideIx;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Form, Vec2, Vec3};

/// Edges that follow one another, each with the wall that it is laid flat with.
type Edges = Vec<(SideIx, WallId)>;

impl Layout<'_> {
    /// The borders of the blank, which is seen as `near` and from behind as `far`: those that are open, and those that
    /// have metal behind them.
    pub fn borders(&self, near: &Cover, far: &Cover) -> Option<[Vec<Contour>; 2]> {
        let (behind, through): (Vec<_>, Vec<_>) = self.cuts(near).partition(|edges| self.is_blind(edges));
        // An outline runs anticlockwise, and has no inside to look through.
        let behind = behind.iter().filter_map(|edges| self.contour(near, edges));
        let (mut blind, mut open): (Vec<_>, Vec<_>) = behind.partition(|contour| contour.area() < 0.0);
        let paths = through.iter().map(|edges| self.pieces(near, edges)).collect::<Option<_>>()?;
        open.extend(self.mended(paths, near, far)?.iter().filter_map(|pieces| self.closed(pieces)));

        let Sheet { walls, cuts, folds, .. } = self.sheet;
        if folds.iter().any(|fold| !fold.is_sharp()) {
            let is_in_bend = |edges: &Edges| edges.iter().any(|&(_, wall)| walls[wall].shape == Shape::Rolled);
            let in_bends = self.cuts(far).filter(is_in_bend).filter_map(|edges| self.contour(far, &edges));
            let cut_of: FxHashMap<_, _> = cuts
                .cutouts
                .iter()
                .enumerate()
                .flat_map(|(at, cut)| cut.nodes.iter().map(move |&it| (it, at)))
                .collect();
            let cut_of = |contour: &Contour| {
                let mut nodes = contour.pieces.iter().flat_map(|piece| &piece.nodes);
                nodes.find_map(|node| cut_of.get(node).copied()).filter(|_| contour.area() < -GAP * contour.length())
            };
            narrow([&mut open, &mut blind], in_bends.collect(), cut_of);
        }
        Some([open, blind])
    }

    /// The edges of the blank that are welded once it is bent, both of each seam; and those round a ball that is left out.
    pub fn seams(&self, near: &Cover, far: &Cover) -> Vec<Segment> {
        let Sheet { sides, walls, .. } = self.sheet;
        let is_unseen = |wall: WallId| walls[wall].nodes.iter().all(|&node| sides.side(node) != Some(self.side));
        let along_joints = [near, far].into_iter().flat_map(|cover| {
            let is_seam = |edge @ &(_, wall): &(SideIx, WallId)| {
                self.beyond(&[*edge]).filter(|&node| sides.side(node) == Some(cover.side)).any(|node| {
                    match self.wall_of(node) {
                        _ if cover.side == self.side => self.wall_of(node).is_some() || self.is_ball(node),
                        // A corner that is rounded on one side alone may be torn only there.
                        other => other
                            .is_some_and(|other| self.is_torn(wall, other) && (is_unseen(wall) || is_unseen(other))),
                    }
                })
            };
            let edges: Edges = self.cuts(cover).flatten().filter(is_seam).collect();
            self.pieces(cover, &edges).into_iter().flatten().map(|piece| piece.segment)
        });
        along_joints.chain(self.split_edges().map(|(_, edge)| edge)).collect()
    }

    /// The loops round `cover`, but for the slits of forms, which the punch cuts.
    fn cuts(&self, cover: &Cover) -> impl Iterator<Item = Edges> {
        let is_slit = |edges: &Edges| self.beyond(edges).any(|node| self.sheet.cuts.is_slit(node));
        self.loops(cover, |_| true).into_iter().filter(move |edges| !is_slit(edges))
    }

    /// The loops with the seams that cross a wall, and with each hidden flange as it is seen from `far`.
    fn mended(&self, mut paths: Vec<Vec<Piece>>, near: &Cover, far: &Cover) -> Option<Vec<Vec<Piece>>> {
        let hidden = self.hidden_flanges();
        let seam = |(wall, segment)| vec![Piece { segment, nodes: SmallVec::new(), wall }];
        let mut more: Vec<_> = self.split_edges().map(seam).collect();
        if hidden.is_empty() && more.is_empty() {
            return Some(paths);
        }
        let is_covered = |wall: &WallId| self.is_covered(*wall, far.side);
        let twice: Vec<_> = hidden.iter().copied().filter(is_covered).collect();
        let shown = |cover: &Cover, walls: &[WallId]| {
            let is_shown = |&(side, wall): &(SideIx, WallId)| walls.contains(&wall) && !self.is_foot(side);
            let paths = self.cuts(cover).map(|edges| edges.into_iter().filter(is_shown).collect());
            paths.map(|edges| self.pieces(cover, &edges)).collect::<Option<Vec<_>>>()
        };
        let behind = shown(far, &hidden)?;
        // A flange that is covered on both sides shows some of its border on each.
        let known = || behind.iter().flatten().filter(|piece| twice.contains(&piece.wall)).map(|piece| piece.segment);
        for piece in shown(near, &twice)?.concat() {
            let parts = piece.segment.parted(known().flat_map(|segment| [segment.from, segment.to])).into_iter();
            let new = parts.filter(|part| known().all(|segment| segment.distance(part.at(0.5)) > GAP));
            more.extend(new.map(|segment| vec![Piece { segment, ..piece.clone() }]));
        }
        more.extend(behind);
        // Where a flange has no face at all, its bend seems to end in an edge.
        let joints = lacking(self.sheet, self.side).flat_map(|wall| {
            let joints = self.sheet.walls[wall].joints.iter().filter(|joint| joint.is_smooth);
            let sides = joints.flat_map(|joint| self.graph.shared_sides(joint.from, joint.link.to));
            sides.filter_map(move |side| self.edge(wall, side)).flatten()
        });
        let joints: Vec<_> = joints.collect();
        let is_joint = |piece: &Piece| joints.iter().any(|joint| joint.distance(piece.segment.at(0.5)) < GAP);
        paths.iter_mut().for_each(|path| path.retain(|piece| !hidden.contains(&piece.wall) && !is_joint(piece)));
        paths.append(&mut more);
        Some(rejoined(paths))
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
            self.beyond(edges).any(|node| cover.host(node).is_some() && self.wall_of(node).is_none())
                && self.beyond(edges).all(is_wanted)
        });
        loops.filter_map(|edges| self.contour(cover, &edges)).filter(|contour| contour.area() < 0.0).collect()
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

    fn contour(&self, cover: &Cover, edges: &Edges) -> Option<Contour> {
        self.closed(&self.pieces(cover, edges)?)
    }

    /// With the metal on their left, seen from the front.
    fn pieces(&self, cover: &Cover, edges: &Edges) -> Option<Vec<Piece>> {
        let mut pieces = Vec::new();
        for &edge @ (side, wall) in edges {
            let trim = |segment| self.corners.iter().try_fold(segment, |segment, corner| corner.trim(wall, segment));
            let segments = self.edge(wall, side)?.into_iter().filter_map(trim);
            let piece = |segment| Piece { segment, nodes: self.beyond(&[edge]).collect(), wall };
            pieces.extend(segments.filter(|segment| !segment.is_point()).map(piece));
        }
        if cover.side == Side::Back {
            pieces.reverse();
            pieces.iter_mut().for_each(|piece| piece.segment = piece.segment.reversed());
        }
        Some(pieces)
    }

    /// The contour along `pieces`, and over the gaps between them.
    fn closed(&self, pieces: &[Piece]) -> Option<Contour> {
        let mut closed = Vec::with_capacity(pieces.len());
        for (piece, next) in pieces.iter().zip(pieces.iter().cycle().skip(1)) {
            closed.push(piece.clone());
            let (from, to) = (piece.segment.to, next.segment.from);
            let elbow = self.elbow((piece.wall, from), (next.wall, to));
            let bridge = [Segment::line(from, elbow), Segment::line(elbow, to)];
            let bridge = bridge.into_iter().filter(|segment| segment.length() > GAP);
            closed.extend(bridge.map(|segment| Piece { segment, ..piece.clone() }));
        }
        Contour::new(closed)
    }

    /// Where the way from one wall to another turns: at the end of their sharp corner, or between those of two.
    fn elbow(&self, (here, from): (WallId, Vec2), (there, to): (WallId, Vec2)) -> Vec2 {
        if let Some(corner) = self.corner(here, there) {
            return corner.elbow(from, to);
        }
        let over = self.corners.iter().filter(|_| from.distance(to) > GAP).find_map(|corner| {
            let at = corner.walls.iter().position(|&wall| wall == here)?;
            let elbow = from + corner.across * if at == 0 { corner.allowance } else { -corner.allowance };
            let onwards = self.corner(corner.walls[1 - at], there)?;
            (elbow.distance(to) < onwards.allowance + GAP).then_some(elbow)
        });
        over.unwrap_or(from)
    }
}
