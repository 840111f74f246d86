//! Works out the language's terms on a binding: the meaning of each operator, function and field.

mod cuts;
mod folds;
mod functions;
mod lookups;
mod marks;
mod sheet;
mod terms;
mod tooling;
