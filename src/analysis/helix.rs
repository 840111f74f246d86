//! Edges that wind evenly round an axis, as those of a thread or a worm do.

use std::f64::consts::TAU;

use crate::aag::{Merged, NodeId};
use crate::brep::SideIx;
use crate::geometry::tolerance::GAP;
use crate::geometry::{Axis, Frame, Interval, Vec3};

/// Over less of a turn, the edge of a slanted cut passes for a helix.
const LEAST_TURN: f64 = TAU / 5.0;

/// The share of its rise over half a turn by which an edge may stray from a true helix.
const WOBBLE: f64 = 0.02;

/// How much wider a helix may get for each millimetre that it advances. A pipe thread tapers by 1 in 32.
const MOST_TAPER: f64 = 0.1;

/// Two helices of one lead are the same when less than this share of it lies between them.
const SAME_START: f64 = 0.04;

/// A lead screw has up to this many threads side by side.
const MOST_STARTS: u32 = 8;

struct Helix {
    /// The advance in a whole turn; negative when left-handed.
    lead: f64,
    /// The angle, the radius and the level at which it starts.
    start: Vec3,
    /// The angle that the side runs through. The two edges of a crest run opposite ways.
    turn: f64,
}

impl Helix {
    fn under(merged: &Merged, side: SideIx, frame: &Frame) -> Option<Self> {
        if !merged.shape().span(side).is_spline() {
            return None;
        }
        let unwound = merged.shape().polyline(side).into_iter().scan(0.0, |angle, point| {
            *angle = Interval::TURN.near(frame.angle(point), *angle);
            Some(Vec3::new(*angle, frame.axis().distance(point), frame.axis().height(point)))
        });
        let places: Vec<_> = unwound.collect();
        let (first, run) = (*places.first()?, *places.last()? - *places.first()?);
        if run.x.abs() < LEAST_TURN || run.z.abs() < GAP || run.y.abs() > MOST_TAPER * run.z.abs() {
            return None;
        }
        let (slope, lead) = (run / run.x, run.z / run.x * TAU);
        let slack = WOBBLE * run.z.abs().min(lead.abs() / 2.0);
        let is_even = places.iter().all(|place| place.distance(first + slope * (place.x - first.x)) < slack);
        is_even.then_some(Self { lead, start: first, turn: run.x })
    }
}

/// How far apart the turns are in which the faces' edges wind round `axis`: the lead, over the number of starts.
pub(crate) fn pitch(merged: &Merged, axis: Axis, nodes: &[NodeId]) -> Option<f64> {
    let frame = Frame::new(axis.origin, axis.direction, Vec3::ZERO);
    // An edge between two of the faces is taken once, and from the side that is the same for every start.
    let is_taken = |side: &SideIx| {
        let rise =
            |side: SideIx| merged.normal_at(merged.owner(side), merged.shape().span(side).point(0.5)).dot(frame.z);
        let mate = merged.shape().mate(*side).filter(|mate| nodes.contains(&merged.owner(*mate)));
        mate.is_none_or(|mate| rise(*side).abs() <= rise(mate).abs())
    };
    let sides = nodes.iter().flat_map(|node| merged.region(*node).sides());
    let helices: Vec<_> =
        sides.filter_map(|side| Helix::under(merged, side, &frame).filter(|_| is_taken(&side))).collect();
    let longest = helices.iter().max_by(|a, b| a.turn.abs().total_cmp(&b.turn.abs()))?;
    let offsets = helices.iter().filter(|helix| {
        (helix.start.y - longest.start.y).abs() < GAP
            && (helix.lead / longest.lead - 1.0).abs() < WOBBLE
            && helix.turn * longest.turn > 0.0
    });
    let offsets: Vec<_> = offsets
        .map(|helix| helix.start - longest.start)
        .map(|step| (step.z / longest.lead - step.x / TAU).rem_euclid(1.0))
        .collect();
    let has_start = |at: f64| offsets.iter().any(|offset| (offset - at).abs() < SAME_START);
    let is_even = |starts: &u32| (1..*starts).all(|start| has_start(f64::from(start) / f64::from(*starts)));
    Some(longest.lead.abs() / f64::from((1..=MOST_STARTS).rev().find(is_even)?))
}
