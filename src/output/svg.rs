//! A flat pattern as SVG: to look at, to print at full size, and for the page.

use std::io::{self, Write};

use serde::Serialize;

use super::drawing::{Drawing, Layer, Shape};
use crate::brep::FaceId;
use crate::report::Flat;
use crate::report::units::rounded;

/// The space round the blank, and the height of its caption, as shares of its length.
const MARGIN: f64 = 1.0 / 20.0;
const CAPTION: f64 = 1.0 / 50.0;

/// The width of a line, likewise.
const PEN: f64 = 1.0 / 800.0;

/// A blank as the data of SVG paths, with y downwards. `Sketch` in the page's `types.d.ts`.
#[derive(Debug, Serialize)]
pub(super) struct Sketch {
    size: [f64; 2],
    caption: String,
    /// The cuts together, to be filled by the even-odd rule.
    metal: String,
    /// Each line or arc on its own: its class, its path and its faces.
    strokes: Vec<(&'static str, String, Vec<FaceId>)>,
}

impl Sketch {
    pub fn new(flat: &Flat) -> Self {
        let Drawing { size, items } = Drawing::new(flat);
        let (mut metal, mut strokes) = (String::new(), Vec::new());
        for item in &items {
            let steps = steps(&item.shape, size[1]);
            if item.layer == Layer::Cut {
                metal += &joined(&steps, &item.shape);
            }
            let stroke =
                |((from, way), faces): (&(_, _), &Vec<_>)| (class(item.layer), format!("M{from}{way}"), faces.clone());
            strokes.extend(steps.iter().zip(item.faces).map(stroke));
        }
        Self { size, caption: caption(flat), metal, strokes }
    }
}

impl Flat {
    /// Writes the blank as SVG, which prints at full size.
    ///
    /// ```
    /// # use featcat::{Allowance, Catalog, Model};
    /// let report = Catalog::builtin().unfold(&Model::open("tests/parts/bracket.step.gz")?, &Allowance::default());
    /// let mut svg = Vec::new();
    /// report.parts[0].flat.as_ref().unwrap().write_svg(&mut svg)?;
    /// assert!(String::from_utf8(svg)?.contains("DOWN 60° R1"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_svg(&self, mut out: impl Write) -> io::Result<()> {
        let Drawing { size: [length, width], items } = Drawing::new(self);
        let [margin, lettering, pen, dash] = [MARGIN, CAPTION, PEN, 8.0 * PEN].map(|share| short(share * length));
        let [wide, high] = [length + 2.0 * margin, width + 2.0 * margin + lettering].map(short);
        let cuts = items.iter().filter(|item| item.layer == Layer::Cut);
        let metal: String = cuts.map(|cut| joined(&steps(&cut.shape, width), &cut.shape)).collect();
        let mut lines = vec![
            format!(
                r#"<svg xmlns="http://www.w3.org/2000/svg" width="{wide}mm" height="{high}mm" viewBox="-{margin} -{margin} {wide} {high}" font-family="sans-serif">"#
            ),
            format!(
                r#"<path class="cut" fill="gainsboro" fill-rule="evenodd" stroke="black" stroke-width="{pen}" d="{metal}"/>"#
            ),
        ];
        for item in &items {
            let path = |color: &str, dashes: &str| {
                let (class, data) = (class(item.layer), joined(&steps(&item.shape, width), &item.shape));
                format!(
                    r#"<path class="{class}" fill="none" stroke="{color}" stroke-width="{pen}" stroke-dasharray="{dashes}" d="{data}"/>"#
                )
            };
            lines.extend(match (item.layer, &item.shape) {
                (_, Shape::Text { text, at, height, degrees }) => {
                    let [x, y, height, turn] = [at[0], width - at[1], *height, -degrees].map(short);
                    Some(format!(r#"<text transform="translate({x} {y}) rotate({turn})" font-size="{height}" text-anchor="middle">{text}</text>"#))
                }
                (Layer::BendUp, _) => Some(path("green", &dash.to_string())),
                (Layer::BendDown, _) => Some(path("red", &format!("{dash} {pen} {pen} {pen}"))),
                (Layer::Mark, _) => Some(path("blue", "none")),
                (Layer::Seam, _) => Some(path("magenta", "none")),
                (Layer::Cut | Layer::BendText, _) => None,
            });
        }
        let caption = super::grid::harmless(&caption(self)).replace('&', "&amp;").replace('<', "&lt;");
        lines.push(format!(r#"<text y="{}" font-size="{lettering}">{caption}</text>"#, short(width + margin)));
        writeln!(out, "{}\n</svg>", lines.join("\n"))
    }
}

fn caption(flat: &Flat) -> String {
    let [length, width] = [flat.length, flat.width].map(|side| rounded(side * flat.unit.millimetres(), 2));
    let notes = flat.allowance().into_iter().chain(flat.overlaps.then(|| "overlaps itself".into()));
    let seams = flat.seam_length.filter(|length| *length > 0.0);
    let notes = notes.chain(seams.map(|length| format!("{} mm to weld", rounded(length * flat.unit.millimetres(), 2))));
    notes.fold(format!("{length} × {width} mm"), |caption, note| format!("{caption}, {note}"))
}

fn class(layer: Layer) -> &'static str {
    match layer {
        Layer::Cut => "cut",
        Layer::BendUp => "bend-up",
        Layer::BendDown => "bend-down",
        Layer::Mark => "mark",
        Layer::BendText => "bend-text",
        Layer::Seam => "seam",
    }
}

/// To a micron.
fn short(length: f64) -> f64 {
    rounded(length, 3)
}

/// Each line or arc of a shape: the point where it starts, and the command that draws it. `top` becomes y = 0.
fn steps(shape: &Shape, top: f64) -> Vec<(String, String)> {
    let point = |x: f64, y: f64| format!("{} {}", short(x), short(top - y));
    let step = |[x, y, bulge]: [f64; 3], [to_x, to_y]: [f64; 2]| {
        // Rounded down, since a half circle with too long a radius is far from where it should be.
        let radius =
            ((to_x - x).hypot(to_y - y) * (1.0 + bulge * bulge) / (4.0 * bulge.abs()) * 1e3 - 1.0).floor() / 1e3;
        let (is_long, is_clockwise) = (u8::from(bulge.abs() > 1.0), u8::from(bulge < 0.0));
        let command = if bulge == 0.0 { "L".into() } else { format!("A{radius} {radius} 0 {is_long} {is_clockwise} ") };
        (point(x, y), command + &point(to_x, to_y))
    };
    match shape {
        Shape::Line([[x, y], to]) => vec![step([*x, *y, 0.0], *to)],
        Shape::Closed(vertices) => {
            vertices.iter().zip(vertices.iter().cycle().skip(1)).map(|(from, to)| step(*from, [to[0], to[1]])).collect()
        }
        Shape::Text { .. } => Vec::new(),
    }
}

fn joined(steps: &[(String, String)], shape: &Shape) -> String {
    let start = steps.first().map(|(from, _)| format!("M{from}"));
    let end = matches!(shape, Shape::Closed(_)).then_some("Z");
    start.as_deref().into_iter().chain(steps.iter().map(|(_, way)| way.as_str())).chain(end).collect()
}
