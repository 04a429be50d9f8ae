//! Aligns the names, columns and rows of all rules. Amounts and units follow with one space.

use unicode_width::UnicodeWidthStr;

use crate::syntax::{Line, Role, Script, Statement, written};

/// A longer field does not push every other line to the right.
const WIDEST_ALIGNED: usize = 48;

pub fn format(text: &str, script: &Script) -> String {
    let mut widths = [0; 5];
    for line in &script.lines {
        for (width, field) in widths.iter_mut().zip(aligned_fields(text, line)) {
            *width =
                Some(field.width()).filter(|&wide| wide <= WIDEST_ALIGNED).unwrap_or(0).max(*width);
        }
    }
    let mut formatted = String::with_capacity(text.len());
    let mut previous_end = None;
    for line in &script.lines {
        if previous_end.is_some_and(|end| text[end..line.span.start()].matches('\n').count() > 1) {
            formatted.push('\n');
        }
        previous_end = Some(line.span.end());
        formatted.push_str(&text[line.comment.unwrap_or(line.head)]);
        let mut padding = 0;
        let aligned = aligned_fields(text, line).count();
        for (index, (_, field)) in line.statement.fields().enumerate() {
            let field = written(text, field);
            formatted.extend(std::iter::repeat_n(' ', padding + 1));
            formatted.push_str(field);
            padding = if index < aligned { widths[index].saturating_sub(field.width()) } else { 0 };
        }
        formatted.push('\n');
    }
    formatted
}

fn aligned_fields<'a>(text: &'a str, line: &Line) -> impl Iterator<Item = &'a str> {
    let is_rule = matches!(line.statement, Statement::Add { .. } | Statement::Transfer { .. });
    let before_amount =
        line.statement.fields().take_while(move |&(role, _)| is_rule && role != Role::Number);
    before_amount.map(|(_, field)| written(text, field))
}
