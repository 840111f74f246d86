//! Compiles expressions, checking their types and units.

use super::scope::Scope;
use crate::pattern::Problem;
use crate::pattern::filter::ArcFilter;
use crate::pattern::syntax::{Expr, ExprKind, Operator, Span, Unit};
use crate::pattern::term::{Op, Term};
use crate::pattern::types::Type;
use crate::pattern::words::{ArcKinds, Fold};

/// Definitions are expanded where they are used, so a few lines can ask for any amount of work.
const MAX_DEPTH: usize = 256;
const MAX_SIZE: usize = 20_000;
const MAX_WORK: usize = 200_000;

impl<'a> Scope<'a> {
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
        if term.ty.is_features() && types.contains(&Type::Faces) {
            let span = term.span;
            return Term::new(Op::FacesOf, vec![term], Type::Faces, span);
        }
        let problem = Problem::error(
            "wrong_type",
            term.span,
            format!("{} won't do here", term.ty),
            format!("this is {}", term.ty),
        );
        let help = self.about_column(&term, None).filter(|_| term.ty == Type::Text);
        self.fail(problem.help(help.unwrap_or_else(|| format!("write {wanted}"))))
    }

    /// A value that can be put into words.
    pub fn shown(&mut self, expr: &'a Expr) -> Term {
        let term = self.term(expr);
        self.expect_shown(term)
    }

    pub fn expect_shown(&mut self, term: Term) -> Term {
        let types = [Type::Text, Type::Truth, Type::PLAIN, Type::LENGTH, Type::AREA, Type::ANGLE, Type::VOLUME];
        self.expect(term, &types, "text, a number or a size")
    }

    pub fn term(&mut self, expr: &'a Expr) -> Term {
        self.depth += 1;
        self.work += 1;
        let term = (self.depth <= MAX_DEPTH && self.work <= MAX_WORK).then(|| self.unguarded_term(expr));
        self.depth -= 1;
        self.within_limits(term, expr.span)
    }

    pub fn within_limits(&mut self, term: Option<Term>, span: Span) -> Term {
        term.filter(|term| term.depth <= MAX_DEPTH && term.size <= MAX_SIZE).unwrap_or_else(|| {
            if self.problems.last().is_some_and(|last| last.code == "too_complex") {
                return Term::unknown(span);
            }
            let problem =
                Problem::error("too_complex", span, "this grows too large once its names are spelt out", "too large");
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
            ExprKind::Text(text) => Term::leaf(Op::Text(text.as_str().into()), Type::Text, span),
            ExprKind::Name(name) => self.name(name, span),
            ExprKind::Field { of, field } => self.field(of, field, span),
            ExprKind::Call { function, arguments } => self.call(expr, function, arguments),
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
            ExprKind::Listed { value, options } => {
                let value = self.term(value);
                self.listed(&value, options, span)
            }
            ExprKind::Member { face, set } => {
                let face = self.term(face);
                if matches!(face.ty, Type::Feature | Type::Row) {
                    let pair = [face, self.term(set)];
                    self.common_type(&pair);
                    return truth(Op::Member, pair.into());
                }
                let face =
                    self.expect(face, &[Type::Face], "a face before `in`, or a range after it: `in 5 mm .. 6 mm`");
                let set = if face.ty == Type::Unknown { self.term(set) } else { self.faces(set) };
                truth(Op::Member, vec![face, set])
            }
            ExprKind::Is { face, one_of } => {
                let face = self.term(face);
                if face.ty == Type::Cut {
                    return self.cut_is(face, one_of, span);
                }
                if face.ty == Type::Unknown {
                    return truth(Op::Not, vec![face]);
                }
                if face.ty == Type::Feature {
                    let labels = one_of.iter().map(|label| self.names.label(&label.value, label.span));
                    return truth(Op::Labelled(labels.collect()), vec![face]);
                }
                let face = self.expect(face, &[Type::Face], "one face; for a set, `all(walls, it is plane)`");
                truth(Op::Is(self.one_of(one_of)), vec![face])
            }
            ExprKind::Meets { left, arc, right } => {
                let filter = self.arc(arc, &[name_of(left)], &[name_of(right)]);
                let sides = [self.term(left), self.term(right)];
                self.meeting(filter, sides, span)
            }
            ExprKind::If { condition, then, otherwise } => {
                let args = vec![self.condition(condition), self.term(then), self.term(otherwise)];
                let ty = self.common_type(&args[1..]);
                self.combined(Op::If, args, ty, span)
            }
        }
    }

    /// Two features must be two to meet or to keep apart, however the faces of one lie to each other.
    fn meeting(&mut self, filter: ArcFilter, [left, right]: [Term; 2], span: Span) -> Term {
        let truth = |op, args| Term::new(op, args, Type::Truth, span);
        let meets = |scope: &mut Self, sides: [Term; 2]| {
            let sides = sides.map(|side| scope.expect(side, &[Type::Face, Type::Faces], "a face or a set of faces"));
            truth(Op::Meets(filter.clone()), sides.into())
        };
        match (left.ty, right.ty) {
            (Type::Feature, Type::Feature) => {
                let are_two = truth(Op::Binary(Operator::NotEqual), vec![left.clone(), right.clone()]);
                truth(Op::Binary(Operator::And), vec![are_two, meets(self, [left, right])])
            }
            (Type::Feature | Type::Features, Type::Feature | Type::Features) => {
                let local = self.new_local();
                let one = Term::leaf(Op::Local(local), Type::Feature, left.span);
                let others = Term::new(Op::Binary(Operator::Subtract), vec![right, one.clone()], Type::Features, span);
                let fold = if filter.joins() { Fold::Any } else { Fold::All };
                truth(Op::Each(fold, local), vec![left, meets(self, [one, others])])
            }
            _ => meets(self, [left, right]),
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
}

fn name_of(expr: &Expr) -> &str {
    if let ExprKind::Name(name) = &expr.value { name } else { "" }
}
