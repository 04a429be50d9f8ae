mod check;
mod complete;
mod editing;
mod inventory;
mod laws;
mod picture;
mod pools;
mod syntax;
mod transfers;
mod wells;
mod workbooks;

use std::any::Any;

use pentaglot_core::fixture::Fixture;
use pentaglot_plate::{Plate, PlateAnalysis};

const NONE: [&str; 0] = [];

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

/// Like [`rules`], with `files` beside or in place of the inventories.
fn rules_with(text: &str, files: &[(&str, &str)]) -> Fixture {
    Fixture::new(&Plate, &format!("V 1\nP 1\n{text}"), &[INVENTORIES, files].concat())
}

fn analysis(fixture: &Fixture) -> &PlateAnalysis {
    (&*fixture.analysis as &dyn Any).downcast_ref().unwrap()
}

/// Each filled well as `plate well: reagent concentration, …`.
fn finals(fixture: &Fixture) -> Vec<String> {
    let table = analysis(fixture).concentrations().unwrap();
    let wells = table.plates.iter().flat_map(|plate| plate.wells.iter().map(move |it| (plate, it)));
    let lines = wells.map(|(plate, well)| {
        let held: Vec<&str> = well.contents.iter().map(|held| &*held.description).collect();
        let (row, column) = (&plate.row_names[well.row], well.column + 1);
        format!("{} {row}{column}: {}", plate.name, held.join(", "))
    });
    lines.collect()
}
