use std::io::{Cursor, Write};

use pentaglot_core::fixture::{Fixture, MemoryFiles};
use pentaglot_plate::Plate;
use rust_xlsxwriter::{Format, Workbook, Worksheet};
use zip::write::SimpleFileOptions;

use crate::{NONE, finals};

fn beside(text: &str, name: &str, workbook: &[u8], others: &[(&str, &str)]) -> Fixture {
    let files = MemoryFiles::new(others).with(name, workbook);
    Fixture::of(&Plate, &format!("V 1\nP 1\n{text}"), files)
}

/// The reagents that a workbook gives.
fn names(name: &str, workbook: &[u8], settings: &str) -> Vec<String> {
    let mut fixture = beside("A ", name, workbook, &[("pentaglot.toml", settings)]);
    fixture.cursor = fixture.text().len();
    fixture.completions()
}

/// Rows are parted by `/` and cells by `,`.
fn sheet(name: &str, rows: &str) -> Worksheet {
    let mut sheet = Worksheet::new();
    sheet.set_name(name).unwrap();
    for (row, cells) in (0..).zip(rows.split('/')) {
        sheet.write_row(row, 0, cells.split(',')).unwrap();
    }
    sheet
}

fn xlsx(sheets: impl IntoIterator<Item = Worksheet>) -> Vec<u8> {
    let mut workbook = Workbook::new();
    sheets.into_iter().for_each(|sheet| workbook.push_worksheet(sheet));
    workbook.save_to_buffer().unwrap()
}

fn archive(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(*name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// An archive that unpacks to so many mebibytes.
fn zeros(mebibytes: usize) -> Vec<u8> {
    let one = Cursor::new(archive(&[("0", &vec![0; 1 << 20])]));
    let mut archive = zip::ZipWriter::new_append(one).unwrap();
    (1..mebibytes).for_each(|copy| archive.deep_copy_file("0", &copy.to_string()).unwrap());
    archive.finish().unwrap().into_inner()
}

fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        r#"<office:body><table:table table:name="Stock">{rows}</table:table></office:body>"#
    );
    archive(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ])
}

fn ods_cell(attributes: &str, text: &str) -> String {
    let kind = if attributes.contains("office:value=") { "float" } else { "string" };
    format!(
        r#"<table:table-cell office:value-type="{kind}" {attributes}><text:p>{text}</text:p></table:table-cell>"#
    )
}

/// One sheet, with `text` in its first `copies` rows and under them 417 in the format `00000`.
fn xls(text: &str, copies: u16) -> Vec<u8> {
    let record = |kind: u16, parts: &[&[u8]]| {
        let data = parts.concat();
        [&kind.to_le_bytes()[..], &(data.len() as u16).to_le_bytes(), &data].concat()
    };
    let start = |part: u8| record(0x0809, &[&[0, 6, part, 0], &[0; 12]]);
    let globals = |sheet_offset: u32| {
        let length = (text.len() as u16).to_le_bytes();
        [
            start(0x05),
            record(0x041E, &[&[164, 0, 5, 0, 0], b"00000"]),
            record(0x00E0, &[&[0, 0, 164, 0], &[0; 16]]),
            record(0x0085, &[&sheet_offset.to_le_bytes(), &[0, 0, 1, 0], b"S"]),
            record(0x00FC, &[&[1, 0, 0, 0, 1, 0, 0, 0], &length, &[0], text.as_bytes()]),
            record(0x000A, &[]),
        ]
        .concat()
    };
    let mut stream = [globals(globals(0).len() as u32), start(0x10)].concat();
    stream.extend((0..copies).flat_map(|row| record(0x00FD, &[&row.to_le_bytes(), &[0; 8]])));
    stream.extend(record(0x0203, &[&copies.to_le_bytes(), &[0; 4], &417_f64.to_le_bytes()]));
    stream.extend(record(0x000A, &[]));
    compound_file("Workbook", &stream)
}

fn compound_file(name: &str, stream: &[u8]) -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(name).unwrap().write_all(stream).unwrap();
    file.into_inner().into_inner()
}

#[test]
fn every_sheet_of_names_is_read_and_notes_are_not() {
    let workbook = xlsx([
        sheet("Read me", "Ordered"),
        sheet("Enzymes", "Freezer 2, top shelf//,No,Item Name/,1,Taq \"HS\""),
        sheet("Changes", "Checked by the lab manager"),
        sheet("Oligos", "Fwd/Rev"),
        sheet("Units", "x"),
    ]);
    assert_eq!(names("Reagents.XLSX", &workbook, ""), ["Taq_\"HS\"", "Fwd", "Rev"]);
    assert_eq!(
        names("lab #2.xlsx", &workbook, "plate.reagents = 'lab #2.xlsx#oligos'"),
        ["Fwd", "Rev"]
    );
    let unread = beside("A Ordered 1 A 1 x", "reagents.xlsx", &workbook, &[]).messages();
    assert!(
        unread[0].contains("row 1 of reagents.xlsx (sheet `Read me`) has it, but"),
        "{unread:?}"
    );
    let settings = [("pentaglot.toml", "plate.reagents = 'lab.xlsx#Dyes'\nplate.unit-names = 'x'")];
    let absent = beside("A Any 1 A 1 x", "lab.xlsx", &workbook, &settings).messages();
    assert!(
        matches!(&absent[..], [only] if only.contains("no sheet called `Dyes`; it has `Read me`"))
    );
}

