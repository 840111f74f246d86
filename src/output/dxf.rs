//! A flat pattern as DXF of release 12, which every nesting program and laser reads.

use std::fmt::Display;
use std::io::{self, Write};

use super::drawing::{Drawing, Layer, Shape};
use crate::report::Flat;
use crate::report::units::stored;

/// Each layer's name, line type, and colour by AutoCAD's numbers.
const LAYERS: [(&str, &str, u8); 6] = [
    ("CUT", "CONTINUOUS", 7),
    ("BEND_UP", "DASHED", 3),
    ("BEND_DOWN", "DASHED", 1),
    ("MARK", "CONTINUOUS", 5),
    ("BEND_TEXT", "CONTINUOUS", 8),
    ("SEAM", "CONTINUOUS", 6),
];

/// A dash and a gap, in millimetres.
const DASH: [f64; 2] = [4.0, -2.0];

/// The value of `$INSUNITS`.
const MILLIMETRES: u8 = 4;

impl Flat {
    /// Writes the blank as DXF, in millimetres whatever the report's unit is.
    ///
    /// Layer `CUT` has a closed polyline or a circle for each contour, with the outline last; `BEND_UP` and `BEND_DOWN`
    /// a line for each bend; `BEND_TEXT` its angle and radius; `MARK` the countersinks and forms; and `SEAM` the edges
    /// that are welded.
    ///
    /// ```
    /// # use featcat::{Allowance, Catalog, Model};
    /// let report = Catalog::builtin().unfold(&Model::open("tests/parts/bracket.step.gz")?, &Allowance::default());
    /// let mut dxf = Vec::new();
    /// report.parts[0].flat.as_ref().unwrap().write_dxf(&mut dxf)?;
    /// assert!(String::from_utf8(dxf)?.contains("UP 90%%d R3"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_dxf(&self, mut out: impl Write) -> io::Result<()> {
        let (drawing, mut dxf) = (Drawing::new(self), Dxf::default());
        dxf.section("HEADER", |dxf| dxf.header(&drawing));
        dxf.section("TABLES", Dxf::tables);
        dxf.section("ENTITIES", |dxf| drawing.items.iter().for_each(|item| dxf.entity(item.layer, &item.shape)));
        dxf.put(0, "EOF");
        out.write_all(dxf.0.as_bytes())
    }
}

#[derive(Default)]
struct Dxf(String);

impl Dxf {
    fn put(&mut self, code: u8, value: impl Display) -> &mut Self {
        self.0 += &format!("{code:>3}\r\n{value}\r\n");
        self
    }

    /// `code` is that of x.
    fn point(&mut self, code: u8, [x, y]: [f64; 2]) -> &mut Self {
        self.put(code, stored(x)).put(code + 10, stored(y)).put(code + 20, 0)
    }

    fn section(&mut self, name: &str, fill: impl FnOnce(&mut Self)) {
        fill(self.put(0, "SECTION").put(2, name));
        self.put(0, "ENDSEC");
    }

    fn header(&mut self, drawing: &Drawing) {
        self.put(9, "$ACADVER").put(1, "AC1009").put(9, "$INSUNITS").put(70, MILLIMETRES);
        self.put(9, "$EXTMIN").point(10, [0.0; 2]).put(9, "$EXTMAX").point(10, drawing.size);
    }

    fn tables(&mut self) {
        self.put(0, "TABLE").put(2, "LTYPE").put(70, 2);
        for (name, pattern) in [("CONTINUOUS", &[][..]), ("DASHED", &DASH)] {
            let length = pattern.iter().fold(0.0, |sum, step: &f64| sum + step.abs());
            self.put(0, "LTYPE")
                .put(2, name)
                .put(70, 0)
                .put(3, name)
                .put(72, 65)
                .put(73, pattern.len())
                .put(40, length);
            for step in pattern {
                self.put(49, step);
            }
        }
        self.put(0, "ENDTAB").put(0, "TABLE").put(2, "LAYER").put(70, LAYERS.len());
        for (name, line_type, color) in LAYERS {
            self.put(0, "LAYER").put(2, name).put(70, 0).put(62, color).put(6, line_type);
        }
        self.put(0, "ENDTAB");
    }

    fn entity(&mut self, layer: Layer, shape: &Shape) {
        let layer = LAYERS[layer as usize].0;
        match shape {
            Shape::Line([from, to]) => self.put(0, "LINE").put(8, layer).point(10, *from).point(11, *to),
            Shape::Closed(vertices) => match vertices[..] {
                [[x, y, bulge], [far_x, far_y, other]] if bulge.abs() == 1.0 && other == bulge => {
                    let radius = stored((far_x - x).hypot(far_y - y) / 2.0);
                    self.put(0, "CIRCLE")
                        .put(8, layer)
                        .point(10, [x.midpoint(far_x), y.midpoint(far_y)])
                        .put(40, radius)
                }
                _ => {
                    self.put(0, "POLYLINE").put(8, layer).put(66, 1).point(10, [0.0; 2]).put(70, 1);
                    for &[x, y, bulge] in vertices {
                        self.put(0, "VERTEX").put(8, layer).point(10, [x, y]).put(42, bulge);
                    }
                    self.put(0, "SEQEND").put(8, layer)
                }
            },
            Shape::Text { text, at, height, degrees } => {
                self.put(0, "TEXT")
                    .put(8, layer)
                    .point(10, *at)
                    .put(40, stored(*height))
                    .put(1, text.replace('°', "%%d"));
                // Centred on its second point.
                self.put(50, stored(*degrees)).put(72, 1).point(11, *at)
            }
        };
    }
}
