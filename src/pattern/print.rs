//! Writes expressions, arcs and statements as `.feat` text that parses back to the same tree.

use std::fmt::{Display, Formatter, Result};

use super::syntax::{
    Arc, Bounds, Definition, DefinitionKind, Entry, EntryKind, Expr, ExprKind, Gather, Import, Member, Operator,
    Presence, Reach, Role, Seed, Spanned, Statement, Test, Trait, Unit, Whereabouts,
};

/// How tightly an expression holds together, from the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Strength {
    Choice,
    Or,
    And,
    Not,
    Relation,
    Sum,
    Product,
    Sign,
    Primary,
}

/// Items with a separator between them.
pub(super) struct List<'a, T>(pub &'a [T], pub &'a str);

/// Text in quotes.
struct Quoted<'a>(&'a str);

/// An expression, in brackets if it holds together less tightly than its place needs.
struct Operand<'a>(&'a Expr, Strength);

impl<T: Display> Display for Spanned<T> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        self.value.fmt(f)
    }
}

impl<T: Display> Display for List<'_, T> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        self.0.iter().enumerate().try_for_each(|(i, item)| write!(f, "{}{item}", if i == 0 { "" } else { self.1 }))
    }
}

impl Display for Quoted<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        write!(f, "\"{}\"", self.0.replace('"', "\"\""))
    }
}

impl Display for Operand<'_> {
    fn fmt(&self, f: &mut Formatter) -> Result {
        if strength(&self.0.value) < self.1 { write!(f, "({})", self.0) } else { self.0.fmt(f) }
    }
}

fn strength(expression: &ExprKind) -> Strength {
    match expression {
        ExprKind::If { .. } => Strength::Choice,
        ExprKind::Binary { op, .. } => spelling(*op).1,
        ExprKind::Not(_) => Strength::Not,
        ExprKind::Within { .. }
        | ExprKind::Listed { .. }
        | ExprKind::Member { .. }
        | ExprKind::Is { .. }
        | ExprKind::Meets { .. } => Strength::Relation,
        // A number counts as signed, so that a field of one gets brackets.
        ExprKind::Negate(_) | ExprKind::Number { .. } => Strength::Sign,
        ExprKind::Text(_)
        | ExprKind::Name(_)
        | ExprKind::Field { .. }
        | ExprKind::Call { .. }
        | ExprKind::Around { .. } => Strength::Primary,
    }
}

/// An operator's text, its strength, and the strengths that its operands need.
fn spelling(op: Operator) -> (&'static str, Strength, Strength, Strength) {
    let relation = |text| (text, Strength::Relation, Strength::Sum, Strength::Sum);
    match op {
        Operator::Or => ("or", Strength::Or, Strength::Or, Strength::Not),
        Operator::And => ("and", Strength::And, Strength::And, Strength::Not),
        Operator::Equal => relation("=="),
        Operator::NotEqual => relation("!="),
        Operator::Less => relation("<"),
        Operator::LessOrEqual => relation("<="),
        Operator::Greater => relation(">"),
        Operator::GreaterOrEqual => relation(">="),
        Operator::Add => ("+", Strength::Sum, Strength::Sum, Strength::Product),
        Operator::Subtract => ("-", Strength::Sum, Strength::Sum, Strength::Product),
        Operator::Multiply => ("*", Strength::Product, Strength::Product, Strength::Sign),
        Operator::Divide => ("/", Strength::Product, Strength::Product, Strength::Sign),
    }
}

/// What stands before the operator `in`, which could pass for the unit of a bare number.
fn before_in(value: &Expr) -> Operand<'_> {
    let mut last = value;
    while let ExprKind::Binary { right: inner, .. } | ExprKind::Negate(inner) = &last.value {
        last = inner;
    }
    let is_bare = matches!(last.value, ExprKind::Number { unit: None, .. });
    Operand(value, if is_bare { Strength::Primary } else { Strength::Sum })
}

