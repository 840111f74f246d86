//! Whoever watches a search hears of each fault, and says whether the search may go on in spite of it. Recognition
//! excuses none; `explain` excuses a few, and so sees which faces come nearest.

use std::sync::Arc;

use crate::aag::NodeId;
use crate::matcher::binding::Binding;
use crate::matcher::found::Found;
use crate::pattern::{RoleId, Term};

#[derive(Clone, Copy)]
pub(crate) enum Fault<'a> {
    /// The face isn't among the role's candidates, or doesn't meet the bound faces as it should.
    Unfit(RoleId, NodeId),
    Condition(&'a Term),
    /// The search has no face for a role, beside the face of another.
    Unbound(RoleId, RoleId),
    /// A role that is bound after the search has no face, be it optional or not.
    Empty(RoleId),
    Forbidden(RoleId, NodeId),
}

pub(crate) trait Watcher {
    /// Whether it may excuse anything. If not, the search spares itself what could only be a fault.
    const IS_LENIENT: bool;

    fn excuses(&mut self, binding: &mut Binding, fault: Fault) -> bool;

    /// How many faults it has in mind, and going back to that number.
    fn mark(&self) -> usize;
    fn rewind(&mut self, mark: usize);

    /// The search has got as far as it can; with a match, if it has bound every role.
    fn arrives(&mut self, binding: &mut Binding, found: Option<Found>);
}

#[derive(Default)]
pub(super) struct Strict {
    pub found: Vec<Arc<Found>>,
}

impl Watcher for Strict {
    const IS_LENIENT: bool = false;

    fn excuses(&mut self, _: &mut Binding, _: Fault) -> bool {
        false
    }

    fn mark(&self) -> usize {
        0
    }

    fn rewind(&mut self, _: usize) {}

    fn arrives(&mut self, binding: &mut Binding, found: Option<Found>) {
        // What is kept counts too, so that the budget bounds memory as well as time.
        binding.steps += found.as_ref().map_or(0, |found| 10 * found.roles.len() + found.nodes.len());
        self.found.extend(found.filter(|_| !binding.is_spent()).map(Arc::new));
    }
}
