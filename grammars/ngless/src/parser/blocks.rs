//! Nests statements by their indentation.

use pentaglot_core::wording::{count, quote};
use pentaglot_core::{Diagnostic, Edit, Span, limits};

use super::faults;
use crate::codes;
use crate::findings::Findings;
use crate::lexer::{INDENT, Lead};
use crate::syntax::{Script, StatementId, StatementKind};

struct Block {
    /// None for lines that are indented by mistake.
    opener: Option<usize>,
    indent: usize,
}

struct Nester<'a> {
    text: &'a str,
    script: &'a mut Script,
    report: &'a mut Findings,
    open: Vec<Block>,
}

pub fn nest(text: &str, script: &mut Script, report: &mut Findings) {
    let mut nester = Nester { text, script, report, open: Vec::new() };
    let statements = nester.script.statements.len();
    for index in 0..statements {
        nester.place(index);
    }
    if let Some(last) = statements.checked_sub(1) {
        nester.require_no_block(last);
    }
    nester.close_to(0, statements);
}

impl Nester<'_> {
    fn place(&mut self, index: usize) {
        self.script.statements[index].end = StatementId::new(index + 1);
        let current = self.open.last().map_or(0, |block| block.indent);
        let indent = match self.script.leads[self.script.statements[index].tokens.start] {
            Lead::Line(width) => width as usize,
            _ => current,
        };
        let is_else = matches!(self.script.statements[index].kind, StatementKind::Else);
        let previous = index.checked_sub(1).map(|at| &self.script.statements[at]);
        let follows_opener = previous.is_some_and(|it| it.opens_a_block() && it.is_whole());
        let follows_fault = previous.is_some_and(|it| !it.is_whole());
        let is_whole = self.script.statements[index].is_whole();
        let mut is_placed = true;
        if !is_else && (follows_opener && indent > 0 || follows_fault && indent > current) {
            self.open_block(index, indent, current);
        } else {
            if follows_opener && is_whole {
                self.require_no_block(index - 1);
            }
            is_placed = self.return_to(index, indent, current);
        }
        if is_else && is_placed {
            self.check_else(index);
        }
        self.script.statements[index].depth = self.depth();
    }

    fn depth(&self) -> u8 {
        let opener = self.open.iter().rev().find_map(|block| block.opener);
        opener.map_or(0, |opener| self.script.statements[opener].depth + 1)
    }

    fn open_block(&mut self, index: usize, indent: usize, outer: usize) {
        if self.open.len() >= limits::NESTING {
            if self.open.last().is_some_and(|block| block.opener == index.checked_sub(2)) {
                self.report.push(faults::too_deep(self.script.statements[index].span));
            }
            return;
        }
        self.open.push(Block { opener: Some(index - 1), indent });
        let message = if indent <= outer {
            "this block is not indented further than the line that opens it".to_owned()
        } else if !indent.is_multiple_of(INDENT) && !(indent - outer).is_multiple_of(INDENT) {
            format!("this block is indented by {}, not a multiple of four", count(indent, "space"))
        } else {
            return;
        };
        if let Some(span) = self.plain_indentation(index) {
            let fault = Diagnostic::new(&codes::UNEVEN_INDENTATION, span, message);
            self.report.push(fault.help("indent each level by four spaces; formatting does so"));
        }
    }

    /// Closes the blocks that a line indented by `indent` has left. False if it fits none.
    fn return_to(&mut self, index: usize, indent: usize, current: usize) -> bool {
        let mut kept = self.open.iter().rposition(|block| block.indent == indent).map(|at| at + 1);
        if indent == 0 {
            kept = Some(self.block_of_unindented_else(index).unwrap_or(0));
        }
        if let Some(kept) = kept {
            self.close_to(kept, index);
            return true;
        }
        // A broken line has its error, and may have lost its first word.
        let statements = &self.script.statements;
        if !statements[index].is_whole() || self.open.len() >= limits::NESTING {
            return false;
        }
        if let Some(block) = self.open.last_mut()
            && block
                .opener
                .is_some_and(|opener| opener + 2 == index && !statements[opener + 1].is_whole())
        {
            block.indent = indent;
            return false;
        }
        let around = self.open.iter().take_while(|block| block.indent < indent).count();
        if indent < current {
            self.close_to((around + 1).min(self.open.len()), index);
        }
        self.open.push(Block { opener: None, indent });
        if let Some(span) = self.plain_indentation(index) {
            let message = if indent > current {
                "this line is indented further than the one before, which opens no block"
            } else {
                "this line is not level with any line of the blocks around it"
            };
            let edit = Edit::replace(span, " ".repeat(current));
            let fault = Diagnostic::new(&codes::INDENTATION, span, message);
            self.report.push(fault.fix("Align with the line before", [edit]));
        }
        false
    }

    /// NGLess gives an `else` in the first column to the innermost open `if`. Where no outer `if`
    /// could be meant, that is the only reading: this returns how many blocks stay open then.
    fn block_of_unindented_else(&mut self, index: usize) -> Option<usize> {
        let statement = &self.script.statements[index];
        if !matches!(statement.kind, StatementKind::Else) {
            return None;
        }
        let is_if = |block: &Block| {
            block.opener.is_some_and(|at| self.script.statements[at].kind == StatementKind::If)
        };
        let innermost = self.open.iter().rposition(is_if).filter(|&at| at > 0)?;
        if !is_if(&self.open[0]) {
            return Some(innermost);
        }
        let inner = self.script.statements[self.open[innermost].opener?].span;
        let message = "NGLess gives this `else` to the inner `if`, whatever its indentation";
        let fault = Diagnostic::new(&codes::UNSUPPORTED, statement.span, message)
            .help("write the opposite condition as an `if` of its own");
        self.report.push(fault.related(inner, "the inner `if`"));
        None
    }

    fn check_else(&mut self, index: usize) {
        let (statements, depth) = (&self.script.statements, self.depth());
        let span = statements[index].span;
        let sibling = statements[..index].iter().rfind(|it| it.depth <= depth);
        let is_indented = self.script.leads[statements[index].tokens.start] != Lead::Line(0);
        if !statements[index].is_whole() {
            return;
        }
        if !sibling.is_some_and(|it| it.kind == StatementKind::If || !it.is_whole()) {
            let fault = Diagnostic::new(&codes::SYNTAX, span, "this `else` follows no `if`");
            self.report.push(fault.help("put it level with its `if`, right after that block"));
        } else if is_indented && depth > 0 {
            let fault =
                Diagnostic::new(&codes::UNSUPPORTED, span, "NGLess refuses an indented `else`");
            self.report.push(fault.help("write the opposite condition as an `if` of its own"));
        }
    }

    fn require_no_block(&mut self, opener: usize) {
        let statement = &self.script.statements[opener];
        if statement.opens_a_block() && statement.is_whole() {
            let colon = self.script.tokens[statement.tokens.end - 1].span;
            let message =
                format!("no indented block follows {}", quote(&self.text[statement.span]));
            let fault = Diagnostic::new(&codes::INDENTATION, colon, message);
            self.report.push(fault.help("indent the lines that belong to it by four spaces"));
        }
    }

    fn close_to(&mut self, kept: usize, end: usize) {
        for opener in self.open[kept..].iter().filter_map(|block| block.opener) {
            self.script.statements[opener].end = StatementId::new(end);
        }
        self.open.truncate(kept);
    }

    /// The spaces that start a statement's line. None if tabs, which have their own error, do.
    fn plain_indentation(&self, index: usize) -> Option<Span> {
        let start = self.script.statements[index].span.start();
        let before = self.text[..start].trim_end_matches(' ');
        let is_plain = before.is_empty() || before.ends_with(['\n', ';', '/']);
        is_plain.then(|| Span::new(before.len(), start))
    }
}
