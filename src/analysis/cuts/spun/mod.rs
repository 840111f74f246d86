//! The cuts that could be spun about an axis.

mod bores;
mod turned;
