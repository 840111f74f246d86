//! RON → the syntax tree, with spans that point into the RON text.

use std::ops::Range;

use super::mistake;
use super::schema::{self, Text};
use crate::pattern::parse::Piece;
use crate::pattern::syntax::{
    Definition, DefinitionKind, Entry, EntryKind, Expr, ExprKind, FileId, Gather, Import, Item, Member, Name, Presence,
    Reach, Role, Span, Spanned, Statement, Test,
};
use crate::pattern::{Extent, Parsed, Problem};

pub(crate) fn read(text: &str, file: FileId) -> Parsed {
    let mut reader = Reader { text, file, seen: None, problems: Vec::new() };
    let mut parsed = Parsed::default();
    match super::options().from_str::<schema::Catalog>(text) {
        Ok(catalog) if catalog.version == super::VERSION => {
            for item in catalog.items {
                let before = reader.problems.len();
                let item = reader.item(item);
                let whole = reader.seen.take().unwrap_or_default();
                match item {
                    Ok(item) => {
                        let is_damaged = reader.problems.len() > before;
                        parsed.extents.push(Extent { head: whole.clone(), whole, is_damaged });
                        parsed.file.items.push(item);
                    }
                    Err(problem) => {
                        reader.problems.push(problem);
                        parsed.lost_items = true;
                    }
                }
            }
        }
        unusable => {
            reader.problems.extend(mistake::describe(unusable.err(), text, file));
            parsed.lost_items = true;
        }
    }
    Parsed { problems: reader.problems, ..parsed }
}

struct Reader<'a> {
    text: &'a str,
    file: FileId,
    /// What the strings of the current item cover.
    seen: Option<Range<usize>>,
    problems: Vec<Problem>,
}

