use std::ops::Range;

use pentaglot_core::Span;

use crate::lexer::Token;

#[derive(Debug, Default)]
pub struct Program {
    pub tokens: Vec<Token>,
    pub comments: Vec<Span>,
    pub commands: Vec<Command>,
    /// Those of all commands, in the order of the text.
    pub arguments: Vec<Argument>,
    /// The arguments that another follows with no comma. How grave that is depends on the version.
    pub missing_commas: Vec<usize>,
    /// Whether a word processor's spaces stand between tokens.
    pub has_odd_spaces: bool,
}

/// `result = Name(arguments)`, or as much of it as is there.
#[derive(Debug)]
pub struct Command {
    pub span: Span,
    pub result: Option<Span>,
    pub name: Option<Span>,
    pub tokens: Range<usize>,
    pub arguments: Range<usize>,
    /// All up to the `(` is as it should be. Otherwise the names are guesses.
    pub is_head_whole: bool,
    /// Otherwise some of its arguments may not have been understood.
    pub is_whole: bool,
}

#[derive(Debug)]
pub struct Argument {
    /// Without the comma after it.
    pub span: Span,
    pub name: Span,
    pub comma: Option<Span>,
    pub value: Value,
    /// Otherwise the value is a guess, good for finding names but not for checking.
    pub is_whole: bool,
}

#[derive(Clone, Debug)]
pub struct Value {
    pub span: Span,
    pub kind: ValueKind,
}

#[derive(Clone, Debug)]
pub enum ValueKind {
    Name,
    Number,
    /// Any other text without quotes.
    Text,
    Quoted,
    /// A list, or with pairs in it a tuple.
    List(Vec<Value>),
    Pair(Box<[Value; 2]>),
}

impl Program {
    pub fn arguments_of(&self, command: usize) -> &[Argument] {
        &self.arguments[self.commands[command].arguments.clone()]
    }

    /// The last of that name, which is the one that counts.
    pub fn argument(&self, text: &str, command: usize, name: &str) -> Option<&Argument> {
        self.arguments_of(command).iter().rfind(|argument| &text[argument.name] == name)
    }

    /// The value of an argument, if it is a single one.
    pub fn scalar(&self, text: &str, command: usize, name: &str) -> Option<&Value> {
        let value = &self.argument(text, command, name)?.value;
        value.is_scalar().then_some(value)
    }

    pub fn tokens_of(&self, command: usize) -> &[Token] {
        &self.tokens[self.commands[command].tokens.clone()]
    }

    /// The last command that starts at or before `offset`.
    pub fn command_before(&self, offset: usize) -> Option<usize> {
        self.commands.partition_point(|command| command.span.start() <= offset).checked_sub(1)
    }
}

impl Argument {
    /// Whether a comma, a bracket or a quote shows where its value ends.
    pub fn is_finished(&self) -> bool {
        self.comma.is_some() || matches!(self.value.kind, ValueKind::List(_) | ValueKind::Quoted)
    }

    /// What to delete to remove it: its comma too, and its line if nothing else is on that.
    pub fn with_separator(&self, text: &str) -> Span {
        let span = self.span.to(self.comma.unwrap_or(self.span));
        let before = text[..span.start()].trim_end_matches([' ', '\t']);
        let after = text[span.end()..].trim_start_matches([' ', '\t']);
        let next = text.len() - after.len();
        match (before.ends_with('\n'), after.starts_with('\n')) {
            (true, true) => Span::new(before.len(), next + 1),
            (false, _) if !before.ends_with('(') => Span::new(before.len(), span.end()),
            _ => Span::new(span.start(), next),
        }
    }
}

impl Value {
    pub fn is_scalar(&self) -> bool {
        !matches!(self.kind, ValueKind::List(_) | ValueKind::Pair(_))
    }

    /// The span without its quotes.
    pub fn inner(&self) -> Span {
        match self.kind {
            ValueKind::Quoted => Span::new(self.span.start() + 1, self.span.end() - 1),
            _ => self.span,
        }
    }

    pub fn list(&self) -> Option<&[Self]> {
        match &self.kind {
            ValueKind::List(items) => Some(items),
            _ => None,
        }
    }

    /// The items of a list; of anything else, itself.
    pub fn items(&self) -> &[Self] {
        self.list().unwrap_or(std::slice::from_ref(self))
    }

    pub fn pair(&self) -> Option<&[Self; 2]> {
        match &self.kind {
            ValueKind::Pair(pair) => Some(pair),
            _ => None,
        }
    }

    pub fn children(&self) -> &[Self] {
        self.pair().map(|pair| &pair[..]).or(self.list()).unwrap_or_default()
    }

    /// This value and all inside it, in the order of the text.
    pub fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        self.children().iter().for_each(|child| child.walk(visit));
    }
}
