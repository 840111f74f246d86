//! End-to-end tests, which drive the real binary: one module a topic.

mod diagnostics;
mod editing;
mod kernel;
mod run;
mod usage;
