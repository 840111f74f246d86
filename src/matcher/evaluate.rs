//! Works out terms: logic, arithmetic and sets.

use smallvec::SmallVec;

use super::binding::Binding;
use super::value::Value;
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
            _ => self.value(term).truth(),
        }
    }

    pub fn value(&mut self, term: &Term) -> Value {
        self.try_value(term).unwrap_or_default()
    }

    fn number(&mut self, term: &Term) -> Option<f64> {
        self.try_value(term)?.number()
    }

    fn try_value(&mut self, term: &Term) -> Option<Value> {
        Some(match (&term.op, &term.args[..]) {
            (Op::Number(number), _) => Value::finite(*number),
            (Op::Role(role), _) => self.roles()[role.0].clone(),
            (Op::Local(local), _) => self.locals[*local].clone(),
            (Op::Value(index), _) => self.named(*index),
            (Op::Crossed, _) => Value::Faces(self.crossed()),
            (Op::Not | Op::Binary(Operator::And | Operator::Or), _) => Value::Truth(self.holds(term)),
            (Op::If, [condition, then, otherwise @ ..]) => {
                let chosen = if self.holds(condition) { then } else { otherwise.first()? };
                self.value(chosen)
            }
            (Op::Call(Function::Either), args) => args.iter().map(|arg| self.value(arg)).find(Value::exists)?,
            (Op::Call(function), args) => {
                let args: SmallVec<[Value; 3]> = args.iter().map(|arg| self.value(arg)).collect();
                self.steps += args.iter().map(|arg| arg.nodes().len()).sum::<usize>();
                self.call(*function, &args)?
            }
            (Op::Each(fold, local), [set, body]) => self.fold(*fold, *local, set, body)?,
            (Op::Around(filter), [of]) => {
                let of = self.value(of);
                self.steps += of.nodes().iter().map(|node| self.view.adjacency.links(*node).len()).sum::<usize>();
                let around = of.nodes().iter().flat_map(|node| self.scene.neighbours(self.view, *node, filter));
                Value::set(around.filter(|node| !of.holds(*node)).collect())
            }
            (Op::Meets(filter), [a, b]) => {
                let (a, b) = (self.value(a), self.value(b));
                Value::Truth(self.meet(&a, &b, filter))
            }
            (Op::Is(wanted), [face]) => {
                let node = self.value(face).face()?;
                Value::Truth(self.scene.has(self.view, node, wanted))
            }
            (Op::Member, [face, set]) => {
                let node = self.value(face).face()?;
                Value::Truth(self.value(set).holds(node))
            }
            (Op::Negate, [inner]) => match self.value(inner) {
                Value::Direction(direction) => Value::Direction(-direction),
                Value::Axis(axis) => Value::Axis(Axis { direction: -axis.direction, ..axis }),
                other => Value::Number(-other.number()?),
            },
            (Op::Within, [value, min, max]) => {
                let slack = value.ty.tolerance();
                Value::Truth((self.number(min)? - slack..=self.number(max)? + slack).contains(&self.number(value)?))
            }
            (Op::Binary(operator), [a, b]) => self.binary(*operator, a, b, term.ty)?,
            _ => return None,
        })
    }

    fn binary(&mut self, operator: Operator, a: &Term, b: &Term, ty: Type) -> Option<Value> {
        let slack = a.ty.tolerance().max(b.ty.tolerance());
        let (a, b) = (self.value(a), self.value(b));
        Some(match operator {
            Operator::Add if ty == Type::Faces => Value::set([a.nodes(), b.nodes()].concat()),
            Operator::Subtract if ty == Type::Faces => {
                Value::Faces(a.nodes().iter().copied().filter(|node| !b.holds(*node)).collect())
            }
            Operator::Equal => Value::Truth(a.equals(&b, slack)?),
            Operator::NotEqual => Value::Truth(!a.equals(&b, slack)?),
            Operator::Less => Value::Truth(a.number()? < b.number()? - slack),
            Operator::LessOrEqual => Value::Truth(a.number()? <= b.number()? + slack),
            Operator::Greater => Value::Truth(a.number()? > b.number()? + slack),
            Operator::GreaterOrEqual => Value::Truth(a.number()? >= b.number()? - slack),
            _ => Value::finite(operator.apply(a.number()?, b.number()?)),
        })
    }

    /// Whether some face of `a` meets some face of `b`; with `-none-`, whether all are apart.
    fn meet(&mut self, a: &Value, b: &Value, filter: &ArcFilter) -> bool {
        self.steps += a.nodes().len() * b.nodes().len();
        let pairs = a.nodes().iter().flat_map(|from| b.nodes().iter().map(move |to| (*from, *to)));
        let mut met =
            pairs.filter(|(from, to)| from != to).map(|(from, to)| self.scene.meets(self.view, from, to, filter));
        if filter.joins() { met.any(|met| met) } else { met.all(|met| met) }
    }

    fn fold(&mut self, fold: Fold, local: usize, set: &Term, body: &Term) -> Option<Value> {
        let set = self.value(set);
        let mut values = set.nodes().iter().map_while(|&node| {
            self.steps += 1;
            self.locals[local] = Value::Face(node);
            (!self.is_spent()).then(|| (node, self.value(body)))
        });
        let slack = body.ty.tolerance();
        Some(match fold {
            Fold::All => Value::Truth(values.all(|(_, value)| value.truth())),
            Fold::Any => Value::Truth(values.any(|(_, value)| value.truth())),
            Fold::Count => Value::Number(values.filter(|(_, value)| value.truth()).count() as f64),
            Fold::Select => Value::Faces(values.filter(|(_, value)| value.truth()).map(|(node, _)| node).collect()),
            Fold::Sum => Value::Number(values.filter_map(|(_, value)| value.number()).sum()),
            Fold::Min => Value::Number(values.filter_map(|(_, value)| value.number()).reduce(f64::min)?),
            Fold::Max => Value::Number(values.filter_map(|(_, value)| value.number()).reduce(f64::max)?),
            Fold::Smallest | Fold::Largest => {
                let sign = if fold == Fold::Smallest { 1.0 } else { -1.0 };
                let keyed: Vec<_> = values.filter_map(|(node, value)| Some((node, sign * value.number()?))).collect();
                let least = keyed.iter().map(|(_, key)| *key).reduce(f64::min)?;
                let tied = keyed.iter().filter(|(_, key)| *key <= least + slack).map(|(node, _)| *node);
                Value::Face(super::search::foremost(self.scene, tied)?)
            }
            Fold::Distinct => {
                let mut seen: Vec<Value> = Vec::new();
                for (_, value) in values.filter(|(_, value)| value.exists()) {
                    if !seen.iter().any(|known| known.equals(&value, slack) == Some(true)) {
                        seen.push(value);
                    }
                }
                Value::Number(seen.len() as f64)
            }
        })
    }
}
