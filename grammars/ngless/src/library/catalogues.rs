//! The gene catalogues that NGLess fetches by itself. They declare references, and no functions.

use std::sync::LazyLock;

pub struct Catalogue {
    pub name: &'static str,
    pub summary: &'static str,
    /// Oldest first.
    pub versions: &'static [&'static str],
    pub references: Vec<String>,
}

const GMGC_HABITATS: [&str; 14] = [
    "human-gut",
    "human-oral",
    "human-skin",
    "human-nose",
    "human-vagina",
    "mouse-gut",
    "dog-gut",
    "pig-gut",
    "cat-gut",
    "soil",
    "marine",
    "freshwater",
    "wastewater",
    "built-environment",
];

pub static CATALOGUES: LazyLock<[Catalogue; 6]> = LazyLock::new(|| {
    let of = |name, reference: &str, versions, summary| Catalogue {
        name,
        summary,
        versions,
        references: vec![reference.to_owned()],
    };
    let mut gmgc = of(
        "gmgc",
        "gmgc",
        &["1.0"][..],
        "The Global Microbial Gene Catalogue, whole or by habitat.",
    );
    gmgc.references.extend(["gmgc:no-rare", "gmgc:complete"].map(str::to_owned));
    for habitat in GMGC_HABITATS {
        gmgc.references.extend([format!("gmgc:{habitat}"), format!("gmgc:{habitat}:no-rare")]);
    }
    [
        of(
            "igc",
            "igc",
            &["0.0", "0.5", "0.9", "1.0"],
            "The integrated gene catalogue of the human gut.",
        ),
        gmgc,
        of(
            "om-rgc",
            "om-rgc",
            &["0.0", "0.9", "1.0"],
            "The reference gene catalogue of the ocean's microbes.",
        ),
        of("DogGutCatalog", "dog-gut", &["0.9", "1.0"], "The gene catalogue of the dog's gut."),
        of(
            "MouseGutCatalog",
            "mouse-gut",
            &["0.9", "1.0"],
            "The gene catalogue of the mouse's gut.",
        ),
        of("PigGutCatalog", "pig-gut", &["0.9", "1.0"], "The gene catalogue of the pig's gut."),
    ]
});

pub fn catalogue(name: &str) -> Option<&'static Catalogue> {
    CATALOGUES.iter().find(|catalogue| catalogue.name == name)
}

impl Catalogue {
    pub fn newest(&self) -> &'static str {
        self.versions[self.versions.len() - 1]
    }

    pub fn has(&self, reference: &str) -> bool {
        self.references.iter().any(|known| known == reference)
    }
}
