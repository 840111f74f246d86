//! What stock a part is made from, and how a sheet's flanges hang together.

use crate::aag::{Merged, NodeId};
use crate::analysis::sheet::{Class, Cut, Fold, Obstacle, Sheet, Stock};
use crate::model::{Model, Part};
use crate::report::stock::{CutReport, Faces, FoldReport, StockReport};
use crate::report::transitions::{Flange, TransitionGraph};
use crate::report::units::stored;
use crate::report::{Report, identify};

impl Model {
    pub(crate) fn classify(&self) -> Report<StockReport> {
        Report::of(self, |part, graph, _| StockReport::new(part, graph))
    }
}

impl Faces {
    pub fn new(part: &Part, graph: &Merged, nodes: &[NodeId]) -> Self {
        let (faces, entities) = identify(part, nodes.iter().flat_map(|&node| graph.node(node).faces.iter().copied()));
        Self { faces, entities }
    }
}

impl FoldReport {
    pub fn new(part: &Part, graph: &Merged, fold: &Fold) -> Self {
        Self {
            angle: stored(fold.angle.to_degrees()),
            radius: stored(fold.radius),
            direction: if fold.is_up { "up" } else { "down" },
            length: stored(fold.length),
            axis: fold.direction().to_array().map(stored),
            faces: Faces::new(part, graph, &fold.nodes),
        }
    }
}

impl StockReport {
    pub fn new(part: &Part, graph: &Merged) -> Self {
        let stock = Stock::of(graph);
        let cuts = |cuts: &[Cut]| {
            let report =
                |cut: &Cut| CutReport { perimeter: stored(cut.perimeter), faces: Faces::new(part, graph, &cut.nodes) };
            cuts.iter().map(report).collect()
        };
        // The corners of a tube or a profile come with the stock: nobody bends them.
        let folded = stock.sheet.iter().filter(|_| stock.class == Class::FoldedSheet);
        let folds = folded.flat_map(|sheet| &sheet.transitions.folds);
        Self {
            name: part.name().to_owned(),
            quantity: part.quantity(),
            face_count: part.face_count(),
            class: match stock.class {
                Class::FlatPlate => "flat_plate",
                Class::FoldedSheet => "folded_sheet",
                Class::Tube => "tube",
                Class::Profile => "profile",
                Class::Other => "other",
            },
            thickness: stock.thickness.map(stored),
            unfoldable: stock.is_unfoldable(),
            reason: stock.obstacle.map(|obstacle| obstacle.to_string()),
            bends: folds.map(|fold| FoldReport::new(part, graph, fold)).collect(),
            cutouts: stock.sheet.as_ref().map_or(Vec::new(), |sheet| cuts(&sheet.cuts.cutouts)),
            contours: stock.sheet.as_ref().map_or(Vec::new(), |sheet| cuts(&sheet.cuts.contours)),
        }
    }
}

impl TransitionGraph {
    /// Adds the part with this `number`, unless it has no two sides.
    pub fn add(&mut self, number: usize, part: &Part) -> Result<(), Obstacle> {
        let graph = Merged::new(&part.body);
        let transitions = Sheet::find(&graph)?.transitions;
        let first = self.flanges.len() + 1;
        self.flanges.extend(transitions.flanges.iter().map(|nodes| Flange {
            part: number,
            area: stored(nodes.first().map_or(0.0, |&node| graph.area(node))),
            faces: Faces::new(part, &graph, nodes),
        }));
        let folds = transitions.folds.iter();
        self.folds.extend(folds.map(|fold| (fold.between.map(|at| first + at), FoldReport::new(part, &graph, fold))));
        Ok(())
    }
}
