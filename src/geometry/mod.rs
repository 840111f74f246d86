//! Vectors, curves, surfaces and the one set of tolerances. Lengths are millimetres, angles radians.

mod bvh;
mod curve;
mod evaluate;
mod form;
mod frame;
mod interval;
mod nurbs;
pub(crate) mod outline;
pub(crate) mod overlay;
mod recover;
mod rectangle;
mod span;
mod support;
mod surface;
mod surface_kind;
pub(crate) mod tolerance;

pub(crate) use bvh::{Bounds, Bvh};
pub(crate) use curve::Curve;
pub(crate) use form::Form;
pub(crate) use frame::{Axis, Frame};
pub(crate) use glam::{DVec2 as Vec2, DVec3 as Vec3};
pub(crate) use interval::{Interval, covered_angle};
pub(crate) use nurbs::{NurbsCurve, NurbsSurface};
pub(crate) use recover::thinned;
pub(crate) use rectangle::Rectangle;
pub(crate) use span::{Span, gauss};
pub(crate) use support::Support;
pub(crate) use surface::Surface;
pub use surface::SurfaceKind;
