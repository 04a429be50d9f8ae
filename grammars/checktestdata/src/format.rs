//! Indents blocks and evens out spaces. Lines stay as they are, since each mirrors a line of data.

use pentaglot_core::parse::Brackets;

use crate::lexer::{Level, Token, TokenKind};
use crate::library::Keyword;
use crate::syntax::Program;

const INDENT: &str = "  ";

pub fn format(text: &str, program: &Program) -> String {
    let mut writer = Writer { text, formatted: String::with_capacity(text.len()), previous: None };
    let mut comments = program.comments.iter().copied().peekable();
    for command in &program.commands {
        // A comment before `END` or `ELSE` belongs to the block.
        let mut comment_depth = command.depth
            + usize::from(matches!(command.call.keyword, Some(Keyword::End | Keyword::Else)));
        let mut depth = command.depth;
        for &token in &program.tokens[command.tokens.clone()] {
            while let Some(comment) = comments.next_if(|comment| comment.span < token.span) {
                writer.write(comment, comment_depth, false);
            }
            let starts_command = token.span == command.call.head;
            writer.write(
                token,
                if token.span.end() == command.span.end() { command.depth } else { depth },
                starts_command,
            );
            depth = command.depth + 2;
            comment_depth = depth;
        }
    }
    comments.for_each(|comment| writer.write(comment, 0, false));
    writer.formatted + if writer.previous.is_some() { "\n" } else { "" }
}

struct Writer<'a> {
    text: &'a str,
    formatted: String,
    previous: Option<Token>,
}

impl Writer<'_> {
    fn write(&mut self, token: Token, depth: usize, starts_command: bool) {
        if let Some(previous) = self.previous.replace(token) {
            let gap = &self.text[previous.span.end()..token.span.start()];
            match gap.matches('\n').take(2).count() {
                // The author may have lined comments up.
                0 if token.kind == TokenKind::Comment && !gap.is_empty() => {
                    self.formatted.push_str(gap)
                }
                0 if starts_command || wants_space(previous.kind, token.kind, !gap.is_empty()) => {
                    self.formatted.push(' ')
                }
                0 => {}
                breaks => self.formatted.push_str(&("\n".repeat(breaks) + &INDENT.repeat(depth))),
            }
        }
        self.formatted.push_str(&self.text[token.span]);
    }
}

/// Arithmetic keeps the author's spacing, which often shows how it groups.
fn wants_space(before: TokenKind, after: TokenKind, has_space: bool) -> bool {
    let is_loose = |kind: TokenKind| match kind {
        TokenKind::Operator(operator) => operator.level() <= Level::Comparison,
        _ => matches!(kind, TokenKind::Assign | TokenKind::Comment),
    };
    match (before, after) {
        _ if before == TokenKind::Comma || is_loose(before) || is_loose(after) => true,
        _ if before.opens() || after.closes() || after == TokenKind::Comma => false,
        // What a constant stands for may need the space, or must not get one.
        (TokenKind::Constant, _) | (_, TokenKind::Constant) => has_space,
        (TokenKind::Operator(_), _) | (_, TokenKind::Operator(_)) => has_space,
        _ => false,
    }
}
