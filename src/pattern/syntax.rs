//! The syntax tree: a catalog file as it was written, in `.feat` or in RON.
//!
//! It serializes only so that the build can parse the built-in files ahead; `ron::schema` is the stored format.

use serde::{Deserialize, Serialize};

/// A position in a catalog's list of source files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct FileId(pub u32);

/// A range of bytes in a source file's decoded text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Span {
    pub file: FileId,
    pub start: usize,
    pub end: usize,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Spanned<T> {
    pub value: T,
    pub span: Span,
}

/// Trees are equal when they say the same, wherever they say it.
impl<T: PartialEq> PartialEq for Spanned<T> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

pub(crate) type Name = Spanned<String>;
pub(crate) type Expr = Spanned<ExprKind>;

impl Name {
    pub fn as_str(&self) -> Spanned<&str> {
        Spanned { value: &self.value, span: self.span }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct File {
    pub items: Vec<Item>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Item {
    /// `use builtin`, or `use "path.feat"`.
    Use(Spanned<Import>),
    Definition(Definition),
    Entry(Entry),
    /// `opt_in`: the file is loaded when it is named, and not with its folder.
    OptIn,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Import {
    Builtin,
    Path(String),
    /// `use private "path.feat"`, which also sees the names that the file keeps private.
    Private(String),
}

/// `const m6 = 6.6 mm`, or with parameters, `define upright(wall, floor) = perpendicular(wall, floor)`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Definition {
    /// The `///` lines above it, without their slashes.
    pub doc: String,
    pub kind: DefinitionKind,
    pub is_private: bool,
    pub name: Name,
    pub parameters: Vec<Name>,
    pub value: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum DefinitionKind {
    Value,
    /// `table taps = "taps.csv"`: the value is the text of a path.
    Table,
    /// `set depth_limit = 8`: another value for a constant or a table of another file.
    Setting,
}

/// `[private] [abstract] [secondary] (feature | group) NAME [extends A, B] { … }`, or `rule NAME for A | B { … }`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Entry {
    pub doc: String,
    pub kind: EntryKind,
    pub name: Name,
    pub is_private: bool,
    pub is_abstract: bool,
    pub is_secondary: bool,
    pub bases: Vec<Name>,
    /// What a rule is for.
    pub subjects: Vec<Name>,
    pub statements: Vec<Spanned<Statement>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum EntryKind {
    /// It competes for faces.
    #[default]
    Feature,
    /// It is made of features.
    Group,
    /// It adds to what was found.
    Rule,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Statement {
    /// `tag hole, blind [when CONDITION]`
    Tag {
        names: Vec<Name>,
        when: Option<Expr>,
    },
    Role(Role),
    Member(Member),
    /// `a -concave(90 deg)- b -convex- c`
    Arcs {
        first: Name,
        rest: Vec<(Spanned<Arc>, Name)>,
    },
    /// `where CONDITION`
    Where(Expr),
    /// `[private] let NAME = VALUE`
    Let {
        is_private: bool,
        name: Name,
        value: Expr,
    },
    /// `measure NAME = VALUE [when CONDITION]`
    Measure {
        name: Name,
        value: Expr,
        when: Option<Expr>,
    },
    /// `note NAME = VALUE [when CONDITION]`
    Note {
        name: Name,
        value: Expr,
        when: Option<Expr>,
    },
    /// `warn "{depth} is too deep" [when CONDITION]`: the pieces are text, and the values between.
    Warn {
        pieces: Vec<Expr>,
        when: Option<Expr>,
    },
    /// `across fillet, chamfer`
    Across(Vec<Name>),
    /// `hides fillet, chamfer`
    Hides(Vec<Name>),
    /// `shares walls`
    Shares(Vec<Name>),
    /// `prefer floor is aligned`
    Prefer(Expr),
    /// `reduce convex_only, base_faces`
    Reduce(Vec<Name>),
    /// `priority -10`
    Priority(i32),
    /// `exact`
    Exact,
    Test(Test),
}

/// `[private] [context] [optional | no] (face | faces) NAME: TRAITS [(among | around | from) A, B [via ARC]] [where CONDITION]`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Role {
    pub name: Name,
    pub is_private: bool,
    pub is_context: bool,
    pub presence: Presence,
    pub traits: Vec<Trait>,
    /// Always present for `faces`.
    pub gather: Option<Gather>,
    pub condition: Option<Expr>,
}

impl Role {
    /// Whether it is bound after the search rather than by it.
    pub fn is_late(&self) -> bool {
        self.gather.is_some() || self.presence != Presence::Required
    }
}

/// `(member | members) NAME: A | B [within DISTANCE of MEMBER | on ARRANGEMENT] [where CONDITION]`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Member {
    pub name: Name,
    pub is_set: bool,
    pub labels: Vec<Name>,
    pub whereabouts: Whereabouts,
    pub condition: Option<Expr>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Whereabouts {
    Anywhere,
    Within {
        distance: Expr,
        of: Name,
    },
    /// `on circle`. The compiler knows the words.
    On(Name),
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Presence {
    #[default]
    Required,
    Optional,
    Forbidden,
}

/// One of the things that a role's face must be; commas part them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Trait {
    /// `hollow`, or `plane | cone`. The compiler knows the words.
    OneOf(Vec<Name>),
    /// `loops 2`, `degree 3..5`, `edges 4..` or `vertices ..8`.
    Count { what: Name, min: Option<u32>, max: Option<u32> },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Gather {
    /// Whether the role takes every face that fits, or only the largest.
    pub is_set: bool,
    pub reach: Reach,
    pub seeds: Vec<Seed>,
    pub via: Option<Spanned<Arc>>,
}

/// Where a role's faces come from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Seed {
    Role(Name),
    /// `floor.cut.walls`
    Field(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Reach {
    /// The seeds themselves.
    Among,
    /// One step from the seeds.
    Around,
    /// The seeds, and on from each face that is taken.
    From,
}

/// `concave | smooth concave(80 deg .. 100 deg, inner of top)`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Arc {
    /// Each is one word, or `smooth convex` or `smooth concave`. The compiler knows the words.
    pub kinds: Vec<Name>,
    pub angle: Option<Box<Bounds>>,
    pub place: Option<Place>,
}

/// `inner` or `outer`, with `of ROLE` to say whose loop is meant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Place {
    pub inner: bool,
    pub of: Option<Name>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Bounds {
    /// `90 deg`, or `90 deg +- 2 deg`.
    Near { value: Expr, tolerance: Option<Expr> },
    /// `11 mm .. 12 mm`
    Range { min: Expr, max: Expr },
}

/// `test "parts/plate.step" finds (2 | none) [{ diameter = 6.6 mm [+- 0.1 mm], faces = [7, 8] }]`
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Test {
    /// Relative to the catalog file.
    pub part: Spanned<String>,
    pub count: usize,
    /// Each holds for every feature found. The bounds are [`Bounds::Near`] after `=`, a range after `in`.
    pub measures: Vec<(Name, Bounds)>,
    /// Each list is exactly the faces of one of the features found.
    pub faces: Vec<Spanned<Vec<u32>>>,
}

/// From the loosest binding to the tightest: `if`, `or`, `and`, `not`, the comparisons (`~`, `in`, `is`
/// and arcs among them, and none chains), `+ -`, `* /`, a leading `-`, and `.`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum ExprKind {
    /// `2`, `6.6 mm` or `0.25 in`.
    Number {
        value: f64,
        unit: Option<Unit>,
    },
    /// `"T12"`
    Text(String),
    Name(String),
    /// `shaft.diameter`
    Field {
        of: Box<Expr>,
        field: Name,
    },
    /// `coaxial(bore, shaft)`
    Call {
        function: Name,
        arguments: Vec<Expr>,
    },
    /// `around(it)`, or `around(walls via concave)`.
    Around {
        of: Box<Expr>,
        via: Option<Spanned<Arc>>,
    },
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary {
        op: Operator,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// `x ~ 6.6 mm [+- 0.1 mm]`, or `x in 11 mm .. 12 mm`.
    Within {
        value: Box<Expr>,
        bounds: Box<Bounds>,
    },
    /// `x in [5 mm, 6 mm]`
    Listed {
        value: Box<Expr>,
        options: Vec<Expr>,
    },
    /// `wall in walls`
    Member {
        face: Box<Expr>,
        set: Box<Expr>,
    },
    /// `it is plane | cone`
    Is {
        face: Box<Expr>,
        one_of: Vec<Name>,
    },
    /// `it -concave(90 deg)- floor`: no space follows the first dash, and an arc's kind does.
    Meets {
        left: Box<Expr>,
        arc: Spanned<Arc>,
        right: Box<Expr>,
    },
    /// `if CONDITION then A else B`
    If {
        condition: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Unit {
    Millimetre,
    Centimetre,
    Metre,
    Inch,
    Degree,
    Radian,
}
