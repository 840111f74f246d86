//! End-to-end tests, which drive the real binary: one module a topic.

mod run;
mod usage;
