//! Goes through the entries and definitions that a catalog needs, and notes what each name in them means.

use super::members::find;
use super::names::{DefinitionId, EntryId, Input, Known, Meaning, Names, Realm, ResolvedDefinition};
use super::scopes::Nearness;
use crate::pattern::Problem;
use crate::pattern::cut_words::CUT_TRAITS;
use crate::pattern::listing::{Release, kinds};
use crate::pattern::syntax::{Definition, EntryKind, Expr, ExprKind, Name, Span};
use crate::pattern::walk::Part;
use crate::pattern::words::{self, look_up};

enum Wanted {
    Entry(EntryId),
    Definition(DefinitionId),
}

/// The place of the names that are being resolved.
struct Site<'a, 'n> {
    names: &'n mut Names<'a>,
    problems: &'n mut Vec<Problem>,
    pending: &'n mut Vec<Wanted>,
    home: &'a Input<'a>,
    /// None in a definition, which sees no entry's names.
    entry: Option<EntryId>,
    /// `it` and its like, and the parameters of a definition.
    locals: Vec<&'a str>,
}

impl<'a> Names<'a> {
    pub(super) fn resolve_uses(&mut self, problems: &mut Vec<Problem>) {
        let is_own = |home: &Input| home.is_loaded && home.realm != Realm::FirstRelease;
        let entries = self.entry_ids().filter(|id| is_own(self[*id].home)).map(Wanted::Entry);
        // The analysis of a part asks for built-in constants, whatever the catalog loads.
        let is_limit = |it: &ResolvedDefinition| it.home.realm == Realm::Builtin && it.syntax.parameters.is_empty();
        let definitions =
            self.definition_ids().filter(|id| self[*id].home.realm == Realm::Shop || is_limit(&self[*id]));
        let definitions = definitions.map(Wanted::Definition);
        let mut pending: Vec<_> = entries.chain(definitions).collect();
        while let Some(wanted) = pending.pop() {
            let (home, entry, is_wanted) = match wanted {
                Wanted::Entry(id) => (self[id].home, Some(id), &mut self.entries[id.0].is_wanted),
                Wanted::Definition(id) => (self[id].home, None, &mut self.definitions[id.0].is_wanted),
            };
            if !std::mem::replace(is_wanted, true) {
                let mut site = Site { names: self, problems, pending: &mut pending, home, entry, locals: Vec::new() };
                match wanted {
                    Wanted::Entry(id) => site.entry(id),
                    Wanted::Definition(id) => site.definition(id),
                }
            }
        }
    }
}

