use pentaglot_core::{Doc, Signature};

use crate::{NglessAnalysis, docs};

pub fn signature(analysis: &NglessAnalysis, offset: usize) -> Option<Signature> {
    let (site, library) = (analysis.call_site(offset)?, &analysis.model.library);
    let offered = || docs::offered(site.function, library);
    let given = site.names(analysis);
    let touched =
        given.iter().find(|&&(_, token)| analysis.script.tokens[token].span.touches(offset));
    let active = match touched.map_or(site.parameter(), |(name, _)| site.function.named(name)) {
        Some(active) => offered().position(|parameter| parameter.name == active.name),
        None if site.name.is_some() => None,
        None => offered()
            .position(|it| !it.is_positional && given.iter().all(|(name, _)| *name != it.name)),
    };
    let labels = offered().map(|parameter| (docs::label(parameter), docs::parameter(parameter)));
    let mut signature = Signature::call(
        &site.function.name,
        Doc::new().prose(&*site.function.summary),
        labels,
        active,
    );
    signature.label.push_str(&docs::arrow(site.function, library));
    Some(signature)
}
