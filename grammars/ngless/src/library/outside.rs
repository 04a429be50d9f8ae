//! Modules that a `module.yaml` describes. Nothing that one names is ever fetched or run.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use pentaglot_core::wording::quote;
use pentaglot_core::yaml::{self, Node};
use pentaglot_core::{Context, FileKind, Location, TextFile, normalise_path};
use rustc_hash::FxHashMap;

use super::signature::{Function, Holds, Parameter};
use crate::search::{configured, search_path};
use crate::types::Type;
use crate::version::Version;

/// Where NGLess keeps the modules that it has fetched.
const USER_DATA: &str = "~/.local/share/ngless/data";

pub struct OutsideModule {
    pub title: String,
    version: Option<String>,
    pub location: Location,
    pub oldest_ngless: Option<Version>,
    pub functions: Vec<Function>,
    pub references: Vec<Reference>,
    by_name: FxHashMap<String, usize>,
}

pub struct Reference {
    pub name: String,
    pub location: Location,
    pub features: Features,
}

/// Where `count` finds the features of a reference.
pub enum Features {
    Gff(PathBuf),
    Map(PathBuf),
    /// NGLess cannot choose between the two.
    Both,
    Absent,
    /// In a file that NGLess fetches.
    Elsewhere,
}

pub enum LoadFault {
    Missing,
    /// The file, and what is wrong with it.
    Faulty(PathBuf, String),
}

pub fn load(context: &Context, name: &str, version: &str) -> Result<Arc<OutsideModule>, LoadFault> {
    let inner = Path::new(&format!("{name}.ngm")).join(version).join("module.yaml");
    let mut paths = module_folders(context).map(|folder| folder.join(&inner));
    let path = paths.find(|path| context.files.kind(path).is_some()).ok_or(LoadFault::Missing)?;
    let read = context.files.read(&path).map_err(|error| format!("it {error}"));
    let module = read.and_then(|file| (*file.parsed(|file| parse(file).map(Arc::new))).clone());
    let module = module.and_then(|module| match module.version.as_deref() {
        Some(own) if Version::parse(own) != Version::parse(version) => {
            Err(format!("it gives its version as {}", quote(own)))
        }
        _ => Ok(module),
    });
    module.map_err(|reason| LoadFault::Faulty(path, reason))
}

/// The names of the modules that are on this machine.
pub fn installed(context: &Context) -> Vec<String> {
    let folders = folders_in(context, "");
    folders.iter().filter_map(|folder| folder.strip_suffix(".ngm").map(str::to_owned)).collect()
}

pub fn installed_versions(context: &Context, name: &str) -> Vec<String> {
    folders_in(context, &format!("{name}.ngm"))
}

fn folders_in(context: &Context, inner: &str) -> Vec<String> {
    let entries =
        module_folders(context).flat_map(|folder| context.files.list(&folder.join(inner)));
    let mut names: Vec<String> =
        entries.filter(|entry| entry.kind == FileKind::Folder).map(|entry| entry.name).collect();
    names.sort();
    names.dedup();
    names
}

fn module_folders(context: &Context) -> impl Iterator<Item = PathBuf> {
    let mut folders: Vec<PathBuf> = context.folder.map(PathBuf::from).into_iter().collect();
    folders.extend(search_path(context, None));
    let keys = ["user-data-directory", "global-data-directory"];
    let data = keys.iter().flat_map(|key| configured(context, key)).chain([USER_DATA.to_owned()]);
    folders.extend(data.filter_map(|folder| context.resolve(&folder)));
    folders.into_iter().map(|folder| folder.join("Modules"))
}

impl OutsideModule {
    pub fn function(&self, name: &str) -> Option<&Function> {
        self.by_name.get(name).map(|&at| &self.functions[at])
    }
}

fn parse(file: &TextFile) -> Result<OutsideModule, String> {
    let root = yaml::parse(file.text())?;
    let (title, location) = name_of(&root, "name", file).ok_or("it has no `name`")?;
    let functions = root.items_of("functions").iter().map(|node| function(node, &title, file));
    let functions = functions.collect::<Result<Vec<_>, _>>()?;
    let references = root.items_of("references").iter().map(|node| reference(node, file));
    let oldest = root.get("min-ngless-version").and_then(|node| node.text_of("min-version"));
    Ok(OutsideModule {
        title,
        version: root.text_of("version").map(str::to_owned),
        location,
        oldest_ngless: oldest.and_then(Version::parse),
        references: references.collect::<Result<_, _>>()?,
        by_name: functions.iter().enumerate().map(|(at, it)| (it.name.to_string(), at)).collect(),
        functions,
    })
}

