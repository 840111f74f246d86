//! Lays out whole files: indentation, blank lines, aligned columns and wrapped conditions.

use std::fmt::{Display, Formatter, Result};
use std::mem::discriminant;

use super::print::header;
use super::syntax::{Definition, Entry, Expr, ExprKind, File, Item, Operator, Role, Statement};

pub(super) const INDENT: &str = "  ";
pub(super) const OPT_IN: &str = "opt_in";

/// Longer conditions are wrapped.
const WIDTH: usize = 120;

/// A run of like lines is aligned only while that takes no more spaces than this.
const MOST_PADDING: usize = 12;

/// What lines up with its like on the neighbouring lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Column {
    Traits,
    Measure,
    Let,
    Note,
    Constant,
}

/// One piece of output with its indentation: a statement, a comment, or nothing for a blank line.
#[derive(Default)]
pub(super) struct Row {
    pub text: String,
    pub column: Option<Column>,
}

impl Row {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), column: None }
    }

    pub fn statement(statement: &Statement) -> Self {
        let column = match statement {
            Statement::Role(_) | Statement::Member(_) => Some(Column::Traits),
            Statement::Measure { .. } => Some(Column::Measure),
            Statement::Let { .. } => Some(Column::Let),
            Statement::Note { .. } => Some(Column::Note),
            Statement::Tag { .. }
            | Statement::Arcs { .. }
            | Statement::Where(_)
            | Statement::Warn { .. }
            | Statement::Across(_)
            | Statement::Hides(_)
            | Statement::Shares(_)
            | Statement::Prefer(_)
            | Statement::Reduce(_)
            | Statement::Priority(_)
            | Statement::Exact
            | Statement::Test(_) => None,
        };
        Self { text: format!("{INDENT}{statement}"), column }
    }

    pub fn definition(definition: &Definition) -> Self {
        Self { text: definition.to_string(), column: definition.parameters.is_empty().then_some(Column::Constant) }
    }

    /// The text before and after the place where spaces may go.
    fn halves(&self) -> Option<(&str, &str)> {
        let at = if self.column? == Column::Traits { self.text.find(':')? + 1 } else { self.text.find(" =")? };
        Some(self.text.split_at(at))
    }
}

/// Joins rows into text, aligning each run of like rows.
pub(super) fn join(rows: &[Row]) -> String {
    let mut text = String::new();
    for run in rows.chunk_by(|a, b| a.column == b.column) {
        let widths = || run.iter().filter_map(Row::halves).map(|(left, _)| left.chars().count());
        let (least, most) = (widths().min().unwrap_or(0), widths().max().unwrap_or(0));
        let width = if most - least <= MOST_PADDING { most } else { 0 };
        for row in run {
            let (left, right) = row.halves().unwrap_or((&row.text, ""));
            text += &format!("{left:width$}{right}\n");
        }
    }
    text
}

impl Display for File {
    fn fmt(&self, f: &mut Formatter) -> Result {
        let mut rows = Vec::new();
        for (i, item) in self.items.iter().enumerate() {
            let doc = match item {
                Item::Use(_) | Item::OptIn => "",
                Item::Definition(Definition { doc, .. }) | Item::Entry(Entry { doc, .. }) => doc,
            };
            let is_apart = matches!(item, Item::Entry(_)) || !doc.is_empty();
            if i > 0 && (is_apart || discriminant(item) != discriminant(&self.items[i - 1])) {
                rows.push(Row::default());
            }
            rows.extend(
                doc.split('\n').filter(|_| !doc.is_empty()).map(|line| Row::plain(format!("/// {line}").trim_end())),
            );
            match item {
                Item::Use(import) => rows.push(Row::plain(import.to_string())),
                Item::OptIn => rows.push(Row::plain(OPT_IN)),
                Item::Definition(definition) => rows.push(Row::definition(definition)),
                Item::Entry(entry) => push_entry(&mut rows, entry),
            }
        }
        f.write_str(&join(&rows))
    }
}

fn push_entry(rows: &mut Vec<Row>, entry: &Entry) {
    rows.push(Row::plain(header(entry)));
    for (i, paragraph) in entry.statements.chunk_by(|a, b| topic(&a.value) == topic(&b.value)).enumerate() {
        if i > 0 {
            rows.push(Row::default());
        }
        rows.extend(paragraph.iter().map(|statement| wrapped(&statement.value)));
    }
    rows.push(Row::plain("}"));
}

/// Statements on one topic stand together, with no blank line between them.
fn topic(statement: &Statement) -> u8 {
    match statement {
        Statement::Tag { .. } | Statement::Note { .. } | Statement::Priority(_) | Statement::Hides(_) => 0,
        Statement::Role(_) | Statement::Member(_) | Statement::Across(_) | Statement::Shares(_) => 1,
        Statement::Arcs { .. } | Statement::Exact => 2,
        Statement::Where(_) | Statement::Prefer(_) | Statement::Let { .. } | Statement::Reduce(_) => 3,
        Statement::Measure { .. } | Statement::Warn { .. } => 4,
        Statement::Test(_) => 5,
    }
}

/// A statement's row, with a line for each part of its condition if it is too long for one.
fn wrapped(statement: &Statement) -> Row {
    let row = Row::statement(statement);
    if row.text.chars().count() <= WIDTH {
        row
    } else if let Statement::Where(condition) = statement {
        Row::plain(format!("{INDENT}where {}", clauses(condition)))
    } else if let Statement::Role(role @ Role { condition: Some(condition), .. }) = statement {
        let bare = Role { condition: None, ..role.clone() };
        Row::plain(format!("{INDENT}{bare}\n{INDENT}{INDENT}where {}", clauses(condition)))
    } else {
        row
    }
}

/// A condition with a line break before each `and` of its outermost chain.
fn clauses(condition: &Expr) -> String {
    let text = condition.to_string();
    match &condition.value {
        ExprKind::Binary { op: Operator::And, left, .. } => match text.strip_prefix(&left.to_string()) {
            Some(rest) => format!("{}\n{INDENT}{INDENT}{}", clauses(left), rest.trim_start()),
            None => text,
        },
        _ => text,
    }
}
