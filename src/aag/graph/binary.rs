//! The binary layout of Analysis Situs: adjacency rows, then named blocks of attributes.

use std::io::{self, Write};

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::{Graph, GraphArc, GraphError};
use crate::aag::Vexity;
use crate::brep::FaceId;

pub(super) const HEADER: usize = 80;
const KEYWORD: usize = 16;
const NAME: usize = 64;
const VERSION: i32 = 1;
const NODE_BEGIN: &[u8] = b"NODE_ATTR_BEGIN";
const ARC_BEGIN: &[u8] = b"ARC_ATTR_BEGIN";
/// Holds a JSON object of a face's attributes.
const FACE_BLOCK: &[u8] = b"featcat.face";
/// Holds a JSON array of an arc's vexity, angle and attributes.
const ARC_BLOCK: &[u8] = b"featcat.arc";

impl Graph {
    /// Writes the graph in the binary layout.
    ///
    /// ```
    /// # use featcat::Graph;
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// let mut bytes = Vec::new();
    /// graph.write_binary(&mut bytes)?;
    /// assert_eq!(Graph::from_bytes(&bytes)?, graph);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_binary(&self, mut out: impl Write) -> io::Result<()> {
        let out = &mut out;
        write_padded(out, b"featcat attributed adjacency graph", HEADER)?;
        write_integer(out, VERSION)?;
        write_integer(out, self.faces.len())?;
        for (id, _) in self.faces() {
            let mut neighbors = self.neighbors(id);
            write_integer(out, id.0)?;
            write_integer(out, neighbors.len())?;
            neighbors.try_for_each(|neighbor| write_integer(out, neighbor.0))?;
        }
        for (id, attributes) in self.faces() {
            write_block(out, NODE_BEGIN, &[id], FACE_BLOCK, attributes)?;
        }
        for arc in self.arcs() {
            write_block(out, ARC_BEGIN, &arc.faces, ARC_BLOCK, (arc.vexity, arc.angle, &arc.attributes))?;
        }
        Ok(())
    }
}

fn write_integer(out: &mut impl Write, value: impl TryInto<i32>) -> io::Result<()> {
    let value = value.try_into().map_err(|_| io::Error::other("a number is too large for the binary layout"))?;
    out.write_all(&value.to_le_bytes())
}

fn write_padded(out: &mut impl Write, text: &[u8], width: usize) -> io::Result<()> {
    out.write_all(text)?;
    out.write_all(&[0; HEADER][text.len()..width])
}

fn write_block(
    out: &mut impl Write,
    keyword: &[u8],
    faces: &[FaceId],
    name: &[u8],
    value: impl Serialize,
) -> io::Result<()> {
    let content = serde_json::to_vec(&value)?;
    write_padded(out, keyword, KEYWORD)?;
    faces.iter().try_for_each(|face| write_integer(out, face.0))?;
    write_padded(out, name, NAME)?;
    write_integer(out, content.len())?;
    out.write_all(&content)
}

/// The bytes that are still to be read.
struct Input<'a>(&'a [u8]);

impl<'a> Input<'a> {
    fn take(&mut self, count: usize) -> Result<&'a [u8], GraphError> {
        self.0.split_off(..count).ok_or_else(|| GraphError("the file is cut short".into()))
    }

    /// A count, a size or an id, none of which is negative.
    fn number(&mut self) -> Result<u32, GraphError> {
        let value = self.take(4)?.iter().rev().fold(0, |value, &byte| value << 8 | i32::from(byte));
        u32::try_from(value).map_err(|_| GraphError(format!("{value} stands where a count or an id should")))
    }

    fn word(&mut self, width: usize) -> Result<&'a [u8], GraphError> {
        Ok(self.take(width)?.split(|&byte| byte == 0).next().unwrap_or_default())
    }

    /// The content of a block, if it has the name `known`.
    fn content<T: DeserializeOwned>(&mut self, known: &[u8]) -> Result<Option<T>, GraphError> {
        let (name, size) = (self.word(NAME)?, self.number()?);
        let content = self.take(size as usize)?;
        let value = (name == known).then(|| serde_json::from_slice(content)).transpose();
        value.map_err(|error| GraphError(format!("a block of attributes is damaged: {error}")))
    }
}

pub(super) fn read(bytes: &[u8]) -> Result<Graph, GraphError> {
    let mut input = Input(bytes);
    input.take(HEADER)?;
    let version = input.number()?;
    if version != VERSION as u32 {
        return Err(GraphError(format!("it has version {version}, and this featcat reads version {VERSION}")));
    }
    // Nothing is reserved by a count, so a false one only runs into the end of the file.
    let (mut graph, mut pairs) = (Graph::default(), Vec::new());
    for _ in 0..input.number()? {
        let id = FaceId(input.number()?);
        graph.add_face(id, super::Attributes::default());
        for _ in 0..input.number()? {
            pairs.push((id, FaceId(input.number()?)));
        }
    }
    pairs.into_iter().try_for_each(|(a, b)| graph.read_arc(GraphArc::new(a, b, Vexity::Undefined, None)))?;
    let stray = |owner: String| GraphError(format!("there are attributes for {owner}, which the graph doesn't have"));
    while !input.0.is_empty() {
        let at = bytes.len() - input.0.len();
        match input.word(KEYWORD)? {
            NODE_BEGIN => {
                let id = FaceId(input.number()?);
                if let Some(attributes) = input.content(FACE_BLOCK)? {
                    *graph.face_mut(id).ok_or_else(|| stray(format!("face {id}")))? = attributes;
                }
            }
            ARC_BEGIN => {
                let (a, b) = (FaceId(input.number()?), FaceId(input.number()?));
                if let Some((vexity, angle, attributes)) = input.content(ARC_BLOCK)? {
                    graph.arc(a, b).ok_or_else(|| stray(format!("an arc from {a} to {b}")))?;
                    graph.add_arc(GraphArc { attributes, ..GraphArc::new(a, b, vexity, angle) });
                }
            }
            _ => return Err(GraphError(format!("byte {at} doesn't start a block of attributes"))),
        }
    }
    Ok(graph)
}