#[test]
fn a_number_is_the_name_that_its_cell_shows() {
    let mut stock = sheet("Stock", "name");
    stock.write_number(1, 0, 1042).unwrap().write_number(2, 0, 0.1 + 0.2).unwrap();
    stock.write_number_with_format(3, 0, 417, &Format::new().set_num_format("00000")).unwrap();
    assert_eq!(names("reagents.xlsx", &xlsx([stock]), ""), ["0.3", "00417", "1042"]);
    assert_eq!(names("reagents.xls", &xls("Taq", 1), ""), ["00417", "Taq"]);
    let cells = [ods_cell("", "Taq"), ods_cell(r#"office:value="417""#, "00417")];
    let rows = cells.map(|cell| format!("<table:table-row>{cell}</table:table-row>"));
    assert_eq!(names("reagents.ods", &ods(&rows.concat()), ""), ["00417", "Taq"]);
}

#[test]
fn one_workbook_holds_all_three_with_merged_cells_and_exact_amounts() {
    let mut pools = sheet("Pools", "Pool,Reagent,Concentration,Unit/,Fwd/,Rev");
    pools.merge_range(1, 0, 2, 0, "Primer mix", &Format::new()).unwrap();
    pools.merge_range(1, 3, 2, 3, "uM", &Format::new()).unwrap();
    pools.write_number_with_format(1, 2, 0.125, &Format::new().set_num_format("0.0")).unwrap();
    pools.write_number(2, 2, 4).unwrap();
    let sheets = [
        sheet("Orders", "name/Gloves"),
        sheet("reagents", "Fwd/Rev"),
        sheet("UNITS", "x/uM"),
        pools,
    ];
    let workbook = xlsx(sheets);
    let lock = [("../~$inventory.xlsx", "held by Excel")];
    let fixture = beside("A Primer_mix 1 A 1 x", "../inventory.xlsx", &workbook, &lock);
    assert_eq!(fixture.faults(), NONE);
    assert_eq!(finals(&fixture), ["1 A1: Fwd 0.125 uM, Rev 4 uM"]);
    let unknown = fixture.with_text("V 1\nP 1\nA Gloves 1 A 1 x");
    assert_eq!(unknown.faults(), ["unknown-reagent: Gloves"]);
    let all = pentaglot_core::Span::new(0, unknown.text().len());
    assert!(
        unknown.analysis.actions(all, &unknown.context()).is_empty(),
        "a workbook is never written"
    );
}

#[test]
fn a_text_file_comes_before_a_workbook_which_is_then_named() {
    let workbook = xlsx([sheet("Stock", "Dye")]);
    let others = [("reagents.csv", "Taq"), ("units.csv", "x")];
    let messages = beside("A Dye 1 A 1 x", "reagents.xlsx", &workbook, &others).messages();
    assert!(messages[0].ends_with("reagents.xlsx is not read while reagents.csv is there"));
    let messages = beside("", "inventory.xlsx", &workbook, &[]).messages();
    assert!(messages[0].contains("inventory.xlsx has no sheet called `reagents`"));
}

#[test]
fn a_workbook_that_cannot_be_read_gets_one_warning_that_names_it() {
    let whole = xlsx([sheet("reagents", "Taq")]);
    let repeated = ods_cell(r#"table:number-columns-repeated="9000""#, "Taq");
    for (workbook, cause) in [
        (whole[..whole.len() / 2].to_vec(), "is damaged"),
        (archive(&[("word/document.xml", b"<a/>")]), "is damaged"),
        (b"name\nTaq\n".to_vec(), "is not a workbook"),
        (
            archive(&[("META-INF/manifest.xml", b"<manifest:encryption-data/>")]),
            "is protected by a password",
        ),
        (compound_file("EncryptedPackage", b"?"), "is protected by a password"),
        (zeros(65), "unpacks to more than"),
        (xls(&"a".repeat(8000), 5_000), "holds more than"),
        (
            ods(&format!(
                r#"<table:table-row table:number-rows-repeated="9000">{repeated}</table:table-row>"#
            )),
            "has more than the limit of 2 million cells",
        ),
    ] {
        let messages = beside("A Any 1 A 1 y", "inventory.xlsx", &workbook, &[]).messages();
        let named = format!("inventory.xlsx {cause}");
        assert!(matches!(&messages[..], [only] if only.contains(&named)), "{messages:?}");
    }
}

#[test]
fn a_stray_cell_in_the_far_corner_costs_nothing() {
    let mut stock = sheet("Stock", "name/Taq");
    stock.write_string(1_048_575, 16_383, "?").unwrap();
    assert_eq!(names("reagents.xlsx", &xlsx([stock]), ""), ["Taq"]);
}

#[test]
fn an_unreadable_workbook_above_the_inventories_is_left_alone() {
    let others = [("reagents.csv", "Taq"), ("units.csv", "x")];
    let fixture = beside("A Tqa 1 A 1 x", "../inventory.xlsx", b"?", &others);
    assert_eq!(fixture.faults(), ["unknown-reagent: Tqa"]);
}
