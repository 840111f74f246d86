//! JSON laid out for reading: a line for each field of a record, with lists and small maps kept on it.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

pub(super) fn write_readably(value: &impl Serialize, out: &mut Vec<u8>) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, Records::default()))?)
}

/// A record is the outermost object, or an object in an array.
#[derive(Default)]
struct Records {
    /// How many records are open.
    depth: usize,
    /// How many objects are open inside the innermost record.
    inline: usize,
    after_key: bool,
}

impl Records {
    fn new_line<W: ?Sized + Write>(&self, out: &mut W) -> io::Result<()> {
        out.write_all(b"\n")?;
        (0..self.depth).try_for_each(|_| out.write_all(b"  "))
    }
}

impl Formatter for Records {
    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.after_key = false;
        if first { Ok(()) } else { out.write_all(b", ") }
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        if self.after_key || self.inline > 0 {
            self.inline += 1;
        } else {
            self.depth += 1;
        }
        out.write_all(b"{")
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        if self.inline > 0 {
            self.inline -= 1;
        } else {
            self.depth -= 1;
            self.new_line(out)?;
        }
        out.write_all(b"}")
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        match (self.inline > 0, first) {
            (true, true) => Ok(()),
            (true, false) => out.write_all(b", "),
            (false, true) => self.new_line(out),
            (false, false) => out.write_all(b",").and_then(|()| self.new_line(out)),
        }
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.after_key = true;
        out.write_all(b": ")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn records_get_a_line_a_field_and_the_rest_stays_inline() {
        let value = serde_json::json!({"units": {"a": 1, "b": [{}]}, "parts": [{"faces": [1, 2]}, {"roles": {}}]});
        let mut out = Vec::new();
        write_readably(&value, &mut out).unwrap();
        let expected = r#"{
  "units": {"a": 1, "b": [{}]},
  "parts": [{
    "faces": [1, 2]
  }, {
    "roles": {}
  }]
}"#;
        assert_eq!(String::from_utf8(out).unwrap(), expected);
    }
}
