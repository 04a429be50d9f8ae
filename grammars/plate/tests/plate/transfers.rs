use crate::{NONE, finals, rules, script};

#[test]
fn ver_1_transfers_must_fit() {
    let faults = |wells: &str| {
        script(&format!("V ver-1\nP S\nA DNA 1-12 A-H 1 x\nP W\nT S {wells} 2 dilution\n")).faults()
    };
    for fitting in ["1 A 1,5 A,H", "1-4 B 7-10 A-D", "3 A-C 1-9 D-F", "1-2 A-B 5,6 G-H"] {
        assert_eq!(faults(fitting), NONE);
    }
    for misfit in ["1-4 B 1-5 A", "3 A-C 3 A-D", "1-2 A-B 1-3 A-B", "1,3 A 1,3 A", "1-2 A 1-2 A,C"]
    {
        assert_eq!(faults(misfit), [format!("transfer-shape: {misfit}")]);
    }
}

#[test]
fn a_reagent_is_doubled_through_pools_and_transfers() {
    assert_eq!(
        rules("A Water 1-2 A 1 x\nA Mix 2-3 A 1 x\n").messages(),
        ["`Water` goes into A2 a second time in the pool `Mix`; check the wells of both rules"]
    );
    assert_eq!(
        rules("A Mix 1 A 1 x\nP 2\nT P1 1 A 1 dilution\nA Water 1 A 1 x\n").faults(),
        ["carried-reagent: Water"]
    );
    assert_eq!(rules("A DNA 1 A 1 x\nP 2\nA DNA 1 A 1 x\n").faults(), NONE);
}

#[test]
fn an_unequal_transfer_says_what_differs() {
    let message = |wells: &str| {
        let text = format!("V ver-1\nP S\nA DNA 1-12 A-H 1 x\nP W\nT S {wells} 2 dilution\n");
        script(&text).diagnostics()[0].message.clone()
    };
    assert_eq!(message("1-2 A-B 1-3 A-B"), "2 columns cannot be transferred to 3");
    assert_eq!(message("1-2 A 1,3 A"), "the destination's columns `1,3` have gaps between them");
    assert_eq!(message("1 A,C 1 A-B"), "the source's rows `A,C` have gaps between them");
}

#[test]
fn an_unequal_transfer_is_written_out_as_legal_lines() {
    let head = "V ver-1\nP S\nA DNA 1-12 A-H 1 x\nP W\n";
    let written_out = |wells: &str| -> Vec<String> {
        let fixture = script(&format!("{head}T S$0 {wells} 2 dilution"));
        let texts = fixture.actions().into_iter().map(|action| fixture.edited(&action.edits));
        let lines = |text: String| {
            assert_eq!(script(&text).faults(), NONE, "{text}");
            text[head.len()..].replace("T S ", "").replace(" 2 dilution", "").replace('\n', "; ")
        };
        texts.map(lines).collect()
    };
    assert_eq!(written_out("1-3 A-H 1,3,5 A-H"), ["1 A-H 1 A-H; 2 A-H 3 A-H; 3 A-H 5 A-H"]);
    assert_eq!(written_out("1,2,7 A 4-6 A,C"), ["1-2 A 4-5 A; 1-2 A 4-5 C; 7 A 6 A,C"]);
    assert_eq!(
        written_out("1-2 A-B 1-4 C-D"),
        ["1-2 A-B 1-2 C-D; 1-2 A-B 3-4 C-D", "1 A-B 1-2 C-D; 2 A-B 3-4 C-D"]
    );
    let interleaved = written_out("1-12 A-H 1,3,5,7,9,11,13,15,17,19,21,23 A,C,E,G,I,K,M,O");
    assert_eq!(interleaved[0].split("; ").count(), 96);
    assert!(interleaved[0].ends_with("12 H 23 O"));
    assert_eq!(written_out("1-2 A-B 3-4 C-D"), NONE);
}

#[test]
fn a_diluent_of_a_series_is_no_doubled_reagent() {
    let series = |diluent: &str, steps: usize| {
        let step =
            |last| format!("P {}\nA {diluent} 1 A 1 x\nT P{last} 1 A 3 dilution\n", last + 1);
        format!(
            "A DNA 1 A 9 uM\nA {diluent} 1 A 1 x\n{}",
            (1..=steps).map(step).collect::<String>()
        )
    };
    assert_eq!(rules(&series("Water", 1)).faults(), NONE);
    assert_eq!(rules(&series("Taq-Hot", 3)).faults(), NONE);
    assert_eq!(rules(&series("Taq-Hot", 1)).faults(), ["carried-reagent: P1"]);
    assert_eq!(
        rules(&(series("Water", 2) + "A Water 1 A 1 x")).faults(),
        ["doubled-reagent: Water"]
    );
    assert!(!rules(&(series("Water", 2) + "A DNA 1 A 1 uM")).faults().is_empty());
}

#[test]
fn a_transfer_beyond_its_plate_fills_only_the_wells_on_it() {
    let fixture = script(
        "V ver-1\nP S\nA DNA 1 A 1 x\nA Water 2 A 1 x\n# size: 6\nP W\nT S 1-2 A 3-4 B 1 dilution",
    );
    assert_eq!(fixture.faults(), ["off-plate: 3-4"]);
    assert_eq!(finals(&fixture)[2..], ["W B3: DNA 1 x"]);
}
