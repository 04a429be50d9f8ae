//! What a script can call and name. Checking, completion, hover and signature help all read this.

mod catalogues;
mod counting;
mod functions;
mod keywords;
mod methods;
mod modules;
pub mod outside;
mod parameters;
mod references;
mod signature;

use std::sync::{Arc, LazyLock};

use rustc_hash::{FxHashMap, FxHashSet};

pub use catalogues::{CATALOGUES, Catalogue, catalogue};
pub use keywords::{KEYWORDS, Keyword};
pub use modules::{CONSTANTS, Constant, DOWNLOADED, MODULES, Module};
pub use references::{GENOMES, Genome};
pub use signature::{Function, Holds, Lifetime, Parameter};

use crate::types::Type;
use crate::version::Version;
use outside::{OutsideModule, Reference};

static FUNCTIONS: LazyLock<Vec<Function>> =
    LazyLock::new(|| functions::all().into_iter().chain(modules::functions()).collect());
static BY_NAME: LazyLock<FxHashMap<&str, &Function>> =
    LazyLock::new(|| FUNCTIONS.iter().map(|function| (&*function.name, function)).collect());
static METHODS: LazyLock<Vec<Function>> = LazyLock::new(methods::all);

pub fn methods() -> impl Iterator<Item = &'static Function> {
    METHODS.iter()
}

/// The method called `name`; of several, the one for `receiver`.
pub fn method(name: &str, receiver: Type) -> Option<&'static Function> {
    methods().filter(|it| it.name == name).min_by_key(|it| it.receiver != Some(receiver))
}

/// Whether some built-in function or method takes `{name}`.
pub fn is_symbol(name: &str) -> bool {
    parameters().flat_map(Parameter::choices).any(|(choice, _)| choice == name)
}

/// Whether some built-in function or method takes `name=`.
pub fn is_argument(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> =
        LazyLock::new(|| parameters().filter(|it| !it.is_positional).map(|it| &*it.name).collect());
    NAMES.contains(name)
}

fn parameters() -> impl Iterator<Item = &'static Parameter> {
    FUNCTIONS.iter().chain(methods()).flat_map(|function| &function.parameters)
}

pub fn constant(name: &str) -> Option<&'static Constant> {
    let may_be = name.as_bytes().first().is_some_and(u8::is_ascii_uppercase);
    CONSTANTS.iter().take_while(|_| may_be).find(|constant| constant.name == name)
}

pub fn module(name: &str) -> Option<&'static Module> {
    MODULES.iter().find(|module| module.name == name)
}

/// What one script's version and imports give it.
#[derive(Default)]
pub struct Library {
    /// None if it is missing or faulty. Then what any version allows is allowed.
    pub version: Option<Version>,
    /// Each built-in module that is imported, with the version asked for.
    pub built_in: FxHashMap<&'static str, String>,
    /// Each under the name that it is imported by.
    pub outside: Vec<(String, Arc<OutsideModule>)>,
    /// The imported catalogues that are not on this machine.
    pub catalogues: Vec<&'static Catalogue>,
    /// An import could not be read, so there may be more functions and references.
    pub is_incomplete: bool,
}

impl Library {
    pub fn is_latest(&self) -> bool {
        self.version == Some(Version::LATEST)
    }

    pub fn is_before(&self, version: Version) -> bool {
        self.version.is_some_and(|declared| declared < version)
    }

    pub fn imports(&self, module: &str) -> bool {
        self.built_in.contains_key(module)
    }

    /// Whether a module that once came with NGLess no longer does.
    pub fn has_dropped(&self, module: &str) -> bool {
        match module {
            "soap" => self.is_latest(),
            "motus" => self.version >= Some(Version(1, 4)),
            _ => false,
        }
    }

    /// Also one of a built-in module that is not imported.
    pub fn function(&self, name: &str) -> Option<&Function> {
        let outside = self.outside.iter().find_map(|(_, module)| module.function(name));
        outside.or_else(|| BY_NAME.get(name).copied())
    }

    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        let outside = self.outside.iter().flat_map(|(_, module)| &module.functions);
        outside.chain(FUNCTIONS.iter())
    }

    pub fn references(&self) -> impl Iterator<Item = &Reference> {
        self.outside.iter().flat_map(|(_, module)| &module.references)
    }

    pub fn reference(&self, name: &str) -> Option<&Reference> {
        self.references().find(|reference| reference.name == name)
    }

    pub fn reference_names(&self) -> impl Iterator<Item = &str> {
        let built_in = GENOMES.iter().flat_map(|genome| [genome.name, genome.alias]);
        let fetched = self.catalogues.iter().flat_map(|it| &it.references).map(String::as_str);
        let own = self.references().map(|reference| &*reference.name);
        own.chain(fetched).chain(built_in.map(|name| name as &str))
    }

    /// Whether the declared version has something.
    pub fn has(&self, lifetime: &Lifetime) -> bool {
        self.version.is_none_or(|version| {
            lifetime.since <= version && lifetime.removed.is_none_or(|removed| version < removed)
        })
    }

    /// Whether `parallel` is imported at a version that has `run_for_all`.
    pub fn has_run_for_all(&self) -> bool {
        self.built_in.get("parallel").is_none_or(|version| matches!(&**version, "1.1" | "1.6"))
    }

    /// Whether the version at which a function's module is imported has that function.
    pub fn import_has(&self, function: &Function) -> bool {
        match &*function.name {
            "run_for_all" | "run_for_all_samples" => self.has_run_for_all(),
            "samtools_view" => self.built_in.get("samtools").is_none_or(|version| version != "0.0"),
            _ => true,
        }
    }

    /// The version to write in an import of a built-in module.
    pub fn import_version(&self, module: &Module) -> &'static str {
        let declared = self.version.unwrap_or(Version::LATEST);
        let mut versions = module.versions.iter().rev();
        versions.find(|(_, since)| *since <= declared).unwrap_or(&module.versions[0]).0
    }

    pub fn result(&self, function: &Function) -> Type {
        if function.name == "write" && self.is_before(Version(1, 4)) {
            return Type::NOTHING;
        }
        function.result
    }
}
