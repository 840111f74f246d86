//! Works out terms: logic, arithmetic and sets. Conditions, numbers and faces each have a path of their own, since
//! most terms are one of those and wrapping each in a [`Value`] would double the time.

use smallvec::SmallVec;

use super::binding::Binding;
use super::face_set::FaceSet;
use super::value::Value;
use crate::aag::NodeId;
use crate::geometry::Axis;
use crate::pattern::syntax::Operator;
use crate::pattern::words::{Fold, Function};
use crate::pattern::{ArcFilter, Op, Term, Type};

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
            (Op::Binary(operator), [a, b]) => self.compare(*operator, a, b).unwrap_or(false),
            (Op::Within, [value, min, max]) => self.number(value).is_some_and(|number| {
                let slack = value.ty.tolerance();
                self.number(min).is_some_and(|min| number >= min - slack)
                    && self.number(max).is_some_and(|max| number <= max + slack)
            }),
            (Op::Member, [face, set]) => self.one_face(face).is_some_and(|node| self.value(set).holds(node)),
            (Op::Meets(filter), [a, b]) => {
                let (a, b) = (self.value(a), self.value(b));
                self.meet(a.nodes(), b.nodes(), filter)
            }
            (Op::Each(fold @ (Fold::All | Fold::Any), local), [set, body]) => {
                let (set, sought) = (self.value(set), *fold == Fold::Any);
                set.nodes().iter().any(|node| !self.take_in_hand(*local, *node) || self.holds(body) == sought) == sought
            }
            _ => self.value(term).truth(),
        }
    }

    /// The sum of what the entry prefers, in thousandths, so that rounding noise decides nothing.
    pub fn merit(&mut self) -> i64 {
        let worth = self.pattern.merits.iter().map(|merit| match merit.value.ty {
            Type::Truth => f64::from(u8::from(self.holds(&merit.value))),
            _ => self.number(&merit.value).unwrap_or_default(),
        });
        (worth.sum::<f64>() * 1000.0).round() as i64
    }

    /// Says whether there is budget left to work with it.
    fn take_in_hand(&mut self, local: usize, node: NodeId) -> bool {
        self.locals[local] = node;
        self.steps += 1;
        !self.is_spent()
    }

    fn one_face(&mut self, term: &Term) -> Option<NodeId> {
        match term.op {
            Op::Local(local) => Some(self.locals[local]),
            Op::Role(role) => self.face(role),
            _ => self.value(term).face(),
        }
    }

    fn number(&mut self, term: &Term) -> Option<f64> {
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
            Op::Local(local) => Value::Face(self.locals[local]),
            Op::Role(role) => self.roles()[role.0].clone(),
            Op::Value(index) => self.named(index),
            _ => self.work_out(term),
        }
    }

    fn work_out(&mut self, term: &Term) -> Value {
        match (&term.op, &term.args[..]) {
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
                self.fold(*fold, *local, set, body).unwrap_or_default()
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
        self.steps += a.len() * b.len();
        let sought = filter.joins();
        let decides =
            |from: &NodeId, to: &NodeId| from != to && self.scene.meets(self.view, *from, *to, filter) == sought;
        a.iter().any(|from| b.iter().any(|to| decides(from, to))) == sought
    }

    fn fold(&mut self, fold: Fold, local: usize, set: &Term, body: &Term) -> Option<Value> {
        let set = self.value(set);
        let nodes = set.nodes().iter().copied();
        let slack = body.ty.tolerance();
        if matches!(fold, Fold::Count | Fold::Select) {
            let chosen: FaceSet = nodes.filter(|node| self.take_in_hand(local, *node) && self.holds(body)).collect();
            return Some(if fold == Fold::Count { Value::Number(chosen.len() as f64) } else { Value::Faces(chosen) });
        }
        if fold == Fold::Distinct {
            let mut seen = SmallVec::<[Value; 4]>::new();
            for value in nodes.map_while(|node| self.take_in_hand(local, node).then(|| self.value(body))) {
                if value.exists() && !seen.iter().any(|known| known.equals(&value, slack) == Some(true)) {
                    seen.push(value);
                }
            }
            return Some(Value::Number(seen.len() as f64));
        }
        let keyed = nodes.filter_map(|node| Some((node, self.take_in_hand(local, node).then(|| self.number(body))??)));
        let keyed: SmallVec<[_; 8]> = keyed.collect();
        let numbers = keyed.iter().map(|(_, number)| *number);
        let number = match fold {
            Fold::Sum => numbers.sum(),
            Fold::Min | Fold::Smallest => numbers.reduce(f64::min)?,
            _ => numbers.reduce(f64::max)?,
        };
        if matches!(fold, Fold::Smallest | Fold::Largest) {
            let tied = keyed.iter().filter(|(_, key)| (key - number).abs() <= slack).map(|(node, _)| *node);
            return super::search::foremost(self.scene, tied).map(Value::Face);
        }
        Some(Value::Number(number))
    }
}
