//! Compiles calls of functions, and the fields of faces and of the part.

use super::entry::Scope;
use crate::pattern::Problem;
use crate::pattern::syntax::{Expr, ExprKind, Name, Span};
use crate::pattern::term::{Op, Term, Type};
use crate::pattern::words::{self, Fold, Function, Parameter, Signature, look_up};

impl<'a> Scope<'a> {
    pub fn field(&mut self, of: &'a Expr, Name { value: field, span: at }: &Name, span: Span) -> Term {
        let is_part = matches!(&of.value, ExprKind::Name(name) if name == "part" && self.role_named(name).is_none());
        let (table, owner, args) = if is_part {
            (words::PART_FIELDS, "the part", Vec::new())
        } else {
            let face = self.term(of);
            let wanted = format!("one face; for a set, `max(walls, it.{field})` or `all(walls, …)`");
            let is_misread = !matches!(face.ty, Type::Face | Type::Faces | Type::Unknown);
            let face = self.expect(
                face,
                &[Type::Face],
                if is_misread { "a face: only faces and `part` have fields" } else { &wanted },
            );
            if is_misread {
                return face;
            }
            (words::FACE_FIELDS, "a face", vec![face])
        };
        if let Some((function, ty)) = look_up(table, field) {
            return Term::new(Op::Call(function), args, ty, span);
        }
        let known: Vec<_> = words::names(table).collect();
        let problem = Problem::error("unknown_field", *at, format!("{owner} has no `{field}`"), "not known");
        self.fail(problem.suggest(field, known.iter().copied(), format!("{owner} has: {}", known.join(", "))))
    }

    pub fn call(&mut self, Name { value: name, span: at }: &Name, arguments: &'a [Expr], span: Span) -> Term {
        // A catalog's own definitions come first, so that a function added to the language breaks no catalog.
        let definition = self.names.definition(name).filter(|definition| !definition.parameters.is_empty());
        let mut args = Vec::new();
        if let (None, Some(fold), [set, body]) = (definition, look_up(words::FOLDS, name), arguments) {
            let (local, set) = self.binder(set);
            let first = self.term(set);
            if !(matches!(fold, Fold::Min | Fold::Max) && matches!(first.ty, Type::Number(..))) {
                return self.fold(fold, local, first, body, span);
            }
            args.push(first);
        }
        for argument in &arguments[args.len()..] {
            args.push(self.term(argument));
        }

        if let Some(definition) = definition {
            self.expand(definition, args, span)
        } else if let Some(signature) = look_up(words::FUNCTIONS, name) {
            self.apply(name, signature, args, span)
        } else if let Some(function) = look_up(words::GENERIC, name) {
            self.generic(name, function, args, span)
        } else if look_up(words::FOLDS, name).is_some() {
            self.wrong_count(name, args.len(), "a set of faces, what to work out for `it`", span)
        } else {
            let problem = Problem::error("unknown_function", *at, format!("no function named `{name}`"), "not known");
            let defined = self.names.definitions().map(|definition| definition.name.value.as_str());
            let built_in =
                words::names(words::FUNCTIONS).chain(words::names(words::GENERIC)).chain(words::names(words::FOLDS));
            let problem = match look_up(words::FACE_FIELDS, name) {
                Some(_) => problem.help(format!("write it after the face: `shaft.{name}`")),
                None => problem.suggest(name, built_in.chain(defined), "the language reference lists the functions"),
            };
            self.fail(problem)
        }
    }

    pub fn wrong_count(&mut self, name: &str, given: usize, parameters: &str, span: Span) -> Term {
        let message = format!("`{name}` can't take {given} value{}", if given == 1 { "" } else { "s" });
        self.fail(Problem::error("wrong_count", span, message, "here").help(format!("write `{name}({parameters})`")))
    }

    /// The name that each face of a set goes by, and the set: `wall in walls`, or just `walls` for `it`.
    fn binder(&self, set: &'a Expr) -> (&'a str, &'a Expr) {
        match &set.value {
            ExprKind::Member { face, set: faces } => match &face.value {
                ExprKind::Name(name) => (name, faces),
                _ => ("it", set),
            },
            _ => ("it", set),
        }
    }

    fn fold(&mut self, fold: Fold, name: &'a str, set: Term, body: &'a Expr, span: Span) -> Term {
        let set = self.expect(set, &[Type::Faces, Type::Face], "a set of faces");
        let local = self.new_local();
        self.locals.push((name, Term::leaf(Op::Local(local), Type::Face, set.span)));
        let body = match fold {
            Fold::All | Fold::Any | Fold::Count | Fold::Select => self.condition(body),
            Fold::Min | Fold::Max | Fold::Sum | Fold::Smallest | Fold::Largest => self.number(body),
            Fold::Distinct => self.term(body),
        };
        self.locals.pop();
        let ty = match fold {
            Fold::All | Fold::Any => Type::Truth,
            Fold::Count | Fold::Distinct => Type::PLAIN,
            Fold::Select => Type::Faces,
            Fold::Min | Fold::Max | Fold::Sum => body.ty,
            Fold::Smallest | Fold::Largest => Type::Face,
        };
        Term::new(Op::Each(fold, local), vec![set, body], ty, span)
    }

    fn apply(&mut self, name: &str, signature: Signature, args: Vec<Term>, span: Span) -> Term {
        let Signature { function, parameters, repeats, result } = signature;
        if args.len() < parameters.len() || (args.len() > parameters.len() && !repeats) {
            let wanted: Vec<_> =
                parameters.iter().filter_map(|parameter| parameter.1.split(", such as").next()).collect();
            return self.wrong_count(
                name,
                args.len(),
                &wanted.iter().map(|what| format!("<{what}>")).collect::<Vec<_>>().join(", "),
                span,
            );
        }
        let parameters = parameters.iter().chain(parameters.last().into_iter().cycle());
        let args =
            args.into_iter().zip(parameters).map(|(arg, Parameter(types, wanted))| self.expect(arg, types, wanted));
        Term::new(Op::Call(function), args.collect(), result, span)
    }

    fn generic(&mut self, name: &str, function: Function, mut args: Vec<Term>, span: Span) -> Term {
        let takes_many = matches!(function, Function::Either | Function::Min | Function::Max);
        if args.is_empty() || takes_many != (args.len() > 1) {
            return self.wrong_count(name, args.len(), if takes_many { "a, b" } else { "a" }, span);
        }
        if !matches!(function, Function::Exists | Function::Either) {
            args = args.into_iter().map(|arg| self.expect_number(arg)).collect();
        }
        let ty = match (function, self.common_type(&args)) {
            (Function::Exists, _) => Type::Truth,
            (Function::Sqrt, Type::Number(length, angle)) if length % 2 == 0 && angle % 2 == 0 => {
                Type::Number(length / 2, angle / 2)
            }
            (Function::Sqrt, _) => return self.expect(args.remove(0), &[], "an area or a plain number"),
            (_, ty) => ty,
        };
        Term::new(Op::Call(function), args, ty, span)
    }
}
