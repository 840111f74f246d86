//! A group, for an example that is several openings: a member for each, and the distances between them.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;
use indexmap::IndexMap;

use super::draft::Draft;
use super::lesson::LearnError;
use super::shape;
use super::study::{Study, compile, sizes};
use crate::aag::NodeId;
use crate::geometry::tolerance;
use crate::matcher::{self, Match, Options};
use crate::pattern::Origin;

/// More could not be read, or checked, by anyone.
const MOST_MEMBERS: usize = 40;

/// At any size, a member may be so many times as far from the first, for the first's size, as in the example.
const SPREAD: f64 = 2.0;

/// The measures that can stand for a member's size, best first.
const SIZES: [&str; 3] = ["diameter", "length", "radius"];

struct Member<'a> {
    name: String,
    found: &'a Match<'a>,
    /// The position of the first member that is like it.
    like: usize,
}

/// Nothing, unless the faces are of two openings or more, of which the built-in catalog knows one.
pub(super) fn learn(study: &Study, nodes: &[NodeId]) -> Result<Option<Draft>, LearnError> {
    let mut picked = FixedBitSet::with_capacity(study.merged.adjacency().nodes().count());
    picked.extend(nodes.iter().map(|node| node.index()));
    let pieces = study.merged.adjacency().components(&picked);
    let has = |found: &Match, piece: &[NodeId]| {
        let own = study.nodes(found);
        piece.iter().any(|node| own.contains(node)) && piece.iter().all(|it| own.contains(it) || study.is_break(*it))
    };
    let is_one = study.primary().any(|found| pieces.iter().all(|piece| has(found, piece)));
    let unknown: Vec<_> = pieces.iter().filter(|piece| !study.primary().any(|found| has(found, piece))).collect();
    if is_one || unknown.len() == pieces.len() {
        return Ok(None);
    }
    if pieces.len() > MOST_MEMBERS {
        return Err(LearnError::TooManyOpenings(pieces.len()));
    }

    let mut preamble = "use builtin\n\n".to_owned();
    for (piece, number) in unknown.into_iter().zip(1..) {
        preamble += &(shape::learn(study, &format!("{}_{number}", study.lesson.name), piece)?.text(study) + "\n");
    }
    let catalog = compile(&preamble)?;
    let found = matcher::recognize(study.merged, catalog.library(), &Options::default()).matches;
    let is_picked = |found: &&Match| !found.entry.is_secondary && pieces.iter().any(|piece| has(found, piece));
    let members = members(study, found.iter().filter(is_picked).collect());
    if members.len() < 2 {
        return Ok(None);
    }
    let name = study.lesson.name.to_owned();
    Ok(Some(Draft { head: format!("group {name}"), name, preamble, paragraphs: statements(study, &members) }))
}

/// The one of a kind comes first, and of several such the largest: the others are sought round it.
fn members<'a>(study: &Study, mut features: Vec<&'a Match<'a>>) -> Vec<Member<'a>> {
    let is_like = |a: &Match, b: &Match| {
        a.pattern == b.pattern && sizes(a).zip(sizes(b)).all(|(a, b)| (a.1 - b.1).abs() <= tolerance::GAP)
    };
    let all = features.clone();
    features.sort_by_cached_key(|found| {
        let area: f64 = study.nodes(found).iter().map(|node| study.merged.area(*node)).sum();
        let alike = all.iter().filter(|other| is_like(found, other)).count();
        (alike, Reverse(area.round() as i64), all.iter().position(|other| is_like(found, other)))
    });
    let noun = |found: &Match| found.remarks.tags.first().map_or("opening", |tag| tag).to_owned();
    let mut numbers: IndexMap<String, usize> = IndexMap::new();
    let members = features.iter().map(|&found| {
        let number = numbers.entry(noun(found)).and_modify(|number| *number += 1).or_insert(1);
        let like = features.iter().position(|other| is_like(found, other)).unwrap_or_default();
        Member { name: format!("{}_{number}", noun(found)), found, like }
    });
    members.collect()
}

fn size_of<'a>(found: &Match<'a>) -> Option<(&'a str, f64)> {
    SIZES.iter().find_map(|wanted| sizes(found).find(|(name, _)| name == wanted))
}

fn statements(study: &Study, members: &[Member]) -> Vec<Vec<String>> {
    let (ruler, same_size, first) = (study.ruler, study.lesson.same_size, &members[0]);
    let distance = |a: &Member, b: &Member| matcher::distance_between(study.merged, a.found, b.found);
    let farthest = members.iter().map(|member| distance(first, member)).fold(0.0, f64::max);
    // Every other distance is told in this one, so it is that of the earliest member that is well apart.
    let unit = members.iter().find(|member| distance(first, member) >= farthest / 4.0).unwrap_or(first);
    let spacing = distance(first, unit);

    let (mut roles, mut conditions) = (Vec::new(), Vec::new());
    for (at, member) in members.iter().enumerate() {
        let entry = member.found.entry;
        let is_builtin = entry.origin != Origin::Shop && !member.found.remarks.tags.is_empty();
        let labels = if is_builtin { member.found.remarks.tags.clone() } else { vec![entry.name.as_str()] };
        let mut filters: Vec<_> = labels[1..].iter().map(|tag| format!("it is {tag}")).collect();
        if same_size {
            // How deep an opening goes is the plate's affair.
            let own = sizes(member.found).filter(|(name, _)| *name != "depth");
            filters.extend(own.map(|(name, size)| format!("it.{name} ~ {}", ruler.near(size))));
        } else if let Some((measure, size)) = size_of(member.found).filter(|_| at > 0) {
            let other = if member.like < at { &members[member.like] } else { first };
            filters.extend(size_of(other.found).filter(|(name, _)| *name == measure).map(|(_, theirs)| {
                let sign = if (size - theirs).abs() <= tolerance::GAP {
                    "~"
                } else if size < theirs {
                    "<"
                } else {
                    ">"
                };
                let slack = if sign == "~" { ruler.slack() } else { "" };
                format!("it.{measure} {sign} {}.{measure}{slack}", other.name)
            }));
        }
        let reach = match size_of(first.found).filter(|_| !same_size) {
            Some((measure, size)) => format!("{:.1} * {}.{measure}", SPREAD * farthest / size + 0.05, first.name),
            None => ruler.length((if same_size { 1.0 } else { SPREAD } * farthest).ceil() + 1.0),
        };
        let within = if at == 0 { String::new() } else { format!(" within {reach} of {}", first.name) };
        let filters = if filters.is_empty() { String::new() } else { format!("\n  where {}", filters.join(" and ")) };
        roles.push(format!("member {}: {}{within}{filters}", member.name, labels[0]));

        // The first member and the two before it fix a member's place.
        let earlier = (0..at).filter(|other| *other == 0 || other + 2 >= at).map(|other| &members[other]);
        let places = earlier.filter(|other| same_size || (&other.name, &member.name) != (&first.name, &unit.name));
        let places = places.map(|other| {
            let wanted = match same_size {
                true => ruler.near(distance(other, member)),
                false => {
                    format!("{:.3} * spacing +- spacing / 100", distance(other, member) / spacing.max(tolerance::GAP))
                }
            };
            format!("where distance({}, {}) ~ {wanted}", other.name, member.name)
        });
        conditions.extend(places);
    }
    vec![roles, conditions, vec![format!("measure spacing = distance({}, {})", first.name, unit.name)]]
}
