use std::any::Any;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::Severity;

/// A language's settings, in a type of its own.
pub type Options = Arc<dyn Any + Send + Sync>;

/// The severities that the settings give to codes. `None` turns a code off.
pub type Severities = FxHashMap<&'static str, Option<Severity>>;

/// A language's own options with the severities that hold beside them. As a context's options, it
/// lets an analysis look past a fault that the user has turned off.
pub struct Policy {
    pub options: Options,
    pub severities: Arc<Severities>,
}
