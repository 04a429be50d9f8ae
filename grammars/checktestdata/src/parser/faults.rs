//! What to say of tokens that make no command.

use pentaglot_core::parse::{Brackets, Stuck, span_of};
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Report, Span, limits, lookalike, spelling};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::codes;
use crate::lexer::{self, Token, TokenKind};
use crate::library::{Keyword, WORDS, Word};
use crate::syntax::{Access, Command};

/// Other languages' words for ours.
const SYNONYMS: [(&str, &str); 12] = [
    ("INTEGER", "INT"),
    ("LONG", "INT"),
    ("DOUBLE", "FLOAT"),
    ("REAL", "FLOAT"),
    ("REPEAT", "REP"),
    ("EOL", "NEWLINE"),
    ("ENDL", "NEWLINE"),
    ("ENDIF", "END"),
    ("ENDREP", "END"),
    ("ENDWHILE", "END"),
    ("LEN", "STRLEN"),
    ("EOF", "ISEOF"),
];

pub fn meant_keyword(written: &str, fits: impl Fn(&Word) -> bool) -> Option<&'static Word> {
    let candidates = || WORDS.iter().filter(|word| fits(word));
    let synonym = SYNONYMS.iter().find(|(other, _)| other.eq_ignore_ascii_case(written));
    let named = |name: &str| candidates().find(|word| word.name == name);
    (synonym.and_then(|(_, ours)| named(ours)))
        .or_else(|| named(spelling::nearest(written, candidates().map(|word| word.name))?))
}

pub fn meant_command(written: &str) -> Option<Keyword> {
    meant_keyword(written, |word| word.keyword.is_command()).map(|word| word.keyword)
}

pub fn no_command(text: &str, piece: &[Token], meant: Option<Keyword>) -> Box<Diagnostic> {
    let head = piece[0];
    let written = &text[head.span];
    let unknown = |message: String| Diagnostic::new(&codes::UNKNOWN_COMMAND, head.span, message);
    let fault = match (head.kind, meant.map(|keyword| keyword.word().name)) {
        _ if piece.get(1).is_some_and(|next| next.kind == TokenKind::Assign) => {
            let whole = span_of(piece).unwrap_or(head.span);
            let fault =
                Diagnostic::new(&codes::UNEXPECTED, whole, "an assignment stands inside `SET`");
            fault
                .help("write `SET(name = value)`")
                .fix("Put it in `SET`", Edit::surround(whole, "SET(", ")"))
        }
        (_, Some(name)) if name.eq_ignore_ascii_case(written) => {
            unknown("commands are written in capitals".to_owned()).rewrite(name)
        }
        (TokenKind::Keyword(_), _) => unknown(format!("`{written}` is no command"))
            .help("it belongs inside the brackets of one, such as `ASSERT` or `IF`"),
        (kind, name) if kind.is_word() => {
            unknown(format!("no command is called {}", quote(written))).suggest(name)
        }
        (TokenKind::Close | TokenKind::CloseSquare, _) => Diagnostic::new(
            &codes::UNEXPECTED,
            head.span,
            format!("this `{written}` closes nothing"),
        )
        .fix("Remove it", [Edit::delete(head.span)]),
        _ if matches!(written, ";" | ",") => Diagnostic::new(
            &codes::UNEXPECTED,
            head.span,
            format!("commands need no `{written}` between them"),
        )
        .safe_fix("Remove it", [Edit::replace(head.span, spacer(text, head.span))]),
        _ => odd_token(text, head).unwrap_or_else(|| {
            let message = format!("a command belongs here, not {}", quote(written));
            Diagnostic::new(&codes::UNEXPECTED, head.span, message)
        }),
    };
    fault.into()
}

fn spacer(text: &str, removed: Span) -> &'static str {
    if text[removed.end()..].starts_with(char::is_alphabetic) { " " } else { "" }
}

/// One fault for each argument in which the grammar had to recover. With a bracket too few or too
/// many there is no telling where the arguments are, so then only the first.
pub fn separate(text: &str, piece: &[Token], places: &[Stuck]) -> Vec<Diagnostic> {
    const MOST: usize = 8;
    let count = |fits: fn(TokenKind) -> bool| piece.iter().filter(|it| fits(it.kind)).count();
    let most = if count(TokenKind::opens) == count(TokenKind::closes) { MOST } else { 1 };
    let mut places = places.to_vec();
    places.sort_by_key(|place| place.at);
    places.dedup_by(|later, earlier| {
        let between = piece.get(earlier.at..later.at.saturating_sub(1)).unwrap_or_default();
        later.at == piece.len() || between.iter().all(|token| token.kind != TokenKind::Comma)
    });
    places.into_iter().take(most).map(|place| *stuck(text, piece, place)).collect()
}

