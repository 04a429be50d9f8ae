//! A folder of FASTQ files, paired by their names as `load_fastq_directory` pairs them.

use pentaglot_core::wording::quote;
use pentaglot_core::{FileKind, FolderEntry};

use crate::formats::{Compression, Format};

const MATE_MARKS: [[&str; 2]; 3] = [[".1", ".2"], ["_1", "_2"], ["_F", "_R"]];

pub struct ReadFolder {
    pub files: usize,
    pub has_pairs: bool,
    /// What is wrong, which reads on from the folder's name, and the next step.
    pub fault: Option<(String, &'static str)>,
}

/// `entries` are sorted by name.
pub fn sort_out(entries: &[FolderEntry]) -> ReadFolder {
    let names: Vec<&str> =
        entries.iter().map(|entry| &*entry.name).filter(|name| split(name).is_some()).collect();
    let has = |name: &str| names.binary_search(&name).is_ok();
    let mated = || names.iter().filter_map(|name| Some((*name, mate_of(name)?)));
    let unpaired = || {
        let alone = names.iter().filter(|name| mate_of(name).is_none());
        let firsts = alone.filter_map(|name| Some((name, name.rsplit_once("R1")?)));
        firsts.map(|(name, (start, end))| (name, format!("{start}R2{end}"))).find(|it| has(&it.1))
    };
    let fault = if names.is_empty() {
        let has_folders = entries.iter().any(|entry| entry.kind == FileKind::Folder);
        let help = match has_folders {
            true => "NGLess does not look into the folders inside it",
            false => {
                "NGLess takes what ends in `.fq` or `.fastq`, plain or with `.gz`, `.bz2` or `.xz`"
            }
        };
        Some(("holds no FASTQ files".to_owned(), help))
    } else if let Some((name, mate)) = mated().find(|(_, mate)| !has(mate)) {
        let fault = format!("has {} but not its mate {}", quote(name), quote(&mate));
        Some((fault, "fetch the mate, or rename a file of single reads"))
    } else {
        unpaired().map(|(first, second)| {
            let fault = format!("has {} and {}, which NGLess does not pair", quote(first), quote(&second));
            (fault, "it pairs names that have `.1` and `.2`, `_1` and `_2` or `_F` and `_R` right before the ending")
        })
    };
    ReadFolder { files: names.len(), has_pairs: mated().any(|(_, mate)| has(&mate)), fault }
}

/// The stem and the ending of a name that NGLess takes for reads.
fn split(name: &str) -> Option<(&str, &str)> {
    let (compression, plain) = Compression::of(name);
    let is_taken =
        Format::of(name) == Some(Format::Fastq) && compression != Some(Compression::Zstd);
    is_taken.then(|| name.split_at(plain.rfind('.').unwrap_or(0)))
}

fn mate_of(name: &str) -> Option<String> {
    let (stem, ending) = split(name)?;
    let mut both_ways = MATE_MARKS.iter().flat_map(|&[one, other]| [(one, other), (other, one)]);
    both_ways.find_map(|(own, mate)| Some(format!("{}{mate}{ending}", stem.strip_suffix(own)?)))
}
