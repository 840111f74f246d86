//! A compiled library as bytes, which the build writes and a run reads. It is no format to keep.
//!
//! Heirs repeat their bases' terms, so each different term is stored once, ahead of the library, and named by its
//! position. serde hands no state down, so that list is the thread's while the library is written or read.

use std::cell::RefCell;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::compiled::Library;
use super::syntax::Span;
use super::term::{Op, Sort, Term};
use super::types::Type;

thread_local! {
    static WRITTEN: RefCell<IndexSet<Vec<u8>, FxBuildHasher>> = RefCell::default();
    static READ: RefCell<Vec<Term>> = RefCell::default();
}

impl Library {
    #[allow(dead_code, reason = "the build calls it")]
    pub fn to_bytes(&self) -> postcard::Result<Vec<u8>> {
        let (library, terms) = (postcard::to_allocvec(self), WRITTEN.take());
        Ok(postcard::to_allocvec(&terms.len())?
            .into_iter()
            .chain(terms.into_iter().flatten())
            .chain(library?)
            .collect())
    }

    pub fn from_bytes(bytes: &[u8]) -> postcard::Result<Self> {
        let mut from = postcard::Deserializer::from_bytes(bytes);
        let mut read = || {
            let count = usize::deserialize(&mut from)?;
            READ.set(Vec::with_capacity(count));
            for _ in 0..count {
                let (op, args, ty, sort, span, depth, size): (Op, Vec<Term>, Type, Option<Sort>, Span, _, _) =
                    Deserialize::deserialize(&mut from)?;
                let args = if args.is_empty() { Default::default() } else { args.into() };
                READ.with_borrow_mut(|terms| terms.push(Term { op, args, ty, sort, span, depth, size }));
            }
            Self::deserialize(&mut from)
        };
        let library = read();
        READ.take();
        library
    }
}

impl Serialize for Term {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let Self { op, args, ty, sort, span, depth, size } = self;
        let bytes = postcard::to_allocvec(&(op, &args[..], ty, sort, span, depth, size)).map_err(ser::Error::custom)?;
        WRITTEN.with_borrow_mut(|terms| terms.insert_full(bytes).0).serialize(out)
    }
}

impl<'de> Deserialize<'de> for Term {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let position = usize::deserialize(from)?;
        READ.with_borrow(|terms| terms.get(position).cloned()).ok_or_else(|| de::Error::custom("no such term"))
    }
}
