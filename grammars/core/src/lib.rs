//! What Pentaglot's languages share. Nothing here knows LSP, tokio, a language or the disk.
//!
//! A language implements [`Language`] and [`Analysis`]. The [`features`] that are the same in
//! every language are written once, over what an analysis tells of its file.

mod action;
mod code;
pub mod codes;
mod completion;
mod context;
pub mod cycles;
mod data;
mod diagnostic;
mod directives;
mod doc;
pub mod features;
mod file_error;
mod files;
#[cfg(feature = "fixture")]
pub mod fixture;
mod language;
pub mod limits;
mod lines;
pub mod lookalike;
mod memory;
mod names;
pub mod parse;
pub mod paths;
pub mod picture;
mod policy;
mod report;
mod run;
mod settings;
mod snippet;
mod source;
mod span;
pub mod spelling;
mod structure;
pub mod wording;
pub mod yaml;

pub use action::{Action, ActionKind, Edit, FileChange};
pub use code::{Code, Severity, Tag};
pub use completion::{Completion, Completions};
pub use context::Context;
pub use data::{DataFile, DataReader};
pub use diagnostic::{Diagnostic, Fix, Related, Target};
pub use doc::{Doc, Hover, Parameter, Signature};
pub use file_error::FileError;
pub use files::{FileKind, Files, FolderEntry, Location, TextFile, has_stem, normalise_path};
pub use language::{Analysis, Host, Language};
pub use lines::Lines;
pub use memory::{Memory, lock};
pub use names::{Kind, NameIndex, Occurrence, Role, Symbol, SymbolId};
pub use policy::{Options, Policy};
pub use report::Report;
pub use run::{RunControl, RunReport, RunScope, Unwatched};
pub use settings::{Section, Setting, SettingFault};
pub use snippet::Snippet;
pub use source::Source;
pub use span::Span;
pub use structure::{Highlight, InlayHint, Link, OutlineItem, Structure};
