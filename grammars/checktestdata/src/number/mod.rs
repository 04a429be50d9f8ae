//! Exact integers and floats of any size, kept in machine words until they overflow.

mod arithmetic;
mod fraction;
mod value;

pub use arithmetic::{ArithmeticFault, on_words};
pub use value::{Digits, Number, WORD_DIGITS, read_exponent};
