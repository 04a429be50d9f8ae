//! Indents blocks, repetitions and separators, and puts single spaces within a line. Lines are
//! neither joined nor split.

use pentaglot_core::Span;

use crate::lexer::{Token, TokenKind};
use crate::library::Keyword;
use crate::program::Program;

const STEP: usize = 2;

/// The indentation that each kind of line would get next.
#[derive(Default)]
struct Indentation {
    /// That of each open block's own rule.
    blocks: Vec<usize>,
    last_rule: usize,
    /// That of a line of prefixes alone, whose block starts on the next.
    waiting: Option<usize>,
}

pub fn format(program: &Program) -> String {
    let Program { text, schema, .. } = program;
    let mut formatted = String::with_capacity(text.len());
    let mut indentation = Indentation::default();
    let mut comments = schema.comments.iter().copied().peekable();
    let mut ends = schema.definitions.iter().map(|definition| definition.span.end()).peekable();
    let (mut previous_end, mut wants_blank) = (None, false);
    let mut start_line =
        |formatted: &mut String, span: Span, width: usize, ends_definition: bool| {
            if previous_end
                .is_some_and(|end| wants_blank || text[end..span.start()].matches('\n').count() > 1)
            {
                formatted.push('\n');
            }
            (previous_end, wants_blank) = (Some(span.end()), ends_definition);
            formatted.extend(std::iter::repeat_n(' ', width));
        };
    for line in schema
        .tokens
        .split(|token| token.kind == TokenKind::LineEnd)
        .filter(|line| !line.is_empty())
    {
        let span = line[0].span.to(line[line.len() - 1].span);
        let width = indentation.of(line);
        while let Some(comment) = comments.next_if(|comment| comment.start() < span.start()) {
            let inside = if line[0].kind == TokenKind::Close { STEP } else { 0 };
            start_line(&mut formatted, comment, width + inside, false);
            formatted.extend([&text[comment], "\n"]);
        }
        start_line(&mut formatted, span, width, ends.next_if_eq(&span.end()).is_some());
        let comment = comments.next_if(|comment| !text[span.end()..comment.start()].contains('\n'));
        let comment = comment.map(|span| Token { kind: TokenKind::Comment, span });
        for (index, token) in line.iter().chain(&comment).enumerate() {
            formatted.extend([gap(text, &line[..index], *token), &text[token.span]]);
        }
        formatted.push('\n');
    }
    for comment in comments {
        start_line(&mut formatted, comment, 0, false);
        formatted.extend([&text[comment], "\n"]);
    }
    formatted
}

fn gap<'t>(text: &'t str, before: &[Token], next: Token) -> &'t str {
    match before {
        [] => "",
        _ if next.kind == TokenKind::Comma => "",
        [at] if &text[at.span] == "@" => "",
        // The regtracks package reads `times 2}` and `times 2#`, but neither with a space.
        [.., times, number]
            if times.kind == TokenKind::Keyword(Keyword::Times)
                && number.kind == TokenKind::Word
                && matches!(next.kind, TokenKind::Close | TokenKind::Comment) =>
        {
            &text[number.span.end()..next.span.start()]
        }
        _ => " ",
    }
}

impl Indentation {
    fn of(&mut self, line: &[Token]) -> usize {
        let prefixes = &line[..line.iter().take_while(|token| token.kind.is_prefix()).count()];
        let is_separator =
            prefixes.iter().any(|token| token.kind == TokenKind::Keyword(Keyword::After));
        let width = self.waiting.take().unwrap_or(match line[0].kind {
            TokenKind::Close => self.blocks.last().copied().unwrap_or(0),
            TokenKind::Keyword(Keyword::Times) => self.last_rule + STEP,
            _ if is_separator => self.last_rule + 2 * STEP,
            _ => self.blocks.last().map_or(0, |block| block + STEP),
        });
        if prefixes.len() == line.len() {
            self.waiting = Some(width);
        }
        if line[0].kind != TokenKind::Keyword(Keyword::Times) {
            self.last_rule = width;
        }
        for token in line {
            match token.kind {
                TokenKind::Open => {
                    self.blocks.push(self.last_rule);
                    self.last_rule += STEP;
                }
                TokenKind::Close => self.last_rule = self.blocks.pop().unwrap_or(0),
                _ => {}
            }
        }
        width
    }
}
