//! The functions that need no import.

use super::counting;
use super::parameters::{
    FASTA, FASTQ, auto_comments, comment, encoding, folder_loader, input, mapped, output, reads,
    sample_file,
};
use super::signature::{Function, Holds, Lifetime, internal, optional, positional, required};
use crate::formats::Format;
use crate::types::Type;
use crate::version::Version;

pub fn all() -> Vec<Function> {
    [loading(), trimming(), mapping(), counting::functions(), output_and_text()]
        .into_iter()
        .flatten()
        .collect()
}

fn loading() -> Vec<Function> {
    vec![
        Function::new(
            "fastq",
            Type::READS,
            [
                input(FASTQ, "The FASTQ file. It may be compressed."),
                encoding(),
                optional(
                    "interleaved",
                    Type::BOOL,
                    "The file holds both mates of each pair, one after the other.",
                )
                .unless_given("False")
                .during(Lifetime::enforced(1, 1)),
                internal("__perform_qc", Type::BOOL),
            ],
        )
        .doc("Loads the reads of one FASTQ file.", "reads = fastq(\"sample.fq.gz\")"),
        Function::new(
            "paired",
            Type::READS,
            [
                positional("first", Type::STRING, "The FASTQ file of the first mates.")
                    .holding(Holds::InputFile(FASTQ)),
                positional("second", Type::STRING, "The FASTQ file of the second mates.")
                    .holding(Holds::InputFile(FASTQ)),
                optional("singles", Type::STRING, "A FASTQ file of reads without a mate.")
                    .holding(Holds::InputFile(FASTQ)),
                encoding(),
                internal("__perform_qc", Type::BOOL),
            ],
        )
        .doc(
            "Loads paired-end reads from two FASTQ files.",
            "reads = paired(\"sample.1.fq.gz\", \"sample.2.fq.gz\")",
        ),
        folder_loader("load_fastq_directory").during(Lifetime::added(1, 2)).doc(
            "Loads all FASTQ files of a folder as one sample, pairing them by their names.",
            "reads = load_fastq_directory(\"data/sample1\")",
        ),
        Function::new("load_sample_list", Type::READS.list(), [sample_file()])
            .pure()
            .over_lists()
            .during(Lifetime::enforced(1, 5))
            .doc(
                "Loads every sample that a YAML file lists.",
                "samples = load_sample_list(\"samples.yaml\")",
            ),
        Function::new(
            "load_sample_from_yaml",
            Type::READS,
            [
                sample_file(),
                required("sample", Type::STRING, "The sample's name in that file.")
                    .holding(Holds::Sample),
            ],
        )
        .pure()
        .over_lists()
        .during(Lifetime::enforced(1, 5))
        .doc(
            "Loads one of the samples that a YAML file lists.",
            "reads = load_sample_from_yaml(\"samples.yaml\", sample=\"gut1\")",
        ),
        Function::new(
            "group",
            Type::READS,
            [
                positional("sets", Type::READS.list(), "The sets of reads to put together."),
                required("name", Type::STRING, "The name of the joint sample."),
            ],
        )
        .doc(
            "Treats several sets of reads as one sample.",
            "reads = group([lane1, lane2], name=\"gut1\")",
        ),
        Function::new(
            "samfile",
            Type::MAPPED,
            [
                input(&[Format::Sam, Format::Bam], "The SAM or BAM file."),
                optional("name", Type::STRING, "The sample's name in tables of counts."),
                optional(
                    "headers",
                    Type::STRING,
                    "A file that holds the SAM header, if that is kept apart.",
                )
                .holding(Holds::InputFile(&[Format::Sam]))
                .during(Lifetime::enforced(0, 7)),
            ],
        )
        .doc("Loads reads that are already mapped.", "mapped = samfile(\"sample.bam\")"),
        Function::new(
            "countfile",
            Type::COUNTS,
            [input(&[Format::Tsv, Format::Text], "The table, with tabs between its columns.")],
        )
        .pure()
        .doc("Loads a table of counts.", "counts = countfile(\"counts.tsv\")"),
        Function::new("readlines", Type::STRING.list(), [input(&[Format::Text], "The text file.")])
            .pure()
            .doc(
                "Gives the lines of a text file as a list.",
                "samples = readlines(\"samples.txt\")",
            ),
    ]
}

