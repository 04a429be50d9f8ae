use std::path::PathBuf;
use std::sync::Arc;

use pentaglot_core::Section;
use pentaglot_core::wording::list;

use crate::inventory::Table;
use crate::wells::PlateSize;

/// The `[plate]` table of the settings.
#[derive(Debug, Default)]
pub struct PlateOptions {
    pub reagents: Listed,
    pub units: Listed,
    pub pools: Vec<PathBuf>,
    pub size: Option<PlateSize>,
}

/// Names from files, names written in the settings, or both.
#[derive(Debug, Default)]
pub struct Listed {
    pub files: Vec<PathBuf>,
    pub inline: Option<Arc<Table>>,
}

impl PlateOptions {
    pub fn read(section: &mut Section) -> Self {
        let mut listed = |files: &'static str, inline: &'static str| Listed {
            files: section.paths(files),
            inline: Table::inline(section.texts(inline)).map(Arc::new),
        };
        Self {
            reagents: listed("reagents", "reagent-names"),
            units: listed("units", "unit-names"),
            pools: section.paths("pools"),
            size: read_size(section),
        }
    }
}

fn read_size(section: &mut Section) -> Option<PlateSize> {
    let wells: usize = section.get("size")?;
    let size = PlateSize::ALL.into_iter().find(|size| size.wells() == wells);
    if size.is_none() {
        let sizes = list(PlateSize::ALL.map(PlateSize::wells), "or");
        section.refuse("size", &format!("a plate has {sizes} wells"));
    }
    size
}
