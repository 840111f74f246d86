//! Compiles one entry, with all that it inherits.

use super::lint;
use super::namespace::Namespace;
use super::roles::is_late;
use crate::pattern::Problem;
use crate::pattern::compiled::{Expected, Measure, Pattern, SelectorId, Tag, Test};
use crate::pattern::syntax::{self, Definition, Entry, Expr, Name, Span, Spanned, Statement};
use crate::pattern::term::{Op, Term, Type};
use crate::pattern::words::{self, look_up};

/// The state of the entry that is being compiled.
pub(super) struct Scope<'a> {
    pub names: &'a Namespace<'a>,
    /// The labels of the library's selectors.
    labels: &'a mut Vec<String>,
    pub problems: &'a mut Vec<Problem>,
    pub pattern: Pattern,
    /// In step with the pattern's values.
    pub named: Vec<Named<'a>>,
    /// `it` and its like, and the parameters of a definition, innermost last.
    pub locals: Vec<(&'a str, Term)>,
    /// The definitions being expanded. Inside one, the entry's own names are out of sight.
    pub expanding: Vec<&'a str>,
    /// How deep the compiler is in expressions, and how many it has compiled.
    pub depth: usize,
    pub work: usize,
}

#[derive(Default)]
pub(super) struct Compiled<'a> {
    pub pattern: Pattern,
    named: Vec<Named<'a>>,
    /// Whether its statements would compile the same in an heir.
    is_final: bool,
}

impl Compiled<'_> {
    /// Whether `heir` can go on from here, which spares compiling all that it inherits again.
    fn is_start_for(&self, heir: &Entry) -> bool {
        let is_role = |name: &Name| self.pattern.roles.iter().any(|role| role.name == name.value);
        let value = |name: &Name| self.named.iter().find(|named| named.name == name);
        self.is_final
            && heir.statements.iter().all(|statement| match &statement.value {
                Statement::Role(role) => is_late(role) && !is_role(&role.name) && value(&role.name).is_none(),
                Statement::Let { name, .. } | Statement::Measure { name, .. } => {
                    value(name).is_none_or(|named| !named.is_used)
                }
                _ => true,
            })
    }
}

/// A `let` or a `measure`. It is compiled at its first use, so the order of statements doesn't matter.
#[derive(Clone, Copy)]
pub(super) struct Named<'a> {
    pub name: &'a Name,
    value: &'a Expr,
    when: Option<&'a Expr>,
    is_measure: bool,
    /// Whether some expression names it.
    pub is_used: bool,
    state: State,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    UnderWay,
    Done,
}

impl<'a> Scope<'a> {
    pub fn new(names: &'a Namespace<'a>, labels: &'a mut Vec<String>, problems: &'a mut Vec<Problem>) -> Self {
        let (named, locals, expanding) = Default::default();
        Self { names, labels, problems, pattern: Pattern::default(), named, locals, expanding, depth: 0, work: 0 }
    }

    /// Checks what can be checked of a definition without a use of it.
    pub fn check_definition(&mut self, definition: &'a Definition) {
        let unknowns = definition.parameters.iter().map(|name| Term::unknown(name.span)).collect();
        self.expand(definition, unknowns, definition.name.span);
        self.finish(false);
    }