fn stuck(text: &str, piece: &[Token], stuck: Stuck) -> Box<Diagnostic> {
    let (name, previous) = (&text[piece[0].span], piece[stuck.at - 1]);
    let Some(&found) = piece.get(stuck.at) else { return unclosed(name, piece).into() };
    if let Some(fault) = odd_token(text, found) {
        return fault.into();
    }
    let (written, before) = (quote(&text[found.span]), &text[previous.span]);
    let unexpected = |message: String| Diagnostic::new(&codes::UNEXPECTED, found.span, message);
    let fault = match found.kind {
        _ if stuck.at == 1 => {
            unexpected(format!("the arguments of `{name}` stand in round brackets"))
        }
        TokenKind::Open if previous.kind.name().is_some() => {
            let meant = meant_keyword(before, |word| word.required > 0);
            let message = format!("no test or function is called {}", quote(before));
            Diagnostic::new(&codes::UNKNOWN_COMMAND, previous.span, message)
                .help("an array's index stands in square brackets")
                .suggest(meant.map(|word| word.name))
        }
        TokenKind::OpenSquare if previous.kind == TokenKind::CloseSquare => {
            let span = previous.span.to(found.span);
            let edits = [Edit::replace(previous.span, ","), Edit::replace(found.span, " ")];
            Diagnostic::new(&codes::UNEXPECTED, span, "all indices share one pair of brackets")
                .help("put a comma between them, as in `a[i, j]`")
                .safe_fix("Join the indices", edits)
        }
        TokenKind::Assign => unexpected("`=` cannot stand here".to_owned()).suggest(Some("==")),
        _ if !previous.kind.ends_a_value() && !previous.kind.is_word() => {
            unexpected(format!("a value is missing between `{before}` and {written}"))
        }
        kind if kind.is_word() || (kind.ends_a_value() && !kind.closes()) => {
            unexpected(format!("a comma or an operator is missing before {written}"))
                .fix("Add a comma", [Edit::insert(previous.span.end(), ",")])
        }
        _ => unexpected(format!("{} belongs here, not {written}", stuck.wanted.unwrap_or("`)`"))),
    };
    fault.into()
}

fn unclosed(name: &str, piece: &[Token]) -> Diagnostic {
    let mut open: Vec<Token> = Vec::new();
    for &token in piece {
        if token.kind.opens() {
            open.push(token);
        } else if token.kind.closes() {
            open.pop();
        }
    }
    let closer = |token: &Token| if token.kind == TokenKind::Open { ')' } else { ']' };
    let closers: String = open.iter().rev().map(closer).collect();
    let last = piece[piece.len() - 1];
    let span = open.first().unwrap_or(&last).span;
    let fault = Diagnostic::new(
        &codes::UNCLOSED,
        span,
        format!("this bracket of `{name}` is never closed"),
    );
    if last.kind.ends_a_value() || last.kind.is_word() {
        let title = format!("Add {}", quote(&closers));
        return fault
            .help(title.to_lowercase())
            .fix(title, [Edit::insert(last.span.end(), closers)]);
    }
    fault.help("finish the arguments, and add `)`")
}

/// A token that is wrong wherever it stands.
fn odd_token(text: &str, token: Token) -> Option<Diagnostic> {
    let (span, written) = (token.span, &text[token.span]);
    let unexpected = |message: &str| Diagnostic::new(&codes::UNEXPECTED, span, message);
    match token.kind {
        TokenKind::UnclosedString => Some(
            Diagnostic::new(&codes::UNCLOSED, span, "this string is never closed").help("add `\"`"),
        ),
        TokenKind::MisquotedString if written.starts_with('\'') => {
            let fault = unexpected("strings stand in double quotes");
            let inner = &written[1..written.len() - 1];
            let requoted = format!("\"{}\"", requote(inner));
            // What a backslash means in single quotes depends on the language that they came from.
            Some(match inner.contains('\\') {
                true => fault.suggest(Some(&requoted)),
                false => fault.rewrite(&requoted),
            })
        }
        TokenKind::MisquotedString => {
            let quotes = [span.start(), text.floor_char_boundary(span.end() - 1)];
            lookalike::diagnose_at(&codes::LOOKALIKE_CHARACTER, text, quotes)
        }
        TokenKind::Unknown => {
            let ours = match written {
                "**" => "^",
                "//" => "/",
                "&" => "&&",
                "|" => "||",
                "=<" => "<=",
                "=>" => ">=",
                "<>" => "!=",
                "." if text[span.end()..].starts_with(|next: char| next.is_ascii_digit()) => {
                    return Some(
                        unexpected("a number needs a digit before its dot").suggest(Some("0.")),
                    );
                }
                _ if written.starts_with('{') => {
                    return Some(unexpected(
                        "a problem's constant is written `{{name}}`, without spaces",
                    ));
                }
                _ => {
                    let mut lookalike =
                        lookalike::diagnose(&codes::LOOKALIKE_CHARACTER, text, span);
                    // One quote alone would start a string that nothing ends.
                    for fix in lookalike.iter_mut().flat_map(|found| &mut found.fixes) {
                        fix.safe &= fix.edits.iter().all(|edit| !edit.text.contains(['"', '\'']));
                    }
                    return lookalike
                        .or(Some(unexpected(&format!("{} has no meaning here", quote(written)))));
                }
            };
            Some(
                unexpected(&format!("`{written}` is no operator of this language"))
                    .suggest(Some(ours)),
            )
        }
        _ => None,
    }
}

