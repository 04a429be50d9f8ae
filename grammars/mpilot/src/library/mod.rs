//! The commands, as tables that checking, completion, hover and signature help all read.

mod definition;
mod eems;
mod operator;

use std::borrow::Cow;
use std::ops::Index;

use rustc_hash::{FxHashMap, FxHashSet};

pub use definition::*;
pub use eems::METADATA_KEYS;
pub use operator::Operator;

/// The built-in commands, and those that the settings declare.
#[derive(Debug)]
pub struct Library {
    definitions: Vec<Definition>,
    /// Under today's names and those of EEMS 2.
    by_name: FxHashMap<Cow<'static, str>, DefinitionId>,
    parameter_names: FxHashSet<Cow<'static, str>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DefinitionId(usize);

impl Library {
    pub fn with(declared: Vec<Definition>) -> Self {
        let mut definitions = eems::definitions();
        definitions.retain(|built_in| declared.iter().all(|own| own.name != built_in.name));
        definitions.extend(declared);
        let (mut by_name, mut parameter_names) = (FxHashMap::default(), FxHashSet::default());
        for (index, definition) in definitions.iter().enumerate() {
            let old_names = definition.old_names.iter().map(|&name| Cow::from(name));
            by_name.extend(
                old_names.chain([definition.name.clone()]).map(|name| (name, DefinitionId(index))),
            );
            parameter_names
                .extend(definition.parameters.iter().map(|parameter| parameter.name.clone()));
        }
        Self { definitions, by_name, parameter_names }
    }

    pub fn find(&self, name: &str) -> Option<DefinitionId> {
        self.by_name.get(name).copied()
    }

    /// By its name in EEMS 2.
    pub fn find_old(&self, name: &str) -> Option<DefinitionId> {
        self.find(name).filter(|&id| self[id].old_names.contains(&name))
    }

    pub fn find_ignoring_case(&self, name: &str) -> Option<DefinitionId> {
        let is_named =
            |definition: &Definition| definition.names().any(|own| own.eq_ignore_ascii_case(name));
        self.definitions.iter().position(is_named).map(DefinitionId)
    }

    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// Whether any command has it.
    pub fn has_parameter(&self, name: &str) -> bool {
        self.parameter_names.contains(name)
    }
}

impl Default for Library {
    fn default() -> Self {
        Self::with(Vec::new())
    }
}

impl Index<DefinitionId> for Library {
    type Output = Definition;

    fn index(&self, id: DefinitionId) -> &Definition {
        &self.definitions[id.0]
    }
}
