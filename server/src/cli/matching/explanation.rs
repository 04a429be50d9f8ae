//! What `--explain` prints.

use pentaglot_core::wording::{excerpt, list, shorten};
use pentaglot_core::{Lines, Span};
use pentaglot_regtracks::{Explanation, Failure, Piece};
use unicode_width::UnicodeWidthStr;

use super::place::Place;
use crate::cli::output::shown;

/// How many characters of the text are shown on each side of a place.
const CONTEXT: usize = 40;
/// Of more pieces, the last are shown.
const MOST_PIECES: usize = 20;
const LONGEST_RULE: usize = 70;

pub struct Explainer<'a> {
    name: &'a str,
    schema: &'a str,
    lines: Lines,
}

impl<'a> Explainer<'a> {
    pub fn new(name: &'a str, schema: &'a str) -> Self {
        Self { name, schema, lines: Lines::new(schema) }
    }

    /// `start` is the place at which `text` starts.
    pub fn explain(&self, text: &str, start: Place, explanation: Option<Explanation>) -> String {
        let Some(Explanation { taken, pieces, collected, failure, .. }) = explanation else {
            return format!("{start}: no match: an empty text never matches\n");
        };
        let from = start.advanced(text, taken.start);
        let pieces = field("taken", self.pieces(text, &pieces));
        let Some(failure) = failure else {
            return format!("{from}: how it matches\n{pieces}");
        };
        let (stop, from) = (
            from.advanced(text, taken.end),
            Place::start(None, start.line).advanced(text, taken.start),
        );
        let heading = match taken.is_empty() {
            true => format!("{stop}: no match: the best try stops at its start\n"),
            false => format!("{stop}: no match: the best try, from {from}, stops here\n"),
        };
        let collected = collected.iter().map(|(name, value)| format!("{name} = {}", quoted(value)));
        [
            heading,
            field("text", pointed(text, taken.end)),
            self.failure(text, failure),
            pieces,
            field("collected", collected),
        ]
        .concat()
    }

    fn failure(
        &self,
        text: &str,
        Failure { rule, calls, wanted, met, round, .. }: Failure,
    ) -> String {
        let (line, column) = self.lines.line_and_column(self.schema, rule.start());
        let rule =
            format!("{}:{}:{}: {}", shown(self.name), line + 1, column + 1, self.written(rule));
        let calls = calls.into_iter().map(|call| format!("in {}", self.located(call)));
        let round = round
            .map(|(round, needed)| format!("for round {round} of the {needed} that are needed"));
        let met =
            if met.is_empty() { "the end of the text".to_owned() } else { quoted(&text[met]) };
        [
            field("rule", [rule].into_iter().chain(calls)),
            field("wanted", [shown(&list(wanted, "or"))].into_iter().chain(round)),
            field("found", [met]),
        ]
        .concat()
    }

    fn pieces(&self, text: &str, pieces: &[Piece]) -> Vec<String> {
        let (earlier, last) = pieces.split_at(pieces.len().saturating_sub(MOST_PIECES));
        let taken = |piece: &Piece| quoted(&text[piece.taken.clone()]);
        let widest = last.iter().map(|piece| taken(piece).width()).max().unwrap_or(0);
        let rows = last.iter().map(|piece| {
            let gap = " ".repeat(widest - taken(piece).width());
            format!("{}{gap} by {}", taken(piece), self.located(piece.rule))
        });
        (!earlier.is_empty())
            .then(|| format!("({} earlier pieces)", earlier.len()))
            .into_iter()
            .chain(rows)
            .collect()
    }

    fn written(&self, rule: Span) -> String {
        excerpt(&self.schema[rule], LONGEST_RULE)
    }

    fn located(&self, rule: Span) -> String {
        format!("`{}` on line {}", self.written(rule), self.lines.line_of(rule.start()) + 1)
    }
}

/// Nothing, if there are no rows.
fn field(name: &str, rows: impl IntoIterator<Item = String>) -> String {
    let labels = std::iter::once(format!("{name}:")).chain(std::iter::repeat(String::new()));
    labels.zip(rows).map(|(label, row)| format!("  {label:10} {row}\n")).collect()
}

/// The line around `offset`, and under it a mark at that place.
fn pointed(text: &str, offset: usize) -> [String; 2] {
    let line = Lines::around(text, offset);
    let before = &text[line.start()..offset];
    let before = match before.char_indices().rev().nth(CONTEXT) {
        Some((at, _)) => format!("…{}", shown(&before[at..])),
        None => shown(before),
    };
    let mark = format!("{}^", " ".repeat(before.width()));
    [before + &shorten(&text[offset..line.end()], CONTEXT), mark]
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", shorten(text, CONTEXT))
}
