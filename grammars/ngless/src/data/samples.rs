//! Lists of samples: YAML files that give each one's reads, and text files of names.

use std::path::Path;
use std::sync::Arc;

use pentaglot_core::wording::quote;
use pentaglot_core::yaml::{self, Node};
use pentaglot_core::{Location, TextFile};

pub struct Sample {
    pub name: String,
    pub location: Location,
    /// Each path with the list's `basedir` before it.
    pub files: Vec<(String, Location)>,
    pub has_pairs: bool,
}

/// The samples in NGLess's order, which is by name; else what is wrong, and where.
pub type SampleList = Result<Vec<Sample>, (String, Location)>;

pub struct Names(pub Vec<String>);

pub fn list(file: &TextFile) -> Arc<SampleList> {
    file.parsed(|file| {
        let top = || Location { path: file.path.clone(), line: 0, columns: 0..0 };
        let root = yaml::parse(file.text()).map_err(|reason| (reason, top()))?;
        let samples = root.get("samples").filter(|it| it.items().is_empty());
        let samples = samples
            .ok_or_else(|| ("it has no `samples:` with a name for each".to_owned(), top()))?;
        let base = root.text_of("basedir").filter(|it| !["", "~", "null"].contains(it));
        let read = samples.entries().map(|(name, parts)| sample(file, base, name, parts));
        let mut samples = read.collect::<Result<Vec<_>, _>>()?;
        samples.sort_by(|one, other| one.name.cmp(&other.name));
        Ok(samples)
    })
}

/// What `readlines` gives.
pub fn names(file: &TextFile) -> Arc<Names> {
    file.parsed(|file| Names(file.text().lines().map(str::to_owned).collect()))
}

fn sample(
    file: &TextFile,
    base: Option<&str>,
    name: &Node,
    parts: &Node,
) -> Result<Sample, (String, Location)> {
    let (location, name) = (name.location(file), name.text().unwrap_or_default().to_owned());
    let fault = |what: &str, node: &Node| {
        (format!("{what} in the sample {}", quote(&name)), node.location(file))
    };
    if parts.entries().next().is_some() || parts.text().is_some_and(|text| !text.is_empty()) {
        return Err(fault("each `paired:` and `single:` needs a `-` before it", parts));
    }
    let (mut files, mut has_pairs) = (Vec::new(), false);
    for part in parts.items() {
        let paths = match (part.get("paired"), part.get("single")) {
            (Some(pair), _) if pair.items().len() == 2 => pair.items(),
            (Some(pair), _) => return Err(fault("`paired` needs a list of two files", pair)),
            (_, Some(single)) if single.text().is_some() => std::slice::from_ref(single),
            (_, Some(single)) if single.items().len() == 1 => single.items(),
            (_, Some(single)) => return Err(fault("`single` needs one file", single)),
            (None, None) => return Err(fault("an item is neither `paired:` nor `single:`", part)),
        };
        has_pairs |= paths.len() == 2;
        for node in paths {
            let path = node.text().filter(|path| !path.is_empty());
            let path = path.ok_or_else(|| fault("a file's name is missing", node))?;
            let path = match base.filter(|_| !Path::new(path).has_root()) {
                Some(base) => format!("{}/{path}", base.trim_end_matches('/')),
                None => path.to_owned(),
            };
            files.push((path, node.location(file)));
        }
    }
    Ok(Sample { name, location, files, has_pairs })
}
