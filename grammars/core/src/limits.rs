//! Bounds on what a file may ask of Pentaglot. `docs/limits.md` lists them for users.

/// The largest script, inventory or settings file that is read.
pub const FILE_BYTES: usize = 32 << 20;

/// How much of a data file is read to find its header.
pub const HEAD_BYTES: usize = 256 << 10;

/// How deep brackets and blocks may nest. It bounds every recursion over a tree.
pub const NESTING: usize = 128;

/// How many diagnostics are shown for a file.
pub const DIAGNOSTICS: usize = 1_000;

/// How many diagnostics of one code an analysis keeps, before comments and settings silence some.
pub const DIAGNOSTICS_OF_A_CODE: usize = 10_000;

/// How many completions one answer holds. The editor asks again as the user types.
pub const COMPLETIONS: usize = 200;

/// How many boxes a railroad diagram or a graph may hold.
pub const PICTURE_BOXES: usize = 600;

/// The stack of every thread that analyses or runs a file.
pub const STACK_BYTES: usize = 16 << 20;
