//! The surface under a face, in its simplest form and facing out of the material.

use std::sync::{Arc, OnceLock};

use super::recover::{self, Recovered, thinned};
use super::tolerance::{GAP, LENGTH, NOISE, SAME_POINT, STEP};
use super::{Axis, Curve, Form, Frame, Interval, Surface, SurfaceKind, Vec2, Vec3};

/// An oriented surface that can be asked about points in space.
#[derive(Clone, Debug)]
pub(crate) struct Support {
    /// Analytic wherever the file's surface is. A cone has its origin at its apex and opens along z.
    pub surface: Surface,
    pub kind: SurfaceKind,
    pub domain: [Interval; 2],
    /// 1 when the surface's own normal points out of the material, and otherwise -1.
    pub sense: f64,
    /// Whether the surface was fitted to the file's, and so is less exact.
    pub fitted: bool,
    /// The axis of a free-form surface of revolution.
    axis: Option<Box<Axis>>,
    grid: OnceLock<Box<[(Vec2, Vec3)]>>,
}

impl Support {
    /// `boundary` gives points of the face, which tell what part of the surface it lies on.
    pub fn new(surface: &Surface, same_sense: bool, boundary: impl Iterator<Item = Vec3>) -> Self {
        let sense = if same_sense { 1.0 } else { -1.0 };
        if surface.is_analytic() {
            return Self::plain(sheet_under(surface, boundary), sense);
        }
        if let Some((frame, major, minor)) = recover::revolved_circle(surface) {
            // The part of the circle that lies across the axis sweeps the other sheet, and does so inside out.
            let sheet = sheet_under(&Surface::Torus { frame, major, minor }, boundary);
            let is_across = matches!(sheet, Surface::Torus { major: found, .. } if found != major);
            return Self::plain(sheet, if is_across { -sense } else { sense });
        }
        let mut support = Self::plain(surface.clone(), sense);
        if support.domain.iter().any(|range| range.length().is_infinite()) {
            support.bound(boundary);
        }
        match recover::surface(surface, support.domain) {
            Recovered::Analytic(analytic) => return support.replaced_by(analytic),
            Recovered::Revolved(axis) => {
                if let Some(whole) = support.turned_all_round(axis) {
                    return support.replaced_by(whole);
                }
                (support.kind, support.axis) = (SurfaceKind::Revolution, Some(Box::new(axis)));
            }
            Recovered::Extruded if support.axis.is_none() => support.kind = SurfaceKind::Extrusion,
            Recovered::Extruded | Recovered::Free => {}
        }
        support
    }

    /// Somewhere that is neither on a border nor, most likely, on a knot.
    fn somewhere(&self) -> Vec2 {
        Vec2::from(self.domain.map(|range| range.at(0.41)))
    }

    /// `surface`, which lies on this one, facing the same way.
    fn replaced_by(&self, surface: Surface) -> Self {
        let (fitted, at) = (Self::plain(surface, 1.0), self.somewhere());
        Self { fitted: true, sense: fitted.normal_at(self.point(at)).dot(self.normal(at)).signum(), ..fitted }
    }

    /// A spline of revolution as its profile turned all the way round, which holds its neighbours too.
    fn turned_all_round(&self, axis: Axis) -> Option<Surface> {
        let (Surface::Nurbs(spline), at) = (&self.surface, self.somewhere()) else { return None };
        let [point, du, dv] = self.evaluate(at);
        let round = Axis { origin: point, direction: axis.direction.cross(point - axis.origin).try_normalize()? };
        let along = [dv, du].iter().position(|other| round.is_along(other.normalize()))?;
        let profile = Box::new(Curve::Nurbs(Arc::new(spline.section(along, at[1 - along]))));
        Some(Surface::Revolution { profile, axis })
    }

    /// `surface` as it stands.
    pub fn plain(surface: Surface, sense: f64) -> Self {
        let mut domain = surface.domain();
        let mut axis = None;
        let kind = match &surface {
            Surface::Plane(_) => SurfaceKind::Plane,
            Surface::Cylinder { .. } => SurfaceKind::Cylinder,
            Surface::Cone { .. } => {
                domain[1].low = 0.0;
                SurfaceKind::Cone
            }
            Surface::Sphere { .. } => SurfaceKind::Sphere,
            Surface::Torus { .. } => SurfaceKind::Torus,
            Surface::Extrusion { .. } => SurfaceKind::Extrusion,
            Surface::Revolution { axis: about, .. } => {
                axis = Some(Box::new(*about));
                SurfaceKind::Revolution
            }
            Surface::Nurbs(_) => SurfaceKind::Spline,
            Surface::Offset { .. } => SurfaceKind::Offset,
        };
        Self { surface, kind, domain, sense, fitted: false, axis, grid: OnceLock::new() }
    }

