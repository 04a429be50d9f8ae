//! The tokens are cut into commands, and each is parsed alone, so a fault spoils only its command.

mod blocks;
mod faults;
mod forms;
mod grammar;
mod shortcut;

use std::sync::Arc;

use pentaglot_core::parse::{Brackets, Stuck, TokenParser, span_of};
use pentaglot_core::{Diagnostic, Lines, Report, Span, limits};

use crate::lexer::{self, Level, Lexed, Operator, Token, TokenKind};
use crate::library::{Class, Keyword, Takes};
use crate::syntax::{Call, Command, Expr, ExprKind, Program, Script};

/// `obey` learns of the comments before anything is reported.
pub fn parse(
    text: Arc<str>,
    report: &mut Report,
    obey: impl FnOnce(&mut Report, &[Token]),
) -> Script {
    let Lexed { tokens, comments, odd_spaces, names } = lexer::tokens(&text);
    obey(report, &comments);
    report.extend(comments.iter().filter_map(|&comment| faults::foreign_comment(&text, comment)));
    report.extend(faults::odd_spaces(&text, &odd_spaces));
    let mut commands = commands(&text, &tokens, report);
    faults::illegal_names(&text, &tokens, &commands, report);
    let is_paired = blocks::pair(&text, &tokens, &mut commands, report);
    Script { text, program: Program { tokens, comments, commands, names, is_paired } }
}

fn commands(text: &str, tokens: &[Token], report: &mut Report) -> Vec<Command> {
    let grammar = grammar::command();
    let mut commands: Vec<Command> = Vec::with_capacity(tokens.len() / 5);
    let mut start = 0;
    while let Some(&head) = tokens.get(start) {
        let keyword = match head.kind {
            TokenKind::Keyword(keyword) => Some(keyword).filter(|keyword| keyword.is_command()),
            TokenKind::Name(_) | TokenKind::Word(_) => faults::meant_command(&text[head.span]),
            _ => None,
        };
        let piece = &tokens[start..start + command_length(text, &tokens[start..], keyword)];
        let span = head.span.to(piece[piece.len() - 1].span);
        let (call, found) = call(text, piece, keyword, &grammar);
        let is_whole = found.is_empty();
        let hides_a_name = !is_whole && hides_a_name(piece, &call);
        if !is_whole && !is_remainder(text, piece, keyword, &commands) {
            report.extend(found);
        }
        let tokens = start..start + piece.len();
        start = tokens.end;
        commands.push(Command {
            call,
            span,
            tokens,
            is_whole,
            hides_a_name,
            depth: 0,
            block: None,
        });
    }
    commands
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

/// Up to the closing bracket; where that is missing, up to the next command.
fn command_length(text: &str, tokens: &[Token], keyword: Option<Keyword>) -> usize {
    let is_loop = keyword.is_some_and(|keyword| keyword.word().class == Class::Loop);
    let next = tokens.get(1).map(|token| token.kind);
    if keyword.is_some_and(|keyword| keyword.word().required == 0)
        && !matches!(next, Some(TokenKind::Open))
    {
        return 1;
    }
    let mut depth = 0usize;
    for (at, token) in tokens.iter().enumerate().skip(1) {
        let previous = tokens[at - 1];
        match token.kind {
            TokenKind::Keyword(inner) if inner.is_command() => {
                let is_argument = tokens.get(at + 1).is_some_and(|next| {
                    next.kind.closes()
                        || matches!(next.kind, TokenKind::Comma | TokenKind::Operator(_))
                });
                let separates =
                    is_loop && previous.kind == TokenKind::Comma && inner.may_separate();
                if depth == 0 || !(separates || is_argument) {
                    return at;
                }
            }
            TokenKind::Open => depth += 1,
            TokenKind::Close
                if depth == 1 && (keyword.is_some() || next == Some(TokenKind::Open)) =>
            {
                return at + 1;
            }
            TokenKind::Close => depth = depth.saturating_sub(1),
            TokenKind::UnclosedString => return at + 1,
            _ if depth == 0 && Lines::break_in(text, previous.span.to(token.span)) => return at,
            _ => {}
        }
    }
    tokens.len()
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
