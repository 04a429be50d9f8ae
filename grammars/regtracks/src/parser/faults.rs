//! What is said of a line that cannot be read, or that stands in the wrong place.

use pentaglot_core::parse::span_of;
use pentaglot_core::spelling::nearest;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Span, lookalike};

use super::escapes::escaped;
use super::lines::Line;
use crate::codes;
use crate::lexer::{Token, TokenKind};
use crate::library::{BuiltInSet, Keyword, is_name, symbol_fault};
use crate::syntax::Definition;

pub fn no_body(text: &str, symbol: Span) -> Diagnostic {
    Diagnostic::new(&codes::MISSING_BODY, symbol, format!("{} names nothing", quote(&text[symbol])))
        .help("under it, write a pattern between two `||` lines, or the items of a set")
}

pub fn unnamed_pattern(text: &str, open: Span) -> Diagnostic {
    let symbol = format!("@name\n{}", Lines::indentation(text, open.start()));
    Diagnostic::new(
        &codes::UNNAMED_PATTERN,
        open,
        "this pattern has no name, so nothing can call it",
    )
    .fix("Name it", [Edit::insert(open.start(), symbol)])
}

pub fn unclosed_pattern(text: &str, open: Span, end: usize) -> Diagnostic {
    let closing = format!("\n{}||", Lines::indentation(text, open.start()));
    Diagnostic::new(&codes::UNCLOSED_PATTERN, open, "this pattern is never closed")
        .help("write `||` on a line under its last rule")
        .fix("Add `||`", [Edit::insert(Lines::around(text, end).end(), closing)])
}

pub fn no_opening_bars(text: &str, first: Span, rules: &[Line], is_closed: bool) -> Diagnostic {
    let line_break = format!("\n{}", Lines::indentation(text, first.start()));
    let mut edits = vec![Edit::insert(first.start(), format!("||{line_break}"))];
    edits.extend(rules.last().filter(|_| !is_closed).map(|last| {
        Edit::insert(Lines::around(text, last.span.end()).end(), format!("{line_break}||"))
    }));
    Diagnostic::new(&codes::OUTSIDE_PATTERN, first, "`||` is missing above this rule")
        .help("a pattern starts and ends with a `||` line")
        .fix("Add `||`", edits)
}

pub fn stray_line(text: &str, line: &Line, above: Option<&Definition>) -> Diagnostic {
    let written = &text[line.span];
    let message = format!("{} belongs to no pattern or set", quote(written));
    let fault = Diagnostic::new(&codes::OUTSIDE_PATTERN, line.span, message);
    if symbol_fault(written).is_none() {
        fault.suggest(Some(&format!("@{written}")))
    } else if written.starts_with(['/', ';', '%'])
        && line.tokens.iter().all(|token| token.kind != TokenKind::Comma)
    {
        fault.help("a comment starts with `#`")
    } else if above.is_some_and(|above| above.set().is_some()) {
        fault.help(
            "a set has a name above it and takes one line; rules stand between two `||` lines",
        )
    } else {
        fault.help("rules stand between two `||` lines, and a set under a name such as `@vowel`")
    }
}

pub fn symbol_in_pattern(text: &str, symbol: Span, name: Span) -> Diagnostic {
    let message = format!("{} cannot be defined inside a pattern", quote(&text[symbol]));
    Diagnostic::new(&codes::SYMBOL_IN_PATTERN, symbol, message)
        .help("move it below the closing `||`; to use a pattern here, write its name without `@`")
        .fix("Remove `@`", [Edit::replace(symbol, &text[name])])
}

pub fn lone_prefix(text: &str, prefixes: Span) -> Diagnostic {
    let message = format!("{} has no rule on its line", quote(&text[prefixes]));
    Diagnostic::new(&codes::LONE_PREFIX, prefixes, message)
        .help("follow it with a rule, or with `{`")
}

