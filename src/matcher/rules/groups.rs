//! Finds groups among the features. A feature is in one group at most: that of the highest priority, and then the
//! largest, so that a grid is not also its rows.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use fixedbitset::FixedBitSet;

use super::alike;
use super::apply::Ledger;
use crate::aag::FaceSet;
use crate::matcher::binding::Binding;
use crate::matcher::found::Found;
use crate::matcher::inventory::Inventory;
use crate::matcher::matches::Match;
use crate::matcher::placement::arrangement::Field;
use crate::matcher::scene::Scene;
use crate::matcher::value::{ItemId, ItemSet, Value};
use crate::pattern::words::Arrangement;
use crate::pattern::{Member, Pattern, RoleId, Term, Whereabouts};

/// What a larger group leaves of another is searched again, up to so many times.
const ROUNDS: usize = 8;

/// No other arrangement is started from a feature that is in one of this size: it could only be smaller.
const LARGE: usize = 12;

struct Candidate {
    position: usize,
    roles: Vec<Value>,
    members: Vec<ItemId>,
}

impl<'a> Ledger<'a> {
    pub fn find_groups(&mut self, scene: &Scene) {
        let library = self.library;
        let mut order = library.groups.clone();
        order.retain(|position| !library.pattern(*position).is_void);
        order.sort_by_key(|it| (Reverse(library.pattern(*it).priority), search_order(library.pattern(*it))));
        let (inventory, mut taken) = (self.inventory(scene), FixedBitSet::with_capacity(self.matches.len()));
        let (mut groups, mut exhausted) = (Vec::new(), Vec::new());
        for peers in order.chunk_by(|a, b| library.pattern(*a).priority == library.pattern(*b).priority) {
            let mut bindings: Vec<_> =
                peers.iter().map(|position| Binding::over(scene, *position, inventory)).collect();
            for _ in 0..ROUNDS {
                let mut search =
                    Search { inventory, covered: taken.clone(), taken: &taken, found: Vec::new(), watcher: None };
                peers.iter().zip(&mut bindings).for_each(|(position, binding)| search.start(*position, binding));
                let mut found = search.found;
                found.sort_by_key(|it| {
                    (Reverse((it.members.len(), library.pattern(it.position).bases.len())), it.position)
                });
                let (winners, is_settled) = award(found, &mut taken);
                groups
                    .extend(winners.into_iter().map(|it| describe(scene, inventory, library.pattern(it.position), it)));
                if is_settled {
                    break;
                }
            }
            exhausted
                .extend(peers.iter().zip(&bindings).filter(|(_, it)| it.is_spent()).map(|(position, _)| *position));
        }
        groups.sort_by(|a, b| (a.pattern, &a.members).cmp(&(b.pattern, &b.members)));
        self.exhausted.extend(exhausted);
        self.matches.extend(groups);
    }
}

/// How far the search for a group has got with a member.
#[derive(Clone, Copy)]
pub(crate) enum Stop<'a> {
    /// No feature will do.
    Absent,
    /// This one fails a condition of the member's own.
    Unfit(ItemId, &'a Term),
    /// Those that will do don't lie as they should.
    Scattered,
    /// It is bound, and a condition of the group fails.
    Failed(&'a Term),
    /// It is the last, and all holds.
    Whole,
}

type Watcher<'a> = &'a mut dyn FnMut(&mut Binding, RoleId, Stop);

/// Searches for one group as if there were no others, and tells `watcher` wherever it stops.
pub(crate) fn watch(scene: &Scene, inventory: Inventory, position: usize, watcher: Watcher) {
    let taken = FixedBitSet::with_capacity(inventory.matches.len());
    let mut search =
        Search { inventory, covered: taken.clone(), taken: &taken, found: Vec::new(), watcher: Some(watcher) };
    search.start(position, &mut Binding::over(scene, position, inventory));
}

/// The kinds that take the most features are sought first, which spares the others their work.
fn search_order(group: &Pattern) -> u8 {
    match group.roles.first().and_then(|role| role.member.as_ref()).map(|member| &member.whereabouts) {
        Some(Whereabouts::On(Arrangement::Grid)) => 1,
        Some(Whereabouts::On(Arrangement::Line)) => 2,
        Some(Whereabouts::On(Arrangement::Circle)) => 3,
        Some(Whereabouts::Anywhere | Whereabouts::Within { .. }) | None => 0,
    }
}

/// The candidates that get their features, and whether the losers have left none that might make a group yet.
fn award(candidates: Vec<Candidate>, taken: &mut FixedBitSet) -> (Vec<Candidate>, bool) {
    let (mut winners, mut losers) = (Vec::new(), Vec::new());
    for candidate in candidates {
        if candidate.members.iter().any(|id| taken.contains(id.0)) {
            losers.push(candidate);
        } else {
            taken.extend(candidate.members.iter().map(|id| id.0));
            winners.push(candidate);
        }
    }
    (winners, losers.iter().flat_map(|loser| &loser.members).all(|id| taken.contains(id.0)))
}

fn describe<'a>(scene: &Scene, inventory: Inventory, entry: &'a Pattern, group: Candidate) -> Match<'a> {
    let Candidate { position, roles, members } = group;
    let nodes: FaceSet = members.iter().flat_map(|id| inventory[*id].nodes.iter().copied()).collect();
    let found = Arc::new(Found { roles, crossed: None, nodes: nodes.clone(), known: Vec::new(), stem: None });
    let mut binding = Binding::over(scene, position, inventory);
    binding.take_up(&found);
    let (faces, remarks) = (scene.merged.faces_of(&nodes), binding.remarks(entry));
    Match {
        pattern: position,
        entry,
        faces,
        roles: Vec::new(),
        members,
        remarks,
        lost_to: None,
        nodes,
        found: found.clone(),
    }
}

