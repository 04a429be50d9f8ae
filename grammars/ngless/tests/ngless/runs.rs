//! What passes NGLess's validation, and then fails or gives a wrong result.

use pentaglot_core::fixture::Fixture;
use pentaglot_ngless::Ngless;

use crate::{errors, fixed_line, warnings};

const READS: &str = "@r\nACGT\n+\n5555\n";

fn pipeline(text: &str) -> Fixture {
    let files = ["a.fq", "b.fq", "a.1.fq", "a.2.fq", "s1/x_1.fq", "s1/x_2.fq", "out/a.pair.1.fq"];
    let files = [&files.map(|name| (name, READS))[..], &[("a.sam", "")]].concat();
    let head = "ngless '1.6'\nimport 'parallel' version '1.6'\n_r = fastq('a.fq')\n\
                _p = paired('a.1.fq', 'a.2.fq')\n_m = samfile('a.sam')\n_c = mapstats(_m)\n";
    Fixture::new(&Ngless, &format!("{head}{text}"), &files)
}

fn assert_warnings(cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        let fixture = pipeline(text);
        assert_eq!(
            (errors(&fixture).join(", "), warnings(&fixture).join(", ")),
            (String::new(), expected.to_owned()),
            "{text}"
        );
    }
}

#[test]
fn a_file_is_written_over() {
    assert_warnings(&[
        (
            "write(_c, ofile='out/c')\nwrite(_c, ofile='./out' </> 'c')",
            "lost-result: './out' </> 'c'",
        ),
        (
            "write(_c, ofile=ARGV[1] + '.tsv')\nwrite(_c, ofile=ARGV[1] + '.tsv')",
            "lost-result: ARGV[1] + '.tsv'",
        ),
        ("write(_c, ofile=ARGV[1] + '.tsv')\nwrite(_c, ofile=ARGV[2] + '.tsv')", ""),
        ("if len(ARGV) > 1:\n    write(_c, ofile='c')\nelse:\n    write(_c, ofile='c')", ""),
        ("write(_c, ofile=STDOUT)\nwrite(_c, ofile=STDOUT)", ""),
        ("write(_r, ofile='a.fq')", "lost-result: a.fq"),
        ("write(_p, ofile='a.fq')", ""),
        ("_x = fastq('out/a.pair.1.fq')\nwrite(_p, ofile='out/a.fq')", "lost-result: out/a.fq"),
        ("write(_p, ofile='t.fq')\n_x = fastq('t.pair.1.fq')", ""),
    ]);
}

#[test]
fn each_sample_needs_its_own_file_and_a_collection_one_for_all() {
    assert_warnings(&[
        ("s = run_for_all(['a', 'b'])\nwrite(fastq(s + '.fq'), ofile='o.fq')", "lost-result: o.fq"),
        ("s = lock1(['a', 'b'])\nwrite(_c, ofile=ARGV[1])", "lost-result: ARGV[1]"),
        ("s = lock1(['a', 'b'])\nr = fastq(s + '.fq')\nwrite(r, ofile=r.name() + '.2.fq')", ""),
        ("s = lock1(['a', 'b'])\nif s == 'a':\n    write(_c, ofile='c')", ""),
        ("s = run_for_all(['a', 'b'])\ncollect(_c, ofile=s + '.tsv')", "lost-result: s + '.tsv'"),
        ("s = run_for_all(['a', 'b'])\ncollect(_c, ofile='c.tsv')", ""),
        (
            "l = ['a', 'b']\ns = lock1(l)\ncollect(_c, current='a', allneeded=l, ofile='c')",
            "lost-result: a",
        ),
        (
            "s = run_for_all(['a'])\nif len(ARGV) > 1:\n    collect(_c, ofile='c')",
            "unsupported: collect",
        ),
    ]);
}

#[test]
fn a_name_is_refused_or_belies_its_file() {
    assert_warnings(&[
        ("write(_p, ofile=ARGV[1] + '.fastq.gz')", "output-name: ARGV[1] + '.fastq.gz'"),
        ("write(_p, ofile=ARGV[1] + '.gz')", ""),
        ("write(_p, ofile='o.{index}.fastq')", ""),
        ("write(_p, ofile='o.fastq', format_flags={interleaved})", ""),
        ("write(_p, ofile=STDOUT)", "output-name: STDOUT"),
        ("write(_r, ofile='o.fastq')", ""),
        ("write(load_fastq_directory('s1'), ofile='o.fastq')", "output-name: 'o.fastq'"),
        ("write(as_reads(map(_p, reference='hg19')), ofile='o.fq.xz')", "output-name: 'o.fq.xz'"),
        ("write(_r, ofile='o.fa.gz')", "output-name: 'o.fa.gz'"),
        ("write(_m, ofile='o.txt')", "output-name: 'o.txt'"),
        ("write(_m, ofile='o.txt', format={sam})", ""),
        ("write(_m, ofile='o.bam', format={sam})", "output-name: 'o.bam'"),
        ("write(_c, ofile='o.csv')", "output-name: 'o.csv'"),
        ("write(_c, ofile='out')", "output-name: out"),
    ]);
    assert_eq!(
        fixed_line(&pipeline("write(_p, ofile=ARGV[1] + '.fastq.gz')")),
        "write(_p, ofile=ARGV[1] + '.fq.gz')"
    );
}

#[test]
fn a_step_cannot_do_what_is_meant() {
    assert_warnings(&[
        ("_x = paired('a.fq', './a.fq')", "repeated-input: ./a.fq"),
        ("_x = group([_r, _p, _r], name='x')", "repeated-input: _r"),
        ("_x = select(_m, keep_if=[{mapped}, {unmapped}])", "empty-result: {unmapped}"),
        (
            "_x = select(select(_m, drop_if=[{mapped}]), keep_if=[{mapped}])",
            "empty-result: {mapped}",
        ),
        (
            "x = select(_m, keep_if=[{unmapped}])\n_x = count(x, features=['seqname'])",
            "empty-result: x",
        ),
        ("_x = discard_singles(_r)", "empty-result: discard_singles"),
        ("_x = unique(_p)", "unsupported: unique"),
        (
            "_x = count(_m, features=['seqname'], min=5, discard_zeros=True)",
            "conflicting-arguments: min",
        ),
        (
            "_x = count(_m, features=['seqname'], norm=True, normalization={raw})",
            "conflicting-arguments: norm",
        ),
        ("print(read_int('4.5'))", "out-of-range: 4.5"),
    ]);
}

#[test]
fn a_percentage_becomes_a_fraction() {
    let fixture = pipeline(
        "_x = preprocess(_r) using |r|:\n    if r.fraction_at_least(20) < 80:\n        discard",
    );
    assert_eq!(warnings(&fixture), ["out-of-range: 80"]);
    assert!(fixture.fixes()[0].contains("< 0.8:"));
}

#[test]
fn a_step_runs_only_in_some_places() {
    assert_warnings(&[
        (
            "_x = preprocess(_r) using |r|:\n    r = substrim(endstrim(r, min_quality=2), min_quality=2)",
            "nested-call: endstrim",
        ),
        ("print(fastq('a.fq').name())", "nested-call: fastq"),
        ("_x = map(_r, fafile=assemble(_r))", "nested-call: assemble"),
        ("_x = unique(group([fastq('a.fq')], name='x'), max_copies=read_int(ARGV[1]))", ""),
    ]);
    let fixture = pipeline("_x = preprocess(fastq('b.fq')) using |r|:\n    r = r[1:]");
    assert_eq!(fixture.with_text(&fixture.fixes()[0]).faults(), [""; 0]);
}
