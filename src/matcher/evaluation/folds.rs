//! The functions that work something out for each face, feature or row of a set.

use smallvec::SmallVec;

use crate::aag::NodeId;
use crate::matcher::binding::Binding;
use crate::matcher::value::{ItemId, Value};
use crate::pattern::Term;
use crate::pattern::words::Fold;

pub(crate) trait Element: Copy {
    fn put(self, binding: &mut Binding, local: usize);
    fn set(elements: impl Iterator<Item = Self>) -> Value;
    /// The one that is taken where any would do.
    fn foremost(binding: &Binding, elements: impl Iterator<Item = Self>) -> Option<Value>;
    /// Whether that is the first.
    const IS_IN_ORDER: bool;
}

impl Element for NodeId {
    const IS_IN_ORDER: bool = false;

    fn put(self, binding: &mut Binding, local: usize) {
        binding.locals[local] = self;
    }

    fn set(nodes: impl Iterator<Item = Self>) -> Value {
        Value::Faces(nodes.collect())
    }

    fn foremost(binding: &Binding, nodes: impl Iterator<Item = Self>) -> Option<Value> {
        binding.scene.merged.foremost(nodes).map(Value::Face)
    }
}

impl Element for ItemId {
    const IS_IN_ORDER: bool = true;

    fn put(self, binding: &mut Binding, local: usize) {
        binding.items.resize(binding.pattern.locals, self);
        binding.items[local] = self;
    }

    fn set(ids: impl Iterator<Item = Self>) -> Value {
        ids.collect()
    }

    fn foremost(_: &Binding, mut ids: impl Iterator<Item = Self>) -> Option<Value> {
        ids.next().map(Value::Item)
    }
}

impl Binding<'_> {
    /// Says whether there is budget left to work with it.
    pub fn take_in_hand(&mut self, local: usize, element: impl Element) -> bool {
        element.put(self, local);
        self.steps += 1;
        !self.is_spent()
    }

    /// Whether `body` comes out as `sought` for one of `set`.
    pub fn has_one(&mut self, local: usize, set: &[impl Element], body: &Term, sought: bool) -> bool {
        set.iter().any(|element| !self.take_in_hand(local, *element) || self.holds(body) == sought)
    }

    pub fn fold<E: Element>(&mut self, fold: Fold, local: usize, set: &[E], body: &Term) -> Option<Value> {
        let (elements, slack) = (set.iter().copied(), body.ty.tolerance());
        match fold {
            Fold::All | Fold::Any => {
                Some(Value::Truth(self.has_one(local, set, body, fold == Fold::Any) == (fold == Fold::Any)))
            }
            Fold::Count | Fold::Select | Fold::Find => {
                let chosen = elements.filter(|element| self.take_in_hand(local, *element) && self.holds(body));
                match fold {
                    Fold::Count => Some(Value::Number(chosen.count() as f64)),
                    Fold::Select => Some(E::set(chosen)),
                    _ => {
                        let found: SmallVec<[_; 8]> = chosen.take(if E::IS_IN_ORDER { 1 } else { set.len() }).collect();
                        E::foremost(self, found.into_iter())
                    }
                }
            }
            Fold::Distinct => {
                let mut seen = SmallVec::<[Value; 4]>::new();
                for element in elements {
                    let value = if self.take_in_hand(local, element) { self.value(body) } else { Value::Nothing };
                    if value.exists() && !seen.iter().any(|known| known.equals(&value, slack) == Some(true)) {
                        self.steps += seen.len();
                        seen.push(value);
                    }
                }
                Some(Value::Number(seen.len() as f64))
            }
            Fold::Sum | Fold::Min | Fold::Max | Fold::Smallest | Fold::Largest => {
                let keyed =
                    elements.filter_map(|it| Some((it, self.take_in_hand(local, it).then(|| self.number(body))??)));
                let keyed: SmallVec<[_; 8]> = keyed.collect();
                let numbers = keyed.iter().map(|(_, number)| *number);
                let number = match fold {
                    Fold::Sum => numbers.sum(),
                    Fold::Min | Fold::Smallest => numbers.reduce(f64::min)?,
                    _ => numbers.reduce(f64::max)?,
                };
                if matches!(fold, Fold::Smallest | Fold::Largest) {
                    let tied = keyed.iter().filter(|(_, key)| (key - number).abs() <= slack).map(|(it, _)| *it);
                    return E::foremost(self, tied);
                }
                Some(Value::Number(number))
            }
        }
    }
}
