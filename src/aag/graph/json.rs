//! The JSON layout of Analysis Situs, with the arcs' own attributes in a list beside it.

use std::io::{self, Write};

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Attributes, Graph, GraphArc, GraphError};
use crate::aag::Vexity;
use crate::brep::FaceId;

const SCHEMA: u32 = 1;

#[derive(Deserialize)]
struct Document {
    schema: Option<u32>,
    nodes: IndexMap<String, Attributes>,
    arcs: Vec<Vec<Value>>,
    #[serde(default)]
    arc_attributes: Vec<(Value, Value, Attributes)>,
}

impl Graph {
    /// Writes the graph as JSON, with a line for each node and arc.
    ///
    /// ```
    /// # use featcat::Graph;
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// let mut text = Vec::new();
    /// graph.write_json(&mut text)?;
    /// assert!(String::from_utf8(text)?.contains("arcs"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_json(&self, mut out: impl Write) -> io::Result<()> {
        let ends = |arc: &GraphArc| arc.faces.map(|face| face.to_string());
        write!(out, "{{\n  \"schema\": {SCHEMA},\n  \"nodes\": {{")?;
        lines(&mut out, self.faces().map(|(id, attributes)| (format!("\"{id}\": "), attributes)))?;
        write!(out, "}},\n  \"arcs\": [")?;
        lines(
            &mut out,
            self.arcs().map(|arc| (ends(arc), arc)).map(|([a, b], arc)| ("", (a, b, arc.vexity, arc.angle))),
        )?;
        write!(out, "],\n  \"arc_attributes\": [")?;
        lines(&mut out, self.arcs().map(|arc| (ends(arc), arc)).map(|([a, b], arc)| ("", (a, b, &arc.attributes))))?;
        writeln!(out, "]\n}}")
    }
}

/// Writes each value on a line of its own, after its key.
fn lines(out: &mut impl Write, items: impl Iterator<Item = (impl AsRef<str>, impl Serialize)>) -> io::Result<()> {
    for (at, (key, value)) in items.enumerate() {
        write!(out, "{}\n    {}", if at == 0 { "" } else { "," }, key.as_ref())?;
        serde_json::to_writer(&mut *out, &value)?;
    }
    write!(out, "\n  ")
}

pub(super) fn read(bytes: &[u8]) -> Result<Graph, GraphError> {
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let document: Document = serde_json::from_slice(text).map_err(|error| GraphError(error.to_string()))?;
    if let Some(schema) = document.schema.filter(|&schema| schema != SCHEMA) {
        return Err(GraphError(format!("it has schema {schema}, and this featcat reads schema {SCHEMA}")));
    }
    let mut graph = Graph::default();
    for (key, attributes) in document.nodes {
        graph.add_face(face(&Value::String(key))?, attributes);
    }
    for row in &document.arcs {
        let [a, b, vexity, rest @ ..] = row.as_slice() else {
            return Err(GraphError("an arc lacks one of its two faces or its vexity".into()));
        };
        let vexity = Vexity::deserialize(vexity).map_err(|_| GraphError(format!("{vexity} is not a vexity")))?;
        graph.read_arc(GraphArc::new(face(a)?, face(b)?, vexity, rest.first().and_then(Value::as_f64)))?;
    }
    for (a, b, attributes) in document.arc_attributes {
        let missing = || GraphError(format!("there are attributes for an arc from {a} to {b}, but no such arc"));
        *graph.arc_mut(face(&a)?, face(&b)?).ok_or_else(missing)? = attributes;
    }
    Ok(graph)
}

fn face(value: &Value) -> Result<FaceId, GraphError> {
    let id = value.as_str().map_or_else(|| FaceId::deserialize(value).ok(), |text| text.parse().ok());
    id.ok_or_else(|| GraphError(format!("{value} is not a face id")))
}
