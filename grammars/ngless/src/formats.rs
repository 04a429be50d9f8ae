//! What the end of a file's name says that it holds.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Fastq,
    Fasta,
    Sam,
    Bam,
    Gff,
    Bed,
    Yaml,
    Tsv,
    Csv,
    FunctionalMap,
    /// A name that promises nothing, such as `.txt`.
    Text,
    /// One that NGLess neither reads nor writes.
    Foreign(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Zstd,
}

impl Compression {
    /// The compression that a name's ending asks for, and the name without that ending.
    pub fn of(name: &str) -> (Option<Self>, &str) {
        let Some((stem, ending)) = split_ending(name) else { return (None, name) };
        match ending {
            "gz" => (Some(Self::Gzip), stem),
            "bz2" => (Some(Self::Bzip2), stem),
            "xz" => (Some(Self::Xz), stem),
            "zst" | "zstd" => (Some(Self::Zstd), stem),
            _ => (None, name),
        }
    }
}

impl Format {
    pub fn of(name: &str) -> Option<Self> {
        Some(match split_ending(Compression::of(name).1)?.1 {
            "fq" | "fastq" => Self::Fastq,
            "fa" | "fna" | "fasta" | "ffn" | "faa" => Self::Fasta,
            "sam" => Self::Sam,
            "bam" => Self::Bam,
            "gff" | "gff3" | "gtf" => Self::Gff,
            "bed" => Self::Bed,
            "yaml" | "yml" => Self::Yaml,
            "tsv" => Self::Tsv,
            "csv" => Self::Csv,
            "map" => Self::FunctionalMap,
            "txt" | "list" => Self::Text,
            "cram" => Self::Foreign("CRAM"),
            "xls" | "xlsx" => Self::Foreign("a workbook"),
            "zip" => Self::Foreign("a ZIP archive"),
            "json" => Self::Foreign("JSON"),
            "biom" => Self::Foreign("BIOM"),
            _ => return None,
        })
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::Fastq => "FASTQ",
            Self::Fasta => "FASTA",
            Self::Sam => "SAM",
            Self::Bam => "BAM",
            Self::Gff => "GFF",
            Self::Bed => "BED",
            Self::Yaml => "YAML",
            Self::Tsv => "a table with tabs",
            Self::Csv => "a table with commas",
            Self::FunctionalMap => "a functional map",
            Self::Text => "text",
            Self::Foreign(name) => name,
        }
    }
}

fn split_ending(name: &str) -> Option<(&str, &str)> {
    let dot = name.bytes().rposition(|byte| byte == b'.')?;
    Some((&name[..dot], &name[dot + 1..]))
}
