//! Words for what the parser could not read.

use pentaglot_core::parse::span_of;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Severity, Span, limits, lookalike};

use crate::lexer::Token;
use crate::lexer::TokenKind::{
    Close, CloseSquare, Colon, Comma, End, Equals, Label, Name, Open, OpenSquare, Quoted,
    TextWithQuote, TooDeep, UnclosedQuote,
};
use crate::library::Library;
use crate::syntax::{Argument, Program};
use crate::{codes, literal, naming};

const FORM: &str = "a command is written `result = Command(Parameter = value)`";

/// An empty file, or one in another format.
pub fn whole_file(text: &str, tokens: &[Token], library: &Library) -> Option<Diagnostic> {
    let Some(first) = tokens.first() else {
        let empty = Diagnostic::new(
            &codes::EMPTY_FILE,
            Span::at(0),
            "this file has no commands, so MPilot refuses it",
        );
        return Some(empty.help(FORM));
    };
    let line = Lines::around(text, first.span.start());
    let on_line = || tokens.iter().take_while(|token| line.covers(token.span));
    let has_argument =
        |three: &[Token]| three.iter().map(|token| token.kind).eq([Open, Name, Equals]);
    if tokens.windows(3).any(has_argument) {
        return None;
    }
    let has_fields = on_line().filter(|token| token.kind == Colon).count() >= 2
        && on_line().all(|token| !matches!(token.kind, Open | Equals));
    let names_command = |three: &[Token]| {
        three[0].kind == Colon
            && library.find_old(&text[three[1].span]).is_some()
            && three[2].kind != Open
    };
    let is_foreign = has_fields
        || tokens.windows(3).any(names_command)
        || matches!(tokens, [.., Token { kind: Colon, .. }, last] if &text[last.span] == "READ");
    is_foreign.then(|| {
        let message = "this file has lines of `Name:COMMAND:inputs:numbers`, a format that is neither MPilot nor EEMS 2";
        Diagnostic::new(&codes::OTHER_FORMAT, line, message).help("MPilot cannot run it, and it is not checked")
    })
}

/// What is wrong before a command's `(`.
pub fn head(text: &str, tokens: &[Token], head: &[Token]) -> Diagnostic {
    let malformed =
        |span, message: String| Diagnostic::new(&codes::MALFORMED_COMMAND, span, message);
    let shown = |token: &Token| quote(&text[token.span]);
    let has_open = head.len() < tokens.len();
    let words = head.iter().take_while(|token| token.kind.is_word()).count();
    let result = span_of(&head[..words]).unwrap_or(tokens[0].span);
    match &head[words..] {
        [] if has_open && words == 2 => {
            malformed(head[0].span, format!("`=` is missing after {}", shown(&head[0])))
                .fix("Add `=`", [Edit::insert(head[0].span.end(), " =")])
        }
        [] if words > 0 => {
            let span =
                Span::new(result.start(), result.start() + Lines::around(&text[result], 0).len());
            let fault = malformed(span, format!("{} is not a command", quote(&text[span])));
            fault.help(format!("{FORM}, and a note starts with `#`"))
        }
        [sign @ Token { kind: Equals, .. }, ..] if words == 0 => {
            malformed(sign.span, "the result's name is missing before `=`".to_owned()).help(FORM)
        }
        [Token { kind: Equals, .. }, ..] if words > 1 || head[0].kind != Name => {
            let legal = naming::legalised(&text[result]);
            Diagnostic::new(
                &codes::ILLEGAL_NAME,
                result,
                format!("{} cannot name a result", quote(&text[result])),
            )
            .help(naming::RULE)
            .change(result, &legal)
        }
        // A name before another `=` is a parameter, and no command.
        [sign @ Token { kind: Equals, .. }]
        | [
            sign @ Token { kind: Equals, .. },
            Token { kind: Name, .. },
            Token { kind: Equals, .. },
            ..,
        ] => malformed(
            sign.span,
            format!("a command is missing after {}", quote(&format!("{} =", &text[result]))),
        )
        .help(FORM),
        [Token { kind: Equals, .. }, name @ Token { kind: Name, .. }, rest @ ..] if !has_open => {
            let fault =
                malformed(name.span, format!("`(` is missing after {}", shown(name))).help(FORM);
            match rest {
                [] => fault,
                [wrong @ Token { kind: OpenSquare, .. }, ..] => {
                    fault.fix("Change to `(`", [Edit::replace(wrong.span, "(")])
                }
                _ => fault.fix("Add `(`", [Edit::insert(name.span.end(), "(")]),
            }
        }
        [Token { kind: Equals, .. }, name @ Token { kind: Name, .. }, odd, ..] => malformed(
            odd.span,
            format!("{} does not belong between {} and its `(`", shown(odd), shown(name)),
        )
        .help(FORM),
        [Token { kind: Equals, .. }, odd, ..] => {
            malformed(odd.span, format!("{} is not the name of a command", shown(odd))).help(FORM)
        }
        [sign @ Token { kind: Colon, .. }, ..] if words == 1 && has_open => {
            malformed(sign.span, "a result's name is followed by `=`, not `:`".to_owned())
                .fix("Change to `=`", [Edit::replace(sign.span, " =")])
        }
        rest => {
            let odd = rest.first().unwrap_or(&tokens[0]);
            let fault =
                malformed(odd.span, format!("{} does not belong here", shown(odd))).help(FORM);
            if tokens.len() == 1 { fault.fix("Remove it", [Edit::delete(odd.span)]) } else { fault }
        }
    }
}

