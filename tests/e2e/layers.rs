//! MPilot on its data.
