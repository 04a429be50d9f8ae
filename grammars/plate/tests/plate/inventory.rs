use pentaglot_core::FileChange;
use pentaglot_core::fixture::Fixture;
use pentaglot_plate::Plate;

use crate::{NONE, rules_with};

fn with_reagents(text: &str, name: &str, reagents: &str) -> Fixture {
    Fixture::new(&Plate, &format!("V 1\nP 1\n{text}"), &[(name, reagents), ("units.csv", "x")])
}

#[test]
fn a_sheet_reads_the_same_however_it_was_saved() {
    for sheet in [
        "name,category\r\nTaq,enzyme\r\nWater,buffer",
        "\u{feff}Taq,enzyme\rWater,buffer\r",
        "Category;NAME\nenzyme, hot;Taq\n;\n\nbuffer;Water\n",
        "sep=;\nname;price\nTaq;1,5\nWater;0,1\n",
        "Reagents\n\n\"Name\"\t\"kind\"\n\"Taq\"\t\"a, b\"\n\"Water\"\t\"c\"\n",
        "Lab 4 stock, 2024,,\nid, Reagent Name, kind\n1, Taq , enzyme\n2, \"Water\", buffer\n",
        "Taq,reagent\nWater,reagent\n",
        "Compound,Supplier name,Reagent type\nTaq,Northfield,enzyme\nWater,,buffer\n",
        "Reagents,June,,\nID,Item Name,Lot,Box\n1,Taq,7,1\n2,Water,8,1\n",
        "Taq,PCR reagent\nWater,buffer\n",
        "ID,Name *\n1,Taq\n2,Water\n3,\n",
        "Reagents\nName:,Lab 4\nNo,Item Name,Lot\n1,Taq,7\n2,Water,8\n",
        "lot,SequenceName\n7,Taq\nlot,SequenceName\n8,Water\n",
        "Supplier name,Name\nNorthfield,Taq\nNorthfield,Water\n",
        "# Exported today\n```csv\n,Taq\n,Water\n```\n",
    ] {
        assert_eq!(
            with_reagents("A $0", "reagents.csv", sheet).completions(),
            ["Taq", "Water"],
            "{sheet:?}"
        );
    }
}

#[test]
fn a_plain_list_keeps_its_commas() {
    assert_eq!(
        with_reagents("A $0", "../reagents.txt", "1,4-dioxane\nTaq\nWater\n").completions(),
        ["1,4-dioxane", "Taq", "Water"]
    );
}

#[test]
fn an_ambiguous_sheet_names_the_cause_and_marks_no_name() {
    for (sheet, cause) in
        [("name\n\"Taq\nWater\n", "never closed"), ("name,Name\na,Water\n", "two columns")]
    {
        let messages = with_reagents("A Water 1 A 1 x\n", "reagents.csv", sheet).messages();
        assert!(matches!(&messages[..], [only] if only.contains(cause)), "{messages:?}");
    }
    let headless = with_reagents("A Water 1 A 1 x\n", "reagents.csv", "17,Water\n");
    assert!(headless.messages()[0].contains("not in its first column"));
}

#[test]
fn an_inventory_without_names_is_named_as_the_cause() {
    for sheet in ["", "name,category\n", "name,category\n,enzyme\n"] {
        let messages = with_reagents("A Water 1 A 1 x\n", "reagents.csv", sheet).messages();
        assert!(messages[0].contains("reagents.csv lists no names at all"), "{messages:?}");
    }
}

#[test]
fn a_sheet_that_lacks_its_names_or_its_pools_is_named_as_the_cause() {
    let unheaded = with_reagents("A Water 1 A 1 x\n", "reagents.csv", "category,lot\nenzyme,7\n");
    assert!(unheaded.messages()[0].contains("reagents.csv has no column headed `name`"));
    let no_pools = rules_with("A Mix 1 A 1 x\n", &[("pools.csv", "pool,reagent\n")]);
    assert!(no_pools.messages()[0].ends_with("pools.csv lists no pools at all"));
}

#[test]
fn the_settings_name_files_and_names() {
    let settings =
        "[plate]\nreagents = ['lab/a.csv', 'lab/b.csv']\nreagent-names = ['Own']\nunit-names = 'x'";
    let files = [
        ("pentaglot.toml", settings),
        ("lab/a.csv", "Taq"),
        ("lab/b.csv", "Water"),
        ("reagents.csv", "Not"),
    ];
    assert_eq!(
        Fixture::new(&Plate, "V 1\nP 1\nA $0", &files).completions(),
        ["Own", "Taq", "Water"]
    );
}

