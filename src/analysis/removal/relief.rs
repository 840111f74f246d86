//! The part as it is seen from above. Whatever stands over a level has a face on top of it that looks up, so those
//! faces are all that casts a shadow.

use std::f64::consts::TAU;
use std::sync::Arc;

use smallvec::SmallVec;

use super::meridian::Meridian;
use super::rim::Rim;
use super::solid::Window;
use crate::aag::{Merged, NodeId};
use crate::analysis::Memo;
use crate::analysis::access::rise;
use crate::brep::{Ring, SideIx};
use crate::geometry::outline::{Circle, Corner, Outline, Side};
use crate::geometry::overlay::{Overlay, Station, stations};
use crate::geometry::tolerance::{ANGLE, GAP, LENGTH, TANGENT, TANGENT_FREE};
use crate::geometry::{Axis, Bounds, Bvh, Form, Frame, Vec2, Vec3};

/// So many sides of a loop are passed over at once where they are far away.
const RUN: usize = 16;

/// So many floors are asked whether they cover other faces.
const MOST_COVERS: usize = 4;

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
    chords: Memo<SideIx, Arc<[Vec3]>>,
    boxes: Memo<NodeId, Arc<Boxes>>,
}

/// Round the loops of a face that has many sides, and round each run of the sides of each loop.
struct Boxes {
    rings: Bvh,
    runs: Vec<Vec<Bounds>>,
}

/// A point of a loop in a frame's coordinates, and the level circle that the way to the next is a chord of.
type Point = (Vec3, Option<Circle>);

