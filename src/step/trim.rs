//! Polylines, composite curves and trimmed conics, as exact Bézier pieces.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::bezier::{self, Piece, weighted};
use super::fault::{Depth, Id, Parsed};
use super::keyword::Keyword;
use super::record::Record;
use super::shapes::Shapes;
use crate::geometry::{Curve, Frame, NurbsCurve, Vec3, tolerance};

/// How far a parabola or hyperbola is drawn, in its own parameter, when nothing bounds it.
const UNBOUNDED: f64 = 8.0;

/// A conic in a frame, parameterised as in ISO 10303-42.
pub(super) struct Conic {
    frame: Frame,
    kind: ConicKind,
    /// What the kind's two functions of the parameter are multiplied by, along x and y.
    scale: [f64; 2],
}

#[derive(Clone, Copy, PartialEq)]
enum ConicKind {
    Ellipse,
    Parabola,
    Hyperbola,
}

/// One end of a trimmed curve, which may be given in either way or in both.
#[derive(Clone, Copy, Default)]
struct Trim {
    point: Option<Vec3>,
    parameter: Option<f64>,
}

impl Conic {
    fn parameter(&self, point: Vec3) -> f64 {
        let offset = point - self.frame.origin;
        let (x, y) = (offset.dot(self.frame.x) / self.scale[0], offset.dot(self.frame.y) / self.scale[1]);
        match self.kind {
            ConicKind::Ellipse => y.atan2(x),
            ConicKind::Parabola => y,
            ConicKind::Hyperbola => y.asinh(),
        }
    }

    fn piece(&self, from: f64, to: f64) -> Piece {
        let place = |(x, y): (f64, f64)| {
            self.frame.origin + self.frame.x * (x * self.scale[0]) + self.frame.y * (y * self.scale[1])
        };
        let at = |t: f64| match self.kind {
            ConicKind::Ellipse => (t.cos(), t.sin()),
            ConicKind::Parabola => (t * t, t),
            ConicKind::Hyperbola => (t.cosh(), t.sinh()),
        };
        let (half, (x, y)) = ((to - from) / 2.0, at((from + to) / 2.0));
        let (corner, weight) = match self.kind {
            ConicKind::Ellipse => ((x / half.cos(), y / half.cos()), half.cos()),
            ConicKind::Parabola => ((from * to, y), 1.0),
            ConicKind::Hyperbola => ((x / half.cosh(), y / half.cosh()), half.cosh()),
        };
        vec![weighted(place(at(from)), 1.0), weighted(place(corner), weight), weighted(place(at(to)), 1.0)]
    }

    /// The arc from one parameter up to another.
    fn arc(&self, from: f64, to: f64) -> Vec<Piece> {
        let (span, count) = if self.kind == ConicKind::Ellipse {
            let span = (to - from).rem_euclid(TAU);
            // A full turn is written as two equal ends, or as ends a rounded 2π apart.
            let is_full = span < if (to - from).abs() > PI { tolerance::ANGLE } else { tolerance::NOISE };
            let span = if is_full { TAU } else { span };
            (span, (span / FRAC_PI_2).ceil())
        } else {
            (to - from, 4.0)
        };
        let at = |step: usize| from + span * step as f64 / count;
        (0..count as usize).map(|step| self.piece(at(step), at(step + 1))).collect()
    }

    /// The arc of an open conic that joins two of its points.
    pub fn through(&self, ends: Option<[Vec3; 2]>) -> Vec<Piece> {
        let [a, b] = ends.map_or([-UNBOUNDED, UNBOUNDED], |ends| ends.map(|end| self.parameter(end)));
        self.arc(a.min(b), a.max(b))
    }
}

