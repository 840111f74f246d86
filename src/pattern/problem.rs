//! An error or a warning about some words of a catalog.

use super::syntax::Span;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    /// A stable name for the kind of problem, such as `unknown_role`.
    pub code: &'static str,
    pub message: String,
    pub span: Span,
    /// What to print under the words at `span`.
    pub label: String,
    /// What to try.
    pub help: Option<String>,
    /// Whether the catalog can be used all the same.
    pub is_warning: bool,
}

impl Problem {
    pub fn error(code: &'static str, span: Span, message: impl Into<String>, label: impl Into<String>) -> Self {
        Self { code, message: message.into(), span, label: label.into(), help: None, is_warning: false }
    }

    pub fn warning(code: &'static str, span: Span, message: impl Into<String>, label: impl Into<String>) -> Self {
        Self { is_warning: true, ..Self::error(code, span, message, label) }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Helps with the one of `known` that `word` is a slip for, or else with `otherwise`.
    pub fn suggest<'a>(
        self,
        word: &str,
        known: impl IntoIterator<Item = &'a str>,
        otherwise: impl Into<String>,
    ) -> Self {
        let distances = known.into_iter().map(|name| (strsim::osa_distance(&word.to_lowercase(), name), name));
        match distances.filter(|(distance, _)| *distance <= word.len().div_ceil(3)).min() {
            Some((_, name)) => self.help(format!("did you mean `{name}`?")),
            None => self.help(otherwise),
        }
    }
}
