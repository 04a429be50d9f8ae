//! Features that are the same in every language, written once over [`Analysis`](crate::Analysis).

mod comments;
mod fixes;
mod format;
mod navigation;
mod outline;
mod review;

pub use fixes::{proven_edits, safe_edits};
pub use format::{Unformattable, format_edits};
pub use navigation::{definitions, prepare_rename, rename};
pub use outline::{Fold, OutlineNode, folds, outline_depths, outline_tree, selection_ranges};
pub use review::{review, unsilenced};

pub use crate::policy::Severities;
