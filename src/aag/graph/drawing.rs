//! The formats of tools that draw and analyse graphs: Graphviz DOT and GraphML.

use std::io::{self, Write};

use indexmap::IndexMap;

use super::{Attribute, Attributes, Graph, GraphArc};
use crate::aag::Vexity;

impl Graph {
    /// Writes the graph for Graphviz: convex arcs black, concave ones red, smooth ones dashed.
    ///
    /// ```
    /// # use featcat::Graph;
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// let mut text = Vec::new();
    /// graph.write_dot(&mut text)?;
    /// assert!(String::from_utf8(text)?.contains(" -- "));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_dot(&self, mut out: impl Write) -> io::Result<()> {
        let list = |attributes: &Attributes| -> String {
            attributes
                .iter()
                .map(|(name, value)| format!(", {}={}", quoted(name), quoted(&value.to_string())))
                .collect()
        };
        writeln!(out, "graph faces {{\n  overlap=false")?;
        for (id, attributes) in self.faces() {
            let words = ["surface", "feature"].into_iter().filter_map(|name| attributes.get(name));
            let label = words.fold(id.to_string(), |label, word| format!("{label}\n{word}"));
            // Graphviz reads `area` only in its treemap layout, where it means just that.
            writeln!(out, "  {id} [label={}{}]", quoted(&label), list(attributes))?;
        }
        for arc in self.arcs() {
            let color = match arc.vexity {
                Vexity::Convex | Vexity::SmoothConvex => "black",
                Vexity::Concave | Vexity::SmoothConcave => "red",
                _ => "gray",
            };
            let ([a, b], style) = (arc.faces, if arc.vexity.is_smooth() { "dashed" } else { "solid" });
            writeln!(out, "  {a} -- {b} [color={color}, style={style}{}]", list(&arc.all_attributes()))?;
        }
        writeln!(out, "}}")
    }

    /// Writes the graph as GraphML, which NetworkX, igraph, Gephi and yEd read.
    ///
    /// ```
    /// # use featcat::Graph;
    /// # let graph = Graph::new(&featcat::Model::open("tests/parts/box.step")?);
    /// let mut text = Vec::new();
    /// graph.write_graphml(&mut text)?;
    /// assert!(String::from_utf8(text)?.contains("<graphml"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_graphml(&self, mut out: impl Write) -> io::Result<()> {
        let arcs: Vec<_> = self.arcs().map(|arc| (arc.faces, arc.all_attributes())).collect();
        let node_keys = keys(self.faces().map(|(_, attributes)| attributes));
        let edge_keys = keys(arcs.iter().map(|(_, attributes)| attributes));
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
        for (owner, keys) in [("node", &node_keys), ("edge", &edge_keys)] {
            for (at, (name, kind)) in keys.iter().enumerate() {
                let name = escaped(name);
                writeln!(out, r#"  <key id="{owner}{at}" for="{owner}" attr.name="{name}" attr.type="{kind}"/>"#)?;
            }
        }
        let data = |owner: &str, keys: &IndexMap<&str, &str>, attributes: &Attributes| -> String {
            let values =
                attributes.iter().filter_map(|(name, value)| Some((keys.get_index_of(name)?, value.to_string())));
            values.map(|(at, value)| format!(r#"<data key="{owner}{at}">{}</data>"#, escaped(&value))).collect()
        };
        writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
        for (id, attributes) in self.faces() {
            writeln!(out, r#"    <node id="{id}">{}</node>"#, data("node", &node_keys, attributes))?;
        }
        for ([a, b], attributes) in &arcs {
            writeln!(out, r#"    <edge source="{a}" target="{b}">{}</edge>"#, data("edge", &edge_keys, attributes))?;
        }
        writeln!(out, "  </graph>\n</graphml>")
    }
}

impl GraphArc {
    fn all_attributes(&self) -> Attributes {
        let mut all = self.attributes.clone();
        all.set("vexity", self.vexity.name());
        if let Some(angle) = self.angle {
            all.set("angle", angle);
        }
        all
    }
}

/// Each attribute's name, and the GraphML type that holds all its values.
fn keys<'a>(owners: impl Iterator<Item = &'a Attributes>) -> IndexMap<&'a str, &'static str> {
    let mut keys = IndexMap::new();
    for (name, value) in owners.flat_map(Attributes::iter) {
        let kind = match value {
            Attribute::Flag(_) => "boolean",
            Attribute::Integer(_) => "long",
            Attribute::Number(_) => "double",
            Attribute::Text(_) | Attribute::Numbers(_) => "string",
        };
        let known = keys.entry(name).or_insert(kind);
        *known = match (*known, kind) {
            (a, b) if a == b => kind,
            ("long" | "double", "long" | "double") => "double",
            _ => "string",
        };
    }
    keys
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// XML has no way to write most control characters, so they become spaces.
fn escaped(text: &str) -> String {
    let plain = text.replace(|c: char| c.is_control() && c != '\n', " ");
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
