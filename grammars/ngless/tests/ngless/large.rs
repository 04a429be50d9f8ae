use pentaglot_core::fixture::laws;
use pentaglot_core::limits;

use crate::{errors, lines};

/// The errors of a large text, once every request about it has been answered.
fn survive(text: String) -> Vec<String> {
    let run = move || {
        let fixture = lines(&text);
        laws::assert_whole_file(&fixture);
        laws::assert_requests_at(&fixture, fixture.text().len());
        errors(&fixture)
    };
    std::thread::Builder::new().stack_size(limits::STACK_BYTES).spawn(run).unwrap().join().unwrap()
}

#[test]
fn deep_nesting_is_one_error() {
    assert_eq!(survive(format!("x = {}", "(".repeat(100_000))), ["too-deep: ("]);
    assert_eq!(survive(format!("x = {}True", "not ".repeat(20_000))), ["too-deep: not"]);
    let blocks = (0..300).map(|depth| format!("{}if True:\n", "    ".repeat(depth)));
    let innermost = format!("{}print(1)", "    ".repeat(300));
    assert_eq!(survive(blocks.collect::<String>() + &innermost), ["too-deep: if True:"]);
}

#[test]
fn nesting_up_to_the_limit_is_read() {
    let depth = limits::NESTING;
    assert_eq!(survive(format!("x = {}'1'{}", "f(".repeat(depth), ")".repeat(depth))).len(), depth);
}

#[test]
fn a_long_chain_is_clean() {
    assert_eq!(survive(format!("print(1{})", " + 1".repeat(20_000))), [""; 0]);
}

#[test]
fn a_text_may_double_at_every_line() {
    assert_eq!(survive(format!("s = 'ab'\n{}r = fastq(s)", "s = s + s\n".repeat(200))), [""; 0]);
}

#[test]
fn thousands_of_misspelt_names_are_reported() {
    let text = (0..2_000).map(|n| format!("sample_{n} = smaple_{n}\n")).collect();
    assert_eq!(survive(text).len(), limits::DIAGNOSTICS);
}

#[test]
fn a_long_broken_statement_is_read_once() {
    assert_eq!(survive(format!("x = a{}", ".b".repeat(20_000))).len(), 1);
}