/// `what` is what a rule under `not` cannot be.
pub fn negated(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(&codes::MISUSED_NOT, span, format!("a rule with `not` cannot be {what}"))
        .help("it only looks ahead, and takes no text")
}

pub fn starts_rule(kind: TokenKind) -> bool {
    match kind {
        TokenKind::Keyword(keyword) => {
            !matches!(keyword, Keyword::To | Keyword::Forever | Keyword::As)
        }
        kind => kind == TokenKind::Literal,
    }
}

pub fn second_rule(text: &str, before: Span, next: Token) -> Diagnostic {
    let is_indented = matches!(next.kind, TokenKind::Keyword(Keyword::Times | Keyword::After));
    let indentation = Lines::indentation(text, before.start());
    let line_break = format!("\n{indentation}{}", if is_indented { "  " } else { "" });
    let message = format!("{} must start a new line", quote(&text[next.span]));
    Diagnostic::new(&codes::SHARED_LINE, next.span, message).help("a line holds one rule").fix(
        "Split the line",
        [Edit::replace(Span::new(before.end(), next.span.start()), line_break)],
    )
}

pub fn collection_name(text: &str, keyword: Span, rest: &[Token]) -> Diagnostic {
    let Some(span) = span_of(rest) else {
        return Diagnostic::new(&codes::MISPLACED_AS, keyword, "a name must follow `as`")
            .help("write one, as in `any digit as year`");
    };
    if let Some(second) =
        rest[1..].iter().find(|token| token.kind == TokenKind::Keyword(Keyword::As))
    {
        return Diagnostic::new(&codes::MISPLACED_AS, second.span, "a rule has only one `as`")
            .help("for a second name, put the rule in a block: `{ (a) as one } as two`");
    }
    let message = format!("text cannot be collected under {}", quote(&text[span]));
    let joined = text[span].trim_start_matches(['$', '@']).replace([' ', '-', '.'], "_");
    Diagnostic::new(&codes::MALFORMED_NAME, span, message)
        .help("a name has only the letters a to z and A to Z, digits and `_`")
        .suggest(is_name(&joined).then_some(&joined))
}

/// `tokens` stand where a matching rule should, and are none.
pub fn no_rule(text: &str, tokens: &[Token]) -> Diagnostic {
    let (head, next) = (tokens[0], tokens.get(1).copied());
    let span = head.span.to(tokens[tokens.len() - 1].span);
    let written = &text[span];
    if let Some(fault) = foreign_text(text, tokens) {
        return fault;
    }
    let starters = Keyword::all().filter(|&keyword| starts_rule(TokenKind::Keyword(keyword)));
    let is_set = tokens
        .iter()
        .any(|token| matches!(token.kind, TokenKind::Comma | TokenKind::Keyword(Keyword::To)));
    if let Some(next) = next {
        if next.kind != TokenKind::Comma
            && let Some(fault) = meant_keyword(text, head, starters)
        {
            return fault;
        }
        if let Some(fault) = meant_keyword(text, next, [Keyword::As]) {
            return fault;
        }
        let is_rule = starts_rule(head.kind) || head.kind == TokenKind::Word;
        if is_rule
            && !is_set
            && (starts_rule(next.kind)
                || head.kind == TokenKind::Literal && next.kind == TokenKind::Word)
        {
            return second_rule(text, head.span, next);
        }
        if is_rule && let Some(help) = regex_habit(&text[next.span]) {
            let message = format!("{} means nothing after a rule", quote(&text[next.span]));
            return Diagnostic::new(&codes::UNKNOWN_RULE, next.span, message).help(help);
        }
    }
    let fault =
        Diagnostic::new(&codes::UNKNOWN_RULE, span, format!("{} is no rule", quote(written)));
    let is_range = matches!(tokens, [_, to, _] if to.kind == TokenKind::Keyword(Keyword::To));
    if written.starts_with("//") {
        fault.help("a comment starts with `#`")
    } else if is_range || next.is_some_and(|next| next.kind == TokenKind::Comma) && tokens.len() > 2
    {
        fault.suggest(Some(&format!("any {written}")))
    } else if head.kind == TokenKind::Keyword(Keyword::Forever) {
        fault.suggest(Some("times forever"))
    } else if written.strip_prefix('$').is_some_and(is_name)
        || written.starts_with('\\') && next.is_none()
    {
        fault.suggest(Some(&format!("({written})")))
    } else if written.contains(['(', ')', '\\']) || BuiltInSet::named(&text[head.span]).is_some() {
        fault.help("a rule is text in brackets, `any` or `none` with a set, `start`, `end`, or a pattern's name")
    } else {
        let literal = format!("({})", escaped(written));
        fault
            .help("to match this text, put it in brackets")
            .fix("Put it in brackets", [Edit::replace(span, literal)])
    }
}

