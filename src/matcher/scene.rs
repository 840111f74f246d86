//! One part as the patterns see it. Whatever is costly is worked out when a pattern first asks, and once.

use std::ops::Deref;
use std::sync::OnceLock;

use fixedbitset::FixedBitSet;

use super::found::Finds;
use super::heuristics::Heuristics;
use crate::aag::Faces;
use crate::aag::{Adjacency, Collapsed, Link, Merged, Node, NodeId};
use crate::analysis::cuts::{self, Break, Cuts, Kind, Reader, Sharp};
use crate::analysis::sheet::Limits;
use crate::analysis::{Memo, Workpiece};
use crate::geometry::tolerance;
use crate::pattern::words::{ArcKinds, Counted, Fact, Qualities, Tooling};
use crate::pattern::{ArcFilter, Library, Pattern, SelectorId, Trait};

pub(super) struct Scene<'a> {
    pub merged: &'a Merged<'a>,
    pub workpiece: Workpiece<'a>,
    pub library: &'a Library,
    pub heuristics: Heuristics,
    adjacency: &'a Adjacency,
    qualities: Vec<Qualities>,
    /// The faces of each combination of qualities that occurs.
    alike: Vec<(Qualities, FixedBitSet)>,
    /// One for each list of selectors that some pattern matches across.
    collapses: Vec<(&'a [SelectorId], OnceLock<Option<Collapsed>>)>,
    pub finds: Vec<OnceLock<Finds>>,
    pub selected: Vec<OnceLock<FixedBitSet>>,
    /// The faces of the features that won, before the entries that come last are tried.
    pub claimed: OnceLock<FixedBitSet>,
    /// What is measured along a direction, on one set of faces and on another. The heirs of one base all ask the same.
    pub outlines: Memo<(Tooling, [u64; 3], [Faces; 2]), Option<f64>>,
    pub has_turns: OnceLock<bool>,
    cut_limits: cuts::Limits,
    breaks: OnceLock<Vec<Option<Break>>>,
    pub cuts: OnceLock<Cuts>,
    /// Both ways round, and sorted: the main face of each swept cut with the flat that it opens in.
    openings: OnceLock<Vec<(NodeId, NodeId)>>,
}

impl<'a> Deref for Scene<'a> {
    type Target = Workpiece<'a>;

    fn deref(&self) -> &Self::Target {
        &self.workpiece
    }
}

/// The graph that one pattern is matched on.
#[derive(Clone, Copy)]
pub(super) struct View<'a> {
    pub adjacency: &'a Adjacency,
    pub collapsed: Option<&'a Collapsed>,
}

fn unset<T>(count: usize) -> Vec<OnceLock<T>> {
    std::iter::repeat_with(OnceLock::new).take(count).collect()
}

fn qualities(node: &Node) -> Qualities {
    let flag = |is_set, quality| if is_set { quality } else { Qualities::default() };
    let closure = if node.closed { Qualities::CLOSED } else { Qualities::OPEN };
    Qualities::of(node.kind) | flag(node.hollow, Qualities::HOLLOW) | flag(node.bulging, Qualities::BULGING) | closure
}

impl<'a> Scene<'a> {
    pub fn new(merged: &'a Merged<'a>, library: &'a Library, heuristics: Heuristics) -> Self {
        let adjacency = merged.adjacency();
        let qualities = adjacency.nodes().map(|node| qualities(merged.node(node))).collect();
        Self::of_graph(merged, adjacency, qualities, library, heuristics)
    }

    /// Patterns that ask only for qualities and arcs never look at `merged`, so they can be tried on any graph.
    pub fn of_graph(
        merged: &'a Merged<'a>,
        adjacency: &'a Adjacency,
        qualities: Vec<Qualities>,
        library: &'a Library,
        heuristics: Heuristics,
    ) -> Self {
        let mut alike: Vec<(Qualities, FixedBitSet)> = Vec::new();
        for (node, quality) in qualities.iter().enumerate() {
            let at = alike.iter().position(|(known, _)| known == quality).unwrap_or_else(|| {
                alike.push((*quality, FixedBitSet::with_capacity(qualities.len())));
                alike.len() - 1
            });
            alike[at].1.insert(node);
        }
        let mut lists: Vec<_> = library.all().map(|pattern| &pattern.across[..]).collect();
        lists.sort();
        lists.dedup();
        Self {
            merged,
            workpiece: Workpiece::new(merged, Limits::new(|name| library.constant(name))),
            library,
            heuristics,
            adjacency,
            qualities,
            alike,
            collapses: lists.into_iter().map(|list| (list, OnceLock::new())).collect(),
            finds: unset(library.all().count()),
            selected: unset(library.selectors.len()),
            claimed: OnceLock::new(),
            outlines: Memo::new(),
            has_turns: OnceLock::new(),
            cut_limits: cuts::Limits::new(|name| library.constant(name)),
            breaks: OnceLock::new(),
            cuts: OnceLock::new(),
            openings: OnceLock::new(),
        }
    }