impl Shapes<'_> {
    pub fn open_conic(&self, mut record: Record) -> Parsed<Conic> {
        let frame = self.conic_frame(record.inherited(1)?)?;
        Ok(if record.keyword == Keyword::Parabola {
            let focus = self.length(record.part("PARABOLA")?)?;
            Conic { frame, kind: ConicKind::Parabola, scale: [focus, 2.0 * focus] }
        } else {
            let scale = [self.length(record.part("HYPERBOLA")?)?, self.length(&mut record)?];
            Conic { frame, kind: ConicKind::Hyperbola, scale }
        })
    }

    /// A bounded curve from its start to its end.
    pub fn pieces(&mut self, id: Id, depth: Depth) -> Parsed<Vec<Piece>> {
        let (mut record, depth) = (self.index.record(id)?, depth.enter(id)?);
        record.inherited(1)?;
        let pieces = match record.keyword {
            Keyword::Polyline => {
                let points = record.part("POLYLINE")?.list(|record| self.point(record.reference()?))?;
                points.windows(2).map(|pair| bezier::segment(pair[0], pair[1])).collect()
            }
            Keyword::CompositeCurve => {
                let segments = record.part("COMPOSITE_CURVE")?.list(|record| {
                    let mut segment =
                        self.index.item(record.reference()?, Keyword::CompositeCurveSegment, "a segment")?;
                    if segment.find_part("COMPOSITE_CURVE_SEGMENT") {
                        segment.skip(1)?;
                    }
                    let forward = segment.flag()?;
                    let pieces = self.pieces(segment.reference()?, depth)?;
                    Ok(if forward { pieces } else { bezier::reversed(pieces) })
                })?;
                segments.concat()
            }
            Keyword::SurfaceCurve => self.pieces(self.in_space(&mut record)?, depth)?,
            Keyword::TrimmedCurve => {
                let basis = record.part("TRIMMED_CURVE")?.reference()?;
                let (first, second) = (self.trim(&mut record)?, self.trim(&mut record)?);
                if record.flag()? {
                    self.between(basis, [first, second], depth)?
                } else {
                    bezier::reversed(self.between(basis, [second, first], depth)?)
                }
            }
            Keyword::Circle | Keyword::Ellipse => {
                self.between(id, [Trim { point: None, parameter: Some(0.0) }; 2], depth)?
            }
            _ => match self.curve(id, None, depth)? {
                (Curve::Nurbs(spline), _) => self.cut(&spline, bezier::domain(&spline))?,
                _ => return Err(record.wrong_type("a bounded curve")),
            },
        };
        Ok(pieces)
    }

    fn cut(&self, spline: &NurbsCurve, range: [f64; 2]) -> Parsed<Vec<Piece>> {
        // The spline may come from the cache, unpaid for.
        self.index.spend(spline.points.len() * (spline.degree + 1) * size_of::<Vec3>())?;
        Ok(bezier::cut(spline, range))
    }

    fn trim(&self, record: &mut Record) -> Parsed<Trim> {
        let mut trim = Trim::default();
        record.each(|record| {
            match record.peek() {
                Some(b'#') => trim.point = Some(self.point(record.reference()?)?),
                _ => trim.parameter = Some(record.number()?),
            }
            Ok(())
        })?;
        Ok(trim)
    }

    /// The part of `basis` that runs from one trim to the other as its parameter grows.
    fn between(&mut self, basis: Id, trims: [Trim; 2], depth: Depth) -> Parsed<Vec<Piece>> {
        let mut record = self.index.record(basis)?;
        let unbounded = record.malformed("to be trimmed at both ends");
        // Points are preferred, since exporters disagree on the units of parameters.
        let range = |locate: &dyn Fn(Vec3) -> f64, scale: f64| {
            let [from, to] = trims.map(|trim| trim.point.map(locate).or(trim.parameter.map(|value| value * scale)));
            from.zip(to).ok_or(unbounded.clone())
        };
        let (conic, scale) = if matches!(record.keyword, Keyword::Parabola | Keyword::Hyperbola) {
            (self.open_conic(record)?, 1.0)
        } else {
            let angle = if trims.iter().all(|trim| trim.point.is_some()) { Ok(1.0) } else { self.units.angle() };
            let ellipse = |frame, scale| Conic { frame, kind: ConicKind::Ellipse, scale };
            match self.curve(basis, None, depth)?.0 {
                Curve::Circle { frame, radius } => (ellipse(frame, [radius; 2]), angle?),
                Curve::Ellipse { frame, radii } => (ellipse(frame, radii), angle?),
                Curve::Line(line) => {
                    let speed = match record.keyword {
                        Keyword::Line => self.vector(record.inherited(1)?.part("LINE")?.skip(1)?.reference()?)?.1,
                        _ => self.units.length,
                    };
                    let (from, to) = range(&|point| (point - line.origin).dot(line.direction), speed)?;
                    let at = |distance: f64| line.origin + line.direction * distance;
                    return Ok(vec![bezier::segment(at(from), at(to))]);
                }
                Curve::Nurbs(spline) => {
                    let (whole, [start, end]) = (Curve::Nurbs(spline.clone()), bezier::domain(&spline));
                    // A spline's parameters have no unit, and a point is ambiguous where the spline closes.
                    let [from, to] =
                        trims.map(|trim| trim.parameter.or_else(|| trim.point.map(|point| whole.invert(point))));
                    let (from, to) = (from.unwrap_or(start), to.unwrap_or(end));
                    if from < to {
                        return self.cut(&spline, [from, to]);
                    }
                    return Ok([self.cut(&spline, [from, end])?, self.cut(&spline, [start, to])?].concat());
                }
            }
        };
        let (from, to) = range(&|point| conic.parameter(point), scale)?;
        Ok(conic.arc(from, to))
    }
}