impl<'a> Site<'a, '_> {
    fn entry(&mut self, id: EntryId) {
        let entry = &self.names[id];
        let (syntax, ancestors) = (entry.syntax, entry.lineages.iter().flat_map(|lineage| &lineage.entries));
        self.pending.extend(ancestors.filter(|id| !self.names[**id].is_wanted).copied().map(Wanted::Entry));
        if let Some(pattern) = entry.ready {
            let selected = pattern.uses.iter().flat_map(|used| &self.names.selectors[used.value.0].1);
            self.pending.extend(selected.filter(|id| !self.names[**id].is_wanted).copied().map(Wanted::Entry));
            self.names.entries[id.0].is_resolved = true;
        // Without its bases, an entry's names can't be known.
        } else if !entry.lineages.is_empty() {
            let known = self.problems.len();
            syntax.subjects.iter().filter(|name| name.value != words::PART).for_each(|name| self.label(name));
            syntax.statements.iter().for_each(|statement| statement.value.parts(&mut |part| self.part(part)));
            self.names.entries[id.0].is_resolved = self.problems[known..].iter().all(|problem| problem.is_warning);
        }
    }

    fn definition(&mut self, id: DefinitionId) {
        let syntax = self.names[id].syntax;
        self.locals.extend(syntax.parameters.iter().map(|parameter| parameter.value.as_str()));
        self.expr(&syntax.value);
    }

    fn part(&mut self, part: Part<'a>) {
        match part {
            Part::Expr(expr) => self.expr(expr),
            Part::Filter(expr, in_hand) => self.with(in_hand, expr),
            Part::Role(name) => self.role(name),
            Part::Trait(name) => self.face_trait(name),
            Part::Selector(name) if self.names.is_label(self.home, &name.value) => self.select(name),
            Part::Selector(name) => self.unknown_label(&name.value, name.span),
            Part::Label(name) => self.label(name),
        }
    }

    fn with(&mut self, in_hand: &[&'a str], expr: &'a Expr) {
        self.locals.extend(in_hand);
        self.expr(expr);
        self.locals.truncate(self.locals.len() - in_hand.len());
    }

    fn expr(&mut self, expr: &'a Expr) {
        if let ExprKind::Name(name) = &expr.value {
            return self.name(name, expr.span);
        }
        if let ExprKind::Field { of, field } = &expr.value {
            self.ask(&field.value);
            let is_role = self.member(words::PART).is_some_and(|member| member.kind.is_role());
            if matches!(&of.value, ExprKind::Name(name) if name == words::PART) && !is_role {
                return self.mean(of.span, Meaning::Part);
            }
        }
        if let ExprKind::Call { function, arguments } = &expr.value
            && !self.is_defined(function, arguments.len())
        {
            if let Some(folding) = expr.value.as_fold() {
                self.expr(folding.set);
                return self.with(&[folding.name], folding.body);
            }
            if function.value == words::FEATURES {
                return arguments.iter().for_each(|argument| self.label_in(argument));
            }
        }
        expr.value.parts(&mut |part| self.part(part));
    }

    fn mean(&mut self, at: Span, meaning: Meaning) {
        if let Meaning::Definition(id) = meaning {
            self.pending.push(Wanted::Definition(id));
            self.problems.extend(self.names.deprecated_definition(id, at));
        } else if let Meaning::Member(slot) = meaning {
            let member = self.members().iter().find(|member| member.slot == slot);
            let warning = member.and_then(|member| self.names.deprecated(member.name, at, member.advice));
            self.problems.extend(warning);
        }
        self.names.meanings.insert(at, meaning);
    }

    fn ask(&mut self, name: &'a str) {
        if let Some(id) = self.entry.filter(|id| self.names[*id].syntax.kind != EntryKind::Feature) {
            self.names.entries[id.0].asks.push(name);
        }
    }

    fn members(&self) -> &[Known<'a>] {
        self.entry.map_or(&[], |id| &self.names[id].members)
    }

    fn member(&self, name: &str) -> Option<Known<'a>> {
        find(self.members(), self.home, name, false)
    }

    fn name(&mut self, name: &'a str, at: Span) {
        // A local gets a meaning too: `min(a, b)` turns out to have no `it` of its own when `a` is a number.
        let is_local = self.locals.contains(&name);
        let kind = self.entry.map(|id| self.names[id].syntax.kind);
        let (is_rule, definition) = (kind == Some(EntryKind::Rule), self.names.definition(self.home, name, |_| true));
        let meaning = if let Some(member) = self.member(name) {
            let constant = definition.filter(|(nearness, id)| {
                *nearness == Nearness::OwnFile && self.names[*id].syntax.parameters.is_empty()
            });
            self.problems.extend(constant.filter(|_| !is_local && !member.kind.is_role()).map(|_| shadowed(name, at)));
            Meaning::Member(member.slot)
        } else if let Some((_, id)) = definition.filter(|(nearness, id)| {
            *nearness <= Nearness::OwnRealm && (!is_rule || self.names[*id].syntax.parameters.is_empty())
        }) {
            Meaning::Definition(id)
        } else if let Some(member) = find(self.members(), self.home, name, true) {
            Meaning::Member(member.slot)
        } else if is_rule && name == "this" {
            Meaning::This
        } else if is_rule
            && (self.names.attributes.contains_key(name) || [words::ALL_FACES, words::MEMBERS].contains(&name))
        {
            self.ask(name);
            Meaning::Attribute
        } else if let Some((_, id)) = definition {
            Meaning::Definition(id)
        } else if kind == Some(EntryKind::Feature) && name == "crossed" {
            Meaning::Crossed
        } else if name == words::PART {
            Meaning::Part
        } else {
            return self.problems.extend((!is_local).then(|| self.unknown_name(name, at)));
        };
        let known = self.problems.len();
        self.mean(at, meaning);
        if is_local {
            self.problems.truncate(known);
        }
    }

    fn unknown_name(&self, name: &str, at: Span) -> Problem {
        let problem = Problem::error("unknown_name", at, format!("no role or value named `{name}`"), "not defined");
        let is_rule = self.entry.is_some_and(|id| self.names[id].syntax.kind == EntryKind::Rule);
        let own = self.members().iter().filter(|member| member.is_seen_from(self.home)).map(|member| member.name);
        let attributes = self.names.attributes.keys().copied().filter(|_| is_rule);
        let shared = self.names.visible_definitions(self.home).map(|definition| definition.name.value.as_str());
        let mut namesakes = self.names.definitions_named.get(name).into_iter().flatten();
        if name == "it" {
            problem.help("`it` means a face inside `all(…)` and its like, and in a role's own `where`")
        } else if self.members().iter().any(|member| member.name == name)
            || namesakes.any(|id| self.names[*id].syntax.is_private && self.names[*id].home.is_loaded)
        {
            problem.help("that name is private to another file; `featcat catalog show` lists what an heir may use")
        } else {
            let known = self.locals.iter().copied().chain(own).chain(attributes).chain(shared);
            problem.suggest(name, known, "declare it with `face`, `let`, `measure` or `const`")
        }
    }

    /// Whether a call is of a catalog's own function. Those come first, so that one added to the language breaks none.
    fn is_defined(&mut self, Name { value: name, span }: &Name, count: usize) -> bool {
        let is_word = words::functions().any(|word| word == name);
        let found = self.names.definition(self.home, name, |definition: &Definition| !definition.parameters.is_empty());
        let fitting = self.names.definition(self.home, name, |definition| definition.parameters.len() == count.max(1));
        let found = match found {
            Some((Nearness::Builtin | Nearness::Retired, _)) if is_word || fitting.is_some() => fitting,
            nearest => nearest,
        };
        if let Some((_, id)) = found {
            self.mean(*span, Meaning::Definition(id));
        } else if is_word {
            self.problems.extend(self.names.deprecated_word(name, *span));
        } else {
            let problem = Problem::error("unknown_function", *span, format!("no function named `{name}`"), "not known");
            let defined = self.names.visible_definitions(self.home).map(|definition| definition.name.value.as_str());
            let known: Vec<_> = words::functions().collect();
            self.problems.push(match look_up(words::FACE_FIELDS, name) {
                Some(_) => problem.help(format!("write it after the face: `shaft.{name}`")),
                None => problem.suggest(name, defined.chain(known), "the language reference lists the functions"),
            });
        }
        found.is_some()
    }

    fn role(&mut self, Name { value: name, span }: &Name) {
        let found = [false, true].into_iter().filter_map(|is_recent| find(self.members(), self.home, name, is_recent));
        if let Some(role) = found.into_iter().find(|member| member.kind.is_role()) {
            return self.mean(*span, Meaning::Member(role.slot));
        }
        let problem =
            Problem::error("unknown_role", *span, format!("no role named `{name}`"), "not a role of this entry");
        let roles = self.members().iter().filter(|it| it.kind.is_role() && it.is_seen_from(self.home));
        self.problems.push(problem.suggest(name, roles.map(|it| it.name), format!("declare it: `face {name}: plane`")));
    }

    fn face_trait(&mut self, name: &'a Name) {
        let (word, from) = (name.value.as_str(), self.home);
        self.ask(word);
        self.problems.extend(self.names.deprecated_word(word, name.span));
        // The first release's words came before any label. Later words come after a file's own labels.
        let is_word = look_up(words::QUALITIES, word).is_some() || look_up(words::FACTS, word).is_some();
        let is_first = || self.names.listing().since(kinds::TRAITS, word) == Release::FIRST;
        if is_word && (!self.names.is_given_in(from.realm, from, word) || is_first()) {
            return;
        }
        if self.names.is_label(from, word) {
            return self.select(name);
        }
        if look_up(CUT_TRAITS, word).is_some() {
            return;
        }
        let problem = Problem::error("unknown_trait", name.span, format!("a face can't be `{word}`"), "not known");
        let known = words::names(words::QUALITIES).chain(words::names(words::FACTS)).chain(self.names.labels(from));
        let help = "name a surface, such as `plane` or `cylinder`, or `hollow`, `bulging` or `closed`";
        self.problems.push(match look_up(words::COUNTS, word) {
            Some(_) => problem.help(format!("say how many: `{word} 2`")),
            None => problem.suggest(word, known, help),
        });
    }

    fn select(&mut self, name: &'a Name) {
        self.problems.extend(self.names.deprecated_word(&name.value, name.span));
        let entries = self.names.selected(self.home, &name.value);
        self.pending.extend(entries.iter().filter(|id| !self.names[**id].is_wanted).copied().map(Wanted::Entry));
        let (selector, _) = self.names.selectors.insert_full((&name.value, entries));
        self.mean(name.span, Meaning::Selector(selector));
    }

    fn label(&mut self, name: &'a Name) {
        self.known_label(&name.value, name.span);
    }

    fn label_in(&mut self, argument: &'a Expr) {
        self.known_label(if let ExprKind::Name(name) = &argument.value { name } else { "…" }, argument.span);
    }

    fn known_label(&mut self, label: &'a str, at: Span) {
        self.ask(label);
        self.problems.extend(self.names.deprecated_word(label, at));
        if label != words::ANY && !self.names.is_label(self.home, label) {
            self.unknown_label(label, at);
        }
    }

    fn unknown_label(&mut self, label: &str, at: Span) {
        let problem = Problem::error("unknown_label", at, format!("no entry or tag named `{label}`"), "not defined");
        let help = "name an entry or a tag, such as `fillet`";
        self.problems.push(problem.suggest(label, self.names.labels(self.home), help));
    }
}

fn shadowed(name: &str, at: Span) -> Problem {
    let message = format!("`{name}` means the entry's own value here, and not the constant");
    Problem::warning("shadowed", at, message, "two things have this name").help("rename the constant")
}
