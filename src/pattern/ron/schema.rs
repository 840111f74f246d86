//! The layout of a RON catalog. Files in it must keep working, so it is apart from the syntax tree.

use std::fmt::Display;

use ron::value::RawValue;
use serde::de::{Error as _, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Catalog {
    pub version: u32,
    pub items: Vec<Item>,
}

/// What can be read of a catalog of any version.
#[derive(Deserialize)]
#[serde(rename = "Catalog")]
pub(super) struct Versioned {
    pub version: u32,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) enum Item {
    UseBuiltin,
    Use(Text),
    UsePrivate(Text),
    OptIn,
    Define(Definition),
    Table(Definition),
    Set(Definition),
    Feature(Entry),
    Group(Entry),
    Rule(Entry),
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Definition {
    #[serde(default, skip_serializing_if = "is_default")]
    pub doc: String,
    pub name: Text,
    #[serde(default, skip_serializing_if = "is_default")]
    pub private: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub parameters: Vec<Text>,
    /// Of a table, its path.
    pub value: Text,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Entry {
    #[serde(default, skip_serializing_if = "is_default")]
    pub doc: String,
    pub name: Text,
    #[serde(default, skip_serializing_if = "is_default")]
    pub private: bool,
    #[serde(default, skip_serializing_if = "is_default", rename = "abstract")]
    pub is_abstract: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub secondary: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub extends: Vec<Text>,
    #[serde(default, skip_serializing_if = "Vec::is_empty", rename = "for")]
    pub subjects: Vec<Text>,
    #[serde(default)]
    pub statements: Vec<Statement>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) enum Statement {
    Tag {
        names: Vec<Text>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        when: Option<Text>,
    },
    Face(Role),
    Faces(Role),
    Member {
        is: Text,
        #[serde(default, skip_serializing_if = "Option::is_none", rename = "where")]
        condition: Option<Text>,
    },
    Arcs(Text),
    Where(Text),
    Let {
        name: Text,
        #[serde(default, skip_serializing_if = "is_default")]
        private: bool,
        value: Text,
    },
    Measure {
        name: Text,
        value: Text,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        when: Option<Text>,
    },
    Note {
        name: Text,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        text: Option<Text>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        value: Option<Text>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        when: Option<Text>,
    },
    Warn {
        text: Text,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        when: Option<Text>,
    },
    Across(Vec<Text>),
    Hides(Vec<Text>),
    Shares(Vec<Text>),
    Prefer(Text),
    Reduce(Vec<Text>),
    Priority(i32),
    Exact,
    Test {
        part: Text,
        finds: usize,
        #[serde(default, skip_serializing_if = "Measures::is_empty")]
        measures: Measures,
        #[serde(default, skip_serializing_if = "Vec::is_empty")]
        faces: Vec<Vec<u32>>,
    },
}

#[derive(Serialize, Deserialize, Default, PartialEq)]
pub(super) enum Presence {
    #[default]
    Required,
    Optional,
    Forbidden,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Role {
    pub name: Text,
    pub is: Text,
    #[serde(default, skip_serializing_if = "is_default")]
    pub private: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub context: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub presence: Presence,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub among: Vec<Text>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub around: Vec<Text>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub from: Vec<Text>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub via: Option<Text>,
    #[serde(default, skip_serializing_if = "Option::is_none", rename = "where")]
    pub condition: Option<Text>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A string that knows where it was read.
pub(super) struct Text {
    pub value: String,
    /// The address of its first character in the text being read; serde has no other way to tell a position.
    pub address: usize,
}

impl Text {
    pub fn of(value: impl Display) -> Self {
        Self { value: value.to_string(), address: 0 }
    }
}

impl Serialize for Text {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.value.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let raw = <&RawValue>::deserialize(deserializer)?.trim();
        let value = raw.into_rust().map_err(|_| D::Error::custom("expected text in quotes"))?;
        let literal = raw.get_ron();
        Ok(Self { value, address: literal.as_ptr().addr() + literal.find('"').map_or(0, |quote| quote + 1) })
    }
}

/// A map that keeps its order, and a key that comes twice.
#[derive(Default)]
pub(super) struct Measures(pub Vec<(Text, Text)>);

impl Measures {
    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl Serialize for Measures {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, bounds)| (name, bounds)))
    }
}

impl<'de> Deserialize<'de> for Measures {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Measures {
    type Value = Self;

    fn expecting(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("measures in braces")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}
