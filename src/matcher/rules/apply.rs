//! Applies rules to what was found. Any number may apply to one feature, and each sees what earlier ones added.

use crate::analysis::Memo;
use crate::matcher::binding::Binding;
use crate::matcher::inventory::{Inventory, Places};
use crate::matcher::matches::{Match, Remarks};
use crate::matcher::scene::Scene;
use crate::matcher::value::{ItemId, Value};
use crate::pattern::{Library, RoleId, Term};

/// The features and the groups of a part, and what is said of the part itself.
pub(crate) struct Ledger<'a> {
    pub library: &'a Library,
    pub matches: Vec<Match<'a>>,
    pub places: Places,
    pub part: Remarks<'a>,
    /// The positions of the rules and groups that ran out of steps.
    pub exhausted: Vec<usize>,
}

impl<'a> Ledger<'a> {
    pub fn new(library: &'a Library, matches: Vec<Match<'a>>) -> Self {
        Self { library, places: Places::new(matches.len()), matches, part: Remarks::default(), exhausted: Vec::new() }
    }

    pub fn inventory<'s>(&'s self, scene: &'s Scene) -> Inventory<'s> {
        Inventory { merged: scene.merged, matches: &self.matches, places: &self.places }
    }

    /// Applies every rule to the matches from `first` on, and if asked, to the part.
    pub fn apply_rules(&mut self, scene: &Scene, first: usize, with_part: bool) {
        for &position in &self.library.rules {
            self.places.rosters = Memo::new();
            let rule = self.library.pattern(position);
            let subjects = (first..self.matches.len()).filter(|at| self.matches[*at].is_any(rule.subjects()));
            let subjects = subjects.map(Some).chain((with_part && rule.is_for_part()).then_some(None));
            let mut binding = Binding::over(scene, position, self.inventory(scene));
            let mut added = Vec::new();
            for subject in subjects {
                binding.bind(RoleId(0), subject.map_or(Value::Nothing, |at| Value::Item(ItemId(at))));
                if binding.unmet_by_subject().is_none() {
                    let remarks = Remarks { rules: vec![position], ..binding.remarks(rule) };
                    added.extend((!binding.is_spent()).then_some((subject, remarks)));
                }
            }
            let is_spent = binding.is_spent();
            self.exhausted.extend(is_spent.then_some(position));
            for (subject, remarks) in added {
                subject.map_or(&mut self.part, |at| &mut self.matches[at].remarks).add(remarks);
            }
        }
        self.places.rosters = Memo::new();
    }
}

impl<'a> Binding<'a> {
    /// The first of a rule's conditions that fails.
    pub fn unmet_by_subject(&mut self) -> Option<&'a Term> {
        let conditions = self.pattern.conditions.iter().map(|condition| &condition.term);
        conditions.chain(&self.pattern.roles[0].then).find(|condition| !self.holds(condition))
    }
}
