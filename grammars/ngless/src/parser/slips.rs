//! Syntax errors that are known slips: lost quotes, and the words and signs of other languages.

use pentaglot_core::wording::quote;
use pentaglot_core::{Diagnostic, Edit, Lines, Span, lookalike, spelling};

use super::grammar::{COLON, QUOTED, VALUE};
use super::stop::{Fault, syntax};
use crate::lexer::{INDENT, Operator, Token, TokenKind};
use crate::{codes, library};

impl Fault<'_> {
    pub fn in_string(&self, token: Token) -> Option<Diagnostic> {
        if !matches!(token.kind, TokenKind::UnclosedString | TokenKind::CurlyString) {
            return None;
        }
        let (written, start) = (&self.text[token.span], token.span.start());
        let curly = written.match_indices(['“', '”', '„', '‘', '’']).map(|(at, _)| start + at);
        lookalike::diagnose_at(&codes::LOOKALIKE_CHARACTER, self.text, curly).or_else(|| {
            let mark = &written[..1];
            let end = start + written.trim_end_matches([')', ']', ',', ':', ' ']).len();
            let fault =
                Diagnostic::new(&codes::UNCLOSED, token.span, "this text has no closing quote");
            Some(
                fault
                    .help(format!("end it with `{mark}`"))
                    .fix("Add the quote", [Edit::insert(end, mark)]),
            )
        })
    }

    /// Inside brackets, a line that stops too early is at fault, and not the sound one after it.
    pub fn unfinished_line(&self) -> Option<Diagnostic> {
        let starts_a_line = |at: &usize| {
            let pair = self.tokens.get(at.wrapping_sub(1)..=*at).unwrap_or_default();
            matches!(pair, [a, b] if Lines::break_in(self.text, Span::new(a.span.end(), b.span.start())))
        };
        // The next argument's name may have been taken for the value that is missing.
        let name = self.at.checked_sub(1).filter(|_| self.kind(self.at) == Some(TokenKind::Assign));
        let next = [Some(self.at), name].into_iter().flatten().find(starts_a_line)?;
        let (last, kind) = (self.tokens[next - 1], self.kind(next)?);
        if self.open_bracket().is_none() || last.kind == TokenKind::Comma || last.kind.opens() {
            return None;
        }
        if !last.kind.ends_a_value() {
            let wanted = if next == self.at { self.wanted.unwrap_or(VALUE) } else { VALUE };
            return Some(syntax(last.span, format!("{wanted} must follow {}", self.quoted(last))));
        }
        let fault = syntax(last.span, format!("a comma is missing after {}", self.quoted(last)));
        kind.starts_a_value().then(|| fault.fix("Add `,`", [Edit::insert(last.span.end(), ",")]))
    }

    /// A first word that is a misspelt keyword, or one of another language.
    pub fn foreign_statement(&self) -> Option<Diagnostic> {
        let first = self.tokens[0];
        let word = &self.text[first.span];
        if first.kind == TokenKind::Else && self.kind(1) == Some(TokenKind::If) || word == "elif" {
            let fault = syntax(first.span, "NGLess cannot chain a condition to `else`");
            return Some(fault.help("write `else:`, and the `if` inside its block"));
        }
        if first.kind != TokenKind::Name || self.at != 1 {
            return None;
        }
        let help = match word {
            "for" | "while" => "to go over samples, use `run_for_all` of the `parallel` module",
            "def" | "function" => "new functions come from modules",
            _ => {
                let meant = spelling::nearest(word, ["ngless", "import", "local", "if", "else"])?;
                let message = format!("no statement starts with {}", quote(word));
                return Some(syntax(first.span, message).suggest(Some(meant)));
            }
        };
        Some(syntax(first.span, format!("NGLess has no {}", quote(word))).help(help))
    }

    /// `ofile=out/trimmed.fq`, `ngless 1.6`.
    pub fn unquoted_text(&self) -> Option<Diagnostic> {
        let is_part = |token: &Token| {
            use TokenKind::{Dot, Double, Integer, Name};
            matches!(token.kind, Name | Dot | Integer | Double)
                || matches!(&self.text[token.span], "/" | "-" | "~")
        };
        let joins = |at: usize| {
            let pair = self.tokens.get(at - 1..=at).unwrap_or_default();
            matches!(pair, [a, b] if is_part(a) && is_part(b) && a.span.end() == b.span.start())
        };
        let seed = if self.found().is_some_and(|it| is_part(&it)) {
            self.at
        } else {
            self.at.checked_sub(1)?
        };
        let first = (1..=seed).rev().find(|&at| !joins(at)).unwrap_or(0);
        let last = (seed..self.tokens.len()).find(|&at| !joins(at + 1))?;
        let span = self.tokens[first].span.to(self.tokens[last].span);
        let written = &self.text[span];
        let is_path = first > 0
            && last > first
            && written.contains(['.', '/'])
            && written.contains(char::is_alphabetic)
            && !written.ends_with('.')
            && self.open_bracket().is_some() | (first == 2)
            && self.kind(last + 1).is_none_or(|next| next.closes() || next == TokenKind::Comma);
        let is_wanted = self.wanted == Some(QUOTED) && seed == self.at && written != "version";
        if !is_path && !is_wanted {
            return None;
        }
        let fault = syntax(span, format!("{} needs quotes", quote(written)));
        let method = self.tokens[last];
        if library::methods().any(|known| known.name == self.text[method.span]) && is_path {
            let fault =
                syntax(method.span, format!("the method {} needs brackets", self.quoted(method)));
            return Some(fault.fix("Add `()`", [Edit::insert(span.end(), "()")]));
        }
        let help = format!("write {}", quote(&format!("\"{written}\"")));
        Some(fault.help(help).fix("Add quotes", Edit::surround(span, "\"", "\"")))
    }

    pub fn bad_token(&self) -> Option<Diagnostic> {
        let found = self.found()?;
        let written = &self.text[found.span];
        if written.trim_end() == "{" && self.text[found.span.end()..].starts_with('\n') {
            return Some(syntax(
                found.span,
                "a block starts with `:` and is indented; it has no braces",
            ));
        }
        if found.kind == TokenKind::BrokenSymbol {
            let name = written.trim_matches(['{', '}', ' ']).replace('-', "_");
            let fault = syntax(found.span, "a symbol is one word between `{` and `}`");
            return Some(
                fault.suggest((!name.is_empty()).then(|| format!("{{{name}}}")).as_deref()),
            );
        }
        if found.kind != TokenKind::Unknown {
            return None;
        }
        let fault = syntax(found.span, format!("{} has no meaning in NGLess", quote(written)));
        self.lookalike(found).or(Some(match written {
            "<\\>" => fault.suggest(Some("</>")),
            "/" => fault.help("`</>` joins paths; there is no division"),
            "}" => fault.help("a symbol starts with `{`"),
            "!" => fault.suggest(Some("not ")),
            "&&" | "&" => fault.help("put one `if` inside another"),
            "\\" => fault.help("a statement goes on to the next line inside brackets"),
            _ => fault,
        }))
    }

    /// A dash is surely a minus only as a number's sign: elsewhere it may be part of a word.
    fn lookalike(&self, found: Token) -> Option<Diagnostic> {
        let mut fault = lookalike::diagnose(&codes::LOOKALIKE_CHARACTER, self.text, found.span)?;
        let is_sign = self.kind(self.at + 1) == Some(TokenKind::Integer)
            && self.before().is_some_and(|before| !before.kind.ends_a_value());
        for fix in &mut fault.fixes {
            fix.safe = is_sign || fix.edits.iter().all(|edit| edit.text != "-");
        }
        Some(fault)
    }

    pub fn misused_word(&self) -> Option<Diagnostic> {
        let assigned = [Some(self.at), self.at.checked_sub(1)].into_iter().flatten().find(|&at| {
            self.kind(at).is_some_and(TokenKind::is_keyword)
                && self.kind(at + 1) == Some(TokenKind::Assign)
                && (at == 0 || self.kind(at - 1) == Some(TokenKind::Comma))
        });
        if let Some(keyword) = assigned.map(|at| self.tokens[at]) {
            let message =
                format!("{} is a word of NGLess, so it cannot be a name", self.quoted(keyword));
            return Some(syntax(keyword.span, message));
        }
        let (found, before) = (self.found()?, self.before()?);
        let written = &self.text[found.span];
        let fault = |message: &str| syntax(found.span, message);
        match found.kind {
            TokenKind::Assign
                if self.kind(0) == Some(TokenKind::If) && before.kind.ends_a_value() =>
            {
                Some(fault("`=` assigns, and cannot be a condition").suggest(Some("==")))
            }
            TokenKind::Assign
                if self.at == 2
                    && matches!(
                        before.kind,
                        TokenKind::Operator(Operator::Add | Operator::Multiply)
                    ) =>
            {
                Some(
                    fault("NGLess has no short form of assignment")
                        .help("write it out, as in `n = n + 1`"),
                )
            }
            TokenKind::Name if matches!(written, "and" | "or") => Some(
                fault(&format!("NGLess has no `{written}`"))
                    .help("give each condition an `if` of its own"),
            ),
            TokenKind::Name
                if before.kind == TokenKind::Close
                    && self.kind(self.at + 1) == Some(TokenKind::Bar) =>
            {
                Some(fault("a block starts with `using`").suggest(Some("using")))
            }
            TokenKind::Name if self.wanted == Some("`version`") => {
                Some(fault("the module's name is followed by `version`").suggest(Some("version")))
            }
            TokenKind::Bar if before.kind == TokenKind::Close && self.wanted != Some(COLON) => {
                let edit = Edit::insert(found.span.start(), "using ");
                Some(fault("a block starts with `using`").fix("Add `using`", [edit]))
            }
            TokenKind::Comma if self.wanted == Some("`|`") => {
                Some(fault("a block has exactly one variable"))
            }
            _ if before.kind == TokenKind::Colon
                && self.open_bracket().is_none()
                && found.kind != TokenKind::Colon =>
            {
                let indent = Lines::indentation(self.text, self.tokens[0].span.start());
                let spaces = self.text[..found.span.start()].trim_end_matches(' ').len();
                let gap = Span::new(spaces, found.span.start());
                let edit = Edit::replace(gap, format!("\n{indent}{}", " ".repeat(INDENT)));
                Some(
                    fault("a block starts on the line after its `:`")
                        .fix("Move to the next line", [edit]),
                )
            }
            _ => None,
        }
    }
}
