//! RegTracks inside JavaScript.
