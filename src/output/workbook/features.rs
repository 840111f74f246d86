//! `Features`, which counts like features, and `Findings`, which lists what the rules warn of.

use indexmap::IndexMap;

use super::sheet::{Column, Item, Kind, Sheet, Value};
use crate::output::feature_table;
use crate::output::grid::face_list;
use crate::output::wording::Wording;
use crate::report::{Feature, Finding, Unit};

type Like<'a> = (Item<'a>, Wording<'a>, Vec<&'a Feature>);

pub(super) fn counts(items: &[Item], unit: Unit) -> Sheet {
    let groups = items.iter().flat_map(|&item| {
        let mut groups = feature_table::groups(item.part, unit);
        // Blends come by the dozen, and would push what people look for out of sight.
        groups.sort_by_key(|_, like| like[0].is_secondary.0);
        groups.into_iter().map(move |(wording, features)| (item, wording, features))
    });
    let number = |(_, _, features): &Like, name: &str| features[0].measures.number(name);
    let columns: &[Column<Like>] = &[
        ("File", Kind::Text, &|(item, ..)| item.file.into()),
        ("Part", Kind::Text, &|(item, ..)| item.part.name.as_str().into()),
        ("Family", Kind::Text, &|(.., like)| like[0].tags.first().unwrap_or(&like[0].kind).replace('_', " ").into()),
        ("Feature", Kind::Text, &|(_, wording, _)| wording.title.as_str().into()),
        ("Count", Kind::Count, &|(.., like)| like.len().into()),
        ("Total count", Kind::Count, &|(item, _, like)| (like.len() as f64 * item.part.quantity as f64).into()),
        ("Diameter", Kind::Length, &|like| number(like, "diameter").into()),
        ("Length", Kind::Length, &|like| number(like, "length").into()),
        ("Width", Kind::Length, &|like| number(like, "width").into()),
        ("Depth", Kind::Length, &|like| number(like, "depth").into()),
        ("Radius", Kind::Length, &|like| number(like, "radius").into()),
        ("Details", Kind::Text, &|(_, wording, _)| Value::joined(wording.details.iter().map(|it| in_words(it)), ", ")),
        ("Type", Kind::Text, &|(.., like)| like[0].kind.as_str().into()),
        ("Removed", Kind::Volume, &|(.., like)| feature_table::removed(like.iter().copied()).into()),
    ];
    Sheet::new("Features", columns, groups.filter(|(.., like)| like[0].lost_to.is_none()))
}

/// A note's name, which stands before a colon, is spelt as a customer would read it.
fn in_words(detail: &str) -> String {
    detail.split_once(": ").map_or(detail.to_owned(), |(name, text)| format!("{}: {text}", name.replace('_', " ")))
}

/// A finding, what it is about in words, how often it was made, and of which features.
type Repeated<'a> = (Item<'a>, &'a Finding, String, usize, Vec<&'a Feature>);

pub(super) fn findings(items: &[Item], unit: Unit) -> Sheet {
    let repeated = items.iter().flat_map(|&item| {
        let mut alike = IndexMap::<_, Repeated>::new();
        for (finding, features) in item.part.all_findings() {
            let about = features.first().map_or("the part".to_owned(), |first| Wording::of(first, unit).title);
            let key = (&finding.rule, &finding.message, about.clone());
            let (.., count, all) = alike.entry(key).or_insert((item, finding, about, 0, Vec::new()));
            *count += 1;
            all.extend(features);
        }
        alike.into_values()
    });
    let columns: &[Column<Repeated>] = &[
        ("File", Kind::Text, &|(item, ..)| item.file.into()),
        ("Part", Kind::Text, &|(item, ..)| item.part.name.as_str().into()),
        ("Feature", Kind::Text, &|(_, _, about, ..)| about.as_str().into()),
        ("Count", Kind::Count, &|(.., count, _)| (*count).into()),
        ("Finding", Kind::Text, &|(_, finding, ..)| finding.message.as_str().into()),
        ("Rule", Kind::Text, &|(_, finding, ..)| finding.rule.as_str().into()),
        ("Faces", Kind::Text, &|(.., all)| face_list(all.iter().flat_map(|it| it.faces.iter().copied())).into()),
    ];
    Sheet::new("Findings", columns, repeated)
}
