use rustc_hash::FxHashSet;

use crate::wording::quote;
use crate::{Code, Diagnostic, Language, Lines, Span, codes, spelling};

const MARK: &str = "pentaglot:";

/// The comments `# pentaglot: ignore CODE, CODE -- reason` of a file.
///
/// One after code silences its own line. One on a line of its own silences the next line of code,
/// and the comments on the way to it.
#[derive(Debug, Default)]
pub struct Directives {
    lines: Option<Lines>,
    silenced: FxHashSet<(usize, &'static str)>,
    pub faults: Vec<Diagnostic>,
}

impl Directives {
    pub fn find(language: &dyn Language, text: &str, comments: impl FnOnce() -> Vec<Span>) -> Self {
        let mut directives = Self::default();
        if memchr::memmem::find(text.as_bytes(), MARK.as_bytes()).is_none() {
            return directives;
        }
        let lines = Lines::new(text);
        let mut comments = comments().into_iter().peekable();
        let mut waiting: FxHashSet<&str> = FxHashSet::default();
        let mut comment_end = 0;
        for line in 0..lines.count() {
            let span = lines.span(line);
            let mut has_code = false;
            let mut code_from = |start: usize, end: usize| {
                has_code |= start < end && !text[start..end].trim().is_empty();
            };
            while let Some(comment) = comments.next_if(|next| next.start() <= span.end()) {
                code_from(span.start().max(comment_end), comment.start());
                comment_end = comment.end();
                waiting.extend(directives.read(language, text, comment));
            }
            code_from(span.start().max(comment_end), span.end());
            directives.silenced.extend(waiting.iter().map(|&code| (line, code)));
            if has_code {
                waiting.clear();
            }
        }
        Self { lines: Some(lines), ..directives }
    }

    pub fn silences(&self, code: &Code, span: Span) -> bool {
        self.lines
            .as_ref()
            .is_some_and(|lines| self.silenced.contains(&(lines.line_of(span.start()), code.id)))
    }

    /// The ids of the codes that one comment lists.
    fn read(&mut self, language: &dyn Language, text: &str, comment: Span) -> Vec<&'static str> {
        let body = text[comment].trim_start_matches(['#', '/', '*', ' ', '\t']);
        let Some(body) = body.strip_prefix(MARK) else { return Vec::new() };
        let body = body.split("--").next().unwrap_or_default().trim_end().trim_end_matches("*/");
        let mut words =
            body.split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty()).peekable();
        if words.next() != Some("ignore") || words.peek().is_none() {
            let fault = Diagnostic::new(
                &codes::UNKNOWN_DIRECTIVE,
                comment,
                "this comment silences nothing",
            );
            self.faults.push(fault.help("write `pentaglot: ignore` and then the codes to silence"));
            return Vec::new();
        }
        let known = || language.codes().iter().chain(codes::ALL).copied();
        let mut ids = Vec::new();
        for word in words {
            let spelt = |code: &Code| if word.contains('/') { code.id } else { code.short_id() };
            if let Some(code) = known().find(|code| spelt(code) == word) {
                ids.push(code.id);
            } else if self.faults.len() <= crate::limits::DIAGNOSTICS {
                let start = word.as_ptr().addr() - text.as_ptr().addr();
                let message = format!("no code of this language is called {}", quote(word));
                let span = Span::new(start, start + word.len());
                let fault = Diagnostic::new(&codes::UNKNOWN_DIRECTIVE, span, message)
                    .help("`pentaglot explain` lists the codes; a reason goes after `--`");
                self.faults.push(fault.suggest(spelling::nearest(word, known().map(spelt))));
            }
        }
        ids
    }
}
