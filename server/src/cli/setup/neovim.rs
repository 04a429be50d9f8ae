//! Neovim: the plugin's files, and one more that switches the server on.
//!
//! They go straight into `site`, not into a package under it, since plugin managers keep that
//! folder on 'runtimepath' and stop loading packages. The user's own configuration comes earlier
//! on that path, and is not touched.

use std::env;
use std::path::PathBuf;

use super::embedded::NEOVIM;
use super::folder::Folder;
use super::system;

const SWITCH: &str = "plugin/pentaglot-setup.lua";

pub fn usual_folder() -> Option<PathBuf> {
    let name = env::var("NVIM_APPNAME").ok().filter(|name| !name.is_empty());
    let name = name.unwrap_or_else(|| "nvim".to_owned());
    let (usual, name) = match cfg!(windows) {
        true => (system::folder_in("LOCALAPPDATA"), name + "-data"),
        false => (system::in_home(".local/share"), name),
    };
    Some(system::folder_in("XDG_DATA_HOME").or(usual)?.join(name).join("site"))
}

pub fn install(folder: &mut Folder, command: &str) -> Result<(), String> {
    for (name, content) in NEOVIM {
        folder.install(name, content)?;
    }
    let configurations =
        NEOVIM.iter().filter_map(|(name, _)| name.strip_prefix("lsp/")?.strip_suffix(".lua"));
    let switch = include_str!("neovim.lua")
        .replace(
            "'@CONFIGURATIONS@'",
            &configurations.map(lua_string).collect::<Vec<_>>().join(", "),
        )
        .replace("'@COMMAND@'", &lua_string(command));
    folder.install(SWITCH, switch.as_bytes())?;
    if command != system::NAME {
        folder.note(format!("Neovim starts {command}. Run this again if you move that file."));
    }
    Ok(())
}

fn lua_string(text: &str) -> String {
    let escaped = |character: char| match character {
        '\\' | '\'' => format!("\\{character}"),
        _ if character.is_ascii_control() => format!("\\{:03}", u32::from(character)),
        _ => character.to_string(),
    };
    format!("'{}'", text.chars().map(escaped).collect::<String>())
}
