//! Compiles the roles that features have: a group's members, and the subject of a rule.

use super::scope::Scope;
use crate::pattern::Problem;
use crate::pattern::compiled::{Member, Role, Whereabouts};
use crate::pattern::filter::RoleId;
use crate::pattern::resolve::duplicate;
use crate::pattern::syntax::{self, Entry, Name, Span, Statement};
use crate::pattern::term::{Op, Sort, Term};
use crate::pattern::types::Type;
use crate::pattern::words::{self, look_up};

const MAX_MEMBERS: usize = 100;

impl<'a> Scope<'a> {
    pub fn declare_subject(&mut self, rule: &Entry) {
        self.add_member(&Name { value: "this".to_owned(), span: rule.name.span }, false, &rule.subjects);
    }

    pub fn declare_members(&mut self, lineage: &[&'a Entry]) {
        for statement in lineage.iter().flat_map(|entry| &entry.statements) {
            let Statement::Member(member) = &statement.value else { continue };
            if self.role_at(&member.name).is_some() {
                self.problems.push(duplicate(&member.name));
            } else if self.pattern.roles.len() == MAX_MEMBERS {
                let message = format!("a group may name at most {MAX_MEMBERS} members");
                let problem = Problem::error("too_complex", member.name.span, message, "one too many");
                return self.problems.push(problem.help("gather features of one kind with `members`"));
            } else {
                self.add_member(&member.name, member.is_set, &member.labels);
            }
        }
    }

    fn add_member(&mut self, name: &Name, is_set: bool, labels: &[Name]) {
        let labels = labels.iter().map(|label| self.names.label(&label.value, label.span)).collect();
        let member = Some(Member { is_set, labels, whereabouts: Whereabouts::Anywhere, it: self.new_local() });
        self.pattern.roles.push(Role { name: name.value.clone(), span: name.span, member, ..Role::default() });
        self.role_slots.push(self.names.slot(name.span));
    }

    pub fn member(&mut self, written: &'a syntax::Member) {
        let Some(id) = self.role_at(&written.name) else { return };
        written.labels.iter().for_each(|label| self.refuse_group(&label.value, label.span));
        let whereabouts = self.whereabouts(id, written).unwrap_or(Whereabouts::Anywhere);
        let Some(member) = &mut self.pattern.roles[id.0].member else { return };
        member.whereabouts = whereabouts;
        let it = Term::leaf(Op::Local(member.it), Type::Feature, written.name.span);
        if let Some(condition) = &written.condition {
            self.locals = vec![("it", it.of_sort(Some(Sort::Features(member.labels.clone()))))];
            let term = self.condition(condition);
            self.locals.clear();
            term.conjuncts().into_iter().for_each(|term| self.filter(id, term));
        }
    }

    /// Groups are sought once the rules for features have run, and among features only.
    pub fn refuse_group(&mut self, label: &str, span: Span) {
        let is_late = |subject: &String| subject == words::PART || self.names.is_of_groups(subject);
        if self.names.is_of_groups(label) && !self.pattern.subjects().iter().any(is_late) {
            let problem =
                Problem::error("misplaced", span, format!("`{label}` is a group, and none is known yet"), "too early");
            self.problems.push(
                problem.help("ask this in a rule for a group or for `part`; a group's features are its `members`"),
            );
        }
    }

    /// The first member may be anywhere, and each other is near an earlier one, which keeps the search linear.
    fn whereabouts(&mut self, id: RoleId, written: &'a syntax::Member) -> Option<Whereabouts> {
        match &written.whereabouts {
            syntax::Whereabouts::Within { distance, of } => {
                let distance = self.term(distance);
                let distance = self.expect(distance, &[Type::LENGTH], "a length, such as `25 mm`");
                let (anchor, last) = (self.known_role(of)?, self.last_needed(&distance));
                let is_known = last.is_none_or(|last| self.is_settled_before(last, id, distance.span));
                (self.is_settled_before(anchor, id, of.span) && is_known)
                    .then_some(Whereabouts::Within { distance, of: anchor })
            }
            syntax::Whereabouts::Anywhere | syntax::Whereabouts::On(_) if id.0 > 0 => {
                let (name, first) = (&written.name, &self.pattern.roles[0].name);
                let message = format!("nothing says where `{name}` is");
                let problem = Problem::error("disconnected", name.span, message, "could be anywhere");
                self.problems.push(problem.help(format!("say how near it is: `within 25 mm of {first}`")));
                None
            }
            syntax::Whereabouts::Anywhere => None,
            syntax::Whereabouts::On(Name { value: word, span }) => {
                let arrangement = look_up(words::ARRANGEMENTS, word);
                if arrangement.is_none() {
                    let message = format!("features can't lie on a `{word}`");
                    let problem = Problem::error("unknown_arrangement", *span, message, "not known");
                    let help = "write `on circle`, `on line` or `on grid`";
                    self.problems.push(problem.suggest(word, words::names(words::ARRANGEMENTS), help));
                }
                arrangement.map(Whereabouts::On)
            }
        }
    }
}
