//! The tokens of a JavaScript or TypeScript file, from the lexer of `parse-js`.
//!
//! That lexer must be told whether a `/` starts a regular expression, and where JSX is. No parser
//! tells it: one would recurse, and would give up on a half-typed file. A stack of what is open does.

use parse_js::lex::{LexMode, Lexer, lex_next, lex_template_string_continue};
use parse_js::token::TokenType;
use pentaglot_core::Span;
use rustc_hash::FxHashMap;

use crate::library::LANGUAGE;

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: Kind,
    /// A part of a template has its backticks, `${` and `}`.
    pub span: Span,
    /// `/* regtracks */` stands right before it.
    pub follows_mark: bool,
    /// It stands right inside `[…]` or `${…}`.
    pub is_element: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Plain(TokenType),
    Template { is_first: bool, is_last: bool },
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Open<'t> {
    Brace,
    Bracket,
    /// After the one of an `if`, a statement starts.
    Parenthesis {
        is_condition: bool,
    },
    Substitution,
    /// With its name.
    Tag(&'t str),
    Element(&'t str),
}

pub struct Scanner<'t> {
    text: &'t str,
    at: usize,
    open: Vec<Open<'t>>,
    previous: Option<TokenType>,
    wants_operand: bool,
    /// Where each JSX element is closed for the last time. One that never is, is a type.
    last_closed: FxHashMap<&'t str, usize>,
}

impl<'t> Scanner<'t> {
    pub fn new(text: &'t str) -> Self {
        let closed = text.match_indices("</").map(|(at, _)| (tag_name(&text[at + 2..]), at));
        let at = if text.starts_with("#!") { line_length(text) } else { 0 };
        Self {
            text,
            at,
            open: Vec::new(),
            previous: None,
            wants_operand: true,
            last_closed: closed.collect(),
        }
    }

    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// Passes over white space and comments, and tells whether one was the mark.
    fn skip_trivia(&mut self) -> bool {
        let mut has_mark = false;
        loop {
            self.at = self.text.len() - self.rest().trim_start().len();
            let rest = self.rest();
            let (comment, length) = match rest.get(..2) {
                Some("//") => ("", line_length(rest)),
                Some("/*") => rest[2..]
                    .find("*/")
                    .map_or(("", rest.len()), |end| (&rest[2..end + 2], end + 4)),
                _ => return has_mark,
            };
            has_mark |= comment.trim_matches(['*', ' ', '\t']) == LANGUAGE;
            self.at += length;
        }
    }

    /// None where the lexer reads nothing, and that has been passed over.
    fn lex(&mut self, mode: LexMode) -> Option<TokenType> {
        let rest = self.rest();
        let lexed = lex_next(&mut Lexer::new(rest.as_bytes()), mode);
        self.at += match &lexed {
            Ok(token) => token.loc.1,
            // A string or regular expression that is still being typed.
            Err(_) if rest.starts_with(['"', '\'', '/']) => line_length(rest),
            Err(_) => rest.ceil_char_boundary(1),
        };
        lexed.ok().map(|token| token.typ)
    }

    /// From a backtick, or from the `}` of a substitution. None if the template never ends.
    fn template(&mut self, is_first: bool) -> Option<Kind> {
        let part =
            lex_template_string_continue(&mut Lexer::new(&self.rest().as_bytes()[1..]), false)
                .ok()?;
        let is_last = part.typ == TokenType::LiteralTemplatePartStringEnd;
        self.at += 1 + part.loc.1 + if is_last { "`".len() } else { "${".len() };
        self.open.extend((!is_last).then_some(Open::Substitution));
        (self.previous, self.wants_operand) = (None, !is_last);
        Some(Kind::Template { is_first, is_last })
    }

