//! The tokens are cut into commands, and each is parsed alone, so a fault spoils only its command.

mod blocks;
mod cut;
mod faults;
mod forms;
mod grammar;
mod shift;
mod shortcut;

use std::sync::Arc;

use pentaglot_core::parse::{Brackets, Stuck, TokenParser, span_of};
use pentaglot_core::{Diagnostic, Lines, Report, Span, limits};

use crate::lexer::{self, Level, Lexed, Operator, Token, TokenKind};
use crate::library::{Keyword, Takes};
use crate::syntax::{Call, Command, Expr, ExprKind, Program, Script};

/// It keeps what it can of an `earlier` version. `obey` learns of the comments before anything is
/// reported.
pub fn parse(
    text: Arc<str>,
    earlier: Script,
    report: &mut Report,
    obey: impl FnOnce(&mut Report, &[Token]),
) -> Script {
    let Program { tokens, comments, mut commands, names, odd_spaces, reaches, .. } =
        earlier.program;
    let mut lexed = Lexed { tokens, comments, odd_spaces, names, reaches };
    let shift = lexed.update(&earlier.text, &text);
    let Lexed { tokens, comments, odd_spaces, names, reaches } = lexed;
    obey(report, &comments);
    report.extend(comments.iter().filter_map(|&comment| faults::foreign_comment(&text, comment)));
    report.extend(faults::odd_spaces(&text, &odd_spaces));
    cut::update(&text, &tokens, &mut commands, &shift);
    read(&text, &tokens, &mut commands, report);
    if !names.iter().all(|&name| lexer::is_legal_name(&text[name])) {
        faults::illegal_names(&text, &tokens, &commands, report);
    }
    let is_paired = blocks::pair(&text, &tokens, &mut commands, report);
    let program = Program { tokens, comments, commands, names, is_paired, odd_spaces, reaches };
    Script { text, program }
}

/// Parses the commands that are not known to be whole: the new ones, and the broken ones again.
fn read(text: &str, tokens: &[Token], commands: &mut [Command], report: &mut Report) {
    let grammar = grammar::command();
    for at in 0..commands.len() {
        let (before, [command, ..]) = commands.split_at_mut(at) else { break };
        if command.is_whole {
            continue;
        }
        let (piece, keyword) = (&tokens[command.tokens.clone()], command.call.keyword);
        let found;
        (command.call, found) = call(text, piece, keyword, &grammar);
        command.is_whole = found.is_empty();
        command.hides_a_name = !command.is_whole && hides_a_name(piece, &command.call);
        if !command.is_whole && !is_remainder(text, piece, keyword, before) {
            report.extend(found);
        }
    }
}

/// `keyword` is the one that was meant, if the first token is none.
fn call<'t>(
    text: &str,
    piece: &'t [Token],
    keyword: Option<Keyword>,
    grammar: &impl TokenParser<'t, TokenKind, Vec<Expr>>,
) -> (Call, Vec<Diagnostic>) {
    let (head, deepest) = (piece[0], too_deep(piece));
    let (arguments, stuck) = match piece {
        [_] => (None, Vec::new()),
        _ if let Some(plain) = shortcut::arguments(piece) => (Some(plain), Vec::new()),
        _ if deepest.is_some() => (Some(Vec::from_iter(grammar::junk(&piece[1..]))), Vec::new()),
        _ => grammar.parse(piece).into_output_errors(),
    };
    let arguments = arguments.unwrap_or_default();
    let mut call = Call { keyword, head: head.span, has_brackets: piece.len() > 1, arguments };
    let is_keyword = keyword.is_some() && matches!(head.kind, TokenKind::Keyword(_));
    let is_only_lower_case = || {
        keyword.is_some_and(|keyword| text[head.span].eq_ignore_ascii_case(keyword.word().name))
            && piece.get(1).is_some_and(|next| next.kind.opens())
    };
    let mut found = Vec::new();
    if is_keyword && piece.len() == 1 && keyword.is_some_and(|it| it.word().required == 0) {
        return (call, found);
    }
    if is_keyword || is_only_lower_case() {
        found = match deepest {
            Some(deepest) => vec![*faults::too_deep(deepest)],
            None => argument_faults(text, piece, &mut call, &stuck),
        };
    } else {
        call.arguments.iter_mut().for_each(Expr::distrust);
        if keyword.is_none() && head.kind.name().is_some() {
            call.arguments.insert(0, Expr::hole(head.span, vec![Expr::of_token(head)]));
        }
    }
    if !is_keyword {
        found.push(*faults::no_command(text, piece, keyword));
    }
    (call, found)
}