fn regex_habit(sign: &str) -> Option<&'static str> {
    Some(match sign {
        "+" => "to repeat it, write `times forever` on the next line",
        "*" => "write `optionally` before it, and `times forever` on the next line",
        "?" => "if it may be missing, write `optionally` before it",
        "|" => "write the alternative on the next line, after `or`",
        ")" => "to match a bracket, write `\\)` inside the text",
        _ => return None,
    })
}

/// Text in quotes, or signs that a word processor has changed.
pub fn foreign_text(text: &str, tokens: &[Token]) -> Option<Diagnostic> {
    let (first, last) = (tokens.first()?.span, tokens.last()?.span);
    let plain = |span: Span| lookalike::plain(&text[span]);
    if tokens.len() > 2 && ["\"", "'"].contains(&&*plain(first)) && plain(first) == plain(last) {
        let literal = format!("({})", escaped(&text[first.end()..last.start()]));
        let message = "text to match stands in round brackets, not in quotes";
        return Some(
            Diagnostic::new(&codes::UNKNOWN_RULE, first.to(last), message).suggest(Some(&literal)),
        );
    }
    // Among other signs, one may be there to be matched.
    let written = &text[first.to(last)];
    if !written.contains(|found: char| found.is_ascii_alphanumeric()) {
        return None;
    }
    let signs = tokens.iter().filter(|token| match &*plain(token.span) {
        _ if token.kind != TokenKind::Character => false,
        "," => token.span != first && token.span != last,
        "(" | ")" => written.starts_with(['(', '（']) && written.ends_with([')', '）']),
        letters => letters.starts_with('f'),
    });
    lookalike::diagnose_at(&codes::LOOKALIKE, text, signs.map(|token| token.span.start()))
}

pub fn meant_keyword(
    text: &str,
    word: Token,
    among: impl IntoIterator<Item = Keyword>,
) -> Option<Diagnostic> {
    let written = Some(&text[word.span]).filter(|_| word.kind == TokenKind::Word)?;
    let meant = nearest(written, among.into_iter().map(Keyword::name))?;
    let message = format!("{} is no keyword", quote(written));
    Some(Diagnostic::new(&codes::UNKNOWN_RULE, word.span, message).suggest(Some(meant)))
}

/// A form that the specification allows.
pub fn refused(span: Span, what: &str) -> Diagnostic {
    Diagnostic::new(&codes::NOT_PORTABLE, span, format!("the regtracks package refuses {what}"))
}

pub fn brace_refused(brace: Span, after: &str) -> Diagnostic {
    refused(brace, &format!("a `}}` after {after}"))
        .help("put it on a line of its own")
        .safe_fix("Split the line", [Edit::insert(brace.start(), "\n")])
}

pub fn spacing(gap: Span) -> Diagnostic {
    Diagnostic::new(&codes::SPACING, gap, "the regtracks package needs exactly one space here")
        .safe_fix("Change to one space", [Edit::replace(gap, " ")])
}
