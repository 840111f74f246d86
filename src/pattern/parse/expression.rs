//! Builds expressions and arcs from the grammar's nodes.

use super::grammar::Rule;
use super::mistake;
use super::tree::{Node, Nodes};
use crate::pattern::Problem;
use crate::pattern::syntax::{Arc, Bounds, Expr, ExprKind, Operator, Place, Seed, Span, Spanned, Unit};

/// A chain of operators makes a tree as deep as it is long, and everything downstream recurses on the tree.
const MOST_OPERATORS: usize = 250;

const UNITS: [(&str, Unit); 7] = [
    ("mm", Unit::Millimetre),
    ("cm", Unit::Centimetre),
    ("m", Unit::Metre),
    ("in", Unit::Inch),
    ("deg", Unit::Degree),
    ("°", Unit::Degree),
    ("rad", Unit::Radian),
];

pub(super) fn expression(node: Node) -> Result<Expr, Problem> {
    Builder::default().expression(node)
}

pub(super) fn sum(node: Node) -> Result<Expr, Problem> {
    Builder::default().sum(node)
}

pub(super) fn arc(node: Node) -> Result<Spanned<Arc>, Problem> {
    Builder::default().arc(node)
}

pub(super) fn bounds(node: Node) -> Result<Bounds, Problem> {
    Builder::default().bounds(node)
}

pub(super) fn seed(node: Node) -> Result<Seed, Problem> {
    Ok(match Builder::default().fields(&mut node.children())? {
        Spanned { value: ExprKind::Name(value), span } => Seed::Role(Spanned { value, span }),
        field => Seed::Field(field),
    })
}

#[derive(Default)]
struct Builder {
    operators: usize,
}

impl Builder {
    fn expression(&mut self, node: Node) -> Result<Expr, Problem> {
        let mut parts = node.children();
        if let Some(choice) = parts.take_if(Rule::choice) {
            let start = choice.span();
            let mut parts = choice.children();
            let mut next = || self.expression(parts.seek(Rule::expression)?).map(Box::new);
            let (condition, then, otherwise) = (next()?, next()?, next()?);
            return self.join(start, otherwise.span, ExprKind::If { condition, then, otherwise });
        }
        self.chain(&mut parts, Rule::connective, Self::clause)
    }

    /// Operands with operators of two strengths between them: `or` and `and`, or `+ -` and `* /`.
    fn chain(
        &mut self,
        parts: &mut Nodes,
        link: Rule,
        operand: fn(&mut Self, &mut Nodes) -> Result<Expr, Problem>,
    ) -> Result<Expr, Problem> {
        let mut waiting = None;
        let mut tight = operand(self, parts)?;
        loop {
            let op = parts.take_if(link).map(|node| operator(node.text()));
            if let Some(op @ (Operator::And | Operator::Multiply | Operator::Divide)) = op {
                let right = operand(self, parts)?;
                tight = self.binary(tight, op, right)?;
                continue;
            }
            if let Some((left, op)) = waiting {
                tight = self.binary(left, op, tight)?;
            }
            let Some(op) = op else { return Ok(tight) };
            waiting = Some((tight, op));
            tight = operand(self, parts)?;
        }
    }

    fn clause(&mut self, parts: &mut Nodes) -> Result<Expr, Problem> {
        self.prefixed(parts, Rule::not_word, ExprKind::Not, Self::relation)
    }

    fn term(&mut self, parts: &mut Nodes) -> Result<Expr, Problem> {
        self.prefixed(parts, Rule::minus, ExprKind::Negate, Self::fields)
    }

    fn prefixed(
        &mut self,
        parts: &mut Nodes,
        prefix: Rule,
        wrap: fn(Box<Expr>) -> ExprKind,
        operand: fn(&mut Self, &mut Nodes) -> Result<Expr, Problem>,
    ) -> Result<Expr, Problem> {
        let prefixes: Vec<_> = std::iter::from_fn(|| parts.take_if(prefix)).map(|node| node.span()).collect();
        let inner = operand(self, parts)?;
        prefixes.into_iter().rev().try_fold(inner, |inner, start| self.join(start, inner.span, wrap(Box::new(inner))))
    }

