//! What stock a part is made from, and how a sheet's flanges hang together.

use crate::aag::{Merged, NodeId};
use crate::analysis::Workpiece;
use crate::analysis::sheet::{Class, Cut, Fold, Limits, Obstacle, Sheet, Transitions};
use crate::brep::FaceId;
use crate::catalog::Catalog;
use crate::model::{Model, Part};
use crate::report::stock::{Bend, Classification, Contour};
use crate::report::transitions::{Flange, TransitionGraph};
use crate::report::units::stored;
use crate::report::{Report, identify};

impl Model {
    /// What stock each part is made from, how thick it is, and whether it unfolds.
    ///
    /// ```
    /// let report = featcat::Model::open("tests/parts/bracket.step.gz")?.classify();
    /// assert_eq!(report.parts[0].class, "folded_sheet");
    /// assert!(report.parts[0].unfoldable);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn classify(&self) -> Report<Classification> {
        Catalog::builtin().classify(self)
    }
}

impl Catalog {
    /// As [`Model::classify`], with the limits of sheet metal as this catalog sets them.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/bracket.step.gz")?;
    /// assert_eq!(featcat::Catalog::builtin().classify(&model).parts[0].bends.len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn classify(&self, model: &Model) -> Report<Classification> {
        let limits = self.limits();
        Report::of(model, |part, graph, _| Classification::new(part, graph, &limits))
    }

    /// As [`TransitionGraph::new`], with the limits of sheet metal as this catalog sets them.
    ///
    /// ```
    /// let model = featcat::Model::open("tests/parts/bracket.step.gz")?;
    /// assert!(!featcat::Catalog::builtin().transitions(&model).is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn transitions(&self, model: &Model) -> TransitionGraph {
        let mut graph = TransitionGraph { flanges: Vec::new(), folds: Vec::new(), warnings: Vec::new() };
        for (part, number) in model.parts().iter().zip(1..) {
            if let Err(obstacle) = graph.add(number, part, &self.limits()) {
                graph.warnings.push(format!("{} is no sheet: {obstacle}", part.name()));
            }
        }
        graph
    }

    pub(super) fn limits(&self) -> Limits {
        Limits::new(|name| self.library().constant(name))
    }
}

/// The ids and the entity numbers of the faces of `nodes`.
fn faces_of(part: &Part, graph: &Merged, nodes: &[NodeId]) -> (Vec<FaceId>, Vec<u64>) {
    identify(part, nodes.iter().flat_map(|&node| graph.node(node).faces.iter().copied()))
}

impl Bend {
    pub(crate) fn new(part: &Part, graph: &Merged, fold: &Fold) -> Self {
        let (faces, entities) = faces_of(part, graph, &fold.nodes);
        Self {
            angle: stored(fold.angle.to_degrees()),
            radius: stored(fold.radius),
            direction: if fold.is_up { "up" } else { "down" },
            length: stored(fold.length),
            axis: fold.direction().to_array().map(stored),
            faces,
            entities,
        }
    }
}

impl Classification {
    fn new(part: &Part, graph: &Merged, limits: &Limits) -> Self {
        let workpiece = Workpiece::new(graph, *limits);
        let ((class, obstacle), sheet) = (workpiece.class(), workpiece.sheet());
        let cuts = |cuts: &[Cut]| {
            let report = |cut: &Cut| {
                let (faces, entities) = faces_of(part, graph, &cut.nodes);
                Contour { perimeter: stored(cut.perimeter), faces, entities }
            };
            cuts.iter().map(report).collect()
        };
        let folds = sheet.into_iter().filter(|_| class == Class::FoldedSheet).flat_map(Sheet::bends);
        Self {
            name: part.name().to_owned(),
            quantity: part.quantity(),
            face_count: part.face_count(),
            class: match class {
                Class::FlatPlate => "flat_plate",
                Class::FoldedSheet => "folded_sheet",
                Class::Tube => "tube",
                Class::Profile => "profile",
                Class::Other => "other",
            },
            thickness: workpiece.thickness().map(stored),
            unfoldable: matches!(class, Class::FlatPlate | Class::FoldedSheet) && obstacle.is_none(),
            reason: obstacle.map(|obstacle| obstacle.to_string()),
            bends: folds.map(|fold| Bend::new(part, graph, fold)).collect(),
            cutouts: sheet.map_or(Vec::new(), |sheet| cuts(&sheet.cuts.cutouts)),
            contours: sheet.map_or(Vec::new(), |sheet| cuts(&sheet.cuts.contours)),
        }
    }
}

impl TransitionGraph {
    /// The graph of those of the model's parts that are sheets.
    ///
    /// ```
    /// let graph = featcat::TransitionGraph::new(&featcat::Model::open("tests/parts/bracket.step.gz")?);
    /// assert!(graph.warnings().is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(model: &Model) -> Self {
        Catalog::builtin().transitions(model)
    }

    /// Adds the part with this `number`, unless it has no two sides.
    fn add(&mut self, number: usize, part: &Part, limits: &Limits) -> Result<(), Obstacle> {
        let graph = Merged::new(&part.body);
        let sheet = Sheet::find(&graph, limits)?;
        let transitions = Transitions::new(&sheet);
        let first = self.flanges.len() + 1;
        self.flanges.extend(transitions.flanges.iter().map(|nodes| {
            let (faces, entities) = faces_of(part, &graph, nodes);
            Flange { part: number, area: stored(nodes.first().map_or(0.0, |&node| graph.area(node))), faces, entities }
        }));
        let folds = transitions.between.iter().zip(&sheet.folds);
        self.folds.extend(folds.map(|(between, fold)| (between.map(|at| first + at), Bend::new(part, &graph, fold))));
        Ok(())
    }
}
