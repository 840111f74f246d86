//! The cuts that a tool's end and side could make along one direction.

mod bottom;
mod enclosure;
mod floors;
mod outlines;
mod through;
mod walls;

pub(super) use outlines::Outline;
