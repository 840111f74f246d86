//! B-spline curves and surfaces in each of their forms, checked so that evaluating them can't fail.

use std::iter::repeat_n;

use super::fault::Parsed;
use super::keyword::Keyword;
use super::record::Record;
use super::shapes::Shapes;
use crate::geometry::{NurbsCurve, NurbsSurface};

/// Modelling kernels stop at 25.
const MAX_DEGREE: usize = 32;

impl Shapes<'_> {
    /// `record` stands after its name.
    pub fn spline_curve(&self, mut record: Record) -> Parsed<NurbsCurve> {
        let degree = record.part("B_SPLINE_CURVE")?.count()?;
        let points = record.list(|record| self.point(record.reference()?))?;
        let mut stated = None;
        if record.keyword == Keyword::BSplineCurveWithKnots {
            record.skip(3)?.part("B_SPLINE_CURVE_WITH_KNOTS")?;
            stated = Some((record.list(Record::count)?, record.list(Record::number)?));
        }
        let counts = [points.len(), 1];
        let knots = knots(&record, degree, counts[0], stated)?;
        let weights = record.find_part("RATIONAL_B_SPLINE_CURVE").then(|| record.list(Record::number)).transpose()?;
        let wanted = [knots.len() - degree - 1, 1];
        let weights = checked(&record, weights, points.len())?.map(|weights| wrapped(weights, counts, wanted));
        Ok(NurbsCurve { degree, knots, weights, points: wrapped(points, counts, wanted) })
    }

    /// `record` stands after its name.
    pub fn spline_surface(&self, mut record: Record) -> Parsed<NurbsSurface> {
        let degrees = [record.part("B_SPLINE_SURFACE")?.count()?, record.count()?];
        let (points, counts) = grid(&mut record, |record| self.point(record.reference()?))?;
        let (mut along_u, mut along_v) = (None, None);
        if record.keyword == Keyword::BSplineSurfaceWithKnots {
            record.skip(4)?.part("B_SPLINE_SURFACE_WITH_KNOTS")?;
            let (repeats_u, repeats_v) = (record.list(Record::count)?, record.list(Record::count)?);
            along_u = Some((repeats_u, record.list(Record::number)?));
            along_v = Some((repeats_v, record.list(Record::number)?));
        }
        let knots = [knots(&record, degrees[0], counts[0], along_u)?, knots(&record, degrees[1], counts[1], along_v)?];
        let weights = record.find_part("RATIONAL_B_SPLINE_SURFACE").then(|| grid(&mut record, Record::number));
        let weights = checked(&record, weights.transpose()?.map(|(weights, _)| weights), points.len())?;
        let wanted = [0, 1].map(|at| knots[at].len() - degrees[at] - 1);
        let weights = weights.map(|weights| wrapped(weights, counts, wanted));
        Ok(NurbsSurface { degrees, knots, points: wrapped(points, counts, wanted), weights })
    }
}

/// A list of equally long lists, row after row, with the number of rows and their length.
fn grid<'a, T>(
    record: &mut Record<'a>,
    mut read: impl FnMut(&mut Record<'a>) -> Parsed<T>,
) -> Parsed<(Vec<T>, [usize; 2])> {
    let (mut values, mut rows, mut columns) = (Vec::new(), 0, None);
    record.each(|record| {
        record.each(|record| read(record).map(|value| values.push(value)))?;
        rows += 1;
        let even = values.len() == rows * *columns.get_or_insert(values.len());
        if even { Ok(()) } else { Err(record.malformed("rows of equal length")) }
    })?;
    Ok((values, [rows, columns.unwrap_or(0)]))
}

/// A grid of `counts` rows and columns, continued from its start until it has as many as are `wanted`.
fn wrapped<T: Copy>(values: Vec<T>, counts: [usize; 2], wanted: [usize; 2]) -> Vec<T> {
    if counts == wanted {
        return values;
    }
    let places = (0..wanted[0]).flat_map(|row| (0..wanted[1]).map(move |column| (row, column)));
    places.map(|(row, column)| values[row % counts[0] * counts[1] + column % counts[1]]).collect()
}

/// The knots of a closed spline that states only one period of them, as kernels keep it, continued both ways.
fn periodic(degree: usize, count: usize, repeats: &[usize], values: &[f64]) -> Option<Vec<f64>> {
    let (&first, others) = repeats.split_first()?;
    let per_period = others.iter().try_fold(0_usize, |sum, &repeat| sum.checked_add(repeat))?;
    if repeats.len() != values.len()
        || others.last() != Some(&first)
        || !(1..=degree).contains(&first)
        || per_period != count
        || count < 2
    {
        return None;
    }
    let stated: Vec<_> = values.iter().zip(repeats).flat_map(|(&value, &repeat)| repeat_n(value, repeat)).collect();
    let (period, count, extra) = (stated[count] - stated[0], count as isize, (degree + 1 - first) as isize);
    let knot = |at: isize| stated[at.rem_euclid(count) as usize] + period * at.div_euclid(count) as f64;
    let knots: Vec<_> = (-extra..stated.len() as isize + extra).map(knot).collect();
    (knots.is_sorted() && period > 0.0).then_some(knots)
}

fn checked(record: &Record, weights: Option<Vec<f64>>, count: usize) -> Parsed<Option<Vec<f64>>> {
    let sound = |weights: &Vec<f64>| weights.len() == count && weights.iter().all(|&weight| weight > 0.0);
    if weights.iter().all(sound) {
        Ok(weights)
    } else {
        Err(record.malformed("a positive weight for each control point"))
    }
}

/// The knots for `count` control points: the `stated` multiplicities and values, or those that the type implies.
/// Periodic ones call for more points, which are the first ones again.
fn knots(record: &Record, degree: usize, count: usize, stated: Option<(Vec<usize>, Vec<f64>)>) -> Parsed<Vec<f64>> {
    let is_sound = (1..=MAX_DEGREE).contains(&degree);
    let sound = stated.as_ref().filter(|_| is_sound);
    if let Some(knots) = sound.and_then(|(repeats, values)| periodic(degree, count, repeats, values)) {
        return Ok(knots);
    }
    if !is_sound || count <= degree {
        return Err(record.malformed("a degree from 1 to 32, and more control points than that"));
    }
    let length = count + degree + 1;
    let implied = |knot: &dyn Fn(usize) -> usize| (0..length).map(|at| knot(at) as f64).collect();
    let knots: Vec<f64> = match (stated, record.keyword) {
        (Some((repeats, values)), _) if repeats.len() == values.len() => {
            let all = values.into_iter().zip(repeats).flat_map(|(value, repeat)| repeat_n(value, repeat));
            all.take(length + 1).collect()
        }
        (Some(_), _) => Vec::new(),
        (None, Keyword::UniformCurve | Keyword::UniformSurface) => {
            (0..length).map(|at| at as f64 - degree as f64).collect()
        }
        (None, Keyword::BezierCurve | Keyword::BezierSurface) if (count - 1).is_multiple_of(degree) => {
            implied(&|at| (at.clamp(1, length - 2) - 1) / degree)
        }
        (None, _) => implied(&|at| at.clamp(degree, count) - degree),
    };
    if knots.len() == length && knots.is_sorted() && knots[degree] < knots[count] {
        Ok(knots)
    } else {
        Err(record.malformed("rising knots that suit the control points"))
    }
}
