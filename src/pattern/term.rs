//! Checked expressions and their types.

use std::fmt;
use std::sync::Arc;

use super::compiled::{ArcFilter, RoleId, Trait};
use super::syntax::{Operator, Span};
use super::words::{Fold, Function};
use crate::geometry::tolerance;

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub op: Op,
    pub args: Arc<[Term]>,
    pub ty: Type,
    pub span: Span,
    /// How deep and how long an evaluation can get, with the named values that it refers to.
    pub depth: usize,
    pub size: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Op {
    /// Millimetres and radians.
    Number(f64),
    Role(RoleId),
    /// A position in the pattern's named values.
    Value(usize),
    /// A face in hand, such as `it`.
    Local(usize),
    /// The faces that `across` dropped between those of the feature.
    Crossed,
    Call(Function),
    /// A set, and what to work out with each of its faces in the local.
    Each(Fold, usize),
    Around(ArcFilter),
    Meets(ArcFilter),
    Is(Trait),
    Member,
    Negate,
    Not,
    Binary(Operator),
    /// A value, its least and its greatest.
    Within,
    /// A condition, a value, and optionally another.
    If,
}

impl Term {
    pub fn new(op: Op, args: Vec<Term>, ty: Type, span: Span) -> Self {
        let depth = 1 + args.iter().map(|arg| arg.depth).max().unwrap_or(0);
        let size = 1 + args.iter().map(|arg| arg.size).sum::<usize>();
        Self { op, args: args.into(), ty, span, depth, size }
    }

    pub fn leaf(op: Op, ty: Type, span: Span) -> Self {
        Self { op, args: Arc::default(), ty, span, depth: 1, size: 1 }
    }

    /// Stands for words that were already reported, and raises no further problem.
    pub fn unknown(span: Span) -> Self {
        Self::leaf(Op::Number(f64::NAN), Type::Unknown, span)
    }

    pub fn number(&self) -> Option<f64> {
        if let Op::Number(value) = self.op { Some(value) } else { None }
    }

    /// The parts of `a and b and c`.
    pub fn conjuncts(self) -> Vec<Term> {
        if self.op == Op::Binary(Operator::And) {
            self.args.iter().cloned().flat_map(Term::conjuncts).collect()
        } else {
            vec![self]
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Type {
    Truth,
    /// With its powers of length and of angle.
    Number(i8, i8),
    Point,
    Direction,
    Axis,
    Face,
    Faces,
    Unknown,
}

impl Type {
    pub const PLAIN: Self = Self::Number(0, 0);
    pub const LENGTH: Self = Self::Number(1, 0);
    pub const AREA: Self = Self::Number(2, 0);
    pub const VOLUME: Self = Self::Number(3, 0);
    pub const ANGLE: Self = Self::Number(0, 1);

    /// Numbers of this type that differ by no more than this are equal.
    pub fn tolerance(self) -> f64 {
        match self {
            Self::PLAIN => tolerance::NOISE,
            Self::ANGLE | Self::Direction => tolerance::ANGLE,
            _ => tolerance::LENGTH,
        }
    }

    /// A number of this type as a catalog's author would write it.
    pub fn show(self, value: f64) -> String {
        let (value, unit) = match self {
            Self::LENGTH => (value, " mm"),
            Self::AREA => (value, " mm²"),
            Self::VOLUME => (value, " mm³"),
            Self::ANGLE => (value.to_degrees(), "°"),
            _ => (value, ""),
        };
        format!("{}{unit}", (value * 1e3).round() / 1e3 + 0.0)
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match *self {
            Self::Truth => "a condition",
            Self::PLAIN => "a plain number",
            Self::LENGTH => "a length",
            Self::AREA => "an area",
            Self::ANGLE => "an angle",
            Self::VOLUME => "a volume",
            Self::Number(..) => "a mix of units",
            Self::Point => "a point",
            Self::Direction => "a direction",
            Self::Axis => "an axis",
            Self::Face => "a face",
            Self::Faces => "a set of faces",
            Self::Unknown => "a value",
        })
    }
}

impl Operator {
    /// The result of an arithmetic operator; any other gives no number.
    pub fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            Self::Add => a + b,
            Self::Subtract => a - b,
            Self::Multiply => a * b,
            Self::Divide => a / b,
            _ => f64::NAN,
        }
    }
}