    /// Ends the innermost `{` or `${`, with whatever was left open in it.
    fn close_brace(&mut self) -> Option<Open<'t>> {
        std::iter::from_fn(|| self.open.pop())
            .find(|open| matches!(open, Open::Brace | Open::Substitution))
    }

    fn code(&mut self, kind: TokenType) {
        use TokenType::*;
        let is_member = matches!(self.previous, Some(Dot | QuestionDot));
        self.wants_operand = match kind {
            BraceOpen => self.opens(Open::Brace),
            BracketOpen | QuestionDotBracketOpen => self.opens(Open::Bracket),
            ParenthesisOpen | QuestionDotParenthesisOpen => {
                let is_condition =
                    matches!(self.previous, Some(KeywordIf | KeywordWhile | KeywordFor));
                self.opens(Open::Parenthesis { is_condition })
            }
            ParenthesisClose | BracketClose => {
                let closed = self
                    .open
                    .pop_if(|open| matches!(open, Open::Bracket | Open::Parenthesis { .. }));
                closed == Some(Open::Parenthesis { is_condition: true })
            }
            ChevronLeft if self.wants_operand => self.opens(Open::Tag(tag_name(self.rest()))),
            // Before an operand or after one, they leave it so. TypeScript has a `!` after.
            PlusPlus | HyphenHyphen | Exclamation => self.wants_operand,
            _ if is_member => false,
            Identifier | PrivateMember | LiteralNumber | LiteralNumberBin | LiteralNumberHex
            | LiteralNumberOct | LiteralBigInt | LiteralString | LiteralRegex | LiteralTrue
            | LiteralFalse | LiteralNull | KeywordThis | KeywordSuper | KeywordGet | KeywordSet
            | KeywordFrom | KeywordStatic | KeywordAsync | KeywordConstructor | KeywordFunction => {
                false
            }
            _ => true,
        };
        self.previous = Some(if is_member { Identifier } else { kind });
    }

    fn opens(&mut self, open: Open<'t>) -> bool {
        self.open.push(open);
        true
    }

    /// One step through a JSX tag.
    fn in_tag(&mut self, name: &'t str) {
        self.skip_trivia();
        let rest = self.rest();
        match rest.chars().next() {
            Some('{') => self.embed_code(),
            // These know no escapes, and may take several lines.
            Some(quote @ ('"' | '\'')) if let Some(length) = rest[1..].find(quote) => {
                self.at += length + 2
            }
            Some('=' | '.' | ':' | '-') => self.at += 1,
            Some(first) if first.is_alphanumeric() || matches!(first, '_' | '$') => {
                _ = self.lex(LexMode::JsxTag)
            }
            first => {
                self.open.pop();
                let end = ["/>", ">"].into_iter().find(|end| rest.starts_with(end));
                self.at += end.map_or(0, str::len);
                self.open.extend((first == Some('>')).then_some(Open::Element(name)));
                self.wants_operand = end != Some("/>");
            }
        }
    }

    /// One step through the children of a JSX element.
    fn in_element(&mut self, name: &str) {
        if self.last_closed.get(name).is_none_or(|&last| last < self.at) {
            self.open.pop();
            return;
        }
        self.lex(LexMode::JsxTextContent);
        let rest = self.rest();
        if rest.starts_with('{') {
            self.embed_code();
        } else if let Some(closing) = rest.strip_prefix("</") {
            let length = tag_name(closing).len();
            self.at += "</".len() + length + usize::from(closing[length..].starts_with('>'));
            self.open.pop();
            self.wants_operand = false;
        } else if let Some(tag) = rest.strip_prefix('<') {
            self.at += 1;
            self.open.push(Open::Tag(tag_name(tag)));
        }
    }

    fn embed_code(&mut self) {
        self.at += 1;
        self.wants_operand = self.opens(Open::Brace);
    }
}

impl Iterator for Scanner<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        loop {
            match self.open.last().copied() {
                Some(Open::Tag(name)) => self.in_tag(name),
                Some(Open::Element(name)) => self.in_element(name),
                around => {
                    let (follows_mark, start) = (self.skip_trivia(), self.at);
                    let kind = match self.rest().chars().next()? {
                        '`' => self.template(true)?,
                        '}' if self.close_brace() == Some(Open::Substitution) => {
                            self.template(false)?
                        }
                        _ => {
                            let mode = if self.wants_operand {
                                LexMode::SlashIsRegex
                            } else {
                                LexMode::Standard
                            };
                            let Some(kind) = self.lex(mode) else { continue };
                            self.code(kind);
                            Kind::Plain(kind)
                        }
                    };
                    let is_element = matches!(around, Some(Open::Bracket | Open::Substitution));
                    return Some(Token {
                        kind,
                        span: Span::new(start, self.at),
                        follows_mark,
                        is_element,
                    });
                }
            }
        }
    }
}

/// The name that `text` starts with. A fragment's is empty.
fn tag_name(text: &str) -> &str {
    let is_part =
        |part: char| part.is_alphanumeric() || matches!(part, '_' | '$' | '.' | ':' | '-');
    &text[..text.len() - text.trim_start_matches(is_part).len()]
}

fn line_length(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}