struct Search<'a, 'w> {
    inventory: Inventory<'a>,
    taken: &'a FixedBitSet,
    /// Those too that are in a large arrangement of this round.
    covered: FixedBitSet,
    found: Vec<Candidate>,
    watcher: Option<Watcher<'w>>,
}

impl Search<'_, '_> {
    fn tell(&mut self, binding: &mut Binding, role: RoleId, stop: Stop) {
        self.watcher.iter_mut().for_each(|watcher| watcher(binding, role, stop));
    }

    fn holds(&mut self, binding: &mut Binding, role: RoleId, condition: &Term, stop: Stop) -> bool {
        let holds = binding.holds(condition);
        if !holds {
            self.tell(binding, role, stop);
        }
        holds
    }

    fn start(&mut self, position: usize, binding: &mut Binding) {
        if binding.pattern.conditions.iter().all(|it| self.holds(binding, RoleId(0), &it.term, Stop::Failed(&it.term)))
        {
            self.go_on(position, binding, RoleId(0));
        }
    }

    fn go_on(&mut self, position: usize, binding: &mut Binding, role: RoleId) {
        let Some(member) = binding.pattern.roles.get(role.0).and_then(|role| role.member.as_ref()) else {
            let mut members: Vec<_> = binding.roles().iter().flat_map(Value::items).copied().collect();
            members.sort_unstable();
            // What is kept counts too, so that the budget bounds memory as well as time.
            binding.steps += 10 * members.len();
            self.tell(binding, role, Stop::Whole);
            return self.found.push(Candidate { position, roles: binding.roles().to_vec(), members });
        };
        let fitting = self.fitting(binding, role, member);
        match member.whereabouts {
            _ if fitting.is_empty() => self.tell(binding, role, Stop::Absent),
            Whereabouts::On(arrangement) => self.arrange(position, binding, arrangement, fitting),
            _ if member.is_set => _ = self.try_value(position, binding, role, fitting.into_iter().collect()),
            _ => fitting.into_iter().for_each(|id| _ = self.try_value(position, binding, role, Value::Item(id))),
        }
    }

    /// Says whether it led to a group.
    fn try_value(&mut self, position: usize, binding: &mut Binding, role: RoleId, value: Value) -> bool {
        let (known, exists) = (self.found.len(), value.exists());
        binding.bind(role, value);
        if exists
            && !binding.is_spent()
            && binding.pattern[role].then.iter().all(|it| self.holds(binding, role, it, Stop::Failed(it)))
        {
            self.go_on(position, binding, RoleId(role.0 + 1));
        }
        binding.bind(role, Value::Nothing);
        self.found.len() > known
    }

    /// The free features that could be `member`.
    fn fitting(&mut self, binding: &mut Binding, role: RoleId, member: &Member) -> Vec<ItemId> {
        let mut ids = match &member.whereabouts {
            Whereabouts::Within { distance, of } => {
                let distance = binding.number(distance);
                distance.map_or(Vec::new(), |distance| self.inventory.near(binding.roles()[of.0].items(), distance))
            }
            Whereabouts::Anywhere | Whereabouts::On(_) => self.inventory.labelled(&member.labels).items().to_vec(),
        };
        ids.retain(|id| {
            binding.take_in_hand(member.it, *id)
                && !self.taken.contains(id.0)
                && self.inventory[*id].is_any(&member.labels)
                && !binding.roles().iter().any(|value| value.has_item(*id))
                && binding.pattern[role].filters.iter().all(|it| self.holds(binding, role, it, Stop::Unfit(*id, it)))
        });
        ids
    }

    fn arrange(&mut self, position: usize, binding: &mut Binding, arrangement: Arrangement, fitting: Vec<ItemId>) {
        if fitting.iter().all(|id| self.covered.contains(id.0)) {
            return;
        }
        self.tell(binding, RoleId(0), Stop::Scattered);
        for class in alike::classes(
            binding.scene.library,
            self.inventory,
            fitting,
            if arrangement == Arrangement::Grid { 4 } else { 3 },
        ) {
            let field = OnceLock::new();
            // Whether each is in an arrangement that was tried and is too large to be chance.
            let mut is_tried = vec![false; class.len()];
            for seed in 0..class.len() {
                if is_tried[seed] || self.covered.contains(class[seed].0) || binding.is_spent() {
                    continue;
                }
                let field =
                    field.get_or_init(|| Field::new(class.iter().map(|id| self.inventory.centre_line(*id)).collect()));
                let Some(found) = field.largest(arrangement, seed) else { continue };
                let mut ids: Vec<_> = found.members.iter().map(|at| class[*at]).collect();
                ids.sort_unstable();
                binding.steps += ids.len();
                if ids.len() > 4 || ids.len() == class.len() {
                    found.members.iter().for_each(|at| is_tried[*at] = true);
                }
                let set = Arc::new(ItemSet { ids, spacing: found.spacing.into() });
                if self.try_value(position, binding, RoleId(0), Value::Items(set.clone())) && set.ids.len() >= LARGE {
                    self.covered.extend(set.ids.iter().map(|id| id.0));
                }
            }
        }
    }
}
