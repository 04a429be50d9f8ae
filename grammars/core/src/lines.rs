use crate::Span;

/// Where the lines of a text start. Lines count from 0, and end at `\n`.
#[derive(Clone, Debug)]
pub struct Lines {
    starts: Vec<u32>,
    length: usize,
}

impl Lines {
    pub fn new(text: &str) -> Self {
        let mut starts = vec![0];
        starts.extend(memchr::memchr_iter(b'\n', text.as_bytes()).map(|at| at as u32 + 1));
        Self { starts, length: text.len() }
    }

    pub fn count(&self) -> usize {
        self.starts.len()
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.starts.partition_point(|&start| start as usize <= offset) - 1
    }

    /// The line without its line end; past the last line, the end of the text.
    pub fn span(&self, line: usize) -> Span {
        let Some(&start) = self.starts.get(line) else { return Span::at(self.length) };
        let end = self.starts.get(line + 1).map_or(self.length, |&next| next as usize - 1);
        Span::new(start as usize, end)
    }

    /// The line of `offset`, and how many characters precede it there.
    pub fn line_and_column(&self, text: &str, offset: usize) -> (usize, usize) {
        let line = self.line_of(offset);
        (line, text[self.span(line).start()..offset].chars().count())
    }

    /// Whether `span` holds a line end.
    pub fn break_in(text: &str, span: Span) -> bool {
        memchr::memchr(b'\n', &text.as_bytes()[span.range()]).is_some()
    }

    /// The spaces and tabs that start the line around `offset`, at most as many as a deep block has.
    pub fn indentation(text: &str, offset: usize) -> &str {
        const FURTHEST: usize = 4096;
        let near = text.floor_char_boundary(offset.saturating_sub(FURTHEST));
        let line = text[near..offset].rsplit('\n').next().unwrap_or_default();
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }

    /// The line around `offset`, found without an index.
    pub fn around(text: &str, offset: usize) -> Span {
        let (before, after) = text.as_bytes().split_at(offset);
        let start = memchr::memrchr(b'\n', before).map_or(0, |at| at + 1);
        Span::new(start, memchr::memchr(b'\n', after).map_or(text.len(), |at| offset + at))
    }
}
