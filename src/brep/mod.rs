//! Bodies, faces, loops and edges, in millimetres.

mod body;
mod chart;
mod face_id;
mod interior;
mod measure;
mod mesh;
mod orient;
mod ray;
mod region;
mod sew;
mod shape;

pub(crate) use body::{Body, Coedge, Edge, EdgeIx, Face, FaceIx, Loop, VertexIx};
pub use face_id::FaceId;
pub(crate) use mesh::Mesh;
pub(crate) use region::{Region, Ring};
pub(crate) use shape::{Shape, SideIx};
