//! The part as it is seen from above. Whatever stands over a level has a face on top of it that looks up, so those
//! faces are all that casts a shadow.

use std::sync::Arc;

use smallvec::SmallVec;

use super::solid::Window;
use crate::aag::{Merged, NodeId};
use crate::analysis::Memo;
use crate::analysis::access::rise;
use crate::brep::{Ring, SideIx};
use crate::geometry::outline::{Circle, Outline};
use crate::geometry::overlay::{Overlay, Station};
use crate::geometry::tolerance::{ANGLE, GAP, LENGTH, TANGENT, TANGENT_FREE};
use crate::geometry::{Bounds, Bvh, Form, Frame, Vec2, Vec3};

/// So many sides of a loop are passed over at once where they are far away.
const RUN: usize = 16;

/// Metal that stands less than this over a level casts no shadow on it.
pub(super) const PROUD: f64 = 5.0 * LENGTH;

/// How a face lies to a tool's axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Facing {
    /// Flat, and square to the tool.
    Floor,
    Wall,
    /// Leaning or curved, with no overhang.
    Up,
    Down,
    Both,
}

pub(super) struct Relief<'a> {
    graph: &'a Merged<'a>,
    facets: Memo<NodeId, Arc<[[Vec3; 3]]>>,
    boxes: Memo<NodeId, Arc<Boxes>>,
}

/// Round the loops of a face that has many sides, and round each run of the sides of each loop.
struct Boxes {
    rings: Bvh,
    runs: Vec<Vec<Bounds>>,
}

/// A point of a loop in a frame's coordinates, and the level circle that the way to the next is a chord of.
type Point = (Vec3, Option<Circle>);

pub(super) fn facing(graph: &Merged, node: NodeId, up: Vec3) -> Facing {
    let (upright, slack) = match graph.node(node).form {
        Form::Plane { normal, .. } if normal.distance(up) < ANGLE => return Facing::Floor,
        Form::Plane { .. } => (ANGLE, ANGLE),
        _ => (TANGENT, TANGENT_FREE),
    };
    match rise(graph, node, up) {
        rise if rise.low > -upright && rise.high < upright => Facing::Wall,
        rise if rise.low > -slack && rise.high > -rise.low => Facing::Up,
        rise if rise.high < slack => Facing::Down,
        _ => Facing::Both,
    }
}

/// Whether a face goes all the way round its axis, between whole circles.
pub(super) fn is_whole(graph: &Merged, node: NodeId) -> bool {
    let is_about = |axis| graph.region(node).sides().all(|side| graph.shape().turn_about(side, axis).is_some());
    graph.node(node).closed && graph.node(node).form.axis().is_some_and(is_about)
}

/// Whether a face lines a level tunnel, which has metal over all of it, and so makes no difference from above.
pub(super) fn is_tunnel(graph: &Merged, node: NodeId, up: Vec3) -> bool {
    let is_level = match graph.node(node).form {
        Form::Cylinder { axis, .. } | Form::Cone { axis, .. } => axis.direction.dot(up).abs() < ANGLE,
        _ => false,
    };
    is_level && graph.node(node).hollow && is_whole(graph, node)
}

impl<'a> Relief<'a> {
    pub fn new(graph: &'a Merged<'a>) -> Self {
        Self { graph, facets: Memo::new(), boxes: Memo::new() }
    }

    /// Takes from `overlay` the shadow that falls on the bottom of a window. An opening in a face counts as metal
    /// unless it `is_wanted`, by the corners of its box.
    pub fn shade(&self, window: &Window, is_wanted: &dyn Fn(Vec2, Vec2) -> bool, overlay: &mut Overlay) {
        let (graph, frame) = (self.graph, &window.frame);
        let level = window.bounds.low.z + PROUD;
        for node in graph.near(|bounds| window.meets(bounds)) {
            if graph.extent(node, frame.z).1 - frame.origin.dot(frame.z) > level && !is_tunnel(graph, node, frame.z) {
                self.cast(node, window, level, is_wanted, &mut |stations| overlay.subtract(stations));
            }
        }
    }

    /// What some faces cover, seen from above, with the openings in them if they are `filled`.
    pub fn silhouettes(&self, frame: &Frame, nodes: impl Iterator<Item = NodeId>, filled: bool) -> Vec<Outline> {
        let (low, high, mut overlay) = (Vec3::NEG_INFINITY, Vec3::INFINITY, Overlay::default());
        let all = Window { frame: *frame, bounds: Bounds { low, high } };
        nodes.for_each(|node| self.cast(node, &all, low.z, &|_, _| !filled, &mut |stations| overlay.add(stations)));
        overlay.pieces(low.truncate(), high.truncate())
    }

