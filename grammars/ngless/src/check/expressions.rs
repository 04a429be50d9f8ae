//! The type and the known value of each node, from those of its parts.

use std::fmt::Display;

use pentaglot_core::wording::count;
use pentaglot_core::{Diagnostic, Edit, Span};

use super::checker::Checker;
use crate::lexer::{self, TokenKind, inside};
use crate::model::{Fact, Known, LONGEST_TEXT, Varies};
use crate::syntax::{NodeId, NodeKind};
use crate::types::Type;
use crate::{codes, library, pattern};

impl Checker<'_> {
    pub fn expression(&mut self, node: NodeId) -> Fact {
        let span = self.span(node);
        let plain = |of: Type| (of, Known::Nothing);
        let kind = &self.script.nodes[node].kind;
        let mut varies = Varies::No;
        kind.each_part(|part| varies = varies.max(self.model.facts[part].varies));
        let (of, known) = match kind {
            NodeKind::Hole | NodeKind::Member { .. } => return Fact::default(),
            NodeKind::Name => return self.read(span),
            NodeKind::Group(inner) => return self.model.facts[*inner],
            NodeKind::Literal(kind) => self.literal(*kind, span),
            NodeKind::List(_) if self.script.nodes[node].is_open => plain(Type::UNKNOWN),
            NodeKind::List(items) => plain(self.list(items)),
            NodeKind::Negate(inner) => self.negate(*inner, span),
            NodeKind::Not(inner) => {
                self.require(*inner, Type::BOOL, "what follows `not`");
                plain(Type::BOOL)
            }
            NodeKind::Length(inner) => {
                self.require_sequence(*inner, "what `len` measures");
                plain(Type::INTEGER)
            }
            NodeKind::Chain(first, links) => self.chain(*first, links),
            NodeKind::Call(call) => return self.call(node, call, varies),
            NodeKind::Index { base, index } => match self.index(*base, *index) {
                Ok(item) => return Fact { binding: None, ..self.model.facts[item] },
                Err(of) => (of, self.item(*base, *index)),
            },
            NodeKind::Slice { base, bounds } => plain(self.slice(*base, *bounds, span)),
        };
        if !matches!(kind, NodeKind::List(_) | NodeKind::Literal(_)) {
            kind.each_part(|part| self.require_evaluable(part));
        }
        Fact { of, known, varies, origin: Some(node), binding: None }
    }

    /// What completion and hover need of a node in a hole. Nothing is reported.
    pub fn sketch(&mut self, node: NodeId) -> Fact {
        let span = self.span(node);
        let of = match &self.script.nodes[node].kind {
            NodeKind::Name => match self.read_if_defined(span).map(|it| self.held[it]) {
                Some(Some(held)) => {
                    return Fact { binding: Some(held), ..self.model.bindings[held].fact };
                }
                _ => library::constant(&self.text[span]).map(|constant| constant.of),
            },
            NodeKind::Literal(TokenKind::Integer) => Some(Type::INTEGER),
            NodeKind::Literal(kind) => {
                let (of, known) = self.literal(*kind, span);
                return Fact { of, known, ..Fact::default() };
            }
            NodeKind::Group(inner) | NodeKind::Slice { base: inner, .. } => {
                let is_open = self.script.nodes[node].is_open;
                (!is_open).then(|| self.model.facts[*inner].of)
            }
            NodeKind::Index { base, .. } => self.model.facts[*base].of.item(),
            NodeKind::Call(call) => self.callee(call).map(|it| self.library.result(it)),
            _ => None,
        };
        Fact { of: of.unwrap_or_default(), ..Fact::default() }
    }

    pub fn known_text(&mut self, text: &str) -> Known {
        let start = self.model.texts.len();
        self.model.texts.push_str(text);
        Known::Text(Span::new(start, self.model.texts.len()))
    }

    /// An unknown text, which equals any other that has the same `identity`.
    pub fn unknown_text(&mut self, identity: impl Display) -> Known {
        let start = self.model.texts.len();
        pattern::mark(identity, &mut self.model.texts);
        Known::Pattern(Span::new(start, self.model.texts.len()))
    }

    /// What is known of a value. An unknown text becomes a pattern, so that it can be told again.
    pub fn spelt(&mut self, node: NodeId) -> Known {
        let Fact { of, known, origin, binding, .. } = self.model.facts[node];
        match (origin, binding) {
            _ if known != Known::Nothing || !of.agrees_with(Type::STRING) => known,
            (None, Some(binding)) => self.unknown_text(format_args!("held {}", binding.index())),
            _ => self.unknown_text(origin.unwrap_or(node).index()),
        }
    }

    /// What is known of an item of a list that is not written out.
    fn item(&mut self, list: NodeId, index: NodeId) -> Known {
        match (self.known(list), self.known(index)) {
            (Known::Samples(_) | Known::Lines(_), _) => self.listed_item(list, index),
            (_, Known::Integer(position)) if &self.text[self.span(list)] == "ARGV" => {
                self.unknown_text(format_args!("ARGV {position}"))
            }
            _ => Known::Nothing,
        }
    }

    fn literal(&mut self, kind: TokenKind, span: Span) -> (Type, Known) {
        match kind {
            TokenKind::String if span.len() > LONGEST_TEXT => (Type::STRING, Known::Nothing),
            TokenKind::String => {
                let start = self.model.texts.len();
                lexer::unescape(&self.text[inside(span)], &mut self.model.texts);
                (Type::STRING, Known::Text(Span::new(start, self.model.texts.len())))
            }
            TokenKind::Integer => {
                let value = lexer::integer(&self.text[span]);
                if value.is_none() {
                    let help = format!("the largest is {}", i64::MAX);
                    self.fault(
                        &codes::INTEGER_OVERFLOW,
                        span,
                        "this number is too large for NGLess",
                        help,
                    );
                }
                (Type::INTEGER, value.map_or(Known::Nothing, Known::Integer))
            }
            TokenKind::Double => {
                (Type::DOUBLE, self.text[span].parse().map_or(Known::Nothing, Known::Double))
            }
            TokenKind::Boolean => {
                (Type::BOOL, Known::Bool(self.text[span].starts_with(['T', 't'])))
            }
            _ => (Type::SYMBOL, Known::Nothing),
        }
    }

    fn list(&mut self, items: &[NodeId]) -> Type {
        let Some(&first) = items.first() else { return Type::NOTHING.list() };
        let of = self.type_of(first);
        let Some(&odd) = items.iter().find(|&&item| !self.type_of(item).agrees_with(of)) else {
            return of.list();
        };
        let message = format!(
            "this is {}, but the list starts with {}",
            self.type_of(odd).in_words(),
            of.in_words()
        );
        self.fault(
            &codes::MIXED_LIST,
            self.span(odd),
            message,
            "all items of a list have one type",
        );
        Type::UNKNOWN
    }

    fn negate(&mut self, inner: NodeId, span: Span) -> (Type, Known) {
        let Fact { of, known, .. } = self.model.facts[inner];
        self.require_simple(inner, true);
        if of == Type::DOUBLE {
            let help = "the language allows it, but the run would stop here";
            self.fault(&codes::UNSUPPORTED, span, "NGLess cannot negate a decimal number", help);
        } else if !of.agrees_with(Type::INTEGER) {
            let fault = self.wrong_type(inner, "what follows `-`", "a number");
            self.report.push(fault);
            return Default::default();
        }
        match known {
            Known::Integer(value) => {
                (of, value.checked_neg().map_or(Known::Nothing, Known::Integer))
            }
            _ => (of, Known::Nothing),
        }
    }

    /// The item itself where it is known, else its type.
    fn index(&mut self, base: NodeId, index: NodeId) -> Result<NodeId, Type> {
        self.require_simple(base, false);
        if self.type_of(base).is_unknown() {
            return Err(Type::UNKNOWN);
        }
        self.require(index, Type::INTEGER, "an index");
        self.require_sequence(base, "what is indexed");
        let of = self.type_of(base);
        if of == Type::READ {
            let message = "NGLess cannot take a single position of a read";
            self.fault(
                &codes::UNSUPPORTED,
                self.span(index),
                message,
                "take a range, as in `read[3:4]`",
            );
            return Err(of);
        }
        let item = of.item().unwrap_or_default();
        let Some(position) = self.position(index) else { return Err(item) };
        // A condition around it may well test the list's length.
        let is_guarded = self.current().depth > 0;
        let items =
            self.items(base).filter(|items| position < items.len() || !is_guarded).ok_or(item)?;
        items.get(position).copied().ok_or_else(|| {
            let message =
                format!("there is no item {position} in a list of {}", count(items.len(), "item"));
            self.fault(&codes::BAD_INDEX, self.span(index), message, "the first item is number 0");
            Type::UNKNOWN
        })
    }

    fn slice(&mut self, base: NodeId, bounds: [Option<NodeId>; 2], span: Span) -> Type {
        self.require_simple(base, false);
        self.require(base, Type::READ, "what a range is taken of");
        let positions = bounds.map(|bound| {
            self.require(bound?, Type::INTEGER, "a position");
            self.position(bound?)
        });
        if let [Some(from), Some(to)] = positions
            && from > to
        {
            self.fault(
                &codes::BAD_INDEX,
                span,
                "this range ends before it starts",
                "write `[from:to]`",
            );
        }
        if self.type_of(base) != Type::READ {
            return Type::UNKNOWN;
        }
        if bounds == [None, None] {
            self.fault(
                &codes::UNSUPPORTED,
                span,
                "NGLess fails on a range with no ends",
                "use the read itself",
            );
        }
        Type::READ
    }

    fn position(&mut self, node: NodeId) -> Option<usize> {
        let Known::Integer(value) = self.model.facts[node].known else { return None };
        if value < 0 {
            let help = "positions count from 0, at the start";
            self.fault(&codes::BAD_INDEX, self.span(node), "a position cannot be negative", help);
        }
        usize::try_from(value).ok()
    }

    fn require_sequence(&mut self, node: NodeId, role: &str) {
        let of = self.type_of(node);
        if of.item().is_none() && !of.agrees_with(Type::READ) {
            let fault = self.wrong_type(node, role, "a single read or a list");
            self.report.push(fault);
        }
    }

    /// The grammar allows a value one method or index, and none after `-`, without brackets.
    pub fn require_simple(&mut self, node: NodeId, is_negated: bool) {
        let is_suffixed = match &self.script.nodes[node].kind {
            NodeKind::Call(call) => call.receiver.is_some(),
            kind => matches!(
                kind,
                NodeKind::Index { .. } | NodeKind::Slice { .. } | NodeKind::Length(_)
            ),
        };
        if is_suffixed && self.current().is_whole() {
            let message = match is_negated {
                true => "NGLess needs brackets around this, after `-`",
                false => "NGLess needs brackets around this, before another method or index",
            };
            let fault = Diagnostic::new(&codes::SYNTAX, self.span(node), message);
            self.report
                .push(fault.safe_fix("Add brackets", Edit::surround(self.span(node), "(", ")")));
        }
    }
}
