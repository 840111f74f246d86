//! End-to-end tests, which drive the real binary: one module a topic.

mod diagnostics;
mod editing;
mod kernel;
mod matching;
mod run;
mod schema;
mod sheet;
mod usage;
