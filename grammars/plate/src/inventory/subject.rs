/// What an inventory lists.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Subject {
    #[default]
    Reagents,
    Units,
    Pools,
}

impl Subject {
    pub const ALL: [Self; 3] = [Self::Reagents, Self::Units, Self::Pools];

    /// The name of its file, and of its sheet in a workbook.
    pub const fn plural(self) -> &'static str {
        match self {
            Self::Reagents => "reagents",
            Self::Units => "units",
            Self::Pools => "pools",
        }
    }

    /// Whether `word` is its name or the singular of it, in any letter case.
    pub fn is_called(self, word: &str) -> bool {
        let singular = word.strip_suffix(['s', 'S']).unwrap_or(word);
        singular.eq_ignore_ascii_case(self.plural().trim_end_matches('s'))
    }

    /// What the column of names may be headed, the surest first.
    pub fn headings(self) -> &'static [&'static str] {
        match self {
            Self::Reagents => &["name", "reagent name", "reagent", "names", "reagents"],
            Self::Units => &["unit", "symbol", "name", "units", "unit name"],
            Self::Pools => &["pool", "pool name", "name", "pools"],
        }
    }
}
