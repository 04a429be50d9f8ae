//! The grammar of rules, sets, counts and blocks. It recovers at each rule, item, count, name and
//! closing brace, so it reads any tokens. The holes that it leaves are explained by their readers.

use chumsky::prelude::*;
use pentaglot_core::parse::{Stuck, TokenParser, lone_token, token, token_if};
use pentaglot_core::{Span, limits};

use super::written::{CountForm, ItemForm, List, NameForm, Part, Statement, Subject, Suffix};
use crate::lexer::{Token, TokenKind, is_number};
use crate::library::Keyword;

const AS: TokenKind = TokenKind::Keyword(Keyword::As);
const TO: TokenKind = TokenKind::Keyword(Keyword::To);
const TIMES: TokenKind = TokenKind::Keyword(Keyword::Times);
const FOREVER: TokenKind = TokenKind::Keyword(Keyword::Forever);

/// Over how many lines the prefixes of a block may be spread: there are four prefixes.
const PREFIX_LINES: usize = 4;

type Rule<'t, O> = Boxed<'t, 't, &'t [Token], O, extra::Err<Stuck>>;

pub struct Grammar<'t> {
    pattern: Rule<'t, Vec<Statement<'t>>>,
    named_set: Rule<'t, List<'t>>,
}

impl<'t> Grammar<'t> {
    pub fn new(text: &'t str) -> Self {
        Self { pattern: pattern(text).boxed(), named_set: list(|_| false).boxed() }
    }

    /// What stands between two `||`. An error is the `{` at which blocks nest too deeply.
    pub fn pattern(&self, tokens: &'t [Token]) -> Result<Vec<Statement<'t>>, Span> {
        match too_deep(tokens) {
            Some(brace) => Err(brace),
            None => Ok(self.pattern.parse(tokens).into_output().unwrap_or_default()),
        }
    }

    /// The line under a set's symbol.
    pub fn named_set(&self, tokens: &'t [Token]) -> List<'t> {
        let list = self.named_set.parse(tokens).into_output();
        list.unwrap_or(List { items: Vec::new(), tokens })
    }
}

fn pattern<'t>(text: &'t str) -> impl TokenParser<'t, TokenKind, Vec<Statement<'t>>> {
    let hole = token(TokenKind::Open).not().ignore_then(up_to(ends_subject).to_slice());
    let subject = rule(text).recover_with(via_parser(hole.map(Subject::Hole)));
    let no_brace = token_if(|next: Token| !next.kind.is_brace()).rewind();
    let flat = no_brace.ignore_then(statement(prefixes(), subject, suffix()));
    // What is boxed takes no room on the stack while the blocks inside are read.
    let inner = recursive(|inner| {
        let close = token(TokenKind::Close).map(|brace| Some(brace.span));
        let close = close.recover_with(via_parser(end().to(None))).boxed();
        let block = group((token(TokenKind::Open).boxed(), body(inner), close))
            .map(|(open, body, close)| Subject::Block { open: open.span, body, close });
        flat.boxed().or(statement(prefixes().boxed(), block, suffix().boxed()))
    });
    let stray = token(TokenKind::Close).map(|brace| Subject::StrayBrace(brace.span));
    body(inner.recover_with(via_parser(statement(prefixes(), stray, suffix()).boxed())))
}

fn body<'t>(
    statement: impl TokenParser<'t, TokenKind, Statement<'t>>,
) -> impl TokenParser<'t, TokenKind, Vec<Statement<'t>>> {
    token(TokenKind::LineEnd).repeated().ignore_then(statement.repeated().collect())
}

fn statement<'t>(
    prefixes: impl TokenParser<'t, TokenKind, &'t [Token]>,
    subject: impl TokenParser<'t, TokenKind, Subject<'t>>,
    suffix: impl TokenParser<'t, TokenKind, Option<Suffix<'t>>>,
) -> impl TokenParser<'t, TokenKind, Statement<'t>> {
    group((prefixes, subject, suffix))
        .map_with(|(prefixes, subject, suffix), read| Statement {
            prefixes,
            subject,
            suffix,
            tokens: read.slice(),
            ends_line: false,
        })
        .then(token(TokenKind::LineEnd).repeated().count())
        .map(|(statement, line_ends)| Statement { ends_line: line_ends > 0, ..statement })
}

