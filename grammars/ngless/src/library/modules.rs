//! The modules that come with NGLess, and the constants.

use super::parameters::{auto_comments, comment, folder_loader, mapped, output, reads};
use super::signature::{Function, Holds, Lifetime, internal, optional, positional, required};
use crate::formats::Format;
use crate::types::Type;
use crate::version::Version;

pub struct Module {
    pub name: &'static str,
    pub summary: &'static str,
    /// Oldest first, each with the version of the language that brought it.
    pub versions: &'static [(&'static str, Version)],
    /// The first release that refused other versions than its own.
    pub strict_since: Option<Version>,
}

const USUAL_VERSIONS: &[(&str, Version)] =
    &[("0.0", Version::FIRST), ("1.0", Version(1, 0)), ("1.6", Version::LATEST)];

pub static MODULES: &[Module] = &[
    Module {
        name: "parallel",
        summary: "Shares many samples among runs of one script, and gathers their counts in one table.",
        versions: &[
            ("0.0", Version::FIRST),
            ("0.6", Version(0, 6)),
            ("1.0", Version(1, 0)),
            ("1.1", Version(1, 5)),
            ("1.6", Version::LATEST),
        ],
        strict_since: Some(Version(0, 6)),
    },
    Module {
        name: "samtools",
        summary: "Sorts mapped reads, and picks those in given regions.",
        versions: &[
            ("0.0", Version::FIRST),
            ("0.1", Version(0, 11)),
            ("1.0", Version(1, 0)),
            ("1.6", Version::LATEST),
        ],
        strict_since: Some(Version(0, 11)),
    },
    Module {
        name: "mocat",
        summary: "Loads samples that are laid out as for MOCAT.",
        versions: USUAL_VERSIONS,
        strict_since: None,
    },
    Module {
        name: "batch",
        summary: "Takes the number of cores and the job's index from a cluster's scheduler.",
        versions: USUAL_VERSIONS,
        strict_since: None,
    },
    Module {
        name: "minimap2",
        summary: "Lets `map` use `mapper=\"minimap2\"`.",
        versions: USUAL_VERSIONS,
        strict_since: None,
    },
    Module {
        name: "example",
        summary: "Shows how a module is written.",
        versions: USUAL_VERSIONS,
        strict_since: None,
    },
    Module {
        name: "soap",
        summary: "Lets `map` use `mapper=\"soap\"`. It is gone in version 1.6.",
        versions: &[("0.0", Version::FIRST), ("1.0", Version(1, 0))],
        strict_since: None,
    },
];

/// Outside modules with functions that need no `local`, since NGLess fetches them itself.
pub static DOWNLOADED: &[&str] = &["specI", "motus", "example-cmd"];

pub struct Constant {
    pub name: &'static str,
    pub of: Type,
    pub module: Option<&'static str>,
    pub summary: &'static str,
    pub example: &'static str,
}

pub static CONSTANTS: &[Constant] = &[
    Constant {
        name: "ARGV",
        of: Type::STRING.list(),
        module: None,
        summary: "The words of the command line. `ARGV[0]` is the script itself.",
        example: "reads = fastq(ARGV[1])",
    },
    Constant {
        name: "STDIN",
        of: Type::STRING,
        module: None,
        summary: "The standard input, in place of a file. It can be read only once.",
        example: "mapped = samfile(STDIN)",
    },
    Constant {
        name: "STDOUT",
        of: Type::STRING,
        module: None,
        summary: "The standard output, in place of a file.",
        example: "write(counts, ofile=STDOUT)",
    },
    Constant {
        name: "JOBINDEX_OR_0",
        of: Type::INTEGER,
        module: Some("batch"),
        summary: "This job's index in its array, or 0 outside one.",
        example: "sample = samples[JOBINDEX_OR_0]",
    },
    Constant {
        name: "JOBINDEX_VALID",
        of: Type::BOOL,
        module: Some("batch"),
        summary: "Whether this run is part of an array of jobs.",
        example: "if JOBINDEX_VALID:\n    println(JOBINDEX_OR_0)",
    },
    Constant {
        name: "EXAMPLE_0",
        of: Type::INTEGER,
        module: Some("example"),
        summary: "Zero.",
        example: "println(EXAMPLE_0)",
    },
    Constant {
        name: "EXAMPLE_TRUE",
        of: Type::BOOL,
        module: Some("example"),
        summary: "True.",
        example: "keep = EXAMPLE_TRUE",
    },
    Constant {
        name: "EXAMPLE_HELLO",
        of: Type::STRING,
        module: Some("example"),
        summary: "A greeting.",
        example: "println(EXAMPLE_HELLO)",
    },
];

