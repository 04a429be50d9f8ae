use crate::{Location, Span};

/// What a name, a token or a completion is. Editors choose its colour and its icon by this.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Comment,
    Keyword,
    Operator,
    Number,
    String,
    Regex,
    Function,
    Method,
    Parameter,
    Property,
    Variable,
    Constant,
    /// One of a fixed set, such as an NGLess symbol or a reagent.
    Choice,
    /// Such as a unit or a character set.
    Type,
    /// Such as a plate or an import.
    Module,
    File,
    Folder,
}

/// Every name of a file and each place where it is written.
#[derive(Clone, Debug, Default)]
pub struct NameIndex {
    symbols: Vec<Symbol>,
    occurrences: Vec<Occurrence>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SymbolId(u32);

#[derive(Clone, Debug, PartialEq)]
pub struct Symbol {
    pub name: String,
    pub kind: Kind,
    /// What users call such a thing: `plate`, `variable`. Two of a noun cannot share a name.
    pub noun: &'static str,
    /// Where it is defined, if that is in another file.
    pub outside: Option<Location>,
    pub renamable: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub span: Span,
    pub symbol: SymbolId,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Where "go to definition" leads. A symbol may have several.
    Definition,
    Write,
    Read,
}

impl Symbol {
    /// A name that this file defines.
    pub fn local(name: impl Into<String>, kind: Kind, noun: &'static str) -> Self {
        Self { name: name.into(), kind, noun, outside: None, renamable: true }
    }

    /// A name that is built in, or defined in another file. It cannot be renamed.
    pub fn foreign(
        name: impl Into<String>,
        kind: Kind,
        noun: &'static str,
        outside: Option<Location>,
    ) -> Self {
        Self { name: name.into(), kind, noun, outside, renamable: false }
    }
}

impl NameIndex {
    pub fn add_symbol(&mut self, symbol: Symbol) -> SymbolId {
        self.symbols.push(symbol);
        SymbolId(self.symbols.len() as u32 - 1)
    }

    pub fn add(&mut self, symbol: SymbolId, span: Span, role: Role) {
        self.occurrences.push(Occurrence { span, symbol, role });
    }

    pub fn symbol(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.0 as usize]
    }

    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols
    }

    pub fn occurrences(&self) -> &[Occurrence] {
        &self.occurrences
    }

    /// The name under the cursor, else the one that ends there.
    pub fn at(&self, offset: usize) -> Option<Occurrence> {
        let touched = self.occurrences.iter().filter(|found| found.span.touches(offset));
        touched.min_by_key(|found| found.span.end() == offset).copied()
    }

    /// The places of one symbol, in the order of the text.
    pub fn occurrences_of(&self, symbol: SymbolId) -> Vec<Occurrence> {
        let mut found: Vec<Occurrence> =
            self.occurrences.iter().filter(|found| found.symbol == symbol).copied().collect();
        found.sort_by_key(|found| found.span);
        found.dedup_by_key(|found| found.span);
        found
    }
}
