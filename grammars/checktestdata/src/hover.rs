use pentaglot_core::parse::token_at;
use pentaglot_core::wording::{excerpt, shorten};
use pentaglot_core::{Doc, Hover, Lines, Span};

use crate::check::{self, Known, Types};
use crate::constants;
use crate::document::Document;
use crate::lexer::TokenKind;
use crate::library::Keyword;

const MOST_WRITES: usize = 5;

pub fn hover(document: &Document, offset: usize) -> Option<Hover> {
    let (text, tokens) = (&*document.written.text, &document.written.program.tokens);
    let token = tokens[token_at(tokens, offset, TokenKind::is_word)?];
    if let Some(span) = constants::within(text, token.span).find(|span| span.touches(offset)) {
        let constant = document.constants.get(constants::name(text, span))?;
        let doc = Doc::new().code(format!("{} = {}", &text[span], constant.text));
        return Some(Hover { span, doc: doc.prose("A constant of `problem.yaml`.") });
    }
    let doc = match token.kind {
        TokenKind::Keyword(keyword @ (Keyword::End | Keyword::Else)) => {
            opener(document, token.span).then(keyword.word().doc())
        }
        TokenKind::Keyword(keyword) => keyword.word().doc(),
        TokenKind::Name(_) => variable(document, token.span),
        TokenKind::Integer | TokenKind::Float | TokenKind::Operator(_) => {
            return expression(document, token.span);
        }
        _ => return None,
    };
    Some(Hover { span: token.span, doc })
}

fn opener(document: &Document, head: Span) -> Doc {
    let commands = &document.written.program.commands;
    let at = commands.partition_point(|command| command.span.start() < head.start());
    let owner = commands[..at].iter().rfind(|command| {
        command.block.is_some_and(|block| block.end == at || block.otherwise == Some(at))
    });
    owner.map_or_else(Doc::new, |owner| {
        let line = Lines::new(&document.written.text).line_of(owner.span.start()) + 1;
        Doc::new()
            .prose(format!("Belongs to line {line}:"))
            .code(excerpt(&document.written.text[owner.span], 120))
    })
}

fn variable(document: &Document, span: Span) -> Doc {
    let (text, name) = (&*document.written.text, &document.written.text[span]);
    let values = check::probe(document, span.start()).values;
    let title = match values.iter().find(|(whole, _)| whole.start() == span.start()) {
        Some((whole, known)) => {
            format!("{}: {}", excerpt(&text[*whole], 60), described(document, known))
        }
        None => name.to_owned(),
    };
    let lines = Lines::new(text);
    let writers = document.written.program.commands.iter().filter(|command| {
        let mut sets_it = false;
        command.call.for_each_variable(&mut |other| {
            sets_it |= other.access.is_write() && &text[other.name.span] == name
        });
        sets_it
    });
    let shown = writers.take(MOST_WRITES).map(|command| {
        (
            format!("set on line {}", lines.line_of(command.span.start()) + 1),
            excerpt(&text[command.span], 80),
        )
    });
    Doc::new().code(title).fields(shown)
}

/// The largest constant around a number or an operator, else the value that the operator gives.
fn expression(document: &Document, token: Span) -> Option<Hover> {
    let values = check::probe(document, token.start()).values;
    let mut around = values.iter().filter(|(span, _)| span.covers(token));
    let (span, known) =
        around.clone().rfind(|(_, known)| known.is_fixed()).or_else(|| around.next())?;
    let written = excerpt(&document.written.text[*span], 60);
    Some(Hover {
        span: *span,
        doc: Doc::new().code(format!("{written}: {}", described(document, known))),
    })
}

fn described(document: &Document, known: &Known) -> String {
    let (types, range) = (known.types.name(), known.range.to_string());
    match known.literal {
        Some(literal) => format!("string = {}", shorten(&document.effective().text[literal], 80)),
        None if range.is_empty() => types,
        None if known.types == Types::STRING => format!("string, of length {range}"),
        None if known.is_fixed() => format!("{types} = {range}"),
        None => format!("{types}, {range}"),
    }
}
