use pentaglot_core::{Doc, Signature};

use crate::lexer::TokenKind;
use crate::library::KEYWORDS;
use crate::{NglessAnalysis, docs};

pub fn signature(analysis: &NglessAnalysis, offset: usize) -> Option<Signature> {
    let Some(site) = analysis.call_site(offset) else { return of_len(analysis, offset) };
    let library = &analysis.model.library;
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

/// `len` is an operator, but is written as a call.
fn of_len(analysis: &NglessAnalysis, offset: usize) -> Option<Signature> {
    let (tokens, mut depth) = (&analysis.script.tokens[analysis.tokens_before(offset)], 0);
    let opener = tokens.windows(2).rfind(|pair| {
        depth += pair[1].kind.nesting();
        depth > 0
    })?;
    let len = KEYWORDS.iter().find(|it| it.text == "len" && opener[0].kind == TokenKind::Len)?;
    let parameter = ("value: Read or list".to_owned(), Doc::new());
    Some(Signature::call(len.text, Doc::new().prose(len.summary), [parameter], Some(0)))
}
