use pentaglot_core::fixture::Fixture;
use pentaglot_ngless::Ngless;

use crate::{errors, fixed_line, lines, steps, warnings};

#[test]
fn each_kind_of_fault_is_one_error_at_its_place() {
    for (text, fault) in [
        ("x = mapp(reads, reference='hg19')", "unknown-function: mapp"),
        ("x = reads.nmae()", "unknown-method: nmae"),
        ("x = reads.avg_quality()", "unknown-method: avg_quality"),
        ("x = map(reads, refrence='hg19')", "unknown-argument: refrence"),
        ("x = map(reads, 'hg19')", "unnamed-argument: 'hg19'"),
        ("x = map(reads)", "missing-argument: map"),
        ("x = paired('a.fq')", "missing-argument: paired"),
        ("x = map(reads, reference='hg19', fafile='a.fq')", "conflicting-arguments: fafile"),
        ("x = map(reads, reference='hg38')", "unknown-reference: hg38"),
        ("x = map(reads, reference='hg19', mapper='minimap2')", "missing-import: minimap2"),
        ("x = map(mapped, reference='hg19')", "wrong-type: mapped"),
        ("S = {maped}\nx = select(mapped, keep_if=[S])", "unknown-symbol: {maped}"),
        (
            "x = select(mapped, keep_if=[{mapped}], drop_if=[{unique}])",
            "conflicting-arguments: drop_if",
        ),
        ("x = count(select(mapped, keep_if=[{mapped}]))", "nothing-to-count: count"),
        (
            "x = count(mapped, features=['seqname'], gff_file='a.fq')",
            "conflicting-arguments: gff_file",
        ),
        ("write(mapped, ofile='o', format={csv})", "unknown-symbol: {csv}"),
        ("x = preprocess(reads)", "block: preprocess"),
        ("x = unique(reads) using |r|:\n    discard", "block: using"),
        ("n = 1\nx = preprocess(reads) using |r|:\n    n = 2", "block: n"),
        ("x = preprocess(reads) using |r|:\n    print(1)", "block: print"),
        (
            "x = preprocess(reads) using |r|:\n    substrim(r, min_quality=2)",
            "discarded-result: substrim",
        ),
        ("x = preprocess(reads) using |r|:\n    r = r[-1:]", "bad-index: -1"),
        ("x = preprocess(reads) using |r|:\n    discard\nprint(len(r))", "unknown-variable: r"),
        ("continue", "outside-block: continue"),
        ("x = print(1)", "wrong-type: print"),
        ("x = 'a' </> 1", "wrong-type: </>"),
        ("x = len('a')", "wrong-type: 'a'"),
        ("x = 1\nx = 'a'\nprint(x + 'b')", "type-change: x"),
        ("ARGV = ['a']", "constant-reassigned: ARGV"),
        ("x = paired(STDIN, STDIN)", "stdin-twice: STDIN"),
        ("x = 0xFFFFFFFFFFFFFFFF", "integer-overflow: 0xFFFFFFFFFFFFFFFF"),
        ("print(absent)\nprint(absent)", "unknown-variable: absent"),
        ("x = 1 + 2 < 4", "grouping: 1 + 2 < 4"),
    ] {
        assert_eq!(errors(&steps(text)), [fault], "{text}");
    }
}

#[test]
fn a_near_miss_is_a_fix() {
    for (slip, repaired) in [
        ("x = unique(raeds)", "x = unique(reads)"),
        ("x = uniqe(reads)", "x = unique(reads)"),
        ("x = unique(reads, maxcopies=1)", "x = unique(reads, max_copies=1)"),
        ("x = map(reads, reference='saccer3')", "x = map(reads, reference='sacCer3')"),
        ("x = select(mapped, keep_if={mapped})", "x = select(mapped, keep_if=[{mapped}])"),
        ("x = count(mapped, features=['seqnames'])", "x = count(mapped, features=['seqname'])"),
        ("x = fastq('a.fq', encoding='sanger')", "x = fastq('a.fq', encoding={sanger})"),
        ("x = fastq('a.fq', encoding=sanger)", "x = fastq('a.fq', encoding={sanger})"),
        ("x = paired('a.fq', second='a.fq')", "x = paired('a.fq', 'a.fq')"),
        ("write(reads, 'o.fq')", "write(reads, ofile='o.fq')"),
        ("unique(reads)", "reads = unique(reads)"),
    ] {
        assert_eq!(fixed_line(&steps(slip)), repaired);
    }
}

