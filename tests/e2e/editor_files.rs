//! What the editors' own files repeat of the languages cannot drift from them.

use std::collections::BTreeSet;

use pentaglot::LANGUAGES;
use pentaglot_core::{Language, Section};
use serde_json::Value;

use crate::project::{Project, repository_file};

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

/// The template of File > New File, and its file's name.
fn template(language: &dyn Language) -> (String, String) {
    let name = format!("new.{}", language.extensions()[0]);
    (repository_file(&format!("editors/vscode/templates/{name}")), name)
}

#[test]
fn every_template_is_formatted_and_has_no_fault() {
    let project = Project::new(&[("sites.csv", "rain_mm\n400\n900\n1300\n")]);
    for language in LANGUAGES {
        let (text, name) = template(*language);
        project.write(&name, text);
    }
    for arguments in [["check", "--deny-warnings"], ["fmt", "--check"]] {
        let ran = project.run(&arguments);
        assert_eq!(ran.status, 0, "{ran:?}");
    }
}

#[test]
fn every_editor_indents_by_the_formatter_s_width() {
    let manifest = json("editors/vscode/package.json");
    let helix: Value = toml::from_str(&repository_file("editors/helix/languages.toml")).unwrap();
    for language in LANGUAGES {
        let (id, (text, _)) = (language.id(), template(*language));
        let mut widths = text.lines().map(|line| line.len() - line.trim_start().len());
        let Some(width) = widths.find(|&width| width > 0) else { continue };
        let defaults = &manifest["contributes"]["configurationDefaults"][format!("[{id}]")];
        assert_eq!(defaults["editor.tabSize"], width, "{id}");
        let entry = helix["language"].as_array().unwrap().iter().find(|entry| entry["name"] == id);
        assert_eq!(entry.unwrap()["indent"]["unit"], " ".repeat(width), "{id}");
        let neovim = repository_file(&format!("editors/neovim/indent/{id}.vim"));
        assert!(neovim.contains(&format!("('{id}', {width},")), "{id}");
    }
}
