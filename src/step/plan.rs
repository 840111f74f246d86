//! Which records make each body.

use rustc_hash::FxHashMap;

use super::fault::{Id, Parsed};
use super::index::Index;
use super::keyword::Keyword;
use super::representation::Representation;
use super::topology;
use crate::assembly::PrototypeId;

/// The records that make one body, and who has it.
pub(super) struct Plan {
    pub ids: Vec<Id>,
    pub representation: Option<Id>,
    pub prototypes: Vec<PrototypeId>,
}

impl Plan {
    /// The records that hold all of the body's faces, the nearest first: its shell, itself and its shape.
    pub fn wholes(&self, index: &Index) -> Vec<Id> {
        let [id] = self.ids[..] else { return Vec::from_iter(self.representation) };
        let shell = topology::shells(index, id).ok().filter(|shells| shells.len() == 1);
        shell.into_iter().flatten().chain([id]).chain(self.representation).collect()
    }

    /// Each record of a body that was gathered from loose faces, with its shell and its one face.
    pub fn pieces<'a>(&'a self, index: &'a Index) -> impl Iterator<Item = ([Id; 2], Id)> + 'a {
        let loose = self.ids.iter().filter(|_| self.ids.len() > 1);
        loose.filter_map(|&id| lone_face(index, id).ok()?.map(|[shell, face]| ([shell, id], face)))
    }
}

/// The shell and the face of a surface model that has only one.
fn lone_face(index: &Index, id: Id) -> Parsed<Option<[Id; 2]>> {
    let [shell] = topology::shells(index, id)?[..] else { return Ok(None) };
    if index.keyword(shell) != Keyword::OpenShell {
        return Ok(None);
    }
    let faces = index.record(shell)?.inherited(1)?.part("CONNECTED_FACE_SET")?.references()?;
    Ok(if let [face] = faces[..] { Some([shell, face]) } else { None })
}

/// Joins the surface models of one face each that a product holds: they are one body that was never sewn.
pub(super) fn gather_loose_faces(index: &Index, plans: impl Iterator<Item = Plan>) -> Vec<Plan> {
    let (mut gathered, mut homes) = (Vec::<Plan>::new(), FxHashMap::default());
    for plan in plans {
        let mut home = gathered.len();
        if lone_face(index, plan.ids[0]).is_ok_and(|face| face.is_some()) {
            let units = plan.representation.and_then(|id| Representation::units(index, id).ok()).unwrap_or_default();
            home = *homes
                .entry((plan.prototypes.clone(), [units.length, units.angle.unwrap_or_default()].map(f64::to_bits)))
                .or_insert(home);
        }
        match gathered.get_mut(home) {
            Some(home) => home.ids.extend(plan.ids),
            None => gathered.push(plan),
        }
    }
    gathered
}
