//! Compiles operators and ranges, and finds the type that their operands share.

use super::scope::Scope;
use crate::pattern::Problem;
use crate::pattern::syntax::{Bounds, Expr, Operator, Span};
use crate::pattern::table::Cell;
use crate::pattern::term::{Op, Sort, Term};
use crate::pattern::types::Type;

impl<'a> Scope<'a> {
    /// The least and the greatest value that `bounds` allow of something of type `ty`.
    pub fn bounds(&mut self, bounds: &'a Bounds, ty: Type) -> [Term; 2] {
        let mut end = |expr: &'a Expr| {
            let term = self.number(expr);
            let like =
                Term::leaf(Op::Absent, if matches!(ty, Type::Number(..)) { ty } else { Type::Unknown }, expr.span);
            let pair = [like, term];
            let ty = self.common_type(&pair);
            let [_, term] = pair;
            Term { ty, ..term }
        };
        let (ends, span) = match bounds {
            Bounds::Near { value, tolerance: None } => {
                let value = end(value);
                return [value.clone(), value];
            }
            Bounds::Near { value, tolerance: Some(tolerance) } => {
                let span = Span { end: tolerance.span.end, ..value.span };
                let (value, tolerance) = (end(value), end(tolerance));
                (
                    [Operator::Subtract, Operator::Add]
                        .map(|op| self.binary(op, value.clone(), tolerance.clone(), span)),
                    span,
                )
            }
            Bounds::Range { min, max } => ([end(min), end(max)], Span { end: max.span.end, ..min.span }),
        };
        if ends[0].number().zip(ends[1].number()).is_some_and(|(min, max)| min > max) {
            self.empty_range(span);
        }
        ends
    }

    /// The type that all of `terms` have. A bare 0 has any unit, and a face will do for a set.
    pub fn common_type(&mut self, terms: &[Term]) -> Type {
        let is_zero = |term: &Term| term.ty == Type::PLAIN && term.number() == Some(0.0);
        let Some(first) = terms.iter().find(|term| !is_zero(term)).or(terms.first()) else { return Type::Unknown };
        let mut common = first.ty;
        for term in terms {
            common = match (common, term.ty) {
                (Type::Unknown, _) | (_, Type::Unknown) => return Type::Unknown,
                (Type::Number(..), _) if is_zero(term) => common,
                (Type::Row | Type::Rows, _) if term.sort != first.sort => return self.mismatch(first, term),
                (a, b)
                    if a != b
                        && let Some((_, many)) = a.one_and_many().filter(|it| Some(*it) == b.one_and_many()) =>
                {
                    many
                }
                (Type::Axis, Type::Direction) | (Type::Direction, Type::Axis) => Type::Direction,
                (a, b) if a == b => a,
                _ => return self.mismatch(first, term),
            };
        }
        common
    }

    /// A term that gives the rows or the features of some of its `args`.
    pub fn combined(&self, op: Op, args: Vec<Term>, ty: Type, span: Span) -> Term {
        let sorts = args.iter().filter(|_| ty.one_and_many().is_some()).filter_map(|arg| arg.sort.clone());
        let sort = sorts.reduce(|a, b| match (a, b) {
            (Sort::Features(a), Sort::Features(b)) if a != b => Sort::Features([&a[..], &b[..]].concat().into()),
            (a, _) => a,
        });
        Term::new(op, args, ty, span).of_sort(sort)
    }

    /// Why a column of a table can't be had as what it was taken for, which is the type of `other` if there is one.
    pub fn about_column(&self, term: &Term, other: Option<&Term>) -> Option<String> {
        let Op::Cell(table, column) = term.op else { return None };
        let table = &self.tables[table.0];
        let column = &table.columns[column];
        let (name, wanted) = (&column.name, other.map(|other| other.ty));
        match (column.ty, wanted) {
            (Type::Number(..), Some(Type::Text)) => {
                let text = other.and_then(|other| if let Op::Text(text) = &other.op { Some(&**text) } else { None });
                return Some(match text.filter(|text| column.ty == Type::PLAIN && text.parse::<f64>().is_ok()) {
                    Some(number) => format!("the column `{name}` holds only numbers: write `{number}` without quotes"),
                    None => format!("the column `{name}` holds only numbers; `\"\" + …` puts one into words"),
                });
            }
            (Type::PLAIN, Some(ty @ (Type::LENGTH | Type::ANGLE))) => {
                let unit = if ty == Type::LENGTH { "mm" } else { "deg" };
                return Some(format!("give the column a unit in the table's header: `{name} ({unit})`"));
            }
            _ => {}
        }
        let (line, text) = table.lines.iter().zip(&column.cells).find_map(|(line, cell)| match cell {
            Cell::Text(text) if text.replace(',', ".").parse::<f64>().is_err() => Some((line, text)),
            Cell::Text(_) | Cell::Number(_) | Cell::Empty => None,
        })?;
        let bare = other.filter(|other| other.ty == Type::PLAIN).and_then(Term::number);
        let quoted = bare.map(|number| format!("; to look for that text, write `\"{number}\"`")).unwrap_or_default();
        Some(format!("the column `{name}` is text, since line {line} of the table has `{text}` in it{quoted}"))
    }

    fn mismatch(&mut self, first: &Term, second: &Term) -> Type {
        let is_bare = |term: &Term| term.ty == Type::PLAIN && term.number().is_some();
        let (good, bad) = if is_bare(first) { (second, first) } else { (first, second) };
        let code = if matches!((good.ty, bad.ty), (Type::Number(..), Type::Number(..))) {
            "unit_mismatch"
        } else {
            "wrong_type"
        };
        let problem = Problem::error(
            code,
            bad.span,
            format!("{} doesn't go with {}", bad.ty, good.ty),
            format!("this is {}", bad.ty),
        );
        if let Some(help) = self.about_column(bad, Some(good)).or_else(|| self.about_column(good, Some(bad))) {
            return self.fail(problem.help(help)).ty;
        }
        let problem = problem.help(match (bad.number().filter(|_| is_bare(bad)), good.ty) {
            (Some(value), Type::LENGTH) => format!("give it a unit: `{value} mm` or `{value} in`"),
            (Some(value), Type::ANGLE) => format!("give it a unit: `{value} deg`"),
            (Some(value), Type::AREA) => format!("an area is a length times a length: `{value} mm * 1 mm`"),
            _ if bad.ty == Type::Number(-1, 0) => {
                "write a fraction as a decimal, such as `0.25 in`, or as `1 in / 4`".to_owned()
            }
            _ => format!("write {} here", good.ty),
        });
        self.fail(problem).ty
    }

    pub fn binary(&mut self, op: Operator, left: Term, right: Term, span: Span) -> Term {
        use Operator::*;
        if op == Add && [left.ty, right.ty].contains(&Type::Text) {
            return Term::new(Op::Join, vec![self.expect_shown(left), self.expect_shown(right)], Type::Text, span);
        }
        let set = left.ty.one_and_many().or(right.ty.one_and_many()).filter(|_| matches!(op, Add | Subtract));
        let on_sets = set.is_some();
        let args = match on_sets || matches!(op, Equal | NotEqual) {
            true => self.alike(left, right).into(),
            false => vec![self.expect_number(left), self.expect_number(right)],
        };
        let ty = match (op, args[0].ty, args[1].ty) {
            (Multiply, Type::Number(a, b), Type::Number(c, d)) => {
                Type::Number(a.saturating_add(c), b.saturating_add(d))
            }
            (Divide, Type::Number(a, b), Type::Number(c, d)) => Type::Number(a.saturating_sub(c), b.saturating_sub(d)),
            (Multiply | Divide, ..) => Type::Unknown,
            _ => self.common_type(&args),
        };
        if !matches!(op, Add | Subtract | Multiply | Divide) {
            return Term::new(Op::Binary(op), args, Type::Truth, span);
        }
        match args[0].number().zip(args[1].number()).filter(|_| !on_sets) {
            Some((a, b)) => Term::leaf(Op::Number(op.apply(a, b)), ty, span),
            None => {
                let set = ty.one_and_many().or(set).filter(|_| on_sets);
                self.combined(Op::Binary(op), args, set.map_or(ty, |(_, many)| many), span)
            }
        }
    }

    /// Beside faces, features stand for their faces.
    pub fn alike(&mut self, left: Term, right: Term) -> [Term; 2] {
        let has_faces = [left.ty, right.ty].iter().any(|ty| matches!(ty, Type::Face | Type::Faces));
        [left, right].map(|it| if has_faces && it.ty.is_features() { self.expect(it, &[Type::Faces], "") } else { it })
    }

    /// `x in [a, b]` is `x == a or x == b`, paired off so that a long list makes no deep term.
    pub fn listed(&mut self, value: &Term, options: &'a [Expr], span: Span) -> Term {
        if let [option] = options {
            let option = self.term(option);
            return self.binary(Operator::Equal, value.clone(), option, span);
        }
        let (first, second) = options.split_at(options.len() / 2);
        let halves = vec![self.listed(value, first, span), self.listed(value, second, span)];
        Term::new(Op::Binary(Operator::Or), halves, Type::Truth, span)
    }
}
