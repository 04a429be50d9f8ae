use crate::{Analysis, Edit, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unformattable {
    #[error("it has syntax errors")]
    SyntaxErrors,
    #[error("the formatter would change more than the layout, which is a fault in Pentaglot")]
    ChangesMeaning,
}

/// One edit for each run of white space that formatting changes. Nothing else can be changed,
/// whatever a language's formatter returns.
pub fn format_edits(analysis: &dyn Analysis) -> Result<Vec<Edit>, Unformattable> {
    if analysis.has_syntax_errors() {
        return Err(Unformattable::SyntaxErrors);
    }
    let (text, formatted) = (analysis.text(), analysis.formatted());
    let (mut old, mut new) = (text, formatted.as_str());
    let mut edits = Vec::new();
    loop {
        let start = text.len() - old.len();
        let (old_gap, new_gap) = (take_gap(&mut old), take_gap(&mut new));
        if old_gap != new_gap {
            edits.extend(gap_edit(start, old_gap, new_gap));
        }
        match (old.chars().next(), new.chars().next()) {
            (None, None) => return Ok(edits),
            (Some(kept), Some(written)) if kept == written => {
                (old, new) = (&old[kept.len_utf8()..], &new[kept.len_utf8()..]);
            }
            _ => return Err(Unformattable::ChangesMeaning),
        }
    }
}

fn take_gap<'a>(text: &mut &'a str) -> &'a str {
    let (gap, rest) = text.split_at(text.len() - text.trim_start().len());
    *text = rest;
    gap
}

/// White space beyond ASCII stays, since in a file of another code page it is half of a character.
/// Only what follows it is laid out, where it ends a line.
fn gap_edit(start: usize, old: &str, new: &str) -> Option<Edit> {
    let kept = old.trim_end_matches(|character: char| character.is_ascii());
    let new = match kept {
        "" => new,
        _ if kept.contains('\n') => return None,
        _ => &new[new.find('\n')?..],
    };
    let old = &old[kept.len()..];
    (old != new).then(|| smallest_edit(start + kept.len(), old, new))
}

/// Leaves the line ends that both gaps start with, so that a file's own stay as they are.
fn smallest_edit(start: usize, old: &str, new: &str) -> Edit {
    let shared = old.bytes().zip(new.bytes()).take_while(|&pair| pair == (b'\n', b'\n')).count();
    Edit::replace(Span::new(start + shared, start + old.len()), &new[shared..])
}
