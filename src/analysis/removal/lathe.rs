//! A turned part as it looks when it spins, which tells how far a lathe's tool can go.

use std::cell::OnceCell;

use super::intrusion::Intrusion;
use super::site::Site;
use super::solid::{Solid, SolidKind};
use crate::aag::{Merged, NodeId};
use crate::analysis::stock::Turning;
use crate::geometry::outline::Outline;
use crate::geometry::tolerance::LENGTH;
use crate::geometry::{Axis, Form, Frame, Interval, Vec2, Vec3};

pub(super) struct Lathe<'a> {
    site: &'a Site<'a>,
    pub turning: &'a Turning,
    frame: Frame,
    /// The levels and the radii that each face takes.
    skyline: OnceCell<Vec<[Interval; 2]>>,
}

impl<'a> Lathe<'a> {
    pub fn new(site: &'a Site<'a>, turning: &'a Turning) -> Self {
        let frame = Frame::new(turning.axis.origin, turning.axis.direction, Vec3::X);
        Self { site, turning, frame, skyline: OnceCell::new() }
    }

    fn skyline(&self) -> &[[Interval; 2]] {
        let Self { site, frame, .. } = self;
        let of_face = |node| [site.levels(node, frame), site.graph.reach(frame.axis(), node)];
        self.skyline.get_or_init(|| site.graph.adjacency().nodes().map(of_face).collect())
    }

    /// How far from the axis a face gets.
    pub fn reach(&self, node: NodeId) -> f64 {
        self.skyline()[node.index()][1].high
    }

    /// How far from the axis the stock gets.
    pub fn swing(&self) -> f64 {
        let stock = &self.site.billet.solid;
        let bounds = stock.bounds_in(&self.frame);
        if stock.kind == SolidKind::Spun {
            stock.outline.high.y
        } else {
            bounds.low.abs().max(bounds.high.abs()).truncate().length()
        }
    }

    /// How far a tool can go on from the two ends of a stretch, over whatever is thinner. The frame lies on the axis,
    /// and may point either way.
    pub fn run_out(&self, frame: &Frame, [first, last]: [Vec2; 2]) -> Interval {
        let (stock, way) = (self.site.billet.solid.bounds_in(frame), frame.z.dot(self.frame.z).signum());
        let mut free = Interval::new(stock.low.z, stock.high.z);
        for [levels, radii] in self.skyline() {
            let levels = Interval::around([levels.low * way, levels.high * way]);
            let stops = |end: Vec2| radii.high > end.y + LENGTH || radii.low > end.y - LENGTH;
            let is_shoulder_at = |end: Vec2| levels.length() < LENGTH && (levels.low - end.x).abs() < LENGTH;
            if stops(first) && (levels.low < first.x - LENGTH || is_shoulder_at(first)) {
                free.low = free.low.max(levels.high);
            }
            if stops(last) && (levels.high > last.x + LENGTH || is_shoulder_at(last)) {
                free.high = free.high.min(levels.low);
            }
        }
        Interval::new(free.low.min(first.x), free.high.max(last.x))
    }

    /// The cut that faces a flat off: across the whole stock if it can, and else over the flat alone.
    pub fn face(&self, flat: NodeId) -> Option<Solid> {
        let (site, axis) = (self.site, self.turning.axis);
        let Form::Plane { normal, .. } = site.graph.node(flat).form else { return None };
        let frame = Frame::new(axis.origin, axis.direction * axis.direction.dot(normal).signum(), Vec3::X);
        let (level, end) = (site.levels(flat, &frame).high, site.billet.solid.bounds_in(&frame).high.z);
        let (own, stock) = (radii_of(site.graph, flat, axis), self.swing());
        let tried = [(0.0, stock), (own.low, stock), (0.0, own.high), (own.low, own.high)];
        let ring = |(low, high)| Solid::spun(frame, Outline::rectangle(Vec2::new(level, low), Vec2::new(end, high)));
        let mut rings = tried.into_iter().filter(|_| end > level + LENGTH).map(ring);
        rings.find(|solid| Intrusion::of(site, solid, &|_| false, false).is_none())
    }
}

/// The radii that a flat takes, from the axis itself if no loop parts it from that.
pub(super) fn radii_of(graph: &Merged, flat: NodeId, axis: Axis) -> Interval {
    let (shape, region) = (graph.shape(), graph.region(flat));
    let (radii, has_axis) = if region.sides().all(|side| shape.turn_about(side, axis).is_some()) {
        (Interval::around(region.sides().map(|side| axis.distance(shape.start(side)))), region.rings.len() == 1)
    } else {
        (graph.reach(axis, flat), graph.contains(flat, axis.project(graph.sample(flat).0)))
    };
    if has_axis { Interval::new(0.0, radii.high) } else { radii }
}
