use std::any::Any;

use pentaglot_core::fixture::Fixture;
use pentaglot_core::picture::Picture;
use pentaglot_plate::PlateAnalysis;

use crate::{rules, script};

fn contents(fixture: &Fixture) -> Vec<String> {
    let analysis: &PlateAnalysis = (&*fixture.analysis as &dyn Any).downcast_ref().unwrap();
    let mut rows = Vec::new();
    analysis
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
fn the_picture_tells_wells_apart_by_their_contents() {
    let Ok(Picture::Plates(plates)) =
        rules("A Water 1-2 A 1 x\nA DNA 2 A 5 uM\n").analysis.picture()
    else {
        panic!("a picture")
    };
    assert_eq!(plates[0].common, ["Water 1 x"]);
    assert_eq!(plates[0].mixtures, [vec![], vec!["DNA 5 uM"]]);
    assert_eq!(plates[0].wells[1].tooltip, "A2\nWater 1 x\nDNA 5 uM");
}
