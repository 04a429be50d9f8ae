use pentaglot_core::fixture::laws;

use crate::{commands, model};

fn chain(length: usize, line: impl Fn(usize) -> String) -> String {
    (0..length).map(line).collect()
}

#[test]
fn a_heap_of_open_brackets_is_one_error() {
    assert_eq!(
        model(&format!("x = Copy(InFieldName = {}", "[".repeat(100_000))).faults(),
        ["too-deep: ["]
    );
    assert_eq!(model(&format!("x = Copy{}", "(".repeat(100_000))).faults().len(), 1);
    let crossed = format!("x = Copy(InFieldName = {}{}", "(".repeat(9_000), "[),".repeat(9_000));
    assert_eq!(
        model(&format!("x = Copy(Metadata = {}", "[(]),".repeat(9_000))).faults(),
        ["too-deep: ["]
    );
    assert_eq!(model(&crossed).faults(), ["too-deep: ["]);
}

#[test]
fn a_long_circle_is_one_short_error() {
    let fixture = model(&chain(20_000, |at| {
        format!("r{at} = FuzzyNot(InFieldName = r{})\n", (at + 1) % 20_000)
    }));
    assert_eq!(fixture.faults(), ["cycle: r1"]);
    assert!(fixture.messages()[0].contains("r7 → (19992 more) → r0"));
    laws::assert_requests_at(&fixture, 28);
}

#[test]
fn thousands_of_misspelt_names_are_cut_off() {
    let fixture =
        commands(&chain(5_000, |at| format!("layer{at} = Copy(InFieldName = lyaer{at})\n")));
    assert_eq!(fixture.diagnostics().len(), 1_001);
}
