//! Pairs the features of two aligned parts, and names what the geometry says has changed.

use std::cmp::Reverse;

use indexmap::IndexMap;

use super::fates::{Fate, Side};
use super::print::{LEAST_CHANGE, center_of};
use crate::geometry::tolerance::{ANGLE, GAP, NOISE};
use crate::geometry::{Bounds, Bvh, Vec3};
use crate::report::units::stored;
use crate::report::{Change, ChangeKind, Dimension, Feature, Measure, Quantity};

/// Areas and plain numbers that differ by less than this share are equal: areas of curved faces are no more exact.
const LEAST_SHARE: f64 = 2e-3;

/// A feature that changed, by its position in the old report and in the new.
pub(super) type Edit = ([Option<usize>; 2], Change<Feature>);

/// A feature with what the geometry says of it.
struct Subject<'a> {
    feature: &'a Feature,
    /// The worst of its faces' fates.
    fate: Fate,
    /// In the new part's coordinates.
    center: Vec3,
    reach: f64,
    perimeter: f64,
    /// Whether most of its faces have left their surfaces.
    is_displaced: bool,
    partner: Option<usize>,
}

pub(super) fn edits(sides: &[Side; 2]) -> Vec<Edit> {
    let (mut old, mut new) = (subjects(&sides[0]), subjects(&sides[1]));
    old.iter_mut().for_each(|subject| subject.center = sides[0].placement.transform_point3(subject.center));
    pair_by_shared_faces(&sides[0], &mut old, &mut new);
    // One that is where another was has been edited. Further away, only its very like can be the same feature.
    pair_nearest(&mut old, &mut new, |subject| subject.reach, |a, b| family(a.feature) == family(b.feature));
    let (mut distance, size) = (GAP, sides[0].own.size() + sides[1].own.size());
    while distance < size {
        distance *= 4.0;
        pair_nearest(&mut old, &mut new, |_| distance, |a, b| a.is_like(b));
    }

    let alone = |subject: &Subject| subject.partner.is_none() && subject.fate == Fate::Changed;
    let from_old = old.iter().enumerate().filter_map(|(at, subject)| match subject.partner {
        Some(partner) => Some(([Some(at), Some(partner)], compared(&sides[0], subject, &new[partner])?)),
        None => alone(subject).then(|| ([Some(at), None], Change::new(Some(subject.feature.clone()), None))),
    });
    let added = new.iter().enumerate().filter(|(_, subject)| alone(subject));
    let added = added.map(|(at, subject)| ([None, Some(at)], Change::new(None, Some(subject.feature.clone()))));
    from_old.chain(added).collect()
}

/// Leaves out the blends that came, went or moved with the feature that they are part of.
pub(super) fn without_followers(sides: &[Side; 2], edits: Vec<Edit>) -> Vec<Change<Feature>> {
    let is_secondary = |side: usize, feature: usize| sides[side].own.report.features[feature].is_secondary.0;
    let mut is_led = sides.each_ref().map(|side| vec![false; side.own.node_count()]);
    let each = |features: [Option<usize>; 2]| (0..2).filter_map(move |side| Some((side, features[side]?)));
    for (side, feature) in edits.iter().flat_map(|(features, _)| each(*features)).filter(|it| !is_secondary(it.0, it.1))
    {
        sides[side].own.members[feature].iter().for_each(|node| is_led[side][node.index()] = true);
    }
    let follows = |(side, feature): (usize, usize)| {
        is_secondary(side, feature) && sides[side].own.members[feature].iter().all(|node| is_led[side][node.index()])
    };
    let own = edits
        .into_iter()
        .filter(|(features, change)| change.kind == ChangeKind::Resized || !each(*features).all(follows));
    own.map(|(_, change)| change).collect()
}

fn subjects<'a>(side: &Side<'a>) -> Vec<Subject<'a>> {
    let subject = |(feature, nodes): (&'a Feature, &Vec<_>)| {
        let prints = || nodes.iter().map(|node| side.own.print(*node));
        let fate = nodes.iter().map(|node| side.fate(*node)).max();
        let center = center_of(prints());
        let reach = prints().map(|print| print.center.distance(center) + print.reach).fold(GAP, f64::max);
        let perimeter = prints().map(|print| print.perimeter).sum();
        let is_displaced = 2 * nodes.iter().filter(|node| side.fate(**node) == Fate::Changed).count() > nodes.len();
        Subject { feature, fate: fate.unwrap_or(Fate::Same), center, reach, perimeter, is_displaced, partner: None }
    };
    side.own.report.features.iter().zip(&side.own.members).map(subject).collect()
}

/// A hole may become another kind of hole, but never a pocket.
fn family(feature: &Feature) -> &str {
    feature.tags.first().unwrap_or(&feature.kind)
}

fn pair(old: &mut [Subject], new: &mut [Subject], (a, b): (usize, usize)) {
    if old[a].partner.is_none() && new[b].partner.is_none() {
        (old[a].partner, new[b].partner) = (Some(b), Some(a));
    }
}

