use pentaglot_core::{Kind, NameIndex, Role, Span, Symbol};

use crate::library::{Keyword, is_name, symbol_fault};
use crate::program::Program;
use crate::syntax::Definition;

/// Patterns and sets cannot share a name, so they share a noun.
const SYMBOL: &str = "symbol";

/// `place` gives a span of the schema in the file that holds it.
pub fn add(program: &Program, index: &mut NameIndex, place: impl Fn(Span) -> Span) {
    let Program { text, schema, .. } = program;
    let define = |definition: &Definition| {
        let name = definition.name?;
        let symbol = index.add_symbol(Symbol::local(&text[name], kind(definition), SYMBOL));
        index.add(symbol, place(name), Role::Definition);
        Some(symbol)
    };
    let symbols: Vec<_> = schema.definitions.iter().map(define).collect();
    for used in schema.ids().flat_map(|from| schema.uses(from)) {
        if let Some(symbol) = symbols[used.to.index()] {
            index.add(symbol, place(used.span), Role::Read);
        }
    }
    // A called pattern collects into its caller's names, so they hold for the whole file.
    let named = |&name| index.add_symbol(Symbol::local(&text[name], Kind::Variable, "name"));
    let names: Vec<_> = schema.names.iter().map(named).collect::<Vec<_>>();
    schema
        .collections()
        .for_each(|name| index.add(names[name.id.index()], place(name.span), Role::Definition));
    schema
        .variables()
        .for_each(|name| index.add(names[name.id.index()], place(name.span), Role::Read));
}

pub fn kind(definition: &Definition) -> Kind {
    if definition.set().is_some() { Kind::Type } else { Kind::Function }
}

pub fn legal_name(symbol: &Symbol, name: &str) -> Result<String, String> {
    let name = name.trim_start_matches(['@', '$']);
    let fault = if symbol.noun == SYMBOL {
        // Keywords hold in any letter case.
        symbol_fault(Keyword::named(name).map_or(name, |keyword| keyword.name()))
    } else {
        symbol_fault(name).filter(|_| !is_name(name))
    };
    fault.map_or_else(|| Ok(name.to_owned()), |reason| Err(reason.to_owned()))
}
