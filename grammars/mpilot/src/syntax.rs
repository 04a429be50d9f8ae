use std::ops::{Index, IndexMut, Range};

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

/// A command's place in the file. It indexes whatever has an item for each command.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CommandId(u32);

/// `result = Name(arguments)`, or as much of it as is there.
#[derive(Debug)]
pub struct Command {
    pub span: Span,
    pub result: Option<Span>,
    pub equals: Option<Span>,
    pub name: Option<Span>,
    pub open: Option<Span>,
    pub close: Option<Span>,
    pub arguments: Range<usize>,
    /// All up to the `(` is as it should be. Otherwise the names are guesses.
    pub is_head_whole: bool,
    /// No argument can have been lost: each has its name, and the `)` is there.
    pub is_whole: bool,
}

#[derive(Debug)]
pub struct Argument {
    /// Without the comma after it.
    pub span: Span,
    pub name: Span,
    pub equals: Span,
    pub value: Value,
    pub comma: Option<Span>,
    /// It may be a piece of something else, and is good for finding names but not for checking.
    pub is_guess: bool,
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
    List {
        items: Vec<Value>,
        is_closed: bool,
    },
    Pair(Box<[Value; 2]>),
    /// What the parser could not read and has reported, with the names in it. It may be empty.
    Hole(Vec<Value>),
}

impl Program {
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = CommandId> + Clone + use<> {
        (0..self.commands.len()).map(CommandId::from)
    }

    pub fn arguments_of(&self, command: CommandId) -> &[Argument] {
        &self.arguments[self.commands[command].arguments.clone()]
    }

    /// The last of that name, which is the one that counts.
    pub fn argument(&self, text: &str, command: CommandId, name: &str) -> Option<&Argument> {
        let is_named = |own: Span| own.len() == name.len() && &text[own] == name;
        self.arguments_of(command).iter().rfind(|argument| is_named(argument.name))
    }

    pub fn value(&self, text: &str, command: CommandId, name: &str) -> Option<&Value> {
        Some(&self.argument(text, command, name)?.value)
    }

    /// The value of an argument, if it is a single one.
    pub fn scalar(&self, text: &str, command: CommandId, name: &str) -> Option<&Value> {
        self.value(text, command, name).filter(|value| value.is_scalar())
    }

    /// The items of an argument; none if it is not given.
    pub fn items(&self, text: &str, command: CommandId, name: &str) -> &[Value] {
        self.value(text, command, name).map(Value::items).unwrap_or_default()
    }

    /// The last command that starts at or before `offset`.
    pub fn command_before(&self, offset: usize) -> Option<CommandId> {
        let next = self.commands.partition_point(|command| command.span.start() <= offset);
        next.checked_sub(1).map(CommandId::from)
    }

    pub fn comments_in(&self, span: Span) -> &[Span] {
        let up_to = |offset| self.comments.partition_point(|comment| comment.start() < offset);
        &self.comments[up_to(span.start())..up_to(span.end())]
    }
}

impl From<usize> for CommandId {
    fn from(index: usize) -> Self {
        Self(index as u32)
    }
}

impl From<CommandId> for usize {
    fn from(id: CommandId) -> Self {
        id.0 as Self
    }
}

impl<T> Index<CommandId> for Vec<T> {
    type Output = T;

    fn index(&self, id: CommandId) -> &T {
        &self[usize::from(id)]
    }
}

impl<T> IndexMut<CommandId> for Vec<T> {
    fn index_mut(&mut self, id: CommandId) -> &mut T {
        &mut self[usize::from(id)]
    }
}

impl Value {
    pub fn is_scalar(&self) -> bool {
        !matches!(self.kind, ValueKind::List { .. } | ValueKind::Pair(_) | ValueKind::Hole(_))
    }

    pub fn is_hole(&self) -> bool {
        matches!(self.kind, ValueKind::Hole(_))
    }

    /// Whether it has no hole and no unclosed list.
    pub fn is_whole(&self) -> bool {
        match &self.kind {
            ValueKind::List { items, is_closed } => *is_closed && items.iter().all(Self::is_whole),
            kind => !matches!(kind, ValueKind::Hole(_)),
        }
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
            ValueKind::List { items, .. } => Some(items),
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
        match &self.kind {
            ValueKind::List { items, .. } | ValueKind::Hole(items) => items,
            ValueKind::Pair(pair) => &pair[..],
            _ => &[],
        }
    }

    /// This value and all inside it, in the order of the text.
    pub fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        self.children().iter().for_each(|child| child.walk(visit));
    }
}
