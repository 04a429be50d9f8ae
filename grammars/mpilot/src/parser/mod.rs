//! The tokens are cut into commands and those into arguments. Each value is parsed alone, so a
//! fault spoils only its argument.

mod cut;
mod faults;
mod grammar;

use pentaglot_core::parse::{TokenParser, span_of};
use pentaglot_core::{Diagnostic, Report, Span, lookalike};

use crate::codes;
use crate::lexer::TokenKind::{self, Close, CloseSquare, Comma, Equals, Name, Open, OpenSquare};
use crate::lexer::{self, Token};
use crate::library::Library;
use crate::syntax::{Argument, Command, Program, Value, ValueKind};

pub fn parse(text: &str, library: &Library, report: &mut Report) -> Program {
    let lexer::Lexed { tokens, comments, odd_spaces } = lexer::tokens(text);
    let mut program = Program { comments, ..Program::default() };
    if let Some(fault) = faults::whole_file(text, &tokens) {
        report.push(fault);
        return program;
    }
    program.arguments.reserve(tokens.len() / 6);
    let mut parser =
        Parser { text, library, report, program, list_lengths: Vec::new(), open_lists: Vec::new() };
    parser.commands(&tokens);
    let mut program = Program { tokens, ..parser.program };
    for space in odd_spaces {
        let fault = faults::odd_space(text, &program, space);
        program.has_odd_spaces |= fault.is_some();
        report.extend(fault);
    }
    program
}

struct Parser<'a> {
    text: &'a str,
    library: &'a Library,
    report: &'a mut Report,
    program: Program,
    list_lengths: Vec<u32>,
    open_lists: Vec<usize>,
}