fn trimming() -> Vec<Function> {
    let read = || positional("read", Type::READ, "The read to trim.");
    let quality = || {
        required("min_quality", Type::INTEGER, "The lowest Phred quality that is kept.")
            .holding(Holds::Range(0..=93))
    };
    vec![
        Function::new("preprocess", Type::READS, [
            reads(),
            optional("keep_singles", Type::BOOL, "Keep a read whose mate was discarded.").unless_given("True"),
            internal("__qc_input", Type::BOOL),
        ]).pure().with_block(Type::READ).doc(
            "Runs its block on every read, to trim or discard it, and gives the reads that are left.",
            "reads = preprocess(reads) using |read|:\n    read = substrim(read, min_quality=25)\n    if len(read) < 45:\n        discard"),
        Function::new("substrim", Type::READ, [read(), quality()]).pure()
            .doc("Keeps the longest stretch of a read in which every base is good enough.", "read = substrim(read, min_quality=25)"),
        Function::new("endstrim", Type::READ, [
            read(),
            quality(),
            optional("from_ends", Type::SYMBOL, "Which ends to trim.").unless_given("{both}")
                .one_of(&[("both", "both ends"), ("3", "only the 3′ end"), ("5", "only the 5′ end")]),
        ]).pure().doc("Cuts poor bases off the ends of a read.", "read = endstrim(read, min_quality=20, from_ends={3})"),
        Function::new("smoothtrim", Type::READ, [
            read(),
            quality(),
            required("window", Type::INTEGER, "How many bases each average covers.").holding(Holds::Range(1..=i64::MAX)),
        ]).pure().during(Lifetime::enforced(0, 11))
            .doc("Like `substrim`, on qualities averaged over a sliding window, so one poor base does not split a read.", "read = smoothtrim(read, min_quality=20, window=4)"),
        Function::new("unique", Type::READS, [
            reads(),
            optional("max_copies", Type::INTEGER, "How many copies of a read are kept.").holding(Holds::Range(1..=i64::MAX)),
        ]).pure().doc("Drops the surplus copies of identical reads.", "reads = unique(reads, max_copies=2)"),
        Function::new("discard_singles", Type::READS, [reads()]).pure().over_lists().during(Lifetime::enforced(1, 1))
            .doc("Keeps only the reads that have a mate.", "reads = discard_singles(reads)"),
    ]
}

fn mapping() -> Vec<Function> {
    let conditions = |name, summary| {
        optional(name, Type::SYMBOL.list(), summary).one_of(&[
            ("mapped", "the read matched somewhere"),
            ("unmapped", "the read matched nowhere"),
            ("unique", "the read matched in exactly one place"),
        ])
    };
    vec![
        Function::new(
            "map",
            Type::MAPPED,
            [
                reads(),
                optional(
                    "reference",
                    Type::STRING,
                    "A built-in genome, or a reference of an imported module.",
                )
                .holding(Holds::Reference),
                optional("fafile", Type::STRING, "A FASTA file of your own.")
                    .holding(Holds::InputFile(FASTA)),
                optional(
                    "mode_all",
                    Type::BOOL,
                    "Report every match of a read, not only the best.",
                )
                .unless_given("False"),
                optional(
                    "mapper",
                    Type::STRING,
                    "The program that aligns. Any but `bwa` needs its module imported.",
                )
                .unless_given("\"bwa\"")
                .holding(Holds::Mapper),
                optional(
                    "block_size_megabases",
                    Type::INTEGER,
                    "Split the reference into pieces of this size, to need less memory.",
                )
                .during(Lifetime::added(0, 6)),
                optional(
                    "__extra_args",
                    Type::STRING.list(),
                    "More options for the mapper's command line.",
                )
                .during(Lifetime::enforced(1, 1)),
                internal("__extra_bwa", Type::STRING.list())
                    .during(Lifetime { removed: Some(Version(1, 1)), ..Lifetime::default() }),
                internal("__oname", Type::STRING),
            ],
        )
        .pure()
        .doc(
            "Aligns reads. It needs exactly one of `reference` and `fafile`.",
            "mapped = map(reads, reference=\"hg19\")",
        ),
        Function::new(
            "select",
            Type::MAPPED,
            [
                mapped(),
                conditions("keep_if", "Keep the reads that meet all of these."),
                conditions("drop_if", "Drop the reads that meet any of these."),
                optional("paired", Type::BOOL, "Judge both mates of a pair together.")
                    .unless_given("True"),
                internal("__oname", Type::STRING),
            ],
        )
        .with_block(Type::MAPPED_READ)
        .doc(
            "Keeps some mapped reads, by `keep_if`, by `drop_if` or by a block.",
            "mapped = select(mapped) using |mr|:\n    if not mr.flag({mapped}):\n        discard",
        ),
        Function::new("as_reads", Type::READS, [mapped()]).pure().over_lists().doc(
            "Turns mapped reads back into plain reads.",
            "reads = as_reads(select(mapped, keep_if=[{unmapped}]))",
        ),
        Function::new(
            "assemble",
            Type::SEQUENCES,
            [
                reads(),
                optional(
                    "__extra_megahit_args",
                    Type::STRING.list(),
                    "More options for MEGAHIT's command line.",
                )
                .during(Lifetime::added(0, 10)),
            ],
        )
        .pure()
        .doc("Assembles reads into contigs, with MEGAHIT.", "contigs = assemble(reads)"),
        Function::new(
            "orf_find",
            Type::FILENAME,
            [
                positional("contigs", Type::STRING, "What `assemble` gave, or a FASTA file.")
                    .holding(Holds::InputFile(FASTA)),
                required("is_metagenome", Type::BOOL, "The contigs come from many organisms."),
                optional(
                    "include_fragments",
                    Type::BOOL,
                    "Keep genes that run off the end of a contig.",
                )
                .unless_given("True")
                .during(Lifetime::enforced(1, 1)),
                optional("coords_out", Type::STRING, "A file for the genes' positions.")
                    .holding(Holds::OutputFile),
                optional("prots_out", Type::STRING, "A file for the genes' proteins.")
                    .holding(Holds::OutputFile),
            ],
        )
        .pure()
        .during(Lifetime::added(0, 6))
        .doc(
            "Predicts the genes of contigs, with Prodigal.",
            "genes = orf_find(contigs, is_metagenome=True)",
        ),
        Function::new(
            "__merge_samfiles",
            Type::MAPPED,
            [positional("files", Type::STRING.list(), "")],
        ),
    ]
}

