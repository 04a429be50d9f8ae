mod check;
mod complete;
mod contents;
mod editing;
mod files;
mod large;
mod laws;
mod recovery;
mod runs;
mod syntax;
mod versions;

use pentaglot_core::Severity;
use pentaglot_core::fixture::Fixture;
use pentaglot_ngless::Ngless;

const MODULE: &str = "\
name: Profiler
version: '1.0'
references:
  - name: markers
    fasta-file: markers.fna
functions:
  - nglName: profile
    arg0: ./run.sh
    arg1:
      atype: readset
    additional:
      - name: depth
        atype: int
        required: true
      - name: rank
        atype: option
        allowed: [genus, species]
        def: species
    return:
      rtype: counts
";

const FILES: &[(&str, &str)] = &[
    ("a.fq", ""),
    ("a.sam", ""),
    ("data/genes.fna", ""),
    ("data/genes.map", "# made today\n#gene\tKEGG\tCAZy\ng\tK1\tGH2\n"),
    ("Modules/profiler.ngm/1.0/module.yaml", MODULE),
];

/// A whole script, beside the files above.
fn script(text: &str) -> Fixture {
    Fixture::new(&Ngless, text, FILES)
}

/// Lines that follow `ngless "1.6"`.
fn lines(text: &str) -> Fixture {
    script(&format!("ngless \"1.6\"\n{text}"))
}

/// Lines that follow the version and the loading of `reads` and `mapped`.
fn steps(text: &str) -> Fixture {
    lines(&format!("reads = fastq('a.fq')\nmapped = samfile('a.sam')\n{text}"))
}

/// Each error as its code and the text that it marks.
fn errors(fixture: &Fixture) -> Vec<String> {
    of_severity(fixture, Severity::Error)
}

fn warnings(fixture: &Fixture) -> Vec<String> {
    of_severity(fixture, Severity::Warning)
}

fn of_severity(fixture: &Fixture, severity: Severity) -> Vec<String> {
    let all = fixture.diagnostics().into_iter().zip(fixture.faults());
    all.filter(|(found, _)| found.severity == severity).map(|(_, fault)| fault).collect()
}

/// The last line of the text after the first fix.
fn fixed_line(fixture: &Fixture) -> String {
    fixture.fixes()[0].lines().last().unwrap().to_owned()
}
