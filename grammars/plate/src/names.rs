use pentaglot_core::wording::quote;
use pentaglot_core::{Kind, NameIndex, Role as Usage, Symbol, SymbolId};
use rustc_hash::FxHashMap;

use crate::document::PlateAnalysis;
use crate::inventory::Names;
use crate::lexer::TokenKind;
use crate::syntax::{Dialect, Role};

pub fn index(analysis: &PlateAnalysis) -> NameIndex {
    let (text, dialect) = (&*analysis.text, analysis.script.dialect);
    let mut index = NameIndex::default();
    let mut ids: FxHashMap<(Kind, &str), SymbolId> = FxHashMap::default();
    let listed = |names: &Names, name: &str, kind: Kind, noun: &'static str| {
        Symbol::foreign(
            name,
            kind,
            noun,
            names.find(name).and_then(|(shelf, entry)| shelf.locate(entry)),
        )
    };
    for (role, field) in analysis.script.lines.iter().flat_map(|line| line.statement.fields()) {
        let Some(token) = field else { continue };
        let (kind, span, usage) = match role {
            Role::Plate => (Kind::Module, Some(token.span), Usage::Definition),
            Role::Source => (Kind::Module, dialect.source_name(text, token), Usage::Read),
            Role::Reagent => (Kind::Choice, Some(token.span), Usage::Read),
            Role::Unit | Role::TransferUnit => (Kind::Type, Some(token.span), Usage::Read),
            _ => continue,
        };
        let Some(span) = span else { continue };
        let name = if kind == Kind::Module { dialect.plate_key(&text[span]) } else { &text[span] };
        let id = *ids.entry((kind, name)).or_insert_with(|| {
            index.add_symbol(match kind {
                Kind::Module => Symbol::local(name, kind, "plate"),
                Kind::Choice => listed(&analysis.inventory.reagents, name, kind, "reagent"),
                _ => listed(&analysis.inventory.units, name, kind, "unit"),
            })
        });
        // The whole of `P1` is the name, so that the cursor may be on its `P`.
        index.add(id, token.span, usage);
    }
    index
}

pub fn legal_plate_name(dialect: Dialect, name: &str) -> Result<String, String> {
    let number = name.strip_prefix('P').unwrap_or(name).trim_start();
    match (dialect, TokenKind::of(name)) {
        (Dialect::Numbered, _) if TokenKind::of(number) == Some(TokenKind::Integer) => {
            Ok(dialect.plate_key(number).to_owned())
        }
        (Dialect::Numbered, _) => Err(format!(
            "{} is no whole number; in a `V 1` script plates have numbers",
            quote(name)
        )),
        (
            Dialect::Named,
            None | Some(TokenKind::Hash | TokenKind::LineEnd | TokenKind::OddSpace),
        ) => Err("a plate's name is one word, and does not start with `#`".to_owned()),
        (Dialect::Named, Some(_)) => Ok(name.to_owned()),
    }
}
