use std::fmt::Write;

/// Text to insert, with places for the user to fill in. What it is given stays text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Snippet {
    parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq)]
enum Part {
    Text(String),
    Placeholder(String),
    Cursor,
}

impl Snippet {
    pub fn new() -> Self {
        Self::default()
    }

    /// For the project's own tables: `«name»` is a placeholder and `«»` the final cursor.
    pub fn template(template: &'static str) -> Self {
        let mut snippet = Self::new();
        for (index, part) in template.split(['«', '»']).enumerate() {
            snippet = match (index % 2, part) {
                (0, text) => snippet.text(text),
                (_, "") => snippet.cursor(),
                (_, name) => snippet.placeholder(name),
            };
        }
        snippet
    }

    pub fn text(mut self, text: impl Into<String>) -> Self {
        self.parts.push(Part::Text(text.into()));
        self
    }

    pub fn placeholder(mut self, text: impl Into<String>) -> Self {
        self.parts.push(Part::Placeholder(text.into()));
        self
    }

    /// Where the cursor ends up.
    pub fn cursor(mut self) -> Self {
        self.parts.push(Part::Cursor);
        self
    }

    /// In the snippet syntax that editors share.
    pub fn with_tab_stops(&self) -> String {
        let escape = |text: &str| text.replace('\\', "\\\\").replace('$', "\\$");
        let mut written = String::new();
        let mut stop = 0;
        for part in &self.parts {
            match part {
                Part::Text(text) => written.push_str(&escape(text)),
                Part::Placeholder(text) => {
                    stop += 1;
                    let _ = write!(written, "${{{stop}:{}}}", escape(text).replace('}', "\\}"));
                }
                Part::Cursor => written.push_str("${0}"),
            }
        }
        written
    }

    /// For editors without snippets: the text before the first place to fill in.
    pub fn plain(&self) -> String {
        let leading = self.parts.iter().map_while(|part| match part {
            Part::Text(text) => Some(text.as_str()),
            _ => None,
        });
        leading.collect()
    }
}

#[cfg(test)]
mod tests {
    use super::Snippet;

    #[test]
    fn text_cannot_become_a_tab_stop() {
        let snippet = Snippet::template("f(«a», «»)").text("$1\\").placeholder("}");
        assert_eq!(snippet.with_tab_stops(), r"f(${1:a}, ${0})\$1\\${2:\}}");
        assert_eq!(snippet.plain(), "f(");
    }
}
