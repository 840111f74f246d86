//! Bodies, faces, loops and edges, in millimetres.

mod body;
mod cells;
mod chart;
mod face_id;
mod interior;
mod measure;
mod mend;
mod mesh;
mod orient;
mod ray;
mod region;
mod ring;
mod sew;
mod shape;
mod volume;

pub(crate) use body::{Body, Coedge, Edge, EdgeIx, Face, FaceIx, Loop, VertexIx};
pub use face_id::FaceId;
pub(crate) use mesh::Mesh;
pub(crate) use region::Region;
pub(crate) use ring::Ring;
pub(crate) use shape::{Shape, SideIx};
