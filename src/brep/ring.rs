//! The loops of a region.

use smallvec::SmallVec;

use super::shape::SideIx;

/// One loop of a region.
#[derive(Clone, Debug)]
pub(crate) struct Ring {
    /// In order, with the region on the left.
    pub sides: SmallVec<[SideIx; 4]>,
    /// Whether the loop is a hole in the region. Loops that go round a closed surface are not.
    pub inner: bool,
}
