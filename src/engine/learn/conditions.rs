//! What holds between an example's faces, and what to measure of them, as statements.

use super::example::Example;
use super::names::Names;
use crate::aag::{NodeId, Vexity};
use crate::geometry::{Axis, Form, tolerance};

/// A list goes on to the next line when its line is this long.
const LINE: usize = 80;

/// The name of all the feature's faces together.
const SHAPE: &str = "shape";

/// Writes sizes in the unit that the part was drawn in.
#[derive(Clone, Copy)]
pub(super) struct Ruler {
    pub is_imperial: bool,
}

impl Ruler {
    /// Rounded by less than the tolerance of a comparison.
    pub fn length(self, millimetres: f64) -> String {
        if self.is_imperial { format!("{:.5} in", millimetres / 25.4) } else { format!("{millimetres:.3} mm") }
    }

    /// Wide enough for the rounding of another exporter.
    pub fn near(self, millimetres: f64) -> String {
        self.length(millimetres) + self.slack()
    }

    pub fn slack(self) -> &'static str {
        if self.is_imperial { " +- 0.0005 in" } else { " +- 0.01 mm" }
    }
}

pub(super) struct Writer<'a> {
    pub example: &'a Example<'a>,
    pub names: &'a Names,
    /// Whether the entry looks across edge breaks, which then count toward its depth.
    pub has_crossed: bool,
}

