//! Where a tool can get to. The tool is a straight line here: its thickness is a matter for a shop's rules.

use std::f64::consts::FRAC_1_SQRT_2;
use std::sync::OnceLock;

use smallvec::SmallVec;

use super::Memo;
use crate::aag::{Merged, NodeId, Vexity};
use crate::geometry::{Axis, Form, Interval, Vec3, tolerance};

/// How many of a face's outer edges, the longest first, get a spot beside them.
const EDGES_TRIED: usize = 12;
/// How far in from its edge a spot lies, as a share of the face's area over the length of its edges.
const INSET: f64 = 0.05;
/// How far off the face a tool's line starts, so that it misses what a careless file leaves proud.
pub(super) const CLEARANCE: f64 = tolerance::GAP;

/// The cosine of the steepest slope at which a face is a floor rather than a wall.
const STEEPEST_FLOOR: f64 = FRAC_1_SQRT_2;

/// The spots at which each face is tried and the way to it, worked out when it is first asked about.
#[derive(Debug)]
pub(crate) struct Access {
    spots: Vec<OnceLock<Box<[Spot]>>>,
    approaches: Vec<OnceLock<Option<Vec3>>>,
    opposites: Vec<OnceLock<Option<NodeId>>>,
    reached: Answers,
    passed: Answers,
}

/// What has been found out about faces, each from some direction.
type Answers = Memo<(NodeId, [i64; 3]), bool>;

fn question(node: NodeId, up: Vec3) -> (NodeId, [i64; 3]) {
    (node, (up / tolerance::NOISE).as_i64vec3().to_array())
}

/// A point just off a face, and the face's normal there.
#[derive(Clone, Copy, Debug)]
struct Spot {
    point: Vec3,
    normal: Vec3,
}

impl Spot {
    fn over(point: Vec3, normal: Vec3) -> Self {
        Self { point: point + normal * CLEARANCE, normal }
    }

    fn is_open(&self, merged: &Merged, up: Vec3) -> bool {
        self.is_open_past(merged, up, &mut None)
    }

    /// What stands in the way of one spot mostly stands in that of the next, so the `last` obstacle is tried first.
    fn is_open_past(&self, merged: &Merged, up: Vec3, last: &mut Option<NodeId>) -> bool {
        self.normal.dot(up) > -tolerance::TANGENT
            && first_obstacle(merged, self.point, up, *last).inspect(|it| *last = Some(*it)).is_none()
    }
}

impl Access {
    pub fn new(merged: &Merged) -> Self {
        let count = merged.adjacency().node_count();
        Self {
            spots: vec![OnceLock::new(); count],
            approaches: vec![OnceLock::new(); count],
            opposites: vec![OnceLock::new(); count],
            reached: Memo::new(),
            passed: Memo::new(),
        }
    }

    /// Whether a tool that stands along the unit vector `up` gets to all of a face, with its end or with its side.
    pub fn reaches(&self, merged: &Merged, node: NodeId, up: Vec3) -> bool {
        self.reached.get(question(node, up), || self.spots(merged, node).iter().all(|spot| spot.is_open(merged, up)))
    }

    /// The share of some faces, by area, that such a tool gets to.
    pub fn exposure(&self, merged: &Merged, nodes: &[NodeId], up: Vec3) -> f64 {
        let open = |node: &NodeId| {
            let spots = self.spots(merged, *node);
            merged.area(*node) * spots.iter().filter(|spot| spot.is_open(merged, up)).count() as f64
                / spots.len() as f64
        };
        nodes.iter().map(open).sum::<f64>() / nodes.iter().map(|node| merged.area(*node)).sum::<f64>()
    }

    /// The way that a tool stands to cut a face as a floor, if it can get to half of it: square to a flat, unless the walls round
    /// it overhang that, and then along those walls.
    pub fn approach(&self, merged: &Merged, node: NodeId) -> Option<Vec3> {
        *self.approaches[node.index()].get_or_init(|| self.find_approach(merged, node))
    }

