use pentaglot_core::{Doc, Signature};

use crate::checked::NglessAnalysis;
use crate::docs;
use crate::library::KEYWORDS;
use crate::syntax::NodeKind;

pub fn signature(analysis: &NglessAnalysis, offset: usize) -> Option<Signature> {
    let Some(site) = analysis.call_site(offset) else { return of_len(analysis, offset) };
    let library = &analysis.model.library;
    let offered = || docs::offered(site.function, library);
    let given = || site.call.arguments.iter().filter_map(|argument| argument.name);
    let touched = given().find(|name| name.touches(offset));
    let active =
        match touched.map_or(site.parameter(), |it| site.function.named(&analysis.text[it])) {
            Some(active) => offered().position(|parameter| parameter.name == active.name),
            None if site.name.is_some() => None,
            None => offered().position(|it| {
                !it.is_positional && given().all(|name| analysis.text[name] != *it.name)
            }),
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
    analysis.brackets_around(offset).next().filter(|it| matches!(it.kind, NodeKind::Length(_)))?;
    let len = KEYWORDS.iter().find(|it| it.text == "len")?;
    let parameter = ("value: Read or list".to_owned(), Doc::new());
    Some(Signature::call(len.text, Doc::new().prose(len.summary), [parameter], Some(0)))
}
