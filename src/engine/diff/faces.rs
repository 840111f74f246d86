//! Follows the faces that have moved, and reports those that no feature speaks for.

use std::collections::{BTreeSet, VecDeque};

use fixedbitset::FixedBitSet;

use super::fates::{Fate, Side};
use super::features::Edit;
use super::print::{LEAST_CHANGE, Print, center_of};
use super::revision::Revision;
use crate::aag::NodeId;
use crate::brep::FaceIx;
use crate::geometry::tolerance::{ANGLE, NOISE};
use crate::geometry::{Form, Vec3};
use crate::report::units::stored;
use crate::report::{Change, ChangeKind, Faces};

/// A face that has turned further than this (60°) is another face.
const LEAST_COSINE: f64 = 0.5;

/// A neighbour with more neighbours than this, such as the top of a plate, says little about which face is which.
const MOST_NEIGHBORS: usize = 64;

/// Gives partners to the faces of features that changed, and then to others by their place in the graph.
pub(super) fn follow(sides: &mut [Side; 2], edits: &[Edit]) {
    for (features, _) in edits {
        if let [Some(old), Some(new)] = *features {
            follow_within(sides, old, new);
        }
    }
    // What a feature that came or went is made of has no counterpart.
    let mut is_barred = sides.each_ref().map(|side| FixedBitSet::with_capacity(side.own.node_count()));
    for (features, _) in edits.iter().filter(|(features, _)| features.contains(&None)) {
        for (side, feature) in (0..2).filter_map(|side| Some((side, features[side]?))) {
            is_barred[side].extend(sides[side].own.members[feature].iter().map(|node| node.index()));
        }
    }
    let old = sides[0].own;
    let mut due: VecDeque<_> = old.nodes().collect();
    while let Some(node) = due.pop_front() {
        if sides[0].partner(node).is_none()
            && !is_barred[0].contains(node.index())
            && let Some(partner) = by_neighbors(sides, node, &is_barred[1])
        {
            join(sides, node, partner);
            due.extend(old.neighbors(node));
        }
    }
}

fn join(sides: &mut [Side; 2], old: NodeId, new: NodeId) {
    sides[0].set_partner(old, new);
    sides[1].set_partner(new, old);
}

/// Whether a face could have become the other by an edit.
fn could_become(old: &Print, new: &Print) -> bool {
    let cosine =
        |((a, is_signed), (b, _)): ((Vec3, bool), (Vec3, bool))| if is_signed { a.dot(b) } else { a.dot(b).abs() };
    old.is_of_a_kind(new) && old.direction().zip(new.direction()).map(cosine).is_none_or(|cosine| cosine > LEAST_COSINE)
}

/// Pairs the faces of one feature by where they lie in it.
fn follow_within(sides: &mut [Side; 2], old: usize, new: usize) {
    let (from, onto) = (&sides[0].own.members[old], &sides[1].own.members[new]);
    let middle = center_of(from.iter().map(|node| sides[0].own.print(*node)));
    let shift =
        center_of(onto.iter().map(|node| sides[1].own.print(*node))) - sides[0].placement.transform_point3(middle);
    let mut near = Vec::new();
    for &a in from.iter().filter(|node| sides[0].partner(**node).is_none()) {
        let print = sides[0].placed(a);
        for &b in onto.iter().filter(|node| sides[1].partner(**node).is_none()) {
            let other = sides[1].own.print(b);
            let oddness = (print.center + shift).distance(other.center) + (print.reach - other.reach).abs();
            near.extend(could_become(&print, other).then_some((oddness, a, b)));
        }
    }
    near.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, a, b) in near {
        if sides[0].partner(a).is_none() && sides[1].partner(b).is_none() {
            join(sides, a, b);
        }
    }
}

/// The free new node that touches the partners of most of this one's neighbours, and of at least half.
fn by_neighbors([old, new]: &[Side; 2], node: NodeId, is_barred: &FixedBitSet) -> Option<NodeId> {
    let (print, graph) = (old.placed(node), new.own.graph.adjacency());
    let known: Vec<_> = old.own.neighbors(node).filter_map(|neighbor| old.partner(neighbor)).collect();
    let beside =
        known.iter().map(|known| new.own.neighbors(*known)).filter(|all| all.len() <= MOST_NEIGHBORS).flatten();
    let free: BTreeSet<_> = beside.filter(|it| new.partner(*it).is_none() && !is_barred.contains(it.index())).collect();
    let scored = free.into_iter().filter(|other| could_become(&print, new.own.print(*other))).map(|other| {
        let shared = known.iter().filter(|known| graph.link(other, **known).is_some()).count();
        (shared, -print.center.distance(new.own.print(other).center), other)
    });
    let best = scored.max_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)))?;
    (2 * best.0 >= known.len()).then_some(best.2)
}

