//! End-to-end tests, which drive the real binary: one module a topic.

mod editing;
mod kernel;
mod diagnostics;
mod run;
mod usage;
