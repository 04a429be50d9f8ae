use logos::Logos;

pub type Token = pentaglot_core::parse::Token<TokenKind>;

/// A field is a whole run of non-space characters; its kind is the narrowest form that fits it.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[logos(skip r"[ \t\x0B\x0C]+")]
pub enum TokenKind {
    #[token("\n")]
    LineEnd,
    /// White space that a keyboard does not type, such as a no-break space.
    #[regex(r"[\s&&[^\x00-\x7F]]+")]
    OddSpace,
    #[regex("[0-9]+", priority = 9)]
    Integer,
    #[regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?", priority = 8)]
    Decimal,
    #[regex("[0-9]+-[0-9]+", priority = 8)]
    ColumnRange,
    #[regex("[0-9]+(,[0-9]+)+", priority = 8)]
    ColumnList,
    #[regex("A[A-F]|[A-Z]", priority = 8)]
    Row,
    #[regex("(A[A-F]|[A-Z])-(A[A-F]|[A-Z])", priority = 8)]
    RowRange,
    #[regex("(A[A-F]|[A-Z])(,(A[A-F]|[A-Z]))+", priority = 8)]
    RowList,
    /// Wells as a spreadsheet names them, in one field where a rule has two: `B3`, `A1:H12`.
    #[regex("[A-Za-z]{1,2}[0-9]{1,2}([-:][A-Za-z]{1,2}[0-9]{1,2})?", priority = 8)]
    Block,
    #[regex("[0-9]+@[0-9]+(,[0-9]+@[0-9]+)*", priority = 8)]
    Steps,
    #[regex(r"#\S*", priority = 8)]
    Hash,
    #[regex(r"\S+", priority = 1)]
    Word,
}

impl TokenKind {
    /// The kind of `text`, if it is one field.
    pub fn of(text: &str) -> Option<Self> {
        let mut lexer = Self::lexer(text);
        lexer.next()?.ok().filter(|_| lexer.span() == (0..text.len()))
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Decimal)
    }

    pub fn is_columns(self) -> bool {
        matches!(self, Self::Integer | Self::ColumnRange | Self::ColumnList)
    }

    pub fn is_rows(self) -> bool {
        matches!(self, Self::Row | Self::RowRange | Self::RowList)
    }
}
