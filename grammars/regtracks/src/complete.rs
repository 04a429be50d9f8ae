use pentaglot_core::parse::word_at;
use pentaglot_core::{Completion, Completions, Kind, Lines, Snippet, Span};
use rustc_hash::FxHashSet;

use crate::examples::{MATCHES, REJECTS};
use crate::lexer::{Token, TokenKind};
use crate::library::{BUILT_IN_SETS, Keyword};
use crate::syntax::{Definition, ItemKind, NodeKind};
use crate::{Program, hover};

struct Completer<'a> {
    program: &'a Program,
    typed: &'a str,
    completions: Completions,
}

pub fn complete(program: &Program, offset: usize) -> Completions {
    let span = word_at(&program.text, offset);
    let mut completer = Completer {
        program,
        typed: &program.text[span.start()..offset],
        completions: Completions::new(span, []),
    };
    completer.at(span.start());
    completer.completions
}

impl Completer<'_> {
    /// `start` is where the word under the cursor starts.
    fn at(&mut self, start: usize) {
        let Program { text, schema, .. } = self.program;
        let line_start = Lines::around(text, start).start();
        let up_to = |offset| schema.tokens.partition_point(|token| token.span.start() < offset);
        let (above, before) = schema.tokens[..up_to(start)].split_at(up_to(line_start));
        let definition = schema.definition_from(start);
        let is_in_pattern = definition.is_some_and(|definition| {
            let bars = above[up_to(definition.span.start()).min(above.len())..].iter();
            bars.filter(|token| token.kind == TokenKind::Bars).count() == 1
        });
        let written = text[line_start..start].trim_start();
        if schema.comments.iter().any(|comment| (line_start..start).contains(&comment.start())) {
            if written.trim_end() == "#" && !is_in_pattern {
                self.examples("");
            }
            return;
        }
        if let Some(last) = before
            .last()
            .filter(|last| last.span.end() > start || last.kind == TokenKind::UnclosedLiteral)
        {
            if &text[last.span.start()..start] == "($" {
                self.names();
            }
            return;
        }
        let previous_line =
            above.rsplit(|token| token.kind == TokenKind::LineEnd).find(|line| !line.is_empty());
        let follows_symbol = previous_line.is_some_and(|line| &text[line[0].span] == "@");
        match written {
            "@" => self.undefined_symbols(),
            _ if written.starts_with('@') => {}
            _ if is_in_pattern => self.in_pattern(before, previous_line.unwrap_or_default()),
            _ if follows_symbol => {
                if before.is_empty() {
                    self.snippet("||", "a pattern", "||\n«»\n||");
                }
                self.in_set(before, definition);
            }
            "" => {
                self.snippet("@pattern", "a new pattern", "@«name»\n||\n«»\n||");
                self.snippet("@set", "a new set", "@«name»\n«a to z»");
                self.examples("# ");
            }
            _ => {}
        }
    }

    fn in_pattern(&mut self, before: &[Token], previous_line: &[Token]) {
        let piece = before.rsplit(|token| token.kind.is_brace()).next().unwrap_or_default();
        let brace = before[..before.len() - piece.len()].last().map(|brace| brace.kind);
        let (prefixes, rest) =
            piece.split_at(piece.iter().take_while(|token| token.kind.is_prefix()).count());
        let has = |tokens: &[Token], keyword| {
            tokens.iter().any(|token| token.kind == TokenKind::Keyword(keyword))
        };
        match rest {
            [.., last] if last.kind == TokenKind::Keyword(Keyword::As) => self.names(),
            _ if has(rest, Keyword::As) => {}
            [] if brace == Some(TokenKind::Close) => self.keyword(Keyword::As),
            [] => {
                let is_first = brace.is_some()
                    || previous_line
                        .last()
                        .is_none_or(|last| matches!(last.kind, TokenKind::Bars | TokenKind::Open));
                let follows_times = has(previous_line, Keyword::Times)
                    && !previous_line.iter().any(|token| token.kind.is_brace());
                let lacks = |keywords: [Keyword; 2]| {
                    !keywords.iter().any(|&keyword| has(prefixes, keyword))
                };
                let (links, modifies) = (
                    !is_first && lacks([Keyword::Or, Keyword::After]),
                    lacks([Keyword::Optionally, Keyword::Not]),
                );
                let offered = [
                    (Keyword::After, links && follows_times),
                    (Keyword::Any, true),
                    (Keyword::None, true),
                    (
                        Keyword::Times,
                        !is_first
                            && !follows_times
                            && prefixes.is_empty()
                            && !has(previous_line, Keyword::Not),
                    ),
                    (Keyword::Optionally, modifies),
                    (Keyword::Or, links),
                    (Keyword::Not, modifies),
                    (Keyword::Start, true),
                    (Keyword::End, true),
                ];
                offered
                    .into_iter()
                    .filter(|(_, fits)| *fits)
                    .for_each(|(keyword, _)| self.keyword(keyword));
                self.symbols(Kind::Function, |definition| definition.pattern().is_some());
                self.snippet("{ }", "a block of rules", "{\n  «»\n}");
            }
            [head, count @ ..] if head.kind == TokenKind::Keyword(Keyword::Times) => match count {
                [] => {
                    self.keyword(Keyword::Forever);
                    self.snippet("1 to 3", "a range of rounds", "«1» to «3»");
                }
                [low] if low.kind == TokenKind::Word => self.keyword(Keyword::To),
                [_, to] if to.kind == TokenKind::Keyword(Keyword::To) => {
                    self.keyword(Keyword::Forever)
                }
                _ => {}
            },
            [head, items @ ..] => {
                if head.kind.starts_set() {
                    self.in_set(items, None);
                }
                if !rest[rest.len() - 1].kind.wants_item() && !has(prefixes, Keyword::Not) {
                    self.keyword(Keyword::As);
                }
            }
        }
    }

    /// `own` is the named set that is being written, which cannot include itself.
    fn in_set(&mut self, before: &[Token], own: Option<&Definition>) {
        match before.rsplit(|token| token.kind == TokenKind::Comma).next().unwrap_or_default() {
            [] => {
                self.symbols(Kind::Type, |other| {
                    other.set().is_some() && own.is_none_or(|own| own.span != other.span)
                });
                let built_in = BUILT_IN_SETS.iter().map(|set| {
                    Completion::new(set.name, Kind::Type).detail(set.title).doc(set.doc())
                });
                let ranges = ["a to z", "A to Z"]
                    .map(|range| Completion::new(range, Kind::String).detail("a range"));
                self.completions.items.extend(built_in.chain(ranges));
            }
            [only] if only.kind == TokenKind::Character || only.span.len() == 1 => {
                self.keyword(Keyword::To)
            }
            _ => {}
        }
    }

    fn keyword(&mut self, keyword: Keyword) {
        let item = Completion::new(keyword.name(), Kind::Keyword)
            .detail(keyword.word().title)
            .doc(keyword.doc());
        let rest_of_line = self.program.text[self.completions.span.end()..].split('\n').next();
        let template = match keyword {
            _ if rest_of_line.is_some_and(|rest| !rest.trim().is_empty()) => None,
            Keyword::Any => Some("any «a to z»"),
            Keyword::None => Some("none «whitespace»"),
            Keyword::Times => Some("times «forever»"),
            Keyword::After => Some("after («,»)"),
            Keyword::As => Some("as «name»"),
            _ => None,
        };
        self.completions
            .items
            .push(Completion { snippet: template.map(Snippet::template), ..item });
    }

    fn snippet(&mut self, label: &str, detail: &str, template: &'static str) {
        let item = Completion::new(label, Kind::Keyword).detail(detail);
        self.completions.items.push(item.snippet(Snippet::template(template)));
    }

    fn examples(&mut self, lead: &str) {
        for (heading, should_match) in [(MATCHES, true), (REJECTS, false)] {
            let label = format!("{lead}{heading}");
            let snippet = Snippet::new().text(format!("{label} \"")).placeholder("text").text("\"");
            let item =
                Completion::new(label, Kind::Keyword).detail("an example that is run as you type");
            self.completions
                .items
                .push(item.doc(hover::example_doc(should_match)).snippet(snippet));
        }
    }

    fn symbols(&mut self, kind: Kind, fits: impl Fn(&Definition) -> bool) {
        let program = self.program;
        let fitting = program
            .schema
            .definitions
            .iter()
            .enumerate()
            .filter(|(_, definition)| fits(definition));
        let named = fitting
            .filter_map(|(index, definition)| Some((index, &program.text[definition.name?])));
        let noun = if kind == Kind::Type { "set" } else { "pattern" };
        self.completions.add_matching(
            self.typed,
            named,
            |(_, name)| name,
            |(index, name)| {
                Completion::new(name, kind).detail(noun).doc(hover::symbol_doc(program, index))
            },
        );
    }

    /// The names of collections and variables, but for the one that is being typed.
    fn names(&mut self) {
        let schema = &self.program.schema;
        self.words(
            schema.collections().chain(schema.variables()).map(|name| name.span),
            Kind::Variable,
        );
    }

    fn undefined_symbols(&mut self) {
        let schema = &self.program.schema;
        let calls = schema.nodes.iter().filter(|node| matches!(node.kind, NodeKind::Call(None)));
        let items = schema.items.iter().filter(|item| matches!(item.kind, ItemKind::Named(None)));
        self.words(calls.map(|node| node.span).chain(items.map(|item| item.span)), Kind::Function);
    }

    fn words(&mut self, spans: impl Iterator<Item = Span>, kind: Kind) {
        let (own, mut seen) = (self.completions.span, FxHashSet::default());
        let words = spans
            .filter(|&span| span != own)
            .map(|span| &self.program.text[span])
            .filter(|&word| seen.insert(word));
        self.completions.add_matching(
            self.typed,
            words,
            |word| word,
            |word| Completion::new(word, kind),
        );
    }
}
