//! Every flange and bend of a sheet in its place in the plane.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::f64::consts::PI;

use super::allowance::Allowances;
use super::corner::Corner;
use super::development::Development;
use super::segment::Segment;
use super::split::{Seam, Split};
use crate::aag::{Merged, NodeId, Vexity};
use crate::analysis::sheet::folds::Folder;
use crate::analysis::sheet::walls::{Joint, Shape, WallId};
use crate::analysis::sheet::{Fold, Sheet, Side};
use crate::brep::SideIx;
use crate::geometry::tolerance::{GAP, WALL_ANGLE};
use crate::geometry::{Interval, Vec2, Vec3};

/// Which walls are kept together, where not all of them can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rip {
    /// Those with the longest joints, which leaves the shortest seams.
    AtJoints,
    /// The same, but a flange may be cut across too.
    Shortest,
    /// Each with the one that is nearest to the base, which spreads the blank out.
    Outwards,
}

pub(super) struct Layout<'a> {
    pub graph: &'a Merged<'a>,
    pub sheet: &'a Sheet,
    /// The side whose edges become the contours.
    pub side: Side,
    pub rip: Option<Rip>,
    pub corners: Vec<Corner>,
    /// The most by which two walls that meet miss each other, where there are two ways round from one to the other.
    pub misfit: f64,
    /// The walls that are tangent, and have been ripped apart.
    torn: Vec<[WallId; 2]>,
    splits: BTreeMap<WallId, Split>,
    pub allowances: Allowances<'a>,
    /// For each cell of each wall. A wall that isn't split is one cell.
    placed: Vec<Vec<Option<Development>>>,
}

type Cell = (WallId, usize);

/// A way out of a cell, by its position among the wall's joints or seams.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Way {
    Joint(usize),
    Seam(usize),
}

impl<'a> Layout<'a> {
    pub fn new(graph: &'a Merged<'a>, sheet: &'a Sheet, allowances: Allowances<'a>, rip: Option<Rip>) -> Self {
        let (corners, torn, splits, placed) = Default::default();
        let side = plainer_side(sheet);
        let mut layout = Self { graph, sheet, side, rip, corners, misfit: 0.0, torn, splits, allowances, placed };
        let may_split =
            |wall: &WallId| rip == Some(Rip::Shortest) || rip == Some(Rip::Outwards) && *wall != sheet.walls.base;
        layout.splits = flanges(sheet).filter(may_split).filter_map(|wall| Some((wall, layout.split(wall)?))).collect();
        let cells = |wall| vec![None; layout.splits.get(&wall).map_or(1, Split::cell_count)];
        layout.placed = sheet.walls.ids().map(cells).collect();

        let mut queue = BinaryHeap::new();
        let mut reached = layout.develop(sheet.walls.base).map(|base| ((sheet.walls.base, 0), base, 0));
        loop {
            if let Some((cell, development, depth)) = reached.take() {
                layout.placed[cell.0.0][cell.1] = Some(development);
                // A sheet that isn't ripped has the same blank whichever way it is walked.
                let depth = depth + usize::from(rip.is_some());
                queue.extend(layout.ways(cell).map(|way| Reverse((layout.rank(cell.0, way), depth, cell, way))));
            }
            let Some(Reverse((_, depth, cell, way))) = queue.pop() else { return layout };
            let next = match way {
                Way::Joint(at) => layout.cross(cell, &sheet.walls[cell.0].joints[at]),
                Way::Seam(at) => layout.keep_whole(cell, at),
            };
            reached = next.map(|(cell, development)| (cell, development, depth));
        }
    }

    /// Of a wall that is split, that of one of its cells.
    pub fn development(&self, wall: WallId) -> Option<&Development> {
        self.placed[wall.0].iter().flatten().next()
    }

    /// An edge laid flat with `wall`.
    pub fn edge(&self, wall: WallId, side: SideIx) -> Option<Vec<Segment>> {
        let Some(split) = self.splits.get(&wall) else { return Some(self.development(wall)?.edge(self.graph, side)) };
        let pieces = split.development.edge(self.graph, side).into_iter().flat_map(|segment| split.part(segment));
        pieces.map(|(piece, cell)| Some(self.placed[wall.0][cell].as_ref()?.carry(piece))).collect()
    }

    /// Both edges of each seam that is cut across a wall, with the metal on their left.
    pub fn split_edges(&self) -> impl Iterator<Item = (WallId, Segment)> {
        let seams = self.splits.iter().flat_map(|(&wall, split)| split.seams.iter().map(move |seam| (wall, seam)));
        let edges = seams.filter_map(|(wall, Seam { line, cells })| {
            let [left, right] = cells.map(|cell| Some(self.placed[wall.0][cell].as_ref()?.carry(*line)));
            let (left, right) = left.zip(right)?;
            let is_cut = left.from.distance(right.from).max(left.to.distance(right.to)) > GAP;
            is_cut.then(|| [(wall, left), (wall, right.reversed())])
        });
        edges.flatten()
    }

