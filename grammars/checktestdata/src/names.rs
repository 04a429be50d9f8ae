use pentaglot_core::{Kind, NameIndex, Role, Span, Symbol, SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::lexer::TokenKind;
use crate::syntax::Access;
use crate::{ChecktestdataAnalysis, constants};

pub fn index(analysis: &ChecktestdataAnalysis) -> NameIndex {
    let (text, program) = (&*analysis.text, &analysis.program);
    let mut written: FxHashSet<Span> = FxHashSet::default();
    for command in &program.commands {
        command.call.for_each_variable(&mut |name, _, access| {
            written.extend((access == Access::Write).then_some(name))
        });
    }
    let mut index = NameIndex::default();
    let mut ids: FxHashMap<(Kind, &str), SymbolId> = FxHashMap::default();
    let mut defined: FxHashSet<SymbolId> = FxHashSet::default();
    // By token, so that a rename also reaches the commands that are broken.
    for token in
        program.commands.iter().flat_map(|command| &program.tokens[command.tokens.clone()][1..])
    {
        if matches!(token.kind, TokenKind::Name | TokenKind::Word) {
            let name = &text[token.span];
            let id = *ids.entry((Kind::Variable, name)).or_insert_with(|| {
                index.add_symbol(Symbol::local(name, Kind::Variable, "variable"))
            });
            let role = match written.contains(&token.span) {
                true if defined.insert(id) => Role::Definition,
                true => Role::Write,
                false => Role::Read,
            };
            index.add(id, token.span, role);
        }
        for span in constants::within(text, token.span) {
            let name = constants::name(text, span);
            let Some(constant) = analysis.constants.get(name) else { continue };
            let symbol = || {
                Symbol::foreign(name, Kind::Constant, "constant", Some(constant.location.clone()))
            };
            let id =
                *ids.entry((Kind::Constant, name)).or_insert_with(|| index.add_symbol(symbol()));
            index.add(id, span, Role::Read);
        }
    }
    index
}

pub fn legal_name(name: &str) -> Result<String, String> {
    let is_legal = name.starts_with(|first: char| first.is_ascii_lowercase())
        && name.bytes().all(|byte| byte.is_ascii_lowercase() || byte.is_ascii_digit());
    let rule = || "a name is a lower-case letter, then lower-case letters and digits".to_owned();
    is_legal.then(|| name.to_owned()).ok_or_else(rule)
}
