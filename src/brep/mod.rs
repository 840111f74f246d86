//! Bodies, faces, loops and edges, in millimetres.

mod annotation;
mod body;
mod cells;
mod characteristic;
mod chart;
mod color;
mod face_id;
mod fit;
mod interior;
mod marks;
mod measure;
mod mend;
mod mesh;
mod orient;
mod ray;
mod region;
mod ring;
mod runs;
mod sew;
mod shape;
mod volume;

pub(crate) use annotation::{Annotation, Characteristic};
pub(crate) use body::{Body, Coedge, Edge, EdgeIx, Face, Loop, VertexIx};
pub(crate) use color::Color;
pub use face_id::FaceId;
pub(crate) use face_id::FaceIx;
pub(crate) use fit::Fit;
pub(crate) use marks::Look;
pub(crate) use mesh::Mesh;
pub(crate) use region::Region;
pub(crate) use ring::Ring;
pub(crate) use shape::{Shape, SideIx};
