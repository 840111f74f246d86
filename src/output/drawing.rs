//! What a drawing of a flat pattern shows, in millimetres, whichever format it is written in.

use crate::brep::FaceId;
use crate::geometry::Vec2;
use crate::report::units::rounded;
use crate::report::{BendLine, Flat, Polyline};

/// Lettering is this share of the blank's length high, where its bend has room for that.
const LETTERING: f64 = 1.0 / 70.0;

/// About how wide a letter is, as a share of its height.
const LETTER_WIDTH: f64 = 0.9;

pub(super) struct Drawing<'a> {
    pub size: [f64; 2],
    /// In the order of the work: a part that has been cut free can't be marked or pierced.
    pub items: Vec<Item<'a>>,
}

pub(super) struct Item<'a> {
    pub layer: Layer,
    pub shape: Shape,
    /// For each line or arc of the shape, the faces that it stands for.
    pub faces: &'a [Vec<FaceId>],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layer {
    Cut,
    BendUp,
    BendDown,
    Mark,
    BendText,
    Seam,
}

pub(super) enum Shape {
    Line([[f64; 2]; 2]),
    /// As [`Polyline::vertices`].
    Closed(Vec<[f64; 3]>),
    /// `at` is the middle of its baseline.
    Text {
        text: String,
        at: [f64; 2],
        height: f64,
        degrees: f64,
    },
}

impl<'a> Drawing<'a> {
    pub fn new(flat: &'a Flat) -> Self {
        let scale = flat.unit.millimetres();
        let closed = |layer, path: &'a Polyline| {
            let vertices = path.vertices.iter().map(|&[x, y, bulge]| [x * scale, y * scale, bulge]);
            Item { layer, shape: Shape::Closed(vertices.collect()), faces: &path.faces }
        };
        let bends = flat.bends.iter().flat_map(|BendLine { bend, line, .. }| {
            let ends = line.map(|end| Vec2::from(end) * scale);
            let (direction, radius) = (bend.direction.to_uppercase(), rounded(bend.radius * scale, 2));
            let text = format!("{direction} {}° R{radius}", rounded(bend.angle, 1));
            let layer = if bend.direction == "up" { Layer::BendUp } else { Layer::BendDown };
            [
                Item { layer, shape: Shape::Line(ends.map(Vec2::into)), faces: std::slice::from_ref(&bend.faces) },
                Item { layer: Layer::BendText, shape: label(text, ends, LETTERING * flat.length * scale), faces: &[] },
            ]
        });
        let marks = flat.marks.iter().map(|mark| closed(Layer::Mark, mark));
        let seam = |ends: &[[f64; 2]; 2]| Shape::Line(ends.map(|end| end.map(|it| it * scale)));
        let marks =
            marks.chain(flat.seams.iter().map(|ends| Item { layer: Layer::Seam, shape: seam(ends), faces: &[] }));
        let cuts = flat.openings.iter().chain([&flat.outline]).map(|cut| closed(Layer::Cut, cut));
        Self { size: [flat.length * scale, flat.width * scale], items: bends.chain(marks).chain(cuts).collect() }
    }
}

/// Just above a line, and read from below or from the right.
fn label(text: String, [from, to]: [Vec2; 2], height: f64) -> Shape {
    let height = height.min(from.distance(to) / (LETTER_WIDTH * text.len() as f64));
    let degrees = 90.0 - (90.0 - rounded((to - from).to_angle().to_degrees(), 3)).rem_euclid(180.0);
    let at = from.midpoint(to) + Vec2::from_angle(degrees.to_radians()).perp() * height / 3.0;
    Shape::Text { text, at: at.into(), height, degrees }
}