/// Whether an opening matters, by the corners of its box.
type Wanted<'a> = &'a dyn Fn(Vec2, Vec2) -> bool;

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
        Self { graph, facets: Memo::new(), chords: Memo::new(), boxes: Memo::new() }
    }

    /// Takes from `overlay` the shadow that falls on the bottom of a window. An opening in a face counts as metal
    /// unless it `is_wanted`, by the corners of its box.
    pub fn shade(&self, window: &Window, is_wanted: Wanted, overlay: &mut Overlay) {
        let (graph, frame, level) = (self.graph, &window.frame, window.bounds.low.z + PROUD);
        let mut faces = self.faces_over(window, level);
        faces.retain(|(_, facing)| *facing != Facing::Down);
        // The largest floors go first, and spare a look at all that they cover.
        let size = |(node, facing): &(NodeId, Facing)| if *facing == Facing::Floor { graph.area(*node) } else { 0.0 };
        faces.sort_by(|a, b| size(b).total_cmp(&size(a)));
        let (mut covers, is_crowded) = (Vec::<Outline>::new(), faces.len() > 2 * MOST_COVERS);
        for (node, facing) in faces {
            if !covers.is_empty() {
                let [x, y] = [frame.x, frame.y].map(|way| Vec2::from(graph.extent(node, way)) - frame.origin.dot(way));
                let (low, high) = (Vec2::new(x.x, y.x), Vec2::new(x.y, y.y));
                let (low, high) = (low.max(window.bounds.low.truncate()), high.min(window.bounds.high.truncate()));
                if !low.cmple(high).all() || covers.iter().any(|cover| cover.covers(low, high)) {
                    continue;
                }
            }
            let (is_cover, mut loops) =
                (is_crowded && facing == Facing::Floor && covers.len() < MOST_COVERS, Vec::new());
            self.cast((node, facing), window, (level, 1.0), is_wanted, &mut |stations| {
                overlay.subtract(stations);
                loops.extend(is_cover.then(|| Vec::from_iter(stations.iter().map(|(at, _)| Corner::sharp(*at)))));
            });
            covers.extend(is_cover.then(|| Outline::new(loops)));
        }
    }

    /// As [`Self::shade`], for the metal between the window's bottom and its top alone. Over the top, each face that
    /// looks down undoes the one that looks up above it.
    pub fn shade_slab(&self, window: &Window, overlay: &mut Overlay) {
        let Bounds { low, high } = window.bounds;
        let column = Window { bounds: Bounds { low, high: high.with_z(f64::MAX) }, ..*window };
        for face in self.faces_over(&column, low.z + PROUD) {
            for side in [(low.z + PROUD, 1.0), (high.z - PROUD, -1.0)] {
                self.cast(face, &column, side, &|_, _| true, &mut |stations| overlay.subtract(stations));
            }
        }
    }

    /// What some faces cover, seen from above, with the openings in them if they are `filled`.
    pub fn silhouettes(&self, frame: &Frame, nodes: impl Iterator<Item = NodeId>, filled: bool) -> Vec<Outline> {
        let (low, high) = (Vec3::NEG_INFINITY, Vec3::INFINITY);
        let (all, mut overlay) =
            (Window { frame: *frame, bounds: Bounds { low, high } }, Overlay::new(low.truncate(), high.truncate()));
        for face in nodes.map(|node| (node, facing(self.graph, node, frame.z))) {
            self.cast(face, &all, (low.z, 1.0), &|_, _| !filled, &mut |stations| overlay.add(stations));
        }
        overlay.pieces()
    }

    fn faces_over(&self, window: &Window, level: f64) -> Vec<(NodeId, Facing)> {
        let (graph, up) = (self.graph, window.frame.z);
        let faces = graph.near(|bounds| window.meets(bounds)).map(|node| (node, facing(graph, node, up)));
        let is_over = |node| graph.extent(node, up).1 - window.frame.origin.dot(up) > level;
        faces.filter(|&(node, facing)| facing != Facing::Wall && is_over(node) && !is_tunnel(graph, node, up)).collect()
    }

    /// Gives `take` the loops round the part of a face that is over `level`, and looks up if `way` is 1 or down if -1.
    fn cast(
        &self,
        (node, facing): (NodeId, Facing),
        window: &Window,
        (level, way): (f64, f64),
        is_wanted: Wanted,
        take: &mut dyn FnMut(&[Station]),
    ) {
        let (graph, frame) = (self.graph, &window.frame);
        let is_flat = matches!(graph.node(node).form, Form::Plane { .. });
        let is_all_over = || graph.extent(node, frame.z).0 - frame.origin.dot(frame.z) > level - GAP;
        match facing {
            Facing::Wall => {}
            Facing::Floor | Facing::Up | Facing::Down if (facing == Facing::Down) != (way < 0.0) => {}
            Facing::Floor | Facing::Up | Facing::Down if is_flat || is_all_over() => {
                let level = if is_flat { level } else { f64::NEG_INFINITY };
                self.each_ring(node, window, is_wanted, |points| take(&Vec::from_iter(above(points, level))));
            }
            _ if let Some(axis) =
                graph.node(node).form.axis().filter(|it| it.is_along(frame.z) && is_whole(graph, node)) =>
            {
                let center = frame.local(axis.origin).truncate();
                let axis = Axis { origin: frame.origin + frame.x * center.x + frame.y * center.y, direction: frame.z };
                for [outer, inner] in
                    Meridian::of(graph, node, axis).iter().flat_map(|curve| curve.rings_over(level, way))
                {
                    for (radius, turn) in
                        [(outer, TAU), (inner, -TAU)].into_iter().filter(|(radius, _)| *radius > LENGTH)
                    {
                        take(&stations(Side::of(&Corner::of_arc(center + Vec2::X * radius, center, turn))));
                    }
                }
            }
            Facing::Floor | Facing::Up | Facing::Down | Facing::Both => {
                let mut rim = Rim::default();
                for facet in self.facets.get(node, || graph.region(node).facets(graph.shape()).into()).iter() {
                    let [a, b, c] = facet.map(|point| frame.local(point));
                    if (b - a).cross(c - a).z * way > 0.0 && Bounds::around([a, b, c]).overlaps(&window.bounds) {
                        rim.add(&SmallVec::<[Station; 4]>::from_iter(above(&[(a, None), (b, None), (c, None)], level)));
                    }
                }
                rim.loops().for_each(|stations| take(&stations));
            }
        }
    }

    /// The loops of a face, which are true only within the window.
    fn each_ring(&self, node: NodeId, window: &Window, is_wanted: Wanted, mut take: impl FnMut(&[Point])) {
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
                    points.push((frame.local(shape.start(sides[0])), None));
                    continue;
                }
                for &side in sides {
                    let span = shape.span(side);
                    if span.is_straight() && matches!(self.graph.node(node).form, Form::Plane { .. }) {
                        points.push((frame.local(shape.start(side)), None));
                        continue;
                    }
                    let chords = self.chords.get(side, || shape.chords(side).into());
                    let circle =
                        span.curve.conic().filter(|(own, _)| span.arc().is_some() && own.axis().is_along(frame.z));
                    let circle =
                        circle.map(|(own, [radius, _])| Circle { center: frame.local(own.origin).truncate(), radius });
                    points.extend(chords[..chords.len() - 1].iter().map(|point| (frame.local(*point), circle)));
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
fn above(points: &[Point], level: f64) -> impl Iterator<Item = Station> {
    points.iter().zip(points.iter().cycle().skip(1)).flat_map(move |(&(from, circle), &(to, _))| {
        // From the lower end, so that the neighbour gets the very same point.
        let (low, high) = if from.z < to.z { (from, to) } else { (to, from) };
        let crossing = || (low.lerp(high, (level - low.z) / (high.z - low.z)).truncate(), None);
        (from.z > level)
            .then(|| (from.truncate(), circle))
            .into_iter()
            .chain(((from.z > level) != (to.z > level)).then(crossing))
    })
}
