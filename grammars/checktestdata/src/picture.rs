//! The format of the input as a railroad, with a row for each line of data.

use std::ops::Range;

use pentaglot_core::Span;
use pentaglot_core::picture::{Picture, Railroad, Track, Undrawable};
use pentaglot_core::wording::{excerpt, shorten};

use crate::document::Document;
use crate::library::{Keyword, Takes};
use crate::syntax::{Call, Expr};

pub fn picture(document: &Document) -> Result<Picture, Undrawable> {
    let commands = &document.effective().program.commands;
    Undrawable::check_boxes(commands.len(), "commands")?;
    let span =
        document.pastes.to_written(commands.first().ok_or(Undrawable::Empty("commands"))?.span);
    let track = Drawing(document).block(0..commands.len());
    Ok(Picture::Railroads(vec![Railroad { title: "Format of the data".to_owned(), span, track }]))
}

struct Drawing<'a>(&'a Document);

impl Drawing<'_> {
    fn block(&self, range: Range<usize>) -> Track {
        let program = &self.0.effective().program;
        let mut rows: Vec<Vec<Track>> = Vec::new();
        let mut has_line_ended = true;
        for at in program.outermost(range) {
            let command = &program.commands[at];
            let (track, end) = match command.block {
                Some(block) => (Some(self.compound(at)), block.end),
                None => (self.command(&command.call, command.span), at + 1),
            };
            let Some(track) = track else { continue };
            // A check on a line of data stays on its row.
            let is_note = matches!(track, Track::Note(..));
            match rows.last_mut() {
                Some(row) if is_note || !has_line_ended => row.push(track),
                _ => rows.push(vec![track]),
            }
            let mut inner = program.commands[at..end].iter();
            has_line_ended = is_note && has_line_ended
                || inner.any(|command| command.call.keyword == Some(Keyword::Newline));
        }
        Track::Rows(rows.into_iter().map(Track::Sequence).collect())
    }

    fn compound(&self, opener: usize) -> Track {
        let command = &self.0.effective().program.commands[opener];
        let (call, span) = (&command.call, self.0.pastes.to_written(command.span));
        let shown = |takes: Takes| call.argument(takes).map(|argument| self.shown(argument));
        let [body, otherwise] =
            self.0.effective().program.branches(opener).map(|commands| self.block(commands));
        let condition = shown(Takes::Test).unwrap_or_default();
        if call.keyword == Some(Keyword::If) {
            let branch =
                |note: String, track: Track| Track::Sequence(vec![Track::Note(note, span), track]);
            return Track::Choice(vec![
                branch(format!("if {condition}"), body),
                branch("else".to_owned(), otherwise),
            ]);
        }
        let rounds = shown(Takes::Integer)
            .map_or(format!("while {condition}"), |count| format!("{count} times"));
        let label = shown(Takes::Target)
            .map_or(rounds.clone(), |counter| format!("{rounds}, {counter} from 0"));
        let separator = call
            .argument(Takes::Separator)
            .and_then(|separator| self.command(separator.call()?, separator.span));
        let repeat = Track::Repeat { item: body.into(), separator: separator.map(Box::new), label };
        if condition.is_empty() { repeat } else { Track::Optional(repeat.into()) }
    }

    fn command(&self, call: &Call, span: Span) -> Option<Track> {
        let (written, span) = (&self.0.effective().text[span], self.0.pastes.to_written(span));
        let given: Vec<String> =
            call.arguments.iter().map(|argument| self.shown(argument)).collect();
        let class = |what: String| {
            let name = call
                .argument(Takes::Target)
                .map(|target| self.shown(target) + ": ")
                .unwrap_or_default();
            let notation = call
                .argument(Takes::Notation)
                .map(|notation| format!(", {}", self.shown(notation).to_lowercase()));
            Track::Class(name + &what + &notation.unwrap_or_default(), span)
        };
        // A command that is too broken to read is shown as it is written.
        let as_written = || Track::Class(excerpt(written, 80), span);
        let Some(keyword) = call.keyword else { return Some(as_written()) };
        Some(match (keyword, &given[..]) {
            (Keyword::Space, _) => Track::Literal("space".to_owned(), span),
            (Keyword::Newline, _) => Track::Literal("line end".to_owned(), span),
            (Keyword::String, [text]) => Track::Literal(text.clone(), span),
            (Keyword::Int, [min, max, ..]) => class(format!("integer {min} … {max}")),
            (Keyword::Float, [min, max, ..]) => class(format!("float {min} … {max}")),
            (Keyword::FloatP, [min, max, fewest, most, ..]) => {
                let from = if fewest == most { String::new() } else { format!("{fewest} … ") };
                class(format!("float {min} … {max}, {from}{most} decimals"))
            }
            (Keyword::Regex, [pattern, ..]) => class(format!("text like {pattern}")),
            (Keyword::Assert, [test]) => Track::Note(format!("check {test}"), span),
            (Keyword::Set, assignments) => Track::Note(assignments.join(", "), span),
            (Keyword::Eof, _) => Track::Note("end of file".to_owned(), span),
            (Keyword::Unset | Keyword::End | Keyword::Else, _) => return None,
            _ => as_written(),
        })
    }

    fn shown(&self, argument: &Expr) -> String {
        match &self.0.effective().text[argument.span] {
            "" => "?".to_owned(),
            string if string.starts_with('"') => shorten(string, 80),
            written => excerpt(written, 80),
        }
    }
}