pub fn unclosed(open: Token, end: usize) -> Diagnostic {
    let (opener, closer) = if open.kind == Open { ("(", ")") } else { ("[", "]") };
    Diagnostic::new(&codes::UNCLOSED_BRACKET, open.span, format!("this `{opener}` is never closed"))
        .help(format!("add `{closer}`"))
        .fix(format!("Add `{closer}`"), [Edit::insert(end, closer)])
}

pub fn comment_in_value(comment: Span) -> Diagnostic {
    let mark = Span::new(comment.start(), comment.start() + 1);
    Diagnostic::new(
        &codes::MALFORMED_ARGUMENT,
        mark,
        "this `#` starts a comment, which hides the rest of the line",
    )
    .help("put the whole value in quotes")
}

pub fn closed_early(command: Span) -> Diagnostic {
    let close = Span::new(command.end() - 1, command.end());
    Diagnostic::new(
        &codes::MALFORMED_COMMAND,
        close,
        "this `)` ends the command, but more of it follows",
    )
    .fix("Remove it", [Edit::delete(close)])
}

pub fn extra_comma(comma: Span) -> Diagnostic {
    Diagnostic::new(&codes::MALFORMED_ARGUMENT, comma, "nothing stands before this comma")
        .fix("Remove it", [Edit::delete(comma)])
}

/// A `piece` between commas that is not `name = …`. `rest` runs from it to the command's end.
pub fn nameless(
    text: &str,
    rest: &[Token],
    piece: &[Token],
    continued: Option<&Argument>,
    is_parameter: bool,
) -> Diagnostic {
    let span = span_of(piece).unwrap_or_default();
    let fault = |span, message: String| Diagnostic::new(&codes::MALFORMED_ARGUMENT, span, message);
    let first = piece[0].span;
    if is_parameter {
        let missing = fault(first, format!("`=` is missing after {}", quote(&text[first])));
        return match piece.get(1) {
            Some(colon) if colon.kind == Colon => {
                missing.fix("Change to `=`", [Edit::replace(colon.span, " =")])
            }
            Some(_) => missing.fix("Add `=`", [Edit::insert(first.end(), " =")]),
            None => missing,
        };
    }
    if piece[0].kind == Equals {
        return fault(first, "the parameter's name is missing before `=`".to_owned());
    }
    if piece.get(1).is_some_and(|sign| sign.kind == Equals) {
        return fault(first, format!("{} is not the name of a parameter", quote(&text[first])));
    }
    let unnamed = fault(span, format!("{} has no parameter name", quote(&text[span])));
    let Some(earlier) = continued.filter(|earlier| !earlier.is_guess && earlier.value.is_scalar())
    else {
        return unnamed.help("every argument is written `Parameter = value`");
    };
    let reach =
        rest.iter().position(|token| matches!(token.kind, Label | End)).unwrap_or(rest.len());
    let Some(last) = rest[..reach].iter().rfind(|token| token.kind != Comma) else {
        return unnamed;
    };
    let values = earlier.value.span.to(last.span);
    if last.kind == CloseSquare {
        return fault(last.span, "this `]` closes no list".to_owned())
            .fix("Add `[`", [Edit::insert(values.start(), "[")]);
    }
    unnamed
        .help("write `Parameter = value`; several values of one parameter go in `[ ]`")
        .fix("Put the values in `[ ]`", Edit::surround(values, "[", "]"))
}

/// A fault that shows in a value's tokens alone.
pub fn in_tokens(text: &str, tokens: &[Token]) -> Option<Diagnostic> {
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            TooDeep => {
                let message = format!("lists are nested more than {} deep", limits::NESTING);
                return Some(Diagnostic::new(&codes::TOO_DEEP, token.span, message));
            }

            UnclosedQuote => return Some(unclosed_quote(text, token.span)),
            TextWithQuote => {
                return Some(needs_quotes(text, tokens, at, "a quote"));
            }
            _ => {}
        }
    }
    None
}

fn unclosed_quote(text: &str, span: Span) -> Diagnostic {
    let mark = &text[span][..1];
    lookalike::diagnose_at(
        &codes::LOOKALIKE_CHARACTER,
        text,
        [text.floor_char_boundary(span.end() - 1)],
    )
    .unwrap_or_else(|| {
        Diagnostic::new(&codes::UNCLOSED_STRING, span, "this quote is never closed")
            .help(format!("add `{mark}`"))
            .fix(format!("Add `{mark}`"), [Edit::insert(span.end(), mark)])
    })
}

