//! Which bytes can come next, and the commands that can never find theirs.

use pentaglot_core::wording::excerpt;
use pentaglot_core::{Diagnostic, Span};

use super::checker::{Ahead, Cause, Checker, Reader};
use super::claim::Claim;
use super::interval::Interval;
use crate::bytes::{ByteSet, Next};
use crate::codes;

impl Checker<'_, '_> {
    /// A command that must find one of `first`.
    #[inline]
    pub fn read(&mut self, span: Span, first: Next) {
        self.meet(Reader { span, first, is_number: false });
    }

    pub fn read_number(&mut self, span: Span, range: &Interval, is_integer: bool) {
        let is_negative = range.is_at_most(-1);
        let mut first = if is_negative { ByteSet::NONE } else { ByteSet::DIGITS };
        first.add((!is_integer || !range.is_at_least(0)).then_some(b'-'));
        self.meet(Reader { span, first: first.into(), is_number: !is_negative });
        self.has_taken(ByteSet::DIGITS, Cause::Number, span);
    }

    /// The command at `span` would have gone on over any of these bytes.
    pub fn has_taken(&mut self, bytes: ByteSet, cause: Cause, span: Span) {
        self.ahead = Ahead {
            next: Next::from(bytes).inverted(),
            cause: Some((cause, span)),
            block_end: None,
        };
    }

    pub fn forget_ahead(&mut self) {
        (self.ahead, self.unstarted_loops) = (Ahead::ANY, 0);
    }

    /// Later rounds may go another way from here, and they do not follow what came before the loop.
    pub fn may_branch(&mut self) {
        if self.unstarted_loops > 0 {
            self.forget_ahead();
        }
    }

    pub fn look_ahead(&mut self, claim: &Claim, truth: bool) {
        let allowed = claim.next_if(truth);
        // A test that only rules out the end of the data leaves a greedy command to blame.
        let is_news = allowed.bytes != ByteSet::ALL || self.ahead.cause.is_none();
        if allowed != Next::ANY && allowed != Next::NOTHING && is_news {
            let cause = Some((Cause::Test, claim.written.span));
            self.ahead = Ahead { next: allowed, cause, block_end: None };
        }
    }

    /// After a block, which a run has left as things are now or as `other` says.
    pub fn join_ahead(&mut self, other: Ahead, opener: usize) {
        let end = self.program.commands.get(self.program.whole(opener).end);
        let is_one_cause = other.cause.map(|it| it.0) == self.ahead.cause.map(|it| it.0);
        self.ahead = match is_one_cause {
            true => Ahead {
                next: self.ahead.next.or(other.next),
                block_end: end.map(|end| end.span),
                ..other
            },
            false => Ahead::ANY,
        };
    }

    pub fn start_round(&mut self) {
        self.round_starts.push(None);
        self.unstarted_loops += 1;
    }

    /// Whether a `WHILE` can have a second round after what its first has read.
    pub fn may_go_on(&self, claim: Option<&Claim>) -> bool {
        claim.is_none_or(|claim| claim.next_if(true).bytes.meets(self.ahead.next.bytes))
    }

    /// Whether the next round cannot start, which is told.
    pub fn end_round(&mut self, is_whole: bool) -> bool {
        self.unstarted_loops = self.unstarted_loops.saturating_sub(1);
        self.round_starts
            .pop()
            .flatten()
            .is_some_and(|reader| is_whole && self.doubt_reader(reader, true))
    }

    #[inline]
    fn meet(&mut self, reader: Reader) {
        let started = self.round_starts.len() - std::mem::take(&mut self.unstarted_loops);
        if !self.doubt_reader(reader, false) {
            self.round_starts[started..].fill(Some(reader));
        }
        self.ahead = Ahead::ANY;
    }

    #[inline]
    fn doubt_reader(&mut self, reader: Reader, is_next_round: bool) -> bool {
        let Some((cause, span)) = self.ahead.cause else { return false };
        let is_stuck = self.ahead.next.and(reader.first) == Next::NOTHING
            || cause == Cause::Number && reader.is_number;
        if is_stuck {
            self.tell_unreadable(cause, span, reader.span, is_next_round);
        }
        is_stuck
    }

    #[cold]
    fn tell_unreadable(&mut self, cause: Cause, earlier: Span, reader: Span, is_next_round: bool) {
        let shown = |span: Span| format!("`{}`", excerpt(&self.text[span], 40));
        let whose = match is_next_round {
            true => "the next round's ",
            false if self.text[earlier] == self.text[reader] => "the second ",
            false => "",
        };
        let fault =
            |span: Span, message: String| Diagnostic::new(&codes::UNREADABLE, span, message);
        let (place, related) = match cause {
            Cause::Test => (reader, (earlier, "this has decided what comes next")),
            _ => (
                self.ahead.block_end.filter(|_| !is_next_round).unwrap_or(earlier),
                (reader, "this finds nothing to read"),
            ),
        };
        let fault = match cause {
            Cause::Number => {
                let help = match is_next_round {
                    true => {
                        "give the loop a separator, as in `REP(n, SPACE)`, or end each round with `NEWLINE`"
                    }
                    false => "put `SPACE` or `NEWLINE` between them",
                };
                fault(
                    place,
                    format!("{} also takes the digits of {whose}{}", shown(earlier), shown(reader)),
                )
                .help(help)
            }
            Cause::Pattern => {
                let help = match &self.text[reader] {
                    "NEWLINE" => {
                        "`.` and `[^…]` fit a line end too; write `[^\\n]`, or leave `\\n` out as well"
                    }
                    _ => "a pattern takes all that fits it; leave that character out of it",
                };
                fault(
                    place,
                    format!(
                        "{} also takes what {whose}{} is to read",
                        shown(earlier),
                        shown(reader)
                    ),
                )
                .help(help)
            }
            Cause::Test if self.ahead.next == Next::END => fault(
                place,
                format!("no data is left for {}, after {}", shown(reader), shown(earlier)),
            )
            .help("a loop that runs to the end of the file must read the last line end itself"),
            Cause::Test => fault(
                place,
                format!("{} cannot fit what {} leaves here", shown(reader), shown(earlier)),
            )
            .help("`MATCH` only looks at the next character, and reads nothing"),
        };
        self.infer(fault.related(related.0, related.1));
    }
}
