//! Studies of a part's graph that need no pattern.

mod envelope;
mod severed;

pub(crate) use envelope::Envelope;
pub(crate) use severed::Severed;
pub(crate) mod sheet;
