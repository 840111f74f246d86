//! Named values on the nodes and arcs of a graph.

use std::borrow::Cow;
use std::fmt;

use indexmap::IndexMap;
use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer, Serialize};

/// The value of one attribute.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Attribute {
    /// Yes or no.
    Flag(bool),
    /// A count or an id.
    Integer(i64),
    /// A length in millimetres, an angle in degrees, or any other number.
    Number(f64),
    /// A word or a name.
    Text(String),
    /// A point, a direction, or any other list of numbers.
    Numbers(Vec<f64>),
}

impl Attribute {
    /// The value of a number or an integer.
    ///
    /// ```
    /// assert_eq!(featcat::Attribute::from(3).as_number(), Some(3.0));
    /// ```
    pub fn as_number(&self) -> Option<f64> {
        match *self {
            Self::Integer(value) => Some(value as f64),
            Self::Number(value) => Some(value),
            _ => None,
        }
    }

    /// The value of a text.
    ///
    /// ```
    /// assert_eq!(featcat::Attribute::from("plane").as_text(), Some("plane"));
    /// ```
    pub fn as_text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }
}

/// A list of numbers is written with spaces between them.
impl fmt::Display for Attribute {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Flag(value) => value.fmt(f),
            Self::Integer(value) => value.fmt(f),
            Self::Number(value) => value.fmt(f),
            Self::Text(value) => value.fmt(f),
            Self::Numbers(values) => values.iter().map(f64::to_string).collect::<Vec<_>>().join(" ").fmt(f),
        }
    }
}

macro_rules! attribute_from {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for Attribute {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

attribute_from!(bool => Flag, i32 => Integer, u32 => Integer, i64 => Integer, f64 => Number);
attribute_from!(&str => Text, String => Text, Vec<f64> => Numbers, [f64; 3] => Numbers);

/// The attributes of one node or arc, in the order in which they were first set.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Attributes(IndexMap<Cow<'static, str>, Attribute>);

impl Attributes {
    /// The value under `name`.
    ///
    /// ```
    /// let mut attributes = featcat::Attributes::default();
    /// attributes.set("finish", "ground");
    /// assert_eq!(attributes.get("finish"), Some(&"ground".into()));
    /// ```
    pub fn get(&self, name: &str) -> Option<&Attribute> {
        self.0.get(name)
    }

    /// Adds an attribute, or replaces the one of that name.
    ///
    /// ```
    /// let mut attributes = featcat::Attributes::default();
    /// attributes.set("finish", "ground");
    /// attributes.set("finish", "lapped");
    /// assert_eq!(attributes.get("finish"), Some(&"lapped".into()));
    /// ```
    pub fn set(&mut self, name: impl Into<Cow<'static, str>>, value: impl Into<Attribute>) {
        self.0.insert(name.into(), value.into());
    }

    /// Each name with its value.
    ///
    /// ```
    /// let mut attributes = featcat::Attributes::default();
    /// attributes.set("finish", "ground");
    /// assert!(attributes.iter().map(|(name, _)| name).eq(["finish"]));
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Attribute)> {
        self.0.iter().map(|(name, value)| (name.as_ref(), value))
    }
}

/// Other programs nest objects among a node's attributes, which are passed over.
impl<'de> Deserialize<'de> for Attributes {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged)]
        enum Entry {
            Known(Attribute),
            Other(IgnoredAny),
        }
        let entries = IndexMap::<String, Entry>::deserialize(deserializer)?.into_iter();
        let known = entries.filter_map(|(name, entry)| match entry {
            Entry::Known(value) => Some((name.into(), value)),
            Entry::Other(_) => None,
        });
        Ok(Self(known.collect()))
    }
}
