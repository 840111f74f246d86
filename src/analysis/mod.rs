//! Studies of a part's graph that need no pattern.

mod abreast;
mod access;
pub(crate) mod cuts;
mod envelope;
mod helix;
mod job;
mod memo;
pub(crate) mod outline;
mod rectangle;
pub(crate) mod removal;
mod repeats;
mod seam;
pub(crate) mod setups;
mod severed;
pub(crate) mod stock;
pub(crate) mod suppression;
mod workpiece;

pub(crate) use abreast::Abreast;
pub(crate) use access::Access;
pub(crate) use envelope::Envelope;
pub(crate) use helix::pitch;
pub(crate) use job::Job;
pub(crate) use memo::Memo;
pub(crate) use rectangle::Rectangle;
pub(crate) use repeats::Repeats;
pub(crate) use severed::Severed;
pub(crate) use workpiece::Workpiece;
mod cavities;
mod isolation;
pub(crate) mod sheet;

pub(crate) use cavities::{Piece, cavities, feature_around};
pub(crate) use isolation::{Attached, Isolated, isolate};
