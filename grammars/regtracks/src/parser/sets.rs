//! The items of a set. Commas cut them apart.

use pentaglot_core::parse::span_of;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Span, lookalike};

use super::literals::{Literal, escaped};
use super::{Parser, faults};
use crate::codes;
use crate::lexer::{Token, TokenKind};
use crate::library::{BuiltInSet, Keyword};
use crate::syntax::{Item, ItemKind, SetId};

const TO: TokenKind = TokenKind::Keyword(Keyword::To);

impl Parser<'_, '_> {
    /// `head` is the keyword, or a named set's first token.
    pub(super) fn set(&mut self, tokens: &[Token], head: Span) -> SetId {
        let first = self.schema.items.len();
        let mut start = 0;
        for written in tokens.split(|token| token.kind == TokenKind::Comma) {
            if let Some(span) = span_of(written) {
                let kind = self.item(written, span).unwrap_or(ItemKind::Broken);
                self.schema.items.push(Item { kind, span });
            } else {
                self.fault(missing_item(self.text, head, tokens.get(start).or(tokens.last())));
            }
            start += written.len() + 1;
        }
        if tokens.first().is_some_and(|first| first.span == head) && &self.text[head] == "|" {
            self.report
                .push(faults::refused(head, "a named set that starts with `|`").rewrite("(|)"));
        }
        self.schema.sets.push(first..self.schema.items.len());
        SetId(self.schema.sets.len() as u32 - 1)
    }

    fn item(&mut self, tokens: &[Token], span: Span) -> Option<ItemKind> {
        match *tokens {
            [only] => self.single(only),
            [low, to, high] if to.kind == TO => {
                let (from, until) = (self.range_end(low), self.range_end(high));
                self.require_one_space(low.span, to.span);
                self.require_one_space(to.span, high.span);
                self.require_lower_case(to);
                let (from, until) = (from?, until?);
                if from > until {
                    let meant = format!("{} to {}", &self.text[high.span], &self.text[low.span]);
                    let message = format!(
                        "{} runs backwards, and is read as {}",
                        quote(&self.text[span]),
                        quote(&meant)
                    );
                    self.report.push(
                        Diagnostic::new(&codes::REVERSED_RANGE, span, message).rewrite(&meant),
                    );
                }
                Some(ItemKind::Range(from.min(until), from.max(until)))
            }
            _ => {
                if let Some(&last) =
                    tokens.last().filter(|last| last.kind == TokenKind::UnclosedLiteral)
                {
                    self.literal(last);
                }
                self.fault(malformed_item(self.text, tokens, span));
                None
            }
        }
    }

    fn single(&mut self, token: Token) -> Option<ItemKind> {
        let written = &self.text[token.span];
        let character = match token.kind {
            TokenKind::Literal | TokenKind::UnclosedLiteral => match self.literal(token) {
                Literal::Text(string) => match only_character(&self.schema.strings[string]) {
                    Some(character) => character,
                    None => return Some(ItemKind::Text(string)),
                },
                Literal::Variable(name) => return Some(ItemKind::Variable(name)),
                Literal::Broken => return None,
            },
            kind if kind.is_word() && written.len() > 1 => {
                return Some(
                    BuiltInSet::named(written).map_or(ItemKind::Named(None), ItemKind::BuiltIn),
                );
            }
            _ => self.bare_character(token.span)?,
        };
        Some(ItemKind::Range(character, character))
    }

    fn range_end(&mut self, token: Token) -> Option<char> {
        let ItemKind::Range(character, _) = self.single(token)? else {
            let message = format!(
                "a range ends in single characters, and {} is none",
                quote(&self.text[token.span])
            );
            let fault = Diagnostic::new(&codes::MALFORMED_ITEM, token.span, message);
            self.fault(fault.help("a set matches one character at a time, as in `0 to 9`"));
            return None;
        };
        if token.kind == TokenKind::Literal {
            let bare = match character {
                ' ' | ',' | '|' => format!("\\u{:04x}", character as u32),
                _ => escaped(&character.to_string()),
            };
            self.report.push(faults::refused(token.span, "brackets in a range").rewrite(&bare));
        }
        Some(character)
    }
}

