//! Adding Pentaglot to a `languages.toml`. What the user wrote stays, comments and order too.

use toml_edit::{DocumentMut, Item, Table, TableLike, value};

use super::embedded::HELIX_LANGUAGES;
use super::system::{self, NAME};

const SERVERS: &str = "language-server";
const LANGUAGES: &str = "language";
const BYTE_ORDER_MARK: &str = "\u{feff}";

pub struct Merged {
    pub text: String,
    /// The entries that were added or completed.
    pub changed: Vec<String>,
    /// What Helix will start.
    pub command: String,
}

/// An error completes a sentence that begins with the file's name.
pub fn merge(text: &str, command: &str) -> Result<Merged, String> {
    let mark = if text.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" };
    let mut theirs = parse(&text[mark.len()..].replace("\r\n", "\n"))?;
    // Entries that the user lacks stay in this document, which then follows theirs.
    let mut ours = parse(HELIX_LANGUAGES)?;
    ours[SERVERS][NAME]["command"] = value(command);
    let mut changed = Vec::new();
    if merge_server(&mut theirs, &mut ours)? {
        changed.push("the server".to_owned());
    }
    changed.extend(merge_languages(&mut theirs, &mut ours)?);

    let mut merged = theirs.to_string();
    if !ours.is_empty() {
        let gap = if merged.trim().is_empty() { "" } else { "\n\n" };
        merged = format!("{}{gap}{}\n", merged.trim_end(), ours.to_string().trim());
    }
    // Helix would start without any of the user's languages if the two parts clashed.
    let command = parse(&merged)?[SERVERS][NAME]["command"].as_str().unwrap_or(command).to_owned();
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    Ok(Merged { text: format!("{mark}{}", merged.replace('\n', line_end)), changed, command })
}

fn parse(text: &str) -> Result<DocumentMut, String> {
    text.parse().map_err(|error| format!("is not valid TOML.\n{error}").trim_end().to_owned())
}

/// Returns whether anything changed.
fn merge_server(theirs: &mut DocumentMut, ours: &mut DocumentMut) -> Result<bool, String> {
    let wanted = ours[SERVERS][NAME].as_table().cloned().unwrap_or_default();
    let Some(servers) = theirs.get_mut(SERVERS) else { return Ok(true) };
    let is_inline = servers.is_inline_table();
    let servers = servers.as_table_like_mut().ok_or(misshapen(SERVERS, "a table"))?;
    let has_changed = match servers.get_mut(NAME) {
        Some(server) => {
            let server = server.as_table_like_mut().ok_or(misshapen(NAME, "a table"))?;
            complete(server, &wanted) | mend_command(server, &wanted)
        }
        None if is_inline => servers.insert(NAME, value(wanted.into_inline_table())).is_none(),
        None => return Ok(true),
    };
    ours.remove(SERVERS);
    Ok(has_changed)
}

/// A command of the user's stays as long as there is such a program.
fn mend_command(server: &mut dyn TableLike, wanted: &Table) -> bool {
    let Some(command) = server.get_mut("command").and_then(Item::as_value_mut) else {
        return false;
    };
    let is_lost = command.as_str().and_then(system::find_program).is_none();
    if is_lost {
        let comments = command.decor().clone();
        *command = wanted["command"].as_str().unwrap_or(NAME).into();
        *command.decor_mut() = comments;
    }
    is_lost
}

/// Returns the names of the languages that changed.
fn merge_languages(
    theirs: &mut DocumentMut,
    ours: &mut DocumentMut,
) -> Result<Vec<String>, String> {
    let Some(languages) = ours[LANGUAGES].as_array_of_tables_mut() else { return Ok(Vec::new()) };
    let (mut changed, mut merged) = (Vec::new(), Vec::new());
    for wanted in languages.iter() {
        let name = name_of(wanted).unwrap_or_default().to_owned();
        let found = entries(theirs)?.into_iter().find(|entry| name_of(*entry) == Some(&name));
        if let Some(entry) = found {
            merged.push(name.clone());
            if !(complete(entry, wanted) | add_server(entry)) {
                continue;
            }
        } else if let Some(inline) = theirs.get_mut(LANGUAGES).and_then(Item::as_array_mut) {
            merged.push(name.clone());
            inline.push(wanted.clone().into_inline_table());
        }
        changed.push(name);
    }
    languages.retain(|language| !merged.iter().any(|name| name_of(language) == Some(name)));
    if languages.is_empty() {
        ours.remove(LANGUAGES);
    }
    Ok(changed)
}

/// The languages, whether they are written as `[[language]]` or as `language = [{…}]`.
fn entries(document: &mut DocumentMut) -> Result<Vec<&mut dyn TableLike>, String> {
    let Some(languages) = document.get_mut(LANGUAGES) else { return Ok(Vec::new()) };
    if let Item::ArrayOfTables(tables) = languages {
        return Ok(tables.iter_mut().map(|table| table as &mut dyn TableLike).collect());
    }
    let inline = languages.as_array_mut().ok_or(misshapen(LANGUAGES, "a list of tables"))?;
    let tables = inline.iter_mut().filter_map(|entry| entry.as_inline_table_mut());
    Ok(tables.map(|table| table as &mut dyn TableLike).collect())
}

/// Gives `entry` the keys that it lacks, and returns whether there were any.
fn complete(entry: &mut dyn TableLike, wanted: &Table) -> bool {
    let lacking: Vec<_> = wanted.iter().filter(|(key, _)| !entry.contains_key(key)).collect();
    for (key, item) in &lacking {
        if let Ok(lacking) = (*item).clone().into_value() {
            entry.insert(key, value(lacking.decorated(" ", "")));
        }
    }
    !lacking.is_empty()
}

/// Puts Pentaglot after a language's other servers, and returns whether it was missing.
fn add_server(language: &mut dyn TableLike) -> bool {
    let Some(servers) = language.get_mut("language-servers").and_then(Item::as_array_mut) else {
        return false;
    };
    let is_listed = servers
        .iter()
        .any(|server| server.as_str().or_else(|| name_of(server.as_inline_table()?)) == Some(NAME));
    if !is_listed {
        servers.push(NAME);
    }
    !is_listed
}

fn name_of(entry: &dyn TableLike) -> Option<&str> {
    entry.get("name")?.as_str()
}

fn misshapen(key: &str, shape: &str) -> String {
    format!("has a `{key}` that is not {shape}")
}
