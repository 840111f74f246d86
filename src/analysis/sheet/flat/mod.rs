//! The flat pattern of a sheet.
//!
//! Each flange and bend is developed on its own, at its neutral fibre, and laid beside its neighbour. The contours
//! are then the edges that bound one side of the sheet, followed from face to face. Nothing is meshed or merged, so
//! a line stays a line, an arc stays an arc, and a slit of no width stays a slit.

mod allowance;
mod blank;
mod chain;
mod contour;
mod corner;
mod cover;
mod development;
mod lap;
mod layout;
mod opening;
mod rectangle;
mod segment;
mod split;
mod trace;

pub(crate) use allowance::{Allowances, Legs, Row, Source};
pub(crate) use blank::Blank;
pub(crate) use contour::Contour;
pub(crate) use rectangle::rectangle_around;
