//! Compiles roles, and decides when each condition is tested.

use fixedbitset::FixedBitSet;

use super::scope::Scope;
use crate::pattern::Problem;
use crate::pattern::compiled::{Condition, Gather, Role};
use crate::pattern::cut_words::CUT_TRAITS;
use crate::pattern::filter::{ArcFilter, RoleId, Trait};
use crate::pattern::resolve::{Slot, duplicate};
use crate::pattern::syntax::{self, Entry, Name, Presence, Reach, Seed, Span, Spanned, Statement};
use crate::pattern::term::{Op, Term};
use crate::pattern::types::Type;
use crate::pattern::words::{self, ArcKinds, Function, Qualities, look_up};

const MAX_ROLES: usize = 500;

/// The roles that a term depends on.
#[derive(Default)]
struct Needs {
    roles: Vec<RoleId>,
    /// Those that it names itself, other than to ask whether they exist, and where.
    named: Vec<(RoleId, Span)>,
    crossed: Option<Span>,
}

impl Needs {
    /// `crossed` depends on all of the `count` roles.
    fn last(&self, count: usize) -> Option<RoleId> {
        if self.crossed.is_some() { count.checked_sub(1).map(RoleId) } else { self.roles.last().copied() }
    }
}

impl<'a> Scope<'a> {
    pub fn declare_roles(&mut self, lineage: &[&'a Entry]) {
        let names = self.names;
        let slot = |role: &syntax::Role| names.slot(role.name.span);
        let mut declared: Vec<(&syntax::Role, usize)> = Vec::new();
        for (generation, entry) in lineage.iter().enumerate() {
            for statement in &entry.statements {
                let Statement::Role(role) = &statement.value else { continue };
                if self.pattern.roles.len() + declared.len() == MAX_ROLES {
                    let message = format!("an entry may have at most {MAX_ROLES} roles");
                    let problem = Problem::error("too_complex", role.name.span, message, "one too many");
                    self.problems.push(problem.help("gather faces of one kind with `faces`"));
                    break;
                }
                match declared.iter().find(|(known, _)| slot(known) == slot(role)) {
                    None => declared.push((role, generation)),
                    // A refinement may say more about a face that it inherits.
                    Some((known, by)) if *by != generation && narrows(role, known) => {}
                    Some(_) => self.problems.push(duplicate(&role.name)),
                }
            }
        }
        declared.sort_by_key(|(role, _)| role.is_late());
        self.pattern.core += declared.iter().filter(|(role, _)| !role.is_late()).count();
        for (role, _) in declared {
            let gather = role.gather.as_ref().map(|gather| {
                let (it, previous) = (self.new_local(), self.new_local());
                Gather {
                    is_set: gather.is_set,
                    reach: gather.reach,
                    seeds: Vec::new(),
                    via: ArcFilter::of(ArcKinds::ANY),
                    it,
                    previous,
                }
            });
            self.role_slots.push(slot(role));
            self.pattern.roles.push(Role {
                name: role.name.value.clone(),
                span: role.name.span,
                is_private: role.is_private,
                is_context: role.is_context,
                presence: role.presence,
                gather,
                ..Role::default()
            });
        }
    }

    pub fn role_in(&self, slot: Slot) -> Option<RoleId> {
        self.role_slots.iter().position(|known| *known == Some(slot)).map(RoleId)
    }

    pub fn role_at(&self, name: &Name) -> Option<RoleId> {
        self.role_in(self.names.slot(name.span)?)
    }

    /// A role that the resolver has found may still be one that only other members of a family have.
    pub fn known_role(&mut self, name: &Name) -> Option<RoleId> {
        self.role_at(name).or_else(|| {
            let message = format!("no role named `{name}`");
            self.problems.push(Problem::error("unknown_role", name.span, message, "not a role of this entry"));
            None
        })
    }

    pub fn role(&mut self, role: &'a syntax::Role) {
        let Some(id) = self.role_at(&role.name) else { return };
        let traits: Vec<_> = role.traits.iter().filter_map(|one| self.face_trait(one)).collect();
        self.pattern.roles[id.0].traits.extend(traits);
        if let Some(gather) = &role.gather {
            self.gather(id, &role.name, gather);
        }

        let Some(condition) = &role.condition else { return };
        let face = |op| Term::leaf(op, Type::Face, role.name.span);
        self.locals = match &self.pattern[id].gather {
            Some(gather) => vec![("it", face(Op::Local(gather.it))), ("previous", face(Op::Local(gather.previous)))],
            None => vec![("it", face(Op::Role(id)))],
        };
        let term = self.condition(condition);
        self.locals.clear();
        if id.0 < self.pattern.core {
            self.require(term);
        } else {
            term.conjuncts().into_iter().for_each(|term| self.filter(id, term));
        }
    }

    fn gather(&mut self, id: RoleId, name: &Name, gather: &'a syntax::Gather) {
        let mut seeds = Vec::new();
        let mut here = vec!["previous"];
        for seed in &gather.seeds {
            match seed {
                Seed::Role(name) => {
                    let role = self.known_role(name).filter(|role| self.is_settled_before(*role, id, name.span));
                    seeds.extend(role.map(|role| Term::leaf(Op::Role(role), self.pattern[role].ty(), name.span)));
                    here.insert(here.len() - 1, &name.value);
                }
                Seed::Field(field) => {
                    let term = self.faces(field);
                    self.must_precede(&term, id, false);
                    seeds.push(term);
                }
            }
        }
        let via = gather.via.as_ref().map(|via| self.path(via, &here, &[&name.value, "it"]));
        if let Some(via) = gather.via.as_ref().filter(|_| gather.reach == Reach::Among) {
            let problem = Problem::error("bad_arc", via.span, "`among` follows no arcs", "not needed");
            self.problems.push(problem.help("to take neighbours, write `around`"));
        }
        if let Some(compiled) = &mut self.pattern.roles[id.0].gather {
            compiled.seeds = seeds;
            compiled.via = via.unwrap_or(ArcFilter::of(ArcKinds::ANY));
        }
    }

    /// Whether `role` has its faces by the time that `user` is bound; if not, that is a problem at `span`.
    pub fn is_settled_before(&mut self, role: RoleId, user: RoleId, span: Span) -> bool {
        let (name, user_name) = (&self.pattern[role].name, &self.pattern[user].name);
        if self.pattern[role].presence == Presence::Forbidden {
            self.absent_role(role, span);
            return false;
        }
        if role >= user {
            let message = format!("`{user_name}` needs `{name}`, which isn't known yet");
            let help = match role == user {
                true => "write `it` for the face that is being looked at".to_owned(),
                false => format!("declare `{name}` above `{user_name}`"),
            };
            self.problems.push(Problem::error("role_order", span, message, "used too early").help(help));
        }
        role < user
    }

    fn absent_role(&mut self, role: RoleId, span: Span) {
        let message = format!("`{}` is declared with `no`, so it never has a face", self.pattern[role].name);
        let problem = Problem::error("absent_role", span, message, "never there");
        self.problems
            .push(problem.help("a `no` role can only be described; for a face that may be there, write `optional`"));
    }

    pub fn forbid_absent_roles(&mut self, term: &Term) {
        for (role, span) in self.needs(term).named {
            if self.pattern[role].presence == Presence::Forbidden {
                self.absent_role(role, span);
            }
        }
    }

    fn face_trait(&mut self, one: &syntax::Trait) -> Option<Spanned<Trait>> {
        match one {
            syntax::Trait::OneOf(names) => {
                let span = Span { end: names.last()?.span.end, ..names.first()?.span };
                Some(Spanned { value: self.one_of(names), span })
            }
            syntax::Trait::Count { what: Name { value: word, span }, min, max } => {
                let Some(counted) = look_up(words::COUNTS, word) else {
                    let problem =
                        Problem::error("unknown_trait", *span, format!("a face has no count of `{word}`"), "not known");
                    let help = "the counts are `degree`, `loops`, `edges` and `vertices`";
                    self.problems.push(problem.suggest(word, words::names(words::COUNTS), help));
                    return None;
                };
                let range = min.unwrap_or(0)..=max.unwrap_or(u32::MAX);
                if range.is_empty() {
                    self.empty_range(*span);
                }
                Some(Spanned { value: Trait::Count(counted, range), span: *span })
            }
        }
    }

    pub fn one_of(&mut self, names: &[Name]) -> Trait {
        let (mut qualities, mut facts, mut selectors) = (Qualities::default(), Vec::new(), Vec::new());
        for name in names {
            let word = name.value.as_str();
            if let Some(selector) = self.selector(name) {
                self.problems.extend(lookalike(name));
                selectors.push(selector);
            } else if look_up(words::QUALITIES, word).is_none()
                && look_up(words::FACTS, word).is_none()
                && look_up(CUT_TRAITS, word).is_some()
            {
                let problem =
                    Problem::error("unknown_trait", name.span, format!("a face can't be `{word}`"), "said of cuts");
                self.problems.push(problem.help(format!("ask it of the face's cut: `where it.cut is {word}`")));
            } else {
                qualities = qualities | look_up(words::QUALITIES, word).unwrap_or_default();
                facts.extend(look_up(words::FACTS, word));
            }
        }
        self.pattern.comes_last |= facts.contains(&words::Fact::Unclaimed);
        Trait::OneOf { qualities, facts, selectors }
    }

    /// Files each part of a condition where it can first be tested. One that names an `optional` or a `no` face
    /// describes that face.
    pub fn require(&mut self, condition: Term) {
        for term in condition.conjuncts() {
            let needs = self.needs(&term);
            let described = needs.roles.last().copied().filter(|last| {
                let role = &self.pattern[*last];
                let is_named = needs.crossed.is_none() && needs.named.iter().any(|(role, _)| role == last);
                is_named && !role.is_set() && role.presence != Presence::Required
            });
            match described {
                Some(role) => self.filter(role, term),
                None => self.file(term, needs),
            }
        }
    }

    /// Files a condition of the whole entry, whatever roles it names.
    pub fn test_when_known(&mut self, condition: Term) {
        let needs = self.needs(&condition);
        self.file(condition, needs);
    }

    fn file(&mut self, term: Term, needs: Needs) {
        if let Some(last) = needs.last(self.pattern.roles.len()).filter(|last| last.0 >= self.pattern.core) {
            self.forbid_absent_roles(&term);
            self.pattern.roles[last.0].then.push(term);
        } else {
            let needs = if needs.crossed.is_some() { self.pattern.core_roles().collect() } else { needs.roles };
            self.pattern.conditions.push(Condition { term, needs });
        }
    }

    pub fn filter(&mut self, id: RoleId, term: Term) {
        self.must_precede(&term, id, self.pattern[id].ty() == Type::Face);
        self.pattern.roles[id.0].filters.push(term);
    }

    /// All that a term needs must be known by the time that the role `id` is bound.
    fn must_precede(&mut self, term: &Term, id: RoleId, may_name_it: bool) {
        let needs = self.needs(term);
        if let Some(span) = needs.crossed {
            let message = "`crossed` isn't known until every role has its faces";
            let problem = Problem::error("role_order", span, message, "used too early");
            self.problems.push(problem.help("test it in a `where` of its own"));
        }
        for role in needs.roles {
            let named = needs.named.iter().find(|(named, _)| *named == role);
            if !(may_name_it && role == id) {
                self.is_settled_before(role, id, named.map_or(term.span, |(_, span)| *span));
            }
        }
    }

    pub fn last_needed(&self, term: &Term) -> Option<RoleId> {
        self.needs(term).last(self.pattern.roles.len())
    }

    fn needs(&self, term: &Term) -> Needs {
        let mut needs = Needs::default();
        let mut followed = FixedBitSet::with_capacity(self.pattern.values.len());
        let mut pending = Vec::with_capacity(32);
        pending.push((term, true));
        while let Some((term, is_own)) = pending.pop() {
            match term.op {
                Op::Role(role) => {
                    needs.roles.push(role);
                    needs.named.extend(is_own.then_some((role, term.span)));
                }
                Op::Value(index) if !followed.put(index) => pending.push((&self.pattern.values[index], false)),
                Op::Crossed => needs.crossed = Some(term.span),
                _ => pending.extend(term.args.iter().map(|arg| (arg, is_own && term.op != Op::Call(Function::Exists)))),
            }
        }
        needs.roles.sort();
        needs.roles.dedup();
        needs
    }
}

fn narrows(role: &syntax::Role, inherited: &syntax::Role) -> bool {
    let same_standing = role.presence == inherited.presence && role.is_context == inherited.is_context;
    same_standing && role.gather.is_none() && inherited.gather.is_none()
}

/// A misspelt surface may happen to be a tag, and would then quietly mean something else.
fn lookalike(Name { value: label, span }: &Name) -> Option<Problem> {
    let is_alike = |word: &&str| word.get(..3) == label.get(..3) && strsim::osa_distance(word, label) <= 2;
    let word = words::names(words::QUALITIES).find(is_alike)?;
    let message = format!("`{label}` means a face of a feature with that name or tag");
    Some(Problem::warning("lookalike", *span, message, "not a kind of face").help(format!("did you mean `{word}`?")))
}
