//! The cuts that are spun round the outside of the metal: about the part's own axis, and about any other that it needs.

use crate::aag::{FaceSet, Link, NodeId, axis_of};
use crate::analysis::cuts::cut::{Cut, Kind};
use crate::analysis::cuts::reader::Reader;
use crate::geometry::{Axis, Form, SurfaceKind};

impl Reader<'_> {
    /// All that the lathe makes about the part's axis, but for what `is_bored`.
    pub fn turned(&self, is_bored: impl Fn(NodeId) -> bool) -> Option<Cut> {
        let axis = self.stock().turning.as_ref()?.axis;
        let nodes = self.graph.adjacency().nodes();
        self.spun(nodes.filter(|it| self.is_turned(*it) && !self.is_raw(*it) && !is_bored(*it)).collect(), axis)
    }

    /// A whole diameter about another axis of a turned part, if it must be turned too: it lies between two shoulders, as the pin of a crank
    /// does, or it has the part's axis inside it, as an eccentric does.
    pub fn turned_aside(&self, wall: NodeId) -> Option<Cut> {
        let (graph, face) = (self.graph, self.graph.node(wall));
        let Form::Cylinder { axis, radius } = face.form else { return None };
        let own = self.stock().turning.as_ref()?.axis;
        if !face.bulging || !face.closed || self.is_turned(wall) || self.is_raw(wall) {
            return None;
        }
        let shoulders = self.sharp.inside_neighbours(wall);
        if !shoulders.iter().all(|it| graph.lies_about(*it, axis)) {
            return None;
        }
        let is_pin = shoulders.iter().any(|a| shoulders.iter().any(|b| graph.are_facing(*a, *b)));
        let is_eccentric = own.is_along(axis.direction) && own.distance(axis.origin) < radius;
        let is_more = |link: &&Link| graph.lies_about(link.to, axis) && (link.is_inside() || !self.is_flat(link.to));
        let onward =
            |last| self.links(last).filter(move |link| !self.is_flat(last) && is_more(link)).map(|link| link.to);
        (is_pin || is_eccentric).then(|| self.spun(FaceSet::grown([wall], onward), axis))?
    }

    fn spun(&self, faces: FaceSet, axis: Axis) -> Option<Cut> {
        let rounds = faces.select(|it| matches!(self.kind(it), SurfaceKind::Cylinder | SurfaceKind::Cone));
        let main = self.graph.foremost(if rounds.is_empty() { &faces } else { &rounds }.iter().copied())?;
        let axis = axis_of(Form::Revolved { axis })?;
        Some(Cut {
            axis,
            walls: rounds.select(|it| self.kind(it) == SurfaceKind::Cylinder),
            steps: rounds.clone(),
            footprint: faces.clone(),
            fence: faces.clone(),
            faces,
            rounds,
            ..Cut::new(Kind::Turned, main, -axis.direction)
        })
    }
}
