//! Compiles one entry, rule or group, with all that it inherits.

use super::lint;
use super::scope::{Compiled, Scope};
use crate::pattern::Problem;
use crate::pattern::compiled::{Origin, Pattern, Tag, Warning};
use crate::pattern::filter::SelectorId;
use crate::pattern::listing::Release;
use crate::pattern::resolve::{EntryId, Lineage, Meaning, Names, Realm};
use crate::pattern::syntax::{Entry, EntryKind, Expr, Name, Operator, Spanned, Statement};
use crate::pattern::term::{Op, Term};
use crate::pattern::types::Type;
use crate::pattern::words::{self, look_up};

impl Compiled<'_> {
    /// Whether `heir` can go on from here, which spares compiling all that it inherits again.
    fn is_start_for(&self, heir: &Entry, names: &Names) -> bool {
        let is_new = |name: &Name| !self.role_slots.contains(&names.slot(name.span));
        let is_unused = |name: &Name| !self.named.iter().any(|it| it.is_used && it.slot == names.slot(name.span));
        self.is_final
            && heir.statements.iter().all(|Spanned { value: statement, .. }| {
                let is_searched = matches!(statement, Statement::Role(role) if !role.is_late());
                statement.declaration().is_none_or(|it| !is_searched && is_new(it.name) && is_unused(it.name))
            })
    }
}

/// The kinds of entry in which a statement may stand.
fn places(statement: &Statement) -> &'static [EntryKind] {
    use EntryKind::*;
    match statement {
        Statement::Role(_)
        | Statement::Arcs { .. }
        | Statement::Across(_)
        | Statement::Hides(_)
        | Statement::Shares(_)
        | Statement::Prefer(_)
        | Statement::Reduce(_)
        | Statement::Exact => &[Feature],
        Statement::Member(_) => &[Group],
        Statement::Warn { .. } => &[Rule],
        Statement::Priority(_) => &[Feature, Group],
        Statement::Tag { .. }
        | Statement::Where(_)
        | Statement::Let { .. }
        | Statement::Measure { .. }
        | Statement::Note { .. }
        | Statement::Test(_) => &[Feature, Group, Rule],
    }
}