impl Parser<'_> {
    fn commands(&mut self, tokens: &[Token]) {
        let value = grammar::value();
        let mut start = 0;
        while start < tokens.len() {
            let end = start + cut::command_length(self.text, &tokens[start..], self.library);
            let piece = &tokens[start..end];
            match self.comment_in_value(piece) {
                None => self.command(piece, start, &value),
                Some(comment) => {
                    let outer = std::mem::replace(self.report, Report::new(""));
                    self.command(piece, start, &value);
                    let own = std::mem::replace(self.report, outer).finish();
                    let is_broken = own.iter().any(Diagnostic::is_syntax_error);
                    self.report.extend(if is_broken {
                        vec![faults::comment_in_value(comment)]
                    } else {
                        own
                    });
                }
            }
            start = end;
        }
    }

    /// A comment that touches a word and hides a closing bracket, as in `[Colour:#ff0000])`.
    fn comment_in_value(&self, command: &[Token]) -> Option<Span> {
        let (span, comments) = (span_of(command)?, &self.program.comments);
        let later =
            &comments[comments.partition_point(|comment| comment.start() <= span.start())..];
        later.iter().copied().take_while(|comment| comment.start() <= span.end() + 1).find(
            |&comment| {
                let before = &self.text[..comment.start()];
                let touches = !before.ends_with([' ', '\t', '\n', ',', ')', ']', '('])
                    || before.ends_with(": ");
                touches && self.text[comment].contains([')', ']'])
            },
        )
    }

    fn command<'t>(
        &mut self,
        tokens: &'t [Token],
        start: usize,
        value: &impl TokenParser<'t, TokenKind, Value>,
    ) {
        let span = span_of(tokens).unwrap_or_default();
        let open = tokens.iter().position(|token| token.kind == Open);
        let head = &tokens[..open.unwrap_or(tokens.len())];
        let (result, name) = head_names(head);
        let is_head_whole = open.is_some() && is_proper_head(head);
        let mut is_whole = is_head_whole;
        let first_argument = self.program.arguments.len();
        if !is_whole && self.is_remainder(tokens, open) {
            return self.absorb_remainder(tokens);
        }
        if !is_whole {
            self.fault(faults::head(self.text, tokens, head), span_of(head).unwrap_or(span));
        }
        if let Some(open) = open.filter(|_| name.is_some()) {
            let is_closed = tokens[tokens.len() - 1].kind == Close;
            let body = &tokens[open + 1..tokens.len() - usize::from(is_closed)];
            let are_whole = self.arguments(body, value);
            if !is_closed && are_whole && is_whole {
                self.report.push(faults::unclosed(tokens[open], span.end()));
            }
            if !is_closed && let Some(last) = self.program.arguments[first_argument..].last_mut() {
                last.is_whole &= last.is_finished();
            }
            is_whole &= are_whole && is_closed;
        }
        let (tokens, arguments) =
            (start..start + tokens.len(), first_argument..self.program.arguments.len());
        self.program.commands.push(Command {
            span,
            result,
            name,
            tokens,
            arguments,
            is_head_whole,
            is_whole,
        });
    }

    /// Whether these tokens are what is left of a command that a stray `)` ended early.
    fn is_remainder(&self, tokens: &[Token], open: Option<usize>) -> bool {
        let is_half_typed = matches!(tokens, [_, Token { kind: Equals, .. }, name, ..]
            if self.library.find(&self.text[name.span]).is_some());
        let is_unfinished = self.program.commands.last().is_some_and(|last| !last.is_whole);
        let first = tokens[0].span;
        let is_result = self.text[..first.start()].ends_with('\n')
            && tokens[0].kind == Name
            && !self.library.has_parameter(&self.text[first]);
        let ends_command = tokens.len() > 1 && tokens[tokens.len() - 1].kind == Close && !is_result;
        let has_no_start = !tokens[0].kind.is_word();
        open.is_none()
            && !is_half_typed
            && !self.program.commands.is_empty()
            && (ends_command || (is_unfinished && has_no_start))
    }

    fn absorb_remainder(&mut self, tokens: &[Token]) {
        let Some(last) = self.program.commands.last_mut() else { return };
        if last.is_whole {
            self.report.push(faults::closed_early(last.span));
        }
        last.is_whole = false;
        last.tokens.end += tokens.len();
        last.span = last.span.to(tokens[tokens.len() - 1].span);
        if let Some(cut_short) = self.program.arguments[last.arguments.clone()].last_mut() {
            cut_short.is_whole = false;
        }
    }

    /// Returns whether all were understood.
    fn arguments<'t>(
        &mut self,
        body: &'t [Token],
        value: &impl TokenParser<'t, TokenKind, Value>,
    ) -> bool {
        cut::list_lengths(body, &mut self.list_lengths, &mut self.open_lists);
        let first = self.program.arguments.len();
        let (mut start, mut are_whole, mut follows_fault) = (0, true, false);
        while start < body.len() {
            let end = start + cut::argument_length(&body[start..], &self.list_lengths[start..]);
            let (piece, comma) =
                (&body[start..end], body.get(end).filter(|next| next.kind == Comma));
            match piece {
                [] => {
                    self.report
                        .extend((!follows_fault).then(|| faults::extra_comma(body[end].span)));
                    follows_fault = true;
                }
                [name @ Token { kind: Name, .. }, Token { kind: Equals, .. }, ..] => {
                    // A name after a fault may be the rest of a longer one, or a value.
                    let is_debris =
                        follows_fault && !self.library.has_parameter(&self.text[name.span]);
                    let (value, is_whole) =
                        if is_debris { (salvaged(piece), false) } else { self.value(piece, value) };
                    let (span, comma) =
                        (name.span.to(piece[piece.len() - 1].span), comma.map(|comma| comma.span));
                    if is_whole && comma.is_none() && end < body.len() {
                        self.program.missing_commas.push(self.program.arguments.len());
                    }
                    let mut argument = Argument { span, name: name.span, comma, value, is_whole };
                    // What lacks its comma may have run into what follows.
                    argument.is_whole &= end == body.len() || argument.is_finished();
                    self.program.arguments.push(argument);
                    follows_fault = !is_whole;
                }
                _ => {
                    let is_parameter = self.library.has_parameter(&self.text[piece[0].span]);
                    let continued =
                        self.program.arguments[first..].last_mut().filter(|_| !is_parameter);
                    let fault = faults::nameless(
                        self.text,
                        &body[start..],
                        piece,
                        continued.as_deref(),
                        is_parameter,
                    );
                    continued.into_iter().for_each(|argument| argument.is_whole = false);
                    if !follows_fault {
                        self.fault(fault, span_of(piece).unwrap_or_default());
                    }
                    follows_fault = true;
                }
            }
            are_whole &= !follows_fault;
            start = end + usize::from(comma.is_some());
        }
        are_whole
    }

    /// The value of `name = …`, and whether it was understood.
    fn value<'t>(
        &mut self,
        piece: &'t [Token],
        value: &impl TokenParser<'t, TokenKind, Value>,
    ) -> (Value, bool) {
        let tokens = &piece[2..];
        let fault = match tokens {
            _ if let Some(fault) = faults::in_tokens(self.text, tokens) => fault,
            [only] if only.kind.is_word() => return (grammar::joined(tokens), true),
            _ => match value.parse(tokens).into_result() {
                Ok(value) => return (value, true),
                Err(errors) => faults::stuck(self.text, piece, errors[0].at + 2, self.library),
            },
        };
        self.report.push(fault);
        (salvaged(piece), false)
    }

    /// Reports `fault`, unless a word processor's character in `span` explains it.
    fn fault(&mut self, fault: Diagnostic, span: Span) {
        let cause = lookalike::diagnose(&codes::LOOKALIKE_CHARACTER, self.text, span);
        self.report.push(cause.unwrap_or(fault));
    }
}

fn is_proper_head(head: &[Token]) -> bool {
    matches!(head.len(), 1 | 3)
        && head.iter().zip([Name, Equals, Name]).all(|(token, kind)| token.kind == kind)
}

/// The result and the command's name, as far as they can be told.
fn head_names(head: &[Token]) -> (Option<Span>, Option<Span>) {
    let words = head.iter().take_while(|token| token.kind.is_word()).count();
    match (words, head.get(words).map(|token| token.kind)) {
        (0 | 1, None) => (None, span_of(head)),
        (_, None) if words > 2 => (None, None),
        (_, None) => (Some(head[0].span), Some(head[1].span)),
        _ => {
            let name = head[words..].iter().find(|token| token.kind.is_word());
            (span_of(&head[..words]), name.map(|name| name.span))
        }
    }
}

/// The names in a faulty value, so that they can still be followed and renamed.
fn salvaged(piece: &[Token]) -> Value {
    let tokens = &piece[2..];
    let span = span_of(tokens).unwrap_or(Span::at(piece[1].span.end()));
    let is_list = tokens.iter().any(|token| matches!(token.kind, OpenSquare | CloseSquare));
    let mut names = tokens.chunks(1).filter(|token| token[0].kind == Name).map(grammar::joined);
    let single = if is_list { None } else { names.next() };
    single.unwrap_or_else(|| Value { span, kind: ValueKind::List(names.collect()) })
}
