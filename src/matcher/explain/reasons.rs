//! Puts a fault into words, with the values that the part really has.

use crate::aag::NodeId;
use crate::brep::{FaceId, FaceIx};
use crate::geometry::{Vec3, tolerance};
use crate::matcher::binding::Binding;
use crate::matcher::value::Value;
use crate::pattern::syntax::{Operator, Span, Spanned};
use crate::pattern::words::{self, ArcKinds, Fold, Function, Qualities};
use crate::pattern::{ArcFilter, Op, Term, Trait, Type};

/// Why some words of an entry reject some faces.
#[derive(Clone, Debug)]
pub(crate) struct Reason {
    pub span: Span,
    pub message: String,
    /// About 1 for a wrong size, and up to 3 for a face that is nothing like the one asked for.
    pub weight: f64,
}

impl Reason {
    pub(super) fn new(weight: f64, span: Span, message: String) -> Self {
        Self { span, message, weight }
    }
}

/// How to quote the catalog and to name a face.
#[derive(Clone, Copy)]
pub(crate) struct Wording<'a> {
    pub text: &'a dyn Fn(Span) -> String,
    pub id: &'a dyn Fn(FaceIx) -> FaceId,
}

/// From 0 for equal numbers toward 1.
fn disparity(a: f64, b: f64) -> f64 {
    (a - b).abs() / (a.abs() + b.abs() + tolerance::NOISE)
}

fn range(ty: Type, min: f64, max: f64) -> String {
    if min == max { ty.show(min) } else { format!("{} to {}", ty.show(min), ty.show(max)) }
}

fn triple(vector: Vec3) -> String {
    format!("({})", vector.to_array().map(|part| Type::PLAIN.show(part)).join(", "))
}

fn kinds_in_words(mut kinds: ArcKinds) -> String {
    let mut said = Vec::new();
    // The widest words first, so that `smooth` isn't spelt out as its three kinds.
    for (word, kind) in words::ARC_KINDS.iter().rev() {
        if kind.within(kinds) {
            said.insert(0, *word);
            kinds = kinds.without(*kind);
        }
    }
    if said.is_empty() { "smooth".to_owned() } else { said.join(" or ") }
}

