//! Cavities and isolated features, reported as features are.

use rustc_hash::FxHashSet;

use crate::aag::{Merged, NodeId};
use crate::analysis::{Piece, cavities, isolate};
use crate::brep::FaceId;
use crate::model::{Model, NoSuchFace, Part};
use crate::report::{Feature, Measures, Named, PartReport, Quantity, Report};

impl Model {
    /// The holes, pockets and other cavities of any shape, found without a catalog. Each is a feature of the type
    /// `cavity`, with its greatest length as `size`, its `area`, and how many `openings` it has.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// assert_eq!(model.cavities().features().count(), 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cavities(&self) -> Report {
        self.cavities_up_to(f64::INFINITY)
    }

    /// The [cavities](Self::cavities) whose `size` is no more than so many millimetres.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// assert_eq!(model.cavities_up_to(15.0).features().count(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cavities_up_to(&self, size: f64) -> Report {
        Report::of(self, |part, graph, _| {
            let found = cavities(graph).into_iter().map(|cavity| Feature::of_piece("cavity", part, graph, &cavity));
            PartReport::new(part, found.filter(|cavity| cavity.measures.number("size") <= Some(size)).collect())
        })
    }

    /// What stands on the `base` faces and touches nothing else, as features of the type `isolated`. A hole that goes
    /// through needs the faces at both its ends.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/hole-plate.step")?;
    /// assert_eq!(model.isolate((1..=6).map(featcat::FaceId))?.features().count(), 8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn isolate(&self, base: impl IntoIterator<Item = FaceId>) -> Result<Report, NoSuchFace> {
        let base = self.own_faces(base)?;
        Ok(Report::of(self, |part, graph, _| {
            let faces = base.iter().filter_map(|&face| part.face_ix(face));
            let bases: FxHashSet<_> = faces.map(|face| graph.node_of(face)).collect();
            let pieces =
                isolate(graph, &bases).into_iter().map(|found| Piece { nodes: found.nodes, openings: found.openings });
            PartReport::new(part, pieces.map(|piece| Feature::of_piece("isolated", part, graph, &piece)).collect())
        }))
    }
}

impl Feature {
    /// A feature whose type and only tag are `kind`, with the faces that it opens in as its `base`.
    fn of_piece(kind: &str, part: &Part, graph: &Merged, piece: &Piece) -> Self {
        let faces = |node: &NodeId| graph.node(*node).faces.iter().copied();
        let rims = piece.openings.iter().flat_map(|opening| opening.sides(graph));
        let mut bases: Vec<_> = rims.map(|&side| part.face_id(graph.shape().side(side).face)).collect();
        bases.sort_unstable();
        bases.dedup();
        let measures = Measures::new([
            ("size", Quantity::length(piece.size(graph))),
            ("area", Quantity::area(piece.nodes.iter().map(|&node| graph.area(node)).sum())),
            ("openings", Quantity::number(piece.openings.len() as f64)),
        ]);
        let roles: Named<_> = [("base", bases)].into_iter().collect();
        Self {
            tags: vec![kind.to_owned()],
            roles,
            measures,
            ..Self::new(kind, part, piece.nodes.iter().flat_map(faces))
        }
    }
}
