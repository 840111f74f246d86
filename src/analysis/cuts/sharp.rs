//! The part with its edges sharp: which faces only break an edge or fill a corner, and which faces meet across them.

use std::f64::consts::{FRAC_PI_2, PI};
use std::ops::RangeInclusive;

use smallvec::SmallVec;

use super::limits::Limits;
use crate::aag::{FaceSet, Link, Merged, NodeId, Vexity};
use crate::analysis::Envelope;
use crate::geometry::SurfaceKind::{Cone, Cylinder, Plane, Sphere, Spline, Torus};
use crate::geometry::tolerance::{ANGLE, LENGTH};

/// The angles at which a bevel meets the faces beside it, on an outside edge and in an inside corner.
const OUTSIDE: RangeInclusive<f64> = 100f64.to_radians() - ANGLE..=170f64.to_radians() + ANGLE;
const INSIDE: RangeInclusive<f64> = 105f64.to_radians() - ANGLE..=160f64.to_radians() + ANGLE;
/// In an inside corner, a face at this angle is as likely to be what a cut has left of the side of a hexagon.
const HEXAGONS: f64 = 120f64.to_radians();
/// How far from a right angle an edge may be, by draft, and still be square.
const SQUARENESS: f64 = 10f64.to_radians() + ANGLE;
/// A strip is at least this many times as long as it is wide.
const STRIP_RATIO: f64 = 2.0;
/// A bevel is no more than this many times as large as the larger face beside it.
const LARGEST_BEVEL: f64 = 4.0;
/// How many of a strip's neighbours, the largest first, are tried as the faces on its two sides.
const SIDES_TRIED: usize = 12;
/// A round that turns further than this is the end of a slot or of a lug.
const LONGEST_ROUND: f64 = 170f64.to_radians() - ANGLE;
/// A round is none beside one of less than this share of its radius: that one breaks the edge.
const TIGHTEST_SIDE: f64 = 0.9;

/// How a face takes the place of an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Break {
    /// It runs smoothly into the faces on both sides, and is tighter than they are.
    Round,
    /// `width` is what it takes off those faces, and `angle` how far it turns from the nearer.
    Bevel { is_inside: bool, width: f64, angle: f64 },
}

#[derive(Clone, Copy)]
pub(crate) struct Sharp<'a> {
    pub graph: &'a Merged<'a>,
    /// For each face.
    pub breaks: &'a [Option<Break>],
}

impl Break {
    pub fn of_each_face(graph: &Merged, envelope: &Envelope, limits: &Limits) -> Vec<Option<Self>> {
        let nodes = || graph.adjacency().nodes();
        let bevels: Vec<_> = nodes().map(|node| bevel(graph, envelope, limits, node)).collect();
        let sharp = Sharp { graph, breaks: &bevels };
        nodes().map(|node| sharp.of(node).or_else(|| sharp.rounds_an_edge(node).then_some(Self::Round))).collect()
    }
}

