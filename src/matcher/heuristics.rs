//! The ways of pruning a search, each of which a benchmark may switch off.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Heuristics {
    pub reduce: bool,
    pub sparse: bool,
    pub refine: bool,
    pub symmetry: bool,
}

impl Default for Heuristics {
    fn default() -> Self {
        Self { reduce: true, sparse: true, refine: true, symmetry: true }
    }
}
