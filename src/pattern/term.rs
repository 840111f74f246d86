//! Checked expressions.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::cut_words::CutTrait;
use super::filter::{ArcFilter, RoleId, Trait};
use super::syntax::{Operator, Span};
use super::types::Type;
use super::words::{Fold, Function, Survey};

/// A position in a library's tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct TableId(pub usize);

/// Tags and entries' names, of which a feature must have one.
pub(crate) type Labels = Arc<[String]>;

/// Which rows or features a term gives, and so which fields they have.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Sort {
    Rows(TableId),
    Features(#[serde(with = "shared")] Labels),
}

#[derive(Clone, Debug)]
pub(crate) struct Term {
    pub op: Op,
    pub args: Arc<[Term]>,
    pub ty: Type,
    pub sort: Option<Sort>,
    pub span: Span,
    /// How deep and how long an evaluation can get, with the named values that it refers to.
    pub depth: usize,
    pub size: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Op {
    /// Millimetres and radians.
    Number(f64),
    Text(#[serde(with = "shared")] Arc<str>),
    /// A role or a value that only other entries of a family have.
    Absent,
    Role(RoleId),
    /// A position in the pattern's named values.
    Value(usize),
    /// A face, a feature or a row in hand, such as `it`.
    Local(usize),
    /// The faces that `across` dropped between those of the feature.
    Crossed,
    Call(Function),
    Survey(Survey),
    /// The least distance from some faces to the part's outline.
    ToOutline,
    Rows(TableId),
    /// A column of a row.
    Cell(TableId, usize),
    Features(#[serde(with = "shared")] Labels),
    /// A measure, a note or a role of a feature.
    Attribute(#[serde(with = "shared")] Arc<str>),
    FacesOf,
    MembersOf,
    Labelled(#[serde(with = "shared")] Labels),
    /// Text of values, one after another.
    Join,
    /// A set, and what to work out with each of its faces in the local.
    Each(Fold, usize),
    Around(ArcFilter),
    Meets(ArcFilter),
    Is(Trait),
    /// Any one of these will do.
    CutIs(Vec<CutTrait>),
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
        Self { op, args: args.into(), ty, sort: None, span, depth, size }
    }

    pub fn leaf(op: Op, ty: Type, span: Span) -> Self {
        Self { op, args: Arc::default(), ty, sort: None, span, depth: 1, size: 1 }
    }

    /// Stands for words that were already reported, and raises no further problem.
    pub fn unknown(span: Span) -> Self {
        Self::leaf(Op::Number(f64::NAN), Type::Unknown, span)
    }

    pub fn of_sort(self, sort: Option<Sort>) -> Self {
        Self { sort, ..self }
    }

    /// Whether two terms say the same, wherever they say it.
    pub fn is_like(&self, other: &Self) -> bool {
        self.op == other.op
            && self.args.len() == other.args.len()
            && self.args.iter().zip(other.args.iter()).all(|(a, b)| a.is_like(b))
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

/// Stores what is behind an [`Arc`].
pub(super) mod shared {
    use std::sync::Arc;

    use serde::{Deserialize, Deserializer, Serialize, Serializer};

    pub fn serialize<T: Serialize + ?Sized, S: Serializer>(value: &Arc<T>, out: S) -> Result<S::Ok, S::Error> {
        (**value).serialize(out)
    }

    pub fn deserialize<'de, T: ?Sized, D: Deserializer<'de>>(from: D) -> Result<Arc<T>, D::Error>
    where
        Box<T>: Deserialize<'de>,
    {
        Box::deserialize(from).map(Arc::from)
    }
}
