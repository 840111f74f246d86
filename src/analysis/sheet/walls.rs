//! A sheet as walls, each a face together with what lies behind it, and the joints between them.

use std::f64::consts::PI;
use std::ops::Index;

use petgraph::unionfind::UnionFind;

use super::pairing::is_cusp;
use super::{Cuts, Side, Sides};
use crate::aag::{Link, Merged, NodeId, Vexity};
use crate::geometry::tolerance::{LENGTH, WALL_ANGLE};
use crate::geometry::{Form, Vec3};

/// A position in [`Walls::all`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct WallId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Flat,
    /// A cylinder, a cone or a free curve, from one cut to another.
    Rolled,
    /// One that goes all the way round.
    Ring,
    /// What no press brake makes: curved both ways, or ending in the middle of the sheet.
    Stretched,
}

#[derive(Debug)]
pub(super) struct Wall {
    /// The largest first.
    pub nodes: Vec<NodeId>,
    pub shape: Shape,
    /// Whether a cut runs along it.
    pub is_cut: bool,
    pub joints: Vec<Joint>,
}

/// An arc between two walls, on either side of the sheet.
#[derive(Clone, Copy, Debug)]
pub(super) struct Joint {
    pub to: WallId,
    pub from: NodeId,
    pub link: Link,
    /// Whether the walls are tangent, or were meant to be.
    pub is_smooth: bool,
}

#[derive(Debug)]
pub(super) struct Walls {
    pub all: Vec<Wall>,
    /// The wall of the largest face.
    pub base: WallId,
    /// The wall of each face.
    owners: Vec<Option<WallId>>,
}

impl Index<WallId> for Walls {
    type Output = Wall;

    fn index(&self, wall: WallId) -> &Wall {
        &self.all[wall.0]
    }
}

impl Walls {
    pub fn new(graph: &Merged, sides: &Sides, cuts: &Cuts) -> Self {
        let mut sets = UnionFind::<usize>::new(graph.adjacency().node_count());
        for (node, mate) in sides.skin().flat_map(|node| sides.mates(node).iter().map(move |mate| (node, *mate))) {
            sets.union(node.index(), mate.index());
        }
        let mut ids = vec![None; graph.adjacency().node_count()];
        let mut members: Vec<Vec<NodeId>> = Vec::new();
        for node in sides.skin() {
            let id = *ids[sets.find(node.index())].get_or_insert(WallId(members.len()));
            members.resize_with(members.len().max(id.0 + 1), Vec::new);
            members[id.0].push(node);
        }
        let wall_of = |node: NodeId| ids[sets.find(node.index())];

        let wall = |mut nodes: Vec<NodeId>| {
            nodes.sort_by(|a, b| graph.area(*b).total_cmp(&graph.area(*a)));
            let links =
                || nodes.iter().flat_map(|&from| graph.adjacency().links(from).iter().map(move |link| (from, *link)));
            let joints = links().filter_map(|(from, link)| {
                let is_joint =
                    sides.side(link.to) == sides.side(from) && wall_of(link.to) != wall_of(from) && !is_cusp(&link);
                Some(Joint {
                    to: wall_of(link.to).filter(|_| is_joint)?,
                    from,
                    link,
                    is_smooth: is_smooth(graph, from, &link),
                })
            });
            let is_cut = links().any(|(_, link)| cuts.contains(link.to) && !link.inner_here);
            let face = graph.node(nodes[0]);
            let rims = graph.region(nodes[0]).rings.iter().filter(|ring| !ring.inner);
            let shape = match face.form {
                Form::Plane { .. } => Shape::Flat,
                Form::Cylinder { .. } | Form::Cone { .. } if face.closed => Shape::Ring,
                Form::Cylinder { .. } | Form::Cone { .. } if is_cut => Shape::Rolled,
                _ if graph.ruling(nodes[0]).is_none() => Shape::Stretched,
                _ if rims.count() > 1 => Shape::Ring,
                _ if is_cut => Shape::Rolled,
                _ => Shape::Stretched,
            };
            Wall { joints: joints.collect(), nodes, shape, is_cut }
        };
        let owners = graph.adjacency().nodes().map(wall_of).collect();
        Self { all: members.into_iter().map(wall).collect(), base: wall_of(sides.seed).unwrap_or(WallId(0)), owners }
    }

    /// The walls as they would be if the corners were cut open, so that a round of up to `inner_radius` is a bend.
    pub fn cut_open(mut self, graph: &Merged, thickness: f64, inner_radius: f64) -> Self {
        for wall in &mut self.all {
            let face = graph.node(wall.nodes[0]);
            let largest = inner_radius + if face.bulging { thickness } else { 0.0 };
            let is_tight = matches!(face.form, Form::Cylinder { radius, .. } if radius <= largest + LENGTH);
            if wall.shape == Shape::Stretched && is_tight {
                wall.shape = Shape::Rolled;
            }
            wall.is_cut = true;
        }
        self
    }

    pub fn of(&self, node: NodeId) -> Option<WallId> {
        self.owners[node.index()]
    }

    pub fn ids(&self) -> impl Iterator<Item = WallId> + use<> {
        (0..self.all.len()).map(WallId)
    }
}

impl Wall {
    pub fn form(&self, graph: &Merged) -> Form {
        graph.node(self.nodes[0]).form
    }

    /// The direction about which it is rolled.
    pub fn axis(&self, graph: &Merged) -> Option<Vec3> {
        self.form(graph).axis().map(|axis| axis.direction).or_else(|| graph.ruling(self.nodes[0]))
    }

    /// Whether it meets `other` in the inside of a sharp corner.
    pub fn has_corner_with(&self, other: WallId) -> bool {
        self.joints.iter().any(|joint| joint.to == other && joint.link.vexity == Vexity::Concave)
    }

    /// Of one side.
    pub fn area(&self, graph: &Merged) -> f64 {
        graph.area(self.nodes[0])
    }

    /// The normal of the front in the middle of the wall.
    pub fn normal(&self, graph: &Merged, sides: &Sides) -> Vec3 {
        graph.sample(self.nodes[0]).1 * sign(sides, self.nodes[0])
    }
}

/// A bend that was drawn by eye meets its flange at a small angle, which is no second bend.
pub(super) fn is_smooth(graph: &Merged, from: NodeId, link: &Link) -> bool {
    let is_curved = |node| !matches!(graph.node(node).form, Form::Plane { .. });
    link.vexity.is_smooth() || PI - link.angle < WALL_ANGLE && (is_curved(from) || is_curved(link.to))
}

/// What turns the normal of `node` into that of the front.
pub(super) fn sign(sides: &Sides, node: NodeId) -> f64 {
    sides.side(node).map_or(1.0, Side::sign)
}
