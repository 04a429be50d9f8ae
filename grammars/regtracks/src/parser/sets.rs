//! The items of a set.

use pentaglot_core::parse::span_of;
use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Span};

use super::builder::Builder;
use super::escapes::{escaped, only_character};
use super::faults;
use super::item_faults::{malformed_item, missing_item, reversed_range};
use super::literals::Literal;
use super::written::{ItemForm, List, Part};
use crate::codes;
use crate::ids::{Items, SetId};
use crate::lexer::{Token, TokenKind};
use crate::library::BuiltInSet;
use crate::syntax::{Item, ItemKind};

impl Builder<'_, '_> {
    /// `head` is the keyword, or a named set's first token.
    pub(super) fn set(&mut self, list: &List, head: Span) -> SetId {
        let first = self.schema.items.len();
        let mut passed = 0;
        for &written in &list.items {
            let span = span_of(written.tokens);
            let kind = span.and_then(|span| self.item(written, span));
            let comma = list.tokens.get(passed).or(list.tokens.last());
            if span.is_none() {
                self.fault(missing_item(self.text, head, comma));
            }
            let span = span.unwrap_or(Span::at(comma.map_or(head, |comma| comma.span).end()));
            self.schema.items.push(Item { kind: kind.unwrap_or(ItemKind::Broken), span });
            passed += written.tokens.len() + 1;
        }
        if &self.text[head] == "|" {
            self.report
                .push(faults::refused(head, "a named set that starts with `|`").rewrite("(|)"));
        }
        self.schema.sets.push(Items::from(first..self.schema.items.len()));
        SetId::from(self.schema.sets.len() - 1)
    }

    fn item(&mut self, Part { form, tokens }: Part<ItemForm>, span: Span) -> Option<ItemKind> {
        match (form, tokens) {
            (ItemForm::Single, &[only]) => self.single(only),
            (ItemForm::Range, &[low, to, high]) => {
                let (from, until) = (self.range_end(low), self.range_end(high));
                self.require_one_space(low.span, to.span);
                self.require_one_space(to.span, high.span);
                self.require_lower_case(to);
                let (from, until) = (from?, until?);
                if from > until {
                    self.report.push(reversed_range(self.text, low.span, high.span));
                }
                Some(ItemKind::Range(from.min(until), from.max(until)))
            }
            (_, &[.., last]) if last.kind == TokenKind::UnclosedLiteral => self.single(last),
            _ => {
                let text = self.text;
                self.hole(tokens, || malformed_item(text, tokens, span));
                None
            }
        }
    }

    fn single(&mut self, token: Token) -> Option<ItemKind> {
        let written = &self.text[token.span];
        let character = match token.kind {
            TokenKind::Literal | TokenKind::UnclosedLiteral => match self.literal(token) {
                Literal::Text(string) => match only_character(&self.schema[string]) {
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
