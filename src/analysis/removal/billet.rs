//! The stock as a solid.

use super::relief::{Facing, Relief, facing};
use super::solid::{Solid, SolidKind};
use crate::aag::Merged;
use crate::analysis::stock::{Stock, StockShape};
use crate::analysis::{Envelope, Rectangle};
use crate::geometry::outline::{Corner, Outline};
use crate::geometry::tolerance::{ANGLE, GAP, LENGTH};
use crate::geometry::{Bounds, Frame, Interval, Vec2, Vec3};

pub(super) struct Billet {
    pub solid: Solid,
    /// Whether it is a block or a bar, with nothing hollow about it.
    is_full: bool,
}

impl Billet {
    /// A sheet that is folded or pressed has none.
    pub fn of(graph: &Merged, relief: &Relief, stock: &Stock, envelope: &Envelope) -> Option<Self> {
        let levels = |up| graph.whole_extent(up).map(|(low, high)| Interval::new(low, high));
        let (solid, is_full) = match (stock.shape, stock.round.zip(stock.turning.as_ref())) {
            (StockShape::Block, _) => {
                let mut sides = envelope.sides();
                sides.sort_by(|a, b| (b.2 - b.1).total_cmp(&(a.2 - a.1)));
                (block(sides), true)
            }
            (StockShape::Sheet, _) => {
                stock.thickness.filter(|thickness| envelope.sizes()[2] < thickness + GAP)?;
                let up = envelope.thinnest();
                let along = Rectangle::around(graph, up, &Vec::from_iter(graph.adjacency().nodes()))?.lengthwise;
                let side = |way| levels(way).map(|levels| (way, levels.low, levels.high));
                (block([side(along)?, side(up.cross(along))?, side(up)?]), true)
            }
            (_, Some(((diameter, _), turning))) => {
                let (axis, radius) = (turning.axis, diameter / 2.0);
                let (ends, offset) = (levels(axis.direction)?, axis.origin.dot(axis.direction));
                let bore = stock.thickness.map_or(0.0, |wall| radius - wall);
                let outline =
                    Outline::rectangle(Vec2::new(ends.low - offset, bore), Vec2::new(ends.high - offset, radius));
                (Solid::spun(Frame::new(axis.origin, axis.direction, Vec3::X), outline), stock.thickness.is_none())
            }
            (_, None) => (drawn(graph, relief, stock, envelope)?, false),
        };
        (solid.volume() > 0.0 && solid.volume().is_finite()).then_some(Self { solid, is_full })
    }

    /// What a part is taken to be cut from when nothing better is known.
    pub fn around(envelope: &Envelope) -> Self {
        Self { solid: block(envelope.sides()), is_full: true }
    }

    /// Its own directions, the one that it lies flat on or is turned about first.
    pub fn axes(&self) -> [Vec3; 3] {
        [self.solid.frame.z, self.solid.frame.y, self.solid.frame.x]
    }

    /// Its outline in the x and y of `frame`, if it is a block or a bar that stands along z.
    pub fn section(&self, frame: &Frame) -> Option<Vec<Corner>> {
        let own = &self.solid.frame;
        if self.solid.kind == SolidKind::Spun {
            let center = frame.local(own.origin).truncate();
            let circle = Corner::of_arc(center + Vec2::X * self.solid.outline.high.y, center, std::f64::consts::TAU);
            return own.axis().is_along(frame.z).then(|| circle.into_vec());
        }
        let axes = self.axes();
        let at = axes.iter().position(|way| frame.axis().is_along(*way)).filter(|_| self.is_full)?;
        let square = Frame::new(frame.origin, frame.z, axes[(at + 1) % axes.len()]);
        let Bounds { low, high } = self.solid.bounds_in(&square);
        let turn = frame.local_direction(square.x).truncate();
        let corners = Corner::of_rectangle(low.truncate(), high.truncate());
        Some(corners.into_iter().map(|corner| Corner::sharp(turn.rotate(corner.at))).collect())
    }

    /// The level along a solid's own z above which none of it is left over that solid.
    pub fn ceiling(&self, solid: &Solid) -> f64 {
        let (Bounds { low, high }, frame) = (solid.window().bounds, &solid.frame);
        let corners = [low, low.with_x(high.x), high.with_x(low.x), high]
            .map(|at| frame.origin + frame.x * at.x + frame.y * at.y);
        let exits = self.axes().into_iter().filter(|way| way.dot(frame.z).abs() > ANGLE).map(|way| {
            let out = way * way.dot(frame.z).signum();
            (self.solid.extent(out).high - Interval::around(corners.map(|corner| corner.dot(out))).low)
                / out.dot(frame.z)
        });
        exits.fold(self.solid.bounds_in(frame).high.z, f64::min)
    }

    /// Whether it is plain, without a close look, that a solid doesn't stick out of it.
    pub fn surely_holds(&self, solid: &Solid) -> bool {
        let (own, other) = (self.solid.window().bounds.grown(LENGTH), solid.bounds_in(&self.solid.frame));
        let furthest = || match solid.kind {
            SolidKind::Spun if self.solid.frame.axis().is_along(solid.frame.z) => {
                self.solid.frame.axis().distance(solid.frame.origin) + solid.outline.high.y
            }
            _ => other.low.abs().max(other.high.abs()).truncate().length(),
        };
        self.is_full && own.holds(&other) && (self.solid.kind != SolidKind::Spun || furthest() <= own.high.x)
    }
}

/// It is swept along the last of its sides.
fn block([x, y, z]: [(Vec3, f64, f64); 3]) -> Solid {
    let frame = Frame::new(x.0 * x.1 + y.0 * y.1 + z.0 * z.1, z.0, x.0);
    let far = frame.local(x.0 * x.2 + y.0 * y.2 + z.0 * z.2);
    let outline = Outline::rectangle(far.truncate().min(Vec2::ZERO), far.truncate().max(Vec2::ZERO));
    Solid::swept(frame, outline, Interval::new(0.0, far.z))
}

/// A length of tube or profile has the section that the part shows from its end.
fn drawn(graph: &Merged, relief: &Relief, stock: &Stock, envelope: &Envelope) -> Option<Solid> {
    let whole = Billet::around(envelope).solid;
    let lengthwise = |way: Vec3| -> f64 {
        let skin = graph.adjacency().nodes().filter(|node| stock.is_raw(*node));
        skin.filter(|node| facing(graph, *node, way) == Facing::Wall).map(|node| graph.area(node)).sum()
    };
    let (up, _) =
        envelope.sides().map(|(way, ..)| (way, lengthwise(way))).into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
    let across = if whole.frame.axis().is_along(up) { whole.frame.x } else { whole.frame.z };
    let frame = Frame::new(whole.frame.origin, up, across);
    let ((low, high), offset) = (graph.whole_extent(up)?, frame.origin.dot(up));
    let outlines = relief.silhouettes(&frame, graph.adjacency().nodes(), false);
    let outline = outlines.into_iter().max_by(|a, b| a.area().total_cmp(&b.area()))?;
    Some(Solid::swept(frame, outline, Interval::new(low - offset, high - offset)))
}
