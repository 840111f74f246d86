//! Reads the pieces of `.feat` that a RON catalog holds as strings.

use super::grammar::Rule;
use super::tree::{Nodes, Origin};
use super::{expression, read, statement};
use crate::pattern::Problem;
use crate::pattern::syntax::{Arc, Bounds, Expr, Member, Name, Seed, Span, Spanned, Statement, Trait};

/// A string's value, and where it stands in its file.
pub(crate) struct Piece<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Piece<'a> {
    pub fn name(self) -> Result<Name, Problem> {
        statement::declared(&self.read(Rule::only_name)?.required()?)
    }

    pub fn expression(self) -> Result<Expr, Problem> {
        expression::expression(self.read(Rule::only_expression)?.required()?)
    }

    pub fn seed(self) -> Result<Seed, Problem> {
        expression::seed(self.read(Rule::only_seed)?.required()?)
    }

    pub fn traits(self) -> Result<Vec<Trait>, Problem> {
        statement::traits(&mut self.read(Rule::only_traits)?)
    }

    pub fn arc(self) -> Result<Spanned<Arc>, Problem> {
        expression::arc(self.read(Rule::only_arc)?.required()?)
    }

    pub fn arcs(self) -> Result<Statement, Problem> {
        statement::statement(self.read(Rule::only_arcs)?.required()?)
    }

    pub fn member(self) -> Result<Member, Problem> {
        statement::member(self.read(Rule::only_member)?.required()?.children())
    }

    pub fn message(self) -> Result<Vec<Expr>, Problem> {
        statement::message(self.read(Rule::only_message)?.required()?)
    }

    pub fn bounds(self) -> Result<Bounds, Problem> {
        expression::bounds(self.read(Rule::only_bounds)?.required()?)
    }

    fn read(self, rule: Rule) -> Result<Nodes<'a>, Problem> {
        let origin = Origin { text: self.text, file: self.span.file, offset: 0, shift: self.span.start };
        read(rule, origin).map_err(|failure| *failure.problem)
    }
}
