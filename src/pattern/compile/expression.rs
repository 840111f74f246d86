//! Compiles expressions, checking their types and units.

use super::entry::Scope;
use crate::pattern::Problem;
use crate::pattern::compiled::ArcFilter;
use crate::pattern::syntax::{Bounds, Definition, Expr, ExprKind, Operator, Span, Unit};
use crate::pattern::term::{Op, Term, Type};
use crate::pattern::words::ArcKinds;

/// Definitions are expanded where they are used, so a few lines can ask for any amount of work.
const MAX_DEPTH: usize = 256;
const MAX_SIZE: usize = 20_000;
const MAX_WORK: usize = 200_000;

impl<'a> Scope<'a> {
    pub fn fail(&mut self, problem: Problem) -> Term {
        let term = Term::unknown(problem.span);
        self.problems.push(problem);
        term
    }

    pub fn condition(&mut self, expr: &'a Expr) -> Term {
        let term = self.term(expr);
        self.expect(term, &[Type::Truth], "a condition, such as `depth > 5 mm`")
    }

    pub fn faces(&mut self, expr: &'a Expr) -> Term {
        let term = self.term(expr);
        self.expect(term, &[Type::Face, Type::Faces], "a face or a set of faces")
    }

    pub fn expect(&mut self, term: Term, types: &[Type], wanted: &str) -> Term {
        if term.ty == Type::Unknown || types.contains(&term.ty) {
            return term;
        }
        let problem = Problem::error(
            "wrong_type",
            term.span,
            format!("{} won't do here", term.ty),
            format!("this is {}", term.ty),
        );
        self.fail(problem.help(format!("write {wanted}")))
    }

    pub fn term(&mut self, expr: &'a Expr) -> Term {
        self.depth += 1;
        self.work += 1;
        let term = (self.depth <= MAX_DEPTH && self.work <= MAX_WORK).then(|| self.unguarded_term(expr));
        self.depth -= 1;
        term.filter(|term| term.depth <= MAX_DEPTH && term.size <= MAX_SIZE).unwrap_or_else(|| {
            if self.problems.last().is_some_and(|last| last.code == "too_complex") {
                return Term::unknown(expr.span);
            }
            let problem = Problem::error(
                "too_complex",
                expr.span,
                "this grows too large once its names are spelt out",
                "too large",
            );
            self.fail(problem.help("use fewer definitions inside one another"))
        })
    }

    fn unguarded_term(&mut self, expr: &'a Expr) -> Term {
        let span = expr.span;
        let truth = |op, args| Term::new(op, args, Type::Truth, span);
        match &expr.value {
            ExprKind::Number { value, unit } => {
                let (factor, ty) = match unit {
                    None => (1.0, Type::PLAIN),
                    Some(Unit::Millimetre) => (1.0, Type::LENGTH),
                    Some(Unit::Centimetre) => (10.0, Type::LENGTH),
                    Some(Unit::Metre) => (1000.0, Type::LENGTH),
                    Some(Unit::Inch) => (25.4, Type::LENGTH),
                    Some(Unit::Degree) => (1f64.to_radians(), Type::ANGLE),
                    Some(Unit::Radian) => (1.0, Type::ANGLE),
                };
                Term::leaf(Op::Number(value * factor), ty, span)
            }
            ExprKind::Name(name) => self.name(name, span),
            ExprKind::Field { of, field } => self.field(of, field, span),
            ExprKind::Call { function, arguments } => self.call(function, arguments, span),
            ExprKind::Around { of, via } => {
                let via = via.as_ref().map_or(ArcFilter::of(ArcKinds::ANY), |via| self.path(via, &[name_of(of)], &[]));
                Term::new(Op::Around(via), vec![self.faces(of)], Type::Faces, span)
            }
            ExprKind::Negate(inner) => self.negate(inner, span),
            ExprKind::Not(inner) => truth(Op::Not, vec![self.condition(inner)]),
            ExprKind::Binary { op: op @ (Operator::And | Operator::Or), left, right } => {
                truth(Op::Binary(*op), vec![self.condition(left), self.condition(right)])
            }
            ExprKind::Binary { op, left, right } => {
                let (left, right) = (self.term(left), self.term(right));
                self.binary(*op, left, right, span)
            }
            ExprKind::Within { value, bounds } => {
                let value = self.number(value);
                let [min, max] = self.bounds(bounds, value.ty);
                truth(Op::Within, vec![value, min, max])
            }
            ExprKind::Member { face, set } => {
                let face = self.term(face);
                let face =
                    self.expect(face, &[Type::Face], "a face before `in`, or a range after it: `in 5 mm .. 6 mm`");
                let set = if face.ty == Type::Unknown { self.term(set) } else { self.faces(set) };
                truth(Op::Member, vec![face, set])
            }
            ExprKind::Is { face, one_of } => {
                let face = self.term(face);
                let face = self.expect(face, &[Type::Face], "one face; for a set, `all(walls, it is plane)`");
                truth(Op::Is(self.one_of(one_of)), vec![face])
            }
            ExprKind::Meets { left, arc, right } => {
                let filter = self.arc(arc, &[name_of(left)], &[name_of(right)]);
                truth(Op::Meets(filter), vec![self.faces(left), self.faces(right)])
            }
            ExprKind::If { condition, then, otherwise } => {
                let args = vec![self.condition(condition), self.term(then), self.term(otherwise)];
                let ty = self.common_type(&args[1..]);
                Term::new(Op::If, args, ty, span)
            }
        }
    }

