//! POSIX extended regular expressions, on bytes.

mod bracket;
mod first_fit;
mod matcher;
mod parser;
mod pattern;
mod sample;
mod scanner;
mod spelling;
mod summary;

pub use first_fit::FirstFits;
pub use matcher::Matcher;
pub use parser::parse;
pub use pattern::Pattern;
pub use sample::sample;
pub use scanner::Finding;
pub use summary::Summary;
