//! featcat's errors as the exceptions of `featcat/_errors.py`.

use featcat::Diagnostic;
use pyo3::{PyErr, import_exception};
use serde_json::{Value, json};

import_exception!(featcat._errors, ReadError);
import_exception!(featcat._errors, CatalogError);
import_exception!(featcat._errors, LearnError);
import_exception!(featcat._errors, EditError);
import_exception!(featcat._errors, UsageError);

pub(crate) fn read(error: featcat::ReadError) -> PyErr {
    ReadError::new_err(error.to_string())
}

pub(crate) fn catalog(error: &featcat::CatalogError) -> PyErr {
    CatalogError::new_err((error.to_string(), diagnostics(error.diagnostics()).to_string()))
}

pub(crate) fn learn(error: featcat::LearnError) -> PyErr {
    match error {
        featcat::LearnError::BadName(_) | featcat::LearnError::NoSuchFace(_) => usage(error),
        _ => LearnError::new_err(error.to_string()),
    }
}

pub(crate) fn edit(error: featcat::EditError) -> PyErr {
    match error {
        featcat::EditError::NoSuchFace(_) | featcat::EditError::NoSuchPath(_) => usage(error),
        _ => EditError::new_err(error.to_string()),
    }
}

/// For what the command would refuse as bad usage.
pub(crate) fn usage(error: impl ToString) -> PyErr {
    UsageError::new_err(error.to_string())
}

pub(crate) fn diagnostics(all: &[Diagnostic]) -> Value {
    let describe = |it: &Diagnostic| {
        let (line, column) = it.position.unzip();
        json!({
            "code": it.code, "message": it.message, "help": it.help, "is_warning": it.is_warning,
            "file": it.file, "line": line, "column": column, "text": it.to_string(),
        })
    };
    all.iter().map(describe).collect()
}