    pub fn number(&mut self, expr: &'a Expr) -> Term {
        let term = self.term(expr);
        self.expect_number(term)
    }

    pub fn expect_number(&mut self, term: Term) -> Term {
        if matches!(term.ty, Type::Number(..)) {
            term
        } else {
            self.expect(term, &[], "a number, such as `shaft.diameter`")
        }
    }

    fn negate(&mut self, inner: &'a Expr, span: Span) -> Term {
        let inner = self.term(inner);
        let inner = if matches!(inner.ty, Type::Direction | Type::Axis) { inner } else { self.expect_number(inner) };
        let ty = inner.ty;
        match inner.number() {
            Some(value) => Term::leaf(Op::Number(-value), ty, span),
            None => Term::new(Op::Negate, vec![inner], ty, span),
        }
    }

    fn name(&mut self, name: &str, span: Span) -> Term {
        if let Some((_, term)) = self.locals.iter().rev().find(|(local, _)| *local == name) {
            self.work += term.size;
            // An argument keeps its own place, so that a problem with it is shown where it was written.
            return Term { span: if self.expanding.is_empty() { span } else { term.span }, ..term.clone() };
        }
        let in_entry = self.expanding.is_empty();
        if let Some(role) = self.role_named(name).filter(|_| in_entry) {
            let ty = if self.pattern[role].is_set() { Type::Faces } else { Type::Face };
            return Term::leaf(Op::Role(role), ty, span);
        }
        if let Some(index) = self.named.iter().position(|named| in_entry && named.name.value == name) {
            if self.names.definition(name).is_some_and(|it| it.parameters.is_empty() && it.name.span.file == span.file)
            {
                let message = format!("`{name}` means the entry's own value here, and not the constant");
                self.problems.push(
                    Problem::warning("shadowed", span, message, "two things have this name")
                        .help("rename the constant"),
                );
            }
            self.named[index].is_used = true;
            return self.value(index, span);
        }
        if let Some(definition) = self.names.definition(name) {
            return self.expand(definition, Vec::new(), span);
        }
        if name == "crossed" && in_entry {
            return Term::leaf(Op::Crossed, Type::Faces, span);
        }

        let problem = Problem::error("unknown_name", span, format!("no role or value named `{name}`"), "not defined");
        let roles = self.pattern.roles.iter().map(|role| role.name.as_str());
        let own = roles.chain(self.named.iter().map(|named| named.name.value.as_str())).filter(|_| in_entry);
        let shared = self.names.definitions().map(|definition| definition.name.value.as_str());
        let problem = match name {
            "it" => problem.help("`it` means a face inside `all(…)` and its like, and in a role's own `where`"),
            "part" => problem.help("ask for a fact of the part, such as `part.length`"),
            _ => {
                let known = self.locals.iter().map(|(local, _)| *local).chain(own).chain(shared);
                problem.suggest(name, known, "declare it with `face`, `let`, `measure` or `const`")
            }
        };
        self.fail(problem)
    }

    /// A definition's value, with `arguments` in the place of its parameters.
    pub fn expand(&mut self, definition: &'a Definition, arguments: Vec<Term>, span: Span) -> Term {
        let name = definition.name.value.as_str();
        if arguments.len() != definition.parameters.len() {
            let parameters: Vec<_> = definition.parameters.iter().map(|parameter| parameter.value.as_str()).collect();
            return self.wrong_count(name, arguments.len(), &parameters.join(", "), span);
        }
        if self.expanding.contains(&name) {
            let problem = Problem::error("circular_value", span, format!("`{name}` depends on itself"), "used here");
            return self.fail(problem.help("a definition can only build on other definitions"));
        }
        let parameters = definition.parameters.iter().map(|parameter| parameter.value.as_str());
        let outer = std::mem::replace(&mut self.locals, parameters.zip(arguments).collect());
        self.expanding.push(name);
        let term = self.term(&definition.value);
        self.expanding.pop();
        self.locals = outer;
        Term { span, ..term }
    }

    /// The least and the greatest value that `bounds` allow of something of type `ty`.
    pub fn bounds(&mut self, bounds: &'a Bounds, ty: Type) -> [Term; 2] {
        let mut end = |expr: &'a Expr| {
            let term = self.number(expr);
            let like =
                Term::leaf(Op::Crossed, if matches!(ty, Type::Number(..)) { ty } else { Type::Unknown }, expr.span);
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
                (Type::Face, Type::Faces) | (Type::Faces, Type::Face) => Type::Faces,
                (Type::Axis, Type::Direction) | (Type::Direction, Type::Axis) => Type::Direction,
                (a, b) if a == b => a,
                _ => return self.mismatch(first, term),
            };
        }
        common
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

    fn binary(&mut self, op: Operator, left: Term, right: Term, span: Span) -> Term {
        use Operator::*;
        let is_set = |term: &Term| matches!(term.ty, Type::Face | Type::Faces);
        let on_sets = matches!(op, Add | Subtract) && (is_set(&left) || is_set(&right));
        let args = match on_sets || matches!(op, Equal | NotEqual) {
            true => vec![left, right],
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
            None => Term::new(Op::Binary(op), args, if on_sets { Type::Faces } else { ty }, span),
        }
    }
}

fn name_of(expr: &Expr) -> &str {
    if let ExprKind::Name(name) = &expr.value { name } else { "" }
}
