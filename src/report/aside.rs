//! What a report knows beyond its JSON.

/// A value that is not stored, and so is left out when a report is compared with one that was read back.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Aside<T>(pub T);

impl<T> PartialEq for Aside<T> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
