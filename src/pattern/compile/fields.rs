//! Compiles the fields of faces, of the part, of rows and of features.

use indexmap::IndexSet;

use super::scope::Scope;
use crate::pattern::Problem;
use crate::pattern::compiled::{Pattern, SHOPS, meant};
use crate::pattern::cut_words::{CUT_FIELDS, CUT_TRAITS};
use crate::pattern::resolve::Meaning;
use crate::pattern::syntax::{EntryKind, Expr, Name, Span};
use crate::pattern::term::{Labels, Op, Sort, Term};
use crate::pattern::types::Type;
use crate::pattern::words::{self, Function, look_up};

impl<'a> Scope<'a> {
    pub fn field(&mut self, of: &'a Expr, field: &Name, span: Span) -> Term {
        if self.names.meaning(of.span) == Some(Meaning::Part) {
            return self.listed_field(words::PART_FIELDS, "the part", Vec::new(), field, span);
        }
        let owner = self.term(of);
        match owner.ty {
            Type::Feature => self.attribute(owner, &field.value, field.span, span),
            Type::Row => self.cell(owner, field, span),
            Type::Face => self.listed_field(words::FACE_FIELDS, "a face", vec![owner], field, span),
            Type::Cut => match look_up(CUT_FIELDS, &field.value) {
                Some((word, ty)) => Term::new(Op::Call(Function::OfCut(word)), vec![owner], ty, span),
                None => self.fail(unknown_field("a cut", &field.value, field.span, words::names(CUT_FIELDS).collect())),
            },
            // It may stand for a row or a feature, as the parameter of a definition does.
            Type::Unknown => Term::unknown(span),
            Type::Faces => {
                self.expect(owner, &[], &format!("one face; for a set, `max(walls, it.{field})` or `all(walls, …)`"))
            }
            Type::Features | Type::Rows => self.expect(owner, &[], "one of them, picked with `find` or `smallest`"),
            _ => self.expect(owner, &[], "a face: only faces, cuts, features, rows and `part` have fields"),
        }
    }

    /// `cut is closed | through`
    pub fn cut_is(&mut self, cut: Term, one_of: &[Name], span: Span) -> Term {
        match one_of.iter().map(|name| look_up(CUT_TRAITS, &name.value).ok_or(name)).collect() {
            Ok(traits) => Term::new(Op::CutIs(traits), vec![cut], Type::Truth, span),
            Err(Name { value: word, span }) => {
                let known: Vec<_> = words::names(CUT_TRAITS).collect();
                let problem = Problem::error("unknown_trait", *span, format!("a cut can't be `{word}`"), "not known");
                self.fail(problem.suggest(word, known.iter().copied(), format!("a cut can be: {}", known.join(", "))))
            }
        }
    }

    fn listed_field(
        &mut self,
        fields: &[(&str, (Function, Type))],
        owner: &str,
        args: Vec<Term>,
        field: &Name,
        span: Span,
    ) -> Term {
        match look_up(fields, &field.value) {
            Some((function, ty)) => Term::new(Op::Call(function), args, ty, span),
            None => self.fail(unknown_field(owner, &field.value, field.span, words::names(fields).collect())),
        }
    }

    fn cell(&mut self, row: Term, field: &Name, span: Span) -> Term {
        let Some(Sort::Rows(id)) = row.sort else { return Term::unknown(span) };
        let table = &self.tables[id.0];
        let Some(column) = table.column(&field.value) else {
            let known = table.columns.iter().map(|column| column.name.as_str()).collect();
            return self.fail(unknown_field("the table", &field.value, field.span, known));
        };
        Term::new(Op::Cell(id, column), vec![row], table.columns[column].ty, span)
    }

