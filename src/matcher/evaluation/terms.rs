//! Works out terms: logic, arithmetic and sets. Conditions, numbers and faces each have a path of their own, since
//! most terms are one of those and wrapping each in a [`Value`] would double the time.

use smallvec::SmallVec;

use super::cuts;
use crate::aag::NodeId;
use crate::geometry::Axis;
use crate::matcher::binding::Binding;
use crate::matcher::value::Value;
use crate::pattern::syntax::Operator;
use crate::pattern::words::{Fold, Function};
use crate::pattern::{ArcFilter, Op, Term, Type};

/// Named values that each double the last could otherwise fill the memory. A catalog file holds no longer text.
const LONGEST_TEXT: usize = 64 << 20;

const FEW_FACES: usize = 8;

impl Binding<'_> {
    /// A condition about something that isn't there doesn't hold.
    pub fn holds(&mut self, term: &Term) -> bool {
        match (&term.op, &term.args[..]) {
            (Op::Binary(Operator::And), [a, b]) => self.holds(a) && self.holds(b),
            (Op::Binary(Operator::Or), [a, b]) => self.holds(a) || self.holds(b),
            (Op::Not, [a]) => !self.holds(a),
            (Op::If, [condition, then, otherwise]) => {
                let chosen = if self.holds(condition) { then } else { otherwise };
                self.holds(chosen)
            }
            (Op::Is(wanted), [face]) => self.one_face(face).is_some_and(|node| self.scene.has(self.view, node, wanted)),
            (Op::CutIs(traits), [cut]) => {
                self.value(cut).cut().is_some_and(|id| traits.iter().any(|it| cuts::is(self.scene.cuts(), id, *it)))
            }
            (Op::Binary(operator), [a, b]) => self.compare(*operator, a, b).unwrap_or(false),
            (Op::Within, [value, min, max]) => self.number(value).is_some_and(|number| {
                let slack = value.ty.tolerance();
                self.number(min).is_some_and(|min| number >= min - slack)
                    && self.number(max).is_some_and(|max| number <= max + slack)
            }),
            (Op::Member, [item, set]) if item.ty != Type::Face => {
                self.value(item).items().first().is_some_and(|id| self.value(set).has_item(*id))
            }
            (Op::Labelled(labels), [item]) => {
                let (item, inventory) = (self.value(item), self.inventory);
                item.items().first().zip(inventory).is_some_and(|(id, inventory)| inventory[*id].is_any(labels))
            }
            (Op::Member, [face, set]) => self.one_face(face).is_some_and(|node| self.value(set).holds(node)),
            (Op::Meets(filter), [a, b]) => {
                let (a, b) = (self.value(a), self.value(b));
                self.meet(a.nodes(), b.nodes(), filter)
            }
            (Op::Each(fold @ (Fold::All | Fold::Any), local), [set, body]) => {
                let (set, sought) = (self.value(set), *fold == Fold::Any);
                (self.has_one(*local, set.nodes(), body, sought) || self.has_one(*local, set.items(), body, sought))
                    == sought
            }
            _ => self.value(term).truth(),
        }
    }

    /// The sum of what the entry prefers, in thousandths, so that rounding noise decides nothing.
    pub fn merit(&mut self) -> i64 {
        let worth = self.pattern.merits.iter().map(|merit| match merit.ty {
            Type::Truth => f64::from(u8::from(self.holds(merit))),
            _ => self.number(merit).unwrap_or_default(),
        });
        (worth.sum::<f64>() * 1000.0).round() as i64
    }

    fn one_face(&mut self, term: &Term) -> Option<NodeId> {
        match term.op {
            Op::Local(local) => Some(self.locals[local]),
            Op::Role(role) => self.face(role),
            _ => self.value(term).face(),
        }
    }

    pub fn number(&mut self, term: &Term) -> Option<f64> {
        let number = match (&term.op, &term.args[..]) {
            (Op::Number(number), _) => *number,
            (Op::Binary(operator), [a, b]) => operator.apply(self.number(a)?, self.number(b)?),
            (Op::Call(function), [face]) if function.is_size() => {
                let node = self.one_face(face)?;
                self.size(*function, node)?
            }
            _ => return self.value(term).number(),
        };
        number.is_finite().then_some(number)
    }

    fn compare(&mut self, operator: Operator, a: &Term, b: &Term) -> Option<bool> {
        let slack = a.ty.tolerance().max(b.ty.tolerance());
        let excess = match (a.ty, b.ty) {
            (Type::Number(..), _) => self.number(a)? - self.number(b)?,
            (Type::Face, Type::Face) => {
                return Some((self.one_face(a)? == self.one_face(b)?) == (operator == Operator::Equal));
            }
            _ => return Some(self.value(a).equals(&self.value(b), slack)? == (operator == Operator::Equal)),
        };
        Some(match operator {
            Operator::Less => excess < -slack,
            Operator::LessOrEqual => excess <= slack,
            Operator::Greater => excess > slack,
            Operator::GreaterOrEqual => excess >= -slack,
            _ => (excess.abs() <= slack) == (operator == Operator::Equal),
        })
    }

    #[inline]
    pub fn value(&mut self, term: &Term) -> Value {
        match term.op {
            Op::Local(local) if term.ty == Type::Face => Value::Face(self.locals[local]),
            Op::Local(local) => Value::Item(self.items[local]),
            Op::Role(role) => self.roles()[role.0].clone(),
            Op::Value(index) => self.named(index),
            _ => self.work_out(term),
        }
    }

    fn work_out(&mut self, term: &Term) -> Value {
        match (&term.op, &term.args[..]) {
            (Op::Absent, _) => Value::Nothing,
            (Op::Text(text), _) => Value::Text(text.clone()),
            (Op::Join, args) => {
                let pieces = args.iter().map(|arg| self.quoted(arg).1.in_words(arg.ty)).collect::<Option<Vec<_>>>();
                let text = pieces.map(|pieces| pieces.concat()).filter(|text| text.len() <= LONGEST_TEXT);
                text.map_or(Value::Nothing, |text| Value::Text(text.into()))
            }
            (Op::Rows(_) | Op::Cell(..) | Op::Features(_) | Op::Attribute(_), _)
            | (Op::FacesOf | Op::MembersOf | Op::Survey(_) | Op::ToOutline, _) => {
                self.look_up(term).unwrap_or_default()
            }
            (Op::Call(Function::Count), [set]) if matches!(set.ty, Type::Features | Type::Rows) => {
                Value::Number(self.value(set).items().len() as f64)
            }
            (Op::Binary(operator), [a, b]) if matches!(term.ty, Type::Features | Type::Rows) => {
                let (a, b) = (self.value(a), self.value(b));
                self.steps += a.items().len() + b.items().len();
                let added = if *operator == Operator::Add { b.items() } else { &[] };
                a.items().iter().filter(|id| !b.has_item(**id)).chain(added).copied().collect()
            }
            (Op::Crossed, _) => Value::Faces(self.crossed()),
            (Op::If, [condition, then, otherwise @ ..]) => {
                let chosen = if self.holds(condition) { Some(then) } else { otherwise.first() };
                chosen.map_or(Value::Nothing, |chosen| self.value(chosen))
            }
            (Op::Call(Function::Either), args) => {
                args.iter().map(|arg| self.value(arg)).find(Value::exists).unwrap_or_default()
            }
            (Op::Call(function), [_]) if function.is_size() => self.number(term).map_or(Value::Nothing, Value::Number),
            (Op::Call(function), [a]) => {
                let args = [self.value(a)];
                self.apply(*function, &args)
            }
            (Op::Call(function), [a, b]) => {
                let args = [self.value(a), self.value(b)];
                self.apply(*function, &args)
            }
            (Op::Call(function), args) => {
                let args: SmallVec<[Value; 4]> = args.iter().map(|arg| self.value(arg)).collect();
                self.apply(*function, &args)
            }
            (Op::Each(fold, local), [set, body]) if term.ty != Type::Truth => {
                let (is_faces, set) = (matches!(set.ty, Type::Face | Type::Faces), self.value(set));
                match is_faces {
                    true => self.fold(*fold, *local, set.nodes(), body).unwrap_or_default(),
                    false => self.fold(*fold, *local, set.items(), body).unwrap_or_default(),
                }
            }
            (Op::Around(filter), [of]) => {
                let of = self.value(of);
                self.steps += of.nodes().iter().map(|node| self.view.adjacency.links(*node).len()).sum::<usize>();
                let around = of.nodes().iter().flat_map(|node| self.scene.neighbours(self.view, *node, filter));
                Value::Faces(around.filter(|node| !of.holds(*node)).collect())
            }
            (Op::Negate, [inner]) => match self.value(inner) {
                Value::Direction(direction) => Value::Direction(-direction),
                Value::Axis(axis) => Value::Axis(Axis { direction: -axis.direction, ..axis }),
                Value::Number(number) => Value::Number(-number),
                _ => Value::Nothing,
            },
            (Op::Binary(operator), [a, b]) if term.ty == Type::Faces => {
                let (a, b) = (self.value(a), self.value(b));
                let added = if *operator == Operator::Add { b.nodes() } else { &[] };
                Value::Faces(a.nodes().iter().filter(|node| !b.holds(**node)).chain(added).copied().collect())
            }
            _ if term.ty == Type::Truth => Value::Truth(self.holds(term)),
            _ => self.number(term).map_or(Value::Nothing, Value::Number),
        }
    }

    fn apply(&mut self, function: Function, args: &[Value]) -> Value {
        self.steps += args.iter().map(|arg| arg.nodes().len()).sum::<usize>();
        self.call(function, args).unwrap_or_default()
    }

    /// Whether some face of `a` meets some face of `b`; with `-none-`, whether all are apart.
    fn meet(&mut self, a: &[NodeId], b: &[NodeId], filter: &ArcFilter) -> bool {
        // Of two large sets, only neighbours need be looked at.
        if a.len().min(b.len()) > FEW_FACES && filter.joins() {
            self.steps += a.iter().map(|from| self.view.adjacency.links(*from).len()).sum::<usize>();
            return a
                .iter()
                .flat_map(|from| self.scene.neighbours(self.view, *from, filter))
                .any(|to| b.binary_search(&to).is_ok());
        }
        self.steps += a.len() * b.len();
        let sought = filter.joins();
        let decides =
            |from: &NodeId, to: &NodeId| from != to && self.scene.meets(self.view, *from, *to, filter) == sought;
        a.iter().any(|from| b.iter().any(|to| decides(from, to))) == sought
    }
}