/// Makes a hole of each argument that cannot be checked further.
fn argument_faults(
    text: &str,
    piece: &[Token],
    call: &mut Call,
    stuck: &[Stuck],
) -> Vec<Diagnostic> {
    let misformed = forms::check_command(text, call, span_of(piece).unwrap_or(call.head));
    let Some(first) = stuck.iter().map(|stuck| stuck.at).min() else { return misformed };
    // A comma too few or too many shifts what follows, so a name there may be one that is set.
    let fault_start = piece[first - 1].span.end();
    let shifted = call.arguments.iter_mut().filter(|given| given.span.start() > fault_start);
    shifted.filter(|given| given.variable().is_some()).for_each(Expr::distrust);
    // Its indices may be yet to come.
    let last =
        call.keyword.and_then(|it| it.word().parameter(call.arguments.len().checked_sub(1)?));
    if first == piece.len() && last.is_some_and(|last| last.takes == Takes::Target) {
        call.arguments.last_mut().into_iter().for_each(Expr::distrust);
    }
    faults::separate(text, piece, stuck)
}

fn hides_a_name(piece: &[Token], call: &Call) -> bool {
    let count = |kind: TokenKind| piece.iter().filter(|token| token.kind == kind).count();
    let is_lost = |target: &Expr| match &target.kind {
        ExprKind::Assign { target, .. } => target.is_hole(),
        ExprKind::Hole(parts) => parts.first().is_none_or(|it| {
            it.variable().is_none() && !matches!(it.kind, ExprKind::Assign { .. })
        }),
        _ => false,
    };
    // As in `REPIi, n)`.
    let is_glued =
        piece[0].kind.name().is_some() && count(TokenKind::Close) > count(TokenKind::Open);
    is_glued
        || count(TokenKind::CloseSquare) > count(TokenKind::OpenSquare)
        || call.keyword == Some(Keyword::Regex)
            && call.arguments.iter().any(Expr::is_hole)
            && call.arguments.len() == 1
        || call.keyword == Some(Keyword::RepI) && call.arguments.len() == 1
        || call
            .roles()
            .any(|(takes, it)| matches!(takes, Takes::Target | Takes::Assignment) && is_lost(it))
}

/// What is left of a broken command, after a keyword inside it, is no second mistake.
fn is_remainder(text: &str, piece: &[Token], keyword: Option<Keyword>, before: &[Command]) -> bool {
    let head = piece[0];
    let lacks_bracket = piece.get(1).is_none_or(|next| next.kind != TokenKind::Open);
    (keyword.is_none() || lacks_bracket)
        && &text[head.span] != ";"
        && before.iter().rev().take(2).any(|earlier| {
            let is_near = !Lines::break_in(text, Span::new(earlier.span.end(), head.span.start()));
            !earlier.is_whole && (is_near || head.kind.closes())
        })
}

/// Where brackets and prefix operators first nest beyond the limit.
fn too_deep(tokens: &[Token]) -> Option<Span> {
    if tokens.len() <= limits::NESTING {
        return None;
    }
    // `!` reaches to the end of its argument, and `-` to the end of its power.
    let (mut outer, mut base, mut nots, mut signs) = (Vec::new(), 0, 0, 0);
    for pair in tokens.windows(2) {
        match pair[1].kind {
            kind if kind.opens() => {
                outer.push((base, nots, signs));
                (base, nots, signs) = (base + nots + signs + 1, 0, 0);
            }
            kind if kind.closes() => (base, nots, signs) = outer.pop().unwrap_or_default(),
            TokenKind::Comma => (nots, signs) = (0, 0),
            TokenKind::Not => (nots, signs) = (nots + signs + 1, 0),
            TokenKind::Operator(Operator::Subtract) if !pair[0].kind.ends_a_value() => signs += 1,
            TokenKind::Operator(operator) if operator.level() != Level::Power => signs = 0,
            _ => {}
        }
        if base + nots + signs > limits::NESTING {
            return Some(pair[1].span);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use pentaglot_core::fixture::for_edits;

    use super::*;

    const SAMPLE: &str = "# one\nSET(p = \"a\n|b\", k = -2^3) /* two\n */ INT(1, 1e{{d}}, n)\n\
        REPI(i, n, SPACE)\n  FLOATP(-k, k + 1, 0, 2,\n    a[i], FIXED)\nEND NEWLINEEND\n\
        IF(!(n > 1) && MATCH(\"x\")) REGEX(p, Word) // three\nELSE ASSERT(UNIQUE(a, b))\nEND\nEOF\n";

    fn parsed(text: &str, earlier: Script) -> (Script, Vec<Diagnostic>) {
        let mut report = Report::new(text);
        (parse(text.into(), earlier, &mut report, |_, _| {}), report.finish())
    }

    #[test]
    fn a_reused_tree_equals_a_fresh_one() {
        for_edits(SAMPLE, 300, |versions| {
            let mut script = Script::default();
            for text in versions {
                let (fresh, expected) = parsed(text, Script::default());
                let found;
                (script, found) = parsed(text, script);
                assert_eq!(format!("{:?}", script.program), format!("{:?}", fresh.program));
                assert_eq!(found, expected);
            }
        });
    }
}