    /// Cuts an endless surface down to somewhat more than its face.
    fn bound(&mut self, boundary: impl Iterator<Item = Vec3>) {
        let places: Vec<_> = boundary.map(|point| self.descend(point, self.surface.guess(point)).0).collect();
        for (direction, range) in self.domain.iter_mut().enumerate().filter(|(_, range)| range.length().is_infinite()) {
            let used = Interval::around(places.iter().map(|place| place[direction]));
            // A line turned about an axis that it meets must not be followed through the apex.
            let margin = if self.axis.is_some() { 0.0 } else { 0.5 };
            let known = used.length() > SAME_POINT;
            *range =
                if known { Interval::new(used.at(-margin), used.at(1.0 + margin)) } else { Interval::new(0.0, 1.0) };
        }
    }

    pub fn form(&self) -> Form {
        match self.surface {
            Surface::Plane(frame) => Form::Plane { origin: frame.origin, normal: frame.z * self.sense },
            Surface::Cylinder { frame, radius } => Form::Cylinder { axis: frame.axis(), radius },
            Surface::Cone { frame, half_angle, .. } => Form::Cone { axis: frame.axis(), half_angle },
            Surface::Sphere { frame, radius } => Form::Sphere { center: frame.origin, radius },
            Surface::Torus { frame, major, minor } => Form::Torus { axis: frame.axis(), major, minor },
            _ => self.axis.as_ref().map_or(Form::Free, |axis| Form::Revolved { axis: **axis }),
        }
    }

    /// Points whose convex hull holds the whole surface, if it is a spline.
    pub fn hull(&self) -> Option<&[Vec3]> {
        if let Surface::Nurbs(spline) = &self.surface { Some(&spline.points) } else { None }
    }

    fn confine(&self, at: Vec2) -> Vec2 {
        Vec2::new(self.domain[0].confine(at.x), self.domain[1].confine(at.y))
    }

    /// As [`Surface::evaluate`], for parameters that may have run past a period.
    pub fn evaluate(&self, at: Vec2) -> [Vec3; 3] {
        self.surface.evaluate(if self.surface.is_analytic() { at } else { self.confine(at) })
    }

    pub fn point(&self, at: Vec2) -> Vec3 {
        self.evaluate(at)[0]
    }

    /// The unit normal at `at`, out of the material.
    pub fn normal(&self, at: Vec2) -> Vec3 {
        let normal = |at: Vec2| {
            let [_, du, dv] = self.evaluate(at);
            let normal = du.cross(dv);
            (normal.length() > NOISE * (du.length_squared() + dv.length_squared())).then(|| normal.normalize())
        };
        // A pole has no normal of its own, but the points beside it have.
        let inwards = |range: Interval, at: f64| if range.length().is_finite() { range.at(0.5) } else { at + 1.0 };
        let beside = || normal(at.lerp(Vec2::new(inwards(self.domain[0], at.x), inwards(self.domain[1], at.y)), STEP));
        normal(at).or_else(beside).unwrap_or(Vec3::ZERO) * self.sense
    }

    /// The unit normal, out of the material, at the point of the surface that is nearest to `point`.
    pub fn normal_at(&self, point: Vec3) -> Vec3 {
        let out = |frame: &Frame| (point - frame.origin).reject_from_normalized(frame.z).normalize_or(frame.x);
        let own = match &self.surface {
            Surface::Plane(frame) => frame.z,
            Surface::Cylinder { frame, .. } => out(frame),
            Surface::Cone { frame, half_angle, .. } => out(frame) * half_angle.cos() - frame.z * half_angle.sin(),
            Surface::Sphere { frame, .. } => (point - frame.origin).normalize_or(frame.z),
            Surface::Torus { frame, major, .. } => (point - frame.origin - out(frame) * *major).normalize_or(frame.z),
            _ => return self.normal(self.invert(point, None)),
        };
        own * self.sense
    }

    /// How the surface curves at `point` along the unit tangent `direction`: positive where it bulges.
    pub fn curvature(&self, point: Vec3, direction: Vec3) -> f64 {
        let step = direction * LENGTH;
        let turn = match self.surface {
            Surface::Plane(_) => return 0.0,
            _ if self.surface.is_analytic() => self.normal_at(point + step) - self.normal_at(point),
            _ => {
                let at = self.invert(point, None);
                let [_, du, dv] = self.evaluate(at);
                self.normal(at + in_tangents(du, dv, step)) - self.normal(at)
            }
        };
        turn.dot(direction) / LENGTH
    }

    /// The parameters of the point that is nearest to `point`. `hint` is where a point close by was found.
    pub fn invert(&self, point: Vec3, hint: Option<Vec2>) -> Vec2 {
        if self.surface.is_analytic() {
            return self.surface.guess(point);
        }
        let mut best = (Vec2::ZERO, f64::INFINITY);
        let mut reaches = |start: Vec2, slack: f64| {
            let found = self.descend(point, start);
            if found.1 < best.1 - SAME_POINT {
                best = found;
            }
            best.1 < slack
        };
        if !(hint.is_some_and(|hint| reaches(hint, GAP)) || reaches(self.surface.guess(point), LENGTH)) {
            let mut starts: Vec<_> = self.grid().iter().map(|(at, on)| (on.distance_squared(point), *at)).collect();
            let tries = starts.len().min(4);
            if tries < starts.len() {
                starts.select_nth_unstable_by(tries, |a, b| a.0.total_cmp(&b.0));
            }
            starts[..tries].sort_by(|a, b| a.0.total_cmp(&b.0));
            starts[..tries].iter().any(|start| reaches(start.1, GAP));
        }
        best.0
    }

