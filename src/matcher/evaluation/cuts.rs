//! The language's words for cuts, which all ask the one choice that was made for the part.

use crate::aag::{FaceSet, NodeId};
use crate::analysis::cuts::{Break, Cut, CutId, Cuts, Kind};
use crate::matcher::scene::Scene;
use crate::matcher::value::Value;
use crate::pattern::cut_words::{CutTrait, OfCut, OfFace, Standing};

impl Scene<'_> {
    pub fn stands(&self, node: NodeId, standing: Standing) -> bool {
        let cuts = || self.cuts().making(node).map(|id| &self.cuts()[id]);
        match standing {
            Standing::Floor => self.cuts().is_floor(node),
            Standing::Wall => cuts().any(|cut| cut.walls.holds(node) || cut.islands.holds(node)),
            Standing::Main => cuts().any(|cut| cut.main == node),
            Standing::Round => self.sharp().is_round(node),
            Standing::Bevel => self.sharp().is_bevel(node),
            Standing::InsideBevel => self.sharp().is_inside_bevel(node),
            Standing::BrokenEdge => self.sharp().is_broken_edge(node),
        }
    }

    pub fn of_face(&self, word: OfFace, args: &[Value]) -> Option<Value> {
        let node = args[0].face()?;
        let bevel =
            || if let Break::Bevel { width, angle, .. } = self.sharp().of(node)? { Some((width, angle)) } else { None };
        match word {
            OfFace::Cut => self.cuts().of(node).map(Value::Cut),
            OfFace::CutAlong => {
                let next = args[1].face()?;
                let runs_along = |cut: &Cut| {
                    cut.faces.holds(next) && self.merged.crease(node, next).is_some_and(|it| it.is_along(cut.up()))
                };
                self.cuts().along(node).find(|id| runs_along(&self.cuts()[*id])).map(Value::Cut)
            }
            OfFace::BevelWidth => Some(Value::Number(bevel()?.0)),
            OfFace::BevelAngle => Some(Value::Number(bevel()?.1)),
        }
    }

    /// The first of `args` is the cut.
    pub fn of_cut(&self, word: OfCut, args: &[Value]) -> Option<Value> {
        let (cut, reader) = (&self.cuts()[args[0].cut()?], self.reader());
        let set = |faces: &FaceSet| Value::Faces(faces.clone());
        let count = |count: usize| Value::Number(count as f64);
        Some(match word {
            OfCut::Up => Value::Direction(cut.up()),
            OfCut::Axis if cut.is_spun() => Value::Axis(cut.axis),
            OfCut::Axis => Value::Axis(crate::geometry::Axis { origin: reader.location(cut)?, ..cut.axis }),
            OfCut::Location => Value::Point(reader.location(cut)?),
            OfCut::Length => Value::finite(reader.spread(cut)?.0),
            OfCut::Width => Value::finite(reader.spread(cut)?.1),
            OfCut::Depth => Value::finite(reader.depth(cut)?),
            OfCut::LeastRadius => Value::finite(reader.least_radius(cut)?),
            OfCut::WidestTool => Value::finite(reader.widest_tool(cut)?),
            OfCut::Sides => count(self.merged.surfaces(&cut.flats).len()),
            OfCut::OpenSides => count(reader.open_sides(cut)),
            OfCut::Opening => Value::finite(reader.opening(cut)),
            OfCut::Top => Value::Face(reader.top(cut)?),
            OfCut::Parent => Value::Cut(self.cuts().of(reader.top(cut)?)?),
            OfCut::MainFace => Value::Face(cut.main),
            OfCut::Step => {
                let number = args[1].number().filter(|number| number.fract() == 0.0 && *number >= 1.0)?;
                Value::Face(*reader.in_order(cut).get(number as usize - 1)?)
            }
            OfCut::Faces => set(&cut.faces),
            OfCut::Floors => set(&cut.floors),
            OfCut::Ramps => set(&cut.ramps),
            OfCut::Coves => set(&cut.coves),
            OfCut::Walls => set(&cut.walls),
            OfCut::Flats => set(&cut.flats),
            OfCut::Rounds => set(&cut.rounds),
            OfCut::Corners => set(&cut.corners),
            OfCut::Islands => set(&cut.islands),
            OfCut::Ceilings => set(&cut.ceilings),
            OfCut::Lips => Value::Faces(reader.mouth_edges(cut)),
            OfCut::Footprint => set(&cut.footprint),
            OfCut::Steps => set(&cut.steps),
            OfCut::BackSteps => set(&cut.back_steps),
            OfCut::Flanks => set(&cut.flanks),
        })
    }
}

pub(super) fn is(cuts: &Cuts, id: CutId, wanted: CutTrait) -> bool {
    let cut = &cuts[id];
    match wanted {
        CutTrait::Chosen => cuts.is_chosen(id),
        CutTrait::Swept => !cut.is_spun(),
        CutTrait::Spun => cut.is_spun(),
        CutTrait::Blind => !cut.floors.is_empty(),
        CutTrait::Through => cut.floors.is_empty(),
        CutTrait::Inside => !is(cuts, id, CutTrait::Outside),
        CutTrait::Outside => matches!(cut.kind, Kind::Outside | Kind::Turned),
        CutTrait::Closed => cut.is_closed,
        CutTrait::Open => !cut.is_closed,
        CutTrait::Overhung => cut.is_overhung,
        CutTrait::Concave => cut.is_concave,
        CutTrait::Shaped(shape) => cut.shape == shape,
    }
}
