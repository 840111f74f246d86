//! Vectors, curves, surfaces and the one set of tolerances. Lengths are millimetres, angles radians.

mod curve;
mod frame;
mod nurbs;
mod surface;
pub(crate) mod tolerance;

pub(crate) use curve::Curve;
pub(crate) use frame::{Axis, Frame};
pub(crate) use glam::DVec3 as Vec3;
pub(crate) use nurbs::{NurbsCurve, NurbsSurface};
pub(crate) use surface::Surface;
pub use surface::SurfaceKind;
