//! One argument a line. A list stays on its line unless it is too long, holds a comment, or its
//! author broke it after the `[`.

use pentaglot_core::{Lines, Span};

use crate::lexer::Token;
use crate::lexer::TokenKind::{CloseSquare, Colon, Comma, End, Open};
use crate::syntax::{Program, Value, ValueKind};

const INDENT: &str = "    ";
const WIDTH: usize = 100;

#[derive(Clone, Copy, PartialEq)]
enum Gap {
    None,
    Space,
    /// A new line at this depth. One blank line before it is kept.
    Line(usize),
}

pub fn format(text: &str, program: &Program) -> String {
    let mut printer = Printer {
        text,
        tokens: &program.tokens,
        comments: &program.comments,
        end: 0,
        depth: 0,
        out: String::new(),
    };
    for command in program.ids() {
        printer.depth = 0;
        printer.token(Gap::Line(0));
        while printer.tokens[0].kind != Open {
            printer.token(Gap::Space);
        }
        printer.token(Gap::None);
        printer.depth = 1;
        let arguments = program.arguments_of(command);
        for argument in arguments {
            printer.token(Gap::Line(1));
            printer.token(Gap::Space);
            printer.value(&argument.value, Gap::Space);
            printer.comma();
        }
        printer.closer(!arguments.is_empty(), 0);
    }
    printer.depth = 0;
    printer.comments_before(text.len());
    if !printer.out.is_empty() {
        printer.out.push('\n');
    }
    printer.out
}

struct Printer<'a> {
    text: &'a str,
    /// Those not yet written.
    tokens: &'a [Token],
    comments: &'a [Span],
    /// Where the last thing written ends in the text.
    end: usize,
    /// Of comments on lines of their own, and of what follows a comment.
    depth: usize,
    out: String,
}

impl Printer<'_> {
    fn value(&mut self, value: &Value, gap: Gap) {
        match &value.kind {
            ValueKind::Pair(pair) => {
                self.value(&pair[0], gap);
                self.token(Gap::None);
                self.value(&pair[1], Gap::Space);
            }
            ValueKind::List { items, .. } => {
                self.token(gap);
                let (is_broken, depth) = (self.is_broken(value), self.depth);
                self.depth += usize::from(is_broken);
                for (index, item) in items.iter().enumerate() {
                    let inline = if index == 0 { Gap::None } else { Gap::Space };
                    self.value(item, if is_broken { Gap::Line(depth + 1) } else { inline });
                    self.comma();
                }
                self.closer(is_broken, depth);
                self.depth = depth;
            }
            // The spaces inside text without quotes are part of what it says.
            _ => self.write(value.span, gap),
        }
    }

    fn is_broken(&self, list: &Value) -> bool {
        let has_comment = self.comments.first().is_some_and(|comment| list.span.covers(*comment));
        let Some(first) = list.children().first() else { return has_comment };
        let inside =
            self.tokens.iter().take_while(|token| list.span.covers(token.span)).take(WIDTH);
        let width: usize = inside
            .map(|token| token.span.len() + usize::from(matches!(token.kind, Comma | Colon)))
            .sum();
        let column = self.out.bytes().rev().take(WIDTH).take_while(|&byte| byte != b'\n').count();
        has_comment
            || column + width > WIDTH
            || Lines::break_in(self.text, Span::new(self.end, first.span.start()))
    }

    fn comma(&mut self) {
        if self.tokens[0].kind == Comma {
            self.token(Gap::None);
        }
    }

    fn closer(&mut self, is_broken: bool, depth: usize) {
        let follows_comment = self
            .comments
            .first()
            .is_some_and(|comment| comment.start() < self.tokens[0].span.start());
        self.token(if is_broken || follows_comment { Gap::Line(depth) } else { Gap::None });
    }

    fn token(&mut self, gap: Gap) {
        self.write(self.tokens[0].span, gap);
    }

    fn write(&mut self, span: Span, gap: Gap) {
        let follows_comment = self.comments_before(span.start());
        match gap {
            Gap::Line(depth) => self.new_line(
                depth,
                span.start(),
                !matches!(self.tokens[0].kind, End | CloseSquare),
            ),
            _ if follows_comment => self.new_line(self.depth, span.start(), false),
            Gap::Space => self.out.push(' '),
            Gap::None => {}
        }
        self.out.push_str(&self.text[span]);
        self.end = span.end();
        let written = self.tokens.iter().take_while(|token| span.covers(token.span)).count();
        self.tokens = &self.tokens[written..];
        self.comments = &self.comments
            [self.comments.iter().take_while(|comment| span.covers(**comment)).count()..];
    }

    /// Returns whether there were any.
    fn comments_before(&mut self, offset: usize) -> bool {
        let (before, rest) = self
            .comments
            .split_at(self.comments.iter().take_while(|comment| comment.start() < offset).count());
        for &comment in before {
            if self.out.is_empty()
                || Lines::break_in(self.text, Span::new(self.end, comment.start()))
            {
                self.new_line(self.depth, comment.start(), true);
            } else if self.end < comment.start()
                || self.out.ends_with([',', '(', ')', '[', ']', '"'])
            {
                // MPilot would read a space that is added after a path as part of it.
                self.out.push(' ');
            }
            self.out.push_str(self.text[comment].trim_end());
            self.end = comment.end();
        }
        self.comments = rest;
        !before.is_empty()
    }

    fn new_line(&mut self, depth: usize, before: usize, keeps_blank: bool) {
        if self.out.is_empty() {
            return;
        }
        let had_blank = self.text[self.end..before].matches('\n').nth(1).is_some();
        let follows_opener = self.out.ends_with(['(', '[']) && depth > 0;
        self.out.push_str(if had_blank && keeps_blank && !follows_opener { "\n\n" } else { "\n" });
        self.out.push_str(&INDENT.repeat(depth));
    }
}
