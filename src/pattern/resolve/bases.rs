//! Who extends whom. An entry that extends a family has one lineage for each of the family's entries.

use super::names::{Base, EntryId, Lineage, Names, Realm};
use super::scopes::Nearness;
use crate::pattern::Problem;
use crate::pattern::syntax::{EntryKind, Name};

const MAX_GENERATIONS: usize = 64;
const MAX_LINEAGES: usize = 500;

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    UnderWay,
    Done,
}

impl<'a> Names<'a> {
    pub(super) fn find_bases(&mut self, problems: &mut Vec<Problem>) {
        for id in self.entry_ids() {
            self[id].syntax.tags().for_each(|tag| self.givers.entry(tag).or_default().push(id));
        }
        self.find_contested_names();
        for id in self.entry_ids() {
            let bases = self[id].syntax.bases.iter().map(|name| {
                self.base(id, name).unwrap_or_else(|problem| {
                    problems.push(problem);
                    Base::Unknown
                })
            });
            self.entries[id.0].bases = bases.collect();
            problems.extend(self[id].syntax.bases.iter().filter_map(|it| self.deprecated_word(&it.value, it.span)));
        }
    }

    fn base(&self, heir: EntryId, name: &'a Name) -> Result<Base<'a>, Problem> {
        let (from, kind, word) = (self[heir].home, self[heir].syntax.kind, name.value.as_str());
        let is_akin = |id: &EntryId| self[*id].syntax.kind == kind && from.nearness(self[*id].home, false).is_some();
        let is_family = self.givers.get(word).is_some_and(|givers| givers.iter().any(|id| *id != heir && is_akin(id)));
        let is_own_tag = from.realm == Realm::Shop && is_family && self.contested_labels.contains(word);
        match self.entry(from, word, Some(heir)) {
            Some(base) if is_own_tag && self[base].home.realm != Realm::Shop => Ok(Base::Family(name)),
            Some(base) if self[base].syntax.kind == kind => Ok(Base::Entry(base)),
            _ if is_family => Ok(Base::Family(name)),
            Some(base) => {
                let message = format!("`{word}` is a {}, which a {kind} can't extend", self[base].syntax.kind);
                Err(Problem::error("unknown_entry", name.span, message, "of another kind")
                    .help("to add to what it finds, write a `rule` for it"))
            }
            None if self[heir].syntax.name == *name => Ok(Base::Entry(heir)),
            None => {
                let problem =
                    Problem::error("unknown_entry", name.span, format!("no entry named `{word}`"), "not defined");
                let is_offered = |id: &EntryId| {
                    let nearness = from.nearness(self[*id].home, self[*id].syntax.is_private);
                    is_akin(id) && nearness.is_some_and(|nearness| nearness != Nearness::Retired)
                };
                let known = self.entry_ids().filter(is_offered).map(|id| self[id].syntax.name.value.as_str());
                Err(match self.namesakes(word).any(|id| self[id].syntax.is_private) {
                    true => problem.help("the entry of that name is private to another file"),
                    false => problem.suggest(
                        word,
                        known,
                        "to extend a built-in entry, put `use builtin` at the top of the file",
                    ),
                })
            }
        }
    }

    /// An entry and all that it extends by name.
    pub fn ancestry(&self, id: EntryId) -> Vec<EntryId> {
        let (mut ancestry, mut next) = (vec![id], 0);
        while let Some(heir) = ancestry.get(next).copied().filter(|_| next <= MAX_LINEAGES) {
            for base in &self[heir].bases {
                if let Base::Entry(base) = base
                    && !ancestry.contains(base)
                {
                    ancestry.push(*base);
                }
            }
            next += 1;
        }
        ancestry
    }

    /// The entries that may report `tag`, without shops' refinements of them.
    fn family(&self, heir: EntryId, tag: &str) -> Vec<EntryId> {
        let (from, kind) = (self[heir].home, self[heir].syntax.kind);
        let is_own_tag = from.realm == Realm::Shop && self.contested_labels.contains(tag);
        let gives_tag = |id: &EntryId| {
            self[*id].syntax.tags().any(|own| own == tag) && (!is_own_tag || self[*id].home.realm == Realm::Shop)
        };
        let is_member = |id: &EntryId| {
            let entry = &self[*id];
            let is_seen = from.nearness(entry.home, false).is_some_and(|nearness| nearness != Nearness::Retired);
            is_seen && entry.syntax.kind == kind && !entry.syntax.is_abstract && {
                let ancestry = self.ancestry(*id);
                let is_refinement = ancestry[1..].iter().any(|base| !self[*base].syntax.is_abstract);
                ancestry.iter().any(gives_tag)
                    && ancestry.iter().flat_map(|id| &self[*id].bases).all(|base| matches!(base, Base::Entry(_)))
                    && !(is_refinement && entry.home.realm == Realm::Shop)
            }
        };
        self.entry_ids().filter(is_member).collect()
    }

    pub(super) fn trace_lineages(&mut self, problems: &mut Vec<Problem>) {
        let mut states = vec![State::Waiting; self.entries.len()];
        self.entry_ids().for_each(|id| self.trace(id, &mut Vec::new(), &mut states, problems));
    }

    fn trace(&mut self, id: EntryId, heirs: &mut Vec<&'a str>, states: &mut [State], problems: &mut Vec<Problem>) {
        if states[id.0] != State::Waiting {
            return;
        }
        let syntax = self[id].syntax;
        states[id.0] = State::UnderWay;
        heirs.push(&syntax.name.value);
        let mut lineages = vec![Lineage::default()];
        for (base, name) in self[id].bases.clone().into_iter().zip(&syntax.bases) {
            let (choices, family) = match base {
                Base::Entry(base) => (vec![base], None),
                Base::Family(tag) => (self.family(id, &tag.value), Some((id, tag))),
                Base::Unknown => (Vec::new(), None),
            };
            problems.extend((family.is_some() && choices.is_empty()).then(|| empty_family(name, syntax.kind)));
            let mut longer = Vec::new();
            for base in choices {
                if states[base.0] == State::UnderWay {
                    problems.push(cycle(name, heirs));
                } else if heirs.len() <= MAX_GENERATIONS {
                    self.trace(base, heirs, states, problems);
                }
                let pairs = lineages.iter().flat_map(|start| self[base].lineages.iter().map(move |it| (start, it)));
                longer
                    .extend(pairs.take(MAX_LINEAGES + 1).map(|(start, more)| joined(start, more, (id, base), family)));
                if states[base.0] == State::Waiting
                    || longer.len() > MAX_LINEAGES
                    || longer.last().is_some_and(|lineage| lineage.entries.len() > MAX_GENERATIONS)
                {
                    problems.push(too_deep(name));
                    longer.clear();
                    break;
                }
            }
            lineages = longer;
        }
        lineages.iter_mut().for_each(|lineage| lineage.entries.push(id));
        self.entries[id.0].lineages = lineages;
        heirs.pop();
        states[id.0] = State::Done;
    }
}

fn joined<'a>(
    start: &Lineage<'a>,
    more: &Lineage<'a>,
    descent: (EntryId, EntryId),
    family: Option<(EntryId, &'a Name)>,
) -> Lineage<'a> {
    let is_new = |id: &EntryId| !start.entries.contains(id);
    let mut lineage = start.clone();
    lineage.entries.extend(more.entries.iter().copied().filter(is_new));
    lineage.descent.extend(more.descent.iter().copied().filter(|(heir, _)| is_new(heir)).chain([descent]));
    lineage.families.extend(more.families.iter().copied().filter(|(heir, _)| is_new(heir)).chain(family));
    lineage
}

fn empty_family(Name { value: tag, span }: &Name, kind: EntryKind) -> Problem {
    Problem::error("unknown_entry", *span, format!("no {kind} is reported with the tag `{tag}`"), "an empty family")
        .help("extend the entry that gives the tag, by its name")
}

fn cycle(Name { value: name, span }: &Name, heirs: &[&str]) -> Problem {
    let message = format!("`{name}` extends itself: {} → {name}", heirs.join(" → "));
    Problem::error("extends_cycle", *span, message, "closes the circle")
        .help("move what the entries share into an `abstract feature`")
}

fn too_deep(name: &Name) -> Problem {
    let message = format!("an entry may have {MAX_GENERATIONS} ancestors, and refine {MAX_LINEAGES} entries at once");
    Problem::error("too_complex", name.span, message, "too many").help("extend a nearer base, or one family")
}
