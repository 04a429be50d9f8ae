//! One line of a pattern: braces, prefixes, a rule and its suffix.

use chumsky::Parser as _;
use pentaglot_core::parse::span_of;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Span};

use super::grammar::Piece;
use super::literals::Literal;
use super::{Parser, faults};
use crate::codes;
use crate::lexer::{Token, TokenKind};
use crate::library::Keyword;
use crate::syntax::NodeKind;

#[derive(Clone, Copy, Default)]
pub struct Prefixes {
    /// Of them all.
    pub span: Option<Span>,
    pub optionally: Option<Span>,
    pub or: Option<Span>,
    pub not: Option<Span>,
    pub after: Option<Span>,
}

impl<'t> Parser<'t, '_> {
    /// `waiting` are prefixes that have no rule yet. An error is where the nesting gets too deep.
    pub(super) fn line(&mut self, tokens: &'t [Token], waiting: &mut Prefixes) -> Result<(), Span> {
        let (mut follows_close, mut has_rule) = (false, false);
        let mut previous: Option<Token> = None;
        for chunk in tokens.split_inclusive(|token| token.kind.is_brace()) {
            let brace = chunk.last().filter(|last| last.kind.is_brace());
            let words = &chunk[..chunk.len() - usize::from(brace.is_some())];
            if let Some(first) = words.first() {
                let piece = self.grammar.parse(words).into_output().unwrap_or_default();
                let is_suffix = piece.suffix.len() == words.len();
                if is_suffix && follows_close {
                    self.suffix(piece.suffix);
                    if let Some(brace) = brace.filter(|brace| brace.kind == TokenKind::Close) {
                        self.report.push(faults::brace_refused(brace.span, "`} as name`"));
                    }
                } else {
                    if let Some(previous) = previous.filter(|_| has_rule) {
                        self.fault(faults::second_rule(self.text, previous.span, *first));
                    }
                    self.prefixes(piece.prefixes, chunk.get(piece.prefixes.len()), waiting);
                    has_rule = self.piece(piece, words, waiting);
                }
                previous = words.last().copied();
            }
            match brace {
                Some(brace) if brace.kind == TokenKind::Open => {
                    if let Some(previous) = previous.filter(|_| has_rule) {
                        self.fault(faults::second_rule(self.text, previous.span, *brace));
                    }
                    self.open_block(brace.span, std::mem::take(waiting));
                    (follows_close, has_rule) = (false, false);
                }
                Some(brace) => {
                    let anchors = [Keyword::Start, Keyword::End].map(TokenKind::Keyword);
                    if words.last().is_some_and(|last| {
                        anchors.contains(&last.kind) && last.span.end() == brace.span.start()
                    }) {
                        self.report.push(faults::spacing(Span::at(brace.span.start())));
                    }
                    self.refuse_waiting(waiting);
                    self.close_block(brace.span);
                    (follows_close, has_rule) = (true, true);
                }
                None => {}
            }
            previous = chunk.last().copied();
            if self.is_too_deep() {
                return Err(chunk[chunk.len() - 1].span);
            }
        }
        Ok(())
    }

    pub(super) fn refuse_waiting(&mut self, waiting: &mut Prefixes) {
        if let Some(span) = waiting.span {
            self.fault(faults::lone_prefix(self.text, span));
            self.broken_rule(span, std::mem::take(waiting));
        }
    }

    fn prefixes(&mut self, tokens: &[Token], next: Option<&Token>, all: &mut Prefixes) {
        for (index, token) in tokens.iter().enumerate() {
            let slot = match token.kind {
                TokenKind::Keyword(Keyword::Optionally) => &mut all.optionally,
                TokenKind::Keyword(Keyword::Or) => &mut all.or,
                TokenKind::Keyword(Keyword::Not) => &mut all.not,
                _ => &mut all.after,
            };
            if slot.replace(token.span).is_some() {
                let message =
                    format!("{} is given twice, and counts once", quote(&self.text[token.span]));
                let fault = Diagnostic::new(&codes::DOUBLED_PREFIX, token.span, message);
                let gap = Span::at(self.text[..token.span.start()].trim_end_matches(' ').len());
                self.report.push(fault.fix("Remove it", [Edit::delete(gap.to(token.span))]));
            }
            all.span = Some(all.span.map_or(token.span, |span| span.to(token.span)));
            if let Some(next) =
                tokens.get(index + 1).or(next).filter(|next| next.kind != TokenKind::Close)
            {
                self.require_space(token.span, next.span);
            }
        }
        if let (Some(span), Some(_), Some(_)) = (span_of(tokens), all.optionally, all.not) {
            self.fault(faults::negated(span, "optional"));
        }
        if let (Some(span), Some(_), Some(_)) = (span_of(tokens), all.or, all.after) {
            let fault =
                Diagnostic::new(&codes::MISPLACED_OR, span, "`or` cannot be used with `after`");
            self.fault(fault.help("for a choice of separators, put them in one block: `after {`"));
        }
    }

    /// Whether the piece holds more than prefixes.
    fn piece(&mut self, piece: Piece<'t>, tokens: &[Token], waiting: &mut Prefixes) -> bool {
        let whole = tokens[0].span.to(tokens[tokens.len() - 1].span);
        let Some((head, governed)) = piece.body else {
            let Some(keyword) = piece.suffix.first() else { return false };
            let fault =
                Diagnostic::new(&codes::MISPLACED_AS, keyword.span, "`as` has no rule before it");
            self.misplaced(fault.help("write it on the line of its rule, or right after `}`"));
            self.broken_rule(whole, std::mem::take(waiting));
            return true;
        };
        let prefixes = std::mem::take(waiting);
        if let Some(span) =
            prefixes.span.filter(|span| Lines::break_in(self.text, span.to(head.span)))
        {
            self.fault(faults::lone_prefix(self.text, span));
            self.blocks.are_doubtful = true;
        }
        if head.kind == TokenKind::Keyword(Keyword::Times) {
            if let Some(span) = prefixes.span.or(span_of(piece.suffix)) {
                let message = format!("{} cannot be on a `times` line", quote(&self.text[span]));
                let fault = Diagnostic::new(&codes::MISPLACED_TIMES, span, message);
                self.fault(fault.help("write it on the rule that is repeated"));
            }
            let count = self.count(head.span, governed);
            self.repeat(count);
            return true;
        }
        let kind = if piece.extra.is_empty() { self.matcher(head, governed) } else { None };
        let kind = kind.unwrap_or_else(|| {
            let written = &tokens[piece.prefixes.len()..tokens.len() - piece.suffix.len()];
            if head.kind == TokenKind::Literal {
                self.literal(head);
            }
            self.fault(faults::no_rule(self.text, written));
            NodeKind::Broken
        });
        self.rule(kind, span_of(governed).map_or(head.span, |rest| head.span.to(rest)), prefixes);
        self.suffix(piece.suffix);
        true
    }

    fn matcher(&mut self, head: Token, governed: &'t [Token]) -> Option<NodeKind> {
        Some(match head.kind {
            TokenKind::Literal | TokenKind::UnclosedLiteral => match self.literal(head) {
                Literal::Text(string) => NodeKind::Text(string),
                Literal::Variable(name) => NodeKind::Variable(name),
                Literal::Broken => NodeKind::Broken,
            },
            TokenKind::Keyword(keyword @ (Keyword::Any | Keyword::None)) => {
                if let Some(first) = governed.first().filter(|first| first.kind != TokenKind::Comma)
                {
                    self.require_space(head.span, first.span);
                }
                NodeKind::Set {
                    set: self.set(governed, head.span),
                    is_negated: keyword == Keyword::None,
                }
            }
            TokenKind::Keyword(Keyword::Start) => NodeKind::Start,
            TokenKind::Keyword(Keyword::End) => NodeKind::End,
            TokenKind::Word => NodeKind::Call(None),
            _ => return None,
        })
    }

    fn suffix(&mut self, tokens: &[Token]) {
        let [keyword, rest @ ..] = tokens else { return };
        let Some((name, extra)) = rest.split_first().filter(|(name, _)| name.kind.is_word()) else {
            return self.fault(faults::collection_name(self.text, keyword.span, rest));
        };
        match extra.first() {
            Some(&next)
                if faults::starts_rule(next.kind) && name.span.end() < next.span.start() =>
            {
                self.fault(faults::second_rule(self.text, name.span, next));
                return self.broken_rule(next.span, Prefixes::default());
            }
            Some(_) => self.fault(faults::collection_name(self.text, keyword.span, rest)),
            None => self.require_space(keyword.span, name.span),
        }
        let name = self.name(name.span);
        self.collect(keyword.span, name);
    }

    pub(super) fn require_space(&mut self, before: Span, after: Span) {
        let gap = Span::new(before.end(), after.start());
        if gap.is_empty() {
            let (first, second) = (quote(&self.text[before]), quote(&self.text[after]));
            let message = format!("a space must come between {first} and {second}");
            let fault = Diagnostic::new(&codes::MISSING_SPACE, before.to(after), message);
            self.fault(fault.safe_fix("Add a space", [Edit::insert(gap.start(), " ")]));
        } else if self.text[gap].bytes().all(|byte| byte == b'\t') {
            self.report.push(faults::spacing(gap));
        }
    }

    pub(super) fn require_one_space(&mut self, before: Span, after: Span) {
        let gap = Span::new(before.end(), after.start());
        if gap.len() > 1 && self.text[gap].is_ascii() {
            self.report.push(faults::spacing(gap));
        } else {
            self.require_space(before, after);
        }
    }

    /// `to` or `forever`, which the regtracks package knows only in lower case.
    pub(super) fn require_lower_case(&mut self, word: Token) {
        if let TokenKind::Keyword(keyword) = word.kind
            && &self.text[word.span] != keyword.name()
        {
            let what = format!("{} in capitals", quote(keyword.name()));
            self.report.push(faults::refused(word.span, &what).rewrite(keyword.name()));
        }
    }
}