    fn relation(&mut self, parts: &mut Nodes) -> Result<Expr, Problem> {
        let left = self.sum(parts.required()?)?;
        if let Some(comparator) = parts.take_if(Rule::comparator) {
            let right = self.sum(parts.required()?)?;
            return self.binary(left, operator(comparator.text()), right);
        }
        let relations = [Rule::near, Rule::listed, Rule::within, Rule::is_one_of, Rule::meets];
        let Some(node) = relations.into_iter().find_map(|rule| parts.take_if(rule)) else { return Ok(left) };
        let (start, end, left) = (left.span, node.trimmed_span(), Box::new(left));
        let kind = match node.rule() {
            Rule::is_one_of => {
                ExprKind::Is { face: left, one_of: node.children().skip(1).map(|word| word.name()).collect() }
            }
            Rule::listed => {
                let options = node.children().filter(|part| part.rule() == Rule::sum).map(|option| self.sum(option));
                ExprKind::Listed { value: left, options: options.collect::<Result<_, _>>()? }
            }
            Rule::meets => {
                let mut parts = node.children();
                let arc = self.arc(parts.required()?)?;
                ExprKind::Meets { left, arc, right: Box::new(self.sum(parts.seek(Rule::sum)?)?) }
            }
            rule => match self.bounds(node)? {
                Bounds::Near { value, .. } if rule == Rule::within => {
                    ExprKind::Member { face: left, set: Box::new(value) }
                }
                bounds => ExprKind::Within { value: left, bounds: Box::new(bounds) },
            },
        };
        self.join(start, end, kind)
    }

    fn bounds(&mut self, node: Node) -> Result<Bounds, Problem> {
        let mut parts = node.children();
        let first = self.sum(parts.seek(Rule::sum)?)?;
        let is_range = parts.take_if(Rule::dots).is_some();
        Ok(match parts.last().map(|node| self.sum(node)).transpose()? {
            Some(max) if is_range => Bounds::Range { min: first, max },
            tolerance => Bounds::Near { value: first, tolerance },
        })
    }

    fn sum(&mut self, node: Node) -> Result<Expr, Problem> {
        self.chain(&mut node.children(), Rule::arithmetic, Self::term)
    }

    fn fields(&mut self, parts: &mut Nodes) -> Result<Expr, Problem> {
        let mut value = self.primary(parts)?;
        while let Some(field) = parts.take_if(Rule::field) {
            value =
                self.join(value.span, field.span(), ExprKind::Field { of: Box::new(value), field: field.name() })?;
        }
        Ok(value)
    }

    fn primary(&mut self, parts: &mut Nodes) -> Result<Expr, Problem> {
        let node = parts.required()?;
        let span = node.span();
        match node.rule() {
            Rule::number => Ok(Spanned { value: number(node.children())?, span }),
            Rule::text => Ok(Spanned { value: ExprKind::Text(node.quoted().value), span }),
            Rule::group => Ok(Spanned { span, ..self.expression(node.children().required()?)? }),
            _ => match parts.take_if(Rule::arguments) {
                Some(arguments) => self.call(&node, arguments),
                None => Ok(Spanned { value: ExprKind::Name(node.text().to_owned()), span }),
            },
        }
    }

    fn call(&mut self, function: &Node, list: Node) -> Result<Expr, Problem> {
        let span = Span { end: list.span().end, ..function.span() };
        let mut parts = list.children();
        let arguments = std::iter::from_fn(|| parts.take_if(Rule::expression)).map(|node| self.expression(node));
        let mut arguments = arguments.collect::<Result<Vec<_>, _>>()?;
        let via = parts.find(|node| node.rule() == Rule::arc).map(|node| self.arc(node)).transpose()?;
        let value = if function.text() == "around" {
            let of = arguments.pop().filter(|_| arguments.is_empty()).ok_or_else(|| {
                Problem::error("syntax", span, "`around` takes one face or one set of faces", "in this call")
                    .help("write `around(floor)` or `around(walls via concave)`")
            })?;
            ExprKind::Around { of: Box::new(of), via }
        } else if let Some(via) = via {
            return Err(Problem::error("syntax", via.span, "only `around` takes a `via`", "not allowed here")
                .help(format!("write `{}(around(… via …))`", function.text())));
        } else {
            ExprKind::Call { function: function.name(), arguments }
        };
        Ok(Spanned { value, span })
    }

