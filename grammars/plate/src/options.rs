use std::path::PathBuf;

use pentaglot_core::wording::list;
use pentaglot_core::{Memory, Section, Setting};

use crate::wells::PlateSize;

pub const SETTINGS: &[Setting] = &[
    Setting {
        key: "reagents",
        summary: "The file or files that list the reagents: text or workbooks. `stock.xlsx#Primers` names \
            one sheet. Without it, the nearest `reagents` file, or that sheet of an `inventory` workbook.",
        values: &["[\"stock.xlsx\", \"primers.csv\"]"],
    },
    Setting {
        key: "reagent-names",
        summary: "Reagents' names, beside those of `reagents` and in place of the nearest file.",
        values: &["[\"Water\", \"Taq\"]"],
    },
    Setting {
        key: "name-column",
        summary: "The heading of the column that holds the reagents' names, or a list of headings for \
            several files. Without it, the column whose heading has the word `name` or `reagent`.",
        values: &["\"Item Name\""],
    },
    Setting {
        key: "units",
        summary: "The file or files that list the units. Without it, the nearest `units` file, or that \
            sheet of an `inventory` workbook.",
        values: &["\"lab.xlsx#Units\""],
    },
    Setting {
        key: "unit-names",
        summary: "Units, beside those of `units` and in place of the nearest file.",
        values: &["[\"x\", \"uM\"]"],
    },
    Setting {
        key: "pools",
        summary: "The file or files with rows of pool, reagent, concentration and unit. Without it, the \
            nearest `pools` file, or that sheet of an `inventory` workbook.",
        values: &["\"mixes.csv\""],
    },
    Setting {
        key: "size",
        summary: "How many wells a plate has, unless `# size: 384` stands above its `P` line. Without \
            either, the smallest of 96, 384 and 1536 that fits.",
        values: &["6", "12", "24", "48", "96", "384", "1536"],
    },
];

/// The `[plate]` table of the settings.
#[derive(Debug, Default)]
pub struct PlateOptions {
    pub reagents: Listed,
    pub name_columns: Vec<String>,
    pub units: Listed,
    pub pools: Listed,
    pub size: Option<PlateSize>,
}

/// Names from files, names written in the settings, or both.
#[derive(Debug, Default)]
pub struct Listed {
    pub files: Vec<PathBuf>,
    pub names: Vec<String>,
    /// What has been worked out from `names`.
    pub memory: Memory,
}

impl PlateOptions {
    pub fn read(section: &mut Section) -> Self {
        let listed = |files, names| Listed { files, names, memory: Memory::default() };
        Self {
            reagents: listed(section.paths("reagents"), section.texts("reagent-names")),
            name_columns: section.texts("name-column"),
            units: listed(section.paths("units"), section.texts("unit-names")),
            pools: listed(section.paths("pools"), Vec::new()),
            size: read_size(section),
        }
    }
}

fn read_size(section: &mut Section) -> Option<PlateSize> {
    let size = PlateSize::with_wells(section.get("size")?);
    if size.is_none() {
        let sizes = list(PlateSize::ALL.map(PlateSize::wells), "or");
        section.refuse("size", &format!("a plate has {sizes} wells"));
    }
    size
}
