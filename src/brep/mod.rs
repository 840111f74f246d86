//! Bodies, faces, loops and edges, in millimetres.

mod body;

pub(crate) use body::{Body, Coedge, Edge, EdgeIx, Face, FaceIx, Loop, VertexIx};
