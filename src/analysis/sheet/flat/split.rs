//! A flat wall that may have to be cut in pieces, as two lips must be that are drawn as one across their mitre.

use super::development::Development;
use super::segment::{FIT, Segment};
use crate::aag::{Merged, NodeId};
use crate::geometry::outline::Outline;
use crate::geometry::overlay::Overlay;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Vec2, Vec3};

/// How many of the shortest lines from one gap are tried, to find one that stays on the metal.
const TRIES: usize = 16;

/// The wall before it is placed, parted into cells.
pub(super) struct Split {
    pub development: Development,
    pub seams: Vec<Seam>,
    cells: Vec<Outline>,
}

#[derive(Clone, Copy)]
pub(super) struct Seam {
    pub line: Segment,
    /// On its left, and on its right.
    pub cells: [usize; 2],
}

/// A stretch of the face's border, and whether another wall is joined on there.
type Border = (Segment, bool);

impl Split {
    /// The faces of one side, parted by the shortest line from each gap between two joints to some other free edge.
    pub fn new(
        graph: &Merged,
        nodes: &[NodeId],
        development: Development,
        is_joined: impl Fn(NodeId) -> bool,
    ) -> Option<Self> {
        let border = |&side| {
            let is_joint = graph.shape().mate(side).is_some_and(|mate| is_joined(graph.owner(mate)));
            development.edge(graph, side).into_iter().map(move |segment| (segment, is_joint))
        };
        let rings = nodes
            .iter()
            .flat_map(|&node| &graph.region(node).rings)
            .map(|ring| ring.sides.iter().flat_map(border).collect());
        let mut rings: Vec<Vec<Border>> = rings.collect();
        if rings.iter().flatten().map(|(segment, _)| segment.swept_area()).sum::<f64>() < 0.0 {
            rings.iter_mut().for_each(|ring| ring.reverse());
            rings.iter_mut().flatten().for_each(|(segment, _)| *segment = segment.reversed());
        }
        let mut faces = cells(&rings, &[]);
        if faces.len() > 1 {
            // Only the far side, or an edge that is flush with it, makes one wall of them.
            return Some(Self { development, seams: Vec::new(), cells: faces });
        }
        let face = faces.pop()?;
        // No seam ends at a hole, unless the face is only a frame round it.
        let is_edge = |ring: &&Vec<Border>| {
            let area: f64 = ring.iter().map(|(segment, _)| segment.swept_area()).sum();
            area > 0.0 || -area > face.area()
        };
        let edges: Vec<_> = rings.iter().filter(is_edge).flatten().copied().collect();
        let mut lines: Vec<Segment> = Vec::new();
        for gap in rings.iter().flat_map(|ring| gaps(ring)) {
            let line = shortest(&gap, &edges, &face);
            lines.extend(line.filter(|line| lines.iter().all(|other| !meet(line, other))));
        }
        let mut split = Self { development, seams: Vec::new(), cells: cells(&rings, &lines) };
        let seams = lines.into_iter().map(|line| {
            let cells = [GAP, -GAP].map(|aside| split.cell_of(line.at(0.5) + left_of(&line) * aside));
            Seam { line, cells }
        });
        split.seams = seams.filter(|seam| seam.cells[0] != seam.cells[1]).collect();
        (!split.seams.is_empty()).then_some(split)
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    pub fn cell_at(&self, point: Vec3) -> usize {
        self.cell_of(self.development.map(point))
    }

    /// A segment of the wall in pieces, each with the cell that it is in.
    pub fn part(&self, segment: Segment) -> impl Iterator<Item = (Segment, usize)> {
        let ends = self.seams.iter().flat_map(|seam| [seam.line.from, seam.line.to]);
        segment.parted(ends).into_iter().map(|piece| (piece, self.cell_of(piece.at(0.5))))
    }

    /// The one that holds `point`, or else is nearest.
    fn cell_of(&self, point: Vec2) -> usize {
        let off = |at: &usize| {
            let sides = self.cells[*at].sides().iter().map(|side| Segment::from(side).distance(point));
            sides.fold(f64::INFINITY, f64::min)
        };
        let nearest = || (0..self.cells.len()).min_by(|a, b| off(a).total_cmp(&off(b)));
        self.cells.iter().position(|cell| cell.holds(point)).or_else(nearest).unwrap_or_default()
    }
}

fn left_of(line: &Segment) -> Vec2 {
    (line.to - line.from).perp().normalize_or_zero()
}

/// What is left of the face when a hair's breadth is taken out along each line.
fn cells(rings: &[Vec<Border>], lines: &[Segment]) -> Vec<Outline> {
    let [low, high] = Segment::box_around(rings.iter().flatten().map(|(segment, _)| segment));
    let mut overlay = Overlay::new(low, high);
    for ring in rings {
        overlay.add(&Vec::from_iter(ring.iter().flat_map(|(segment, _)| segment.stations())));
    }
    for line in lines {
        let (left, beyond) = (left_of(line) * FIT, -left_of(line).perp() * 2.0 * GAP);
        let (from, to) = (line.from - beyond, line.to + beyond);
        overlay.subtract(&[from - left, to - left, to + left, from + left].map(|corner| (corner, None)));
    }
    overlay.pieces()
}

/// The points of each stretch between one joint and the next that isn't in line with it. It may be a single point.
fn gaps(ring: &[Border]) -> Vec<Vec<Vec2>> {
    let joints: Vec<_> = (0..ring.len()).filter(|&at| ring[at].1).collect();
    let pairs = joints.iter().zip(joints.iter().cycle().skip(1));
    let turning = pairs.filter(|&(&a, &b)| ring[a].0.offset(ring[b].0.at(0.5)) > GAP);
    let points = |(&a, &b): (&usize, &usize)| {
        let free = ring.iter().cycle().skip(a + 1).take((b + ring.len() - a - 1) % ring.len());
        free.flat_map(|(segment, _)| segment.polygon()).chain([ring[b].0.from]).collect()
    };
    turning.map(points).collect()
}

/// The shortest line over the metal, from `gap` to a free edge that is no part of it.
fn shortest(gap: &[Vec2], edges: &[Border], face: &Outline) -> Option<Segment> {
    let is_in_gap = |segment: &Segment| gap.iter().any(|point| point.distance(segment.from) < FIT);
    let free = edges.iter().filter(|(segment, is_joint)| !is_joint && !is_in_gap(segment));
    let to = |&(segment, _): &Border| gap.iter().map(move |&from| Segment::line(from, segment.nearest(from)));
    let mut lines: Vec<_> = free.flat_map(to).collect();
    lines.sort_by(|a, b| a.length().total_cmp(&b.length()));
    lines.into_iter().take(TRIES).find(|line| {
        let mut is_clear = face.surrounds(line.at(0.5), GAP);
        face.crossings(line.from, line.to, |share| is_clear &= share.min(1.0 - share) * line.length() < 2.0 * GAP);
        is_clear
    })
}

/// Whether two lines cross, or run between the same places.
fn meet(a: &Segment, b: &Segment) -> bool {
    let parts = |a: &Segment, b: &Segment| left_of(a).dot(b.from - a.from) * left_of(a).dot(b.to - a.from) < -FIT;
    parts(a, b) && parts(b, a) || a.distance(b.at(0.5)) < GAP
}