impl<'a> Scope<'a> {
    /// `base` is the position of the pattern that has all of the lineage but its last.
    pub fn compile(&mut self, lineage: &Lineage<'a>, base: Option<usize>) -> Compiled<'a> {
        let (names, last) = (self.names, lineage.entries.len() - 1);
        let (id, known_problems) = (lineage.entries[last], self.problems.len());
        if let Some(pattern) = names[id].ready {
            self.pattern = Pattern { name: names.reported_name(id), ..pattern.clone() };
            return self.finish(false);
        }
        let entry = names[id].syntax;
        let base = base.map(|base| &self.done[base]).filter(|base| base.is_start_for(entry, names));
        let fresh = &lineage.entries[if base.is_some() { last } else { 0 }..];
        if let Some(base) = base {
            self.pattern = Pattern { tests: Vec::new(), ..base.pattern.clone() };
            self.role_slots.clone_from(&base.role_slots);
            self.named.clone_from(&base.named);
        }
        self.head(id, lineage);
        let entries: Vec<_> = fresh.iter().map(|id| names[*id].syntax).collect();
        let statements = || entries.iter().flat_map(|entry| &entry.statements);
        if !self.are_in_place(statements()) {
            return self.finish(false);
        }

        match entry.kind {
            EntryKind::Feature => self.declare_roles(&entries),
            EntryKind::Group => self.declare_members(&entries),
            EntryKind::Rule => self.declare_subject(entry),
        }
        entries.iter().for_each(|entry| self.declare_values(entry));
        for (id, entry) in fresh.iter().zip(&entries) {
            lineage.families.iter().filter(|(heir, _)| heir == id).for_each(|(_, tag)| self.require_tag(tag));
            entry.statements.iter().for_each(|statement| self.statement(statement));
        }
        let exact = statements().find(|statement| statement.value == Statement::Exact);
        if let Some(exact) = exact {
            self.keep_the_rest_apart(exact.span);
        }
        self.measures();
        self.tests(entry);
        self.pattern.across.sort();
        self.pattern.across.dedup();
        // A slip in a name would leave a role without its arc, and be reported twice.
        let is_sound = self.is_sound_since(known_problems) && lineage.entries.iter().all(|id| names[*id].is_resolved);
        if is_sound && !entry.is_abstract {
            lint::pattern(&self.pattern, &mut self.problems);
        }
        // `exact` and `crossed` mean something else once there are more arcs and roles.
        self.finish(is_sound && exact.is_none() && self.pattern.across.is_empty())
    }

    fn head(&mut self, id: EntryId, lineage: &Lineage) {
        let (names, pattern) = (self.names, &mut self.pattern);
        let entry = names[id].syntax;
        pattern.name = names.reported_name(id);
        pattern.doc.clone_from(&entry.doc);
        (pattern.span, pattern.kind) = (entry.name.span, entry.kind);
        (pattern.is_abstract, pattern.is_private) = (entry.is_abstract, entry.is_private);
        let parents = lineage.descent.iter().filter(|(heir, _)| *heir == id);
        pattern.parents = parents.map(|(_, base)| names[*base].syntax.name.span).collect();
        pattern.is_secondary = lineage.entries.iter().any(|id| names[*id].syntax.is_secondary);
        pattern.contested = names.contested_in(lineage);
        pattern.origin = match names[id].home.realm {
            Realm::Shop => Origin::Shop,
            Realm::Builtin if names.release_of(id) > Release::FIRST => Origin::Recent(names.release_of(id)),
            Realm::Builtin | Realm::FirstRelease => Origin::Builtin,
        };
    }

    fn are_in_place(&mut self, statements: impl Iterator<Item = &'a Spanned<Statement>>) -> bool {
        let (kind, known) = (self.pattern.kind, self.problems.len());
        for Spanned { value, span } in statements.filter(|statement| !places(&statement.value).contains(&kind)) {
            let problem = Problem::error("misplaced", *span, format!("a {kind} can't say this"), "not for here");
            self.problems.push(problem.help(format!("it belongs in a `{}`", places(value)[0])));
        }
        self.problems.len() == known
    }

    /// A member of a family that has the family's tag only at times is refined only then.
    fn require_tag(&mut self, tag: &Name) {
        let whens = self.pattern.tags.iter().filter(|own| own.name == tag.value).map(|own| own.when.clone());
        let either = |a, b| Term::new(Op::Binary(Operator::Or), vec![a, b], Type::Truth, tag.span);
        if let Some(condition) = whens.collect::<Option<Vec<_>>>().and_then(|whens| whens.into_iter().reduce(either)) {
            self.test_when_known(condition);
        }
    }

    fn statement(&mut self, statement: &'a Spanned<Statement>) {
        match &statement.value {
            Statement::Role(role) => self.role(role),
            Statement::Member(member) => self.member(member),
            Statement::Arcs { first, rest } => self.arcs(first, rest),
            Statement::Where(condition) => {
                let term = self.condition(condition);
                self.require(term);
            }
            Statement::Tag { names, when } => {
                let when = self.when(when.as_ref());
                self.pattern.tags.extend(names.iter().map(|name| Tag { name: name.value.clone(), when: when.clone() }));
            }
            Statement::Note { name, value, when } => self.note(name, value, when.as_ref()),
            Statement::Warn { pieces, when } => {
                let pieces = pieces.iter().map(|piece| self.shown(piece)).collect();
                let when = self.when(when.as_ref());
                self.pattern.warnings.push(Warning { pieces, when });
            }
            Statement::Across(labels) => {
                let selectors: Vec<_> = labels.iter().filter_map(|label| self.selector(label)).collect();
                self.pattern.across.extend(selectors);
            }
            Statement::Hides(labels) => {
                self.pattern.hides.extend(labels.iter().map(|label| self.names.label(&label.value, label.span)));
            }
            Statement::Shares(names) => {
                let roles: Vec<_> = names.iter().filter_map(|name| self.known_role(name)).collect();
                self.pattern.shares.extend(roles);
            }
            Statement::Prefer(merit) => {
                let term = self.term(merit);
                let value = self.expect(term, &[Type::Truth, Type::PLAIN], "a condition, or a number without a unit");
                self.forbid_absent_roles(&value);
                self.pattern.merits.push(value);
            }
            Statement::Reduce(names) => names.iter().for_each(|name| self.reduction(name)),
            Statement::Priority(priority) => self.pattern.priority = *priority,
            Statement::Let { .. } | Statement::Measure { .. } | Statement::Exact | Statement::Test(_) => {}
        }
    }

    fn when(&mut self, when: Option<&'a Expr>) -> Option<Term> {
        when.map(|when| self.condition(when)).inspect(|when| self.forbid_absent_roles(when))
    }

    /// A note replaces an earlier one of its name; with `when`, only where that holds.
    fn note(&mut self, name: &Name, value: &'a Expr, when: Option<&'a Expr>) {
        let shown = self.shown(value);
        self.forbid_absent_roles(&shown);
        let text = Term::new(Op::Join, vec![shown], Type::Text, value.span);
        let earlier = self.pattern.notes.iter().position(|(known, _)| *known == name.value);
        let earlier = earlier.map(|at| self.pattern.notes.remove(at).1);
        let term = match self.when(when) {
            Some(when) => Term::new(Op::If, [when, text].into_iter().chain(earlier).collect(), Type::Text, value.span),
            None => text,
        };
        let term = self.within_limits(Some(term), value.span);
        self.pattern.notes.push((name.value.clone(), term));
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

    /// The selector that a name stands for, if it is an entry's name or a tag.
    pub fn selector(&mut self, label: &Name) -> Option<SelectorId> {
        let Meaning::Selector(id) = self.names.meaning(label.span)? else { return None };
        self.pattern.uses.push(Spanned { value: SelectorId(id), span: label.span });
        Some(SelectorId(id))
    }
}