impl Display for ExprKind {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let sum = |value| Operand(value, Strength::Sum);
        match self {
            Self::Number { value, unit: None } => write!(f, "{value}"),
            Self::Number { value, unit: Some(unit) } => write!(f, "{value} {unit}"),
            Self::Text(text) => Quoted(text).fmt(f),
            Self::Name(name) => f.write_str(name),
            Self::Field { of, field } => write!(f, "{}.{field}", Operand(of, Strength::Primary)),
            Self::Call { function, arguments } => write!(f, "{function}({})", List(arguments, ", ")),
            Self::Around { of, via: None } => write!(f, "around({of})"),
            Self::Around { of, via: Some(via) } => write!(f, "around({of} via {via})"),
            Self::Negate(value) => write!(f, "-{}", Operand(value, Strength::Sign)),
            Self::Not(value) => write!(f, "not {}", Operand(value, Strength::Not)),
            Self::Binary { op, left, right } => {
                let (text, _, left_needs, right_needs) = spelling(*op);
                // Not everyone knows that `and` binds tighter than `or`.
                let is_mixed = *op == Operator::Or && strength(&left.value) == Strength::And;
                let left = Operand(left, if is_mixed { Strength::Not } else { left_needs });
                write!(f, "{left} {text} {}", Operand(right, right_needs))
            }
            Self::Within { value, bounds } => match **bounds {
                Bounds::Near { .. } => write!(f, "{} ~ {bounds}", sum(value)),
                Bounds::Range { .. } => write!(f, "{} in {bounds}", before_in(value)),
            },
            Self::Listed { value, options } => {
                let options: Vec<_> = options.iter().map(sum).collect();
                write!(f, "{} in [{}]", before_in(value), List(&options, ", "))
            }
            Self::Member { face, set } => write!(f, "{} in {}", before_in(face), sum(set)),
            Self::Is { face, one_of } => write!(f, "{} is {}", sum(face), List(one_of, " | ")),
            Self::Meets { left, arc, right } => write!(f, "{} -{arc}- {}", sum(left), sum(right)),
            Self::If { condition, then, otherwise } => write!(f, "if {condition} then {then} else {otherwise}"),
        }
    }
}

impl Display for Unit {
    fn fmt(&self, f: &mut Formatter) -> Result {
        f.write_str(match self {
            Self::Millimetre => "mm",
            Self::Centimetre => "cm",
            Self::Metre => "m",
            Self::Inch => "in",
            Self::Degree => "deg",
            Self::Radian => "rad",
        })
    }
}

impl Display for Bounds {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let sum = |value| Operand(value, Strength::Sum);
        match self {
            Self::Near { value, tolerance: None } => sum(value).fmt(f),
            Self::Near { value, tolerance: Some(tolerance) } => write!(f, "{} +- {}", sum(value), sum(tolerance)),
            Self::Range { min, max } => write!(f, "{} .. {}", sum(min), sum(max)),
        }
    }
}

/// Without the dashes at its ends.
impl Display for Arc {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let place = self.place.as_ref().map(|place| {
            let side = if place.inner { "inner" } else { "outer" };
            place.of.as_ref().map_or(side.to_owned(), |role| format!("{side} of {role}"))
        });
        let details: Vec<_> = self.angle.iter().map(ToString::to_string).chain(place).collect();
        List(&self.kinds, " | ").fmt(f)?;
        if details.is_empty() { Ok(()) } else { write!(f, "({})", List(&details, ", ")) }
    }
}

impl Display for Trait {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let end = |count: &Option<u32>| count.map(|count| count.to_string()).unwrap_or_default();
        match self {
            Self::OneOf(words) => List(words, " | ").fmt(f),
            Self::Count { what, min, max } if min == max => write!(f, "{what} {}", end(min)),
            Self::Count { what, min, max } => write!(f, "{what} {}..{}", end(min), end(max)),
        }
    }
}

impl Display for Seed {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Role(name) => name.fmt(f),
            Self::Field(field) => field.fmt(f),
        }
    }
}

impl Display for Gather {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let reach = match self.reach {
            Reach::Among => "among",
            Reach::Around => "around",
            Reach::From => "from",
        };
        write!(f, "{reach} {}", List(&self.seeds, ", "))?;
        suffix(f, "via", self.via.as_ref())
    }
}

impl Display for Role {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let context = if self.is_context { "context " } else { "" };
        let presence = match self.presence {
            Presence::Required => "",
            Presence::Optional => "optional ",
            Presence::Forbidden => "no ",
        };
        let noun = if self.gather.as_ref().is_some_and(|gather| gather.is_set) { "faces" } else { "face" };
        write!(f, "{}{context}{presence}{noun} {}: {}", privacy(self.is_private), self.name, List(&self.traits, ", "))?;
        self.gather.iter().try_for_each(|gather| write!(f, " {gather}"))?;
        suffix(f, "where", self.condition.as_ref())
    }
}

impl Display for Member {
    fn fmt(&self, f: &mut Formatter) -> Result {
        write!(f, "member{} {}: {}", if self.is_set { "s" } else { "" }, self.name, List(&self.labels, " | "))?;
        match &self.whereabouts {
            Whereabouts::Anywhere => {}
            Whereabouts::Within { distance, of } => write!(f, " within {} of {of}", Operand(distance, Strength::Sum))?,
            Whereabouts::On(arrangement) => write!(f, " on {arrangement}")?,
        }
        suffix(f, "where", self.condition.as_ref())
    }
}

