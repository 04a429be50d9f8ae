use pentaglot_core::fixture::Fixture;
use pentaglot_plate::Plate;

use crate::{NONE, finals, rules_with};

#[test]
fn a_slip_in_a_pool_is_told_once() {
    for (row, doubt) in [
        ("Mix,Tak,1,x", "`Tak`, which no"),
        ("Mix,Taq,,x", "without a"),
        ("Mix,,1,x", "no reagent"),
        ("Mix", "no reagent"),
        ("Mix,Taq,n/a,x", "not a plain number"),
        ("Mix;Taq;1,000;x", "thousands or decimals"),
        ("Mix,Taq,0,4,x", "decimal comma"),
        ("Mix,Taq,1,X.", "no listed unit"),
        ("Mix,Taq,1,x\nMix,Mix,1,x", "holds itself"),
        ("Mix,Taq,1,x\nMIX,Taq,1,x", "apart from"),
        (",Taq,1,x\nMix,Taq,1,x", "row 1 of pools.csv has no name"),
        ("Mix,Taq,1,x\nOld,Gone,1,x", "`Gone`, which no inventory lists (row 2 of pools.csv)"),
    ] {
        let files = [("reagents.csv", "Taq"), ("units.csv", "x"), ("pools.csv", row)];
        let messages =
            Fixture::new(&Plate, "V 1\nP 1\nA Mix 1 A 1 x\nA Mix 2 A 1 x\n", &files).messages();
        assert!(matches!(&messages[..], [only] if only.contains(doubt)), "{messages:?}");
    }
}

fn mix(pools: &str) -> Fixture {
    rules_with("A Mix 1 A 2 x", &[("pools.csv", pools)])
}

#[test]
fn a_pool_reads_the_same_however_it_was_laid_out() {
    for pools in [
        "Mix,DNA,0.4,uM\n,Water,1,x\n",
        "Our pools,,,\nMix,DNA,4E-1,uM\n\nMix,Water,1.0,x\n",
        "Pool;Reagent;Conc.;Unit\nMix;;;\n;DNA;0,4;uM\n;Water;1;x\n",
        "Unit,Concentration,Component,Mix\nuM,0.4,DNA,Mix\nx,1,Water,\n",
        "Pool name,Reagent name,Stock conc,Unit,Final conc,Unit\nMix,DNA,10,x,0.4,uM\n,Water,5,uM,1,x\n",
        "pool,reagent,concentration\nMix,DNA,0.4 uM\nMix,Water,1x\n",
    ] {
        assert_eq!(mix(pools).faults(), NONE, "{pools}");
        assert_eq!(finals(&mix(pools)), ["1 A1: DNA 0.8 uM, Water 2 x"], "{pools}");
    }
    assert_eq!(finals(&mix("Pool,Reagent,Conc (uM),Lot\nMix,DNA,0.4,7\n")), ["1 A1: DNA 0.8 uM"]);
}

#[test]
fn a_pool_inside_a_pool_keeps_its_factor_by_every_route() {
    assert_eq!(finals(&mix("Pair,DNA,10,uM\nMix,Pair,0.1,x")), ["1 A1: DNA 2 uM"]);
    let twice = mix("Pair,DNA,10,uM\nMix,Pair,0.1,x\nMix,Inner,1,x\nInner,Pair,0.2,x");
    assert_eq!(finals(&twice), ["1 A1: DNA 6 uM"]);
    assert_eq!(twice.faults(), ["doubled-reagent: Mix"]);
}

#[test]
fn pools_that_double_at_every_level_are_opened_only_so_far() {
    let levels: String =
        (0..60).map(|level| format!("L{level},L{},1,x\n", level + 1).repeat(2)).collect();
    let fixture = mix(&format!("Mix,L0,1,x\n{levels}L60,DNA,1,x"));
    assert!(fixture.messages()[0].contains("too large to open"));
}
