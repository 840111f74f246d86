//! The cuts that are spun inside the metal: all the faces that line one axis, from the mouth to the end.

use std::f64::consts::TAU;

use fixedbitset::FixedBitSet;

use crate::aag::{FaceSet, Link, NodeId, Vexity, axis_of};
use crate::analysis::cuts::cut::{Cut, Kind};
use crate::analysis::cuts::reader::{OVER_HALF_A_TURN, Reader};
use crate::analysis::pitch;
use crate::geometry::SurfaceKind::{Cone, Cylinder, Offset, Plane, Sphere, Spline, Torus};
use crate::geometry::tolerance::{ANGLE, LENGTH};
use crate::geometry::{Axis, Form};

/// A notch between two flats, as for a key, is up to half as wide as its bore, and up to this many times as deep as wide.
const DEEPEST_NOTCH: f64 = 1.25;
/// A thread, or a round on a curved mouth, keeps within this many radii of the axis.
const THREAD_REACH: f64 = 1.5;
/// A drill goes on beyond a bore of up to this many of its diameters, however thin the walls on both sides are.
const DRILL_SPAN: f64 = 2.0;
/// The corners of a D are rounded by no more than this share of its radius. With more, it is milled.
const WIDEST_D_CORNER: f64 = 0.25;
/// A cone that ends at a smaller radius than this comes to a point.
const SHARP_POINT: f64 = 0.005;
/// Half the cone of a thread's flank, from Whitworth's 55° to the metric 60°. A V-belt's is flatter.
const THREAD_CONES: std::ops::RangeInclusive<f64> = 58.75f64.to_radians()..=63.75f64.to_radians();
/// A row of rings stands for a thread when it has this many flanks.
const FEWEST_RINGS: usize = 6;
/// An inside corner that is blunter than this may have been pressed.
const GENTLE: f64 = 91f64.to_radians() - ANGLE;

/// A bore as its narrowest whole wall sees it.
struct Bore<'a> {
    reader: Reader<'a>,
    shaft: NodeId,
    axis: Axis,
    radius: f64,
}

impl Reader<'_> {
    pub fn bores(&self) -> Vec<Cut> {
        let nodes = self.graph.adjacency().nodes();
        let mut bores: Vec<_> = nodes.filter_map(|wall| Bore::new(*self, wall)).filter(Bore::is_whole).collect();
        bores.sort_by(|a, b| {
            let (a, b) = (self.narrowness(a.shaft), self.narrowness(b.shaft));
            a.0.cmp(&b.0).then(a.1.total_cmp(&b.1))
        });
        let (mut cuts, mut is_taken) = (Vec::new(), FixedBitSet::with_capacity(self.graph.adjacency().node_count()));
        for bore in bores {
            if !is_taken.contains(bore.shaft.index()) {
                let cut = bore.cut();
                is_taken.extend(cut.faces.iter().map(|it| it.index()));
                cuts.push(cut);
            }
        }
        cuts
    }

    /// Cylinders come first, by their radii, and then cones by their angles.
    fn narrowness(&self, wall: NodeId) -> (bool, f64) {
        match self.graph.node(wall).form {
            Form::Cone { half_angle, .. } => (true, half_angle),
            _ => (false, self.graph.radius(wall).unwrap_or(f64::INFINITY)),
        }
    }
}

impl<'a> std::ops::Deref for Bore<'a> {
    type Target = Reader<'a>;

    fn deref(&self) -> &Self::Target {
        &self.reader
    }
}

impl<'a> Bore<'a> {
    fn new(reader: Reader<'a>, shaft: NodeId) -> Option<Self> {
        let face = Some(reader.graph.node(shaft)).filter(|face| face.hollow && matches!(face.kind, Cylinder | Cone))?;
        Some(Self { reader, shaft, axis: axis_of(face.form)?, radius: reader.graph.radius(shaft)? })
    }

