use pentaglot_core::parse::word_at;
use pentaglot_core::{Completion, Completions, Kind, Lines, Snippet, Span};
use rustc_hash::FxHashSet;

use crate::examples::{Heading, heading};
use crate::hover;
use crate::lexer::TokenKind;
use crate::library::{BUILT_IN_SETS, Keyword};
use crate::parser::Grammar;
use crate::parser::written::{CountForm, List, Part, Statement, Subject};
use crate::program::Program;
use crate::syntax::{Definition, ItemKind, NodeKind};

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
        let first = definition
            .map_or(above.len(), |definition| up_to(definition.span.start()).min(above.len()));
        let mut bars = (first..above.len()).filter(|&at| above[at].kind == TokenKind::Bars);
        let opening = bars.next().filter(|_| bars.next().is_none());
        let is_in_pattern = opening.is_some();
        let written = text[line_start..start].trim_start();
        if schema.comments.iter().any(|comment| (line_start..start).contains(&comment.start())) {
            if written.trim_end() == "#" && !is_in_pattern {
                self.examples("");
            } else if written.starts_with('#')
                && let Some((heading, rest)) = heading(written)
            {
                self.clauses(heading, rest);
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
            _ if let Some(opening) = opening => {
                if let Ok(statements) =
                    Grammar::new(text).pattern(&schema.tokens[opening + 1..up_to(start)])
                {
                    self.in_pattern(&statements);
                }
            }
            _ if follows_symbol => {
                if before.is_empty() {
                    self.snippet("||", "a pattern", "||\n«»\n||");
                }
                self.in_set(&Grammar::new(text).named_set(before), definition);
            }
            "" => {
                self.snippet("@pattern", "a new pattern", "@«name»\n||\n«»\n||");
                self.snippet("@set", "a new set", "@«name»\n«a to z»");
                self.examples("# ");
            }
            _ => {}
        }
    }

    /// `statements` are the pattern's, up to the word under the cursor.
    fn in_pattern(&mut self, mut statements: &[Statement]) {
        while let Some(Subject::Block { body, close: None, .. }) =
            statements.last().map(|last| &last.subject)
        {
            statements = body;
        }
        let (current, above) = match statements.split_last() {
            Some((last, above)) if !last.ends_line => (last, above.last()),
            _ => return self.rule(None, statements.last()),
        };
        match (&current.subject, current.suffix) {
            (_, Some((_, name))) if name.tokens.is_empty() => return self.names(),
            (_, Some(_)) => return,
            (Subject::Hole([]), _) => return self.rule(Some(current), above),
            (Subject::Times(_, count), _) => return self.count(*count),
            (Subject::Set(_, list), _) => self.in_set(list, None),
            _ => {}
        }
        if !current.last().kind.wants_item() && !current.has_prefix(Keyword::Not) {
            self.keyword(Keyword::As);
        }
    }

    /// `prefixed` has only its prefixes so far.
    fn rule(&mut self, prefixed: Option<&Statement>, above: Option<&Statement>) {
        let lacks = |keywords: [Keyword; 2]| {
            prefixed.is_none_or(|own| !keywords.iter().any(|&it| own.has_prefix(it)))
        };
        let follows_times = above.is_some_and(|above| matches!(above.subject, Subject::Times(..)));
        let links = above.is_some() && lacks([Keyword::Or, Keyword::After]);
        let modifies = lacks([Keyword::Optionally, Keyword::Not]);
        let repeats = !follows_times
            && prefixed.is_none()
            && above.is_some_and(|above| !above.has_prefix(Keyword::Not));
        let offered = [
            (Keyword::After, links && follows_times),
            (Keyword::Any, true),
            (Keyword::None, true),
            (Keyword::Times, repeats),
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

    fn count(&mut self, count: Part<CountForm>) {
        match (count.form, count.tokens) {
            (_, []) => {
                self.keyword(Keyword::Forever);
                self.snippet("1 to 3", "a range of rounds", "«1» to «3»");
            }
            (CountForm::Exactly, _) => self.keyword(Keyword::To),
            (_, [_, to]) if to.kind == TokenKind::Keyword(Keyword::To) => {
                self.keyword(Keyword::Forever)
            }
            _ => {}
        }
    }

    /// `own` is the named set that is being written, which cannot include itself.
    fn in_set(&mut self, list: &List, own: Option<&Definition>) {
        match list.items.last().map_or(&[][..], |last| last.tokens) {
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
        for heading in Heading::ALL {
            let label = format!("{lead}{}", heading.word());
            let snippet = Snippet::new().text(format!("{label} \"")).placeholder("text").text("\"");
            let item =
                Completion::new(label, Kind::Keyword).detail("an example that is run as you type");
            self.completions.items.push(item.doc(hover::example_doc(heading)).snippet(snippet));
        }
    }

    /// `written` is what an example has after its heading so far.
    fn clauses(&mut self, heading: Heading, written: &str) {
        let mut texts = serde_json::Deserializer::from_str(written).into_iter::<String>();
        let Some(Ok(_)) = texts.next() else { return };
        let clauses = &written[texts.byte_offset()..];
        if !clauses.ends_with(' ')
            || !(clauses.trim().is_empty() || clauses.trim_end().ends_with('}'))
        {
            return;
        }
        if heading == Heading::Matches && !clauses.contains("gives {") {
            self.snippet("gives", "what must be collected", "gives {\"«name»\": \"«text»\"}");
        }
        if !clauses.contains("with {") {
            self.snippet("with", "the values of variables", "with {\"«name»\": \"«text»\"}");
        }
    }

    fn symbols(&mut self, kind: Kind, fits: impl Fn(&Definition) -> bool) {
        let program = self.program;
        let fitting = program.schema.definitions.iter().filter(|definition| fits(definition));
        let named =
            fitting.filter_map(|definition| Some((definition, &program.text[definition.name?])));
        let noun = if kind == Kind::Type { "set" } else { "pattern" };
        self.completions.add_matching(
            self.typed,
            named,
            |(_, name)| name,
            |(definition, name)| {
                Completion::new(name, kind).detail(noun).doc(hover::symbol_doc(program, definition))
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