    pub fn is_torn(&self, a: WallId, b: WallId) -> bool {
        self.torn.contains(&[a.min(b), a.max(b)])
    }

    /// Whether a face is of the ball in a corner that has been ripped, where bends meet. The blank has no metal for it.
    pub fn is_ball(&self, node: NodeId) -> bool {
        let Self { graph, sheet, .. } = *self;
        let is_between_bends = |wall: WallId| {
            let bends = sheet.walls[wall].joints.iter().filter(|joint| self.development(joint.to).is_some());
            let axes: Vec<_> = bends.filter_map(|joint| sheet.walls[joint.to].axis(graph)).collect();
            axes.iter().any(|axis| axis.cross(axes[0]).length() > WALL_ANGLE)
        };
        self.rip.is_some() && self.wall_of(node).is_none() && sheet.walls.of(node).is_some_and(is_between_bends)
    }

    /// The flange or the bend that a face is a side of.
    pub fn wall_of(&self, node: NodeId) -> Option<WallId> {
        self.sheet.walls.of(node).filter(|wall| self.development(*wall).is_some())
    }

    pub fn corner(&self, a: WallId, b: WallId) -> Option<&Corner> {
        self.corners.iter().find(|corner| corner.walls == [a, b] || corner.walls == [b, a])
    }

    /// Whether each flange has its place.
    pub fn is_whole(&self) -> bool {
        flanges(self.sheet).all(|wall| self.placed[wall.0].iter().all(Option::is_some))
    }

    fn k_factor(&self, fold: &Fold) -> f64 {
        self.allowances.of(self.sheet.sides.thickness, fold.radius, fold.angle).0
    }

    fn develop(&self, wall: WallId) -> Option<Development> {
        let Self { graph, sheet, .. } = *self;
        let nodes = &sheet.walls[wall].nodes;
        let node = *nodes.iter().find(|&&node| sheet.sides.side(node) == Some(self.side)).unwrap_or(&nodes[0]);
        let folder = Folder { graph, sides: &sheet.sides, walls: &sheet.walls, unfolding: &sheet.unfolding };
        let k_factor = sheet.bend(node).map(|fold| self.k_factor(fold));
        let k_factor = k_factor.or_else(|| Some(self.k_factor(&folder.rolled(wall)?)));
        Development::new(graph, sheet, node, k_factor.unwrap_or_default())
    }

    fn split(&self, wall: WallId) -> Option<Split> {
        let Self { graph, sheet, .. } = *self;
        let is_traced = |node: NodeId| sheet.sides.side(node) == Some(self.side);
        let traced: Vec<_> = sheet.walls[wall].nodes.iter().copied().filter(|&node| is_traced(node)).collect();
        let is_joined = |next| is_traced(next) && sheet.walls.of(next).is_some_and(|it| sheet.unfolding.is_folded(it));
        Split::new(graph, &traced, self.develop(wall)?, is_joined)
    }

    fn cell_at(&self, wall: WallId, point: Vec3) -> usize {
        self.splits.get(&wall).map_or(0, |split| split.cell_at(point))
    }

    fn ways(&self, (wall, cell): Cell) -> impl Iterator<Item = Way> {
        let (joints, split) = (&self.sheet.walls[wall].joints, self.splits.get(&wall));
        let is_here = move |at: &usize| {
            let contact = || self.graph.contact(joints[*at].from, joints[*at].link.to);
            split.is_none_or(|split| contact().is_some_and(|contact| split.cell_at(contact.point) == cell))
        };
        let seams = split.into_iter().flat_map(|split| split.seams.iter().enumerate());
        let seams = seams.filter(move |(_, seam)| seam.cells.contains(&cell)).map(|(at, _)| Way::Seam(at));
        (0..joints.len()).filter(is_here).map(Way::Joint).chain(seams)
    }

    /// The least is taken first. The side that is traced must fit best, whatever the other one does.
    fn rank(&self, wall: WallId, way: Way) -> (bool, bool, Reverse<u64>) {
        let (is_far, is_poor, length) = match way {
            Way::Joint(at) => {
                let Joint { from, link, is_smooth, .. } = self.sheet.walls[wall].joints[at];
                let length = if self.rip.is_some() { self.graph.shared_length(from, link.to) } else { 0.0 };
                (self.sheet.sides.side(from) != Some(self.side), !is_smooth && self.rip.is_none(), length)
            }
            Way::Seam(at) => (false, self.rip == Some(Rip::Outwards), self.splits[&wall].seams[at].line.length()),
        };
        (is_far, is_poor, Reverse(if self.rip == Some(Rip::Outwards) { 0 } else { (length / GAP).round() as u64 }))
    }

