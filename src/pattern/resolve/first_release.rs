//! Keeps the names of the first release at work.
//!
//! The built-in entries may be rewritten at will. A shop's entry that needs a role or a value which its base has since
//! given up extends the base as it was first released, and is told so.

use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use super::names::{Base, Doubt, EntryId, Names, Realm};
use super::scopes::Nearness;
use crate::pattern::Problem;
use crate::pattern::listing::{Release, kinds};
use crate::pattern::syntax::{Entry, ExprKind, Span, Spanned};
use crate::pattern::walk::{Declaration, Declared, Part};

/// How much a name that the first release had says that an entry was written against that.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    /// It may as well be the shop's own, or today's.
    Weak,
    /// A `let` that nothing uses is there to replace the base's.
    Likely,
    /// It means nothing else.
    Sure,
}

/// A name in an entry, and whether only a role can stand there.
type Use<'a> = (Spanned<&'a str>, bool);

impl<'a> Names<'a> {
    /// The first release's entry that a built-in one stands for.
    pub fn as_first_released(&self, id: EntryId) -> Option<EntryId> {
        let entry = &self[id];
        (entry.home.realm == Realm::Builtin).then(|| self.entry_in(Realm::FirstRelease, &entry.syntax.name.value))?
    }

    /// The roles and values of an entry and its ancestors.
    fn declarations(&self, id: EntryId) -> Vec<Declaration<'a>> {
        let statements = self.ancestry(id).into_iter().flat_map(|id| &self[id].syntax.statements);
        statements.filter_map(|statement| statement.value.declaration()).collect()
    }

    /// Shops' entries that extend one another go back together, since one pattern can't have both kinds of base. Where
    /// the signs leave a doubt, such a clan goes the likelier way, unless its first entry is among those `turned`.
    pub(super) fn keep_retired_names(&mut self, turned: &[EntryId], problems: &mut Vec<Problem>) {
        for clan in self.clans() {
            let borrowed = clan.iter().flat_map(|heir| {
                self[*heir].bases.iter().enumerate().filter_map(move |(at, base)| match base {
                    Base::Entry(base) => Some((*heir, at, *base)),
                    Base::Family(_) | Base::Unknown => None,
                })
            });
            let borrowed: Vec<_> = borrowed.filter(|(.., base)| self[*base].home.realm != Realm::Shop).collect();
            let signs = borrowed.iter().flat_map(|&(heir, at, base)| match self[base].home.realm {
                Realm::FirstRelease => vec![(Sign::Sure, self[heir].syntax.bases[at].as_str(), base)],
                Realm::Builtin | Realm::Shop => self.signs(&clan, base),
            });
            let signs: Vec<_> = signs.collect();
            let Some(strongest) = signs.iter().map(|(sign, ..)| *sign).max() else { continue };
            let goes_back = (strongest > Sign::Weak) != turned.contains(&clan[0]);
            if goes_back {
                let causes = signs.into_iter().filter(|(sign, ..)| *sign == strongest);
                problems.extend(causes.map(|(_, name, base)| going_back(name, &self[base].syntax.name.value)));
                for (heir, at, base) in borrowed {
                    self.entries[heir.0].bases[at] = Base::Entry(self.as_first_released(base).unwrap_or(base));
                }
            }
            self.doubts.extend((strongest < Sign::Sure).then_some(Doubt { clan, goes_back }));
        }
    }

    fn clans(&self) -> Vec<Vec<EntryId>> {
        let shops: Vec<_> = self.entry_ids().filter(|id| self[*id].home.realm == Realm::Shop).collect();
        let mut kin = UnionFind::new(self.entries.len());
        for (heir, base) in shops.iter().flat_map(|heir| self[*heir].bases.iter().map(move |base| (heir, base))) {
            if let Base::Entry(base) = base
                && self[*base].home.realm == Realm::Shop
            {
                kin.union(heir.0, base.0);
            }
        }
        let mut clans: FxHashMap<usize, Vec<EntryId>> = FxHashMap::default();
        shops.into_iter().for_each(|id| clans.entry(kin.find(id.0)).or_default().push(id));
        clans.into_values().collect()
    }

    /// Each name in the clan that `base` first had, and no longer offers as the same kind of thing; once.
    fn signs(&self, clan: &[EntryId], base: EntryId) -> Vec<(Sign, Spanned<&'a str>, EntryId)> {
        let Some(old) = self.as_first_released(base) else { return Vec::new() };
        let mut offered = self.declarations(base);
        offered.retain(|it| !it.is_private);
        let mut retired = self.declarations(old);
        retired.retain(|old| {
            let is_alike = |kind| kind == old.kind || (kind, old.kind) == (Declared::Measure, Declared::Let);
            !offered.iter().any(|new| new.name == old.name && is_alike(new.kind))
        });
        let was = |name: &str| retired.iter().find(|old| old.name.value == name).map(|old| old.kind);
        let uses: Vec<_> = clan.iter().map(|id| uses(self[*id].syntax)).collect();
        let is_used = |name: &str| uses.iter().flatten().any(|(used, _)| used.value == name);
        let mut signs = Vec::new();
        for (id, uses) in clan.iter().zip(&uses) {
            for own in self[*id].syntax.statements.iter().filter_map(|statement| statement.value.declaration()) {
                let Some(kind) = was(&own.name.value) else { continue };
                let is_idle = (own.kind, kind) == (Declared::Let, Declared::Let) && !is_used(&own.name.value);
                signs.push((if is_idle { Sign::Likely } else { Sign::Weak }, own.name.as_str(), base));
            }
            for (name, must_be_role) in uses.iter().filter(|(name, _)| was(name.value).is_some()) {
                let mut known = self.declarations(*id).into_iter().filter(|it| it.name.value == name.value);
                let is_member = known
                    .any(|it| (it.kind.is_role() || !must_be_role) && (!it.is_private || self.is_shops(it.name.span)));
                let constant = self.definition(self[*id].home, name.value, |it| it.parameters.is_empty());
                let is_own = !must_be_role && constant.is_some_and(|(nearness, _)| nearness <= Nearness::OwnRealm);
                signs.push((if is_member || is_own { Sign::Weak } else { Sign::Sure }, name.clone(), base));
            }
        }
        signs.sort_by_key(|(sign, name, _)| (name.value, std::cmp::Reverse(*sign), name.span));
        signs.dedup_by_key(|(_, name, _)| name.value);
        signs
    }

    /// The release that first reported a built-in entry.
    pub fn release_of(&self, id: EntryId) -> Release {
        self.listing().since(kinds::ENTRIES, &self[id].syntax.name.value)
    }

    /// Whether the words at `span` are in a shop's file.
    pub fn is_shops(&self, span: Span) -> bool {
        self.shops_files.contains(&span.file)
    }
}