impl Sharp<'_> {
    pub fn of(&self, node: NodeId) -> Option<Break> {
        self.breaks[node.index()]
    }

    pub fn is_round(&self, node: NodeId) -> bool {
        self.of(node) == Some(Break::Round)
    }

    /// On an outside edge.
    pub fn is_bevel(&self, node: NodeId) -> bool {
        matches!(self.of(node), Some(Break::Bevel { is_inside: false, .. }))
    }

    pub fn is_inside_bevel(&self, node: NodeId) -> bool {
        matches!(self.of(node), Some(Break::Bevel { is_inside: true, .. }))
    }

    /// A bevel or a round on an outside edge.
    pub fn is_broken_edge(&self, node: NodeId) -> bool {
        self.is_bevel(node) || (self.is_round(node) && self.graph.node(node).bulging)
    }

    /// A round either way, or a bevel in an inside corner: what a cutter leaves between two walls.
    pub fn is_corner(&self, node: NodeId) -> bool {
        self.is_round(node) || self.is_inside_bevel(node)
    }

    /// What breaks the outside edges of some faces.
    pub fn broken_edges(&self, faces: &[NodeId]) -> FaceSet {
        self.graph.around(faces, |link| link.is_outside() && self.is_broken_edge(link.to))
    }

    /// The faces that meet this one in an inside corner, be it sharp or filled, and what fills those corners.
    pub fn inside_neighbours(&self, node: NodeId) -> FaceSet {
        let fills = |link: &Link| match link.vexity {
            Vexity::Concave => self.is_inside_bevel(link.to),
            vexity => vexity.is_smooth() && self.is_round(link.to) && self.graph.node(link.to).hollow,
        };
        let filled = self.graph.around(&[node], fills);
        self.graph.around(&filled.with(&[node]), Link::is_inside).with(&filled)
    }

    /// The faces that meet this one in an outside corner, be it sharp or broken.
    pub fn outside_neighbours(&self, node: NodeId) -> FaceSet {
        let edges = self.broken_edges(&[node]).with(&[node]);
        self.graph.around(&edges, |link| link.is_outside() && !self.is_broken_edge(link.to))
    }

    fn rounds_an_edge(&self, node: NodeId) -> bool {
        let (graph, face) = (self.graph, self.graph.node(node));
        if !matches!(face.kind, Cylinder | Torus | Sphere | Spline)
            || face.kind == Cylinder && face.sweep >= LONGEST_ROUND
        {
            return false;
        }
        let runs_beside = |side| face.kind != Cylinder || graph.crease(node, side).is_some();
        let sides = graph.around(&[node], |link| link.vexity.is_smooth() && runs_beside(link.to));
        let Some(radius) = (graph.surfaces(&sides).len() >= 2).then(|| graph.radius(node)).flatten() else {
            return false;
        };
        let radii = || sides.iter().filter_map(|side| graph.radius(*side));
        let is_tightest = || radii().all(|other| other >= TIGHTEST_SIDE * radius - LENGTH);
        match face.kind {
            Torus => true,
            Spline => !self.links_bevels(node),
            Sphere => is_tightest() && radii().filter(|other| (other - radius).abs() <= LENGTH).count() >= 2,
            _ => is_tightest() && !self.links_bevels(node),
        }
    }

    /// The face carries a bevel round a corner: it leads from one to the next, and leans on the faces at both sides.
    pub fn links_bevels(&self, node: NodeId) -> bool {
        let links = || self.graph.adjacency().links(node).iter();
        let banks = || links().filter(|link| link.vexity == Vexity::Convex);
        links().any(|link| link.vexity.is_smooth())
            && links().all(|link| !link.vexity.is_smooth() || self.is_bevel(link.to))
            && banks().count() >= 2
            && banks().all(|link| !self.graph.are_square(link.to, node))
    }
}

/// A face between two others, which might be a bevel on their edge.
struct Strip<'a> {
    graph: &'a Merged<'a>,
    node: NodeId,
    banks: [&'a Link; 2],
}

fn bevel(graph: &Merged, envelope: &Envelope, limits: &Limits, node: NodeId) -> Option<Break> {
    let face = graph.node(node);
    if !matches!(face.kind, Plane | Cone | Spline) || envelope.has_on_side(&face.form) {
        return None;
    }
    let first = |vexity, angles: RangeInclusive<f64>, width: &dyn Fn(&Strip) -> Option<f64>| {
        let links = graph.adjacency().links(node).iter();
        let mut banks: SmallVec<[_; 8]> =
            links.filter(|it| it.vexity == vexity && angles.contains(&it.angle)).collect();
        if banks.len() > 2 {
            banks.sort_by(|a, b| graph.area(b.to).total_cmp(&graph.area(a.to)));
            banks.truncate(SIDES_TRIED);
        }
        let mut pairs = banks.iter().enumerate().flat_map(|(at, a)| banks[at + 1..].iter().map(move |b| [*a, *b]));
        pairs.find_map(|banks @ [a, b]| {
            let (width, angle) = (width(&Strip { graph, node, banks })?, PI - a.angle.max(b.angle));
            Some(Break::Bevel { is_inside: vexity == Vexity::Concave, width, angle })
        })
    };
    first(Vexity::Convex, OUTSIDE, &|strip| strip.on_edge(envelope, limits))
        .or_else(|| first(Vexity::Concave, INSIDE, &|strip| strip.in_corner(envelope, limits)))
}