/// Text without quotes that holds `what` at the token `at`.
fn needs_quotes(text: &str, tokens: &[Token], at: usize, what: &str) -> Diagnostic {
    let is_edge = |token: &Token| matches!(token.kind, Comma | OpenSquare | CloseSquare);
    let mut start = tokens[..at].iter().rposition(is_edge).map_or(0, |edge| edge + 1);
    if start > 0
        && let Some(colon) = tokens[start..at].iter().position(|token| token.kind == Colon)
    {
        start += colon + 1;
    }
    let end = tokens[at..].iter().position(is_edge).map_or(tokens.len(), |edge| at + edge);
    let span = span_of(&tokens[start..end]).unwrap_or(tokens[at].span);
    let meant = text[span].trim_start_matches(['“', '‘']).trim_matches(['"', '\'']);
    Diagnostic::new(
        &codes::MALFORMED_ARGUMENT,
        tokens[at].span,
        format!("text without quotes around it cannot hold {what}"),
    )
    .help("put the whole text in quotes")
    .fix("Put it in quotes", [Edit::replace(span, literal::quoted(meant))])
}

/// Why the value of `piece`, which is `name = …`, could not be read past the token `at`.
pub fn stuck(text: &str, piece: &[Token], at: usize, library: &Library) -> Diagnostic {
    let fault = |span, message: String| Diagnostic::new(&codes::MALFORMED_ARGUMENT, span, message);
    let previous = piece[at - 1];
    let mut open = Vec::new();
    for token in &piece[..at] {
        match token.kind {
            OpenSquare => open.push(*token),
            CloseSquare => drop(open.pop()),
            _ => {}
        }
    }
    let next = piece.get(at);
    let ends_value = next.is_none_or(|next| matches!(next.kind, Comma | CloseSquare));
    if ends_value && (at == 2 || previous.kind == Colon) && (next.is_none() || at > 2) {
        let name = piece[at - 2].span;
        return fault(name.to(previous.span), format!("{} has no value", quote(&text[name])));
    }
    let Some(&next) = next else {
        return unclosed(*open.last().unwrap_or(&previous), previous.span.end());
    };
    let ends_item = previous.kind.is_word() || matches!(previous.kind, Quoted | CloseSquare);
    match next.kind {
        Open if library.find(&text[previous.span]).is_some() => {
            fault(previous.span, "a command cannot stand inside another".to_owned())
                .help("give it a result of its own, and write that result's name here")
        }
        Open | Close if previous.kind.is_plain() => {
            needs_quotes(text, &piece[2..], at - 2, "a round bracket")
        }
        Open => {
            let close = piece[at..]
                .iter()
                .find(|token| token.kind == Close)
                .map(|close| Edit::replace(close.span, "]"));
            let edits: Vec<Edit> =
                [Edit::replace(next.span, "[")].into_iter().chain(close).collect();
            fault(next.span, "a list is written in `[ ]`, not `( )`".to_owned())
                .fix("Change to `[ ]`", edits)
        }
        Comma => extra_comma(next.span),
        Equals
            if !open.is_empty() && at >= 2 && matches!(piece[at - 2].kind, Comma | OpenSquare) =>
        {
            fault(next.span, "inside `[ ]`, a key is followed by `:`, not `=`".to_owned()).fix(
                "Change to `:`",
                [Edit::replace(Span::new(previous.span.end(), next.span.end()), ":")],
            )
        }
        Equals if previous.kind.is_plain() => needs_quotes(text, &piece[2..], at - 2, "`=`"),
        kind if ends_item
            && !open.is_empty()
            && (kind.is_word() || matches!(kind, Quoted | OpenSquare)) =>
        {
            Diagnostic::new(
                &codes::MISSING_COMMA,
                previous.span,
                format!("a comma is missing after {}", quote(&text[previous.span])),
            )
            .fix("Add a comma", [Edit::insert(previous.span.end(), ",")])
        }
        _ => fault(next.span, format!("{} does not belong here", quote(&text[next.span])))
            .fix("Remove it", [Edit::delete(next.span)]),
    }
}

/// Between two words such a space is part of the text. Beside a value it is read as part of it.
pub fn odd_space(text: &str, program: &Program, space: Span) -> Option<Diagnostic> {
    let next = program.tokens.partition_point(|token| token.span.start() < space.start());
    let earlier =
        program.arguments.partition_point(|argument| argument.span.start() < space.start());
    let argument = earlier.checked_sub(1).map(|last| &program.arguments[last]);
    let is_in_value = |at: Option<usize>| {
        let token = at.and_then(|at| program.tokens.get(at)).filter(|token| token.kind.is_word());
        token.zip(argument).is_some_and(|(token, argument)| argument.value.span.covers(token.span))
    };
    let fault = || lookalike::diagnose(&codes::LOOKALIKE_CHARACTER, text, space);
    match (is_in_value(next.checked_sub(1)), is_in_value(Some(next))) {
        (true, true) => None,
        (false, false) => fault(),
        _ => Some(fault()?.severity(Severity::Warning)),
    }
}
