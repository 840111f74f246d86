//! One part with all the studies of it. Each is made when something first asks for it, and once.

use std::sync::OnceLock;

use smallvec::SmallVec;

use super::sheet::flat::{Allowances, Blank};
use super::sheet::{Class, Limits, Obstacle, Sheet};
use super::stock::{Stock, StockShape};
use super::{Abreast, Access, Envelope, Memo, Rectangle, Repeats, Severed};
use crate::aag::{Merged, NodeId};
use crate::geometry::Vec3;

/// Some faces, and the bits of the direction that they are seen along.
type View = ([u64; 3], SmallVec<[NodeId; 16]>);

pub(crate) struct Workpiece<'a> {
    pub graph: &'a Merged<'a>,
    limits: Limits,
    envelope: OnceLock<Envelope>,
    access: OnceLock<Access>,
    rectangles: Memo<View, Option<Rectangle>>,
    stock: OnceLock<Stock>,
    abreast: OnceLock<Abreast>,
    repeats: OnceLock<Repeats>,
    severed: OnceLock<Severed>,
    sheet: OnceLock<Result<Sheet, Obstacle>>,
    blank: OnceLock<Option<Blank>>,
    may_be_pressed: OnceLock<bool>,
}

impl<'a> Workpiece<'a> {
    pub fn new(graph: &'a Merged<'a>, limits: Limits) -> Self {
        Self {
            graph,
            limits,
            envelope: OnceLock::new(),
            access: OnceLock::new(),
            rectangles: Memo::new(),
            stock: OnceLock::new(),
            abreast: OnceLock::new(),
            repeats: OnceLock::new(),
            severed: OnceLock::new(),
            sheet: OnceLock::new(),
            blank: OnceLock::new(),
            may_be_pressed: OnceLock::new(),
        }
    }

    pub fn envelope(&self) -> &Envelope {
        self.envelope.get_or_init(|| Envelope::new(self.graph))
    }

    pub fn access(&self) -> &Access {
        self.access.get_or_init(|| Access::new(self.graph))
    }

    pub fn rectangle(&self, view: Vec3, nodes: &[NodeId]) -> Option<Rectangle> {
        let question = (view.to_array().map(f64::to_bits), SmallVec::from_slice(nodes));
        self.rectangles.get(question, || Rectangle::around(self.graph, view, nodes))
    }

    pub fn stock(&self) -> &Stock {
        self.stock.get_or_init(|| Stock::of(self.graph, self.envelope(), &self.limits, || self.sheet()))
    }

    /// The other pieces of a round surface, side by side with this one about their axis.
    pub fn abreast(&self, node: NodeId) -> &[NodeId] {
        if self.graph.node(node).closed { &[] } else { self.all_abreast().of(node) }
    }

    /// How far round its axis a face goes, together with those pieces.
    pub fn wrap(&self, node: NodeId) -> f64 {
        let face = self.graph.node(node);
        if face.closed { face.sweep } else { self.all_abreast().wrap(self.graph, node) }
    }

    fn all_abreast(&self) -> &Abreast {
        self.abreast.get_or_init(|| Abreast::new(self.graph))
    }

    /// The other pieces of a face's surface, beyond some cut. A sheet's edges that merely line up are cut one by one.
    pub fn pieces(&self, node: NodeId) -> &[NodeId] {
        match self.sheet_stock().filter(|sheet| sheet.cuts.goes_through(self.graph, &sheet.sides, node)) {
            Some(sheet) => sheet.cuts.resumed(node),
            None => self.severed.get_or_init(|| Severed::new(self.graph)).pieces(self.graph, node),
        }
    }

    pub fn repeats(&self) -> &Repeats {
        self.repeats.get_or_init(|| Repeats::new(self.graph))
    }

    /// `None` unless the part has one thickness.
    pub fn sheet(&self) -> Option<&Sheet> {
        self.walls().ok()
    }

    /// The same, or why it has none.
    pub fn walls(&self) -> Result<&Sheet, Obstacle> {
        self.sheet.get_or_init(|| Sheet::find(self.graph, &self.limits)).as_ref().map_err(|obstacle| *obstacle)
    }

    /// The class of its stock, and why it doesn't unfold.
    pub fn class(&self) -> (Class, Option<Obstacle>) {
        self.stock().class(self.walls())
    }

    /// Of its walls, whatever its stock.
    pub fn thickness(&self) -> Option<f64> {
        self.sheet().map(|sheet| sheet.sides.thickness).or(self.stock().thickness)
    }

    /// `None` unless the part is cut from sheet, which a thick plate isn't.
    pub fn sheet_stock(&self) -> Option<&Sheet> {
        (self.stock().shape == StockShape::Sheet).then(|| self.sheet().filter(|sheet| sheet.is_sheet_metal()))?
    }

    /// Whether a face is pressed out of a flat of the sheet.
    pub fn is_pressed(&self, node: NodeId) -> bool {
        *self.may_be_pressed.get_or_init(|| Sheet::may_be_pressed(self.graph))
            && self.sheet().is_some_and(|sheet| sheet.is_pressed(node))
            && self.stock().turning.is_none()
    }

    /// The sheet's flat pattern, at the catalog's K-factor.
    pub fn blank(&self) -> Option<&Blank> {
        let allowances = || Allowances { k_factor: self.limits.k_factor, table: &[] };
        self.blank.get_or_init(|| Blank::new(self.graph, self.sheet()?, allowances()).ok()).as_ref()
    }

    /// The blank that the part is made from, if its stock is sheet.
    pub fn stock_blank(&self) -> Option<&Blank> {
        self.sheet_stock().and_then(|_| self.blank())
    }
}
