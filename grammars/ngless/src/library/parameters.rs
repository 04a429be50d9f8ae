//! Parameters that several functions share.

use super::signature::{Function, Holds, Parameter, internal, optional, positional, required};
use crate::formats::Format;
use crate::types::Type;

pub const FASTQ: &[Format] = &[Format::Fastq];
pub const FASTA: &[Format] = &[Format::Fasta];

pub fn folder_loader(name: &'static str) -> Function {
    Function::new(
        name,
        Type::READS,
        [
            positional("folder", Type::STRING, "The folder of the sample's FASTQ files.")
                .holding(Holds::InputFolder),
            encoding(),
            internal("__perform_qc", Type::BOOL),
        ],
    )
}

pub fn reads() -> Parameter {
    positional("reads", Type::READS, "The reads to work on.")
}

pub fn mapped() -> Parameter {
    positional("mapped", Type::MAPPED, "The mapped reads to work on.")
}

pub fn output() -> Parameter {
    required("ofile", Type::STRING, "The file to write. An ending such as `.gz` compresses it.")
        .holding(Holds::OutputFile)
}

pub fn comment() -> Parameter {
    optional("comment", Type::STRING, "A note for the top of a table.")
}

pub fn auto_comments() -> Parameter {
    optional("auto_comments", Type::SYMBOL.list(), "What else to note at the top of a table.")
        .one_of(&[
            ("date", "when the script ran"),
            ("script", "the script's text"),
            ("hash", "a fingerprint of the steps that gave the result"),
        ])
}

pub fn input(formats: &'static [Format], summary: &'static str) -> Parameter {
    positional("file", Type::STRING, summary).holding(Holds::InputFile(formats))
}

pub fn sample_file() -> Parameter {
    input(&[Format::Yaml], "The YAML file that lists the samples and their FASTQ files.")
}

pub fn encoding() -> Parameter {
    optional("encoding", Type::SYMBOL, "How qualities are written.").unless_given("{auto}").one_of(
        &[
            ("auto", "told from the file"),
            ("33", "offset 33"),
            ("64", "offset 64"),
            ("sanger", "the same as `{33}`"),
            ("solexa", "the same as `{64}`"),
        ],
    )
}