impl Wording<'_> {
    pub(super) fn face(&self, binding: &Binding, node: NodeId) -> String {
        self.faces(binding, &[node])
    }

    fn faces(&self, binding: &Binding, nodes: &[NodeId]) -> String {
        let faces = nodes.iter().flat_map(|node| &binding.scene.merged.node(*node).faces);
        let ids: Vec<_> = faces.map(|face| (self.id)(*face).to_string()).collect();
        match ids.len() {
            0 => "empty".to_owned(),
            1 => format!("face {}", ids[0]),
            2..=8 => format!("faces {}", ids.join(", ")),
            count => format!("{count} faces"),
        }
    }

    pub(super) fn lacks(&self, binding: &Binding, name: &str, node: NodeId, wanted: &Spanned<Trait>) -> Reason {
        let (subject, asked) = (format!("{name} ({})", self.face(binding, node)), (self.text)(wanted.span));
        let (weight, message) = match &wanted.value {
            Trait::Count(counted, allowed) => {
                let (count, (min, max)) =
                    (binding.scene.count(binding.view, node, *counted), allowed.clone().into_inner());
                let allowed =
                    if max == u32::MAX { format!("{min} or more") } else { range(Type::PLAIN, min.into(), max.into()) };
                (1.0, format!("{subject} has {asked} {count}, and the entry asks for {allowed}"))
            }
            Trait::OneOf { qualities, .. } => {
                let weight = if qualities.meets(Qualities::ANY) { 3.0 } else { 2.0 };
                (weight, format!("{subject} is {}, and the entry asks for {asked}", Self::qualities(binding, node)))
            }
        };
        Reason::new(weight, wanted.span, message)
    }

    fn qualities(binding: &Binding, node: NodeId) -> String {
        let own = words::QUALITIES.iter().filter(|(_, quality)| quality.within(binding.scene.qualities(node)));
        let own: Vec<_> = own.map(|(word, _)| *word).collect();
        if own.first() == Some(&"plane") { "`plane`".to_owned() } else { format!("`{}`", own.join(", ")) }
    }

    pub(super) fn meets_otherwise(
        &self,
        binding: &Binding,
        [a, b]: [&str; 2],
        [from, to]: [NodeId; 2],
        filter: &ArcFilter,
        span: Span,
    ) -> Reason {
        let (weight, message) = match (binding.view.adjacency.link(from, to), &filter.angle) {
            (None, _) => {
                (3.0, format!("{a} doesn't meet {b}, and the entry asks for {}", kinds_in_words(filter.kinds)))
            }
            (Some(_), _) if !filter.joins() => {
                (2.0, format!("{a} meets {b}, and the entry asks that they don't touch"))
            }
            (Some(link), _) if !filter.kinds.meets(ArcKinds::of(link.vexity)) => {
                let (actual, asked) = (kinds_in_words(ArcKinds::of(link.vexity)), kinds_in_words(filter.kinds));
                (2.0, format!("{a} meets {b} at a {actual} edge, and the entry asks for {asked}"))
            }
            (Some(link), Some(asked))
                if (link.angle - link.angle.clamp(*asked.start(), asked.end().max(*asked.start()))).abs()
                    > tolerance::ANGLE =>
            {
                let (actual, allowed) =
                    (Type::ANGLE.show(link.angle), range(Type::ANGLE, *asked.start(), *asked.end()));
                (
                    0.5 + disparity(link.angle, *asked.start()),
                    format!("{a} meets {b} at {actual}, and the entry asks for {allowed}"),
                )
            }
            _ => {
                let [actual, asked] =
                    if filter.place.is_some_and(|place| place.inner) { ["outer", "inner"] } else { ["inner", "outer"] };
                (1.0, format!("{a} meets {b} on an {actual} loop, and the entry asks for an {asked} one"))
            }
        };
        Reason::new(weight, span, message)
    }

    pub(super) fn fails(&self, binding: &mut Binding, condition: &Term) -> Reason {
        let (far, message) = self.facts(binding, condition);
        Reason::new(1.0 + far / 2.0, condition.span, message)
    }

    /// The values that decide a condition, and how far they are from deciding it the other way, from 0 to 1.
    fn facts(&self, binding: &mut Binding, term: &Term) -> (f64, String) {
        let quoted = |term: &Term| format!("`{}`", (self.text)(term.span));
        let values: Vec<_> = if matches!(term.op, Op::Each(..)) {
            Vec::new()
        } else {
            term.args.iter().map(|arg| binding.value(arg)).collect()
        };
        let verdict = binding.holds(term);
        match (&term.op, &term.args[..], &values[..]) {
            (Op::Value(index), ..) => self.facts(binding, &binding.pattern.values[*index]),
            (Op::Not, [inner], _) => self.facts(binding, inner),
            (Op::If, [_, branches @ ..], [choice, ..]) => {
                self.facts(binding, branches.get(usize::from(!choice.truth())).unwrap_or(&term.args[0]))
            }
            (Op::Binary(op @ (Operator::And | Operator::Or)), args, _) => {
                let deciding = args.iter().zip(&values).filter(|(_, value)| value.truth() == verdict);
                let count = if verdict == (*op == Operator::And) { 2 } else { 1 };
                let (fars, facts): (Vec<_>, Vec<_>) =
                    deciding.take(count).map(|(arg, _)| self.facts(binding, arg)).unzip();
                (fars.into_iter().fold(1.0, f64::min), facts.join("; "))
            }
            (Op::Each(fold @ (Fold::All | Fold::Any), local), [set, body], _)
                if matches!(set.ty, Type::Face | Type::Faces) =>
            {
                let faces = binding.value(set);
                let witness = faces.nodes().iter().find(|node| {
                    binding.locals[*local] = **node;
                    binding.holds(body) == (*fold == Fold::Any)
                });
                let Some(&node) = witness else {
                    let (share, faces) = (if verdict { "all" } else { "none" }, self.faces(binding, faces.nodes()));
                    return (1.0, format!("{} holds for {share} of {} ({faces})", quoted(body), quoted(set)));
                };
                let (far, fact) = self.facts(binding, body);
                (far, format!("for {}, {fact}", self.face(binding, node)))
            }
            (Op::Within, [value, ..], [Value::Number(actual), Value::Number(min), Value::Number(max)]) if !verdict => {
                let (shown, allowed) = (value.ty.show(*actual), range(value.ty, *min, *max));
                let far = disparity(*actual, *min).min(disparity(*actual, *max));
                (far, format!("{} is {shown}, and the entry asks for {allowed}", quoted(value)))
            }
            (Op::Meets(filter), [a, b], [Value::Face(from), Value::Face(to)]) if !verdict => {
                (1.0, self.meets_otherwise(binding, [&quoted(a), &quoted(b)], [*from, *to], filter, term.span).message)
            }
            (Op::Is(_), [face], [Value::Face(node)]) => {
                let standing = if verdict { "so" } else { "and not" };
                let (face_id, qualities) = (self.face(binding, *node), Self::qualities(binding, *node));
                (1.0, format!("{} ({face_id}) is {qualities}, {standing} {}", quoted(face), quoted(term)))
            }
            (
                Op::Call(Function::Parallel | Function::Perpendicular | Function::Coaxial | Function::Coplanar),
                [a, b],
                [first, second],
            ) if let Some((first, second)) =
                first.figure(binding.scene.merged).zip(second.figure(binding.scene.merged)) =>
            {
                let angle = first.angle(second).map(|angle| format!("at {}", Type::ANGLE.show(angle)));
                let distance = first.distance(second).map(|distance| format!("{} apart", Type::LENGTH.show(distance)));
                let how: Vec<_> = angle.into_iter().chain(distance).collect();
                (0.5, format!("{} and {} lie {}", quoted(a), quoted(b), how.join(" and ")))
            }
            (_, args, values) => {
                let worked_out = args.iter().zip(values).filter(|(arg, _)| arg.number().is_none());
                let mut facts: Vec<_> = worked_out
                    .map(|(arg, value)| format!("{} is {}", quoted(arg), self.show(binding, value, arg.ty)))
                    .collect();
                if facts.is_empty() {
                    facts.push(format!("{} is {verdict}", quoted(term)));
                }
                let far = if let [Value::Number(a), Value::Number(b)] = values { disparity(*a, *b) } else { 1.0 };
                (far, facts.join(" and "))
            }
        }
    }

    fn show(&self, binding: &Binding, value: &Value, ty: Type) -> String {
        match value {
            Value::Nothing => "not there".to_owned(),
            Value::Truth(truth) => truth.to_string(),
            Value::Number(number) => ty.show(*number),
            Value::Point(vector) | Value::Direction(vector) => triple(*vector),
            Value::Axis(axis) => format!("along {}", triple(axis.direction)),
            Value::Text(text) => format!("\"{text}\""),
            Value::Item(_) | Value::Items(_) if matches!(ty, Type::Feature | Type::Features) => {
                format!("{} of the part's features", value.items().len())
            }
            Value::Item(_) | Value::Items(_) => format!("{} of the table's rows", value.items().len()),
            Value::Cut(id) => format!("the cut of {}", self.face(binding, binding.scene.cuts()[*id].main)),
            Value::Face(_) | Value::Faces(_) => self.faces(binding, value.nodes()),
        }
    }
}
