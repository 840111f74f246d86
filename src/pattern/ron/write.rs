//! The syntax tree → RON.

use ron::ser::PrettyConfig;

use super::schema::{self, Measures, Text};
use crate::pattern::print::{List, message};
use crate::pattern::syntax::{
    Definition, DefinitionKind, EntryKind, Expr, ExprKind, File, Import, Item, Member, Presence, Reach, Role, Statement,
};

/// The nesting at which a statement stands, and below which everything goes on one line.
const STATEMENT_DEPTH: usize = 4;

pub(crate) fn write(file: &File) -> Result<String, ron::Error> {
    let catalog = schema::Catalog { version: super::VERSION, items: file.items.iter().map(item).collect() };
    let style = PrettyConfig::new().depth_limit(STATEMENT_DEPTH).indentor("  ").new_line("\n");
    Ok(super::options().to_string_pretty(&catalog, style)? + "\n")
}

fn item(item: &Item) -> schema::Item {
    match item {
        Item::Use(import) => match &import.value {
            Import::Builtin => schema::Item::UseBuiltin,
            Import::Path(path) => schema::Item::Use(Text::of(path)),
            Import::Private(path) => schema::Item::UsePrivate(Text::of(path)),
        },
        Item::OptIn => schema::Item::OptIn,
        Item::Definition(Definition { doc, kind, is_private, name, parameters, value }) => {
            let (item, value): (fn(_) -> _, _) = match kind {
                DefinitionKind::Value => (schema::Item::Define, Text::of(value)),
                DefinitionKind::Table => (schema::Item::Table, literal(value).unwrap_or(Text::of(value))),
                DefinitionKind::Setting => (schema::Item::Set, Text::of(value)),
            };
            let (name, parameters) = (Text::of(name), texts(parameters));
            item(schema::Definition { doc: doc.clone(), name, private: *is_private, parameters, value })
        }
        Item::Entry(entry) => {
            let item = match entry.kind {
                EntryKind::Feature => schema::Item::Feature,
                EntryKind::Group => schema::Item::Group,
                EntryKind::Rule => schema::Item::Rule,
            };
            item(schema::Entry {
                doc: entry.doc.clone(),
                name: Text::of(&entry.name),
                private: entry.is_private,
                is_abstract: entry.is_abstract,
                secondary: entry.is_secondary,
                extends: texts(&entry.bases),
                subjects: texts(&entry.subjects),
                statements: entry.statements.iter().map(|spanned| statement(&spanned.value)).collect(),
            })
        }
    }
}

/// The text of a value that is nothing else.
fn literal(value: &Expr) -> Option<Text> {
    if let ExprKind::Text(text) = &value.value { Some(Text::of(text)) } else { None }
}

fn statement(statement: &Statement) -> schema::Statement {
    use schema::Statement as Ron;
    match statement {
        Statement::Tag { names, when } => Ron::Tag { names: texts(names), when: when.as_ref().map(Text::of) },
        Statement::Role(value) => role(value),
        Statement::Member(member) => Ron::Member {
            is: Text::of(Member { condition: None, ..member.clone() }),
            condition: member.condition.as_ref().map(Text::of),
        },
        Statement::Arcs { .. } => Ron::Arcs(Text::of(statement)),
        Statement::Where(condition) => Ron::Where(Text::of(condition)),
        Statement::Let { is_private, name, value } => {
            Ron::Let { name: Text::of(name), private: *is_private, value: Text::of(value) }
        }
        Statement::Measure { name, value, when } => {
            Ron::Measure { name: Text::of(name), value: Text::of(value), when: when.as_ref().map(Text::of) }
        }
        Statement::Note { name, value, when } => {
            let text = literal(value);
            let value = text.is_none().then(|| Text::of(value));
            Ron::Note { name: Text::of(name), text, value, when: when.as_ref().map(Text::of) }
        }
        Statement::Warn { pieces, when } => {
            Ron::Warn { text: Text::of(message(pieces, "\"")), when: when.as_ref().map(Text::of) }
        }
        Statement::Across(names) => Ron::Across(texts(names)),
        Statement::Hides(names) => Ron::Hides(texts(names)),
        Statement::Shares(names) => Ron::Shares(texts(names)),
        Statement::Prefer(merit) => Ron::Prefer(Text::of(merit)),
        Statement::Reduce(names) => Ron::Reduce(texts(names)),
        Statement::Priority(priority) => Ron::Priority(*priority),
        Statement::Exact => Ron::Exact,
        Statement::Test(test) => Ron::Test {
            part: Text::of(&test.part),
            finds: test.count,
            measures: Measures(test.measures.iter().map(|(name, bounds)| (Text::of(name), Text::of(bounds))).collect()),
            faces: test.faces.iter().map(|ids| ids.value.clone()).collect(),
        },
    }
}

fn role(role: &Role) -> schema::Statement {
    let gather = role.gather.as_ref();
    let seeds = |reach| gather.filter(|gather| gather.reach == reach).map_or(Vec::new(), |gather| texts(&gather.seeds));
    let written = schema::Role {
        name: Text::of(&role.name),
        is: Text::of(List(&role.traits, ", ")),
        private: role.is_private,
        context: role.is_context,
        presence: match role.presence {
            Presence::Required => schema::Presence::Required,
            Presence::Optional => schema::Presence::Optional,
            Presence::Forbidden => schema::Presence::Forbidden,
        },
        among: seeds(Reach::Among),
        around: seeds(Reach::Around),
        from: seeds(Reach::From),
        via: gather.and_then(|gather| gather.via.as_ref()).map(Text::of),
        condition: role.condition.as_ref().map(Text::of),
    };
    if gather.is_some_and(|gather| gather.is_set) {
        schema::Statement::Faces(written)
    } else {
        schema::Statement::Face(written)
    }
}

fn texts(names: &[impl std::fmt::Display]) -> Vec<Text> {
    names.iter().map(Text::of).collect()
}
