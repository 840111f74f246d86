//! What is done with a part, and with a catalog: recognising, explaining, learning, testing and the rest.

mod classify;
mod diff;
mod explain;
mod labels;
mod learn;
mod marks;
mod pieces;
mod recognize;
mod suppress;
mod survey;
mod testing;

pub use explain::{ExplainError, Explanation};
pub use learn::{LearnError, Learnt, Lesson, Selection};
pub use suppress::{Kept, Suppressed};
pub use testing::Verdict;