    /// Enough of the wall is left to call it a bore: nearly all; most, where it breaks out through one side; more than
    /// half, between notches; or what the flats of a D leave.
    fn is_whole(&self) -> bool {
        let (shaft, limits, sweep) = (self.shaft, self.limits, self.graph.node(self.shaft).sweep);
        let wrap = self.wrap(shaft);
        let cut_by = || self.lengthwise(&[shaft], Link::is_outside);
        let is_notch = |a: &NodeId, b: &NodeId| {
            let depth = || self.graph.reach(self.axis, *a).high - self.radius;
            let width = self.graph.distance(*a, *b).filter(|_| self.graph.are_facing(*a, *b));
            width.is_some_and(|width| width <= self.radius + LENGTH && depth() <= DEEPEST_NOTCH * width + LENGTH)
        };
        let is_notched = || {
            let (gaps, sides) = (1.0 + self.abreast(shaft).len() as f64, cut_by());
            !sides.is_empty()
                && (TAU - wrap < gaps * (TAU - limits.whole_bore)
                    || sides.iter().all(|a| sides.iter().any(|b| is_notch(a, b))))
        };
        let has_flats = || {
            let walls = self.next_walls(shaft);
            !walls.is_empty() && walls.iter().all(|it| self.is_side_flat(*it))
        };
        (if self.kind(shaft) == Cone { sweep } else { wrap }) > limits.whole_bore + ANGLE
            || (sweep > limits.broken_out_bore + ANGLE && self.graph.surfaces(&cut_by()).len() <= 1)
            || (self.kind(shaft) == Cylinder && wrap > OVER_HALF_A_TURN && is_notched())
            || (self.kind(shaft) == Cylinder && !self.sharp.is_round(shaft) && has_flats())
    }

    fn cut(&self) -> Cut {
        let graph = self.graph;
        let lining = FaceSet::grown([self.shaft], |last| {
            let touching = self.links(last).filter(move |link| self.carries_on(last, link)).map(|link| link.to);
            let beyond = self.pieces(last).iter().copied().filter(move |next| self.is_drilled_across(last, *next));
            touching.chain(beyond).chain(self.abreast(last).iter().copied()).filter(|next| !self.is_pressed_in(*next))
        });
        let flanks = lining.select(|it| self.winds(it));
        let is_root = |wall| self.links(wall).any(|link| link.vexity == Vexity::Concave && flanks.holds(link.to));
        let coaxial = lining.select(|it| matches!(self.kind(it), Cylinder | Cone) && self.is_coaxial(it));
        let rounds = coaxial.select(|it| !flanks.holds(it) && !is_root(it));
        let walls = rounds.select(|it| self.kind(it) == Cylinder);
        let floors: FaceSet =
            graph.foremost(lining.iter().copied().filter(|it| self.closes(*it, &lining))).into_iter().collect();

        let (is_cone, least) = coaxial
            .iter()
            .map(|it| self.narrowness(*it))
            .fold(self.narrowness(self.shaft), |a, b| if b < a { b } else { a });
        let narrowest = coaxial.select(|it| self.narrowness(it) <= (is_cone, least + LENGTH / 2.0));
        let main = graph.foremost(narrowest.iter().copied()).unwrap_or(self.shaft);
        let axis = self.inward(main, &lining.without(&flanks), &rounds, &floors);
        let open_to = |way| rounds.select(|it| self.is_open_to(it, &rounds, way));
        Cut {
            axis,
            steps: open_to(axis),
            back_steps: if floors.is_empty() {
                open_to(Axis { direction: -axis.direction, ..axis })
            } else {
                FaceSet::default()
            },
            flats: lining.select(|it| self.is_side_flat(it)),
            footprint: lining.clone(),
            fence: lining.clone(),
            faces: lining,
            is_closed: true,
            floors,
            walls,
            rounds,
            flanks,
            ..Cut::new(Kind::Bored, main, -axis.direction)
        }
    }

    /// A bore leads to its bottom, or to what is left of the drill's point. Otherwise it is entered at its wider end, or at
    /// the one that is rounded.
    fn inward(&self, main: NodeId, lining: &FaceSet, rounds: &FaceSet, bottom: &FaceSet) -> Axis {
        let (graph, axis) = (self.graph, axis_of(self.graph.node(main).form).unwrap_or(self.axis));
        let back = Axis { direction: -axis.direction, ..axis };
        let is_wider = |it: NodeId| graph.radius(it) > graph.radius(main).map(|radius| radius + LENGTH / 2.0);
        let point = rounds.select(|it| it != main && self.kind(it) == Cone && !is_wider(it));
        let entry = || {
            let mouths =
                rounds.select(|it| is_wider(it) && [axis, back].iter().any(|way| self.is_open_to(it, rounds, *way)));
            let widest = mouths.iter().filter_map(|it| graph.radius(*it)).fold(0.0, f64::max);
            let mouths = mouths.select(|it| graph.radius(it) >= Some(widest - LENGTH / 2.0));
            let eased = || {
                graph.foremost(lining.iter().copied().filter(|it| matches!(self.kind(*it), Torus | Sphere | Spline)))
            };
            graph.foremost(mouths.iter().copied()).or_else(eased).unwrap_or(main)
        };
        let middle = |nodes: &[NodeId]| {
            graph.extent_of(nodes.iter().copied(), axis.direction).map(|(low, high)| low.midpoint(high))
        };
        let tip = if bottom.is_empty() { &point } else { bottom };
        let (from, to) =
            if tip.is_empty() { (middle(&[entry()]), middle(&[main])) } else { (middle(&[main]), middle(tip)) };
        if to.map(|level| level + LENGTH) < from { back } else { axis }
    }

