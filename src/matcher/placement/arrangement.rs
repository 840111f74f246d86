//! Finds like features that lie evenly on a line, a grid or a circle.
//!
//! Each is grown from one feature and its nearest neighbours, by looking for the next where it would have to be. That
//! costs as much as the arrangement is large, however many other features there are.

use std::f64::consts::TAU;

use glam::DQuat;

use super::centre_line::CentreLine;
use crate::geometry::{Bounds, Bvh, Vec3, tolerance};
use crate::pattern::words::Arrangement;

/// How far a feature may be from its place: drawings round their coordinates to a hundredth.
const SLACK: f64 = tolerance::GAP;

/// How many neighbours suggest the first step. On a circle inside another, the own ones come after many of the other's.
const NEIGHBOURS: usize = 16;

/// Two features say nothing about even spacing.
const FEWEST: usize = 3;

/// The spacings that hold of a whole set.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spacing {
    /// From each to the next; on a grid, the smaller one.
    pub pitch: Option<f64>,
    pub cross_pitch: Option<f64>,
    pub circle_diameter: Option<f64>,
}

impl Spacing {
    pub fn of(centre_lines: Vec<CentreLine>) -> Self {
        if let [a, b] = &centre_lines[..] {
            return Self { pitch: Some(a.distance(b)), ..Self::default() };
        }
        let field = Field::new(centre_lines);
        let whole = |arrangement| {
            let found = field.centre_lines.first().and_then(|_| field.largest(arrangement, 0));
            found.filter(|found| found.members.len() == field.centre_lines.len()).map(|found| found.spacing)
        };
        let circle = whole(Arrangement::Circle);
        let straight = whole(Arrangement::Grid).or_else(|| whole(Arrangement::Line));
        Self { circle_diameter: circle.and_then(|it| it.circle_diameter), ..straight.or(circle).unwrap_or_default() }
    }
}

pub(crate) struct Arranged {
    /// Positions in the field.
    pub members: Vec<usize>,
    pub spacing: Spacing,
}

/// The places of some like features.
pub(crate) struct Field {
    centre_lines: Vec<CentreLine>,
    tree: Bvh,
}

impl Field {
    pub fn new(centre_lines: Vec<CentreLine>) -> Self {
        Self {
            tree: Bvh::new(centre_lines.iter().map(|centre_line| Bounds::around([centre_line.middle]))),
            centre_lines,
        }
    }

    /// The largest arrangement that `seed` is in; of equal ones, the closest.
    pub fn largest(&self, arrangement: Arrangement, seed: usize) -> Option<Arranged> {
        let near = self.neighbours(seed);
        let pairs = near.iter().enumerate().flat_map(|(at, b)| near[..at].iter().map(move |a| (*a, *b)));
        let mut best: Option<Arranged> = None;
        let mut consider = |next: &[usize], grow: &dyn Fn() -> Option<Arranged>| {
            let is_known = best.as_ref().is_some_and(|best| {
                best.members.len() == self.centre_lines.len()
                    || (best.members.len() > NEIGHBOURS && next.iter().all(|it| best.members.contains(it)))
            });
            let most = best.as_ref().map_or(FEWEST - 1, |best| best.members.len());
            if let Some(found) = (!is_known).then(grow).flatten().filter(|found| found.members.len() > most) {
                best = Some(found);
            }
        };
        match arrangement {
            Arrangement::Line => near.iter().for_each(|next| consider(&[*next], &|| self.line(seed, *next))),
            Arrangement::Circle => pairs.for_each(|(a, b)| consider(&[a, b], &|| self.circle(a, seed, b))),
            Arrangement::Grid => {
                // Long rows may lie further apart than any of the nearest neighbours.
                let beyond = near.first().and_then(|next| Some((*next, self.nearest_across(seed, *next)?)));
                for (a, b) in beyond.into_iter().chain(pairs).flat_map(|(a, b)| [(a, b), (b, a)]) {
                    consider(&[a, b], &|| self.grid(seed, a, b));
                }
            }
        }
        best
    }

    fn place(&self, at: usize) -> Vec3 {
        self.centre_lines[at].middle
    }

    fn within(&self, point: Vec3, reach: f64) -> impl Iterator<Item = usize> {
        let bounds = Bounds::around([point]).grown(reach);
        self.tree
            .search(move |other| other.overlaps(&bounds))
            .filter(move |at| self.place(*at).distance(point) <= reach)
    }

    /// The `count` nearest to `seed` that are `wanted`, the nearest first.
    fn nearest(&self, seed: usize, count: usize, wanted: impl Fn(Vec3) -> bool) -> Vec<usize> {
        let (point, widest) = (self.place(seed), self.tree.bounds().diagonal());
        let is_wanted = |at: &usize| self.place(*at).distance(point) > 2.0 * SLACK && wanted(self.place(*at) - point);
        let mut reach = widest * (count as f64 / self.centre_lines.len() as f64).sqrt() / 2.0 + SLACK;
        let mut found: Vec<_> = self.within(point, reach).filter(is_wanted).collect();
        while found.len() < count && reach < widest {
            reach *= 2.0;
            found = self.within(point, reach).filter(is_wanted).collect();
        }
        found.sort_by(|a, b| self.place(*a).distance_squared(point).total_cmp(&self.place(*b).distance_squared(point)));
        found.truncate(count);
        found
    }

    fn neighbours(&self, seed: usize) -> Vec<usize> {
        self.nearest(seed, NEIGHBOURS, |_| true)
    }