    /// The patterns that may give a feature with one of `labels` its fields: the entries first, and then the rules.
    fn sources<'s>(&'s self, labels: &'s [String]) -> impl Iterator<Item = &'s Pattern> {
        let patterns = || self.done.iter().map(|compiled| &compiled.pattern);
        let rules = move || patterns().filter(|pattern| pattern.kind == EntryKind::Rule);
        let mut labels: IndexSet<&str> = labels.iter().map(String::as_str).collect();
        let mut next = 0;
        while let Some(label) = labels.get_index(next).copied() {
            let givers =
                rules().filter(|rule| rule.tags.iter().any(|tag| Some(&*tag.name) == meant(label, &rule.contested)));
            labels.extend(givers.flat_map(Pattern::subjects).map(String::as_str));
            next += 1;
        }
        let entries = patterns().filter(|pattern| pattern.kind != EntryKind::Rule && !pattern.is_abstract);
        let entries: Vec<_> =
            entries.filter(|it| labels.iter().any(|label| *label == words::ANY || it.answers_to(label))).collect();
        entries.into_iter().chain(rules())
    }

    /// Of the measures called `name`, among those whose place `is_meant`.
    pub fn measure_of(&self, labels: &[String], name: &str, is_meant: impl Fn(Span) -> bool) -> Option<Type> {
        self.sources(labels).filter(|_| !labels.is_empty()).find_map(|pattern| {
            let value = &pattern.values[pattern.measures.iter().find(|measure| measure.name == name)?.value];
            is_meant(value.span).then_some(value.ty)
        })
    }

    /// A measure of a feature, or else its note or its role of that name.
    pub fn attribute(&mut self, feature: Term, name: &str, at: Span, span: Span) -> Term {
        let labels = if let Some(Sort::Features(labels)) = &feature.sort { labels.clone() } else { any_label() };
        let roles = |pattern: &'_ Pattern| pattern.kind != EntryKind::Rule;
        let notes = || self.sources(&labels).flat_map(|pattern| &pattern.notes);
        let is_own = self.names.contested_attributes.contains(name)
            && self.names.is_shops(at)
            && self.sources(&labels).any(|pattern| pattern.contested.iter().any(|own| own == name));
        let is_meant = |span| !is_own || self.names.is_shops(span);
        let asked = Op::Attribute(format!("{}{name}", if is_own { SHOPS } else { "" }).into());
        let is_note = || notes().any(|(note, text)| note == name && is_meant(text.span));
        let held = || self.sources(&labels).filter(|it| roles(it)).flat_map(|it| &it.roles).filter(|it| !it.is_private);
        let role = || held().filter(|role| role.name == name && is_meant(role.span)).max_by_key(|role| role.is_set());
        let (op, ty, labels) = if let Some(ty) = self.measure_of(&labels, name, is_meant) {
            (asked, ty, None)
        } else if is_note() {
            (asked, Type::Text, None)
        } else if let Some(role) = role() {
            (asked, role.ty(), role.member.as_ref().map(|member| member.labels.clone()))
        } else if name == words::ALL_FACES {
            (Op::FacesOf, Type::Faces, None)
        } else if name == words::MEMBERS {
            (Op::MembersOf, Type::Features, Some(any_label()))
        } else {
            let owner = format!("`{}`", labels.join("` or `").replace(SHOPS, ""));
            let measures = self.sources(&labels).flat_map(|pattern| &pattern.measures);
            let mut problem = unknown_field(&owner, name, at, measures.map(|it| it.name.as_str()).collect());
            if self.sources(&labels).all(|pattern| pattern.kind == EntryKind::Rule) {
                problem = problem.help(format!("nothing in this catalog finds {owner}: is `use builtin` missing?"));
            }
            return self.fail(problem);
        };
        self.problems.extend(self.names.deprecated(name, at, self.names.attributes.get(name).copied().flatten()));
        Term::new(op, vec![feature], ty, span).of_sort(labels.map(Sort::Features))
    }
}

fn any_label() -> Labels {
    [words::ANY.to_owned()].into()
}

fn unknown_field(owner: &str, field: &str, at: Span, known: IndexSet<&str>) -> Problem {
    let known: Vec<_> = known.into_iter().collect();
    let problem = Problem::error("unknown_field", at, format!("{owner} has no `{field}`"), "not known");
    problem.suggest(field, known.iter().copied(), format!("{owner} has: {}", known.join(", ")))
}