/// The inside of single quotes, as it is written in double ones.
fn requote(inner: &str) -> String {
    let (mut requoted, mut characters) = (String::new(), inner.chars());
    while let Some(character) = characters.next() {
        match (character, (character == '\\').then(|| characters.next()).flatten()) {
            (_, Some('\'')) => requoted.push('\''),
            (_, Some(escaped)) => requoted.extend(['\\', escaped]),
            ('"', _) => requoted.push_str("\\\""),
            _ => requoted.push(character),
        }
    }
    requoted
}

pub fn too_deep(span: Span) -> Box<Diagnostic> {
    Diagnostic::new(
        &codes::TOO_DEEP,
        span,
        format!("this nests more than {} deep", limits::NESTING),
    )
    .into()
}

pub fn foreign_comment(text: &str, comment: Token) -> Option<Diagnostic> {
    let start = comment.span.start();
    let mark = (comment.kind == TokenKind::ForeignComment).then(|| Span::new(start, start + 2))?;
    let fault = Diagnostic::new(&codes::FOREIGN_COMMENT, mark, "a comment starts with `#`");
    let before = text[..start].trim_end_matches([' ', '\t']);
    Some(if &text[mark] == "//" && before.ends_with(')') && text[comment.span].contains(')') {
        // It may be a division, as in `(a + b) // c)`.
        fault.suggest(Some("#"))
    } else if &text[mark] == "//" {
        fault.rewrite("#")
    } else {
        fault.help("put `#` before each of its lines")
    })
}

/// One error for those of each line.
pub fn odd_spaces(text: &str, spaces: &[Span]) -> impl Iterator<Item = Diagnostic> {
    spaces.chunk_by(|a, b| !Lines::break_in(text, a.to(*b))).filter_map(|line| {
        let offsets = line.iter().map(|space| space.start());
        lookalike::diagnose_at(&codes::LOOKALIKE_CHARACTER, text, offsets)
    })
}

/// One error for each illegal name, with a fix that renames it everywhere.
pub fn illegal_names(text: &str, tokens: &[Token], commands: &[Command], report: &mut Report) {
    let is_illegal = |token: &&Token| matches!(token.kind, TokenKind::Word(_));
    let mut places: FxHashMap<&str, Vec<Span>> = FxHashMap::default();
    for token in tokens.iter().filter(is_illegal) {
        places.entry(&text[token.span]).or_default().push(token.span);
    }
    // A word that stands only in holes may be a misspelt keyword, and has its error.
    let mut variables = FxHashSet::default();
    for command in commands {
        command.call.for_each_variable(&mut |mention| {
            variables.extend(
                (!matches!(mention.access, Access::Unsure)).then(|| &text[mention.name.span]),
            );
        });
    }
    places.retain(|name, _| variables.contains(name));
    let legal = tokens.iter().filter(|token| matches!(token.kind, TokenKind::Name(_)));
    let taken: FxHashSet<&str> = legal.map(|token| &text[token.span]).collect();
    let mut places: Vec<(&str, Vec<Span>)> = places.into_iter().collect();
    places.sort_by_key(|(_, spans)| spans[0]);
    let mut offered = FxHashSet::default();
    for (written, spans) in places {
        let message = format!(
            "{} is no legal name: names have only lower-case letters and digits",
            quote(written)
        );
        let fault = Diagnostic::new(&codes::ILLEGAL_NAME, spans[0], message);
        let mut name = written.to_ascii_lowercase();
        name.retain(|character| character.is_ascii_alphanumeric());
        if !lexer::is_legal_name(&name) {
            report.push(fault);
            continue;
        }
        let edits: Vec<Edit> = spans.iter().map(|&span| Edit::replace(span, &name)).collect();
        let (fault, title) = (fault.help(format!("write `{name}`")), format!("Rename to `{name}`"));
        // A name with accents loses letters.
        let is_free = written.is_ascii() && !taken.contains(name.as_str()) && offered.insert(name);
        report.push(if is_free { fault.safe_fix(title, edits) } else { fault.fix(title, edits) });
    }
}
