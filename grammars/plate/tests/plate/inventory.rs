use pentaglot_core::FileChange;
use pentaglot_core::fixture::Fixture;
use pentaglot_plate::Plate;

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
        [("name\n\"Taq\nWater\n", "never closed"), ("name,Name\na,b\n", "two columns")]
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
fn a_slip_in_a_pool_is_told_once_where_the_pool_is_used() {
    for (row, doubt) in [
        ("Mix,Tak,1,x", "`Tak`, which no"),
        ("Mix,Taq,,x", "without a"),
        ("Mix,,1,x", "no reagent"),
    ] {
        let files = [("reagents.csv", "Taq"), ("units.csv", "x"), ("pools.csv", row)];
        let messages =
            Fixture::new(&Plate, "V 1\nP 1\nA Mix 1 A 1 x\nA Mix 2 A 1 x\n", &files).messages();
        assert!(matches!(&messages[..], [only] if only.contains(doubt)), "{messages:?}");
    }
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
