mod legend;
mod notes;

use pentaglot_core::Span;
use pentaglot_core::picture::plate_style::{PlateKey, Reach};
use pentaglot_core::picture::{Drawing, Facet, Picture, PlateMap, Shown, Undrawable, Well};
use pentaglot_core::wording::shorten;
use rustc_hash::FxHashSet;

use crate::contents::{Content, Contents};
use crate::document::PlateAnalysis;
use crate::mixtures::{Level, Mixtures};
use crate::model::PlateId;
use crate::swatches::{ShadeId, Swatches};
use crate::wells::{self, row_name};

use legend::Legend;

const REAGENT: &str = "reagent";
const PLATE: &str = "plate";

const MOST_PLATES: usize = 40;
const MOST_STEPS: usize = 1_000_000;
/// Past this many, tooltips leave the routes out.
const MOST_ROUTES: usize = 200_000;
const MOST_REACHES: usize = 2_000;
const TOOLTIP_LINES: usize = 40;

struct Painter<'a> {
    analysis: &'a PlateAnalysis,
    mixtures: &'a Mixtures<'a>,
    swatches: Swatches<'a>,
    routes: Option<Contents<'a>>,
}

pub fn facets(analysis: &PlateAnalysis) -> Vec<Facet> {
    let facet = |name, choices: Vec<&str>| {
        let mut seen = FxHashSet::default();
        let choices = choices.into_iter().filter(|choice| seen.insert(*choice));
        Facet { name, choices: choices.map(str::to_owned).collect() }
    };
    let mixtures = Mixtures::follow(analysis, None, MOST_STEPS);
    let reagents = mixtures.iter().flat_map(Mixtures::ingredients).map(|it| it.reagent);
    let plates = analysis.model.plates().map(|(plate, _)| analysis.plate_key(plate));
    vec![facet(REAGENT, reagents.collect()), facet(PLATE, plates.collect())]
}

pub fn drawing(analysis: &PlateAnalysis, shown: &Shown) -> Result<Drawing, Undrawable> {
    let mixtures = Mixtures::follow(analysis, None, MOST_STEPS)
        .map_err(|_| Undrawable::TooLarge { most: MOST_STEPS, things: "portions of reagents" })?;
    let reagent = shown.get(REAGENT).map(|name| analysis.inventory.reagents.spelling(name));
    let swatches = Swatches::new(&analysis.model, &mixtures, reagent);
    let is_shown = |&plate: &PlateId| {
        shown.get(PLATE).map_or_else(
            || reagent.is_none() || mixtures.wells(plate).any(|it| swatches.of(it.1).is_some()),
            |name| name == analysis.plate_key(plate),
        )
    };
    let plates: Vec<PlateId> = analysis.model.plates().map(|it| it.0).filter(is_shown).collect();
    match plates.len() {
        0 if shown.is_empty() => return Err(Undrawable::Empty("plates")),
        0 => return Err(Undrawable::Empty("such plate or reagent")),
        1..=MOST_PLATES => {}
        _ => {
            let things = "plates, which can be shown one at a time";
            return Err(Undrawable::TooLarge { most: MOST_PLATES, things });
        }
    }
    let routes = Contents::follow(analysis, MOST_ROUTES).ok();
    let painter = Painter { analysis, mixtures: &mixtures, swatches, routes };
    let (maps, keys) = plates.iter().map(|&plate| painter.plate(plate, &plates, reagent)).unzip();
    let mut drawing = Drawing::from(Picture::Plates(maps));
    drawing.plates.keys = keys;
    Ok(drawing)
}

impl Painter<'_> {
    fn plate(
        &self,
        plate: PlateId,
        drawn: &[PlateId],
        alone: Option<&str>,
    ) -> (PlateMap, PlateKey) {
        let (analysis, model) = (self.analysis, &self.analysis.model[plate]);
        let shade = |(well, mixture)| Some((well, mixture, self.swatches.of(mixture)?));
        let filled: Vec<_> = self.mixtures.wells(plate).filter_map(shade).collect();
        let place = |&shade: &ShadeId| (self.swatches[shade].family, self.swatches[shade].step);
        let mut shades: Vec<ShadeId> = filled.iter().map(|&(.., shade)| shade).collect();
        shades.sort_by_key(place);
        shades.dedup();
        let span = analysis.script[model.head()].span;
        let wells = filled.iter().map(|&(well, mixture, shade)| Well {
            row: well.row,
            column: well.column,
            mixture: shades.partition_point(|other| place(other) < place(&shade)),
            tooltip: self.tooltip(plate, well, &self.mixtures[mixture]),
            span: self.rule_of(plate, well).unwrap_or(span),
        });
        let legend =
            Legend::new(self.mixtures, shades.iter().map(|&it| &self.swatches[it]).collect());
        let (transfers, notes) = notes::of_plate(analysis, plate, drawn);
        let title = analysis.plate_title(plate);
        let map = PlateMap {
            title: alone.map_or(title.clone(), |name| format!("{title}: only {name}")),
            span,
            row_names: (0..model.size.rows).map(row_name).collect(),
            columns: model.size.columns,
            wells: wells.collect(),
            common: legend.common(),
            mixtures: legend.mixtures(),
            transfers,
            notes,
        };
        let reaches = self.reaches(plate);
        (map, PlateKey { wells: legend.captioned_swatches(), legend: legend.parts(), reaches })
    }

    fn reaches(&self, plate: PlateId) -> Vec<Reach> {
        let reaches = self.analysis.model.rules_of(plate).iter().map(|rule| {
            let ranges = |set: u64| {
                let range = |run: u64| run.trailing_zeros() as usize..run.ilog2() as usize + 1;
                wells::runs(set).into_iter().map(range).collect()
            };
            let span = self.analysis.script[rule.line].span;
            Reach { span, rows: ranges(rule.wells.rows), columns: ranges(rule.wells.columns) }
        });
        reaches.take(MOST_REACHES).collect()
    }

    /// The last rule that reaches the well; or a faulty one, so that the well is marked.
    fn rule_of(&self, plate: PlateId, well: wells::Well) -> Option<Span> {
        let rules = self.analysis.model.rules_of(plate).iter();
        let rule = rules.filter(|rule| rule.wells.contains(well)).max_by_key(|it| it.is_faulty)?;
        Some(self.analysis.script[rule.line].span)
    }

    fn tooltip(&self, plate: PlateId, well: wells::Well, levels: &[Level]) -> String {
        let routes = self.routes.iter().flat_map(|routes| routes.of_well(plate, well));
        let routes: Vec<Content> = routes.filter(|route| !route.via.is_empty()).collect();
        let line = |level: &Level| {
            let reagent = self.mixtures[level.ingredient].reagent;
            let route = routes.iter().find(|route| route.reagent == reagent).map(|route| {
                let Content { concentration, unit, via, .. } = route;
                shorten(&format!(", from {concentration} {unit} via {via}"), 200)
            });
            self.mixtures.describe(level) + &route.unwrap_or_default()
        };
        let more = levels.len().checked_sub(TOOLTIP_LINES + 1);
        let lines = [well.to_string()]
            .into_iter()
            .chain(levels.iter().take(TOOLTIP_LINES).map(line))
            .chain(more.map(|more| format!("and {} more", more + 1)));
        lines.collect::<Vec<_>>().join("\n")
    }
}