    /// Places the cell beyond a seam as one piece with this one, unless it has its place.
    fn keep_whole(&self, (wall, cell): Cell, seam: usize) -> Option<(Cell, Development)> {
        let placed = &self.placed[wall.0];
        let next = self.splits[&wall].seams[seam].cells.into_iter().find(|&next| placed[next].is_none())?;
        Some(((wall, next), placed[cell].clone()?))
    }

    /// Places the wall beyond `joint`, unless it has its place.
    fn cross(&mut self, (from, cell): Cell, joint: &Joint) -> Option<(Cell, Development)> {
        let Self { graph, sheet, .. } = *self;
        let here = self.placed[from.0][cell].as_ref().filter(|_| sheet.unfolding.is_folded(joint.to))?;
        let (side, contact) = (sheet.sides.side(joint.from)?, graph.contact(joint.from, joint.link.to)?);
        let (mut target, heading) = (here.map(contact.point), here.map_direction(contact.point, contact.tangent));
        let next = self.cell_at(joint.to, contact.point);
        if let Some(there) = &self.placed[joint.to.0][next] {
            if joint.is_smooth {
                let misfit = there.map(contact.point).distance(target);
                let is_askew = there.map_direction(contact.point, contact.tangent).distance(heading) > WALL_ANGLE;
                let is_apart = side == self.side && misfit > sheet.sides.thickness;
                if self.rip.is_some() && (is_askew || is_apart) {
                    self.torn.push([from.min(joint.to), from.max(joint.to)]);
                } else if side == self.side {
                    self.misfit = self.misfit.max(misfit);
                }
            }
            return None;
        }
        if !joint.is_smooth {
            // Without a fold between them, two flanges merely touch.
            let fold = sheet.folds.iter().find(|fold| fold.ends.contains(&from) && fold.ends.contains(&joint.to))?;
            let corner = self.corner_at((from, cell), joint, fold, target, -heading.perp() * side.sign())?;
            target += corner.across * (corner.allowance - 2.0 * corner.setback);
            self.corners.push(corner);
        }
        Some(((joint.to, next), self.develop(joint.to)?.moved((contact.point, contact.tangent), (target, heading))))
    }

    /// `edge` is a point where the face of `from` ends, as drawn.
    fn corner_at(&self, (from, cell): Cell, joint: &Joint, fold: &Fold, edge: Vec2, across: Vec2) -> Option<Corner> {
        let (graph, thickness, angle) = (self.graph, self.sheet.sides.thickness, PI - joint.link.angle);
        let depth = if joint.link.vexity == Vexity::Concave { 0.0 } else { thickness };
        let setback = (fold.radius + depth) * (angle / 2.0).tan();
        let allowance = angle * (fold.radius + self.k_factor(fold) * thickness);

        let is_inside = |other: &&Joint| other.to == joint.to && other.link.vexity == Vexity::Concave;
        let inside = self.sheet.walls[from].joints.iter().find(is_inside).unwrap_or(joint);
        let here = self.placed[from.0][cell].as_ref()?;
        let ends = graph.shared_sides(inside.from, inside.link.to).flat_map(|side| graph.shape().polyline(side));
        let run = Interval::around(ends.map(|point| here.map(point).dot(across.perp())));
        let origin = edge + across * (allowance / 2.0 - setback);
        Some(Corner { walls: [from, joint.to], origin, across, allowance, setback, run })
    }
}

pub(super) fn flanges(sheet: &Sheet) -> impl Iterator<Item = WallId> {
    sheet.walls.ids().filter(|&wall| sheet.unfolding.is_folded(wall) && sheet.walls[wall].shape == Shape::Flat)
}

/// The flanges that have no face on `side`, as a hem hasn't where it is pressed into one piece with the sheet.
pub(super) fn lacking(sheet: &Sheet, side: Side) -> impl Iterator<Item = WallId> {
    flanges(sheet).filter(move |&wall| sheet.walls[wall].nodes.iter().all(|&node| sheet.sides.side(node) != Some(side)))
}

/// The side with all the flanges, and with the fewer sharp outside corners, at which faces are larger than their metal.
fn plainer_side(sheet: &Sheet) -> Side {
    let faults = |side| {
        let joints = flanges(sheet).flat_map(|wall| &sheet.walls[wall].joints);
        let sharp = joints.filter(|joint| !joint.is_smooth && joint.link.vexity == Vexity::Convex);
        (lacking(sheet, side).count(), sharp.filter(|joint| sheet.sides.side(joint.from) == Some(side)).count())
    };
    if faults(Side::Back) < faults(Side::Front) { Side::Back } else { Side::Front }
}
