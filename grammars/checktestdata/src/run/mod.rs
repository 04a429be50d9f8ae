//! Runs a program on data.

mod budget;
mod compile;
mod digits;
mod evaluate;
mod failure;
mod input;
mod machine;
mod magnitude;
mod readers;
mod scan;
mod steps;
mod validator;
mod variable;
mod watch;

pub use budget::Budget;
pub use failure::{Failure, Ran, Verdict};
pub use input::{Input, Whitespace};
pub use machine::Machine;
pub use steps::{Action, Cell, FloatForm, Loop, Rounds, Step, Term, Test};
pub use validator::Validator;
pub use variable::{Key, Value, Variable};
pub use watch::{Bound, Item, Survey};
