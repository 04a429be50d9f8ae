use std::sync::Arc;

use crate::Edit;

const BYTE_ORDER_MARK: char = '\u{feff}';

/// A file's text as languages see it: every line ends in `\n`, and there is no byte-order mark.
///
/// It remembers what was taken out, so that edits can be made to the text as the user saved it.
#[derive(Clone, Debug)]
pub struct Source {
    text: Arc<str>,
    /// The text as saved, where that differs.
    saved: Option<Arc<str>>,
}

impl Source {
    pub fn new(saved: &str) -> Self {
        let body = saved.strip_prefix(BYTE_ORDER_MARK).unwrap_or(saved);
        if body.len() == saved.len() && memchr::memchr(b'\r', body.as_bytes()).is_none() {
            return Self { text: saved.into(), saved: None };
        }
        let mut text = String::with_capacity(body.len());
        let mut copied = 0;
        for at in memchr::memchr_iter(b'\r', body.as_bytes()) {
            text.push_str(&body[copied..at]);
            copied = at + 1;
            if !body[copied..].starts_with('\n') {
                text.push('\n');
            }
        }
        text.push_str(&body[copied..]);
        Self { text: text.into(), saved: Some(saved.into()) }
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    pub fn saved(&self) -> &str {
        self.saved.as_ref().unwrap_or(&self.text)
    }

    pub fn has_byte_order_mark(&self) -> bool {
        self.saved().starts_with(BYTE_ORDER_MARK)
    }

    /// How the first line ends. New lines end the same way.
    pub fn line_end(&self) -> &'static str {
        let saved = self.saved.as_deref().unwrap_or_default().as_bytes();
        match memchr::memchr2(b'\r', b'\n', saved).map(|at| &saved[at..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        }
    }

    /// The saved text after `edits`, which must not overlap. Untouched lines keep their ends.
    pub fn apply(&self, edits: &[Edit]) -> String {
        let mut ordered: Vec<&Edit> = edits.iter().collect();
        ordered.sort_by_key(|edit| edit.span);
        let (saved, line_end) = (self.saved(), self.line_end());
        let mut in_text = 0;
        let mut in_saved = if self.has_byte_order_mark() { BYTE_ORDER_MARK.len_utf8() } else { 0 };
        let mut advance_to = |offset: usize| {
            while in_text < offset {
                in_saved += if saved.as_bytes()[in_saved..].starts_with(b"\r\n") { 2 } else { 1 };
                in_text += 1;
            }
            in_saved
        };
        let mut result = String::with_capacity(saved.len());
        let mut copied = 0;
        for edit in ordered {
            result.push_str(&saved[copied..advance_to(edit.span.start())]);
            result.push_str(&edit.text.replace('\n', line_end));
            copied = advance_to(edit.span.end());
        }
        result + &saved[copied..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Span;

    #[test]
    fn every_line_end_becomes_a_line_feed() {
        assert_eq!(&**Source::new("\u{feff}a\r\nb\rc\n\r").text(), "a\nb\nc\n\n");
    }

    #[test]
    fn edits_keep_the_mark_and_the_line_ends() {
        let source = Source::new("\u{feff}a\r\nb\nc\r\n");
        let edits = [Edit::replace(Span::new(4, 5), "x\ny"), Edit::insert(0, "é")];
        assert_eq!(source.apply(&edits), "\u{feff}éa\r\nb\nx\r\ny\r\n");
    }
}
