//! Completion by place and by type.

mod strings;
mod values;

use pentaglot_core::parse::word_at;
use pentaglot_core::{Completion, Completions, Context, Doc, Kind, Lines, Snippet, Span};

use crate::cursor::CallSite;
use crate::lexer::{Token, TokenKind};
use crate::library::{self, Holds, KEYWORDS, Parameter};
use crate::syntax::StatementKind;
use crate::types::Type;
use crate::{NglessAnalysis, docs};

struct Completer<'a> {
    analysis: &'a NglessAnalysis,
    /// Where the word under the cursor starts.
    start: usize,
    typed: &'a str,
    completions: Completions,
}

pub fn complete(analysis: &NglessAnalysis, offset: usize, context: &Context) -> Completions {
    let (text, script) = (&*analysis.text, &analysis.script);
    let around = |tokens: &[Token]| {
        let last = tokens[..tokens.partition_point(|token| token.span.start() < offset)]
            .last()
            .copied()?;
        let is_closed = last.kind == TokenKind::String || text[last.span].ends_with("*/");
        (offset < last.span.end() + usize::from(!is_closed)).then_some(last)
    };
    if around(&script.trivia).is_some_and(|token| token.kind.is_comment()) {
        return Completions::default();
    }
    let span = match around(&script.tokens) {
        Some(token) if token.kind.is_string() => {
            return strings::complete(analysis, token, offset, context);
        }
        Some(Token { kind: TokenKind::Symbol | TokenKind::BrokenSymbol, span }) => span,
        Some(Token { kind: TokenKind::Integer | TokenKind::Double, .. }) => {
            return Completions::default();
        }
        _ => word_at(text, offset),
    };
    let (start, completions) = (span.start(), Completions::new(span, []));
    let mut completer = Completer { analysis, start, typed: &text[start..offset], completions };
    completer.by_place();
    completer.completions
}

