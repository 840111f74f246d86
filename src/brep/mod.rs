//! Bodies, faces, loops and edges, in millimetres.

mod body;
mod face_id;

pub(crate) use body::{Body, Coedge, Edge, EdgeIx, Face, FaceIx, Loop, VertexIx};
pub use face_id::FaceId;
