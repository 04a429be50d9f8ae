//! The nested outline. It is the largest answer, and LSP has no delta for it, so its JSON is written
//! straight from the items: building `DocumentSymbol`s for serde takes several times as long.

use pentaglot_core::wording::shorten;
use pentaglot_core::{Kind, Span, features};
use rustc_hash::FxHashMap;
use serde_json::json;

use super::view::View;
use crate::lsp::convert::symbol_kind;
use crate::lsp::transport::Written;
use crate::positions::Cursor;

pub const LONGEST_NAME: usize = 200;

struct Json<'a> {
    text: String,
    cursor: Cursor<'a>,
}

pub fn written(view: &View) -> Written {
    let outline = &view.structure().outline;
    let text = String::with_capacity(outline.len() * 256);
    let mut json = Json { text, cursor: view.analysed.positions.cursor() };
    let mut kinds: FxHashMap<Kind, String> = FxHashMap::default();
    // How many symbols have been begun and not ended.
    let mut open = 0;
    json.text.push('[');
    for (depth, item) in features::outline_depths(outline) {
        if depth < open {
            json.close(open - depth);
            json.text.push(',');
        } else if open > 0 {
            json.text.push_str(r#","children":["#);
        }
        open = depth + 1;
        json.string(r#"{"name":"#, &item.name);
        item.detail.iter().for_each(|detail| json.string(r#","detail":"#, detail));
        json.text.push_str(kinds.entry(item.kind).or_insert_with(|| {
            format!(r#","kind":{}"#, json!(symbol_kind(item.kind, &view.supports.symbol_kinds)))
        }));
        json.range(r#","selectionRange":"#, item.name_span);
        json.range(r#","range":"#, item.span);
    }
    json.close(open);
    json.text.push(']');
    Written::of_json(json.text)
}

impl Json<'_> {
    /// Ends so many symbols, and the lists of children between them.
    fn close(&mut self, symbols: usize) {
        self.text.extend((0..symbols).map(|at| if at == 0 { "}" } else { "]}" }));
    }

    #[inline(always)]
    fn string(&mut self, key: &str, value: &str) {
        let is_plain = |byte: u8| (b' '..=b'~').contains(&byte) & (byte != b'"') & (byte != b'\\');
        self.text.push_str(key);
        if value.len() <= LONGEST_NAME && value.bytes().fold(true, |all, it| all & is_plain(it)) {
            self.text.push('"');
            self.text.push_str(value);
            self.text.push('"');
        } else {
            self.text.push_str(&json!(shorten(value, LONGEST_NAME)).to_string());
        }
    }

    #[inline(always)]
    fn range(&mut self, key: &str, span: Span) {
        self.text.push_str(key);
        self.position(r#"{"start":{"line":"#, span.start());
        self.position(r#"},"end":{"line":"#, span.end());
        self.text.push_str("}}");
    }

    #[inline(always)]
    fn position(&mut self, opening: &str, offset: usize) {
        let ((line, column), mut digits) =
            (self.cursor.line_and_column(offset), itoa::Buffer::new());
        self.text.push_str(opening);
        self.text.push_str(digits.format(line as u32));
        self.text.push_str(r#","character":"#);
        self.text.push_str(digits.format(column as u32));
    }
}
