//! One statement of a pattern: its prefixes, its rule or count, and its suffix.

use pentaglot_core::parse::span_of;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::assembly::{Pending, Prefixes};
use super::builder::Builder;
use super::faults;
use super::literals::Literal;
use super::written::{CountForm, NameForm, Part, Statement, Subject};
use crate::codes;
use crate::ids::NodeId;
use crate::lexer::{Token, TokenKind, has_gap, is_number};
use crate::library::Keyword;
use crate::syntax::{Name, NodeKind};

impl Builder<'_, '_> {
    /// An error is where the nesting gets too deep.
    pub(super) fn statement(&mut self, statement: &Statement) -> Result<(), Span> {
        let prefixes = self.prefixes(statement);
        if let Subject::Times(keyword, count) = statement.subject {
            self.repetition(statement, keyword.span, count);
            return Ok(());
        }
        self.make_room(prefixes);
        let mut faults = self.current.faults;
        let node = self.subject(statement)?;
        if let Subject::Block { .. } = statement.subject {
            faults = self.current.faults;
        }
        let collected =
            statement.suffix.and_then(|(keyword, name)| self.suffix(keyword.span, name));
        if let Some(((keyword, _), name)) =
            statement.suffix.zip(collected).filter(|_| prefixes.not.is_some())
        {
            self.fault(faults::negated(keyword.span.to(name.span), "collected"));
        }
        let is_bare_count =
            matches!(statement.subject, Subject::Single(word) if is_number(self.text, word));
        self.assembly.push(Pending {
            node,
            span: statement.span(),
            is_optional: prefixes.optionally.is_some(),
            is_negated: prefixes.not.is_some(),
            collected,
            count: None,
            is_doubtful: self.current.faults > faults || is_bare_count,
        });
        Ok(())
    }

    fn prefixes(&mut self, statement: &Statement) -> Prefixes {
        let mut all = Prefixes::default();
        for (index, token) in statement.prefixes.iter().enumerate() {
            let slot = match token.kind {
                TokenKind::Keyword(Keyword::Optionally) => &mut all.optionally,
                TokenKind::Keyword(Keyword::Or) => &mut all.or,
                TokenKind::Keyword(Keyword::Not) => &mut all.not,
                TokenKind::Keyword(Keyword::After) => &mut all.after,
                _ => continue,
            };
            if slot.replace(token.span).is_some() {
                self.report.push(doubled_prefix(self.text, token.span));
            }
            let next = statement.tokens.get(index + 1);
            if let Some(next) =
                next.filter(|next| !matches!(next.kind, TokenKind::LineEnd | TokenKind::Gap))
            {
                self.require_space(token.span, next.span);
            }
        }
        if let Some((optionally, not)) = all.optionally.zip(all.not) {
            self.fault(faults::negated(optionally.to(not), "optional"));
        }
        if let Some((or, after)) = all.or.zip(all.after) {
            let message = "`or` cannot be used with `after`";
            let fault = Diagnostic::new(&codes::MISPLACED_OR, or.to(after), message);
            self.line_fault(
                fault.help("for a choice of separators, put them in one block: `after {`"),
            );
        }
        all
    }

    /// Ends the rules above that a new one with `prefixes` does not belong to.
    fn make_room(&mut self, prefixes: Prefixes) {
        let last = self.assembly.last_rule().map(|rule| (rule.count.is_some(), rule.is_doubtful));
        match (prefixes.after, last) {
            (Some(_), Some((true, _))) => return,
            (Some(_), Some((_, true))) => self.current.is_misshapen = true,
            (Some(after), _) => {
                let message = "`after` must come right under a `times` line";
                let fault = Diagnostic::new(&codes::MISPLACED_AFTER, after, message);
                self.misplaced(fault.help("it says what separates the rounds of a repetition"));
            }
            (None, _) => {}
        }
        if let Some(or) = prefixes.or.filter(|_| last.is_none()) {
            let message =
                format!("there is no rule above for {} to replace", quote(&self.text[or]));
            let help = match self.assembly.is_in_block() {
                true => "to make the whole block an alternative, write `or {`",
                false => "the first alternative has no `or`",
            };
            self.misplaced(Diagnostic::new(&codes::MISPLACED_OR, or, message).help(help));
        }
        self.assembly.end_rule(&mut self.schema);
        if prefixes.or.is_none() {
            self.assembly.end_choice(&mut self.schema);
        }
    }

