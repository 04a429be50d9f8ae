//! The tokens are cut into commands, and the grammar reads each into a tree that may have holes.
//! Here the holes are put into words, one for each mistake.

mod cut;
mod faults;
mod grammar;

use chumsky::Parser as _;
use pentaglot_core::parse::{Stuck, span_of};
use pentaglot_core::{Diagnostic, Report, Span, lookalike};

use crate::codes;
use crate::lexer::TokenKind::{Close, Comma, Equals, Name, Open};
use crate::lexer::{Lexed, Token};
use crate::library::Library;
use crate::syntax::{Argument, Command, Program, ValueKind};
use grammar::{Body, Entry, Parsed};

pub fn parse(text: &str, lexed: Lexed, library: &Library, report: &mut Report) -> Program {
    let Lexed { mut tokens, comments, odd_spaces } = lexed;
    let mut program = Program { comments, ..Program::default() };
    if let Some(fault) = faults::whole_file(text, &tokens, library) {
        report.push(fault);
        return program;
    }
    let pieces = cut::commands(text, &mut tokens, library);
    program.commands.reserve(pieces.len());
    program.arguments.reserve(tokens.len() / 6);
    let mut parser = Parser { text, library, program, faults: Vec::new() };
    let grammar = grammar::command();
    for piece in pieces {
        let piece = &tokens[piece];
        let (parsed, errors) = grammar.parse(piece).into_output_errors();
        parser.command(piece, parsed.unwrap_or(Parsed { head: Err(piece), body: None }), &errors);
        if !parser.faults.is_empty() {
            parser.blame_comment(piece);
            report.extend(parser.faults.drain(..));
        }
    }
    drop(grammar);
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
    program: Program,
    /// Of the command at hand.
    faults: Vec<Diagnostic>,
}

