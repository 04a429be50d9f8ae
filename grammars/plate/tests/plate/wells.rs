use pentaglot_core::fixture::Fixture;

use crate::{analysis, finals, rules, rules_with, script};

fn contents(fixture: &Fixture) -> Vec<String> {
    let mut rows = Vec::new();
    analysis(fixture)
        .for_each_content(|at| {
            rows.push(format!(
                "{}|{}|{}|{} {}|{}",
                at.plate, at.well, at.reagent, at.concentration, at.unit, at.via
            ))
        })
        .unwrap();
    rows
}

#[test]
fn pools_are_opened_and_transfers_followed() {
    assert_eq!(
        contents(&rules("A Mix 7 C 1 x\nP 2\nT P1 7 C 0.02 dilution\n"))[1..],
        [
            "1|C7|Water|1 x|Mix (1 x)",
            "2|C7|Taq-Hot|2 uM|Mix (1 x) > P1 C7 (0.02 dilution)",
            "2|C7|Water|1 x|Mix (1 x) > P1 C7 (0.02 dilution)"
        ]
    );
}

#[test]
fn a_strip_is_repeated_across_its_destination() {
    let fixture = script(
        "V ver-1\nP S\nA DNA 1 B 1 x\nA Water 2 B 1 x\nP W\nT S 1-2 B 5-6 C-D 20 dilution\n",
    );
    let wells: Vec<String> =
        contents(&fixture)[2..].iter().map(|row| row[..8].to_owned()).collect();
    assert_eq!(wells, ["W|C5|DNA", "W|C6|Wat", "W|D5|DNA", "W|D6|Wat"]);
}

#[test]
fn plates_that_each_draw_twice_on_the_last_stay_small() {
    let chain: String = (1..200)
        .map(|last| format!("P {}\nT P{last} 1 A 2 dilution\nT P{last} 1 A 3 dilution\n", last + 1))
        .collect();
    let rows = contents(&rules(&format!("A DNA 1 A 1 x\n{chain}")));
    assert!(rows.len() < 1600);
    assert!(rows.last().unwrap().ends_with("(and further routes)"));
}

#[test]
fn a_route_names_each_pool_on_the_way() {
    let fixture =
        rules_with("A Panel 1 A 1 x", &[("pools.csv", "Pair,DNA,10,uM\nPanel,Pair,0.1,x")]);
    assert_eq!(contents(&fixture), ["1|A1|DNA|10 uM|Pair (0.1 x) > Panel (1 x)"]);
}

#[test]
fn a_fold_and_a_fraction_dilute_alike() {
    let diluted = |amount: &str| {
        finals(&rules(&format!("A Mix 1 A 5 x\nP 2\nT P1 1 A {amount} dilution"))).remove(1)
    };
    assert_eq!(diluted("20"), "2 A1: Taq-Hot 0.5 uM, Water 0.25 x");
    assert_eq!(diluted("0.05"), diluted("20"));
    assert_eq!(diluted("1"), "2 A1: Taq-Hot 10 uM, Water 5 x");
}

#[test]
fn routes_add_up_where_their_units_differ_by_a_prefix() {
    let fixture =
        rules("A DNA 1 A 1 mM\nP 2\nT P1 1 A 1000 dilution\nA DNA 1 A 500 nM\nA DNA 1 A 2 ng/ul");
    assert_eq!(finals(&fixture)[1], "2 A1: DNA 1.5 uM, DNA 2 ng/ul");
    let table = analysis(&fixture).concentrations().unwrap();
    assert_eq!(
        (table.columns[0].unit, &*table.plates[1].wells[0].contents[0].cell),
        ("mM", "0.0015")
    );
}

#[test]
fn every_route_counts_though_only_some_are_listed() {
    let halves =
        |last| format!("P {}\n", last + 1) + &format!("T P{last} 1 A 2 dilution\n").repeat(2);
    let fixture = rules(&format!("A DNA 1 A 3 uM\n{}", (1..50).map(halves).collect::<String>()));
    assert_eq!(finals(&fixture).last().unwrap(), "50 A1: DNA 3 uM");
}

#[test]
fn what_nothing_defines_is_shown_as_written() {
    assert_eq!(
        finals(&rules("A Mix 1 A 5 uM"))[0],
        "1 A1: Taq-Hot 2 uM in Mix at 5 uM, Water 1 x in Mix at 5 uM"
    );
    let moved =
        rules("A DNA 1 A 9 uM\nP 2\nT P1 1 A 5 x\nP 3\nT P2 1 A 2 dilution\nA DNA 1 A 1 uM");
    assert_eq!(
        finals(&moved)[2],
        "3 A1: DNA 1 uM + 9 uM, then 5 x from P1, then 2 dilution from P2"
    );
    assert_eq!(
        analysis(&moved).concentrations().unwrap().plates[2].wells[0].contents[0].value,
        None
    );
}
