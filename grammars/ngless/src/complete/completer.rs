//! The list being built, and its keywords and argument names.

use pentaglot_core::{Completion, Completions, Context, Doc, Kind, Lines, Snippet, Span};

use super::choices;
use crate::checked::NglessAnalysis;
use crate::cursor::CallSite;
use crate::docs;
use crate::lexer::escape;
use crate::library::{self, Holds, KEYWORDS, Parameter};
use crate::syntax::StatementKind;
use crate::types::Type;

pub struct Completer<'a> {
    pub analysis: &'a NglessAnalysis,
    pub context: &'a Context<'a>,
    /// Where the word under the cursor starts.
    pub start: usize,
    pub typed: &'a str,
    pub completions: Completions,
}

impl Completer<'_> {
    pub fn statement(&mut self) {
        let statements = &self.analysis.script.statements;
        let earlier = &statements[..statements.partition_point(|it| it.span.start() < self.start)];
        if earlier.is_empty() {
            return self.keyword("ngless", "ngless \"1.6\"");
        }
        if earlier.iter().all(|it| it.is_header()) {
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

    pub fn argument_names(&mut self, site: &CallSite) {
        let span = self.completions.span;
        let given = || site.call.arguments.iter().filter_map(|it| it.name).filter(|&it| it != span);
        let is_free = |it: &&Parameter| {
            !it.is_positional && given().all(|name| self.analysis.text[name] != *it.name)
        };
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

    pub fn argument(&mut self, site: &CallSite, parameter: &Parameter) {
        let is_in_list = site.is_in_list;
        let needs_brackets = parameter.types[0].item().is_some() && !is_in_list;
        let written = |item: String| if needs_brackets { format!("[{item}]") } else { item };
        for (name, meaning) in parameter.choices() {
            let item = Completion::new(written(format!("{{{name}}}")), Kind::Choice);
            self.completions.items.push(item.doc(Doc::new().prose(*meaning)));
        }
        if parameter.holds != Holds::Anything && !parameter.is_path() {
            let choices = choices::of(self.analysis, site, self.context, self.typed);
            self.completions.incomplete |= choices.incomplete;
            for item in choices.items {
                let label = written(format!("\"{}\"", escape(&item.label)));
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

    pub fn methods(&mut self, receiver: Type) {
        let library = &self.analysis.model.library;
        let fitting =
            library::methods().filter(|it| it.receiver.is_some_and(|of| of.agrees_with(receiver)));
        let items: Vec<_> =
            fitting.filter(|it| library.has(&it.lifetime)).map(|it| self.call(it)).collect();
        self.completions.items.extend(items);
        self.completions.items.dedup_by(|a, b| a.label == b.label);
    }

    pub fn keyword(&mut self, word: &str, template: &'static str) {
        let doc = KEYWORDS.iter().find(|it| it.text == word).map(docs::keyword).unwrap_or_default();
        let item = Completion::new(word, Kind::Keyword).doc(doc);
        let is_bare = template == word || !self.ends_the_line() && word != "len";
        self.completions.items.push(if is_bare {
            item
        } else {
            item.snippet(Snippet::template(template))
        });
    }

    pub fn add_plain(&mut self, label: &str, kind: Kind) {
        self.completions.items.push(Completion::new(label, kind));
    }

    pub fn rest_of_line(&self) -> &str {
        let end = self.completions.span.end();
        &self.analysis.text[Span::new(end, Lines::around(&self.analysis.text, end).end())]
    }

    pub fn ends_the_line(&self) -> bool {
        self.rest_of_line().trim().is_empty()
    }
}
