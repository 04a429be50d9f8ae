use crate::wording::quote;
use crate::{Analysis, Edit, NameIndex, Occurrence, Role, Target};

/// Where the name at `offset` is defined.
pub fn definitions(names: &NameIndex, offset: usize) -> Vec<Target> {
    let Some(found) = names.at(offset) else { return Vec::new() };
    if let Some(location) = &names.symbol(found.symbol).outside {
        return vec![Target::Elsewhere(location.clone())];
    }
    let places = names.occurrences_of(found.symbol).into_iter();
    places.filter(|at| at.role == Role::Definition).map(|at| Target::Here(at.span)).collect()
}

/// The name at `offset`, if there is one; or why it cannot be renamed.
pub fn prepare_rename(names: &NameIndex, offset: usize) -> Result<Option<Occurrence>, String> {
    let Some(found) = names.at(offset) else { return Ok(None) };
    let symbol = names.symbol(found.symbol);
    if !symbol.renamable {
        let (noun, name) = (symbol.noun, quote(&symbol.name));
        return Err(format!("the {noun} {name} cannot be renamed: this file does not define it"));
    }
    Ok(Some(found))
}

/// The edits that rename what is at `offset`, or why it cannot have that name.
pub fn rename(
    analysis: &dyn Analysis,
    names: &NameIndex,
    offset: usize,
    wanted: &str,
) -> Result<Vec<Edit>, String> {
    let found = prepare_rename(names, offset)?.ok_or("there is no name here to rename")?;
    let symbol = names.symbol(found.symbol);
    let name = analysis.legal_name(symbol, wanted)?;
    let is_taken =
        names.symbols().iter().any(|other| other.noun == symbol.noun && other.name == name);
    if is_taken && name != symbol.name {
        return Err(format!("{} is taken by another {}", quote(&name), symbol.noun));
    }
    let places = names.occurrences_of(found.symbol).into_iter();
    Ok(places.map(|place| analysis.rename_occurrence(place, &name)).collect())
}
