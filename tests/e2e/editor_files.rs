//! What the editors' own files repeat of the languages cannot drift from them.

use std::collections::BTreeSet;

use pentaglot::LANGUAGES;
use pentaglot_core::Section;
use serde_json::Value;

use crate::project::repository_file;

fn json(path: &str) -> Value {
    serde_json::from_str(&repository_file(path)).unwrap()
}

#[test]
fn both_grammars_have_the_lexer_s_keywords() {
    for language in LANGUAGES {
        let (id, keywords) = (language.id(), BTreeSet::from_iter(language.keywords()));
        let grammar = json(&format!("editors/vscode/syntaxes/{id}.tmLanguage.json"));
        let patterns = grammar["repository"]["keywords"]["patterns"].as_array().unwrap().iter();
        let lists = patterns.map(|pattern| {
            pattern["match"]
                .as_str()
                .unwrap()
                .split("(?:")
                .nth(1)
                .unwrap()
                .split(')')
                .next()
                .unwrap()
        });
        assert_eq!(
            BTreeSet::from_iter(lists.flat_map(|list| list.split('|'))),
            keywords,
            "TextMate, {id}"
        );

        let queries = repository_file(&format!("editors/helix/queries/{id}/highlights.scm"));
        let lists = queries.split("#any-of?").skip(1).map(|rest| rest.split(')').next().unwrap());
        assert_eq!(
            BTreeSet::from_iter(lists.flat_map(|list| list.split('"').skip(1).step_by(2))),
            keywords,
            "Helix, {id}"
        );
    }
}

#[test]
fn every_editor_knows_every_extension() {
    let manifest = json("editors/vscode/package.json");
    let helix: Value = toml::from_str(&repository_file("editors/helix/languages.toml")).unwrap();
    let neovim = repository_file("editors/neovim/ftdetect/pentaglot.lua");
    for language in LANGUAGES {
        let id = language.id();
        let lists = |entries: &Value, key: &str, field: &str, wanted: String| {
            let entry = entries.as_array().unwrap().iter().find(|entry| entry[key] == id);
            entry.unwrap()[field].as_array().unwrap().contains(&wanted.into())
        };
        for extension in language.extensions() {
            assert!(lists(
                &manifest["contributes"]["languages"],
                "id",
                "extensions",
                format!(".{extension}")
            ));
            assert!(lists(&helix["language"], "name", "file-types", extension.to_string()));
            assert!(neovim.contains(&format!("{extension} = '{id}'")));
        }
    }
}

#[test]
fn every_setting_is_in_vs_code_and_in_the_manual() {
    let (manifest, manual) =
        (repository_file("editors/vscode/package.json"), repository_file("docs/settings.md"));
    for language in LANGUAGES {
        let (id, mut section) = (language.id(), Section::default());
        language.configure(&mut section);
        assert_eq!(
            manifest.matches(&format!("\"pentaglot.{id}.")).count(),
            section.known_keys().len(),
            "{id}"
        );
        for key in section.known_keys() {
            assert!(
                manifest.contains(&format!("\"pentaglot.{id}.{key}\""))
                    && manual.contains(&format!("`{id}.{key}`")),
                "{key}"
            );
        }
    }
}
