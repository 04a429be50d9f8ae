use super::signature::{Function, Holds, Lifetime, optional, positional};
use crate::types::Type;

pub fn all() -> Vec<Function> {
    let to_string = |number| {
        Function::new("to_string", Type::STRING, [])
            .on(number)
            .during(Lifetime::added(1, 3))
            .doc("Writes a number as a text.", "println(\"at least \" + shortest.to_string())")
    };
    vec![
        Function::new("avg_quality", Type::DOUBLE, []).on(Type::READ).doc(
            "The mean quality of the read's bases.",
            "if read.avg_quality() < 25.0:\n    discard",
        ),
        Function::new(
            "fraction_at_least",
            Type::DOUBLE,
            [positional("quality", Type::INTEGER, "The lowest quality that counts.")
                .holding(Holds::Range(0..=93))],
        )
        .on(Type::READ)
        .doc(
            "The share of the read's bases, from 0 to 1, that have at least this quality.",
            "if read.fraction_at_least(20) < 0.9:\n    discard",
        ),
        Function::new("n_to_zero_quality", Type::READ, [])
            .on(Type::READ)
            .during(Lifetime::enforced(0, 8))
            .doc(
                "Gives every `N` base the quality 0, so that trimming removes it.",
                "read = read.n_to_zero_quality()",
            ),
        Function::new(
            "filter",
            Type::MAPPED_READ,
            [
                optional("min_match_size", Type::INTEGER, "The fewest bases that must align."),
                optional("min_identity_pc", Type::INTEGER, "The lowest identity, in percent.")
                    .holding(Holds::Range(0..=100)),
                optional(
                    "max_trim",
                    Type::INTEGER,
                    "The most bases that may be clipped from the ends.",
                )
                .during(Lifetime::enforced(0, 7)),
                optional("action", Type::SYMBOL, "What becomes of an alignment that fails.")
                    .unless_given("{drop}")
                    .one_of(&[
                        ("drop", "it is removed"),
                        ("unmatch", "it stays, marked as unmapped"),
                    ]),
                optional("reverse", Type::BOOL, "Act on the alignments that pass instead.")
                    .unless_given("False"),
            ],
        )
        .on(Type::MAPPED_READ)
        .doc(
            "Weeds out the read's poor alignments.",
            "mr = mr.filter(min_match_size=45, min_identity_pc=90, action={unmatch})",
        ),
        Function::new(
            "flag",
            Type::BOOL,
            [positional("state", Type::SYMBOL, "What to ask.").one_of(&[
                ("mapped", "the read matched somewhere"),
                ("unmapped", "the read matched nowhere"),
            ])],
        )
        .on(Type::MAPPED_READ)
        .doc("Whether the read is mapped, or unmapped.", "if mr.flag({mapped}):\n    discard"),
        Function::new(
            "some_match",
            Type::BOOL,
            [positional("sequence", Type::STRING, "The name of a sequence of the reference.")],
        )
        .on(Type::MAPPED_READ)
        .doc(
            "Whether any alignment of the read is to this sequence.",
            "if mr.some_match(\"chrM\"):\n    discard",
        ),
        Function::new("pe_filter", Type::MAPPED_READ, [])
            .on(Type::MAPPED_READ)
            .doc("Keeps only the alignments in which both mates matched.", "mr = mr.pe_filter()"),
        Function::new("unique", Type::MAPPED_READ, []).on(Type::MAPPED_READ).doc(
            "Keeps the read's alignments only if it matched in one place.",
            "mr = mr.unique()",
        ),
        Function::new("allbest", Type::MAPPED_READ, [])
            .on(Type::MAPPED_READ)
            .during(Lifetime::enforced(0, 9))
            .doc("Keeps only the alignments that tie for the best.", "mr = mr.allbest()"),
        Function::new("name", Type::STRING, [])
            .on(Type::READS)
            .during(Lifetime::added(1, 5))
            .doc("The sample's name.", "write(counts, ofile=reads.name() + \".tsv\")"),
        to_string(Type::INTEGER),
        to_string(Type::DOUBLE),
    ]
}
