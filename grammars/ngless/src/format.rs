//! Indents blocks by four spaces and evens out the spaces in a line. Line breaks stay the author's.

use crate::lexer::{INDENT, Lead, Operator, Token, TokenKind};
use crate::syntax::{Script, Statement, StatementKind};

const MOST_BLANK_LINES: usize = 2;

struct Formatter<'a> {
    text: &'a str,
    script: &'a Script,
    written: String,
    /// Where in `written` the current line starts.
    line_start: usize,
    /// The end, in the text, of what was last written.
    copied: usize,
    /// The next comment or semicolon.
    trivia: usize,
    brackets: Vec<Bracket>,
    /// Between a `:` and its block, where NGLess refuses an empty line or an unindented comment.
    is_at_top_of_block: bool,
}

struct Bracket {
    /// The indentation of the line that opens it.
    line: usize,
    /// Where its own lines start: under its first item, or one level in if that starts a line.
    inner: usize,
}

pub fn format(text: &str, script: &Script) -> String {
    let written = String::with_capacity(text.len());
    let mut formatter = Formatter {
        text,
        script,
        written,
        line_start: 0,
        copied: 0,
        trivia: 0,
        brackets: Vec::new(),
        is_at_top_of_block: false,
    };
    let mut previous_indent = 0;
    for statement in &script.statements {
        // NGLess reads an `else` only in the first column, so one that is there must stay.
        let is_pinned = statement.kind == StatementKind::Else
            && script.leads[statement.tokens.start] == Lead::Line(0);
        let indent = if is_pinned { 0 } else { usize::from(statement.depth) * INDENT };
        formatter.trivia_before(statement.span.start(), indent, previous_indent);
        formatter.statement(statement, indent);
        formatter.is_at_top_of_block = statement.opens_a_block();
        previous_indent = indent;
    }
    formatter.trivia_before(text.len(), 0, previous_indent);
    if !formatter.written.is_empty() {
        formatter.written.push('\n');
    }
    formatter.written
}

impl Formatter<'_> {
    fn statement(&mut self, statement: &Statement, indent: usize) {
        let (script, mut line) = (self.script, indent);
        self.brackets.clear();
        for index in statement.tokens.clone() {
            let token = script.tokens[index];
            let inner = self.brackets.last().map_or(indent, |bracket| bracket.inner);
            let follows_trivia = self.trivia_before(token.span.start(), inner, inner);
            let closed = if token.kind.closes() { self.brackets.pop() } else { None };
            let column = closed.map_or(inner, |bracket| bracket.line);
            let is_spaced = follows_trivia
                || index == statement.tokens.start
                || self.is_spaced(statement, index);
            if self.write(token, column, if is_spaced { " " } else { "" }) {
                line = column;
            }
            self.is_at_top_of_block = false;
            if token.kind.opens() {
                let is_hanging = script.leads.get(index + 1) != Some(&Lead::Nothing);
                let width = self.width().filter(|_| !is_hanging);
                self.brackets.push(Bracket { line, inner: width.unwrap_or(line + INDENT) });
            }
        }
    }

    /// How long the line is so far, unless that is too far right to align anything with.
    fn width(&self) -> Option<usize> {
        const FURTHEST: usize = 60;
        let line = &self.written[self.line_start..];
        (line.len() <= FURTHEST).then(|| line.chars().count())
    }

    fn is_spaced(&self, statement: &Statement, index: usize) -> bool {
        use TokenKind::{Assign, Bar, Colon, Comma, Dot, Len, Name, Open, OpenSquare, Using};
        let kind = |at: usize| self.script.tokens[at].kind;
        let earlier = (index >= statement.tokens.start + 2).then(|| kind(index - 2));
        let is_inside = !self.brackets.is_empty();
        match (kind(index - 1), kind(index)) {
            (before, after) if before.opens() || after.closes() => false,
            (_, Comma | Colon | Dot) | (Dot | Colon | Bar, _) | (Name | Len, Open) => false,
            (before, Bar) => before == Using,
            (before, OpenSquare) if before.ends_a_value() => false,
            (Assign, _) | (_, Assign) => !is_inside,
            (TokenKind::Operator(Operator::Subtract), _) => {
                earlier.is_some_and(TokenKind::ends_a_value)
            }
            _ => true,
        }
    }

    /// Writes the comments and semicolons before `offset`, and tells whether there were any. An
    /// indented comment stays with the block before it.
    fn trivia_before(&mut self, offset: usize, next_indent: usize, previous_indent: usize) -> bool {
        let first = self.trivia;
        while let Some(&token) =
            self.script.trivia.get(self.trivia).filter(|it| it.span.start() < offset)
        {
            self.trivia += 1;
            let gap = &self.text[self.copied..token.span.start()];
            let own = gap.len() - gap.trim_end_matches(' ').len();
            let rest = self.text[token.span.end()..].trim_start_matches(' ');
            let column =
                if !self.brackets.is_empty() || !(rest.is_empty() || rest.starts_with('\n')) {
                    // What follows a `/* */` comment on its line has that line's indentation.
                    next_indent
                } else if self.text[token.span].starts_with("/*") {
                    // NGLess refuses an indented one.
                    0
                } else if self.is_at_top_of_block {
                    next_indent
                } else if own == 0 {
                    0
                } else {
                    own.next_multiple_of(INDENT).min(previous_indent).max(next_indent)
                };
            let spaces = if token.kind == TokenKind::Semicolon {
                ""
            } else if gap.is_empty() {
                " "
            } else {
                gap
            };
            self.write(token, column, spaces);
        }
        self.trivia > first
    }

    /// Writes a token at `column` if it starts a line, else after `spaces`. True if it starts one.
    fn write(&mut self, token: Token, column: usize, spaces: &str) -> bool {
        let breaks = self.text[self.copied..token.span.start()].matches('\n').count();
        let starts_a_line = breaks > 0 && !self.written.is_empty();
        if starts_a_line {
            let blank_lines = if self.is_at_top_of_block { 0 } else { MOST_BLANK_LINES };
            self.written.push_str(&"\n".repeat(breaks.min(blank_lines + 1)));
            self.line_start = self.written.len();
            self.written.push_str(&" ".repeat(column));
        } else if !self.written.is_empty() {
            self.written.push_str(spaces);
        }
        self.written.push_str(self.text[token.span].trim_end());
        self.copied = token.span.end();
        starts_a_line
    }
}
