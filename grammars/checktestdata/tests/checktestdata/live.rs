use pentaglot_checktestdata::Checktestdata;
use pentaglot_core::fixture::Fixture;
use pentaglot_core::{RunReport, RunScope, Target};

fn run(text: &str) -> RunReport {
    let files = [("data/a.in", "1\n"), ("data/deep/b.in", "5\né 22\n")];
    Fixture::new(&Checktestdata, text, &files).run(RunScope::Samples)
}

#[test]
fn a_failure_is_linked_to_its_place_in_the_data() {
    let report =
        run("# data: data/**/*.in\nINT(0, 9) NEWLINE IF(!ISEOF) STRING(\"é \") INT(0, 9) END");
    assert!(report.summary.starts_with("Valid: 1 of 2 files."));
    let [warning] = &report.diagnostics[..] else { panic!("{report:?}") };
    assert!(warning.message.starts_with("deep/b.in, line 2"));
    assert!(
        matches!(&warning.related[0].target, Target::Elsewhere(at) if at.line == 1 && at.columns == (2..4))
    );
}

#[test]
fn a_single_star_stays_in_its_folder() {
    assert_eq!(run("# data: data/*.in\nINT(0, 9) NEWLINE").summary, "Valid: 1 of 1 file.");
}

#[test]
fn a_remark_about_data_is_no_pattern() {
    assert_eq!(run("# data: two integers\nSPACE"), RunReport::default());
}

#[test]
fn a_named_file_is_a_link() {
    let fixture = Fixture::new(&Checktestdata, "# data: a.in\nSPACE", &[("a.in", " ")]);
    assert_eq!(fixture.links(), ["a.in -> a.in"]);
}

#[test]
fn greedy_programs_are_cut_short() {
    let greedy = [
        "WHILEI(i, i >= 0) END",
        "WHILEI(i, i >= 0) SET(a[i] = i) END",
        "SET(a = 3) REP(200) SET(a = a * a) END",
        "SET(a = 9^999999999999)",
    ];
    for text in greedy {
        let report = run(&format!("# data: data/a.in\n{text}"));
        assert_eq!(report.diagnostics[0].code.short_id(), "too-much-to-run", "{text}");
    }
}

#[test]
fn a_run_on_all_the_data_leaves_the_extremes_beside_the_bounds() {
    let fixture = Fixture::new(&Checktestdata, "# data: a.in\nINT(1, 9)", &[("a.in", "1")]);
    fixture.run(RunScope::Samples);
    assert!(fixture.hinted().ends_with("INT(1, 9)"));
    assert!(fixture.run(RunScope::Everything).summary.ends_with("Bounds reached: 1 of 2."));
    assert!(fixture.hinted().ends_with("INT(1«reached», 9«not reached, largest is 1»)"));
}

#[test]
fn a_fault_that_is_shown_is_not_told_again_but_a_silenced_one_is() {
    assert_eq!(run("# data: data/a.in\nINT(0, n)").diagnostics, []);
    let silenced = run("# data: data/a.in\nINT(0, n) # pentaglot: ignore unset-variable");
    assert_eq!(silenced.diagnostics[0].code.short_id(), "rejected-data");
}
