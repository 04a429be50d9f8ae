//! The template strings of a file, and what the code around each says of it.

use std::collections::VecDeque;

use parse_js::token::TokenType::{self, *};
use pentaglot_core::Span;
use rustc_hash::FxHashSet;

use super::scanner::{Kind, Scanner, Token};
use crate::library::LANGUAGE;

/// As many as there are in `name: string = String.raw`, and one to spare.
const TOKENS_KEPT: usize = 8;

#[derive(Default)]
pub struct Template {
    /// Between its backticks.
    pub content: Span,
    /// Each `${…}`.
    pub substitutions: Vec<Span>,
    /// A tag such as `String.raw` gets its backslashes as they are written.
    pub is_raw: bool,
    /// The mark stands right before it, or it is given to `new Track`.
    pub is_declared: bool,
    /// Whether `+` joins other text to its start, and to its end.
    pub is_joined: [bool; 2],
    /// It is kept under a name that is joined to other text.
    pub is_part: bool,
    /// It is kept under this name.
    name: Option<Span>,
    follows_mark: bool,
}

#[derive(Default)]
struct Finder<'t> {
    text: &'t str,
    /// The newest first.
    recent: VecDeque<Token>,
    open: Vec<Template>,
    found: Vec<Template>,
    joined_names: FxHashSet<&'t str>,
    imports: bool,
    /// Those that stood right before a template were for it alone.
    free_marks: usize,
}

/// Those that may hold a schema: all if the file imports the package, else those after a mark.
pub fn find(text: &str) -> Vec<Template> {
    let mut finder = Finder { text, ..Finder::default() };
    Scanner::new(text).for_each(|token| finder.take(token));
    let Finder { mut found, joined_names, imports, .. } = finder;
    found.retain(|template| imports || template.follows_mark);
    for template in &mut found {
        template.is_part = template.name.is_some_and(|name| joined_names.contains(&text[name]));
    }
    found.sort_by_key(|template| template.content);
    found
}

impl Finder<'_> {
    fn take(&mut self, token: Token) {
        let (text, written) = (self.text, &self.text[token.span]);
        self.free_marks += usize::from(token.follows_mark);
        match token.kind {
            Kind::Template { is_first, is_last } => self.template(token, is_first, is_last),
            Kind::Plain(Identifier)
                if token.is_element || self.is(0, Plus) || self.is(0, PlusEquals) =>
            {
                self.joined_names.insert(written);
            }
            Kind::Plain(Plus | PlusEquals) if self.is(0, Identifier) => {
                self.joined_names.insert(&text[self.recent[0].span]);
            }
            _ => {}
        }
        if matches!(
            token.kind,
            Kind::Plain(LiteralString) | Kind::Template { is_first: true, is_last: true }
        ) {
            let is_called = self.is(0, ParenthesisOpen)
                && (self.is(1, KeywordImport) || self.says(1, "require"));
            let is_module = is_called || self.is(0, KeywordFrom) || self.is(0, KeywordImport);
            self.imports |= is_module && is_package(&written[1..written.len() - 1]);
        }
        self.recent.truncate(TOKENS_KEPT - 1);
        self.recent.push_front(token);
    }

    fn template(&mut self, token: Token, is_first: bool, is_last: bool) {
        if is_first {
            let template = self.opened_by(token);
            self.open.push(template);
        }
        let Some(template) = self.open.last_mut() else { return };
        if let Some(substitution) = template.substitutions.last_mut() {
            *substitution = Span::new(substitution.start(), token.span.start() + 1);
        }
        if !is_last {
            return template.substitutions.push(Span::at(token.span.end() - "${".len()));
        }
        template.content = Span::new(template.content.start(), token.span.end() - 1);
        template.is_joined[1] = self.text[token.span.end()..].trim_start().starts_with('+');
        self.found.extend(self.open.pop());
    }

    fn opened_by(&mut self, token: Token) -> Template {
        let tag = match self.is(0, Identifier) {
            true if self.is(1, Dot) => 3,
            is_tagged => usize::from(is_tagged),
        };
        let is_marked =
            token.follows_mark || self.recent.iter().take(tag).any(|part| part.follows_mark);
        let follows_mark = self.free_marks > 0;
        self.free_marks = self.free_marks.saturating_sub(usize::from(is_marked));
        let is_argument = self.is(tag, ParenthesisOpen)
            && self.says(tag + 1, "Track")
            && self.is(tag + 2, KeywordNew);
        let name = tag + if self.is(tag + 2, Colon) { 3 } else { 1 };
        Template {
            content: Span::at(token.span.start() + 1),
            is_raw: tag > 0,
            is_declared: is_marked || is_argument,
            is_joined: [self.is(tag, Plus) || self.is(tag, PlusEquals), false],
            name: self.recent.get(name).filter(|_| self.is(tag, Equals)).map(|name| name.span),
            follows_mark,
            ..Template::default()
        }
    }

    /// Whether the token that lies `back` before the last is of `kind`.
    fn is(&self, back: usize, kind: TokenType) -> bool {
        self.recent.get(back).is_some_and(|token| token.kind == Kind::Plain(kind))
    }

    fn says(&self, back: usize, word: &str) -> bool {
        self.recent.get(back).is_some_and(|token| &self.text[token.span] == word)
    }
}

/// Also with a path or a version, from Deno's `npm:`, or from a web address.
fn is_package(module: &str) -> bool {
    module.split(['/', ':', '@', '.']).any(|part| part == LANGUAGE)
}