    pub fn qualities(&self, node: NodeId) -> Qualities {
        self.qualities[node.index()]
    }

    pub fn node_count(&self) -> usize {
        self.qualities.len()
    }

    pub fn is_dropped(&self, pattern: &Pattern, node: NodeId) -> bool {
        pattern.across.iter().any(|id| self.selected(*id).contains(node.index()))
    }

    pub fn view(&self, pattern: &Pattern) -> View<'_> {
        let known = self.collapses.binary_search_by_key(&&pattern.across[..], |(list, _)| list);
        let collapsed = known.ok().and_then(|at| {
            let collapse = || {
                let mut dropped = FixedBitSet::with_capacity(self.node_count());
                pattern.across.iter().for_each(|id| dropped.union_with(self.selected(*id)));
                (!dropped.is_clear()).then(|| self.merged.collapse(&dropped))
            };
            self.collapses[at].1.get_or_init(collapse).as_ref()
        });
        View { adjacency: collapsed.map_or(self.adjacency, Collapsed::adjacency), collapsed }
    }

    pub fn sharp(&self) -> Sharp<'_> {
        let breaks = self.breaks.get_or_init(|| Break::of_each_face(self.merged, self.envelope(), &self.cut_limits));
        Sharp { graph: self.merged, breaks }
    }

    pub fn reader(&self) -> Reader<'_> {
        Reader { part: &self.workpiece, sharp: self.sharp(), limits: &self.cut_limits }
    }

    pub fn cuts(&self) -> &Cuts {
        self.cuts.get_or_init(|| self.reader().choose())
    }

    fn opened(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        let openings = self.openings.get_or_init(|| {
            let swept = self.cuts().all().filter(|cut| !cut.is_spun());
            let pairs = swept.filter_map(|cut| Some((cut.main, self.reader().top(cut)?)));
            let mut both_ways: Vec<_> = pairs.flat_map(|(a, b)| [(a, b), (b, a)]).collect();
            both_ways.sort_unstable();
            both_ways
        });
        let from = openings.partition_point(|(known, _)| *known < node);
        openings[from..].iter().take_while(move |(known, _)| *known == node).map(|(_, other)| *other)
    }

    /// The faces that have one of each of `demands`.
    pub fn having(&self, demands: impl Iterator<Item = Qualities> + Clone) -> FixedBitSet {
        let mut nodes = FixedBitSet::with_capacity(self.node_count());
        let fitting = self.alike.iter().filter(|(qualities, _)| demands.clone().all(|demand| demand.meets(*qualities)));
        fitting.for_each(|(_, alike)| nodes.union_with(alike));
        nodes
    }

    #[inline]
    pub fn has(&self, view: View, node: NodeId, wanted: &Trait) -> bool {
        match wanted {
            Trait::Count(counted, range) => range.contains(&self.count(view, node, *counted)),
            Trait::OneOf { qualities, facts, selectors } => {
                qualities.meets(self.qualities[node.index()])
                    || facts.iter().any(|fact| self.is(node, *fact))
                    || selectors.iter().any(|id| self.selected(*id).contains(node.index()))
            }
        }
    }

    fn is(&self, node: NodeId, fact: Fact) -> bool {
        let form = &self.merged.node(node).form;
        match fact {
            Fact::Aligned => self.envelope().is_aligned(form),
            Fact::OnStock => self.envelope().has_on_side(form),
            Fact::Raw => self.stock().is_raw(node),
            Fact::Turnable => {
                self.stock().turning.as_ref().is_some_and(|turning| turning.makes(node))
                    || self.cuts().making(node).any(|id| self.cuts()[id].kind == Kind::Turned)
            }
            Fact::Standing(standing) => self.stands(node, standing),
            Fact::Unclaimed => self.claimed.get().is_none_or(|claimed| !claimed.contains(node.index())),
            Fact::Skin => self.sheet().is_some_and(|sheet| sheet.sides.side(node).is_some()),
            Fact::Cut => self.sheet().is_some_and(|sheet| sheet.cuts.contains(node)),
            Fact::Bent => self.may_be_bent() && self.sheet().is_some_and(|sheet| sheet.bend(node).is_some()),
            Fact::Outline => self.sheet_stock().is_some_and(|sheet| sheet.cuts.is_contour(node)),
            Fact::Cutout => self.sheet_stock().is_some_and(|sheet| sheet.cuts.is_cutout(node)),
            Fact::Pressed => self.is_pressed(node),
        }
    }

    #[inline]
    pub fn count(&self, view: View, node: NodeId, counted: Counted) -> u32 {
        match counted {
            Counted::Degree => view.adjacency.links(node).len() as u32,
            Counted::Loops => self.merged.node(node).loops,
            Counted::Edges => self.merged.node(node).edges,
            Counted::Vertices => self.merged.node(node).vertices,
        }
    }

    /// The faces that `filter` leads to from `node`.
    pub fn neighbours<'s>(
        &'s self,
        view: View<'s>,
        node: NodeId,
        filter: &'s ArcFilter,
    ) -> impl Iterator<Item = NodeId> {
        let links = if filter.kinds.meets(ArcKinds::ANY) { view.adjacency.links(node) } else { &[] };
        links.iter().filter(|link| admits(filter, link)).map(|link| link.to).chain(self.related(node, filter.kinds))
    }

    /// The faces that touch `node`, but not as `filter` asks.
    pub fn meeting_otherwise<'s>(
        &'s self,
        view: View<'s>,
        node: NodeId,
        filter: &'s ArcFilter,
    ) -> impl Iterator<Item = NodeId> {
        view.adjacency
            .links(node)
            .iter()
            .map(|link| link.to)
            .filter(move |other| !self.meets(view, node, *other, filter))
    }

    /// The faces that stand in one of `kinds` of relation to `node` without touching it.
    fn related(&self, node: NodeId, kinds: ArcKinds) -> impl Iterator<Item = NodeId> {
        let pieces = if kinds.meets(ArcKinds::GAP) { self.pieces(node) } else { &[] };
        let bend = kinds.meets(ArcKinds::BEND).then(|| self.sheet()?.bend(node)).flatten();
        let bent = bend.map_or(&[][..], |bend| &bend.nodes).iter().filter(move |other| **other != node);
        let sheet = kinds.meets(ArcKinds::MATE).then(|| self.sheet()).flatten();
        let abreast = if kinds.meets(ArcKinds::ABREAST) { self.abreast(node) } else { &[] };
        let mates = sheet.map_or(&[][..], |sheet| sheet.sides.mates(node));
        let mut beyond = Vec::new();
        if kinds.meets(ArcKinds::INSIDE) {
            beyond.extend_from_slice(&self.sharp().inside_neighbours(node));
        }
        if kinds.meets(ArcKinds::OUTSIDE) {
            beyond.extend_from_slice(&self.sharp().outside_neighbours(node));
        }
        if kinds.meets(ArcKinds::OPENS) {
            beyond.extend(self.opened(node));
        }
        pieces.iter().chain(abreast).chain(bent).chain(mates).copied().chain(beyond)
    }

    #[inline]
    pub fn meets(&self, view: View, from: NodeId, to: NodeId, filter: &ArcFilter) -> bool {
        view.adjacency.link(from, to).map_or(!filter.joins(), |link| admits(filter, link))
            || (!filter.kinds.within(ArcKinds::ANY | ArcKinds::NONE)
                && self.related(from, filter.kinds).any(|node| node == to))
    }
}

#[inline]
pub(super) fn admits(filter: &ArcFilter, link: &Link) -> bool {
    let slack = tolerance::ANGLE;
    filter.kinds.meets(ArcKinds::of(link.vexity))
        && filter.angle.as_ref().is_none_or(|angle| (angle.start() - slack..=angle.end() + slack).contains(&link.angle))
        && filter.place.is_none_or(|at| at.inner == ((at.here && link.inner_here) || (at.there && link.inner_there)))
}