    /// Points all over a free-form surface, off its borders, where derivatives may vanish.
    fn grid(&self) -> &[(Vec2, Vec3)] {
        self.grid.get_or_init(|| {
            let [us, vs] = [0, 1].map(|direction| self.surface.stations(direction, self.domain[direction]));
            let limits = [vs.len(), us.len()].map(|other| 4096 / other.clamp(1, 64));
            let middles = |stations: Vec<f64>, limit: usize| -> Vec<f64> {
                thinned(stations, limit).windows(2).map(|gap| (gap[0] + gap[1]) / 2.0).collect()
            };
            let (us, vs) = (middles(us, limits[0]), middles(vs, limits[1]));
            us.iter().flat_map(|&u| vs.iter().map(move |&v| Vec2::new(u, v))).map(|at| (at, self.point(at))).collect()
        })
    }

    /// The nearest point that can be reached downhill from `start`, and its distance.
    fn descend(&self, target: Vec3, start: Vec2) -> (Vec2, f64) {
        let mut at = self.confine(start);
        let mut here = self.surface.evaluate(at);
        let mut damping = 1.0;
        for _ in 0..40 {
            let [point, du, dv] = here;
            let miss = target - point;
            let mut step = in_tangents(du, dv, miss);
            // Against a border, slide along it.
            let blocked = |direction: usize| {
                let range = self.domain[direction];
                !range.periodic && range.confine(at[direction] + step[direction]) == at[direction]
            };
            match (blocked(0), blocked(1)) {
                (true, true) => break,
                (true, false) => step = in_tangents(Vec3::ZERO, dv, miss),
                (false, true) => step = in_tangents(du, Vec3::ZERO, miss),
                (false, false) => {}
            }
            step *= damping;
            let (next, shift) = (self.confine(at + step), du * step.x + dv * step.y);
            // Over so short a step the surface is flat, so the result needs no check.
            if shift.length() < LENGTH / 10.0 {
                return (next, miss.distance(shift));
            }
            let there = self.surface.evaluate(next);
            if there[0].distance_squared(target) < miss.length_squared() {
                (at, here, damping) = (next, there, (damping * 4.0).min(1.0));
            } else {
                damping *= 0.25;
            }
        }
        (at, here[0].distance(target))
    }
}

/// The multiples of `du` and `dv` whose sum is nearest to `vector`.
fn in_tangents(du: Vec3, dv: Vec3, vector: Vec3) -> Vec2 {
    let (uu, uv, vv) = (du.length_squared(), du.dot(dv), dv.length_squared());
    let (u, v) = (du.dot(vector), dv.dot(vector));
    let determinant = uu * vv - uv * uv;
    if determinant > NOISE * NOISE * (uu + vv).powi(2) {
        Vec2::new(u * vv - v * uv, v * uu - u * uv) / determinant
    } else if uu > vv {
        Vec2::new(u / uu, 0.0)
    } else {
        Vec2::new(0.0, if vv > 0.0 { v / vv } else { 0.0 })
    }
}

/// Of the two sheets that a cone or a self-crossing torus has, the one that the points lie on.
fn sheet_under(surface: &Surface, points: impl Iterator<Item = Vec3>) -> Surface {
    match *surface {
        Surface::Cone { frame, radius, half_angle } if half_angle.abs() < NOISE => Surface::Cylinder { frame, radius },
        Surface::Cone { frame, radius, half_angle } => {
            let apex = frame.origin - frame.z * (radius / half_angle.tan());
            let side: f64 = points.take(4).map(|point| (point - apex).dot(frame.z)).sum();
            let (y, z) = if side < 0.0 { (-frame.y, -frame.z) } else { (frame.y, frame.z) };
            Surface::Cone { frame: Frame { origin: apex, y, z, ..frame }, radius: 0.0, half_angle: half_angle.abs() }
        }
        Surface::Torus { frame, major, minor } if major.abs() < SAME_POINT => Surface::Sphere { frame, radius: minor },
        Surface::Torus { frame, major, minor } if major.abs() < minor => {
            let off = |point: Vec3, major: f64| {
                (Vec2::new(frame.axis().distance(point) - major, frame.axis().height(point)).length() - minor).abs()
            };
            let lead: f64 = points.map(|point| off(point, -major) - off(point, major)).sum();
            Surface::Torus { frame, major: if lead < -SAME_POINT { -major } else { major }, minor }
        }
        Surface::Torus { frame, major, minor } => Surface::Torus { frame, major: major.abs(), minor },
        _ => surface.clone(),
    }
}
