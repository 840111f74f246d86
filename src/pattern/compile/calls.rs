//! Compiles calls of functions.

use super::scope::Scope;
use crate::pattern::Problem;
use crate::pattern::resolve::Meaning;
use crate::pattern::syntax::{EntryKind, Expr, ExprKind, Name, Span};
use crate::pattern::term::{Labels, Op, Sort, Term};
use crate::pattern::types::Type;
use crate::pattern::walk::Folding;
use crate::pattern::words::{self, Fold, Function, Parameter, Signature, Survey, look_up};

impl<'a> Scope<'a> {
    pub fn call(&mut self, whole: &'a Expr, function: &Name, arguments: &'a [Expr]) -> Term {
        let (name, span) = (function.value.as_str(), whole.span);
        if let Some(Meaning::Definition(id)) = self.names.meaning(function.span) {
            let args = arguments.iter().map(|argument| self.term(argument)).collect();
            return self.expand(id, args, span);
        }
        if name == words::FEATURES {
            return self.features(arguments, span);
        }
        let survey = look_up(words::SURVEYS, name);
        if let (Some((Survey::Clearance, ..)), [faces, part]) = (survey, arguments)
            && self.names.meaning(part.span) == Some(Meaning::Part)
        {
            return Term::new(Op::ToOutline, vec![self.faces(faces)], Type::LENGTH, span);
        }
        let mut args = Vec::new();
        if let Some(folding) = whole.value.as_fold() {
            let first = self.term(folding.set);
            let is_of_numbers = |first: &Term| matches!(first.ty, Type::Number(..));
            if !(matches!(folding.fold, Fold::Min | Fold::Max) && is_of_numbers(&first)) {
                return self.fold(&folding, first, span);
            }
            args.push(first);
        }
        for argument in &arguments[args.len()..] {
            args.push(self.term(argument));
        }

        let signature = look_up(words::FUNCTIONS, name);
        let is_of_features = args.iter().all(|arg| arg.ty.is_features());
        if let (Some(Function::Count), [Term { ty: Type::Features | Type::Rows, .. }]) =
            (signature.map(|signature| signature.function), &args[..])
        {
            Term::new(Op::Call(Function::Count), args, Type::PLAIN, span)
        } else if let Some(survey) = survey.filter(|_| is_of_features || signature.is_none()) {
            self.survey(name, survey, args, span)
        } else if let Some(signature) = signature {
            self.apply(name, signature, args, span)
        } else if let Some(function) = look_up(words::GENERIC, name) {
            self.generic(name, function, args, span)
        } else if look_up(words::FOLDS, name).is_some() {
            self.wrong_count(name, args.len(), "a set of faces, what to work out for `it`", span)
        } else {
            self.fail(Problem::error(
                "unknown_function",
                function.span,
                format!("no function named `{name}`"),
                "not known",
            ))
        }
    }

    fn features(&mut self, labels: &[Expr], span: Span) -> Term {
        if self.pattern.kind == EntryKind::Feature {
            let problem =
                Problem::error("misplaced", span, "no features are known while faces are matched", "too early");
            return self.fail(problem.help("ask this in a `rule` or a `group`; for faces, write `it is bend`"));
        }
        let label = |expr: &Expr| {
            if let ExprKind::Name(name) = &expr.value { Some(self.names.label(name, expr.span)) } else { None }
        };
        let labels: Labels =
            labels.iter().filter_map(label).chain(labels.is_empty().then(|| words::ANY.to_owned())).collect();
        labels.iter().for_each(|label| self.refuse_group(label, span));
        Term::leaf(Op::Features(labels.clone()), Type::Features, span).of_sort(Some(Sort::Features(labels)))
    }

    fn survey(&mut self, name: &str, (survey, count, ty): (Survey, usize, Type), args: Vec<Term>, span: Span) -> Term {
        if args.len() != count {
            return self.wrong_count(name, args.len(), if count == 1 { "features" } else { "a, b" }, span);
        }
        let args = args.into_iter().enumerate().map(|(at, arg)| match (survey, at) {
            (Survey::Near, 1) => self.expect(arg, &[Type::LENGTH], "a length, such as `5 mm`"),
            (Survey::Clearance, _) if !arg.ty.is_features() => {
                self.expect(arg, &[Type::Face, Type::Faces], "features or faces")
            }
            _ => self.expect(arg, &[Type::Feature, Type::Features], "features, such as a group's members"),
        });
        Term::new(Op::Survey(survey), args.collect(), ty, span)
    }

    pub fn wrong_count(&mut self, name: &str, given: usize, parameters: &str, span: Span) -> Term {
        let message = format!("`{name}` can't take {given} value{}", if given == 1 { "" } else { "s" });
        self.fail(Problem::error("wrong_count", span, message, "here").help(format!("write `{name}({parameters})`")))
    }

    fn fold(&mut self, &Folding { fold, name, body, .. }: &Folding<'a>, set: Term, span: Span) -> Term {
        // One feature stands for its faces.
        let set = self.expect(set, &[Type::Faces, Type::Face, Type::Features, Type::Rows], "a set of faces");
        let (one, many) = set.ty.one_and_many().unwrap_or((Type::Unknown, Type::Unknown));
        let local = self.new_local();
        self.locals.push((name, Term::leaf(Op::Local(local), one, set.span).of_sort(set.sort.clone())));
        let body = match fold {
            Fold::All | Fold::Any | Fold::Count | Fold::Select | Fold::Find => self.condition(body),
            Fold::Min | Fold::Max | Fold::Sum | Fold::Smallest | Fold::Largest => self.number(body),
            Fold::Distinct => self.term(body),
        };
        self.locals.pop();
        let ty = match fold {
            Fold::All | Fold::Any => Type::Truth,
            Fold::Count | Fold::Distinct => Type::PLAIN,
            Fold::Select => many,
            Fold::Min | Fold::Max | Fold::Sum => body.ty,
            Fold::Smallest | Fold::Largest | Fold::Find => one,
        };
        let sort = set.sort.clone().filter(|_| ty.one_and_many().is_some());
        Term::new(Op::Each(fold, local), vec![set, body], ty, span).of_sort(sort)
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
        self.combined(Op::Call(function), args, ty, span)
    }
}
