//! What can be wrong with a file, and with one of its records.

use std::fmt;

/// The number of a record: 12 in `#12`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Id(pub u64);

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// Why a file gives no bodies at all.
#[derive(Debug, thiserror::Error)]
pub(crate) enum BadStep {
    #[error("the file is truncated: it stops at line {0}, before the end of its data; copy or export it again")]
    Truncated(usize),
    #[error("the file is damaged: line {0} is not a STEP record; export it again")]
    Syntax(usize),
    #[error("{0}; export the file again")]
    Record(#[from] Fault),
    #[error(
        "the file holds only triangles (a tessellated mesh), which have no faces to recognise; \
         export it again with exact B-rep geometry"
    )]
    OnlyTriangles,
    #[error("the file holds only points, curves or loose surfaces, and no faces; export the part as a solid")]
    OnlyWireframe,
    #[error("the file holds no solids or shells; check that the bodies were visible and selected, and export it again")]
    NoBodies,
}

/// Why a record can't be used. It is boxed so that the results of the hot parsing functions stay small.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct Fault(Box<Problem>);

#[derive(Clone, Debug, thiserror::Error)]
pub(super) enum Problem {
    #[error("record {0} is referred to but missing (a dangling reference)")]
    Dangling(Id),
    #[error("the line of {0} is not a STEP record")]
    Damaged(Id),
    #[error("record {0} is defined twice")]
    Duplicate(Id),
    #[error("record {0} is defined in terms of itself (a circular reference), or is nested too deeply")]
    Circular(Id),
    #[error("record {id} is {found}, which can't be read as {expected}")]
    WrongType { id: Id, found: String, expected: &'static str },
    #[error("record {id} is damaged: expected {expected}")]
    Malformed { id: Id, expected: &'static str },
    #[error("its records are reused so often that reading them would exceed the limit")]
    Exhausted,
}

impl From<Problem> for Fault {
    #[cold]
    fn from(problem: Problem) -> Self {
        Self(Box::new(problem))
    }
}

pub(super) type Parsed<T> = Result<T, Fault>;

/// How many records deep a definition has gone, so that a circular one ends.
#[derive(Clone, Copy, Default)]
pub(super) struct Depth(u8);

impl Depth {
    const LIMIT: u8 = 32;

    pub fn enter(self, id: Id) -> Parsed<Self> {
        if self.0 < Self::LIMIT { Ok(Self(self.0 + 1)) } else { Err(Problem::Circular(id).into()) }
    }
}
