//! Finds the cycles among things that refer to each other.
