//! An assembly as a tree for people, and as JSON or DOT for programs.

use std::io::{self, Write};

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;
use serde_json::json;

use crate::assembly::{Prototype, PrototypeId};
use crate::model::Model;

impl Model {
    /// Writes the assembly for people: a tree with quantities.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let mut text = Vec::new();
    /// model.write_assembly_tree(&mut text)?;
    /// assert!(String::from_utf8(text)?.contains("└─ "));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_assembly_tree(&self, mut out: impl Write) -> io::Result<()> {
        write_tree(self, &mut out)
    }

    /// Writes the assembly's prototypes, and their instances with placements, as JSON.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let mut text = Vec::new();
    /// model.write_assembly_json(&mut text)?;
    /// assert!(String::from_utf8(text)?.contains("prototypes"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_assembly_json(&self, mut out: impl Write) -> io::Result<()> {
        write_json(self, &mut out)
    }

    /// Writes the assembly for Graphviz.
    ///
    /// ```
    /// # let model = featcat::Model::open("tests/parts/chassis.step.gz")?;
    /// let mut text = Vec::new();
    /// model.write_assembly_dot(&mut text)?;
    /// assert!(String::from_utf8(text)?.starts_with("digraph"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_assembly_dot(&self, mut out: impl Write) -> io::Result<()> {
        write_dot(self, &mut out)
    }
}

/// How often a prototype uses each other one directly, in the order of first use.
fn children(parent: &Prototype) -> IndexMap<PrototypeId, usize> {
    let mut counts = IndexMap::new();
    parent.instances().iter().for_each(|instance| *counts.entry(instance.prototype()).or_default() += 1);
    counts
}

struct Tree<'a> {
    model: &'a Model,
    /// A sub-assembly is spelt out only once, or the tree could be as large as the number of occurrences.
    shown: FxHashSet<PrototypeId>,
    rows: Vec<[String; 4]>,
}

impl Tree<'_> {
    /// The recursion ends at the assembly's limit on levels.
    fn add(&mut self, id: PrototypeId, count: usize, branch: &str, indent: &str) {
        let prototype = &self.model.assembly()[id];
        let (children, is_new) = (children(prototype), self.shown.insert(id));
        let faces: usize = prototype.parts().iter().map(|&part| self.model.parts()[part].face_count()).sum();
        let note = match (&prototype.external, prototype.parts().len()) {
            (Some(file), 0) if children.is_empty() => format!(" (not read: {file})"),
            _ if !is_new && !children.is_empty() => " (as above)".to_owned(),
            (_, bodies @ 2..) => format!(" ({bodies} bodies)"),
            _ => String::new(),
        };
        let faces = if faces == 0 { String::new() } else { faces.to_string() };
        let name = format!("{branch}{}{note}", prototype.name());
        self.rows.push([name, count.to_string(), prototype.quantity().to_string(), faces]);
        for (at, (&child, &count)) in children.iter().enumerate().filter(|_| is_new) {
            let (branch, below) = if at + 1 == children.len() { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            self.add(child, count, &format!("{indent}{branch}"), &format!("{indent}{below}"));
        }
    }
}

fn write_tree(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    let heading = ["Name", "Quantity", "In all", "Faces"].map(String::from);
    let mut tree = Tree { model, shown: FxHashSet::default(), rows: vec![heading] };
    model.assembly().roots().iter().for_each(|&root| tree.add(root, 1, "", ""));
    let width = tree.rows.iter().map(|[name, ..]| name.chars().count()).max().unwrap_or(0).min(100);
    for [name, count, total, faces] in &tree.rows {
        writeln!(out, "{}", format!("{name:width$}  {count:>8}  {total:>6}  {faces:>5}").trim_end())?;
    }
    Ok(())
}

/// Numbers the prototypes from 1.
fn numbering(model: &Model) -> impl Fn(PrototypeId) -> usize {
    let ids: IndexSet<_> = model.assembly().prototypes().map(|(id, _)| id).collect();
    move |id| ids.get_index_of(&id).map_or(0, |at| at + 1)
}

fn write_json(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    let (assembly, number) = (model.assembly(), numbering(model));
    let prototypes = assembly.prototypes().map(|(id, prototype)| {
        let parts = prototype.parts().iter().map(|&part| &model.parts()[part]);
        let instances = prototype.instances().iter().zip(assembly.steps(id)).map(|(instance, step)| {
            let (prototype, name) = (number(instance.prototype()), instance.name());
            json!({"prototype": prototype, "name": name, "step": step, "placement": instance.placement()})
        });
        json!({
            "id": number(id),
            "name": prototype.name(),
            "quantity": prototype.quantity(),
            "external": prototype.external,
            "parts": Vec::from_iter(parts.map(|part| json!({"name": part.name(), "face_count": part.face_count()}))),
            "instances": Vec::from_iter(instances),
        })
    });
    let document = json!({
        "schema": 1,
        "file": model.name(),
        "units": {"length": "mm"},
        "roots": Vec::from_iter(assembly.roots().iter().map(|&root| number(root))),
        "prototypes": Vec::from_iter(prototypes),
        "warnings": model.warnings(),
    });
    writeln!(out, "{document:#}")
}

fn write_dot(model: &Model, out: &mut dyn Write) -> io::Result<()> {
    let number = numbering(model);
    writeln!(out, "digraph assembly {{")?;
    for (id, prototype) in model.assembly().prototypes() {
        let name = prototype.name().replace('\\', "\\\\").replace('"', "\\\"");
        let shape = if prototype.instances().is_empty() { "box" } else { "folder" };
        writeln!(out, "  {} [label=\"{name}\\n{} in all\", shape={shape}];", number(id), prototype.quantity())?;
        for (child, count) in children(prototype) {
            writeln!(out, "  {} -> {} [label=\"× {count}\"];", number(id), number(child))?;
        }
    }
    writeln!(out, "}}")
}
