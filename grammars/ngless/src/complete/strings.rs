//! What belongs between quotes: versions, modules, an argument's choices and paths.

use pentaglot_core::{Completion, Completions, Context, Doc, Kind, Lines, Snippet, Span, paths};

use super::choices::{self, named};
use crate::checked::NglessAnalysis;
use crate::docs;
use crate::formats::Format;
use crate::lexer::{Operator, Token, TokenKind, escape, inside};
use crate::library::{self, CATALOGUES, DOWNLOADED, Holds, Library, MODULES, outside};
use crate::search::{search_path, searched};
use crate::syntax::{NodeKind, Statement, StatementKind};
use crate::version::Version;

pub fn complete(
    analysis: &NglessAnalysis,
    string: Token,
    offset: usize,
    context: &Context,
) -> Completions {
    let span = match string.kind {
        TokenKind::String => inside(string.span),
        TokenKind::UnclosedString => Span::new(string.span.start() + 1, offset),
        _ => return Completions::default(),
    };
    let statement = analysis.script.statement_before(string.span.start());
    let Some(statement) = statement.filter(|_| !Lines::break_in(&analysis.text, span)) else {
        return Completions::default();
    };
    let (statement, library) = (&analysis.script.statements[statement], &analysis.model.library);
    let items = match statement.kind {
        StatementKind::Version(_) => named(Version::all().map(|it| it.to_string()), Kind::Constant),
        StatementKind::Import(import) if import.name == string.span => match import.is_local {
            true => named(outside::installed(context), Kind::Module),
            false => global_modules(library),
        },
        StatementKind::Import(import) if import.version == string.span && import.name.len() > 1 => {
            versions(library, analysis.text[import.name].trim_matches(['"', '\'']), context)
        }
        StatementKind::Import(_) => Vec::new(),
        _ => return escaped(in_value(analysis, statement, span, offset, context)),
    };
    Completions::new(span, items)
}

fn in_value(
    analysis: &NglessAnalysis,
    statement: &Statement,
    span: Span,
    offset: usize,
    context: &Context,
) -> Completions {
    let (text, site) = (&*analysis.text, analysis.call_site(span.start() - 1));
    let formats = match site.as_ref().and_then(|site| Some((site, &site.parameter()?.holds))) {
        Some((_, Holds::InputFile(formats))) => formats,
        Some((_, Holds::InputFolder | Holds::OutputFile)) | None => &[][..],
        Some((site, _)) => {
            let typed = &text[span.start()..offset.clamp(span.start(), span.end())];
            return Completions { span, ..choices::of(analysis, site, context, typed) };
        }
    };
    let Some(lead) = joined_before(analysis, statement, span.start() - 1) else {
        return Completions::default();
    };
    let whole = lead.clone() + &text[span];
    if site.is_none() && !whole.contains('/') {
        return Completions::default();
    }
    let fits = |name: &str| Format::of(name).is_some_and(|format| formats.contains(&format));
    let (folders, skipped) = match searched(&whole) {
        Some((name, rest)) => (search_path(context, Some(name)), whole.len() - rest.len()),
        None => (Vec::new(), 0),
    };
    let cursor = lead.len() + offset - span.start();
    let path = Span::new(skipped, whole.len());
    let folders = folders.iter().map(|it| Some(&**it)).chain([context.folder]);
    let mut each = folders
        .map(|folder| paths::complete(&whole, path, cursor, &Context { folder, ..*context }, fits));
    // A name that starts before this string cannot be replaced from here.
    let found = each
        .find(|it| !it.items.is_empty())
        .filter(|it| it.span.start() >= lead.len() && it.span.touches(cursor));
    let in_text = |at: usize| at - lead.len() + span.start();
    found.map_or_else(Completions::default, |it| Completions {
        span: Span::new(in_text(it.span.start()), in_text(it.span.end())),
        ..it
    })
}

/// The text that `+` and `</>` put before the string at `start`. None if a part of it is unknown.
fn joined_before(analysis: &NglessAnalysis, statement: &Statement, start: usize) -> Option<String> {
    let (script, model) = (&analysis.script, &analysis.model);
    let chain = statement.node_ids().find_map(|node| match &script.nodes[node].kind {
        NodeKind::Chain(first, links) => {
            let own = links.iter().position(|it| script.nodes[it.operand].span.start() == start)?;
            Some((*first, &links[..=own]))
        }
        _ => None,
    });
    let mut joined = String::new();
    let Some((mut operand, links)) = chain else { return Some(joined) };
    for link in links {
        joined.push_str(model.text_of(model.facts[operand]).filter(|_| joined.len() < 4096)?);
        match link.operator {
            Operator::Join if !joined.is_empty() && !joined.ends_with('/') => joined.push('/'),
            Operator::Join | Operator::Add => {}
            _ => return None,
        }
        operand = link.operand;
    }
    Some(joined)
}

/// A name with a quote or a backslash in it is inserted so that the string still stands for it.
fn escaped(mut completions: Completions) -> Completions {
    for item in &mut completions.items {
        let written = escape(&item.label);
        item.snippet = (written != item.label).then(|| Snippet::new().text(written));
    }
    completions
}

fn global_modules(library: &Library) -> Vec<Completion> {
    let built_in =
        MODULES.iter().filter(|it| !library.imports(it.name) && !library.has_dropped(it.name));
    let built_in =
        built_in.map(|it| Completion::new(it.name, Kind::Module).doc(docs::module(it, library)));
    let catalogues =
        CATALOGUES.iter().map(|it| Completion::new(it.name, Kind::Module).doc(docs::catalogue(it)));
    let doc = Doc::new().prose("NGLess fetches this module when it is first used.");
    let fetched = DOWNLOADED.iter().filter(|name| !library.has_dropped(name));
    let fetched = fetched.map(|name| Completion::new(*name, Kind::Module).doc(doc.clone()));
    built_in.chain(catalogues).chain(fetched).collect()
}

fn versions(library: &Library, name: &str, context: &Context) -> Vec<Completion> {
    if let Some(module) = library::module(name) {
        let known = module.versions.iter().rev().filter(|(_, since)| !library.is_before(*since));
        return named(known.map(|(version, _)| *version), Kind::Constant);
    }
    let mut versions = outside::installed_versions(context, name);
    versions.extend(
        library::catalogue(name).iter().flat_map(|it| it.versions).map(|&it| it.to_owned()),
    );
    versions.sort();
    versions.dedup();
    named(versions.into_iter().rev(), Kind::Constant)
}
