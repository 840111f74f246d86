//! A small map that keeps its order.

use indexmap::IndexMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// Values by name, in the order of the catalog entry that names them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Named<T>(pub(crate) Vec<(String, T)>);

impl<T> Named<T> {
    /// The value of that name.
    ///
    /// ```
    /// # let report = featcat::Catalog::builtin().recognize(&featcat::Model::open("tests/parts/hole-plate.step")?);
    /// let hole = report.features().find(|feature| feature.is("plain_through_hole")).unwrap();
    /// assert_eq!(hole.roles.get("shaft"), Some(&hole.faces));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn get(&self, name: &str) -> Option<&T> {
        self.iter().find_map(|(known, value)| (known == name).then_some(value))
    }

    /// Each name with its value.
    ///
    /// ```
    /// # let report = featcat::Catalog::builtin().recognize(&featcat::Model::open("tests/parts/hole-plate.step")?);
    /// let hole = report.features().find(|feature| feature.is("plain_through_hole")).unwrap();
    /// assert!(hole.roles.iter().any(|(role, _)| role == "shaft"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = (&str, &T)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// Whether there are no values.
    ///
    /// ```
    /// # let report = featcat::Catalog::builtin().recognize(&featcat::Model::open("tests/parts/hole-plate.step")?);
    /// let hole = report.features().find(|feature| feature.is("plain_through_hole")).unwrap();
    /// assert!(hole.notes.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T> Default for Named<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<N: Into<String>, T> FromIterator<(N, T)> for Named<T> {
    fn from_iter<I: IntoIterator<Item = (N, T)>>(pairs: I) -> Self {
        Self(pairs.into_iter().map(|(name, value)| (name.into(), value)).collect())
    }
}

impl<T: Serialize> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Named<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(IndexMap::<String, T>::deserialize(deserializer)?.into_iter().collect())
    }
}
