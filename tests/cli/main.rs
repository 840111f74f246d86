//! End-to-end tests, which drive the real binary: one module a topic.

mod catalogs;
mod cavities;
mod diagnostics;
mod diff;
mod editing;
mod explain;
mod folder;
mod frozen;
mod graph;
mod guard;
mod invariance;
mod kernel;
mod learning;
mod manual;
mod marks;
mod matching;
mod meaning;
mod page;
mod quoting;
mod reloading;
mod run;
mod schema;
mod sheet;
mod studio;
mod unfold;
mod usage;