    fn find_approach(&self, merged: &Merged, node: NodeId) -> Option<Vec3> {
        let (walls, is_flat) = (walls(merged, node), matches!(merged.node(node).form, Form::Plane { .. }));
        if !is_flat {
            common_direction(&walls)?;
        }
        let (middle, normal) = merged.sample(node);
        let overhangs = |wall: &Form| match *wall {
            Form::Plane { normal: facing, .. } => facing.dot(normal) < -tolerance::ANGLE,
            Form::Cylinder { axis, .. } => !axis.is_along(normal),
            _ => false,
        };
        let leaning = (!is_flat || walls.iter().any(overhangs)).then(|| common_direction(&walls)).flatten();
        let leaning = leaning.map(|up| up * up.dot(normal).signum()).filter(|up| up.dot(normal) > STEEPEST_FLOOR);
        let up = leaning.or(is_flat.then_some(normal))?;
        let is_half_open = || {
            let spots = self.spots(merged, node);
            let wanted = spots.len().div_ceil(2) - 1;
            spots.iter().skip(1).filter(|spot| spot.is_open(merged, up)).take(wanted).count() == wanted
        };
        (Spot::over(middle, normal).is_open(merged, up) && is_half_open()).then_some(up)
    }

    /// Whether a line along `up` can pass right by some of the face, in at one side of the part and out at the other.
    pub fn is_passed(&self, merged: &Merged, node: NodeId, up: Vec3) -> bool {
        let mut ways = [(up, None), (-up, None)];
        let mut is_through = |spot: &Spot| {
            let blocked = ways.iter_mut().position(|(way, last)| !spot.is_open_past(merged, *way, last));
            blocked.inspect(|at| ways.swap(0, *at)).is_none()
        };
        let (middle, normal) = merged.sample(node);
        self.passed.get(question(node, if up.to_array() < (-up).to_array() { -up } else { up }), || {
            is_through(&Spot::over(middle, normal)) || self.spots(merged, node).iter().skip(1).any(is_through)
        })
    }

    /// The face that `node` looks at from its middle, unless it looks out into the open.
    pub fn opposite(&self, merged: &Merged, node: NodeId) -> Option<NodeId> {
        *self.opposites[node.index()].get_or_init(|| {
            let (middle, normal) = merged.sample(node);
            merged.ray(middle, normal).map(|hit| hit.node)
        })
    }

    /// The middle of the face, and a little way in from the middle of its edges, where an overhang begins.
    fn spots(&self, merged: &Merged, node: NodeId) -> &[Spot] {
        self.spots[node.index()].get_or_init(|| {
            let (shape, region) = (merged.shape(), merged.region(node));
            let support = region.support(shape);
            let (middle, normal) = merged.sample(node);
            let mut sides: Vec<_> = region.outer_sides().collect();
            if sides.len() > EDGES_TRIED {
                sides.sort_by_cached_key(|side| std::cmp::Reverse(shape.span(*side).length().to_bits()));
                sides.truncate(EDGES_TRIED);
            }
            let inset = (INSET * merged.area(node) / sides.iter().map(|side| shape.span(*side).length()).sum::<f64>())
                .max(2.0 * CLEARANCE);
            let brinks = sides.iter().flat_map(|side| {
                let shares: &[f64] = if shape.span(*side).is_straight() { &[0.5] } else { &[0.17, 0.5, 0.83] };
                shares.iter().map(|share| shape.along(*side, *share))
            });
            let inner = brinks.filter_map(|(brink, tangent)| {
                let place = support.invert(brink + support.normal_at(brink).cross(tangent) * inset, None);
                let point = support.point(place);
                merged.contains(node, point).then(|| Spot::over(point, support.normal(place)))
            });
            std::iter::once(Spot::over(middle, normal)).chain(inner).collect()
        })
    }
}

/// Whether nothing stands over a point in the air. Every test of what a tool gets to comes down to this.
pub(super) fn is_clear(merged: &Merged, point: Vec3, up: Vec3) -> bool {
    first_obstacle(merged, point, up, None).is_none()
}