fn only_character(text: &str) -> Option<char> {
    let mut characters = text.chars();
    characters.next().filter(|_| characters.next().is_none())
}

fn missing_item(text: &str, head: Span, comma: Option<&Token>) -> Diagnostic {
    let Some(comma) = comma else {
        let message = format!("{} lists nothing", quote(&text[head]));
        return Diagnostic::new(&codes::MISSING_ITEM, head, message)
            .help("list what it matches, as in `any a to z, digit`");
    };
    let hides_comment = text[comma.span.end()..].trim_start_matches(' ').starts_with('#');
    let help = if hides_comment {
        "`#` starts a comment: to match it, write `\\#`"
    } else {
        "remove the comma; to match a comma write `(,)`, and for a space, `space`"
    };
    Diagnostic::new(&codes::MISSING_ITEM, comma.span, "an item is missing beside this comma")
        .help(help)
        .fix("Remove the comma", [Edit::delete(comma.span)])
}

fn malformed_item(text: &str, tokens: &[Token], span: Span) -> Diagnostic {
    let written = &text[span];
    let fault = |span, message: String| Diagnostic::new(&codes::MALFORMED_ITEM, span, message);
    let is_single = |token: &Token| {
        only_character(&text[token.span]).is_some() || text[token.span].starts_with('\\')
    };
    if let [low, dash, high] = tokens
        && lookalike::plain(&text[dash.span]) == "-"
        && is_single(low)
        && is_single(high)
    {
        let range = format!("{} to {}", &text[low.span], &text[high.span]);
        let message = format!("{} is no range: a range is written with `to`", quote(written));
        return Diagnostic::new(&codes::DASH_RANGE, span, message).rewrite(&range);
    }
    if let Some(fault) = faults::foreign_text(text, tokens) {
        return fault;
    }
    let is_keyword =
        |token: &Token| matches!(token.kind, TokenKind::Keyword(_)) && token.kind != TO;
    if let Some(at) = tokens.iter().position(is_keyword) {
        if at > 0 && faults::starts_rule(tokens[at].kind) {
            return faults::second_rule(text, tokens[at - 1].span, tokens[at]);
        }
        let message =
            format!("{} cannot stand among the items of a set", quote(&text[tokens[at].span]));
        return Diagnostic::new(&codes::KEYWORD_IN_SET, tokens[at].span, message)
            .help("the only keyword there is `to`");
    }
    let is_apart = |at: &usize| tokens[at - 1].span.end() < tokens[*at].span.start();
    if !(1..tokens.len()).any(|at| is_apart(&at)) {
        let fault = fault(span, format!("{} is more than one character", quote(written)));
        return match tokens.iter().all(|token| token.kind != TokenKind::Literal)
            && !written.contains(['\\', '-'])
        {
            true => fault.suggest(Some(&format!("({})", escaped(written)))),
            false => fault.help("separate the items with commas, and write a range as `a to z`"),
        };
    }
    if let [low, middle, _] = tokens
        && let Some(meant) = faults::meant_keyword(
            text,
            *middle,
            [Keyword::To, Keyword::As].into_iter().skip(usize::from(!is_single(low))),
        )
    {
        return meant;
    }
    let first_item = if tokens[1].kind == TO { 3 } else { 1 };
    if tokens[0].kind == TO || tokens.get(first_item).is_none_or(|next| next.kind == TO) {
        return fault(span, format!("{} is no range", quote(written)))
            .help("a range has one character on each side of `to`, as in `a to z`");
    }
    let (before, next) = (tokens[first_item - 1].span, tokens[first_item].span);
    fault(next, format!("a comma is missing before {}", quote(&text[next])))
        .fix("Add a comma", [Edit::insert(before.end(), ",")])
}