    /// Whether a tool that comes along `way` gets to `wall` before any narrower one.
    fn is_open_to(&self, wall: NodeId, walls: &[NodeId], way: Axis) -> bool {
        let (radius, end) = (self.graph.radius(wall), |it: NodeId| self.graph.extent(it, way.direction).1);
        let is_narrower =
            |it: &&NodeId| self.kind(**it) == Cylinder && self.graph.radius(**it).map(|it| it + LENGTH / 2.0) < radius;
        walls.iter().filter(is_narrower).all(|narrower| end(wall) < end(*narrower) - LENGTH)
    }

    /// Whether `link` leads from a face of the lining to more of it.
    fn carries_on(&self, last: NodeId, link: &Link) -> bool {
        let next = link.to;
        let is_flat_side = |it: &Link| it.vexity == Vexity::SmoothConcave && self.is_side_flat(it.to);
        match (self.kind(last), self.kind(next)) {
            // What stands in the middle of a flat is outside the bore that it surrounds.
            (_, Plane) if self.graph.are_square(next, self.axis) => {
                !(link.inner_there && link.vexity == Vexity::Concave) && self.is_sunk(next)
            }
            (_, Plane) => self.is_side_flat(next) || (link.vexity == Vexity::Concave && self.winds(last)),
            (Plane, _) if link.vexity == Vexity::Concave => self.is_hollow(next) && self.is_coaxial(next),
            _ => {
                self.encircles(next)
                    || self.hugs(next)
                    || self.is_same_bore(next)
                    || (self.is_d_corner(next) && self.links(next).any(is_flat_side))
            }
        }
    }

    fn is_coaxial(&self, node: NodeId) -> bool {
        self.graph.are_coaxial(node, self.shaft)
    }

    fn is_same_bore(&self, wall: NodeId) -> bool {
        self.kind(wall) == Cylinder
            && self.graph.radius(wall).is_some_and(|it| (it - self.radius).abs() <= LENGTH / 2.0)
            && self.is_coaxial(wall)
    }

    /// A wall, a cone or a rounded edge on the axis.
    fn encircles(&self, wall: NodeId) -> bool {
        (self.is_hollow(wall) || self.kind(wall) == Torus)
            && self.is_coaxial(wall)
            && (self.kind(wall) != Cylinder || self.wrap(wall) > OVER_HALF_A_TURN)
    }

    /// A shoulder or a bottom: a flat whose rim lies in the bore. A spot face on a slope has only a little wall.
    fn is_sunk(&self, flat: NodeId) -> bool {
        let walls = || self.links(flat).filter(|link| link.is_inside() && !link.inner_here).map(|link| link.to);
        let is_of_d = |it: NodeId| {
            let is_at_foot =
                || self.links(it).any(|link| link.vexity == Vexity::SmoothConcave && self.is_side_flat(link.to));
            self.is_side_flat(it) || self.is_d_corner(it) || (self.sharp.is_round(it) && is_at_foot())
        };
        let is_own = |it| self.is_hollow(it) && self.is_coaxial(it);
        let length = |wall| self.graph.shared_length(flat, wall);
        let is_mostly_own =
            || 2.0 * walls().filter(|it| is_own(*it)).map(length).sum::<f64>() >= walls().map(length).sum();
        walls().any(is_own)
            && (walls().all(|it| is_own(it) || is_of_d(it))
                || (walls().any(|it| is_own(it) && self.wrap(it) > OVER_HALF_A_TURN) && is_mostly_own()))
    }

