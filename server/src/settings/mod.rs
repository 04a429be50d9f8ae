//! Settings: the nearest `pentaglot.toml`, laid key by key over the editor's.

pub mod assist;
pub mod codes;
mod file;
mod layer;
mod merged;

pub use file::{FILE_NAME, SettingsFile};
pub use layer::tables;
pub use merged::{EditorSettings, Settings};