    /// Gives `take` loops that wind round what looks up, of the part of a face that is over `level`.
    fn cast(
        &self,
        node: NodeId,
        window: &Window,
        level: f64,
        is_wanted: &dyn Fn(Vec2, Vec2) -> bool,
        take: &mut dyn FnMut(&[Station]),
    ) {
        let (graph, frame) = (self.graph, &window.frame);
        let is_flat = matches!(graph.node(node).form, Form::Plane { .. });
        match facing(graph, node, frame.z) {
            Facing::Wall | Facing::Down => {}
            Facing::Floor | Facing::Up
                if is_flat || graph.extent(node, frame.z).0 - frame.origin.dot(frame.z) > level - GAP =>
            {
                let level = if is_flat { level } else { f64::NEG_INFINITY };
                self.each_ring(node, window, is_wanted, |points| take(&above(points, level)));
            }
            Facing::Floor | Facing::Up | Facing::Both => {
                for facet in self.facets.get(node, || graph.region(node).facets(graph.shape()).into()).iter() {
                    let [a, b, c] = facet.map(|point| frame.local(point));
                    if (b - a).cross(c - a).z > 0.0 && Bounds::around([a, b, c]).overlaps(&window.bounds) {
                        take(&above(&[(a, None), (b, None), (c, None)], level));
                    }
                }
            }
        }
    }

    /// The loops of a face, which are true only within the window.
    fn each_ring(
        &self,
        node: NodeId,
        window: &Window,
        is_wanted: &dyn Fn(Vec2, Vec2) -> bool,
        mut take: impl FnMut(&[Point]),
    ) {
        let (shape, frame, rings) = (self.graph.shape(), &window.frame, &self.graph.region(node).rings);
        let Bounds { low, high } = window.bounds;
        let column = Window { bounds: Bounds { low: low.with_z(f64::MIN), high: high.with_z(f64::MAX) }, ..*window };
        let boxes = self.boxes(node);
        let near: SmallVec<[usize; 8]> = match &boxes {
            Some(boxes) => {
                let outer = rings.iter().take_while(|ring| !ring.inner).count();
                (0..outer).chain(boxes.rings.search(|bounds| column.meets(bounds)).filter(|at| *at >= outer)).collect()
            }
            None => (0..rings.len()).collect(),
        };
        for at in near {
            if rings[at].inner {
                let Bounds { low, high } = self.bounds_of(&rings[at].sides, frame);
                if !is_wanted(low.truncate(), high.truncate()) {
                    continue;
                }
            }
            let mut points = Vec::new();
            for (run, sides) in rings[at].sides.chunks(RUN).enumerate() {
                if boxes.as_ref().is_some_and(|boxes| !column.meets(&boxes.runs[at][run])) {
                    points.push((frame.local(shape.along(sides[0], 0.0).0), None));
                    continue;
                }
                for &side in sides {
                    let (span, mut chords) = (shape.span(side), shape.chords(side));
                    let circle =
                        span.curve.conic().filter(|(own, _)| span.arc().is_some() && own.axis().is_along(frame.z));
                    let circle =
                        circle.map(|(own, [radius, _])| Circle { center: frame.local(own.origin).truncate(), radius });
                    chords.pop();
                    points.extend(chords.into_iter().map(|point| (frame.local(point), circle)));
                }
            }
            take(&points);
        }
    }

    /// The sides of a face that may meet a window.
    pub fn sides_near(&self, node: NodeId, window: &Window) -> Vec<SideIx> {
        let region = self.graph.region(node);
        let Some(boxes) = self.boxes(node) else { return region.sides().collect() };
        let rings = boxes.rings.search(|bounds| window.meets(bounds));
        let runs = rings.flat_map(|at| region.rings[at].sides.chunks(RUN).zip(&boxes.runs[at]));
        runs.filter(|(_, bounds)| window.meets(bounds)).flat_map(|(sides, _)| sides).copied().collect()
    }

    fn boxes(&self, node: NodeId) -> Option<Arc<Boxes>> {
        let region = self.graph.region(node);
        region.sides().nth(2 * RUN)?;
        Some(self.boxes.get(node, || {
            let of_ring =
                |ring: &Ring| ring.sides.chunks(RUN).map(|run| self.bounds_of(run, &Frame::WORLD).grown(GAP)).collect();
            let runs: Vec<Vec<_>> = region.rings.iter().map(of_ring).collect();
            let whole = runs.iter().map(|runs| Bounds::around(runs.iter().flat_map(|run| [run.low, run.high])));
            Arc::new(Boxes { rings: Bvh::new(whole), runs })
        }))
    }

    fn bounds_of(&self, sides: &[SideIx], frame: &Frame) -> Bounds {
        let offset = frame.local_direction(frame.origin);
        Bounds::around(sides.iter().flat_map(|side| {
            let [x, y, z] = [frame.x, frame.y, frame.z].map(|way| self.graph.shape().span(*side).extent(way));
            [Vec3::new(x.low, y.low, z.low) - offset, Vec3::new(x.high, y.high, z.high) - offset]
        }))
    }
}

/// What lies over `level` of a flat loop, seen from above.
fn above(points: &[Point], level: f64) -> Vec<Station> {
    let mut stations = Vec::with_capacity(points.len() + 1);
    for (&(from, circle), &(to, _)) in points.iter().zip(points.iter().cycle().skip(1)) {
        if from.z > level {
            stations.push((from.truncate(), circle));
        }
        if (from.z > level) != (to.z > level) {
            // From the lower end, so that the neighbour gets the very same point.
            let (low, high) = if from.z < to.z { (from, to) } else { (to, from) };
            stations.push((low.lerp(high, (level - low.z) / (high.z - low.z)).truncate(), None));
        }
    }
    stations
}
