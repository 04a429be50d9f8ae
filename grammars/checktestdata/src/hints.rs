use pentaglot_core::wording::{excerpt, shorten};
use pentaglot_core::{InlayHint, Lines, Span};

use crate::constants;
use crate::document::Document;
use crate::lexer::TokenKind;
use crate::run::Bound;

/// Which block an `END` on a later line closes, the value of each `{{constant}}`, and how near the
/// data has come to each of the `bounds`. They are words, so that none reads as code.
pub fn hints(document: &Document, bounds: &[Bound], range: Span) -> Vec<InlayHint> {
    let (text, program) = (&*document.written.text, &document.written.program);
    let ends = program.commands.iter().filter_map(|opener| {
        let end = program.commands.get(opener.block?.end)?.span;
        let is_shown = range.touches(end.end()) && Lines::break_in(text, opener.span.to(end));
        let label = || format!("closes {}", excerpt(&text[opener.span], 30));
        is_shown.then(|| InlayHint { offset: end.end(), label: label() })
    });
    let uses =
        program.tokens.iter().filter(|it| it.kind == TokenKind::Constant && range.meets(it.span));
    let values = uses.flat_map(|token| constants::within(text, token.span)).filter_map(|span| {
        let constant = document.constants.get(constants::name(text, span))?;
        Some(InlayHint { offset: span.end(), label: format!("is {}", shorten(&constant.text, 30)) })
    });
    let reached = bounds.iter().filter(|bound| range.touches(bound.span.end())).map(|bound| {
        let label = match &bound.extreme {
            _ if bound.is_reached => "reached".to_owned(),
            Some(extreme) => format!(
                "not reached, {} is {extreme}",
                if bound.is_upper { "largest" } else { "smallest" }
            ),
            None => "no data gets here".to_owned(),
        };
        InlayHint { offset: bound.span.end(), label }
    });
    let mut hints: Vec<InlayHint> = ends.chain(values).chain(reached).collect();
    hints.sort_by_key(|hint| hint.offset);
    hints
}
