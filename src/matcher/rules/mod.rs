//! What works on the features that won: rules and groups.

mod alike;
pub(super) mod apply;
pub(super) mod groups;
