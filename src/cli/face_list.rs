//! Face ids on the command line: `7,21,30-34`.

use std::ops::RangeInclusive;
use std::str::FromStr;

use super::Failure;
use crate::{FaceId, Model};

/// Keeps ranges as ranges, so that a slip such as `1-4000000000` costs nothing until an id is looked up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct FaceList(Vec<RangeInclusive<u32>>);

impl FaceList {
    /// The faces, which must all be the model's.
    pub fn of(&self, model: &Model) -> Result<Vec<FaceId>, Failure> {
        model.own_faces(self.ids().map(FaceId)).map_err(Failure::usage)
    }

    /// In the order given, each id once.
    pub fn ids(&self) -> impl Iterator<Item = u32> {
        self.0.iter().enumerate().flat_map(move |(at, range)| {
            range.clone().filter(move |id| !self.0[..at].iter().any(|earlier| earlier.contains(id)))
        })
    }
}

impl FromStr for FaceList {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let id = |word: &str| match word.parse() {
            Ok(0) => Err("face ids start at 1".to_owned()),
            Ok(id) => Ok(id),
            Err(_) => Err(format!("`{word}` is not a face id: write a list such as 7,21,30-34")),
        };
        let range = |word: &str| {
            let (first, last) = word.split_once('-').filter(|(a, b)| !a.is_empty() && !b.is_empty()).unzip();
            let range = id(first.unwrap_or(word))?..=id(last.unwrap_or(word))?;
            if range.is_empty() { Err(format!("`{word}` runs backwards")) } else { Ok(range) }
        };
        let words = text.split([',', ' ']).filter(|word| !word.is_empty());
        let ranges = words.map(range).collect::<Result<Vec<_>, _>>()?;
        if ranges.is_empty() { Err("name at least one face, as in 7,21,30-34".into()) } else { Ok(Self(ranges)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_list_gives_each_id_once_in_order() {
        let list: FaceList = "7, 3-5,4,7-8".parse().unwrap();
        assert_eq!(list.ids().collect::<Vec<_>>(), [7, 3, 4, 5, 8]);
    }

    #[test]
    fn a_bad_list_is_refused_with_the_word_at_fault() {
        for (text, message) in [("1,x", "`x` is not"), ("-3", "`-3` is not"), ("5-3", "backwards"), ("0", "at 1")] {
            assert!(text.parse::<FaceList>().unwrap_err().contains(message), "{text}");
        }
        assert!(" ,".parse::<FaceList>().is_err());
    }
}