impl Strip<'_> {
    /// Its width, if it breaks an outside edge. On a square edge any bevel will do; on a sharp, a blunt or a winding one
    /// it must be even and narrow.
    fn on_edge(&self, envelope: &Envelope, limits: &Limits) -> Option<f64> {
        let (graph, area, (smaller, larger)) = (self.graph, self.graph.area(self.node), self.bank_areas());
        let is_aligned = |node| envelope.is_aligned(&graph.node(node).form);
        // A wall between two bevels meets them just as a bevel would.
        let is_in_scale = area < (LARGEST_BEVEL * smaller).max(larger / STRIP_RATIO) && !is_aligned(self.node);
        if area >= LARGEST_BEVEL * larger || !(is_in_scale || self.banks.iter().any(|bank| is_aligned(bank.to))) {
            return None;
        }
        let is_plain = self.runs_along();
        let width = if is_plain && self.is_square() {
            let heights =
                self.banks.iter().filter_map(|bank| graph.normal(bank.to)).map(|up| graph.size(up, &[self.node]));
            let flare = graph.radii(self.node).map(|(least, most)| most - least);
            let width = heights.chain(flare).reduce(f64::max)?;
            (self.is_even() || width <= limits.widest_lead_in + LENGTH).then_some(width)?
        } else {
            let is_narrow = self.breadth() <= limits.widest_lead_in && area < larger / STRIP_RATIO;
            let is_long =
                || self.runs().iter().sum::<f64>() >= graph.perimeter(self.node) * STRIP_RATIO / (STRIP_RATIO + 1.0);
            (self.is_even() && is_narrow && (is_plain || is_long()) && !is_aligned(self.node)).then(|| self.width())?
        };
        (width <= envelope.sizes()[1] * limits.widest_bevel_share + LENGTH).then_some(width)
    }

    /// Its width, if it fills an inside corner as a bevelled cutter leaves it.
    fn in_corner(&self, envelope: &Envelope, limits: &Limits) -> Option<f64> {
        let (smaller, larger) = self.bank_areas();
        let is_bevel = self.banks.iter().all(|bank| matches!(self.graph.node(bank.to).kind, Plane | Cylinder | Cone))
            && self.is_even()
            && self.banks.iter().any(|bank| (bank.angle - HEXAGONS).abs() > ANGLE)
            && !envelope.is_aligned(&self.graph.node(self.node).form)
            && self.graph.area(self.node) < if self.is_square() { larger } else { smaller / STRIP_RATIO } - LENGTH
            && self.breadth() <= limits.widest_lead_in + LENGTH
            && self.runs_along();
        is_bevel.then(|| self.width())
    }

    /// It runs along both faces, rather than cutting a corner off them.
    fn runs_along(&self) -> bool {
        let (graph, banks) = (self.graph, self.banks.map(|bank| bank.to));
        match (graph.node(self.node).kind, banks.map(|bank| move || graph.crease(bank, self.node))) {
            (Plane, [a, b]) => a().zip(b()).is_some_and(|(a, b)| a.is_along(b.direction)),
            (Cone, _) => {
                banks.iter().all(|bank| graph.are_coaxial(*bank, self.node) || graph.are_square(*bank, self.node))
            }
            _ => false,
        }
    }

    fn bank_areas(&self) -> (f64, f64) {
        let [a, b] = self.banks.map(|bank| self.graph.area(bank.to));
        (a.min(b), a.max(b))
    }

    /// The angle at which the faces on both sides would meet without it.
    fn edge_angle(&self) -> f64 {
        self.banks[0].angle + self.banks[1].angle - PI
    }

    fn is_square(&self) -> bool {
        (self.edge_angle() - FRAC_PI_2).abs() <= SQUARENESS
    }

    fn is_even(&self) -> bool {
        (self.banks[0].angle - self.banks[1].angle).abs() <= SQUARENESS
    }

    fn runs(&self) -> [f64; 2] {
        self.banks.map(|bank| self.graph.shared_length(self.node, bank.to))
    }

    fn breadth(&self) -> f64 {
        let [a, b] = self.runs();
        self.graph.area(self.node) / a.max(b)
    }

    fn width(&self) -> f64 {
        self.breadth() / (2.0 * (self.edge_angle() / 2.0).sin())
    }
}
