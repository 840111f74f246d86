//! Builds items and statements from the grammar's nodes.

use super::expression::{arc, bounds, expression, seed, sum};
use super::grammar::Rule;
use super::tree::{Node, Nodes};
use crate::pattern::Problem;
use crate::pattern::syntax::{
    Definition, DefinitionKind, Entry, EntryKind, Expr, ExprKind, Gather, Import, Item, Member, Name, Presence, Reach,
    Role, Spanned, Statement, Test, Trait, Whereabouts,
};

/// The grammar's `reserved` words.
const RESERVED: [&str; 11] = ["and", "or", "not", "if", "then", "else", "in", "is", "via", "where", "when"];

/// An import, a definition, or an entry without its statements.
pub(super) fn item(node: Node, doc: String) -> Result<Item, Problem> {
    let rule = node.rule();
    let mut parts = node.children();
    let mut definition = |kind| {
        let is_private = parts.take_if(Rule::private_word).is_some();
        let name = declared(&parts.seek(Rule::word)?)?;
        let parameters = std::iter::from_fn(|| parts.take_if(Rule::word)).map(|word| declared(&word));
        let parameters = parameters.collect::<Result<_, _>>()?;
        let value = match kind {
            DefinitionKind::Table => text(parts.seek(Rule::text)?.quoted()),
            DefinitionKind::Value | DefinitionKind::Setting => value(&mut parts)?,
        };
        Ok(Item::Definition(Definition { doc: doc.clone(), kind, is_private, name, parameters, value }))
    };
    match rule {
        Rule::definition => definition(DefinitionKind::Value),
        Rule::table => definition(DefinitionKind::Table),
        Rule::setting => definition(DefinitionKind::Setting),
        Rule::opt_in => Ok(Item::OptIn),
        Rule::import => {
            parts.next();
            let import = if parts.take_if(Rule::private_word).is_some() { Import::Private } else { Import::Path };
            let what = parts.required()?;
            let value = if what.rule() == Rule::text { import(what.quoted().value) } else { Import::Builtin };
            Ok(Item::Use(Spanned { value, span: what.span() }))
        }
        _ => header(parts, doc).map(Item::Entry),
    }
}

fn header(mut parts: Nodes, doc: String) -> Result<Entry, Problem> {
    let mut modifiers = Vec::new();
    let kind = loop {
        match parts.required()?.rule() {
            Rule::feature_word => break EntryKind::Feature,
            Rule::group_word => break EntryKind::Group,
            Rule::rule_word => break EntryKind::Rule,
            other => modifiers.push(other),
        }
    };
    let name = declared(&parts.required()?)?;
    let mut names_after = |keyword| parts.take_if(keyword).map(|_| parts.names()).unwrap_or_default();
    Ok(Entry {
        doc,
        kind,
        name,
        is_private: modifiers.contains(&Rule::private_word),
        is_abstract: modifiers.contains(&Rule::abstract_word),
        is_secondary: modifiers.contains(&Rule::secondary_word),
        bases: names_after(Rule::extends_word),
        subjects: names_after(Rule::for_word),
        statements: Vec::new(),
    })
}

pub(super) fn text(Spanned { value, span }: Spanned<String>) -> Expr {
    Spanned { value: ExprKind::Text(value), span }
}

pub(super) fn statement(node: Node) -> Result<Statement, Problem> {
    let rule = node.rule();
    let mut parts = node.children();
    let is_private = rule == Rule::binding && parts.take_if(Rule::private_word).is_some();
    if !matches!(rule, Rule::role | Rule::member | Rule::arcs) {
        parts.next();
    }
    Ok(match rule {
        Rule::role => Statement::Role(role(parts)?),
        Rule::member => Statement::Member(member(parts)?),
        Rule::arcs => {
            let (first, mut rest) = (parts.required()?.name(), Vec::new());
            while let Some(link) = parts.next() {
                rest.push((arc(link)?, parts.seek(Rule::name)?.name()));
            }
            Statement::Arcs { first, rest }
        }
        Rule::condition => Statement::Where(value(&mut parts)?),
        Rule::binding => Statement::Let { is_private, name: declared(&parts.required()?)?, value: value(&mut parts)? },
        Rule::measure => Statement::Measure {
            name: declared(&parts.required()?)?,
            value: value(&mut parts)?,
            when: when(&mut parts)?,
        },
        Rule::tag => Statement::Tag { names: parts.names(), when: when(&mut parts)? },
        Rule::note => {
            Statement::Note { name: declared(&parts.required()?)?, value: value(&mut parts)?, when: when(&mut parts)? }
        }
        Rule::warning => Statement::Warn { pieces: message(parts.required()?)?, when: when(&mut parts)? },
        Rule::across => Statement::Across(parts.names()),
        Rule::hides => Statement::Hides(parts.names()),
        Rule::shares => Statement::Shares(parts.names()),
        Rule::prefer => Statement::Prefer(value(&mut parts)?),
        Rule::reduce => Statement::Reduce(parts.names()),
        Rule::priority => Statement::Priority(parts.required()?.whole()?),
        Rule::test => Statement::Test(test(parts)?),
        Rule::exact => Statement::Exact,
        _ => return Err(parts.incomplete()),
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
    let (mut is_private, mut is_context, mut presence) = (false, false, Presence::Required);
    let is_set = loop {
        let word = parts.required()?;
        match word.rule() {
            Rule::private_word => is_private = true,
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
    Ok(Role { name, is_private, is_context, presence, traits, gather, condition: None })
}

pub(super) fn member(mut parts: Nodes) -> Result<Member, Problem> {
    let is_set = parts.required()?.rule() == Rule::members_word;
    let name = declared(&parts.required()?)?;
    parts.next();
    let labels = parts.names();
    let whereabouts = match parts.next().map(|node| (node.rule(), node.children())) {
        None => Whereabouts::Anywhere,
        Some((Rule::arranged, mut parts)) => Whereabouts::On(parts.seek(Rule::word)?.name()),
        Some((_, mut parts)) => {
            Whereabouts::Within { distance: sum(parts.seek(Rule::sum)?)?, of: parts.seek(Rule::name)?.name() }
        }
    };
    Ok(Member { name, is_set, labels, whereabouts, condition: None })
}

/// The stretches of text in a warning, and the values between them.
pub(super) fn message(node: Node) -> Result<Vec<Expr>, Problem> {
    let pieces = node.children().filter_map(|piece| {
        let written = match piece.rule() {
            Rule::insert => return Some(value(&mut piece.children())),
            Rule::quoted => piece.text().replace("\"\"", "\""),
            Rule::bare => piece.text().to_owned(),
            _ => return None,
        };
        Some(Ok(text(Spanned { value: written.replace("{{", "{").replace("}}", "}"), span: piece.span() })))
    });
    pieces.collect()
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
    let seeds = std::iter::from_fn(|| parts.take_if(Rule::seed)).map(seed).collect::<Result<_, _>>()?;
    Ok(Gather { is_set, reach, seeds, via: parts.last().map(arc).transpose()? })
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
