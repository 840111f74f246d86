//! The cuts that were chosen for a part, who makes each face, and the readings that lost.

use std::ops::Index;

use smallvec::SmallVec;

use super::cut::{Cut, CutId, Kind};
use super::merit::Reason;
use crate::aag::{FaceSet, Merged, NodeId};

#[derive(Debug, Default)]
pub(crate) struct Cuts {
    cuts: Vec<Cut>,
    /// The cuts that make each face, in the order in which they were chosen.
    makers: Vec<SmallVec<[CutId; 1]>>,
    /// Those that could have made some faces, but none that the others don't. Their ids follow.
    rivals: Vec<Cut>,
    /// The concave cuts, chosen or not, sorted by their main faces.
    concave: Vec<(NodeId, CutId)>,
}

impl Index<CutId> for Cuts {
    type Output = Cut;

    fn index(&self, id: CutId) -> &Cut {
        self.cuts.get(id.0).unwrap_or_else(|| &self.rivals[id.0 - self.cuts.len()])
    }
}

impl Cuts {
    /// The cut that a face is the floor or the main face of; or else the first that makes it.
    pub fn of(&self, node: NodeId) -> Option<CutId> {
        let stands_for = |id: &CutId| self[*id].main == node || self[*id].has_floor(node);
        self.making(node).rfind(stands_for).or_else(|| self.making(node).next())
    }

    pub fn making(&self, node: NodeId) -> impl DoubleEndedIterator<Item = CutId> {
        self.makers[node.index()].iter().copied()
    }

    pub fn all(&self) -> impl Iterator<Item = &Cut> {
        self.cuts.iter()
    }

    pub fn is_chosen(&self, id: CutId) -> bool {
        id.0 < self.cuts.len()
    }

    /// The concave cuts that have this as their main face, chosen or not.
    pub fn along(&self, wall: NodeId) -> impl Iterator<Item = CutId> {
        let from = self.concave.partition_point(|(main, _)| *main < wall);
        self.concave[from..].iter().take_while(move |(main, _)| *main == wall).map(|(_, id)| *id)
    }

    pub fn is_floor(&self, node: NodeId) -> bool {
        self.making(node).any(|id| self[id].has_floor(node))
    }

    /// The readings of a face that lost, each with the cut that it lost to, and why.
    pub fn rivals(&self, node: NodeId) -> impl Iterator<Item = (&Cut, &Cut, Reason)> {
        self.rivals.iter().filter(move |rival| rival.faces.holds(node)).filter_map(move |rival| {
            let winner = &self[self.making(rival.main).chain(self.making(node)).next()?];
            Some((
                rival,
                winner,
                winner.merit.zip(rival.merit).map_or(Reason::Kind, |(own, other)| own.lead_over(&other)),
            ))
        })
    }

    pub(super) fn new(faces: usize) -> Self {
        Self { makers: vec![SmallVec::new(); faces], ..Self::default() }
    }

    pub(super) fn take(&mut self, cut: Cut) {
        cut.faces.iter().for_each(|node| self.makers[node.index()].push(CutId(self.cuts.len())));
        self.cuts.push(cut);
    }

    pub(super) fn settle(&mut self, is_taken: bool, cut: Cut) {
        if is_taken { self.take(cut) } else { self.rivals.push(cut) }
    }

    /// Gives each floor those of its `ceilings` that no cut makes.
    pub(super) fn add_ceilings(&mut self, ceilings: impl Fn(&Cut) -> FaceSet) {
        for (at, cut) in self.cuts.iter_mut().enumerate().filter(|(_, cut)| cut.kind == Kind::Floored) {
            cut.ceilings = ceilings(cut).select(|it| self.makers[it.index()].is_empty());
            cut.faces = cut.faces.with(&cut.ceilings);
            cut.ceilings.iter().for_each(|it| self.makers[it.index()].push(CutId(at)));
        }
    }

    pub(super) fn finish(self, graph: &Merged) -> Self {
        let mut cuts = self.without_needless();
        // A wall that has since become a floor stands for that floor's cut.
        for at in 0..cuts.cuts.len() {
            let cut = &cuts.cuts[at];
            if !cut.is_concave && cuts.of(cut.main) != Some(CutId(at)) {
                let own = cut.walls.iter().copied().filter(|wall| cuts.of(*wall) == Some(CutId(at)));
                cuts.cuts[at].main = graph.foremost(own).unwrap_or(cut.main);
            }
        }
        let all = cuts.cuts.iter().chain(&cuts.rivals).zip((0..).map(CutId));
        let mut concave: Vec<_> = all.filter(|(cut, _)| cut.is_concave).map(|(cut, id)| (cut.main, id)).collect();
        concave.sort_unstable();
        Self { concave, ..cuts }
    }

    /// An open floor is needless when one later floor makes all that it does.
    fn without_needless(self) -> Self {
        let is_needless = |(at, cut): (usize, &Cut)| {
            let mut later = self.making(cut.main).filter(|id| id.0 > at).map(|id| &self[id]);
            cut.kind == Kind::Floored
                && !cut.is_closed
                && later.any(|other| other.kind == Kind::Floored && cut.faces.without(&other.faces).is_empty())
        };
        let needless: Vec<_> = self.cuts.iter().enumerate().map(is_needless).collect();
        if !needless.contains(&true) {
            return self;
        }
        let mut kept = Self { rivals: self.rivals, ..Self::new(self.makers.len()) };
        self.cuts.into_iter().zip(needless).for_each(|(cut, is_needless)| kept.settle(!is_needless, cut));
        kept
    }
}