fn pair_by_shared_faces(side: &Side, old: &mut [Subject], new: &mut [Subject]) {
    let mut shared = IndexMap::<_, usize, rustc_hash::FxBuildHasher>::default();
    for (a, nodes) in side.own.members.iter().enumerate() {
        let owners = nodes.iter().filter_map(|node| side.partner(*node)).flat_map(|node| side.other.owners(node));
        for &b in owners.filter(|b| family(old[a].feature) == family(new[**b].feature)) {
            *shared.entry((a, b)).or_default() += 1;
        }
    }
    shared.sort_by_cached_key(|&(a, b), count| (Reverse(*count), old[a].feature.kind != new[b].feature.kind));
    shared.into_keys().for_each(|both| pair(old, new, both));
}

/// Pairs changed features that are within `reach` of each other and `fit`, the nearest first.
fn pair_nearest(
    old: &mut [Subject],
    new: &mut [Subject],
    reach: impl Fn(&Subject) -> f64,
    fit: impl Fn(&Subject, &Subject) -> bool,
) {
    let open = |subjects: &[Subject]| -> Vec<usize> {
        (0..subjects.len())
            .filter(|at| subjects[*at].partner.is_none() && subjects[*at].fate == Fate::Changed)
            .collect()
    };
    let (places, mut near) = (open(new), Vec::new());
    let tree = Bvh::new(places.iter().map(|at| Bounds::around([new[*at].center])));
    for a in open(old) {
        let around = Bounds::around([old[a].center]).grown(reach(&old[a]));
        for b in tree.search(|bounds| bounds.overlaps(&around)).map(|at| places[at]) {
            let distance = old[a].center.distance(new[b].center);
            if distance < reach(&old[a]).max(reach(&new[b])) && fit(&old[a], &new[b]) {
                near.push((distance, (a, b)));
            }
        }
    }
    near.sort_by(|a, b| a.0.total_cmp(&b.0));
    near.into_iter().for_each(|(_, both)| pair(old, new, both));
}

impl Subject<'_> {
    fn is_like(&self, other: &Self) -> bool {
        self.feature.kind == other.feature.kind && differing(self.feature, other.feature).next().is_none()
    }

    /// The first of its measures that is a point, or that is a direction.
    fn vector(&self, dimension: Dimension) -> Option<Vec3> {
        self.feature.measures.0.iter().find_map(|(_, quantity)| match quantity.value {
            Measure::Vector(vector) if quantity.dimension == dimension => Some(Vec3::from_array(vector)),
            _ => None,
        })
    }
}

/// What happened to a feature that both parts have, if anything did.
fn compared(side: &Side, old: &Subject, new: &Subject) -> Option<Change<Feature>> {
    let is_either = |fate| old.fate == fate || new.fate == fate;
    if !is_either(Fate::Changed) && (!is_either(Fate::Trimmed) || old.is_like(new)) {
        return None;
    }
    let measures = differing(old.feature, new.feature).map(String::from).collect();
    let change = Change { measures, ..Change::new(Some(old.feature.clone()), Some(new.feature.clone())) };
    let place = old.vector(Dimension::Length).map(|point| side.placement.transform_point3(point));
    let shift = place.zip(new.vector(Dimension::Length)).map(|(from, to)| to - from);
    let axes =
        old.vector(Dimension::None).map(|axis| side.placement.transform_vector3(axis)).zip(new.vector(Dimension::None));
    // Either end of a through feature may be taken for its entry, so a shift along it may be none.
    let sideways = shift.zip(axes).map(|(shift, (axis, _))| shift.reject_from(axis).length());
    let is_congruent = (old.perimeter - new.perimeter).abs() < GAP + LEAST_SHARE * old.perimeter;
    let distance = match shift.zip(axes) {
        _ if !old.is_like(new) => {
            return Some(Change { distance: sideways.filter(|far| *far > GAP).map(stored), ..change });
        }
        _ if is_congruent => old.center.distance(new.center),
        Some((shift, (from, to))) if from.dot(to) > 0.0 => shift.length(),
        _ => sideways.unwrap_or(0.0),
    };
    // With the same measures and in the same place, it has either turned or changed in a way that has no measure.
    let is_moved = distance > GAP || is_congruent && old.is_displaced && new.is_displaced;
    Some(if is_moved { Change { kind: ChangeKind::Moved, distance: Some(stored(distance)), ..change } } else { change })
}

/// The names of the sizes that differ, or that only one of the two has.
fn differing<'a>(old: &'a Feature, new: &'a Feature) -> impl Iterator<Item = &'a str> {
    let (old, new) = (&old.measures.0, &new.measures.0);
    let all = old.iter().chain(new.iter().filter(|(name, _)| old.get(name).is_none()));
    let sizes = all.filter(|(_, quantity)| !matches!(quantity.value, Measure::Vector(_))).map(|(name, _)| name);
    sizes.filter(|name| !old.get(name).zip(new.get(name)).is_some_and(|(a, b)| is_equal(a, b)))
}

fn is_equal(a: &Quantity, b: &Quantity) -> bool {
    let (Measure::Number(first), Measure::Number(second)) = (a.value, b.value) else { return a == b };
    let least = match a.dimension {
        Dimension::Length => LEAST_CHANGE,
        Dimension::Angle => ANGLE.to_degrees(),
        Dimension::Area | Dimension::None => LEAST_SHARE * first.abs() + NOISE,
    };
    (first - second).abs() < least
}