fn reference(node: &Node, file: &TextFile) -> Result<Reference, String> {
    let (name, location) = name_of(node, "name", file).ok_or("a reference has no `name`")?;
    let is_packaged = node.text_of("rtype") == Some("packaged");
    if !is_packaged && node.get("fasta-file").is_none() {
        return Err(format!("the reference {} has no `fasta-file`", quote(&name)));
    }
    let beside = |path: &str| normalise_path(&file.path.with_file_name("").join(path));
    let features = match (node.text_of("gtf-file"), node.text_of("map-file")) {
        _ if is_packaged => Features::Elsewhere,
        (Some(_), Some(_)) => Features::Both,
        (Some(url), _) | (_, Some(url)) if url.contains("://") => Features::Elsewhere,
        (Some(gff), None) => Features::Gff(beside(gff)),
        (None, Some(map)) => Features::Map(beside(map)),
        (None, None) => Features::Absent,
    };
    Ok(Reference { name, location, features })
}

fn function(node: &Node, module: &str, file: &TextFile) -> Result<Function, String> {
    let (name, location) = name_of(node, "nglName", file).ok_or("a function has no `nglName`")?;
    let first = node.get("arg1").ok_or_else(|| format!("{} has no `arg1`", quote(&name)))?;
    let first = Parameter {
        name: "input".into(),
        is_positional: true,
        is_required: true,
        ..parameter(first, file)?
    };
    let others = node.items_of("additional").iter().map(|node| parameter(node, file));
    let result = node.get("return").and_then(|node| node.text_of("rtype"));
    let command = quote(node.text_of("arg0").unwrap_or("a command"));
    Ok(Function {
        name: name.into(),
        parameters: [Ok(first)].into_iter().chain(others).collect::<Result<_, _>>()?,
        result: result.map_or(Ok(Type::NOTHING), type_called)?,
        summary: format!("Runs {command}, of the module {}.", quote(module)).into(),
        location: Some(location),
        ..Function::default()
    })
}

fn parameter(node: &Node, file: &TextFile) -> Result<Parameter, String> {
    let of = type_called(node.text_of("atype").ok_or("an argument has no `atype`")?)?;
    let (name, location) = name_of(node, "name", file).unzip();
    let allowed = node.items_of("allowed").iter().filter_map(Node::text);
    let choices: Vec<_> = allowed.map(|choice| (choice.to_owned().into(), "")).collect();
    let default = node.text_of("def").map(|default| match of {
        Type::SYMBOL => format!("{{{default}}}"),
        Type::STRING => format!("\"{default}\""),
        _ => default.to_owned(),
    });
    Ok(Parameter {
        name: name.unwrap_or_default().into(),
        types: vec![of],
        is_required: node.text_of("required").is_some_and(|it| it.eq_ignore_ascii_case("true")),
        default: default.map(Into::into),
        holds: if of == Type::SYMBOL && !choices.is_empty() {
            Holds::Choices(choices)
        } else {
            Holds::Anything
        },
        summary: "It is passed on to the module's command.".into(),
        location,
        ..Parameter::default()
    })
}

fn name_of(node: &Node, key: &str, file: &TextFile) -> Option<(String, Location)> {
    let value = node.get(key)?;
    Some((value.text()?.to_owned(), value.location(file)))
}

fn type_called(name: &str) -> Result<Type, String> {
    Ok(match name {
        "flag" => Type::BOOL,
        "option" => Type::SYMBOL,
        "int" => Type::INTEGER,
        "str" => Type::STRING,
        "readset" => Type::READS,
        "mappedreadset" => Type::MAPPED,
        "sequenceset" => Type::SEQUENCES,
        "counts" => Type::COUNTS,
        "void" => Type::NOTHING,
        _ => return Err(format!("no type is called {}", quote(name))),
    })
}