#[test]
fn without_an_inventory_the_script_gives_the_names() {
    let fixture = Fixture::new(&Plate, "V 1\nP 1\nA =a,b 1 A 1 U/ul\nA $0", &[]);
    assert_eq!(fixture.completions(), ["=a,b"]);
    assert_eq!(fixture.faults(), ["no-inventory: V 1", "missing-field: A"]);
    let [FileChange::Create { text: reagents, .. }, FileChange::Create { text: units, .. }] =
        &fixture.actions()[0].files[..]
    else {
        panic!("two files are created")
    };
    assert_eq!(reagents, "name\n\" =a,b\"\n");
    let created = [("reagents.csv", reagents.as_str()), ("units.csv", units.as_str())];
    assert!(Fixture::new(&Plate, "V 1\nP 1\nA =a,b 1 A 1 U/ul\n", &created).faults().is_empty());
}

#[test]
fn a_reagent_is_added_in_the_sheets_own_form() {
    let action = &with_reagents("A New$0 1 A 1 x\n", "reagents.csv", "id;name;kind\n1;Taq;enzyme")
        .actions()[0];
    assert_eq!(action.title, "Add `New` to reagents.csv");
    assert_eq!(
        action.files,
        [FileChange::Append { path: "/project/reagents.csv".into(), text: "\n;New;\n".into() }]
    );
}

#[test]
fn a_name_that_holds_a_headings_word_is_no_heading() {
    let plain = with_reagents("A $0", "reagents.txt", "Taq\nNo-name-dye\n");
    assert_eq!(plain.completions(), ["No-name-dye", "Taq"]);
    let fixture = with_reagents("A $0", "reagents.csv", "Bradford-reagent,dye\nTaq,enzyme\n");
    assert_eq!(fixture.completions(), ["Bradford-reagent", "Taq"]);
}

#[test]
fn a_file_name_matches_in_any_letter_case() {
    assert_eq!(
        with_reagents("A Tqa 1 A 1 x", "Reagents.CSV", "Taq").faults(),
        ["unknown-reagent: Tqa"]
    );
}

#[test]
fn a_space_in_a_name_is_written_as_an_underscore() {
    let listed = |text: &str| with_reagents(text, "reagents.csv", "name\nTaq  HS\u{a0}mix\n");
    assert_eq!(listed("A $0").completions(), ["Taq_HS_mix"]);
    assert_eq!(listed("A Taq_HS_mix 1 A 1 x").faults(), NONE);
    assert_eq!(listed("A Taq_HS$0_mix 1 A 1 x").definitions(), ["reagents.csv:2:1"]);
    assert_eq!(listed("A Taq HS mix 1 A 1 x").safely_fixed(), "V 1\nP 1\nA Taq_HS_mix 1 A 1 x");
}

#[test]
fn two_columns_that_fit_are_both_read_until_the_settings_choose() {
    let sheet = ("reagents.csv", "Item Name,Sequence Name\nTaq,Fwd\n");
    let text = "A Taq 1 A 1 x\nA Fwd 1 A 1 x\n";
    let files = |settings| [sheet, ("pools.csv", ""), ("pentaglot.toml", settings)];
    assert_eq!(rules_with(text, &files("")).faults(), ["two-name-columns: V 1"]);
    let chosen = rules_with(text, &files("plate.name-column = 'sequence name'"));
    assert_eq!(chosen.faults(), ["unknown-reagent: Taq"]);
    assert!(chosen.messages()[0].contains("but under `Item Name`"));
    let absent = rules_with(text, &files("plate.name-column = 'Product'")).messages();
    assert!(matches!(&absent[..], [only] if only.contains("no column headed `Product`")));
}

#[test]
fn two_rows_of_one_name_both_show_on_hover() {
    let hover =
        with_reagents("A T$0aq", "reagents.csv", "name,lot\nTaq,7\nWater,1\nTaq,8\n").hover();
    assert!(hover.ends_with(
        "row 2 of reagents.csv.\n\n- lot: 7\n\nA reagent in row 4 of reagents.csv.\n\n- lot: 8"
    ));
}

#[test]
fn a_row_without_a_name_is_told_of() {
    let fixture = with_reagents("", "reagents.csv", "name,kind\nTaq,enzyme\n,buffer\n#REF!,dye\n");
    assert!(
        fixture.messages()[0]
            .starts_with("row 3 of reagents.csv has no name, and is not used, nor is row 4")
    );
}

#[test]
fn a_suggestion_never_only_looks_the_same() {
    let (joined, apart) = ("S\u{e9}rum", "Se\u{301}rum");
    for (listed, written) in [(joined, apart), (apart, joined)] {
        assert_eq!(
            with_reagents(&format!("A {written} 1 A 1 x"), "reagents.csv", listed).faults(),
            NONE
        );
    }
    let cyrillic = with_reagents("A W\u{430}terr 1 A 1 x", "reagents.csv", "Waterr").messages();
    assert!(
        cyrillic[0].ends_with("It has `a` where this has the character U+0430"),
        "{cyrillic:?}"
    );
}
