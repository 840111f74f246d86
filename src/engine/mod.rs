//! What is done with a part, and with a catalog: recognising, explaining, learning, testing and the rest.

mod allowance;
mod bend_table;
mod classify;
mod diff;
mod explain;
mod labels;
mod learn;
mod marks;
mod pieces;
mod readings;
mod recognize;
mod removal;
mod setups;
mod suppress;
mod survey;
mod testing;
mod unfold;

pub use allowance::{Allowance, AllowanceError};
pub use explain::{ExplainError, Explanation};
pub use learn::{LearnError, Learnt, Lesson, Selection};
pub use suppress::{Kept, Suppressed};
pub use testing::Verdict;
