use pentaglot_core::wording::{excerpt, shorten};
use pentaglot_core::{InlayHint, Lines, Span};

use crate::lexer::TokenKind;
use crate::{ChecktestdataAnalysis, constants};

/// Which block an `END` on a later line closes, and the value of each `{{constant}}`.
pub fn hints(analysis: &ChecktestdataAnalysis, range: Span) -> Vec<InlayHint> {
    let (text, program) = (&*analysis.text, &analysis.program);
    let ends = program.commands.iter().filter_map(|opener| {
        let end = program.commands.get(opener.block?.end)?.span;
        let is_shown = range.touches(end.end()) && Lines::break_in(text, opener.span.to(end));
        is_shown.then(|| InlayHint { offset: end.end(), label: excerpt(&text[opener.span], 30) })
    });
    let uses = program
        .tokens
        .iter()
        .filter(|token| token.kind == TokenKind::Constant && range.touches(token.span.end()));
    let values = uses.filter_map(|token| {
        let constant = analysis.constants.get(constants::name(text, token.span))?;
        Some(InlayHint {
            offset: token.span.end(),
            label: format!("= {}", shorten(&constant.text, 30)),
        })
    });
    let mut hints: Vec<InlayHint> = ends.chain(values).collect();
    hints.sort_by_key(|hint| hint.offset);
    hints
}
