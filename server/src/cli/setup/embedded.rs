//! The editors' files, as `build.rs` lists them.

/// Each file's path within its folder, with `/`, and its content.
pub type Files = &'static [(&'static str, &'static [u8])];

pub const HELIX_LANGUAGES: &str = include_str!("../../../../editors/helix/languages.toml");
pub const HELIX_GRAMMARS: Files = include!(concat!(env!("OUT_DIR"), "/helix_grammars.rs"));
pub const HELIX_QUERIES: Files = include!(concat!(env!("OUT_DIR"), "/helix_queries.rs"));
pub const NEOVIM: Files = include!(concat!(env!("OUT_DIR"), "/neovim.rs"));