    fn subject(&mut self, statement: &Statement) -> Result<NodeId, Span> {
        let (kind, span) = match statement.subject {
            Subject::Block { open, ref body, close } => return self.block(open, body, close),
            Subject::Single(token) => (self.matcher(token), token.span),
            Subject::Set(keyword, ref list) => {
                if let Some(first) = list.items.first().and_then(|first| first.tokens.first()) {
                    self.require_space(keyword.span, first.span);
                }
                let is_negated = keyword.kind == TokenKind::Keyword(Keyword::None);
                let kind = NodeKind::Set { set: self.set(list, keyword.span), is_negated };
                (kind, span_of(list.tokens).map_or(keyword.span, |items| keyword.span.to(items)))
            }
            Subject::StrayBrace(brace) => {
                self.current.unopened.push(brace);
                self.current.faults += 1;
                (NodeKind::Broken, brace)
            }
            Subject::Hole(tokens) => {
                self.unread(statement, tokens);
                (NodeKind::Broken, span_of(tokens).unwrap_or(statement.span()))
            }
            Subject::Times(..) => (NodeKind::Broken, statement.span()),
        };
        Ok(self.schema.add(kind, span))
    }

    fn matcher(&mut self, token: Token) -> NodeKind {
        match token.kind {
            TokenKind::Keyword(Keyword::Start) => NodeKind::Start,
            TokenKind::Keyword(Keyword::End) => NodeKind::End,
            TokenKind::Word => NodeKind::Call(None),
            _ => match self.literal(token) {
                Literal::Text(string) => NodeKind::Text(string),
                Literal::Variable(name) => NodeKind::Variable(name),
                Literal::Broken => NodeKind::Broken,
            },
        }
    }

    /// `tokens` stand where the statement's rule should.
    fn unread(&mut self, statement: &Statement, tokens: &[Token]) {
        match (tokens, statement.suffix) {
            _ if has_gap(tokens) => self.current.faults += 1,
            ([], Some((keyword, _))) => {
                let fault = Diagnostic::new(
                    &codes::MISPLACED_AS,
                    keyword.span,
                    "`as` has no rule before it",
                );
                self.misplaced(fault.help("write it on the line of its rule, or right after `}`"));
            }
            ([], None) => {
                self.line_fault(faults::lone_prefix(self.text, statement.span()));
                self.current.braces_are_doubtful = true;
            }
            ([head, ..], _) => {
                // A bracket too many, as in `(a(b))`, is better told inside the literal.
                if head.kind == TokenKind::Literal {
                    self.literal(*head);
                }
                self.line_fault(faults::no_rule(self.text, tokens));
            }
        }
    }

    fn suffix(&mut self, keyword: Span, Part { form, tokens }: Part<NameForm>) -> Option<Name> {
        let text = self.text;
        match (form, tokens) {
            (NameForm::Word, [name]) => self.require_space(keyword, name.span),
            (_, &[name, next, ..])
                if name.kind.is_word()
                    && faults::starts_rule(next.kind)
                    && name.span.end() < next.span.start() =>
            {
                self.fault(faults::second_rule(text, name.span, next));
                self.current.is_misshapen = true;
            }
            _ => self.hole(tokens, || faults::collection_name(text, keyword, tokens)),
        }
        tokens.first().filter(|name| name.kind.is_word()).map(|name| self.name(name.span))
    }

    fn repetition(&mut self, statement: &Statement, keyword: Span, written: Part<CountForm>) {
        let faults = self.current.faults;
        let suffix = statement.suffix.map(|(keyword, _)| keyword.span.to(statement.last().span));
        let suffix = suffix.filter(|_| written.form != CountForm::Hole);
        if let Some(span) = span_of(statement.prefixes).or(suffix) {
            let message = format!("{} cannot be on a `times` line", quote(&self.text[span]));
            let fault = Diagnostic::new(&codes::MISPLACED_TIMES, span, message);
            self.fault(fault.help("write it on the rule that is repeated"));
        }
        let count = self.count(keyword, written);
        let is_faulty = self.current.faults > faults;
        // What is said of the rules around a repetition hangs on its count.
        self.current.is_misshapen |= is_faulty;
        let fault = |message| Diagnostic::new(&codes::MISPLACED_TIMES, count.span, message);
        let Some(rule) = self.assembly.last_rule() else {
            self.misplaced(
                fault("there is nothing above to repeat").help("put `times` under its rule"),
            );
            let node = self.schema.add(NodeKind::Broken, count.span);
            return self.assembly.push(Pending::doubtful(node, count.span));
        };
        rule.span = rule.span.to(count.span);
        rule.is_doubtful |= is_faulty;
        match rule.count.replace(count) {
            _ if rule.is_doubtful => {}
            Some(earlier) => self.misplaced(
                fault("the rule above is already repeated")
                    .related(earlier.span, "it is repeated here")
                    .help("to repeat a repetition, put the rule and its `times` in `{` and `}`"),
            ),
            None if rule.is_negated => self.misplaced(faults::negated(count.span, "repeated")),
            None => {}
        }
    }
}

fn doubled_prefix(text: &str, second: Span) -> Diagnostic {
    let message = format!("{} is given twice, and counts once", quote(&text[second]));
    let gap = Span::at(text[..second.start()].trim_end_matches(' ').len());
    Diagnostic::new(&codes::DOUBLED_PREFIX, second, message)
        .fix("Remove it", [Edit::delete(gap.to(second))])
}