impl Reader<'_> {
    fn item(&mut self, item: schema::Item) -> Result<Item, Problem> {
        Ok(match item {
            schema::Item::UseBuiltin => {
                let span = mistake::span_of("UseBuiltin", self.text, self.file);
                Item::Use(Spanned { value: Import::Builtin, span })
            }
            schema::Item::Use(path) => self.import(Import::Path, &path)?,
            schema::Item::UsePrivate(path) => self.import(Import::Private, &path)?,
            schema::Item::OptIn => Item::OptIn,
            schema::Item::Define(definition) => self.definition(DefinitionKind::Value, definition)?,
            schema::Item::Table(definition) => self.definition(DefinitionKind::Table, definition)?,
            schema::Item::Set(definition) => self.definition(DefinitionKind::Setting, definition)?,
            schema::Item::Feature(entry) => self.entry(EntryKind::Feature, entry)?,
            schema::Item::Group(entry) => self.entry(EntryKind::Group, entry)?,
            schema::Item::Rule(entry) => self.entry(EntryKind::Rule, entry)?,
        })
    }

    fn import(&mut self, import: fn(String) -> Import, path: &Text) -> Result<Item, Problem> {
        self.line(path).map(|Spanned { value, span }| Item::Use(Spanned { value: import(value), span }))
    }

    fn definition(&mut self, kind: DefinitionKind, written: schema::Definition) -> Result<Item, Problem> {
        let schema::Definition { doc, name, private: is_private, parameters, value } = written;
        let (name, parameters) = (self.piece(&name).name()?, self.names(&parameters)?);
        refuse(&name, kind != DefinitionKind::Value && !parameters.is_empty(), "only `Define` takes `parameters`")?;
        refuse(&name, kind == DefinitionKind::Setting && is_private, "`Set` can't be `private`")?;
        let value = if kind == DefinitionKind::Table { self.text(&value)? } else { self.piece(&value).expression()? };
        Ok(Item::Definition(Definition { doc, kind, is_private, name, parameters, value }))
    }

    fn entry(&mut self, kind: EntryKind, written: schema::Entry) -> Result<Item, Problem> {
        let schema::Entry { doc, private: is_private, is_abstract, secondary: is_secondary, .. } = written;
        let name = self.piece(&written.name).name()?;
        let (bases, subjects) = (self.names(&written.extends)?, self.names(&written.subjects)?);
        let is_rule = kind == EntryKind::Rule;
        refuse(&name, is_rule == subjects.is_empty(), "a `Rule` needs `for`, and nothing else takes it")?;
        let is_modified = is_private || is_abstract || is_secondary || !bases.is_empty();
        refuse(&name, is_rule && is_modified, "a `Rule` takes only `name`, `for`, `doc` and `statements`")?;
        let mut statements = Vec::new();
        for statement in &written.statements {
            let span = chief_text(statement).map_or(name.span, |text| self.piece(text).span);
            match self.statement(statement, span) {
                Ok(value) => statements.push(Spanned { value, span }),
                Err(problem) => self.problems.push(problem),
            }
        }
        Ok(Item::Entry(Entry { doc, kind, name, is_private, is_abstract, is_secondary, bases, subjects, statements }))
    }

    fn statement(&mut self, statement: &schema::Statement, span: Span) -> Result<Statement, Problem> {
        use schema::Statement as Ron;
        Ok(match statement {
            Ron::Tag { names, when } => Statement::Tag { names: self.list(names, span)?, when: self.optional(when)? },
            Ron::Face(role) => Statement::Role(self.role(role, false)?),
            Ron::Faces(role) => Statement::Role(self.role(role, true)?),
            Ron::Member { is, condition } => {
                Statement::Member(Member { condition: self.optional(condition)?, ..self.piece(is).member()? })
            }
            Ron::Arcs(arcs) => self.piece(arcs).arcs()?,
            Ron::Where(condition) => Statement::Where(self.piece(condition).expression()?),
            Ron::Let { name, private, value } => Statement::Let {
                is_private: *private,
                name: self.piece(name).name()?,
                value: self.piece(value).expression()?,
            },
            Ron::Measure { name, value, when } => Statement::Measure {
                name: self.piece(name).name()?,
                value: self.piece(value).expression()?,
                when: self.optional(when)?,
            },
            Ron::Note { name, text, value, when } => {
                let name = self.piece(name).name()?;
                let value = match (text, value) {
                    (Some(text), None) => self.text(text)?,
                    (None, Some(value)) => self.piece(value).expression()?,
                    _ => return Err(misuse(&name, "a `Note` needs either `text` or `value`")),
                };
                Statement::Note { name, value, when: self.optional(when)? }
            }
            Ron::Warn { text, when } => {
                Statement::Warn { pieces: self.piece(text).message()?, when: self.optional(when)? }
            }
            Ron::Across(names) => Statement::Across(self.list(names, span)?),
            Ron::Hides(names) => Statement::Hides(self.list(names, span)?),
            Ron::Shares(names) => Statement::Shares(self.list(names, span)?),
            Ron::Prefer(merit) => Statement::Prefer(self.piece(merit).expression()?),
            Ron::Reduce(names) => Statement::Reduce(self.list(names, span)?),
            Ron::Priority(priority) => Statement::Priority(*priority),
            Ron::Exact => Statement::Exact,
            Ron::Test { part, finds, measures, faces } => Statement::Test(Test {
                part: self.line(part)?,
                count: *finds,
                measures: (measures.0.iter())
                    .map(|(name, bounds)| Ok((self.piece(name).name()?, self.piece(bounds).bounds()?)))
                    .collect::<Result<_, _>>()?,
                faces: faces.iter().map(|ids| Spanned { value: ids.clone(), span }).collect(),
            }),
        })
    }

    fn role(&mut self, role: &schema::Role, is_set: bool) -> Result<Role, Problem> {
        let name = self.piece(&role.name).name()?;
        let reaches = [(Reach::Among, &role.among), (Reach::Around, &role.around), (Reach::From, &role.from)];
        let reaches: Vec<_> = reaches.into_iter().filter(|(_, seeds)| !seeds.is_empty()).collect();
        let gather = match reaches[..] {
            [] if !is_set && role.via.is_none() => None,
            [(reach, seeds)] => {
                let via = role.via.as_ref().map(|via| self.piece(via).arc()).transpose()?;
                let seeds = seeds.iter().map(|seed| self.piece(seed).seed()).collect::<Result<_, _>>()?;
                Some(Gather { is_set, reach, seeds, via })
            }
            _ => {
                let message = format!("`{name}` needs exactly one of `among`, `around` and `from`");
                return Err(Problem::error("ron", name.span, message, "where are its faces?")
                    .help("write, for example, `around: [\"floor\"]`"));
            }
        };
        let presence = match role.presence {
            schema::Presence::Required => Presence::Required,
            schema::Presence::Optional => Presence::Optional,
            schema::Presence::Forbidden => Presence::Forbidden,
        };
        let (traits, condition) = (self.piece(&role.is).traits()?, self.optional(&role.condition)?);
        Ok(Role { name, is_private: role.private, is_context: role.context, presence, traits, gather, condition })
    }

    fn optional(&mut self, text: &Option<Text>) -> Result<Option<Expr>, Problem> {
        text.as_ref().map(|text| self.piece(text).expression()).transpose()
    }

    fn names(&mut self, texts: &[Text]) -> Result<Vec<Name>, Problem> {
        texts.iter().map(|text| self.piece(text).name()).collect()
    }

    /// One name or more, as `.feat` can't say none.
    fn list(&mut self, texts: &[Text], owner: Span) -> Result<Vec<Name>, Problem> {
        if texts.is_empty() {
            return Err(Problem::error("ron", owner, "a list of names is empty", "it belongs to this")
                .help("put a name between the `[]`, or remove the statement"));
        }
        self.names(texts)
    }

    fn text(&mut self, text: &Text) -> Result<Expr, Problem> {
        self.line(text).map(|Spanned { value, span }| Spanned { value: ExprKind::Text(value), span })
    }

    /// Text of one line, as `.feat` can't say more.
    fn line(&mut self, text: &Text) -> Result<Spanned<String>, Problem> {
        let span = self.piece(text).span;
        if text.value.contains(['\n', '\r']) {
            return Err(Problem::error("ron", span, "this text has a line break", "more than one line")
                .help("keep it on one line; a backslash is written `\\\\` in RON"));
        }
        Ok(Spanned { value: text.value.clone(), span })
    }

    fn piece<'t>(&mut self, text: &'t Text) -> Piece<'t> {
        let start = text.address.saturating_sub(self.text.as_ptr().addr());
        let end = start + text.value.len();
        self.seen = Some(self.seen.take().map_or(start..end, |seen| seen.start.min(start)..seen.end.max(end)));
        Piece { text: &text.value, span: Span { file: self.file, start, end } }
    }
}

fn misuse(owner: &Name, message: &str) -> Problem {
    Problem::error("ron", owner.span, message, "in this one")
}

/// Refuses what the layout allows, and `.feat` can't say.
fn refuse(owner: &Name, is_wrong: bool, message: &str) -> Result<(), Problem> {
    if is_wrong { Err(misuse(owner, message)) } else { Ok(()) }
}

/// The string that a message about the whole statement points at.
fn chief_text(statement: &schema::Statement) -> Option<&Text> {
    use schema::Statement as Ron;
    match statement {
        Ron::Face(schema::Role { name, .. })
        | Ron::Faces(schema::Role { name, .. })
        | Ron::Let { name, .. }
        | Ron::Measure { name, .. }
        | Ron::Note { name, .. } => Some(name),
        Ron::Arcs(text)
        | Ron::Where(text)
        | Ron::Prefer(text)
        | Ron::Member { is: text, .. }
        | Ron::Warn { text, .. }
        | Ron::Test { part: text, .. } => Some(text),
        Ron::Tag { names, .. } | Ron::Across(names) | Ron::Hides(names) | Ron::Shares(names) | Ron::Reduce(names) => {
            names.first()
        }
        Ron::Priority(_) | Ron::Exact => None,
    }
}
