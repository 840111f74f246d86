//! Closes a seam again where an opening that lay across it is taken away.

use super::editor::Editor;
use crate::geometry::Vec3;
use crate::step::fault::{Depth, Id, Parsed};
use crate::step::index::Index;
use crate::step::keyword::Keyword;

/// One new edge, in the place of the edges of an opening on either side of a seam.
pub(crate) struct Bridge {
    pub gaps: Vec<Gap>,
    /// None where the opening only touches the seam, and so leaves no gap in it.
    pub course: Option<Course>,
}

/// Edges that follow each other in a bound, all by the numbers of their records.
pub(crate) struct Gap {
    pub bound: u64,
    pub edges: Vec<u64>,
}

/// How the new edge continues the edge `seam`: from the end of that, or else up to its start.
pub(crate) struct Course {
    pub seam: u64,
    pub is_onward: bool,
    /// The way that it runs, if straight; otherwise it lies on the curve of `seam`.
    pub direction: Option<Vec3>,
}

/// An oriented edge's record, its edge, and the vertices that it runs from and to.
struct Use {
    id: Id,
    edge: Id,
    ends: [Id; 2],
}

impl Bridge {
    /// Adds the edge to both loops, and returns the oriented edges that it replaces.
    pub(super) fn build(&self, editor: &mut Editor) -> Parsed<Vec<Id>> {
        let (mut replaced, mut built) = (Vec::new(), None);
        for gap in &self.gaps {
            let path =
                editor.index.item(Id(gap.bound), Keyword::FaceBound, "a bound")?.part("FACE_BOUND")?.reference()?;
            let mut record = editor.index.item(path, Keyword::EdgeLoop, "a loop of edges")?;
            let uses = record.part("PATH")?.list(|record| Use::read(&editor.index, record.reference()?))?;
            let uses: Vec<_> = uses.into_iter().filter(|it| gap.edges.contains(&it.edge.0)).collect();
            replaced.extend(uses.iter().map(|it| it.id));
            let Some(course) = &self.course else { continue };

            let loose = |end: usize| {
                let mut ends = uses.iter().map(|it| it.ends[end]);
                ends.find(|&vertex| uses.iter().all(|it| it.ends[1 - end] != vertex))
            };
            let (from, to) = loose(0).zip(loose(1)).ok_or_else(|| record.malformed("edges that follow each other"))?;
            let (edge, start) = match built {
                Some(known) => known,
                None => *built.insert(course.build(editor, [from, to])?),
            };
            let oriented = editor.add(&format!("ORIENTED_EDGE('',*,*,{edge},{})", flag(start == from)))?;
            let place = uses[0].id;
            editor.change(path, |draft| draft.replace(|id| [id].into_iter().chain((id == place).then_some(oriented))));
        }
        Ok(replaced)
    }
}

impl Course {
    /// Adds the edge between two vertices, and returns it with the one at which it starts.
    fn build(&self, editor: &mut Editor, ends: [Id; 2]) -> Parsed<(Id, Id)> {
        let mut seam = editor.index.item(Id(self.seam), Keyword::EdgeCurve, "an edge on a curve")?;
        let own = [seam.part("EDGE")?.reference()?, seam.reference()?];
        let is_in_order = ends[usize::from(!self.is_onward)] == own[usize::from(self.is_onward)];
        let [start, end] = if is_in_order { ends } else { [ends[1], ends[0]] };
        let (curve, sense) = if let Some(Vec3 { x, y, z }) = self.direction {
            let point =
                editor.index.item(start, Keyword::VertexPoint, "a vertex")?.part("VERTEX_POINT")?.reference()?;
            let direction = editor.add(&format!("DIRECTION('',({x:.15},{y:.15},{z:.15}))"))?;
            let vector = editor.add(&format!("VECTOR('',{direction},1.)"))?;
            (editor.add(&format!("LINE('',{point},{vector})"))?, true)
        } else {
            let curve = seam.part("EDGE_CURVE")?.reference()?;
            unbounded(&editor.index, curve, seam.flag()?, Depth::default())?
        };
        Ok((editor.add(&format!("EDGE_CURVE('',{start},{end},{curve},{})", flag(sense)))?, start))
    }
}

impl Use {
    fn read(index: &Index, id: Id) -> Parsed<Self> {
        let mut record = index.item(id, Keyword::OrientedEdge, "an oriented edge")?;
        let edge = record.inherited(2)?.part("ORIENTED_EDGE")?.reference()?;
        let mut ends = index.record(edge)?;
        let [start, end] = [ends.inherited(1)?.part("EDGE")?.reference()?, ends.reference()?];
        Ok(Self { id, edge, ends: if record.flag()? { [start, end] } else { [end, start] } })
    }
}

/// The curve under any trims and pcurves, which hold only for the edge that they were written for.
fn unbounded(index: &Index, curve: Id, sense: bool, depth: Depth) -> Parsed<(Id, bool)> {
    let mut record = index.record(curve)?;
    match record.inherited(1)?.keyword {
        Keyword::SurfaceCurve => match record.part("SURFACE_CURVE")?.optional(|record| record.reference())? {
            Some(in_space) => unbounded(index, in_space, sense, depth.enter(curve)?),
            None => Ok((curve, sense)),
        },
        Keyword::TrimmedCurve => {
            let basis = record.part("TRIMMED_CURVE")?.reference()?;
            unbounded(index, basis, sense == record.skip(2)?.flag()?, depth.enter(curve)?)
        }
        _ => Ok((curve, sense)),
    }
}

fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}
