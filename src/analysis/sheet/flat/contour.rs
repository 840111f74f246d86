//! A closed path of lines and arcs, each of which knows the faces that it comes from.

use std::f64::consts::{PI, TAU};

use smallvec::SmallVec;

use super::segment::{FIT, Segment};
use crate::aag::NodeId;
use crate::analysis::sheet::walls::WallId;
use crate::geometry::Vec2;
use crate::geometry::tolerance::WALL_ANGLE;

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub segment: Segment,
    /// The faces that run along it.
    pub nodes: SmallVec<[NodeId; 2]>,
    /// The wall that it starts on.
    pub(super) wall: WallId,
}

#[derive(Clone, Debug)]
pub(crate) struct Contour {
    /// Each starts where the one before it ends. A circle is two halves.
    pub pieces: Vec<Piece>,
    /// Whether it lies on more than one wall.
    pub(super) crosses_bend: bool,
}

impl Contour {
    /// The contour along pieces that follow one another closely, with what continues a line or an arc joined to it.
    pub(super) fn new(mut pieces: Vec<Piece>) -> Option<Self> {
        let first = pieces.first()?.clone();
        let crosses_bend = pieces.iter().any(|piece| piece.wall != first.wall);
        if let Some((center, _)) = first.segment.circle()
            && pieces.iter().all(|piece| are_on_one_circle(&first.segment, &piece.segment))
        {
            let (from, mut half) = (first.segment.from, first);
            pieces.iter().for_each(|piece| half.take_nodes(piece));
            let halves = [(from, 2.0 * center - from), (2.0 * center - from, from)].map(|(from, to)| Piece {
                segment: Segment { from, to, turn: PI.copysign(half.segment.turn) },
                ..half.clone()
            });
            return Some(Self { pieces: halves.into(), crosses_bend });
        }

        let mut end = pieces.last()?.segment.to;
        let mut joined: Vec<Piece> = Vec::with_capacity(pieces.len());
        for mut piece in pieces.drain(..) {
            piece.segment.from = std::mem::replace(&mut end, piece.segment.to);
            if !joined.last_mut().is_some_and(|last| last.extend(&piece)) {
                joined.push(piece);
            }
        }
        if let [first, _, .., last] = &mut joined[..]
            && last.extend(first)
        {
            joined.swap_remove(0);
        }
        (joined.len() > 1).then_some(Self { pieces: joined, crosses_bend })
    }

    pub fn segments(&self) -> impl Iterator<Item = &Segment> + Clone {
        self.pieces.iter().map(|piece| &piece.segment)
    }

    pub fn length(&self) -> f64 {
        self.segments().map(Segment::length).sum()
    }

    /// Positive when it runs anticlockwise.
    pub(super) fn area(&self) -> f64 {
        self.segments().map(Segment::swept_area).sum()
    }

    pub(super) fn polygon(&self) -> impl Iterator<Item = Vec2> {
        self.segments().flat_map(Segment::polygon)
    }

    pub(super) fn reverse(&mut self) {
        self.pieces.reverse();
        self.pieces.iter_mut().for_each(|piece| piece.segment = piece.segment.reversed());
    }
}

impl Piece {
    /// Makes this piece run on to the end of `next`, if they are one line or one arc.
    fn extend(&mut self, next: &Self) -> bool {
        let (own, other) = (self.segment, next.segment);
        let whole = Segment { from: own.from, to: other.to, turn: own.turn + other.turn };
        let is_one = if own.turn == 0.0 && other.turn == 0.0 {
            // A line that doubles back between two walls is a slit. Within one, it is an edge seen from above.
            let runs_on = (own.to - own.from).dot(other.to - other.from) > 0.0;
            (runs_on || self.wall == next.wall) && (whole.is_point() || whole.offset(own.to) < FIT)
        } else {
            are_on_one_circle(&own, &other) && whole.turn.abs() < TAU - WALL_ANGLE
        };
        if is_one {
            self.segment = whole;
            self.take_nodes(next);
        }
        is_one
    }

    fn take_nodes(&mut self, other: &Self) {
        for node in &other.nodes {
            if !self.nodes.contains(node) {
                self.nodes.push(*node);
            }
        }
    }
}

fn are_on_one_circle(a: &Segment, b: &Segment) -> bool {
    let is_near = |((center, radius), (there, other)): ((Vec2, f64), (Vec2, f64))| {
        center.distance(there) < FIT && (radius - other).abs() < FIT
    };
    a.turn * b.turn > 0.0 && a.circle().zip(b.circle()).is_some_and(is_near)
}