    /// A flat with no bore leading on from it, the point of a drill, or a ball end.
    fn closes(&self, node: NodeId, lining: &FaceSet) -> bool {
        let face = self.graph.node(node);
        match face.kind {
            Plane => {
                self.graph.are_square(node, self.axis)
                    && !self.links(node).any(|link| link.is_outside() && lining.holds(link.to))
            }
            Cone => {
                face.sweep > OVER_HALF_A_TURN && self.graph.radii(node).is_some_and(|(least, _)| least < SHARP_POINT)
            }
            Sphere => face.closed && face.loops == 1,
            _ => false,
        }
    }

    /// The faces that meet some others along the length of the bore.
    fn lengthwise(&self, faces: &[NodeId], wanted: fn(&Link) -> bool) -> FaceSet {
        let runs_along = |it| !matches!(self.kind(it), Cone | Torus) && self.graph.are_parallel(it, self.axis);
        self.graph.around(faces, |link| wanted(link) && runs_along(link.to))
    }

    fn is_d_corner(&self, node: NodeId) -> bool {
        self.kind(node) == Cylinder
            && self.sharp.is_round(node)
            && self.graph.are_parallel(node, self.axis)
            && self.graph.radius(node) <= Some(WIDEST_D_CORNER * self.radius + LENGTH)
    }

    /// The walls that meet `wall` in an inside corner, with or without a radius.
    fn next_walls(&self, wall: NodeId) -> FaceSet {
        let corners = self.lengthwise(&[wall], Link::is_inside).select(|it| self.is_d_corner(it));
        self.lengthwise(&corners.with(&[wall]), Link::is_inside).select(|it| !self.is_d_corner(it))
    }

    /// The flat of a D: it has the bore at both its edges, and leaves more than half of the bore in front of it.
    fn is_side_flat(&self, flat: NodeId) -> bool {
        let has_bore_beside = || {
            let walls = self.next_walls(flat);
            !walls.is_empty() && walls.iter().all(|it| self.is_same_bore(*it))
        };
        self.is_flat(flat)
            && self.graph.distance(flat, self.axis).is_some_and(|it| it < self.radius - LENGTH)
            && self.above(flat, self.shaft) > self.radius + LENGTH
            && has_bore_beside()
            && self.lengthwise(&[flat], Link::is_outside).is_empty()
    }

    /// A free-form face that keeps close to a wall: the flank of a thread, or a round on a curved mouth.
    fn hugs(&self, flank: NodeId) -> bool {
        matches!(self.kind(flank), Spline | Offset) && {
            let beside = self.links(flank).map(|link| link.to).chain([self.shaft]);
            let walls = beside.filter(|it| matches!(self.kind(*it), Cylinder | Cone) && self.encircles(*it));
            let widest = walls.filter_map(|it| self.graph.radius(it)).fold(0.0, f64::max);
            self.graph.reach(self.axis, flank).high < THREAD_REACH * widest - LENGTH
        }
    }

    /// The flank of a thread, which may be modelled as a row of rings.
    fn winds(&self, flank: NodeId) -> bool {
        let face = self.graph.node(flank);
        match face.form {
            Form::Cone { half_angle, .. } => {
                THREAD_CONES.contains(&half_angle) && face.loops == 2 && self.repeats().count(flank) >= FEWEST_RINGS
            }
            _ => matches!(face.kind, Spline | Offset) && pitch(self.graph, self.axis, &[flank]).is_some(),
        }
    }

    /// Two pieces of a wall that one drill makes, with another bore between them. The two sides of a ring are too far apart.
    fn is_drilled_across(&self, a: NodeId, b: NodeId) -> bool {
        let graph = self.graph;
        let depths = graph.size(self.axis.direction, &[a]) + graph.size(self.axis.direction, &[b]);
        let widest = graph.radius(a).map_or(0.0, |radius| (DRILL_SPAN * radius).max(depths / 2.0));
        self.links(a).filter(|link| link.vexity == Vexity::Convex).any(|Link { to: other, .. }| {
            self.kind(*other) == Cylinder
                && self.is_hollow(*other)
                && graph.adjacency().link(*other, b).is_some_and(|link| link.vexity == Vexity::Convex)
                && graph.radius(*other) <= Some(widest + LENGTH)
        })
    }

    /// The dish round a pierced hole is no part of it. Asking for a gentle edge first spares most parts the study.
    fn is_pressed_in(&self, wall: NodeId) -> bool {
        let is_gentle =
            |link: &Link| (link.vexity.is_smooth() || link.vexity == Vexity::Concave) && link.angle >= GENTLE;
        self.links(wall).any(is_gentle) && self.is_pressed(wall)
    }
}
