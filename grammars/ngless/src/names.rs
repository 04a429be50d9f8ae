use pentaglot_core::wording::quote;
use pentaglot_core::{Kind, Location, NameIndex, Role, Span, Symbol, SymbolId};
use rustc_hash::FxHashMap;

use crate::checked::NglessAnalysis;
use crate::lexer::{self, Token, TokenKind, inside};
use crate::library;
use crate::model::{Variable, is_constant_name};
use crate::syntax::NodeKind;

pub fn index(analysis: &NglessAnalysis) -> NameIndex {
    let (text, script, model) = (&*analysis.text, &analysis.script, &analysis.model);
    let mut index = NameIndex::default();
    let mut add = |variable: &Variable| {
        let name = &text[variable.name];
        // Blocks never see each other's variables, so those may share a name.
        let noun = if variable.block.is_some() { "block's variable" } else { "variable" };
        index.add_symbol(Symbol::local(name, kind_of(name, variable), noun))
    };
    let symbols: Vec<SymbolId> = model.variables.iter().map(&mut add).collect();
    model
        .uses
        .iter()
        .for_each(|found| index.add(symbols[found.variable.index()], found.span, found.role));

    let mut foreign = FxHashMap::default();
    let mut add = |owner: &'_ str, span: Span, kind, noun, location: Option<&Location>| {
        let new = || index.add_symbol(Symbol::foreign(&text[span], kind, noun, location.cloned()));
        let symbol = *foreign.entry((owner.to_owned(), &text[span], noun)).or_insert_with(new);
        index.add(symbol, span, Role::Read);
    };
    for (_, import) in script.imports() {
        let span = inside(import.name);
        let module = model.library.outside.iter().find(|(name, _)| *name == text[span]);
        add("", span, Kind::Module, "module", module.map(|(_, module)| &module.location));
    }
    for (node, fact) in script.nodes.iter().zip(&model.facts) {
        match &node.kind {
            NodeKind::Name
                if fact.binding.is_none() && library::constant(&text[node.span]).is_some() =>
            {
                add("", node.span, Kind::Constant, "constant", None);
            }
            NodeKind::Call(call) => {
                let Some(function) = model.callee(text, call) else { continue };
                let (kind, noun) = if call.receiver.is_some() {
                    (Kind::Method, "method")
                } else {
                    (Kind::Function, "function")
                };
                add("", call.name, kind, noun, function.location.as_ref());
                for (name, value) in
                    call.arguments.iter().filter_map(|it| Some((it.name?, &script.nodes[it.value])))
                {
                    let Some(parameter) = function.named(&text[name]) else { continue };
                    add(
                        &function.name,
                        name,
                        Kind::Parameter,
                        "argument",
                        parameter.location.as_ref(),
                    );
                    if parameter.holds == library::Holds::Reference
                        && matches!(value.kind, NodeKind::Literal(TokenKind::String))
                    {
                        let reference = model
                            .library
                            .references()
                            .find(|it| it.name == text[inside(value.span)]);
                        add(
                            "",
                            inside(value.span),
                            Kind::Choice,
                            "reference",
                            reference.map(|it| &it.location),
                        );
                    }
                }
            }
            _ => {}
        }
    }
    index
}

pub fn kind_of(name: &str, variable: &Variable) -> Kind {
    if variable.block.is_none() && is_constant_name(name) { Kind::Constant } else { Kind::Variable }
}

pub fn legal_name(
    analysis: &NglessAnalysis,
    symbol: &Symbol,
    name: &str,
) -> Result<String, String> {
    let (text, model) = (&*analysis.text, &analysis.model);
    let refuse = |reason: &str| Err(format!("{} {reason}", quote(name)));
    match lexer::tokens(name).tokens[..] {
        [Token { kind: TokenKind::Name, span }] if span.len() == name.len() => {}
        [token] if token.kind.is_keyword() => return refuse("is a word of NGLess"),
        _ => return refuse("is no name: use letters, digits and `_`, and no digit first"),
    }
    if library::constant(name).is_some() {
        return refuse("is a built-in constant");
    }
    let is_global = symbol.noun == "variable";
    if model
        .variables
        .iter()
        .any(|other| other.block.is_none() != is_global && text[other.name] == *name)
    {
        return refuse("is taken by another variable");
    }
    let mut writes =
        model.uses.iter().filter(|it| it.role == Role::Write && text[it.span] == symbol.name);
    if is_global && is_constant_name(name) && writes.next().is_some() {
        return refuse("would be a constant, but this variable is assigned more than once");
    }
    Ok(name.to_owned())
}
