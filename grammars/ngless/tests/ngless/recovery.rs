use pentaglot_core::fixture::replay;

use crate::{errors, lines, steps};

#[test]
fn other_faults_of_a_broken_statement_are_found() {
    assert_eq!(
        errors(&steps("m = map(raeds, fafle=\"x\"")),
        ["unclosed: (", "unknown-variable: raeds", "unknown-argument: fafle"]
    );
    assert_eq!(
        errors(&steps("m = select(reads, paired=, keep_if=[{maped}])")),
        ["wrong-type: reads", "syntax: ,", "unknown-symbol: {maped}"]
    );
    assert_eq!(errors(&lines("r = paired(a/1.fq, a/2.fq)")), ["syntax: a/1.fq", "syntax: a/2.fq"]);
}

#[test]
fn a_hole_causes_nothing_further() {
    for text in [
        "m = map(reads, faf",
        "m = map(rea",
        "m = map(, fafile='a.fq')",
        "write(count(mapped, features=['seqname'], ofile='c.tsv')",
        "write(count(mapped, features=['seqname', multiple={all1}), ofile='c.tsv')",
        "write(reads, ofile='a' + )",
        "x = preprocess(reads) using |r|:\n    if len(r < 4:\n        discard",
        "x = preprocess(reads) using |r|:\n    if r.fraction_at_least(20 < 0.5:\n        discard",
        "x = reads.\nprint(x + 1)",
    ] {
        assert_eq!(errors(&steps(text)).len(), 1, "{text}");
    }
}

#[test]
fn a_broken_call_still_gives_its_type() {
    let text = "m = map(reads, fafile=\nx = unique(m)";
    assert_eq!(errors(&steps(text)), ["syntax: =", "wrong-type: m"]);
}

#[test]
fn typing_and_slips_stay_calm() {
    let fixture = steps(
        "reads = preprocess(reads, keep_singles=False) using |read|:\n    read = read[5:]\n    \
         if len(read) < 45:\n        discard\nm = map(reads, fafile='data' </> 'genes.fna')\n\
         write(count(m, features=['seqname'], multiple={all1}), ofile='c.tsv')\n",
    );
    let (keys, slips) = (replay::keystrokes(&fixture, 2000), replay::slips(&fixture, 2000));
    assert!(keys.noisy.len() * 200 < keys.tried, "{:#?}", keys.noisy);
    assert!(slips.noisy.len() * 100 < slips.tried, "{:#?}", slips.noisy);
}

#[test]
fn a_line_that_stops_early_is_blamed_and_not_the_next() {
    let call = |line: &str| errors(&steps(&format!("write(reads,\n    {line}\n    ofile='o.fq')")));
    assert_eq!(call("comment='a'"), ["syntax: 'a'"]);
    assert_eq!(call("comment="), ["syntax: ="]);
}
