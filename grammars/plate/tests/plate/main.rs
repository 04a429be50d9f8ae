mod check;
mod editing;
mod inventory;
mod laws;
mod wells;

use pentaglot_core::fixture::Fixture;
use pentaglot_plate::Plate;

const INVENTORIES: &[(&str, &str)] = &[
    (
        "reagents.csv",
        "name,category\nTaq-Fast,enzyme\nTaq-Hot,enzyme\nWater,buffer\nDNA,template\n",
    ),
    ("units.csv", "x\nuM\ncopies/ul\n"),
    ("pools.csv", "Mix,Taq-Hot,2,uM\nMix,Water,1,x\n"),
];

/// A script beside the inventories above.
fn script(text: &str) -> Fixture {
    Fixture::new(&Plate, text, INVENTORIES)
}

/// Lines that follow `V 1` and `P 1`.
fn rules(text: &str) -> Fixture {
    script(&format!("V 1\nP 1\n{text}"))
}
