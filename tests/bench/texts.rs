//! Files of any length, made of a realistic stretch repeated under new names.

use tempfile::TempDir;

pub struct Text {
    pub language: &'static str,
    pub file: &'static str,
    head: &'static str,
    /// `§` is its number, from 1, and `¶` the number of the one before.
    stretch: &'static str,
    /// Stands between two stretches in a half-typed file.
    half_typed: &'static str,
    /// Replacing the first with the second gives each stretch a misspelt name.
    slip: (&'static str, &'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub enum State {
    Valid,
    HalfTyped,
    FaultInEachStretch,
}

pub const PYTHON: Text = Text {
    language: "python",
    file: "bench.py",
    head: "import math\n\nresult_0 = math.pi\n",
    stretch: "\n\ndef scale_§(values, factor=2):\n    total = 0\n    for value in values:\n        if value > §:\n            \
        total += math.sqrt(value) * factor\n    return total\n\n\nresult_§ = scale_§([1, 2, result_¶], factor=3)\n",
    half_typed: "partial = scale_1([1, 2\n",
    slip: ("return total", "return totl"),
};

pub const LANGUAGES: [Text; 5] = [
    Text {
        language: "plate",
        file: "bench.plate",
        head: "V 1\nP 0\nA Reagent-9 1-12 H 1 x\n",
        stretch: "# Round §\nP §\nA Reagent-1 1-12 A-H 1 x\nA Reagent-2 1-6 A-D 0.4 uM\nA Reagent-3 7-12 A-D 0.4 uM\n\
            A Reagent-4 1,5,9 A,C 2.00E+04 copies/ul\nA Reagent-5 2,6,10 B 50 uM\nA Reagent-6 1-12 E-G 0.02 x\n\
            T P0 1-12 H 0.02 dilution\n\n",
        half_typed: "A Reagent-7 1-\n",
        slip: ("Reagent-5", "Raegent-§"),
    },
    Text {
        language: "regtracks",
        file: "bench.track",
        head: "",
        stretch: "@letters_§\na to z, A to Z, _\n\n@pair_§\n||\nany letters_§ as key\n  times forever\n(=)\n{\n  any digit\n    \
            times 1 to 3\n      after (.)\n} as value\nor (none) as value\noptionally (;)\n||\n",
        half_typed: "@partial\n||\nany a to\n",
        slip: ("any letters_", "any leters_"),
    },
    Text {
        language: "ngless",
        file: "bench.ngl",
        head: "ngless \"1.6\"\n",
        stretch: "# Sample §\nreads_§ = fastq(\"reads.fq\")\nreads_§ = preprocess(reads_§, keep_singles=False) using |read|:\n    \
            read = substrim(read, min_quality=25)\n    if len(read) < 45:\n        discard\n\
            mapped_§ = map(reads_§, fafile=\"genes.fna\")\ncounts_§ = count(mapped_§, features=[\"seqname\"], multiple={dist1})\n\
            write(counts_§, ofile=\"counts_§.tsv\")\n\n",
        half_typed: "partial = map(reads_1, faf\n",
        slip: ("map(reads_", "map(raeds_"),
    },
    Text {
        language: "mpilot",
        file: "bench.mpt",
        head: "both_0 = CvtToFuzzy(InFieldName = rain_1)\n",
        stretch: "rain_§ = EEMSRead(\n    InFileName = data.csv,\n    InFieldName = rain\n)\nwet_§ = CvtToFuzzy(\n    \
            InFieldName = rain_§,\n    FalseThreshold = 0,\n    TrueThreshold = 6.5,\n    \
            Metadata = [DisplayName: \"Wet places\", ColorMap: GnBu]\n)\nboth_§ = FuzzyAnd(\n    InFieldNames = [wet_§, both_¶]\n)\n",
        half_typed: "partial = FuzzyOr(InFieldNames = [wet_1,\n",
        slip: ("= rain_", "= rian_"),
    },
    Text {
        language: "checktestdata",
        file: "bench.ctd",
        head: "SET(most = 10^5)\n",
        stretch: "# Part §\nINT(1, most, count§) SPACE FLOATP(0, 1e9, 0, 6, x, FIXED) NEWLINE\nREPI(i, count§, SPACE)\n  \
            INT(-most, most, a§[i])\nEND NEWLINE\nASSERT(UNIQUE(a§) && x > 0)\nIF(MATCH(\"x\"))\n  REGEX(\"[a-z]{1,20}\") NEWLINE\nEND\n\n",
        half_typed: "INT(1, most\n",
        slip: ("REPI(i, count", "REPI(i, cuont"),
    },
];

/// The files that the texts name, with an inventory of `reagents` names.
fn companions(reagents: usize) -> [(&'static str, String); 5] {
    let rows: String = (1..=reagents).map(|number| format!("Reagent-{number},assay\n")).collect();
    [
        ("reagents.csv", format!("name,category\n{rows}")),
        ("units.csv", "x\nuM\ncopies/ul\n".to_owned()),
        ("reads.fq", "@r\nACGT\n+\nIIII\n".to_owned()),
        ("genes.fna", ">g\nACGT\n".to_owned()),
        ("data.csv", "rain\n1\n3\n8\n".to_owned()),
    ]
}

impl Text {
    /// A folder with the text and its companions; the text; and the end of the line to type on.
    pub fn saved(
        &self,
        lines: usize,
        state: State,
        reagents: usize,
    ) -> (TempDir, String, (usize, usize)) {
        let (folder, (content, line)) = (TempDir::new().unwrap(), self.of_length(lines, state));
        for (name, content) in
            companions(reagents).into_iter().chain([(self.file, content.clone())])
        {
            std::fs::write(folder.path().join(name), content).unwrap();
        }
        let cursor = (line, content.lines().nth(line).unwrap().len());
        (folder, content, cursor)
    }

    /// About `lines` lines, and the line in the middle at which to type.
    fn of_length(&self, lines: usize, state: State) -> (String, usize) {
        let stretch = match state {
            State::FaultInEachStretch => self.stretch.replace(self.slip.0, self.slip.1),
            _ => self.stretch.to_owned(),
        };
        let stretches = lines / stretch.lines().count();
        let mut text = self.head.to_owned();
        let mut typing_line = 0;
        for number in 1..=stretches {
            text.push_str(
                &stretch.replace('§', &number.to_string()).replace('¶', &(number - 1).to_string()),
            );
            if number == stretches / 2 {
                typing_line = text.lines().count() - usize::from(state != State::HalfTyped);
                text.push_str(if state == State::HalfTyped { self.half_typed } else { "" });
            }
        }
        (text, typing_line)
    }
}
