use std::ops::Range;

use crate::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Hover {
    pub span: Span,
    pub doc: Doc,
}

/// The call that the cursor is in.
#[derive(Clone, Debug, PartialEq)]
pub struct Signature {
    pub label: String,
    pub doc: Doc,
    pub parameters: Vec<Parameter>,
    pub active: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    /// Its bytes in the signature's label.
    pub range: Range<usize>,
    pub doc: Doc,
}

impl Signature {
    /// `name(first, second)`, from each parameter's label and documentation.
    pub fn call(
        name: &str,
        doc: Doc,
        labels: impl IntoIterator<Item = (String, Doc)>,
        active: Option<usize>,
    ) -> Self {
        let mut label = format!("{name}(");
        let mut parameters = Vec::new();
        for (text, doc) in labels {
            if !parameters.is_empty() {
                label.push_str(", ");
            }
            parameters.push(Parameter { range: label.len()..label.len() + text.len(), doc });
            label.push_str(&text);
        }
        label.push(')');
        Self { label, doc, active: active.filter(|&at| at < parameters.len()), parameters }
    }
}

/// Documentation that renders as Markdown or as plain text. Whatever it is given stays text: no
/// method takes Markdown, so a user's file can never add a link, an image or a tag.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Doc {
    blocks: Vec<Block>,
}

#[derive(Clone, Debug, PartialEq)]
enum Block {
    Code(String),
    Grid(String),
    Prose(String),
    Text(String),
    Bullets(Vec<String>),
    Fields(Vec<(String, String)>),
}

impl Doc {
    pub fn new() -> Self {
        Self::default()
    }

    /// Source text, coloured as the file's language.
    pub fn code(self, code: impl Into<String>) -> Self {
        self.with(Block::Code(code.into()))
    }

    /// Text in a fixed-width font, uncoloured.
    pub fn grid(self, grid: impl Into<String>) -> Self {
        self.with(Block::Grid(grid.into()))
    }

    /// A paragraph in which backticks mark `code`.
    pub fn prose(self, prose: impl Into<String>) -> Self {
        self.with(Block::Prose(prose.into()))
    }

    /// A paragraph shown character for character.
    pub fn text(self, text: impl Into<String>) -> Self {
        self.with(Block::Text(text.into()))
    }

    /// A list whose items are prose.
    pub fn bullets(self, items: impl IntoIterator<Item = String>) -> Self {
        self.with(Block::Bullets(items.into_iter().collect()))
    }

    /// A list of names and values, shown character for character.
    pub fn fields(self, fields: impl IntoIterator<Item = (String, String)>) -> Self {
        self.with(Block::Fields(fields.into_iter().collect()))
    }

    pub fn example(self, code: impl Into<String>) -> Self {
        self.prose("Example:").code(code)
    }

    pub fn then(mut self, more: Self) -> Self {
        self.blocks.extend(more.blocks);
        self
    }

    pub fn is_empty(&self) -> bool {
        self.blocks.is_empty()
    }

    fn with(mut self, block: Block) -> Self {
        if !block.plain().is_empty() {
            self.blocks.push(block);
        }
        self
    }

    pub fn plain(&self) -> String {
        self.blocks.iter().map(Block::plain).collect::<Vec<_>>().join("\n\n")
    }

    pub fn markdown(&self, language: &str) -> String {
        self.blocks.iter().map(|block| block.markdown(language)).collect::<Vec<_>>().join("\n\n")
    }
}

impl Block {
    fn plain(&self) -> String {
        match self {
            Self::Code(text) | Self::Grid(text) | Self::Prose(text) | Self::Text(text) => {
                text.trim_end().to_owned()
            }
            Self::Bullets(items) => bullets(items.iter().cloned()),
            Self::Fields(fields) => {
                bullets(fields.iter().map(|(name, value)| format!("{name}: {value}")))
            }
        }
    }

    fn markdown(&self, language: &str) -> String {
        match self {
            Self::Code(code) => fenced(code, language),
            Self::Grid(grid) => fenced(grid, "text"),
            Self::Prose(text) => prose(text),
            Self::Text(text) => literal(text),
            Self::Bullets(items) => bullets(items.iter().map(|item| prose(item))),
            Self::Fields(fields) => {
                bullets(fields.iter().map(|(name, value)| literal(&format!("{name}: {value}"))))
            }
        }
    }
}

fn bullets(items: impl Iterator<Item = String>) -> String {
    items.map(|item| format!("- {item}")).collect::<Vec<_>>().join("\n")
}

fn fenced(code: &str, language: &str) -> String {
    let longest_run = code.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}{language}\n{}\n{fence}", code.trim_end())
}

fn prose(text: &str) -> String {
    let parts: Vec<&str> = text.split('`').collect();
    // An odd or doubled backtick is the user's own, and would pair up wrongly.
    if parts.len().is_multiple_of(2) || text.contains("``") {
        return literal(text);
    }
    let mut markdown = String::new();
    for (index, part) in parts.iter().enumerate() {
        if index % 2 == 1 {
            markdown.push_str(&format!("`{}`", part.replace(['\n', '\r'], " ")));
        } else {
            escape(part, &mut markdown);
        }
    }
    markdown.trim().to_owned()
}

fn literal(text: &str) -> String {
    let mut markdown = String::new();
    escape(text.trim(), &mut markdown);
    markdown
}

/// Escapes only what Markdown would act on, since terminal editors show the backslashes.
fn escape(text: &str, markdown: &mut String) {
    let mut previous = ' ';
    let mut only_digits_so_far = markdown.is_empty();
    for (at, character) in text.char_indices() {
        let rest = &text[at + character.len_utf8()..];
        let next = rest.chars().next().unwrap_or(' ');
        let is_markup = match character {
            '\\' | '`' | '*' | '[' | ']' | '<' | '>' | '&' | '~' | '|' | '$' => true,
            '_' => !(previous.is_alphanumeric() && next.is_alphanumeric()),
            '#' | '-' | '+' | '=' => markdown.is_empty(),
            ':' => rest.starts_with("//"),
            '.' if text[..at].ends_with("www") => true,
            '.' | ')' => only_digits_so_far && next == ' ',
            _ => false,
        };
        if is_markup {
            markdown.push('\\');
        }
        markdown.push(if character.is_control() { ' ' } else { character });
        only_digits_so_far &= character.is_ascii_digit();
        previous = character;
    }
}

#[cfg(test)]
mod tests {
    use super::Doc;

    #[test]
    fn text_cannot_become_markup() {
        let doc = Doc::new().text("# ![a](http://b) <i>*c*\n- a_b _d");
        assert_eq!(doc.markdown(""), r"\# !\[a\](http\://b) \<i\>\*c\* - a_b \_d");
    }

    #[test]
    fn prose_keeps_code_but_not_a_stray_backtick() {
        assert_eq!(Doc::new().prose("use `a*b` *").markdown(""), r"use `a*b` \*");
        assert_eq!(Doc::new().prose("`a`<b>`").markdown(""), r"\`a\`\<b\>\`");
    }

    #[test]
    fn code_cannot_close_its_fence() {
        assert_eq!(Doc::new().code("```\nx").markdown("plate"), "````plate\n```\nx\n````");
    }
}