pub fn functions() -> Vec<Function> {
    let tag =
        || optional("tag", Type::STRING, "Sets this script's locks apart from those of others.");
    let names = || positional("samples", Type::STRING.list(), "The names of all the samples.");
    vec![
        Function::new("run_for_all", Type::STRING, [names(), tag()]).from("parallel")
            .doc("Gives this run one name of the list that no other run has taken. `collect` then knows both.", "sample = run_for_all(readlines(\"samples.txt\"))"),
        Function::new("run_for_all_samples", Type::READS, [positional("samples", Type::READS.list(), "All the samples."), tag()]).from("parallel")
            .doc("Gives this run one sample that no other run has taken.", "reads = run_for_all_samples(load_sample_list(\"samples.yaml\"))"),
        Function::new("lock1", Type::STRING, [names().or(Type::READS.list())]).from("parallel")
            .doc("Gives this run one name of the list that no other run has taken.", "sample = lock1(samples)"),
        Function::new("collect", Type::NOTHING, [
            positional("counts", Type::COUNTS, "This sample's counts."),
            output(),
            optional("current", Type::STRING, "This run's sample. Needed unless `run_for_all` chose it."),
            optional("allneeded", Type::STRING.list(), "All the samples. Needed unless `run_for_all` was given them."),
            comment(),
            auto_comments(),
            internal("__can_move", Type::BOOL),
        ]).from("parallel").doc("Writes one table with a column for each sample, once every sample is done.", "collect(counts, current=sample, allneeded=samples, ofile=\"all.tsv\")"),
        Function::new("set_parallel_tag", Type::STRING, [positional("tag", Type::STRING, "The word to put in the locks' names.")]).from("parallel")
            .doc("Sets this script's locks apart from those of others.", "set_parallel_tag(\"gut\")"),
        Function::new("__paste", Type::STRING, [
            positional("files", Type::STRING.list(), ""),
            output(),
            required("headers", Type::STRING.list(), ""),
            internal("matching_rows", Type::BOOL),
        ]).from("parallel"),
        Function::new("samtools_sort", Type::MAPPED, [
            mapped(),
            optional("by", Type::SYMBOL, "The order.").unless_given("{coordinate}").during(Lifetime::added(0, 10))
                .one_of(&[("coordinate", "by place on the reference"), ("name", "by the reads' names")]),
            internal("__output_bam", Type::BOOL),
        ]).from("samtools").doc("Sorts mapped reads.", "write(samtools_sort(mapped), ofile=\"sorted.bam\")"),
        Function::new("samtools_view", Type::MAPPED, [
            mapped(),
            required("bed_file", Type::STRING, "The regions, as a BED file.").holding(Holds::InputFile(&[Format::Bed])),
            internal("__output_bam", Type::BOOL),
        ]).from("samtools").doc("Keeps the reads that are mapped inside given regions.", "mapped = samtools_view(mapped, bed_file=\"exons.bed\")"),
        folder_loader("load_mocat_sample").from("mocat")
            .doc("Loads all FASTQ files of a folder as one sample. From version 1.2, `load_fastq_directory` does so with no import.", "reads = load_mocat_sample(\"data/sample1\")"),
        Function::new("coord_file_to_gtf", Type::STRING, [positional("file", Type::STRING, "MOCAT's `.coord` file.").holding(Holds::InputFile(&[]))])
            .from("mocat").during(Lifetime::ended())
            .doc("Converts a MOCAT file of coordinates, and gives the name of the GTF file.", "genes = coord_file_to_gtf(\"genes.coord\")"),
        Function::new("example", Type::READS, [
            reads(),
            optional("opt1", Type::SYMBOL, "An option that changes nothing.").one_of(&[("test1", "a first choice"), ("test2", "a second choice")]),
        ]).from("example").over_lists().doc("Prints its arguments and gives the reads back.", "reads = example(reads)"),
    ]
}
