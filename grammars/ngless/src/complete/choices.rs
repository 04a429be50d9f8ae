//! The texts that an argument takes: references, mappers, and what the script's files hold.

use std::collections::BTreeSet;
use std::path::PathBuf;

use pentaglot_core::wording::count;
use pentaglot_core::{Completion, Completions, Context, Kind};

use crate::checked::NglessAnalysis;
use crate::cursor::CallSite;
use crate::data::{functional_map, gff, samples};
use crate::library::outside::Features;
use crate::library::{GENOMES, Holds, Library};
use crate::syntax::NodeId;
use crate::{docs, search};

/// Without their quotes, and with no span yet.
pub fn of(
    analysis: &NglessAnalysis,
    site: &CallSite,
    context: &Context,
    typed: &str,
) -> Completions {
    let files = Sources { analysis, site, context };
    let items = match site.parameter().map(|parameter| &parameter.holds) {
        Some(Holds::Reference) => references(&analysis.model.library),
        Some(Holds::Mapper) => named(["bwa", "minimap2"], Kind::Choice),
        Some(Holds::Features) => files
            .features()
            .unwrap_or_else(|| named(["seqname", "gene", "exon", "CDS"], Kind::Choice)),
        Some(Holds::Subfeatures) => files.subfeatures().unwrap_or_default(),
        Some(Holds::Sample) => files.samples().unwrap_or_default(),
        _ => Vec::new(),
    };
    let mut completions = Completions::default();
    completions.add_matching(typed, items, |item| &item.label, |item| item);
    completions
}

pub fn named(names: impl IntoIterator<Item: Into<String>>, kind: Kind) -> Vec<Completion> {
    names.into_iter().map(|name| Completion::new(name, kind)).collect()
}

fn references(library: &Library) -> Vec<Completion> {
    let own = library.references().map(|it| Completion::new(&it.name, Kind::Choice));
    let fetched = library.catalogues.iter().flat_map(|catalogue| {
        let item = |name| Completion::new(name, Kind::Choice).doc(docs::catalogue(catalogue));
        catalogue.references.iter().map(item)
    });
    let genomes = GENOMES
        .iter()
        .map(|it| Completion::new(it.name, Kind::Choice).detail(it.organism).doc(docs::genome(it)));
    own.chain(fetched).chain(genomes).collect()
}

/// The files that the call around the cursor names.
struct Sources<'a> {
    analysis: &'a NglessAnalysis,
    site: &'a CallSite<'a>,
    context: &'a Context<'a>,
}

impl Sources<'_> {
    fn features(&self) -> Option<Vec<Completion>> {
        let (path, is_gff) = self.annotation()?;
        let file = self.context.files.open(&path).ok()?;
        let names = match is_gff {
            true => named(gff::known(&file)?.features.keys(), Kind::Property),
            false => named(functional_map::columns(&file).as_ref().as_ref().ok()?, Kind::Property),
        };
        Some(names.into_iter().map(|item| item.detail(file.name())).collect())
    }

    /// The attributes of the features that the call counts, or else of all.
    fn subfeatures(&self) -> Option<Vec<Completion>> {
        let (path, _) = self.annotation().filter(|(_, is_gff)| *is_gff)?;
        let survey = gff::known(&*self.context.files.open(&path).ok()?)?;
        let mut counted = Vec::new();
        if let Some(list) = self.given("features") {
            let list = self.analysis.model.facts[list].origin.unwrap_or(list);
            self.analysis.script.nodes[list].kind.each_part(|item| counted.extend(self.text(item)));
        }
        counted.retain(|feature| survey.features.contains_key(*feature));
        let features = survey
            .features
            .iter()
            .filter(|(it, _)| counted.is_empty() || counted.contains(&it.as_str()));
        Some(named(
            features.flat_map(|(_, attributes)| attributes).collect::<BTreeSet<_>>(),
            Kind::Property,
        ))
    }

    fn samples(&self) -> Option<Vec<Completion>> {
        let file = self.context.files.read(&self.place(self.site.call.first()?)?).ok()?;
        let list = samples::list(&file);
        let item = |it: &samples::Sample| {
            Completion::new(&it.name, Kind::Choice).detail(count(it.files.len(), "file"))
        };
        Some(list.as_ref().as_ref().ok()?.iter().map(item).collect())
    }

    /// The file that the features come from, and whether it is a GFF file.
    fn annotation(&self) -> Option<(PathBuf, bool)> {
        if let Some(file) = self.given("functional_map").or(self.given("gff_file")) {
            return Some((self.place(file)?, self.given("functional_map").is_none()));
        }
        let model = &self.analysis.model;
        let name = match self.given("reference") {
            Some(name) => self.text(name),
            None => model.reference_of(self.site.call.first()?),
        };
        match &model.library.reference(name?)?.features {
            Features::Gff(path) => Some((path.clone(), true)),
            Features::Map(path) => Some((path.clone(), false)),
            _ => None,
        }
    }

    fn given(&self, name: &str) -> Option<NodeId> {
        Some(self.site.call.named(&self.analysis.text, name)?.value)
    }

    fn text(&self, value: NodeId) -> Option<&str> {
        self.analysis.model.text_of(self.analysis.model.facts[value])
    }

    fn place(&self, value: NodeId) -> Option<PathBuf> {
        search::resolve(self.context, self.text(value)?)
    }
}
