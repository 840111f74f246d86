//! Builds items and statements from the grammar's nodes.

use super::expression::{arc, bounds, expression};
use super::grammar::Rule;
use super::tree::{Node, Nodes};
use crate::pattern::Problem;
use crate::pattern::syntax::{
    Definition, Entry, Expr, Gather, Import, Item, Name, Presence, Reach, Role, Spanned, Statement, Test, Trait,
};

/// The grammar's `reserved` words.
const RESERVED: [&str; 11] = ["and", "or", "not", "if", "then", "else", "in", "is", "via", "where", "when"];

/// An import, a definition, or an entry without its statements.
pub(super) fn item(node: Node, doc: String) -> Result<Item, Problem> {
    let rule = node.rule();
    let mut parts = node.children();
    Ok(match rule {
        Rule::import => {
            parts.next();
            let what = parts.required()?;
            let value = if what.rule() == Rule::text { Import::Path(what.quoted().value) } else { Import::Builtin };
            Item::Use(Spanned { value, span: what.span() })
        }
        Rule::definition => {
            let name = declared(&parts.seek(Rule::word)?)?;
            let parameters = std::iter::from_fn(|| parts.take_if(Rule::word)).map(|word| declared(&word));
            let parameters = parameters.collect::<Result<_, _>>()?;
            Item::Definition(Definition { doc, name, parameters, value: value(&mut parts)? })
        }
        _ => {
            let keywords: Vec<_> =
                parts.by_ref().map(|word| word.rule()).take_while(|rule| *rule != Rule::feature_word).collect();
            let name = declared(&parts.required()?)?;
            parts.take_if(Rule::extends_word);
            Item::Entry(Entry {
                doc,
                name,
                is_abstract: keywords.contains(&Rule::abstract_word),
                is_secondary: keywords.contains(&Rule::secondary_word),
                bases: parts.names(),
                statements: Vec::new(),
            })
        }
    })
}

pub(super) fn statement(node: Node) -> Result<Statement, Problem> {
    let rule = node.rule();
    let mut parts = node.children();
    if !matches!(rule, Rule::role | Rule::arcs) {
        parts.next();
    }
    Ok(match rule {
        Rule::role => Statement::Role(role(parts)?),
        Rule::arcs => {
            let (first, mut rest) = (parts.required()?.name(), Vec::new());
            while let Some(link) = parts.next() {
                rest.push((arc(link)?, parts.seek(Rule::name)?.name()));
            }
            Statement::Arcs { first, rest }
        }
        Rule::condition => Statement::Where(value(&mut parts)?),
        Rule::binding => Statement::Let { name: declared(&parts.required()?)?, value: value(&mut parts)? },
        Rule::measure => Statement::Measure {
            name: declared(&parts.required()?)?,
            value: value(&mut parts)?,
            when: when(&mut parts)?,
        },
        Rule::tag => Statement::Tag { names: parts.names(), when: when(&mut parts)? },
        Rule::note => {
            Statement::Note { name: declared(&parts.required()?)?, text: parts.seek(Rule::text)?.quoted().value }
        }
        Rule::across => Statement::Across(parts.names()),
        Rule::hides => Statement::Hides(parts.names()),
        Rule::shares => Statement::Shares(parts.names()),
        Rule::prefer => Statement::Prefer(value(&mut parts)?),
        Rule::reduce => Statement::Reduce(parts.names()),
        Rule::priority => Statement::Priority(parts.required()?.whole()?),
        Rule::test => Statement::Test(test(parts)?),
        _ => Statement::Exact,
    })
}

/// A word that is being made a name.
pub(super) fn declared(word: &Node) -> Result<Name, Problem> {
    let name = word.name();
    if RESERVED.contains(&word.text()) {
        let message = format!("`{}` can't be a name", name.value);
        return Err(Problem::error("reserved_word", name.span, message, "a word of the language")
            .help(format!("choose another name; these are taken: {}", RESERVED.join(", "))));
    }
    Ok(name)
}

fn value(parts: &mut Nodes) -> Result<Expr, Problem> {
    expression(parts.seek(Rule::expression)?)
}

fn when(parts: &mut Nodes) -> Result<Option<Expr>, Problem> {
    parts.take_if(Rule::when_word).map(|_| value(parts)).transpose()
}

fn role(mut parts: Nodes) -> Result<Role, Problem> {
    let (mut is_context, mut presence) = (false, Presence::Required);
    let is_set = loop {
        let word = parts.required()?;
        match word.rule() {
            Rule::context_word => is_context = true,
            Rule::optional_word | Rule::no_word if presence != Presence::Required => {
                let message = "a role is either `optional` or `no`, and says so once";
                return Err(Problem::error("syntax", word.span(), message, "one too many").help("remove this word"));
            }
            Rule::optional_word => presence = Presence::Optional,
            Rule::no_word => presence = Presence::Forbidden,
            rule => break rule == Rule::faces_word,
        }
    };
    let name = declared(&parts.required()?)?;
    parts.next();
    let traits = traits(&mut parts)?;
    let gather = parts.next().map(|node| gather(node.children(), is_set)).transpose()?;
    Ok(Role { name, is_context, presence, traits, gather, condition: None })
}

pub(super) fn traits(parts: &mut Nodes) -> Result<Vec<Trait>, Problem> {
    std::iter::from_fn(|| parts.take_if(Rule::quality)).map(|node| quality(node.children())).collect()
}

fn quality(mut parts: Nodes) -> Result<Trait, Problem> {
    let mut words = parts.names();
    let Some((amount, what)) = parts.next().and_then(|amount| Some((amount, words.pop()?))) else {
        return Ok(Trait::OneOf(words));
    };
    let mut amount = amount.children();
    let min = amount.take_if(Rule::whole).map(|node| node.whole()).transpose()?;
    let max = if amount.next().is_some() { amount.next().map(|node| node.whole()).transpose()? } else { min };
    Ok(Trait::Count { what, min, max })
}

fn gather(mut parts: Nodes, is_set: bool) -> Result<Gather, Problem> {
    let reach = match parts.required()?.text() {
        "among" => Reach::Among,
        "around" => Reach::Around,
        _ => Reach::From,
    };
    Ok(Gather { is_set, reach, seeds: parts.names(), via: parts.last().map(arc).transpose()? })
}

fn test(mut parts: Nodes) -> Result<Test, Problem> {
    let part = parts.required()?.quoted();
    parts.next();
    let count = parts.required()?;
    let count = if count.rule() == Rule::whole { count.whole()? } else { 0 };
    let mut test = Test { part, count, measures: Vec::new(), faces: Vec::new() };
    for expected in parts {
        match expected.rule() {
            Rule::face_list => {
                let span = expected.span();
                let ids = expected.children().filter(|node| node.rule() == Rule::whole).map(|node| node.whole());
                test.faces.push(Spanned { value: ids.collect::<Result<_, _>>()?, span });
            }
            Rule::measured => {
                let mut parts = expected.children();
                let name = parts.required()?.name();
                parts.take_if(Rule::equals).or_else(|| parts.take_if(Rule::in_word));
                test.measures.push((name, bounds(parts.required()?)?));
            }
            _ => {}
        }
    }
    Ok(test)
}
