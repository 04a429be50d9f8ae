use pentaglot_core::parse::token_at;
use pentaglot_core::wording::{excerpt, shorten};
use pentaglot_core::{Doc, Hover, Lines, Span};

use crate::check::{self, Fixed, Known};
use crate::lexer::TokenKind;
use crate::library::Keyword;
use crate::syntax::Access;
use crate::{ChecktestdataAnalysis, constants};

const MOST_WRITES: usize = 5;

pub fn hover(analysis: &ChecktestdataAnalysis, offset: usize) -> Option<Hover> {
    let (text, tokens) = (&*analysis.text, &analysis.program.tokens);
    let token = tokens[token_at(tokens, offset, TokenKind::is_word)?];
    if let Some(span) = constants::within(text, token.span).find(|span| span.touches(offset)) {
        let constant = analysis.constants.get(constants::name(text, span))?;
        let doc = Doc::new().code(format!("{} = {}", &text[span], constant.text));
        return Some(Hover { span, doc: doc.prose("A constant of `problem.yaml`.") });
    }
    let doc = match token.kind {
        TokenKind::Keyword(keyword @ (Keyword::End | Keyword::Else)) => {
            opener(analysis, token.span).then(keyword.word().doc())
        }
        TokenKind::Keyword(keyword) => keyword.word().doc(),
        TokenKind::Name => variable(analysis, token.span),
        TokenKind::Integer | TokenKind::Float | TokenKind::Operator(_) => {
            return constant(analysis, token.span);
        }
        _ => return None,
    };
    Some(Hover { span: token.span, doc })
}

fn opener(analysis: &ChecktestdataAnalysis, head: Span) -> Doc {
    let commands = &analysis.program.commands;
    let at = commands.partition_point(|command| command.span.start() < head.start());
    let owner = commands[..at].iter().rfind(|command| {
        command.block.is_some_and(|block| block.end == at || block.otherwise == Some(at))
    });
    owner.map_or_else(Doc::new, |owner| {
        let line = Lines::new(&analysis.text).line_of(owner.span.start()) + 1;
        Doc::new()
            .prose(format!("Belongs to line {line}:"))
            .code(excerpt(&analysis.text[owner.span], 120))
    })
}

fn variable(analysis: &ChecktestdataAnalysis, span: Span) -> Doc {
    let (text, name) = (&*analysis.text, &analysis.text[span]);
    let values = check::probe(analysis, span.start()).values;
    let title = match values.iter().find(|(whole, _)| whole.start() == span.start()) {
        Some((whole, known)) => {
            format!("{}: {}", excerpt(&text[*whole], 60), described(text, known))
        }
        None => name.to_owned(),
    };
    let lines = Lines::new(text);
    let writers = analysis.program.commands.iter().filter(|command| {
        let mut sets_it = false;
        command.call.for_each_variable(&mut |other, _, access| {
            sets_it |= access == Access::Write && &text[other] == name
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

/// The largest constant around a number or an operator.
fn constant(analysis: &ChecktestdataAnalysis, token: Span) -> Option<Hover> {
    let text = &*analysis.text;
    let values = check::probe(analysis, token.start()).values;
    let (span, known) =
        values.iter().rfind(|(span, known)| span.covers(token) && known.fixed.is_some())?;
    Some(Hover {
        span: *span,
        doc: Doc::new().code(format!("{}: {}", excerpt(&text[*span], 60), described(text, known))),
    })
}

fn described(text: &str, known: &Known) -> String {
    match &known.fixed {
        Some(Fixed::Number(number)) => format!("{} = {number}", known.types.name()),
        Some(Fixed::Text(literal)) => format!("string = {}", shorten(&text[*literal], 80)),
        None => known.types.name(),
    }
}
