//! The functions that give tables of counts.

use super::parameters::mapped;
use super::signature::{Function, Holds, Lifetime, Parameter, internal, optional, positional};
use crate::formats::Format;
use crate::types::Type;
use crate::version::Version;

pub fn functions() -> Vec<Function> {
    let mut checked = count_parameters();
    checked.push(internal("original_lno", Type::INTEGER));
    vec![
        Function::new("count", Type::COUNTS, count_parameters()).pure().doc(
            "Counts the reads on each feature. Features come from one of `features=[\"seqname\"]`, `gff_file`, `functional_map` and `reference`, or from the reference that the reads were mapped to.",
            "counts = count(mapped, features=[\"seqname\"], multiple={dist1})"),
        Function::new("__check_count", Type::COUNTS, checked),
        Function::new("mapstats", Type::COUNTS, [mapped()])
            .doc("Tells how many reads there are, how many mapped, and how many mapped in one place only.", "write(mapstats(mapped), ofile=\"mapping.tsv\")"),
        Function::new("qcstats", Type::COUNTS, [
            positional("of", Type::SYMBOL, "Which statistics.").one_of(&[("fastq", "of the reads loaded and preprocessed so far"), ("mapping", "of the calls of `map` so far")]),
        ]).pure().during(Lifetime::added(0, 6))
            .doc("Gives the quality statistics that were gathered so far, as a table.", "write(qcstats({fastq}), ofile=\"quality.tsv\")"),
    ]
}

fn count_parameters() -> Vec<Parameter> {
    vec![
        mapped(),
        optional("features", Type::STRING.list(), "What to count: types in a GFF file, columns of a functional map, or `\"seqname\"` for the reference's sequences.").unless_given("[\"gene\"]").holding(Holds::Features),
        optional("subfeatures", Type::STRING.list(), "The GFF attributes that name a feature.").holding(Holds::Subfeatures),
        optional("gff_file", Type::STRING, "A GFF or GTF file of features.").holding(Holds::InputFile(&[Format::Gff])),
        optional("functional_map", Type::STRING, "A table that gives the features of each sequence.").holding(Holds::InputFile(&[Format::FunctionalMap, Format::Tsv])),
        optional("reference", Type::STRING, "The reference whose annotation is used.").holding(Holds::Reference).during(Lifetime::enforced(0, 8)),
        optional("multiple", Type::SYMBOL, "How a read that maps to several features counts.").unless_given("{dist1}").one_of(&[
            ("dist1", "shared out in proportion to the reads that map to one only"), ("all1", "one for each feature"),
            ("1overN", "shared out equally"), ("unique_only", "not at all"),
        ]),
        optional("mode", Type::SYMBOL, "Which features a read that overlaps several is given to.").unless_given("{union}").one_of(&[
            ("union", "those that overlap any of its bases"), ("intersection_strict", "those that cover all of its bases"),
            ("intersection_non_empty", "those that cover all of its annotated bases"),
        ]),
        optional("sense", Type::SYMBOL, "Which strand a read must be on.").unless_given("{both}").during(Lifetime::enforced(1, 1))
            .one_of(&[("both", "either strand"), ("sense", "the feature's strand"), ("antisense", "the opposite strand")]),
        optional("strand", Type::BOOL, "Count only reads on the feature's strand.").unless_given("False")
            .during(Lifetime { deprecated: Some((Version(1, 1), "sense")), ..Lifetime::ended() }),
        optional("normalization", Type::SYMBOL, "How counts are scaled.").unless_given("{raw}").one_of(&[
            ("raw", "not at all"), ("normed", "divided by the feature's length"),
            ("scaled", "divided by length, then scaled back to the same total"), ("fpkm", "fragments per thousand bases and million fragments"),
        ]),
        optional("norm", Type::BOOL, "The older way to write `normalization={normed}`.").unless_given("False"),
        optional("min", Type::INTEGER, "Leave out features with a lower count.").unless_given("0"),
        optional("discard_zeros", Type::BOOL, "Leave out features with no reads.").unless_given("False"),
        optional("include_minus1", Type::BOOL, "Add a row `-1` for the reads on no feature. Off by default before version 0.6.").unless_given("True"),
    ]
}
