//! Tests of reading, on small parts of our own whose text is rewritten.

mod assemblies;
mod bad_input;
mod marks;
mod oddities;
mod properties;
mod saving;
mod shapes;

use std::io::Write;
use std::path::Path;

use flate2::write::GzEncoder;
use zip::write::{SimpleFileOptions, ZipWriter};

use super::{Model, Source};

/// A part's file, with each record on one line so that tests can swap them.
#[derive(Clone, Debug)]
struct Text {
    header: String,
    records: Vec<String>,
}

impl Text {
    fn of(part: &str) -> Self {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/parts").join(part);
        let text = String::from_utf8(Source::open(&path).unwrap().text).unwrap();
        let (header, data) = text.split_once("DATA;").unwrap();
        let records = data.split(';').map(|record| record.lines().map(str::trim).collect::<String>());
        Self { header: header.into(), records: records.filter(|record| record.starts_with('#')).collect() }
    }

    /// Adds records, separated by semicolons, each in place of the one that has its number.
    fn with(mut self, records: &str) -> Self {
        let number = |record: &str| record.split('=').next().unwrap().trim().to_owned();
        for record in records.split(';').map(str::trim) {
            self.records.retain(|old| number(old) != number(record));
            self.records.push(record.into());
        }
        self
    }

    fn without(mut self, start: &str) -> Self {
        self.records.retain(|record| !record.starts_with(start));
        self
    }

    fn text(&self) -> String {
        format!("{}DATA;\n{};\nENDSEC;\nEND-ISO-10303-21;\n", self.header, self.records.join(";\n"))
    }

    #[track_caller]
    fn model(&self) -> Model {
        read(self.text())
    }

    #[track_caller]
    fn refusal(&self) -> String {
        refusal(self.text())
    }
}

/// A box of 40 x 30 x 20. Its first face is #17, on the plane #52; that face's first edge is #21, on the line #26.
fn block() -> Text {
    Text::of("box.step")
}

#[track_caller]
fn read(bytes: impl Into<Vec<u8>>) -> Model {
    Model::from_bytes("part.step", bytes).unwrap()
}

#[track_caller]
fn refusal(bytes: impl Into<Vec<u8>>) -> String {
    let message = Model::from_bytes("part.step", bytes).map(drop).unwrap_err().to_string();
    assert!(message.starts_with("part.step: "), "{message}");
    message
}

#[track_caller]
fn assert_says(message: &str, words: &str) {
    assert!(message.contains(words), "{message:?} lacks {words:?}");
}

/// All that a model says of its parts but for record numbers, in an order that doesn't depend on them.
fn meaning(model: &Model) -> Vec<String> {
    let describe = |part: &super::Part| {
        let body = &part.body;
        let faces = body.faces.iter().map(|face| {
            (
                &face.surface,
                face.same_sense,
                Vec::from_iter(face.loops.iter().map(|bound| (&bound.coedges, bound.apex))),
            )
        });
        let edges = Vec::from_iter(body.edges.iter().map(|edge| (&edge.curve, edge.start, edge.end, edge.same_sense)));
        format!("{:?}", (part.name(), part.quantity(), Vec::from_iter(faces), edges, &body.vertices, body.solid))
    };
    let mut parts: Vec<_> = model.parts().iter().map(describe).chain(model.warnings().iter().cloned()).collect();
    parts.sort();
    parts
}

fn quantities(model: &Model) -> Vec<(&str, u64)> {
    let mut parts: Vec<_> = model.parts().iter().map(|part| (part.name(), part.quantity())).collect();
    parts.sort_unstable();
    parts
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zipped(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in members {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