impl Completer<'_> {
    fn by_place(&mut self) {
        use TokenKind::*;
        let before = self.analysis.tokens_before(self.start);
        let tokens = &self.analysis.script.tokens[before.clone()];
        let kinds: Vec<TokenKind> = tokens.iter().map(|token| token.kind).collect();
        match kinds[..] {
            [] => self.statement(),
            [Ngless] => {
                self.add_plain(&format!("\"{}\"", crate::version::Version::LATEST), Kind::String)
            }
            [Local] => self.keyword("import", "import \"«module»\" version \"«1.0»\""),
            [Import, String] | [Local, Import, String] => self.keyword("version", "version \"«»\""),
            [Ngless | Import | Local | Else | Discard | Continue, ..] => {}
            [.., _, Dot] => self.methods(self.analysis.type_ending_at(before.end - 2)),
            _ if kinds.contains(&Using) => {}
            [.., last] if last.ends_a_value() => {
                let mut functions = tokens.iter().filter_map(|it| {
                    self.analysis.model.library.function(&self.analysis.text[it.span])
                });
                if last == Close
                    && let Some(variable) = functions.next().and_then(|it| it.block)
                {
                    self.keyword("using", values::block_template(variable).trim_start());
                }
            }
            [If, .., Colon] if kinds.iter().map(|kind| kind.nesting()).sum::<i32>() == 0 => {}
            [.., last] => self.operand(last, tokens),
        }
    }

    fn operand(&mut self, last: TokenKind, tokens: &[Token]) {
        use crate::lexer::Operator;
        let site = self.analysis.call_site(self.start);
        let wanted = match (last, site) {
            (TokenKind::Operator(Operator::Join), _) => Type::STRING,
            (TokenKind::Operator(_), _) if tokens.len() > 1 => {
                let left =
                    self.analysis.type_ending_at(self.analysis.tokens_before(self.start).end - 2);
                if left == Type::STRING { left } else { Type::UNKNOWN }
            }
            (
                TokenKind::Open | TokenKind::OpenSquare | TokenKind::Comma | TokenKind::Assign,
                Some(site),
            ) => {
                return match site.parameter() {
                    Some(parameter) => self.argument(parameter, site.is_in_list),
                    None if site.name.is_none() => self.argument_names(&site),
                    None => self.values(|_| true),
                };
            }
            _ => Type::UNKNOWN,
        };
        self.values(|of| of.fits(wanted));
    }

    fn statement(&mut self) {
        let statements = &self.analysis.script.statements;
        let earlier = &statements[..statements.partition_point(|it| it.span.start() < self.start)];
        if earlier.is_empty() {
            return self.keyword("ngless", "ngless \"1.6\"");
        }
        if earlier
            .iter()
            .all(|it| matches!(it.kind, StatementKind::Version(_) | StatementKind::Import(_)))
        {
            self.keyword("import", "import \"«»\"");
            self.keyword("local", "local import \"«»\"");
        }
        let is_in_block = self.analysis.block_at(self.start).is_some();
        if is_in_block {
            self.keyword("discard", "discard");
            self.keyword("continue", "continue");
        }
        self.keyword("if", "if «condition»:\n    «»");
        let indentation = |offset| Lines::indentation(&self.analysis.text, offset).len();
        let own = indentation(self.start);
        let sibling = earlier.iter().rfind(|it| indentation(it.span.start()) <= own);
        if sibling
            .is_some_and(|it| it.kind == StatementKind::If && indentation(it.span.start()) == own)
        {
            self.keyword("else", "else:\n    «»");
        }
        self.variables(|variable| !is_in_block || variable.block.is_some());
        if !is_in_block {
            self.functions(|_| true);
        }
    }

    fn argument_names(&mut self, site: &CallSite) {
        let span = self.completions.span;
        let mut given = site.names(self.analysis);
        given.retain(|&(_, token)| self.analysis.script.tokens[token].span != span);
        let is_free =
            |it: &&Parameter| !it.is_positional && given.iter().all(|(name, _)| *name != it.name);
        let mut free: Vec<_> =
            docs::offered(site.function, &self.analysis.model.library).filter(is_free).collect();
        free.sort_by_key(|parameter| !parameter.is_required);
        let has_value = self.analysis.text[span.end()..].trim_start_matches(' ').starts_with('=');
        for parameter in free {
            let item =
                Completion::new(&*parameter.name, Kind::Parameter).detail(docs::label(parameter));
            let item = item.doc(docs::parameter(parameter));
            let snippet = Snippet::new().text(format!("{}=", parameter.name));
            self.completions.items.push(if has_value { item } else { item.snippet(snippet) });
        }
    }

    fn argument(&mut self, parameter: &Parameter, is_in_list: bool) {
        let needs_brackets = parameter.types[0].item().is_some() && !is_in_list;
        let written = |item: String| if needs_brackets { format!("[{item}]") } else { item };
        for (name, meaning) in parameter.choices() {
            let item = Completion::new(written(format!("{{{name}}}")), Kind::Choice);
            self.completions.items.push(item.doc(Doc::new().prose(*meaning)));
        }
        if parameter.holds != Holds::Anything && !parameter.is_path() {
            for item in strings::choices(&self.analysis.model.library, &parameter.holds) {
                let label = written(format!("\"{}\"", item.label));
                self.completions.items.push(Completion { label, ..item });
            }
        }
        if !self.typed.starts_with('{') {
            let is_any = parameter.types[0].is_unknown();
            self.values(|of| {
                if is_any {
                    of.is_data()
                } else {
                    parameter.takes(if is_in_list { of.list() } else { of })
                }
            });
        }
    }

    fn methods(&mut self, receiver: Type) {
        let library = &self.analysis.model.library;
        let fitting =
            library::methods().filter(|it| it.receiver.is_some_and(|of| of.agrees_with(receiver)));
        let items: Vec<_> =
            fitting.filter(|it| library.has(&it.lifetime)).map(|it| self.call(it)).collect();
        self.completions.items.extend(items);
        self.completions.items.dedup_by(|a, b| a.label == b.label);
    }

    fn keyword(&mut self, word: &str, template: &'static str) {
        let doc = KEYWORDS.iter().find(|it| it.text == word).map(docs::keyword).unwrap_or_default();
        let item = Completion::new(word, Kind::Keyword).doc(doc);
        let is_bare = template == word || !self.ends_the_line() && word != "len";
        self.completions.items.push(if is_bare {
            item
        } else {
            item.snippet(Snippet::template(template))
        });
    }

    fn add_plain(&mut self, label: &str, kind: Kind) {
        self.completions.items.push(Completion::new(label, kind));
    }

    fn rest_of_line(&self) -> &str {
        let end = self.completions.span.end();
        &self.analysis.text[Span::new(end, Lines::around(&self.analysis.text, end).end())]
    }

    fn ends_the_line(&self) -> bool {
        self.rest_of_line().trim().is_empty()
    }
}
