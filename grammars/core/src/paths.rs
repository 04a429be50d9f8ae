//! The paths that a file names.
