//! The state of the compiler, which the other files of this module give its methods.

use rustc_hash::FxHashMap;

use crate::pattern::Problem;
use crate::pattern::compiled::Pattern;
use crate::pattern::resolve::{DefinitionId, Names, Slot};
use crate::pattern::syntax::{Expr, Name};
use crate::pattern::table::Table;
use crate::pattern::term::{TableId, Term};

pub(super) struct Scope<'a> {
    pub names: &'a Names<'a>,
    pub problems: Vec<Problem>,
    pub tables: Vec<Table>,
    /// Those that could be read.
    pub table_of: FxHashMap<DefinitionId, TableId>,
    /// By position; those that aren't compiled yet are empty.
    pub done: Vec<Compiled<'a>>,
    /// The positions of the patterns that the entry in hand may extend.
    pub kin: Vec<usize>,
    pub pattern: Pattern,
    /// In step with the pattern's roles.
    pub role_slots: Vec<Option<Slot>>,
    /// In step with the pattern's values.
    pub named: Vec<Named<'a>>,
    /// `it` and its like, and the parameters of a definition, innermost last.
    pub locals: Vec<(&'a str, Term)>,
    /// The definitions being expanded.
    pub expanding: Vec<DefinitionId>,
    /// How deep the compiler is in expressions, and how many it has compiled.
    pub depth: usize,
    pub work: usize,
}

#[derive(Default)]
pub(super) struct Compiled<'a> {
    pub pattern: Pattern,
    pub role_slots: Vec<Option<Slot>>,
    pub named: Vec<Named<'a>>,
    /// Whether its statements would compile the same in an heir.
    pub is_final: bool,
}

/// A `let` or a `measure`. It is compiled at its first use, so the order of statements doesn't matter.
#[derive(Clone, Copy)]
pub(super) struct Named<'a> {
    pub name: &'a Name,
    pub slot: Option<Slot>,
    pub value: &'a Expr,
    pub when: Option<&'a Expr>,
    pub is_measure: bool,
    pub is_private: bool,
    /// Whether some expression names it.
    pub is_used: bool,
    pub state: State,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum State {
    Waiting,
    UnderWay,
    Done,
}

impl<'a> Scope<'a> {
    pub fn new(names: &'a Names<'a>, problems: Vec<Problem>, patterns: usize) -> Self {
        let (tables, table_of, kin, pattern, role_slots, named, locals, expanding) = Default::default();
        let done = std::iter::repeat_with(Compiled::default).take(patterns).collect();
        let (depth, work) = (0, 0);
        Self {
            names,
            problems,
            tables,
            table_of,
            done,
            kin,
            pattern,
            role_slots,
            named,
            locals,
            expanding,
            depth,
            work,
        }
    }

    /// Hands over what was compiled, and is ready for the next entry.
    pub fn finish(&mut self, is_final: bool) -> Compiled<'a> {
        use std::mem::take;
        self.work = 0;
        let (pattern, role_slots, named) = (take(&mut self.pattern), take(&mut self.role_slots), take(&mut self.named));
        Compiled { pattern, role_slots, named, is_final }
    }

    pub fn fail(&mut self, problem: Problem) -> Term {
        let term = Term::unknown(problem.span);
        self.problems.push(problem);
        term
    }

    pub fn new_local(&mut self) -> usize {
        self.pattern.locals += 1;
        self.pattern.locals - 1
    }

    /// Whether no error has come up since there were `known` problems.
    pub fn is_sound_since(&self, known: usize) -> bool {
        self.problems[known..].iter().all(|problem| problem.is_warning)
    }
}
