use pentaglot_core::parse::token_at;
use pentaglot_core::wording::{excerpt, shorten};
use pentaglot_core::{Doc, Hover, Span};

use crate::checked::NglessAnalysis;
use crate::cursor::Word;
use crate::docs;
use crate::lexer::{TokenKind, inside};
use crate::library::{self, CATALOGUES, GENOMES, Holds, KEYWORDS};
use crate::model::{Known, Source};
use crate::pattern::Pattern;
use crate::syntax::{Statement, StatementKind};
use crate::version::Version;

pub fn hover(analysis: &NglessAnalysis, offset: usize) -> Option<Hover> {
    let (script, model) = (&analysis.script, &analysis.model);
    let is_word =
        |kind: TokenKind| kind == TokenKind::Name || kind.is_keyword() || kind.is_literal();
    let token = script.tokens[token_at(&script.tokens, offset, is_word)?];
    let (span, word) = (token.span, &analysis.text[token.span]);
    let statement = &script.statements[script.statement_before(span.start())?];
    let function = |function| docs::function(function, &model.library);
    let doc = match token.kind {
        TokenKind::Name => match analysis.words(statement).find(|it| it.0 == span).map(|it| it.1) {
            Some(Word::Function) => model.library.function(word).map(function),
            Some(Word::Method { receiver }) => {
                library::method(word, model.facts[receiver].of).map(function)
            }
            Some(Word::Argument(call)) => {
                let parameter = model.callee(&analysis.text, call)?.named(word)?;
                Some(Doc::new().code(docs::label(parameter)).then(docs::parameter(parameter)))
            }
            Some(Word::Keyword) => keyword(word),
            None => variable(analysis, span).or_else(|| model.library.function(word).map(function)),
        },
        TokenKind::Symbol => symbol(analysis, span),
        TokenKind::String => string(analysis, statement, span),
        _ => keyword(word),
    };
    Some(Hover { span, doc: doc? })
}

fn keyword(text: &str) -> Option<Doc> {
    KEYWORDS.iter().find(|keyword| keyword.text == text).map(docs::keyword)
}

fn symbol(analysis: &NglessAnalysis, span: Span) -> Option<Doc> {
    let parameter = analysis.call_site(span.start())?.parameter()?;
    let (name, meaning) =
        parameter.choices().iter().find(|(name, _)| *name == analysis.text[inside(span)])?;
    Some(Doc::new().prose(&*parameter.summary).prose(docs::choice(name, meaning)))
}

fn variable(analysis: &NglessAnalysis, span: Span) -> Option<Doc> {
    let (text, model) = (&analysis.text, &analysis.model);
    let Some(found) = model.use_at(span) else {
        return library::constant(&text[span]).map(docs::constant);
    };
    let variable = &model.variables[found.variable];
    let binding = found.binding.map(|binding| &model.bindings[binding]);
    let value = match binding.map(|binding| binding.fact.known) {
        Some(Known::Integer(number)) => format!(" = {number}"),
        Some(Known::Text(known)) => format!(" = \"{}\"", shorten(&model.texts[known], 200)),
        Some(Known::Pattern(known)) => match Pattern(&model.texts[known]).shown() {
            unknown if unknown == "…" => String::new(),
            shown => format!(" = \"{}\"", shorten(&shown, 200)),
        },
        _ => String::new(),
    };
    let doc = Doc::new().code(format!("{}: {}{value}", &text[span], variable.of));
    let holds = match binding.and_then(|binding| binding.fact.known.layout()) {
        Some(layout) => format!("a set of {} reads", layout.in_words()),
        None => variable.of.in_words(),
    };
    Some(match binding.map(|binding| binding.source) {
        _ if variable.block.is_some() => {
            doc.prose(format!("Holds {holds}: the block runs once for each."))
        }
        Some(Source::Assignment { name, statement }) if name != span => {
            let line = excerpt(&text[analysis.script.statements[statement].span], 120);
            doc.prose(format!("Holds {holds}, from:")).code(line)
        }
        Some(Source::Branches { .. }) => {
            doc.prose(format!("Holds {holds}, which depends on a condition."))
        }
        _ => doc.prose(format!("Holds {holds}.")),
    })
}

fn string(analysis: &NglessAnalysis, statement: &Statement, span: Span) -> Option<Doc> {
    let (written, library) = (&analysis.text[inside(span)], &analysis.model.library);
    match statement.kind {
        StatementKind::Version(_) => {
            let (declared, latest) = (library.version?, Version::LATEST);
            Some(Doc::new().prose(format!("The script is checked by the rules of version {declared}. Today's NGLess runs {latest}.")))
        }
        StatementKind::Import(import) if statement.is_whole() || import.name == span => {
            let name = &analysis.text[inside(import.name)];
            let outside = library.outside.iter().find(|(imported, _)| imported == name);
            (outside.map(|(_, module)| docs::outside_module(module)))
                .or_else(|| library::catalogue(name).map(docs::catalogue))
                .or_else(|| library::module(name).map(|module| docs::module(module, library)))
        }
        _ if analysis.call_site(span.start())?.parameter()?.holds == Holds::Reference => {
            let has_it = |module: &library::outside::OutsideModule| {
                module.references.iter().any(|it| it.name == written)
            };
            match library.outside.iter().find(|(_, module)| has_it(module)) {
                Some((_, module)) => {
                    Some(Doc::new().text(format!("A reference of the module {}.", module.title)))
                }
                None => GENOMES
                    .iter()
                    .find(|it| it.name == written || it.alias == written)
                    .map(docs::genome)
                    .or_else(|| CATALOGUES.iter().find(|it| it.has(written)).map(docs::catalogue)),
            }
        }
        _ => None,
    }
}
