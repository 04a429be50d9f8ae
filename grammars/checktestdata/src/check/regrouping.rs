//! A constant is pasted in as text, so the operators around it may take it apart.

use pentaglot_core::parse::Brackets;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Report};

use crate::codes;
use crate::document::Document;
use crate::lexer::{Level, Operator, Token, TokenKind};

pub fn check(document: &Document, report: &mut Report) {
    let (text, program) = (&*document.effective().text, &document.effective().program);
    for paste in document.pastes.all() {
        let from = |offset: usize| program.tokens.partition_point(|it| it.span.start() < offset);
        let value = &program.tokens[from(paste.pasted.start())..from(paste.pasted.end())];
        let operator = |token: Option<Token>| match token?.kind {
            TokenKind::Operator(operator) => Some(operator),
            _ => None,
        };
        let before = operator(program.token_before(paste.pasted.start()));
        if is_regrouped(before, value, operator(program.token_after(paste.pasted))) {
            let message = format!(
                "{} is pasted in as the text {}, and the operator beside it takes only a part of that",
                quote(&document.written.text[paste.written]),
                quote(&text[paste.pasted])
            );
            let fault = Diagnostic::new(&codes::REGROUPED_CONSTANT, paste.pasted, message);
            let edits = Edit::surround(paste.pasted, "(", ")");
            report.push(fault.help("put brackets around it").fix("Add brackets", edits));
        }
    }
}

fn is_regrouped(before: Option<Operator>, value: &[Token], after: Option<Operator>) -> bool {
    let binds_tighter = |outer: Option<Operator>, level| outer.is_some_and(|it| it.level() > level);
    let (mut depth, mut follows_value) = (0usize, false);
    value.iter().any(|token| {
        depth =
            (depth + usize::from(token.kind.opens())).saturating_sub(token.kind.closes().into());
        let is_sign = !std::mem::replace(&mut follows_value, token.kind.ends_a_value());
        let (TokenKind::Operator(inner), 0) = (token.kind, depth) else { return false };
        if is_sign {
            return binds_tighter(after, Level::Product);
        }
        // `a + (b - c)` and `a * (b * c)` come out the same without their brackets.
        let is_harmless = before == Some(Operator::Add)
            || before == Some(Operator::Multiply) && inner == Operator::Multiply;
        binds_tighter(before, inner.level())
            || binds_tighter(after, inner.level())
            || before.map(Operator::level) == Some(inner.level()) && !is_harmless
    })
}