#[test]
fn brackets_restore_the_usual_order() {
    assert_eq!(
        fixed_line(&lines("print(1 * 2 * 3 + 4 * 5 + 6)")),
        "print(((1 * 2 * 3) + 4 * 5) + 6)"
    );
    assert_eq!(lines("print(1 + 2 * 3)\nprint('a' + 'b' </> 'c')").faults(), [""; 0]);
}

#[test]
fn what_only_the_specification_allows_is_a_warning() {
    assert_eq!(
        warnings(&lines("print(5 - 3)\nprint(1.5 + 1)")),
        ["unsupported: -", "unsupported: +"]
    );
}

#[test]
fn a_variable_needs_a_value_on_every_way() {
    let both = "if len(ARGV) > 1:\n    N = 1\nelse:\n    N = 2\nprint(N)\n";
    assert_eq!(lines(both).faults(), [""; 0]);
    let other = "if len(ARGV) > 1:\n    n = 1\nelse:\n    print(n)\n";
    assert_eq!(warnings(&lines(other)), ["maybe-unassigned: n"]);
}

#[test]
fn a_constant_that_ngless_overlooks_is_a_warning() {
    assert_eq!(warnings(&lines("MIN_LEN = 1\nMIN_LEN = 2\n")), ["constant-reassigned: MIN_LEN"]);
}

#[test]
fn an_index_under_a_condition_is_trusted() {
    assert_eq!(lines("x = [1]\nif len(x) > 1:\n    print(x[1])\n").faults(), [""; 0]);
}

#[test]
fn an_unused_step_names_what_is_used_instead() {
    let text = "raw = fastq('a.fq')\nclean = unique(raw)\nwrite(raw, ofile='o.fq')\nwrite(qcstats({fastq}), ofile='q')";
    assert!(lines(text).messages()[0].contains("later steps still use `raw`"));
}

#[test]
fn reads_may_be_loaded_for_their_statistics_alone() {
    assert_eq!(lines("raw = fastq('a.fq')\nwrite(qcstats({fastq}), ofile='q')").faults(), [""; 0]);
}

#[test]
fn a_value_used_after_its_branch_is_used() {
    let text = "r = fastq('a.fq')\nif len(ARGV) > 1:\n    r = unique(r)\nwrite(r, ofile='o.fq')";
    assert_eq!(lines(text).faults(), [""; 0]);
}

#[test]
fn collect_needs_its_samples_unless_run_for_all_has_them() {
    let with = |first: &str| {
        errors(&lines(&format!(
            "import 'parallel' version '1.6'\ns = {first}(['a'])\ncollect(countfile(s), ofile='o')"
        )))
    };
    assert_eq!(with("run_for_all"), [""; 0]);
    assert_eq!(with("lock1"), ["missing-argument: collect"]);
}

#[test]
fn a_variable_is_set_under_the_condition_that_set_it() {
    let after =
        |text: &str| warnings(&lines(&format!("a = ARGV[1]\nif a == 'x':\n    n = 1\n{text}")));
    assert_eq!(after("if a == \"x\":\n    print(n)"), [""; 0]);
    assert_eq!(after("if a != 'x':\n    print(0)\nelse:\n    print(n)"), [""; 0]);
    assert_eq!(after("if not (a == 'x'):\n    n = 2\nprint(n)"), [""; 0]);
    assert_eq!(after("if a == 'y':\n    print(n)"), ["maybe-unassigned: n"]);
    assert_eq!(after("a = ARGV[2]\nif a == 'x':\n    print(n)"), ["maybe-unassigned: n"]);
}

#[test]
fn a_silenced_fault_hides_no_other() {
    let settings =
        "[severity]\n'ngless/unknown-variable' = 'off'\n'ngless/unknown-argument' = 'warning'";
    let text = "ngless '1.6'\nm = map(absent)\nwrite(m, file='o.bam')";
    let fixture = Fixture::new(&Ngless, text, &[("pentaglot.toml", settings)]);
    assert_eq!(errors(&fixture), ["missing-argument: map", "missing-argument: write"]);
}