    /// The nearest that lies square to the step from `seed` to `next`, if those two start a long row.
    fn nearest_across(&self, seed: usize, next: usize) -> Option<usize> {
        let along = (self.place(next) - self.place(seed)).normalize();
        self.line(seed, next)?;
        self.nearest(seed, 1, |offset| offset.dot(along).abs() <= SLACK).first().copied()
    }

    /// The one at `point` that stands as `like` does.
    fn at(&self, point: Vec3, like: usize) -> Option<usize> {
        let direction = self.centre_lines[like].direction;
        self.within(point, SLACK).find(|at| self.centre_lines[*at].direction.distance(direction) <= tolerance::ANGLE)
    }

    /// `row`, and its copies at even steps before and after it, in order.
    fn repeats(&self, row: Vec<usize>, step: Vec3) -> Vec<Vec<usize>> {
        let mut rows = vec![row];
        for mut step in [-step, step] {
            rows.reverse();
            while let Some(last) = rows.last().filter(|_| rows.len() <= self.centre_lines.len()) {
                if rows.len() > 1 {
                    step = (self.place(last[0]) - self.place(rows[0][0])) / (rows.len() - 1) as f64;
                }
                let Some(next) = last.iter().map(|at| self.at(self.place(*at) + step, *at)).collect() else { break };
                rows.push(next);
            }
        }
        rows
    }

    fn pitch(&self, row: &[usize]) -> Option<f64> {
        Some(self.place(*row.first()?).distance(self.place(*row.last()?)) / (row.len() - 1) as f64)
    }

    fn line(&self, seed: usize, next: usize) -> Option<Arranged> {
        let members = self.repeats(vec![seed], self.place(next) - self.place(seed)).concat();
        let spacing =
            (members.len() >= FEWEST).then(|| Spacing { pitch: self.pitch(&members), ..Spacing::default() })?;
        Some(Arranged { members, spacing })
    }

    /// The whole row through `a`, and as many rows as are whole the way of `b`. They lie square to the features' axes.
    fn grid(&self, seed: usize, a: usize, b: usize) -> Option<Arranged> {
        let [along, across] = [a, b].map(|at| self.place(at) - self.place(seed));
        let is_square = |a: Vec3, b: Vec3| a.normalize_or_zero().dot(b).abs() <= SLACK;
        let axis = self.centre_lines[seed].direction;
        if !(is_square(along, across) && is_square(axis, along) && is_square(axis, across)) {
            return None;
        }
        self.at(self.place(a) + across, seed)?;
        let row = self.repeats(vec![seed], along).concat();
        // Where some of the row has none beside it, the grid is the stretch round the seed that does.
        let is_paired = |at: &usize| self.at(self.place(*at) + across, *at).is_some();
        let stretch = row.split(|at| !is_paired(at)).find(|stretch| stretch.len() > 1 && stretch.contains(&seed))?;
        let rows = self.repeats(stretch.to_vec(), across);
        let column: Vec<_> = rows.iter().map(|row| row[0]).collect();
        let (a, b) = (self.pitch(stretch)?, self.pitch(&column).filter(|_| column.len() > 1)?);
        let spacing = Spacing { pitch: Some(a.min(b)), cross_pitch: Some(a.max(b)), circle_diameter: None };
        Some(Arranged { members: rows.concat(), spacing })
    }

    /// The full circle on which `before`, `seed` and `after` follow one another.
    fn circle(&self, before: usize, seed: usize, after: usize) -> Option<Arranged> {
        let (first, second) = (self.place(seed) - self.place(before), self.place(after) - self.place(seed));
        if (first.length() - second.length()).abs() > 2.0 * SLACK {
            return None;
        }
        let (normal, bend) = (first.cross(second).try_normalize()?, first.angle_between(second));
        let count = (TAU / bend).round();
        if count < FEWEST as f64
            || count > self.centre_lines.len() as f64
            || (bend - TAU / count).abs() * first.length() > 4.0 * SLACK
        {
            return None;
        }
        let (turn, mut members) = (DQuat::from_axis_angle(normal, TAU / count), vec![before, seed, after]);
        while let [.., a, b] = members[..]
            && members.len() < count as usize
        {
            members.push(self.within(self.place(b) + turn * (self.place(b) - self.place(a)), 4.0 * SLACK).next()?);
        }
        let center = members.iter().map(|at| self.place(*at)).sum::<Vec3>() / count;
        let radius = members.iter().map(|at| self.place(*at).distance(center)).sum::<f64>() / count;
        // Seen from the centre, each stands as the others do: upright on a flange, or radial in a hub.
        let stance = |at: usize| {
            let (out, axis) = ((self.place(at) - center) / radius, self.centre_lines[at].direction);
            Vec3::new(axis.dot(normal), axis.dot(out), axis.dot(normal.cross(out)))
        };
        let is_even = members.iter().all(|at| {
            let (own, usual) = (stance(*at), stance(seed));
            let reversed = if own.x.abs() <= tolerance::TANGENT { own.distance(-usual) } else { f64::INFINITY };
            (self.place(*at).distance(center) - radius).abs() <= SLACK
                && own.distance(usual).min(reversed) <= tolerance::TANGENT
        });
        let pitch = Some(2.0 * radius * (TAU / count / 2.0).sin());
        is_even.then_some(Arranged {
            members,
            spacing: Spacing { pitch, cross_pitch: None, circle_diameter: Some(2.0 * radius) },
        })
    }
}
