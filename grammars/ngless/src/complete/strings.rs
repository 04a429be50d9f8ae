//! What belongs between quotes: versions, modules, references, columns and paths.

use pentaglot_core::{Completion, Completions, Context, Doc, Kind, Lines, Span};

use crate::check::map_columns;
use crate::cursor::CallSite;
use crate::lexer::{Operator, Token, TokenKind, inside};
use crate::library::{self, DOWNLOADED, GENOMES, Holds, Library, MODULES, outside};
use crate::options::{search_folders, searched};
use crate::version::Version;
use crate::{NglessAnalysis, docs};

const JOIN: TokenKind = TokenKind::Operator(Operator::Join);

pub fn complete(
    analysis: &NglessAnalysis,
    string: Token,
    offset: usize,
    context: &Context,
) -> Completions {
    use TokenKind::{Import, Local, Name, Ngless, String};
    let span = match string.kind {
        String => inside(string.span),
        TokenKind::UnclosedString => Span::new(string.span.start() + 1, offset),
        _ => return Completions::default(),
    };
    if Lines::break_in(&analysis.text, span) {
        return Completions::default();
    }
    let library = &analysis.model.library;
    let tokens = &analysis.script.tokens[analysis.tokens_before(string.span.start())];
    let kinds: Vec<TokenKind> = tokens.iter().take(5).map(|token| token.kind).collect();
    let items = match kinds[..] {
        [Ngless] => {
            Version::all().map(|it| Completion::new(it.to_string(), Kind::Constant)).collect()
        }
        [Import] => global_modules(library),
        [Local, Import] => named(outside::installed(context), Kind::Module),
        [Import, String, Name] | [Local, Import, String, Name] => {
            versions(library, &analysis.text[inside(tokens[tokens.len() - 2].span)], context)
        }
        _ => {
            let site = analysis.call_site(string.span.start());
            match site.as_ref().and_then(|site| Some((site, site.parameter()?))) {
                Some((site, parameter)) if parameter.holds == Holds::Features => {
                    columns(analysis, site, context)
                        .unwrap_or_else(|| choices(library, &parameter.holds))
                }
                Some((_, parameter)) if !parameter.is_path() => choices(library, &parameter.holds),
                _ if tokens.last().is_some_and(|last| last.kind == JOIN) => {
                    let folder =
                        joined_folder(analysis, tokens).and_then(|it| context.resolve(&it));
                    let context = Context { folder: folder.as_deref(), ..*context };
                    return Completions::paths(&analysis.text, span, offset, &context);
                }
                None if !analysis.text[span].contains('/') => Vec::new(),
                _ => return paths(&analysis.text, span, offset, context),
            }
        }
    };
    Completions::new(span, items)
}

/// The texts that an argument takes, without their quotes.
pub fn choices(library: &Library, holds: &Holds) -> Vec<Completion> {
    match holds {
        Holds::Reference => {
            let genomes = GENOMES.iter().map(|it| {
                Completion::new(it.name, Kind::Choice).detail(it.organism).doc(docs::genome(it))
            });
            library
                .references()
                .map(|it| Completion::new(&it.name, Kind::Choice))
                .chain(genomes)
                .collect()
        }
        Holds::Mapper => named(["bwa", "minimap2"], Kind::Choice),
        Holds::Features => named(["seqname", "gene", "exon", "CDS"], Kind::Choice),
        _ => Vec::new(),
    }
}

fn named(names: impl IntoIterator<Item: Into<String>>, kind: Kind) -> Vec<Completion> {
    names.into_iter().map(|name| Completion::new(name, kind)).collect()
}

fn global_modules(library: &Library) -> Vec<Completion> {
    let built_in =
        MODULES.iter().filter(|it| !library.imports(it.name) && !library.has_dropped(it.name));
    let built_in =
        built_in.map(|it| Completion::new(it.name, Kind::Module).doc(docs::module(it, library)));
    let doc = Doc::new().prose("NGLess fetches this module when it is first used.");
    let fetched = DOWNLOADED.iter().filter(|name| !library.has_dropped(name));
    built_in
        .chain(fetched.map(|name| Completion::new(*name, Kind::Module).doc(doc.clone())))
        .collect()
}

fn versions(library: &Library, name: &str, context: &Context) -> Vec<Completion> {
    match library::module(name) {
        Some(module) => {
            let known =
                module.versions.iter().rev().filter(|(_, since)| !library.is_before(*since));
            named(known.map(|(version, _)| *version), Kind::Constant)
        }
        None => named(outside::installed_versions(context, name).into_iter().rev(), Kind::Constant),
    }
}

fn columns(
    analysis: &NglessAnalysis,
    site: &CallSite,
    context: &Context,
) -> Option<Vec<Completion>> {
    let (_, name) = site.names(analysis).into_iter().find(|(name, _)| *name == "functional_map")?;
    let path = known_text(analysis, *analysis.script.tokens.get(name + 2)?)?;
    Some(named(&map_columns(context, path)?.0, Kind::Property))
}

fn known_text(analysis: &NglessAnalysis, value: Token) -> Option<&str> {
    let model = &analysis.model;
    match value.kind {
        TokenKind::String => Some(&analysis.text[inside(value.span)]),
        _ => model.text_of(model.bindings[model.use_at(value.span)?.binding?].fact),
    }
}

/// The folder that `A </> "b" </>` at the end of `tokens` names, if its parts are known.
fn joined_folder(analysis: &NglessAnalysis, tokens: &[Token]) -> Option<String> {
    const MOST_PARTS: usize = 16;
    let pairs = tokens.rchunks_exact(2).take(MOST_PARTS).take_while(|pair| pair[1].kind == JOIN);
    let mut parts: Vec<&str> =
        pairs.map(|pair| known_text(analysis, pair[0])).collect::<Option<_>>()?;
    parts.reverse();
    Some(parts.join("/"))
}

fn paths(text: &str, span: Span, offset: usize, context: &Context) -> Completions {
    let Some((name, rest)) =
        searched(&text[span]).filter(|(_, rest)| offset + rest.len() >= span.end())
    else {
        return Completions::paths(text, span, offset, context);
    };
    let rest = Span::new(span.end() - rest.len(), span.end());
    let folders = search_folders(context, Some(name));
    let mut each = folders.iter().map(|it| {
        Completions::paths(text, rest, offset, &Context { folder: Some(it), ..*context })
    });
    each.find(|found| !found.items.is_empty()).unwrap_or_default()
}