    fn arc(&mut self, node: Node) -> Result<Spanned<Arc>, Problem> {
        let span = node.trimmed_span();
        let mut arc = Arc { kinds: Vec::new(), angle: None, place: None };
        for part in node.children() {
            match part.rule() {
                Rule::kind => {
                    let words: Vec<_> = part.text().split_whitespace().collect();
                    arc.kinds.push(Spanned { value: words.join(" "), span: part.span() });
                }
                Rule::bounds => arc.angle = Some(Box::new(self.bounds(part)?)),
                Rule::place => {
                    let mut words = part.children();
                    let inner = words.required()?.text() == "inner";
                    arc.place = Some(Place { inner, of: words.last().map(|role| role.name()) });
                }
                _ => {}
            }
        }
        Ok(Spanned { value: arc, span })
    }

    fn binary(&mut self, left: Expr, op: Operator, right: Expr) -> Result<Expr, Problem> {
        self.join(left.span, right.span, ExprKind::Binary { op, left: Box::new(left), right: Box::new(right) })
    }

    /// Makes an operator's node, and counts it.
    fn join(&mut self, start: Span, end: Span, value: ExprKind) -> Result<Expr, Problem> {
        self.operators += 1;
        if self.operators > MOST_OPERATORS {
            let message = format!("this expression has more than {MOST_OPERATORS} operators");
            return Err(Problem::error("too_long", end, message, "too long from here on")
                .help("split it into several `where` lines, or name its parts with `let`"));
        }
        Ok(Spanned { value, span: Span { end: end.end, ..start } })
    }
}

fn operator(text: &str) -> Operator {
    match text {
        "or" => Operator::Or,
        "and" => Operator::And,
        "!=" | "≠" => Operator::NotEqual,
        "<" => Operator::Less,
        "<=" | "≤" => Operator::LessOrEqual,
        ">" => Operator::Greater,
        ">=" | "≥" => Operator::GreaterOrEqual,
        "+" => Operator::Add,
        "-" => Operator::Subtract,
        "*" => Operator::Multiply,
        "/" => Operator::Divide,
        _ => Operator::Equal,
    }
}

fn number(mut parts: Nodes) -> Result<ExprKind, Problem> {
    let digits = parts.required()?;
    if digits.text().contains(',') {
        return Err(mistake::decimal_comma(digits.span(), digits.text()));
    }
    let value = digits.text().parse().ok().filter(|value: &f64| value.is_finite()).ok_or_else(|| digits.too_large())?;
    Ok(ExprKind::Number { value, unit: parts.next().map(|word| unit(&word)).transpose()? })
}

fn unit(word: &Node) -> Result<Unit, Problem> {
    let text = word.text();
    UNITS.iter().find(|(name, _)| *name == text).map(|(_, unit)| *unit).ok_or_else(|| {
        let problem = Problem::error("unknown_unit", word.span(), format!("no unit named `{text}`"), "not a unit");
        let spelt_out = [("millim", "mm"), ("inch", "in"), ("degree", "deg"), ("radian", "rad")];
        let guess = spelt_out.iter().find(|(long, _)| text.starts_with(long)).map(|(_, short)| *short);
        match guess.or_else(|| UNITS.iter().map(|(name, _)| *name).find(|name| name.eq_ignore_ascii_case(text))) {
            Some(name) => problem.help(format!("write `{name}`")),
            None => {
                problem.help("lengths are in `mm`, `cm`, `m` or `in`, and angles in `deg` or `rad`; `*` multiplies")
            }
        }
    })
}