fn going_back(Spanned { value: name, span }: Spanned<&str>, base: &str) -> Problem {
    let (message, help) = match name == base {
        true => (
            format!("`{base}` is an entry of release 0.1, and gets no later corrections"),
            "extend an entry or a tag that `featcat catalog list` shows".to_owned(),
        ),
        false => (
            format!("because of `{name}`, this entry extends `{base}` as release 0.1 had it"),
            format!("to gain later corrections, use only what `featcat catalog show {base}` lists"),
        ),
    };
    Problem::warning("deprecated", span, message, "a name of release 0.1").help(help)
}

fn uses(entry: &Entry) -> Vec<Use<'_>> {
    let (mut pending, mut uses) = (Vec::new(), Vec::new());
    entry.statements.iter().for_each(|statement| statement.value.parts(&mut |part| pending.push((part, Vec::new()))));
    while let Some((part, mut in_hand)) = pending.pop() {
        match part {
            Part::Expr(expr) | Part::Filter(expr, _) => {
                if let ExprKind::Name(name) = &expr.value
                    && !in_hand.contains(&name.as_str())
                {
                    uses.push((Spanned { value: name.as_str(), span: expr.span }, false));
                }
                in_hand.extend(expr.value.as_fold().map(|fold| fold.name));
                expr.value.parts(&mut |part| pending.push((part, in_hand.clone())));
            }
            Part::Role(name) => uses.push((name.as_str(), true)),
            Part::Trait(_) | Part::Selector(_) | Part::Label(_) => {}
        }
    }
    uses
}