/// What stands between the quotes of a warning, where a `quote` is written so.
pub(super) fn message(pieces: &[Expr], quote: &str) -> String {
    let written = pieces.iter().map(|piece| match &piece.value {
        ExprKind::Text(text) => text.replace('{', "{{").replace('}', "}}").replace('"', quote),
        value => format!("{{{value}}}"),
    });
    written.collect()
}

impl Display for Test {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let count = if self.count == 0 { "none".to_owned() } else { self.count.to_string() };
        write!(f, "test {} finds {count}", Quoted(&self.part.value))?;
        let measures = self.measures.iter().map(|(name, bounds)| match bounds {
            Bounds::Near { .. } => format!("{name} = {bounds}"),
            Bounds::Range { .. } => format!("{name} in {bounds}"),
        });
        let faces = self.faces.iter().map(|ids| format!("faces = [{}]", List(&ids.value, ", ")));
        let expected: Vec<_> = measures.chain(faces).collect();
        if expected.is_empty() { Ok(()) } else { write!(f, " {{ {} }}", List(&expected, ", ")) }
    }
}

/// On one line.
impl Display for Statement {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Tag { names, when } => {
                write!(f, "tag {}", List(names, ", "))?;
                suffix(f, "when", when.as_ref())
            }
            Self::Role(role) => role.fmt(f),
            Self::Member(member) => member.fmt(f),
            Self::Arcs { first, rest } => {
                first.fmt(f)?;
                rest.iter().try_for_each(|(arc, role)| write!(f, " -{arc}- {role}"))
            }
            Self::Where(condition) => write!(f, "where {condition}"),
            Self::Let { is_private, name, value } => write!(f, "{}let {name} = {value}", privacy(*is_private)),
            Self::Measure { name, value, when } => {
                write!(f, "measure {name} = {value}")?;
                suffix(f, "when", when.as_ref())
            }
            Self::Note { name, value, when } => {
                write!(f, "note {name} = {value}")?;
                suffix(f, "when", when.as_ref())
            }
            Self::Warn { pieces, when } => {
                write!(f, "warn \"{}\"", message(pieces, "\"\""))?;
                suffix(f, "when", when.as_ref())
            }
            Self::Across(names) => write!(f, "across {}", List(names, ", ")),
            Self::Hides(names) => write!(f, "hides {}", List(names, ", ")),
            Self::Shares(names) => write!(f, "shares {}", List(names, ", ")),
            Self::Prefer(merit) => write!(f, "prefer {merit}"),
            Self::Reduce(names) => write!(f, "reduce {}", List(names, ", ")),
            Self::Priority(priority) => write!(f, "priority {priority}"),
            Self::Exact => f.write_str("exact"),
            Self::Test(test) => test.fmt(f),
        }
    }
}

impl Display for Import {
    fn fmt(&self, f: &mut Formatter) -> Result {
        match self {
            Self::Builtin => f.write_str("use builtin"),
            Self::Path(path) => write!(f, "use {}", Quoted(path)),
            Self::Private(path) => write!(f, "use private {}", Quoted(path)),
        }
    }
}

/// Without its doc comment.
impl Display for Definition {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let Self { kind, is_private, name, parameters, value, .. } = self;
        f.write_str(privacy(*is_private))?;
        match kind {
            DefinitionKind::Value if parameters.is_empty() => write!(f, "const {name} = {value}"),
            DefinitionKind::Value => write!(f, "define {name}({}) = {value}", List(parameters, ", ")),
            DefinitionKind::Table => write!(f, "table {name} = {value}"),
            DefinitionKind::Setting => write!(f, "set {name} = {value}"),
        }
    }
}

impl Display for EntryKind {
    fn fmt(&self, f: &mut Formatter) -> Result {
        f.write_str(match self {
            Self::Feature => "feature",
            Self::Group => "group",
            Self::Rule => "rule",
        })
    }
}

/// An entry's first line, up to its `{`.
pub(super) fn header(entry: &Entry) -> String {
    let Entry { kind, name, bases, subjects, .. } = entry;
    let words = [("private ", entry.is_private), ("abstract ", entry.is_abstract), ("secondary ", entry.is_secondary)];
    let modifiers: String = words.into_iter().filter_map(|(word, is_said)| is_said.then_some(word)).collect();
    let extends = if bases.is_empty() { "" } else { " extends " };
    let is_for = if subjects.is_empty() { "" } else { " for " };
    format!("{modifiers}{kind} {name}{extends}{}{is_for}{} {{", List(bases, ", "), List(subjects, " | "))
}

fn privacy(is_private: bool) -> &'static str {
    if is_private { "private " } else { "" }
}

fn suffix(f: &mut Formatter, keyword: &str, value: Option<&impl Display>) -> Result {
    value.map_or(Ok(()), |value| write!(f, " {keyword} {value}"))
}