impl Writer<'_> {
    /// Keeps the entry from finding a piece of something larger.
    pub fn completeness(&self) -> Vec<String> {
        let Self { example, names, .. } = self;
        let shape = wrapped(example.own.iter().map(|node| names[node].as_str()), " +");
        let mut lines = vec![
            format!("let {SHAPE} = {shape}"),
            format!("where all(around({SHAPE} via concave | smooth), it in {})", self.known()),
        ];
        // The mouth of a round feature may lie in the floor of a wider one.
        for &host in &example.context {
            let mouths = example.links(host).iter().filter(|link| link.inner_here && link.vexity == Vexity::Convex);
            let mut round = mouths.filter(|link| example.own.contains(&link.to) && example.merged.node(link.to).closed);
            let Some((mouth, axis)) = round.find_map(|link| Some((link.to, example.form(link.to).axis()?))) else {
                continue;
            };
            let mut walls = example.links(host).iter().filter(|link| link.vexity == Vexity::Concave);
            if !walls.any(|link| example.form(link.to).axis().is_some_and(|other| are_coaxial(axis, other))) {
                lines.push(format!(
                    "where not any(around({} via concave), coaxial(it, {}))",
                    names[&host], names[&mouth]
                ));
            }
        }
        lines
    }

    fn known(&self) -> String {
        wrapped([SHAPE].into_iter().chain(self.example.context.iter().map(|node| self.names[node].as_str())), " +")
    }

    /// Each plane is parallel to the first that it can be, and each face that goes all round is coaxial with the first.
    pub fn relations(&self) -> Vec<String> {
        let Self { example, names, .. } = self;
        let axis = |node: NodeId| example.form(node).axis().filter(|_| example.merged.node(node).closed);
        let parallel = |a, b| example.plane(a).zip(example.plane(b)).is_some_and(|(a, b)| a.is_along(b.direction));
        let coaxial = |a, b| axis(a).zip(axis(b)).is_some_and(|(a, b)| are_coaxial(a, b));
        let relations = [("parallel", &parallel as &dyn Fn(NodeId, NodeId) -> bool), ("coaxial", &coaxial)];
        let mut lines = Vec::new();
        for (word, holds) in relations {
            let calls = example.roles().filter_map(|node| {
                let first = example.roles().take_while(|first| *first != node).find(|first| holds(*first, node))?;
                Some(format!("{word}({}, {})", names[&first], names[&node]))
            });
            let calls: Vec<_> = calls.collect();
            lines.extend(calls.chunks(2).map(|calls| format!("where {}", calls.join(" and "))));
        }
        lines
    }

    /// The radii of the curved faces.
    pub fn radii(&self, ruler: Ruler) -> Vec<String> {
        let radii = self.example.own.iter().filter_map(|node| {
            let (name, face) = (&self.names[node], self.example.merged.node(*node));
            Some(match face.form {
                Form::Cylinder { radius, .. } if face.closed => {
                    format!("where {name}.diameter ~ {}", ruler.near(2.0 * radius))
                }
                Form::Cylinder { radius, .. } | Form::Sphere { radius, .. } | Form::Torus { minor: radius, .. } => {
                    format!("where {name}.radius ~ {}", ruler.near(radius))
                }
                _ => return None,
            })
        });
        radii.collect()
    }

    /// How far each flat of the feature lies from the first plane that is parallel to it.
    pub fn distances(&self, ruler: Ruler) -> Vec<String> {
        let Self { example, names, .. } = self;
        let distances = example.own.iter().filter_map(|node| {
            let plane = example.plane(*node)?;
            let mut earlier = example.roles().take_while(|first| first != node);
            let first = earlier.find(|first| example.plane(*first).is_some_and(|it| it.is_along(plane.direction)))?;
            let distance = ruler.near(example.plane(first)?.height(plane.origin).abs());
            Some(format!("where distance({}, {}) ~ {distance}", names[&first], names[node]))
        });
        distances.collect()
    }

    /// The sides of a polygon that has a sharp or a blunt corner, from crease to crease. Rounding such a corner would
    /// change the polygon's length and width, but not these.
    pub fn sides(&self, ruler: Ruler) -> Option<Vec<String>> {
        let Self { example, names, .. } = self;
        let up = example.plane(example.datum?)?.direction;
        let planes: Vec<_> =
            example.own.iter().map(|node| Some((*node, example.plane(*node)?))).collect::<Option<_>>()?;
        let walls = || planes.iter().copied().filter(|(_, plane)| !plane.is_along(up));
        let mut is_square = true;
        let sides = walls().map(|(node, wall)| {
            let mut beside = walls().filter(|(other, _)| example.links(node).iter().any(|link| link.to == *other));
            let ([a, b], run) = ([beside.next()?, beside.next()?], up.cross(wall.direction));
            let end = |other: Axis| -other.height(wall.origin) / other.direction.dot(run);
            let length = (end(a.1) - end(b.1)).abs();
            is_square &= a.1.is_along(run) && b.1.is_along(run);
            let (name, [a, b]) = (&names[&node], [a.0, b.0].map(|other| &names[&other]));
            let is_upright = wall.direction.dot(up).abs() <= tolerance::ANGLE;
            let side = format!("distance(crease({name}, {a}), crease({name}, {b}))");
            (is_upright && length.is_finite()).then(|| format!("where {side} ~ {}", ruler.near(length)))
        });
        sides.collect::<Option<_>>().filter(|_| !is_square)
    }

    pub fn measures(&self) -> Vec<String> {
        let Self { example, names, .. } = self;
        let own = || example.own.iter().copied();
        let is_round = |node: &NodeId| example.merged.node(*node).closed && example.form(*node).axis().is_some();
        let largest_flat = own()
            .filter(|node| example.plane(*node).is_some())
            .max_by(|a, b| example.merged.area(*a).total_cmp(&example.merged.area(*b)));
        let view = example.datum.or(largest_flat).map(|node| format!("{}.normal", names[&node]));
        let with_axis = own().find(|node| example.form(*node).axis().is_some());
        let Some(view) = view.or_else(|| Some(format!("{}.axis", names[&with_axis?]))) else {
            return vec![format!("measure area = sum({SHAPE}, it.area)")];
        };

        let mut measures = Vec::new();
        let cylinders = own().filter(is_round).filter_map(|node| match example.form(node) {
            Form::Cylinder { radius, .. } => Some((radius, node)),
            _ => None,
        });
        let is_turned = own().any(|node| is_round(&node))
            && own().all(|node| is_round(&node) || example.links(node).iter().all(|link| is_round(&link.to)));
        match cylinders.min_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, narrowest)) if is_turned => measures.push(("diameter", format!("{}.diameter", names[&narrowest]))),
            None if is_turned => measures.push(("diameter", format!("width({view}, {SHAPE})"))),
            _ => measures.extend(["length", "width"].map(|size| (size, format!("{size}({view}, {SHAPE})")))),
        }
        let whole = if self.has_crossed { format!("{SHAPE}, crossed") } else { SHAPE.to_owned() };
        measures.push(
            match example.datum.and_then(|datum| Some((&names[&datum], example.reach(example.plane(datum)?)))) {
                Some((datum, (above, _))) if above > tolerance::LENGTH => {
                    ("height", format!("above({datum}, {whole})"))
                }
                Some((datum, _)) => ("depth", format!("below({datum}, {whole})")),
                None => ("depth", format!("extent({view}, {whole})")),
            },
        );
        measures.push(("location", format!("center({view}, {SHAPE})")));
        measures.into_iter().map(|(name, value)| format!("measure {name} = {value}")).collect()
    }
}

fn are_coaxial(a: Axis, b: Axis) -> bool {
    a.is_along(b.direction) && a.distance(b.origin) <= tolerance::LENGTH
}

/// Words with `separator` after each but the last, on as many lines as they need.
fn wrapped<'a>(words: impl Iterator<Item = &'a str>, separator: &str) -> String {
    words.fold(String::new(), |text, word| match text.lines().last() {
        None => word.to_owned(),
        Some(line) if line.len() > LINE => format!("{text}{separator}\n  {word}"),
        Some(_) => format!("{text}{separator} {word}"),
    })
}
