use pentaglot_core::{Kind, NameIndex, Role, Symbol, SymbolId};
use rustc_hash::FxHashMap;

use crate::document::Document;
use crate::{constants, lexer};

pub fn index(document: &Document) -> NameIndex {
    let (text, program) = (&*document.written.text, &document.written.program);
    let mut index = NameIndex::default();
    // By name: its symbol, and whether that has its definition.
    let mut variables: Vec<Option<(SymbolId, bool)>> = vec![None; program.names.len()];
    for command in &program.commands {
        command.call.for_each_variable(&mut |mention| {
            let symbol = || Symbol::local(&text[mention.name.span], Kind::Variable, "variable");
            let (id, is_defined) = variables[mention.name.id.index()]
                .get_or_insert_with(|| (index.add_symbol(symbol()), false));
            let role = match mention.access.is_write() {
                true if !std::mem::replace(is_defined, true) => Role::Definition,
                true => Role::Write,
                false => Role::Read,
            };
            index.add(*id, mention.name.span, role);
        });
    }
    let mut ids: FxHashMap<&str, SymbolId> = FxHashMap::default();
    for span in document.pastes.all().iter().map(|paste| paste.written) {
        let name = constants::name(text, span);
        let location = document.constants.get(name).map(|constant| constant.location.clone());
        let symbol = || Symbol::foreign(name, Kind::Constant, "constant", location);
        let id = *ids.entry(name).or_insert_with(|| index.add_symbol(symbol()));
        index.add(id, span, Role::Read);
    }
    index
}

pub fn legal_name(name: &str) -> Result<String, String> {
    let rule = || "a name is a lower-case letter, then lower-case letters and digits".to_owned();
    lexer::is_legal_name(name).then(|| name.to_owned()).ok_or_else(rule)
}
