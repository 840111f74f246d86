//! Compiles an entry's named values, and the uses of names.

use super::scope::{Named, Scope, State};
use crate::pattern::Problem;
use crate::pattern::compiled::{Measure, Role};
use crate::pattern::filter::RoleId;
use crate::pattern::resolve::{Meaning, Slot, duplicate};
use crate::pattern::syntax::{Entry, Span, Statement};
use crate::pattern::term::{Op, Sort, Term};
use crate::pattern::types::Type;
use crate::pattern::words::PART;

/// The role of a rule's subject.
const THIS: RoleId = RoleId(0);

impl<'a> Scope<'a> {
    pub fn declare_values(&mut self, entry: &'a Entry) {
        let mut own = Vec::new();
        for statement in &entry.statements {
            let (name, value, when, is_measure, is_private) =
                if let Statement::Let { name, value, is_private } = &statement.value {
                    (name, value, None, false, *is_private)
                } else if let Statement::Measure { name, value, when } = &statement.value {
                    (name, value, when.as_ref(), true, false)
                } else {
                    continue;
                };
            self.problems.extend(own.contains(&name).then(|| duplicate(name)));
            own.push(name);
            let slot = self.names.slot(name.span);
            let named =
                Named { name, slot, value, when, is_measure, is_private, is_used: false, state: State::Waiting };
            if let Some(inherited) = self.named.iter_mut().find(|known| known.slot == slot) {
                *inherited = named;
            } else {
                self.named.push(named);
                self.pattern.values.push(Term::unknown(name.span));
                self.pattern.last_needed.push(None);
            }
        }
    }

    pub fn name(&mut self, name: &str, span: Span) -> Term {
        if let Some((_, term)) = self.locals.iter().rev().find(|(local, _)| *local == name) {
            self.work += term.size;
            // An argument keeps its own place, so that a problem with it is shown where it was written.
            return Term { span: if self.expanding.is_empty() { span } else { term.span }, ..term.clone() };
        }
        let unknown = |help| {
            Problem::error("unknown_name", span, format!("no role or value named `{name}`"), "not defined").help(help)
        };
        match self.names.meaning(span) {
            Some(Meaning::Member(slot)) => self.member_value(slot, span),
            Some(Meaning::Definition(id)) => self.expand(id, Vec::new(), span),
            Some(Meaning::Crossed) => Term::leaf(Op::Crossed, Type::Faces, span),
            Some(Meaning::This) if self.pattern.subjects() != [PART] => role_term(&self.pattern[THIS], THIS, span),
            Some(Meaning::Attribute) => self.attribute(role_term(&self.pattern[THIS], THIS, span), name, span, span),
            Some(Meaning::Part | Meaning::This) => {
                self.fail(unknown("ask for a fact of the part, such as `part.length`"))
            }
            // The resolver has said the same of most, and its words are kept.
            Some(Meaning::Selector(_)) | None => self.fail(unknown("`it` means a face inside `all(…)` and its like")),
        }
    }

    fn member_value(&mut self, slot: Slot, span: Span) -> Term {
        if let Some(role) = self.role_in(slot) {
            return role_term(&self.pattern[role], role, span);
        }
        if let Some(index) = self.named.iter().position(|named| named.slot == Some(slot)) {
            self.named[index].is_used = true;
            return self.value(index, span);
        }
        let ty = self.kin.iter().map(|position| &self.done[*position]).find_map(|other| {
            let role = other.role_slots.iter().position(|known| *known == Some(slot));
            let value = other.named.iter().position(|named| named.slot == Some(slot));
            role.map(|at| other.pattern.roles[at].ty()).or(value.map(|at| other.pattern.values[at].ty))
        });
        Term::leaf(Op::Absent, ty.unwrap_or(Type::Unknown), span)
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
        Term { depth: term.depth + 1, ..Term::leaf(Op::Value(index), term.ty, span) }.of_sort(term.sort.clone())
    }

    pub fn measures(&mut self) {
        (self.pattern.measures, self.pattern.lets) = Default::default();
        for index in 0..self.named.len() {
            let Named { name, value, is_measure, is_private, .. } = self.named[index];
            let ty = self.value(index, name.span).ty;
            if is_measure && !is_reportable(ty) {
                let (message, label) = (format!("{ty} can't be reported"), format!("this is {ty}"));
                self.problems.push(Problem::error("bad_measure", value.span, message, label).help(match ty {
                    Type::Text => "text goes in a `note`",
                    _ => "measure a length, an area, an angle, a count, a point or a direction",
                }));
            }
            // A shop's measure may hide one that its base has since gained.
            let list = if is_measure { &mut self.pattern.measures } else { &mut self.pattern.lets };
            if !is_private {
                list.retain(|known| known.name != name.value);
                list.push(Measure { name: name.value.clone(), value: index });
            }
        }
    }
}

fn is_reportable(ty: Type) -> bool {
    [Type::PLAIN, Type::LENGTH, Type::AREA, Type::ANGLE].contains(&ty)
        || matches!(ty, Type::Truth | Type::Point | Type::Direction | Type::Axis | Type::Unknown)
}

pub(super) fn role_term(role: &Role, id: RoleId, span: Span) -> Term {
    let sort = role.member.as_ref().map(|member| Sort::Features(member.labels.clone()));
    Term::leaf(Op::Role(id), role.ty(), span).of_sort(sort)
}