fn output_and_text() -> Vec<Function> {
    let printed =
        || [positional("value", Type::STRING, "What to print.").or(Type::INTEGER).or(Type::DOUBLE)];
    let number = |name, of| {
        Function::new(
            name,
            of,
            [
                positional("text", Type::STRING, "The number, written out."),
                optional(
                    "on_empty_return",
                    of,
                    "The result for an empty text, which otherwise is an error.",
                ),
            ],
        )
        .during(Lifetime::added(1, 3))
    };
    vec![
        Function::new(
            "write",
            Type::STRING,
            [
                positional("data", Type::UNKNOWN, "Reads, mapped reads, counts or sequences."),
                output(),
                optional(
                    "format",
                    Type::SYMBOL,
                    "The format, if the file's name does not tell it.",
                )
                .one_of(&[
                    ("tsv", "counts, with tabs"),
                    ("csv", "counts, with commas"),
                    ("sam", "mapped reads, as text"),
                    ("bam", "mapped reads, compressed"),
                ]),
                optional("format_flags", Type::SYMBOL, "How paired reads are laid out.")
                    .during(Lifetime::enforced(0, 7))
                    .one_of(&[
                        ("interleaved", "both mates in one file"),
                        ("always_3_fq_files", "write the file of singles even if it is empty"),
                    ]),
                comment(),
                auto_comments(),
                optional("compress_level", Type::INTEGER, "How hard to compress.")
                    .during(Lifetime::enforced(1, 5)),
                optional("verbose", Type::BOOL, "Accepted for older scripts."),
            ],
        )
        .doc(
            "Saves data to a file. From version 1.4 it gives that file's name.",
            "write(counts, ofile=\"counts.tsv\")",
        ),
        Function::new("print", Type::NOTHING, printed())
            .doc("Prints a text or a number, with no line end.", "print(\"mapping \")"),
        Function::new("println", Type::NOTHING, printed())
            .during(Lifetime::added(1, 5))
            .doc("Prints a text or a number, and ends the line.", "println(reads.name())"),
        number("read_int", Type::INTEGER)
            .doc("Turns a text into a whole number.", "shortest = read_int(ARGV[2])"),
        number("read_double", Type::DOUBLE)
            .doc("Turns a text into a decimal number.", "share = read_double(ARGV[2])"),
        Function::new("__assert", Type::NOTHING, [positional("condition", Type::BOOL, "")]),
    ]
}