/// The changed faces that are in no changed feature: each plane that has moved, and the others in groups that touch.
pub(super) fn changes(sides: &[Side; 2], edits: &[Edit]) -> Vec<Change<Faces>> {
    let [mut old_left, mut new_left] = [0, 1].map(|at| {
        let side = &sides[at];
        let mut left: FixedBitSet =
            side.own.nodes().filter(|it| side.fate(*it) == Fate::Changed).map(NodeId::index).collect();
        left.grow(side.own.node_count());
        let told = edits.iter().filter_map(|(features, _)| features[at]).flat_map(|feature| &side.own.members[feature]);
        told.for_each(|node| left.remove(node.index()));
        left
    });
    let ([old, new], mut changes) = (sides, Vec::new());
    let mut resized = FixedBitSet::with_capacity(old.own.node_count());
    for (a, b) in old.own.nodes().filter_map(|node| Some((node, old.partner(node)?))) {
        if !old_left.contains(a.index()) && !new_left.contains(b.index()) {
            continue;
        }
        old_left.remove(a.index());
        new_left.remove(b.index());
        match offset(&old.placed(a), new.own.print(b)).filter(|_| old.fate(a) == new.fate(b)) {
            Some(distance) => {
                let change = Change::new(Some(old.own.faces(&[a])), Some(new.own.faces(&[b])));
                changes.push(Change { kind: ChangeKind::Moved, distance: Some(stored(distance)), ..change });
            }
            None => resized.insert(a.index()),
        }
    }
    for group in old.own.graph.adjacency().components(&resized) {
        let partners: BTreeSet<_> = group.iter().filter_map(|node| old.partner(*node)).collect();
        changes.push(Change::new(Some(old.own.faces(&group)), Some(new.own.faces(&Vec::from_iter(partners)))));
    }
    let groups = |side: &Side, left| -> Vec<_> {
        side.own.graph.adjacency().components(left).iter().map(|group| side.own.faces(group)).collect()
    };
    changes.extend(groups(old, &old_left).into_iter().map(|faces| Change::new(Some(faces), None)));
    changes.extend(groups(new, &new_left).into_iter().map(|faces| Change::new(None, Some(faces))));
    changes
}

/// How far a face has moved without turning: a plane along its normal, and any other as a whole.
fn offset(old: &Print, new: &Print) -> Option<f64> {
    let distance = match (old.form, new.form) {
        (Form::Plane { origin, normal }, Form::Plane { origin: there, normal: facing }) => {
            (normal.distance(facing) < ANGLE).then(|| (there - origin).dot(normal).abs())
        }
        _ => old.is_like(new).then(|| old.center.distance(new.center)),
    };
    distance.filter(|distance| *distance > LEAST_CHANGE)
}

/// Each face of the old part with each that it became.
pub(super) fn pairs([old, new]: &[Side; 2]) -> BTreeSet<(FaceIx, FaceIx)> {
    let forward = old.own.nodes().filter_map(|node| Some((node, old.partner(node)?)));
    let backward =
        new.own.nodes().filter(|node| !new.is_twin(*node)).filter_map(|node| Some((new.partner(node)?, node)));
    let mut pairs = Vec::new();
    for (a, b) in forward.chain(backward) {
        let (from, onto) = (&old.own.graph.node(a).faces, &new.own.graph.node(b).faces);
        if from.len() == 1 || onto.len() == 1 {
            pairs.extend(from.iter().flat_map(|a| onto.iter().map(move |b| (*a, *b))));
            continue;
        }
        // Both files split it, each in its own way.
        let from: Vec<_> =
            from.iter().map(|face| (*face, old.placement.transform_point3(middle(old.own, *face)))).collect();
        let onto: Vec<_> = onto.iter().map(|face| (*face, middle(new.own, *face))).collect();
        let nearest = |among: &[(FaceIx, Vec3)], to: Vec3| {
            among.iter().min_by(|a, b| a.1.distance(to).total_cmp(&b.1.distance(to))).map(|(face, _)| *face)
        };
        pairs.extend(from.iter().filter_map(|&(face, at)| Some((face, nearest(&onto, at)?))));
        pairs.extend(onto.iter().filter_map(|&(face, at)| Some((nearest(&from, at)?, face))));
    }
    pairs.into_iter().collect()
}

fn middle(revision: &Revision, face: FaceIx) -> Vec3 {
    let shape = revision.graph.shape();
    let spans = || shape.sides_of(face).map(|side| shape.span(side));
    spans().map(|span| span.point(0.5) * span.length()).sum::<Vec3>()
        / (spans().map(|span| span.length()).sum::<f64>() + NOISE)
}