impl Parser<'_> {
    fn command(&mut self, tokens: &[Token], parsed: Parsed, errors: &[Stuck]) {
        let span = span_of(tokens).unwrap_or_default();
        let (Ok(head) | Err(head)) = parsed.head;
        if parsed.head.is_err() {
            if self.is_remainder(tokens) {
                return self.absorb_remainder(span);
            }
            self.fault(faults::head(self.text, tokens, head), span_of(head).unwrap_or(span));
        }
        let (result, name) = head_names(head);
        let first = self.program.arguments.len();
        let mut command = Command {
            span,
            result,
            equals: head.iter().find(|token| token.kind == Equals).map(|sign| sign.span),
            name,
            open: parsed.body.as_ref().map(|body| body.open.span),
            close: parsed.body.as_ref().and_then(|body| Some(body.close?.span)),
            arguments: first..first,
            is_head_whole: parsed.head.is_ok(),
            is_whole: false,
        };
        if let Some(body) = parsed.body.filter(|_| name.is_some()) {
            command.is_whole = self.body(tokens, body, errors) && command.is_head_whole;
        }
        command.arguments.end = self.program.arguments.len();
        self.program.commands.push(command);
    }

    /// Returns whether no argument can have been lost.
    fn body(&mut self, tokens: &[Token], body: Body, errors: &[Stuck]) -> bool {
        let (first, count) = (self.program.arguments.len(), body.entries.len());
        let (mut is_whole, mut follows_fault) = (body.close.is_some(), false);
        for (index, entry) in body.entries.into_iter().enumerate() {
            let mut argument = match entry {
                Entry::Argument(argument) => argument,
                Entry::Stray(stray) => {
                    self.stray(tokens, stray, first, follows_fault);
                    (is_whole, follows_fault) = (false, true);
                    continue;
                }
            };
            let is_last = index + 1 == count;
            // A name after a fault may be the rest of a longer one, or a value.
            let is_debris = follows_fault && !self.library.has_parameter(&self.text[argument.name]);
            let is_broken = !errors.is_empty() && !argument.value.is_whole();
            if is_broken && !is_debris {
                self.broken_value(tokens, &argument, is_last, errors);
            }
            follows_fault = is_debris || is_broken;
            let may_hide_another = is_broken && self.text[argument.value.span].contains('=');
            is_whole &= !is_debris && !may_hide_another;
            let runs_on = argument.comma.is_none() && !(is_last && body.close.is_some());
            if runs_on && !is_last && !follows_fault {
                self.program.missing_commas.push(self.program.arguments.len());
            }
            // Text that lacks its comma may have run into what follows.
            argument.is_guess =
                is_debris || (runs_on && matches!(argument.value.kind, ValueKind::Text));
            self.program.arguments.push(argument);
        }
        if body.close.is_none() && self.faults.is_empty() {
            self.faults.push(faults::unclosed(body.open, tokens[tokens.len() - 1].span.end()));
        }
        is_whole
    }

    /// The first place in an argument where the grammar had to recover.
    fn broken_value(
        &mut self,
        all: &[Token],
        argument: &Argument,
        is_last: bool,
        errors: &[Stuck],
    ) {
        let range = cut::covered(all, argument.span);
        let own = errors.get(errors.partition_point(|error| error.at < range.start + 2));
        let stuck_at = own.map_or(2, |error| error.at.saturating_sub(range.start).max(2));
        // The comma at the end of an unclosed list is the one before the next argument.
        let tokens = match &all[range] {
            [tokens @ .., Token { kind: Comma, .. }] if !is_last => tokens,
            tokens => tokens,
        };
        let mut fault = faults::in_tokens(self.text, &tokens[2..]).unwrap_or_else(|| {
            faults::stuck(self.text, tokens, stuck_at.min(tokens.len()), self.library)
        });
        // Quotes around several lines would turn a comment into text.
        fault.fixes.retain(|fix| {
            fix.edits.iter().all(|edit| self.program.comments_in(edit.span).is_empty())
        });
        self.faults.push(fault);
    }

    /// Unless it is a parameter's name, it may be more of the value before it.
    fn stray(&mut self, tokens: &[Token], stray: Span, first_argument: usize, is_quiet: bool) {
        let range = cut::covered(tokens, stray);
        let (piece, rest) = (&tokens[range.clone()], &tokens[range.start..]);
        if piece[0].kind == Comma {
            return self.faults.extend((!is_quiet).then(|| faults::extra_comma(stray)));
        }
        let is_parameter = self.library.has_parameter(&self.text[piece[0].span]);
        let continued = self.program.arguments[first_argument..].last_mut();
        let continued = continued.filter(|_| !is_parameter);
        let fault = (!is_quiet)
            .then(|| faults::nameless(self.text, rest, piece, continued.as_deref(), is_parameter));
        continued.into_iter().for_each(|argument| argument.is_guess = true);
        fault.into_iter().for_each(|fault| self.fault(fault, stray));
    }

    /// A comment that touches a word and hides a closing bracket, as in `[Colour:#ff0000])`.
    fn blame_comment(&mut self, command: &[Token]) {
        let span = span_of(command).unwrap_or_default();
        let near = self.program.comments_in(Span::new(span.start(), span.end() + 2));
        let cause = near.iter().find(|&&comment| {
            let before = &self.text[..comment.start()];
            let touches =
                !before.ends_with([' ', '\t', '\n', ',', ')', ']', '(']) || before.ends_with(": ");
            touches && self.text[comment].contains([')', ']'])
        });
        if let Some(&comment) = cause {
            self.faults = vec![faults::comment_in_value(comment)];
            self.doubt_last_argument();
        }
    }

    /// Whether these tokens are what is left of a command that a stray `)` ended early.
    fn is_remainder(&self, tokens: &[Token]) -> bool {
        let Some(last) = self.program.commands.last() else { return false };
        let is_half_typed = matches!(tokens, [_, Token { kind: Equals, .. }, name, ..]
            if self.library.find(&self.text[name.span]).is_some());
        let first = tokens[0].span;
        let is_result = self.text[..first.start()].ends_with('\n')
            && tokens[0].kind == Name
            && !self.library.has_parameter(&self.text[first]);
        let ends_command = tokens.len() > 1 && tokens[tokens.len() - 1].kind == Close && !is_result;
        let has_no_start = !tokens[0].kind.is_word();
        tokens.iter().all(|token| token.kind != Open)
            && !is_half_typed
            && (ends_command || (has_no_start && !self.is_sound(last)))
    }

    fn is_sound(&self, command: &Command) -> bool {
        let arguments = &self.program.arguments[command.arguments.clone()];
        command.is_whole && arguments.iter().all(|argument| argument.value.is_whole())
    }

    fn absorb_remainder(&mut self, remainder: Span) {
        let Some(mut last) = self.program.commands.pop() else { return };
        self.faults.extend(self.is_sound(&last).then(|| faults::closed_early(last.span)));
        (last.is_whole, last.span) = (false, last.span.to(remainder));
        self.program.commands.push(last);
        self.doubt_last_argument();
    }

    fn doubt_last_argument(&mut self) {
        let own = self.program.commands.last().map(|last| last.arguments.clone());
        let last = self.program.arguments[own.unwrap_or_default()].last_mut();
        last.into_iter().for_each(|argument| argument.is_guess = true);
    }

    /// Reports `fault`, unless a word processor's character in `span` explains it.
    fn fault(&mut self, fault: Diagnostic, span: Span) {
        let cause = lookalike::diagnose(&codes::LOOKALIKE_CHARACTER, self.text, span);
        self.faults.push(cause.unwrap_or(fault));
    }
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
