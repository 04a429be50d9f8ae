//! One small file of each language, for the tests that hold of all of them.

use crate::project::{INVENTORIES, Project};

pub struct Example {
    pub language: &'static str,
    pub file: &'static str,
    /// Valid, but not formatted. Its last `name` is a use of that name.
    pub text: &'static str,
    pub name: &'static str,
    /// A slip of `name`, and the code that it gets.
    pub slip: (&'static str, &'static str),
    pub new_name: &'static str,
}

/// Each holds this text of a user's, which a picture must keep as text.
pub const MARKUP: &str = "<b&é𝄞";

pub const EXAMPLES: [Example; 5] = [
    Example {
        language: "plate",
        file: "a.plate",
        text: "V ver-1\nP Stock\nA  Water 1-4 A 1 x\nP <b&é𝄞\nT Stock 1 A 2 B 20 dilution\n",
        name: "Stock",
        slip: ("Stokc", "plate/unknown-plate"),
        new_name: "Store",
    },
    Example {
        language: "regtracks",
        file: "a.track",
        text: "@vowel\na,e\n\n@main\n||\n(<b&é𝄞)\n   any vowel\ntimes 2\n||\n",
        name: "vowel",
        slip: ("vowle", "regtracks/undefined-symbol"),
        new_name: "open",
    },
    Example {
        language: "ngless",
        file: "a.ngl",
        text: "ngless \"1.6\"\nreads=fastq(\"a.fq\")\nif True:\n    write(reads,ofile=\"<b&é𝄞.fq\")\n",
        name: "reads",
        slip: ("raeds", "ngless/unknown-variable"),
        new_name: "sample",
    },
    Example {
        language: "mpilot",
        file: "a.mpt",
        text: "depth = EEMSRead(InFileName = a.csv,\n InFieldName = x)\nwet=CvtToFuzzy(Metadata = [DisplayName: \"<b&é𝄞\"], InFieldName = depth)\n",
        name: "depth",
        slip: ("depht", "mpilot/unknown-result"),
        new_name: "level",
    },
    Example {
        language: "checktestdata",
        file: "a.ctd",
        text: "INT(1,9,count) NEWLINE\nREP(2)\nSTRING(\"<b&é𝄞\") INT(1, count)\nEND\n",
        name: "count",
        slip: ("cuont", "checktestdata/unset-variable"),
        new_name: "size",
    },
];

/// The examples, with the files that they name.
pub fn project() -> Project {
    let examples = EXAMPLES.map(|example| (example.file, example.text));
    Project::new(&[&INVENTORIES[..], &[("a.fq", ""), ("a.csv", "x\n1\n")], &examples].concat())
}

impl Example {
    /// The text with `other` for the use of the name.
    pub fn with(&self, other: &str) -> String {
        let (before, after) = self.text.rsplit_once(self.name).unwrap();
        [before, other, after].concat()
    }

    /// The line of the use, and its column in UTF-16 units.
    pub fn place(&self) -> (usize, usize) {
        let (before, _) = self.text.rsplit_once(self.name).unwrap();
        (before.matches('\n').count(), before.rsplit('\n').next().unwrap().encode_utf16().count())
    }
}

#[test]
fn every_language_has_an_example() {
    let ids: Vec<&str> = pentaglot::LANGUAGES.iter().map(|language| language.id()).collect();
    assert_eq!(ids, EXAMPLES.map(|example| example.language));
}