fn first_obstacle(merged: &Merged, point: Vec3, up: Vec3, suspect: Option<NodeId>) -> Option<NodeId> {
    merged.obstacles(Axis { origin: point, direction: up }, suspect).next()
}

/// Whether a tool gets to the middle of a face, which is the first of the spots that [`Access::reaches`] tries.
pub(super) fn is_seen(merged: &Merged, node: NodeId, up: Vec3) -> bool {
    let (middle, normal) = merged.sample(node);
    is_clear(merged, Spot::over(middle, normal).point, up)
}

/// The least and the greatest share of a face's normals that points along `up`: 1 on a floor, and 0 on a wall.
pub(super) fn rise(merged: &Merged, node: NodeId, up: Vec3) -> Interval {
    let at = |point: Vec3| merged.normal_at(node, point).dot(up);
    let spans = || merged.region(node).outer_sides().map(|side| merged.shape().span(side));
    match merged.node(node).form {
        Form::Plane { normal, .. } => Interval::around([normal.dot(up)]),
        Form::Cylinder { axis, .. } if axis.is_along(up) => Interval::around([0.0]),
        Form::Cone { axis, .. } if axis.is_along(up) => Interval::around(spans().take(1).map(|it| at(it.point(0.5)))),
        Form::Cylinder { axis, .. } if merged.node(node).closed => {
            Interval::around([-1.0, 1.0].map(|way| way * axis.direction.cross(up).length()))
        }
        Form::Cone { axis, half_angle } if merged.node(node).closed => {
            let along = half_angle.sin() * axis.direction.dot(up) * if merged.node(node).hollow { 1.0 } else { -1.0 };
            Interval::around([along]).grown(half_angle.cos() * axis.direction.cross(up).length())
        }
        Form::Cylinder { .. } | Form::Cone { .. } => {
            let curves = spans().filter(|span| !span.is_straight() || merged.node(node).sweep < tolerance::WALL_ANGLE);
            Interval::around(curves.flat_map(|span| [0.001, 0.25, 0.5, 0.75, 0.999].map(|share| at(span.point(share)))))
        }
        Form::Sphere { .. } | Form::Torus { .. } | Form::Revolved { .. } | Form::Free => {
            Interval::around(merged.rim_normals(node).iter().chain([&merged.sample(node).1]).map(|it| it.dot(up)))
        }
    }
}

/// The surfaces that rise from the outline of a face, straight away or by way of a fillet.
fn walls(merged: &Merged, floor: NodeId) -> SmallVec<[Form; 8]> {
    let links = |node| merged.adjacency().links(node).iter().filter(|link| !link.inner_here);
    let mut walls = SmallVec::new();
    for link in links(floor) {
        if link.vexity == Vexity::Concave {
            walls.push(merged.node(link.to).form);
        } else if link.vexity == Vexity::SmoothConcave && merged.node(link.to).hollow {
            let flanks = links(link.to).filter(|next| next.to != floor && next.vexity == Vexity::SmoothConcave);
            walls
                .extend(flanks.map(|next| merged.node(next.to).form).filter(|form| matches!(form, Form::Plane { .. })));
        }
    }
    walls
}

/// The one direction that the flats and cylinders among some walls all run along.
fn common_direction(walls: &[Form]) -> Option<Vec3> {
    let normals =
        || walls.iter().filter_map(|wall| if let Form::Plane { normal, .. } = wall { Some(*normal) } else { None });
    let axes =
        || walls.iter().filter_map(|wall| if let Form::Cylinder { axis, .. } = wall { Some(*axis) } else { None });
    let corner = || {
        let first = normals().next()?;
        normals().map(|other| first.cross(other)).find(|along| along.length() > tolerance::TANGENT_FREE)
    };
    let up = axes().next().map(|axis| axis.direction).or_else(corner)?.normalize();
    (axes().all(|axis| axis.is_along(up)) && normals().all(|normal| normal.dot(up).abs() <= tolerance::ANGLE))
        .then_some(up)
}