    /// Hands over what was compiled, and is ready for the next entry.
    fn finish(&mut self, is_final: bool) -> Compiled<'a> {
        self.work = 0;
        Compiled { pattern: std::mem::take(&mut self.pattern), named: std::mem::take(&mut self.named), is_final }
    }

    /// Without a lineage the entry's names can't be known, and it gives an empty pattern.
    pub fn compile(
        &mut self,
        entry: &'a Entry,
        lineage: Option<&[&'a Entry]>,
        base: Option<&Compiled<'a>>,
    ) -> Compiled<'a> {
        let base = base.filter(|base| base.is_start_for(entry));
        if let Some(base) = base {
            self.pattern = Pattern { measures: Vec::new(), tests: Vec::new(), ..base.pattern.clone() };
            self.named.clone_from(&base.named);
        }
        self.pattern.name.clone_from(&entry.name.value);
        self.pattern.doc.clone_from(&entry.doc);
        self.pattern.span = entry.name.span;
        self.pattern.is_abstract = entry.is_abstract;
        let Some(lineage) = lineage else { return self.finish(false) };
        let known_problems = self.problems.len();
        self.pattern.is_secondary = lineage.iter().any(|entry| entry.is_secondary);
        let lineage = if base.is_some() { &[entry] } else { lineage };
        let statements = || lineage.iter().flat_map(|entry| &entry.statements);

        self.declare_roles(lineage);
        lineage.iter().for_each(|entry| self.declare_values(entry));
        statements().for_each(|statement| self.statement(statement));
        let exact = statements().find(|statement| statement.value == Statement::Exact);
        if let Some(exact) = exact {
            self.keep_the_rest_apart(exact.span);
        }
        self.measures();
        for statement in &entry.statements {
            if let Statement::Test(test) = &statement.value {
                self.test(test, statement.span);
            }
        }
        self.pattern.across.sort();
        self.pattern.across.dedup();
        // A slip in a name would leave a role without its arc, and be reported twice.
        let is_sound = self.problems[known_problems..].iter().all(|problem| problem.is_warning);
        if is_sound && !entry.is_abstract {
            lint::pattern(&self.pattern, self.problems);
        }
        // `exact` and `crossed` mean something else once there are more arcs and roles.
        self.finish(is_sound && exact.is_none() && self.pattern.across.is_empty())
    }

    fn declare_values(&mut self, entry: &'a Entry) {
        let mut own = Vec::new();
        for statement in &entry.statements {
            let (name, value, when, is_measure) = match &statement.value {
                Statement::Let { name, value } => (name, value, None, false),
                Statement::Measure { name, value, when } => (name, value, when.as_ref(), true),
                _ => continue,
            };
            // A measure may share a role's name: it is then only reported, and the name means the role.
            if own.contains(&name) || (!is_measure && self.role_named(&name.value).is_some()) {
                self.duplicate(name);
            }
            own.push(name);
            let named = Named { name, value, when, is_measure, is_used: false, state: State::Waiting };
            if let Some(inherited) = self.named.iter_mut().find(|known| known.name == name) {
                *inherited = named;
            } else {
                self.named.push(named);
                self.pattern.values.push(Term::unknown(name.span));
                self.pattern.last_needed.push(None);
            }
        }
    }

    pub fn duplicate(&mut self, name: &Name) {
        let message = format!("this entry already has something named `{}`", name.value);
        self.problems
            .push(Problem::error("duplicate_name", name.span, message, "the name is taken").help("rename one of them"));
    }

    /// A reference, at `span`, to one of the named values.
    pub fn value(&mut self, index: usize, span: Span) -> Term {
        let Named { name, value, when, state, .. } = self.named[index];
        if state == State::UnderWay {
            let problem =
                Problem::error("circular_value", span, format!("`{}` depends on itself", name.value), "used here");
            return self.fail(problem.help("work it out from the roles, or give it another name"));
        }
        if state == State::Waiting {
            self.named[index].state = State::UnderWay;
            let outer = std::mem::take(&mut self.locals);
            let mut term = self.term(value);
            if let Some(when) = when {
                let (ty, span) = (term.ty, term.span);
                term = Term::new(Op::If, vec![self.condition(when), term], ty, span);
            }
            self.forbid_absent_roles(&term);
            self.locals = outer;
            self.pattern.last_needed[index] = self.last_needed(&term);
            self.pattern.values[index] = term;
            self.named[index].state = State::Done;
        }
        let term = &self.pattern.values[index];
        Term { depth: term.depth + 1, ..Term::leaf(Op::Value(index), term.ty, span) }
    }

    fn statement(&mut self, statement: &'a Spanned<Statement>) {
        match &statement.value {
            Statement::Role(role) => self.role(role),
            Statement::Arcs { first, rest } => self.arcs(first, rest),
            Statement::Where(condition) => {
                let term = self.condition(condition);
                self.require(term);
            }
            Statement::Tag { names, when } => {
                let when = when.as_ref().map(|when| self.condition(when));
                when.iter().for_each(|when| self.forbid_absent_roles(when));
                self.pattern.tags.extend(names.iter().map(|name| Tag { name: name.value.clone(), when: when.clone() }));
            }
            Statement::Note { name, text } => {
                self.pattern.notes.retain(|(known, _)| *known != name.value);
                self.pattern.notes.push((name.value.clone(), text.clone()));
            }
            Statement::Across(labels) => {
                let selectors: Vec<_> = labels.iter().filter_map(|label| self.known_selector(label)).collect();
                self.pattern.across.extend(selectors);
            }
            Statement::Hides(labels) => {
                for label in labels {
                    if !self.names.has_label(&label.value) {
                        self.unknown_label(label);
                    }
                    self.pattern.hides.push(label.value.clone());
                }
            }
            Statement::Shares(names) => {
                let roles: Vec<_> = names.iter().filter_map(|name| self.known_role(name)).collect();
                self.pattern.shares.extend(roles);
            }
            Statement::Prefer(merit) => {
                let term = self.term(merit);
                let value = self.expect(term, &[Type::Truth, Type::PLAIN], "a condition, or a number without a unit");
                self.forbid_absent_roles(&value);
                self.pattern.merits.push(Spanned { value, span: statement.span });
            }
            Statement::Reduce(names) => names.iter().for_each(|name| self.reduction(name)),
            Statement::Priority(priority) => self.pattern.priority = *priority,
            Statement::Let { .. } | Statement::Measure { .. } | Statement::Exact | Statement::Test(_) => {}
        }
    }

    fn reduction(&mut self, Name { value: name, span }: &Name) {
        if let Some(value) = look_up(words::REDUCTIONS, name) {
            self.pattern.reductions.push(Spanned { value, span: *span });
        } else {
            let problem =
                Problem::error("unknown_reduction", *span, format!("no reduction named `{name}`"), "not known");
            let help = "the reductions are `convex_only` and `base_faces`";
            self.problems.push(problem.suggest(name, words::names(words::REDUCTIONS), help));
        }
    }

    /// The selector for an entry's name or a tag, if there is one by that name.
    pub fn selector(&mut self, label: &Name) -> Option<SelectorId> {
        self.names.has_label(&label.value).then(|| {
            let id = self.labels.iter().position(|known| *known == label.value).unwrap_or_else(|| {
                self.labels.push(label.value.clone());
                self.labels.len() - 1
            });
            self.pattern.uses.push(Spanned { value: SelectorId(id), span: label.span });
            SelectorId(id)
        })
    }

    fn known_selector(&mut self, label: &Name) -> Option<SelectorId> {
        self.selector(label).or_else(|| {
            self.unknown_label(label);
            None
        })
    }

    fn unknown_label(&mut self, Name { value: label, span }: &Name) {
        let problem = Problem::error("unknown_label", *span, format!("no entry or tag named `{label}`"), "not defined");
        self.problems.push(problem.suggest(label, self.names.labels(), "name an entry or a tag, such as `fillet`"));
    }

    fn measures(&mut self) {
        for index in 0..self.named.len() {
            let Named { name, value, is_measure, .. } = self.named[index];
            let ty = self.value(index, name.span).ty;
            let reportable = [Type::PLAIN, Type::LENGTH, Type::AREA, Type::ANGLE, Type::Truth];
            if !is_measure {
                continue;
            }
            if matches!(ty, Type::Number(..) | Type::Face | Type::Faces) && !reportable.contains(&ty) {
                let problem = Problem::error(
                    "bad_measure",
                    value.span,
                    format!("{ty} can't be reported"),
                    format!("this is {ty}"),
                );
                self.problems
                    .push(problem.help("measure a length, an area, an angle, a count, a point or a direction"));
            }
            self.pattern.measures.push(Measure { name: name.value.clone(), value: index });
        }
    }

    fn test(&mut self, test: &'a syntax::Test, span: Span) {
        let mut measures = Vec::new();
        for (name, bounds) in &test.measures {
            let known = &self.pattern.measures;
            let Some(measure) = known.iter().find(|measure| measure.name == name.value) else {
                let message = format!("this entry has no measure named `{}`", name.value);
                let problem = Problem::error("unknown_measure", name.span, message, "not measured");
                let names = known.iter().map(|measure| measure.name.as_str());
                self.problems.push(problem.suggest(&name.value, names, format!("add `measure {} = …`", name.value)));
                continue;
            };
            let ty = self.pattern.values[measure.value].ty;
            let range = self.constant_range(bounds, ty);
            measures.extend(range.map(|range| Expected { name: name.clone(), ty, range }));
        }
        self.pattern.tests.push(Test {
            span,
            part: test.part.clone(),
            count: test.count,
            measures,
            faces: test.faces.clone(),
        });
    }
}
