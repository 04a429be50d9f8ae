//! Says each thing once: what all wells share, what a family shares, and what its steps differ in.

use pentaglot_core::picture::plate_style::{LegendPart, Swatch};
use pentaglot_core::wording::shorten;
use rustc_hash::FxHashMap;

use crate::mixtures::{IngredientId, Level, Mixtures};
use crate::swatches::Shade;

pub struct Legend<'a> {
    mixtures: &'a Mixtures<'a>,
    /// Those of one plate, by family and step.
    shades: Vec<&'a Shade<'a>>,
    /// What each of them holds alike.
    common: Vec<&'a Level>,
}

/// A family that has several steps on the plate.
struct Series<'a> {
    shades: &'a [&'a Shade<'a>],
    /// The reagents that vary, and what stays the same.
    description: String,
    /// The letter and the amounts of each.
    steps: Vec<(String, String)>,
}

impl<'a> Legend<'a> {
    pub fn new(mixtures: &'a Mixtures<'a>, shades: Vec<&'a Shade<'a>>) -> Self {
        let common = if shades.len() > 1 { shared(&shades) } else { Vec::new() };
        Self { mixtures, shades, common }
    }

    pub fn common(&self) -> Vec<String> {
        self.common.iter().map(|level| self.mixtures.describe(level)).collect()
    }

    /// What else each shade holds.
    pub fn mixtures(&self) -> Vec<Vec<String>> {
        self.shades.iter().map(|shade| self.beyond_common(&shade.levels)).collect()
    }

    fn beyond_common(&self, levels: &[&Level]) -> Vec<String> {
        let own = levels.iter().filter(|level| find(&self.common, level.ingredient).is_none());
        own.map(|level| self.mixtures.describe(level)).collect()
    }

    pub fn parts(&self) -> Vec<LegendPart> {
        let mut legend = Vec::new();
        if !self.common.is_empty() {
            let heading = format!("In every filled well: {}", self.common().join(", "));
            legend.push(LegendPart { heading, entries: Vec::new() });
        }
        let mut singles = Vec::new();
        // Compounds at the same doses share one list of them.
        let mut alike: Vec<Vec<Series>> = Vec::new();
        for family in self.shades.chunk_by(|a, b| a.family == b.family) {
            if let [only] = family {
                let held = Some(self.beyond_common(&only.levels)).filter(|held| !held.is_empty());
                singles
                    .push((only.swatch(), held.map_or("nothing else".into(), |it| it.join(", "))));
                continue;
            }
            let series = self.series(family);
            match alike.iter_mut().find(|group| group[0].steps == series.steps) {
                Some(group) => group.push(series),
                None => alike.push(vec![series]),
            }
        }
        legend.extend(alike.iter().flat_map(|group| series_parts(group)));
        if !singles.is_empty() {
            legend.push(LegendPart { heading: String::new(), entries: singles });
        }
        legend
    }

    fn series<'s>(&self, shades: &'s [&'s Shade<'s>]) -> Series<'s> {
        let constant = shared(shades);
        let (first, lead) = (&shades[0].levels, shades[0].lead);
        let is_varied = |at: &usize| find(&constant, first[*at].ingredient).is_none();
        let mut varied: Vec<usize> = (0..first.len()).filter(is_varied).collect();
        varied.sort_by_key(|&at| at != lead);
        let of_varied = |show: &dyn Fn(usize) -> String| {
            varied.iter().map(|&at| show(at)).collect::<Vec<_>>().join(" / ")
        };
        let names = of_varied(&|at| shorten(self.mixtures[first[at].ingredient].reagent, 100));
        let description = match self.beyond_common(&constant).join(", ") {
            constant if constant.is_empty() => names,
            constant => format!("{names}, with {constant}"),
        };
        let amounts = |shade: &Shade| of_varied(&|at| self.mixtures.show(shade.levels[at]));
        let steps = shades.iter().map(|shade| (shade.letter(), amounts(shade))).collect();
        Series { shades, description, steps }
    }

    /// A step's caption is its dose. Any other's is its rarest reagent, if one is the rarest.
    pub fn captioned_swatches(&self) -> Vec<(Swatch, String)> {
        let mut holders: FxHashMap<IngredientId, usize> = FxHashMap::default();
        for level in self.shades.iter().flat_map(|shade| &shade.levels) {
            *holders.entry(level.ingredient).or_default() += 1;
        }
        let caption = |shade: &Shade| {
            if shade.is_in_series() {
                let lead = shade.levels[shade.lead];
                return lead.written.is_none().then(|| self.mixtures.show(lead));
            }
            let fewest = shade.levels.iter().map(|level| holders[&level.ingredient]).min()?;
            let mut own = shade.levels.iter().filter(|level| holders[&level.ingredient] == fewest);
            let only = own.next().filter(|_| own.next().is_none())?;
            Some(self.mixtures[only.ingredient].reagent.to_owned())
        };
        self.shades.iter().map(|it| (it.swatch(), caption(it).unwrap_or_default())).collect()
    }
}

fn series_parts(group: &[Series]) -> Vec<LegendPart> {
    let first = &group[0];
    let steps = |swatch: fn(&Shade) -> Swatch| {
        let steps = first.shades.iter().zip(&first.steps);
        steps.map(|(shade, (_, amounts))| (swatch(shade), amounts.clone())).collect()
    };
    if group.len() == 1 {
        let heading = format!("{}: {}", first.shades[0].number(), first.description);
        return vec![LegendPart { heading, entries: steps(|shade| shade.swatch()) }];
    }
    let families = group.iter().map(|series| {
        let strongest = series.shades[0];
        (strongest.labelled(strongest.number()), series.description.clone())
    });
    vec![
        LegendPart { heading: String::new(), entries: families.collect() },
        LegendPart {
            heading: "Their steps".to_owned(),
            entries: steps(|shade| shade.labelled(shade.letter())),
        },
    ]
}

/// The levels that all of `shades` have.
fn shared<'a>(shades: &[&Shade<'a>]) -> Vec<&'a Level> {
    let is_in_all = |level: &&Level| {
        let key = Some(level.key());
        shades[1..].iter().all(|other| find(&other.levels, level.ingredient).map(Level::key) == key)
    };
    shades[0].levels.iter().copied().filter(is_in_all).collect()
}

fn find<'a>(sorted: &[&'a Level], ingredient: IngredientId) -> Option<&'a Level> {
    sorted.binary_search_by_key(&ingredient, |level| level.ingredient).ok().map(|at| sorted[at])
}