fn prefixes<'t>() -> impl TokenParser<'t, TokenKind, &'t [Token]> {
    let prefix = token_if(|token: Token| token.kind.is_prefix());
    let next_line =
        token(TokenKind::LineEnd).repeated().at_least(1).then(prefix.clone().repeated());
    let down_to_block = next_line
        .repeated()
        .at_least(1)
        .at_most(PREFIX_LINES)
        .then(token(TokenKind::Open).rewind());
    group((prefix.clone(), prefix.repeated(), down_to_block.or_not())).or_not().to_slice()
}

fn suffix<'t>() -> impl TokenParser<'t, TokenKind, Option<Suffix<'t>>> {
    let name = lone_token(TokenKind::is_word, ends_statement).to(NameForm::Word);
    token(AS).then(part(name, NameForm::Hole, ends_statement)).or_not()
}

/// A matching rule, or a repetition.
fn rule<'t>(text: &'t str) -> impl TokenParser<'t, TokenKind, Subject<'t>> {
    let stands_alone = |kind| {
        matches!(
            kind,
            TokenKind::Literal
                | TokenKind::UnclosedLiteral
                | TokenKind::Word
                | TokenKind::Keyword(Keyword::Start | Keyword::End)
        )
    };
    let set = token_if(|token: Token| token.kind.starts_set()).then(list(ends_subject));
    choice((
        lone_token(stands_alone, ends_subject).map(Subject::Single),
        set.map(|(keyword, list)| Subject::Set(keyword, list)),
        token(TIMES).then(count(text)).map(|(keyword, count)| Subject::Times(keyword, count)),
    ))
}

fn list<'t>(
    ends_list: impl Fn(TokenKind) -> bool + Copy,
) -> impl TokenParser<'t, TokenKind, List<'t>> {
    let ends = move |kind| kind == TokenKind::Comma || ends_list(kind);
    let is_atom = move |kind| kind != TokenKind::Gap && !ends(kind);
    let last = lone_token(is_atom, ends);
    let range = group((token_if(move |low: Token| is_atom(low.kind)), token(TO), last.clone()));
    let item = choice((last.to(ItemForm::Single), range.to(ItemForm::Range)));
    part(item, ItemForm::Hole, ends)
        .separated_by(token(TokenKind::Comma))
        .collect()
        .map_with(|items, read| List { items, tokens: read.slice() })
}

fn count<'t>(text: &'t str) -> impl TokenParser<'t, TokenKind, Part<'t, CountForm>> {
    let forever = lone_token(|kind| kind == FOREVER, ends_subject);
    let last = lone_token(|_| true, ends_subject).filter(move |&last| is_number(text, last));
    let upper =
        choice((last.clone().to(CountForm::Between), forever.clone().to(CountForm::AtLeast)));
    let range = token_if(move |low| is_number(text, low)).then(token(TO)).ignore_then(upper);
    let count = choice((forever.to(CountForm::Forever), last.to(CountForm::Exactly), range));
    part(count, CountForm::Hole, ends_subject)
}

/// What `form` reads, or else a `hole` up to the token that `ends` the part.
fn part<'t, Form: Clone + 't>(
    form: impl TokenParser<'t, TokenKind, Form>,
    hole: Form,
    ends: impl Fn(TokenKind) -> bool + Clone,
) -> impl TokenParser<'t, TokenKind, Part<'t, Form>> {
    form.recover_with(via_parser(up_to(ends).to(hole)))
        .map_with(|form, read| Part { form, tokens: read.slice() })
}

fn up_to<'t>(ends: impl Fn(TokenKind) -> bool + Clone) -> impl TokenParser<'t, TokenKind, ()> {
    token_if(move |token: Token| !ends(token.kind)).repeated()
}

fn ends_statement(kind: TokenKind) -> bool {
    kind == TokenKind::LineEnd || kind.is_brace()
}

fn ends_subject(kind: TokenKind) -> bool {
    kind == AS || ends_statement(kind)
}

fn too_deep(tokens: &[Token]) -> Option<Span> {
    let mut depth = 0_usize;
    let deepest = tokens.iter().find(|token| {
        match token.kind {
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > limits::NESTING
    });
    deepest.map(|brace| brace.span)
}
