//! What an editor asks for after each key.

use serde_json::{Value, json};

use crate::client::{Client, position};
use crate::project::Project;

const INVOKED: u8 = 1;
const TRIGGERED: u8 = 2;

/// The items at the end of `text`.
fn items(name: &str, text: &str, trigger_kind: u8) -> Vec<Value> {
    let project = Project::new(&[("reagents.csv", "MasterMix\nSaltWater\nWater\nDye\nDye2\n")]);
    let (mut client, uri) = project.editor(name, text);
    let end = (text.matches('\n').count(), text.rsplit('\n').next().unwrap().len());
    let params = json!({ "textDocument": { "uri": uri }, "position": position(end), "context": { "triggerKind": trigger_kind } });
    serde_json::from_value(client.request("textDocument/completion", params)["items"].take())
        .unwrap()
}

fn labels(name: &str, text: &str, trigger_kind: u8) -> Vec<String> {
    items(name, text, trigger_kind)
        .iter()
        .map(|item| item["label"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn a_list_is_right_for_editors_that_filter_and_for_those_that_do_not() {
    assert_eq!(labels("a.plate", "V 1\nP 1\nA wat", INVOKED), ["Water", "SaltWater"]);
    assert_eq!(items("a.plate", "V 1\nP 1\nA Wat", INVOKED)[0]["filterText"], "Water");
}

#[test]
fn no_list_opens_on_a_finished_word_a_space_or_a_block() {
    for (name, text, kind) in [
        ("a.plate", "V 1", INVOKED),
        ("a.ctd", "SPACE", INVOKED),
        ("a.ctd", "SPACE ", TRIGGERED),
        ("a.track", "@ab\n||\noptionally {", TRIGGERED),
    ] {
        assert_eq!(labels(name, text, kind), [""; 0], "{text}");
    }
    assert!(labels("a.ctd", "SPACE ", INVOKED).contains(&"INT".to_owned()));
    assert_eq!(labels("a.plate", "V 1\nP 1\nA Dye", INVOKED), ["Dye", "Dye2"]);
    assert!(
        labels("a.ngl", "ngless \"1.6\"\nc = count(m, multiple={", TRIGGERED)
            .iter()
            .any(|it| it.contains("dist1"))
    );
}

#[test]
fn the_settings_file_has_completion_and_hover() {
    assert_eq!(labels("pentaglot.toml", "[pl", INVOKED), ["plate"]);
    assert_eq!(labels("pentaglot.toml", "[plate]\nsiz", INVOKED), ["size"]);
    assert!(labels("pentaglot.toml", "plate.size = ", INVOKED).contains(&"384".to_owned()));
    assert_eq!(labels("pentaglot.toml", "[severity]\noff-pl", INVOKED), ["\"plate/off-plate\""]);
    assert_eq!(
        labels("pentaglot.toml", "[severity]\n\"plate/off-plate\" = \"of", INVOKED),
        ["\"off\""]
    );
    let (mut client, uri) = Project::new(&[]).editor("pentaglot.toml", "[plate]\nsize = 96\n");
    assert!(
        client.request_at("textDocument/hover", &uri, (1, 1))["contents"]["value"]
            .as_str()
            .unwrap()
            .contains("wells")
    );
}

#[test]
fn every_setting_is_described_with_values_that_it_takes() {
    for language in pentaglot::LANGUAGES {
        let mut section = pentaglot_core::Section::default();
        language.configure(&mut section);
        for key in section.known_keys() {
            let setting =
                language.settings().iter().find(|setting| setting.key == *key).expect(key);
            for value in setting.values {
                let settings = format!("{}.{key} = {value}", language.id());
                let ran = Project::new(&[("pentaglot.toml", &settings)])
                    .run(&["check", "--deny-warnings"]);
                assert_eq!(ran.status, 0, "{ran:?}");
            }
        }
    }
}

#[test]
fn a_delta_turns_the_last_tokens_into_the_new() {
    let (mut client, uri) = Project::new(&[]).editor("a.ctd", &"INT(1, 9) # é\n".repeat(50));
    let ask = |client: &mut Client, method: &str, id: &Value| {
        client.request(
            &format!("textDocument/semanticTokens/{method}"),
            json!({ "textDocument": { "uri": uri }, "previousResultId": id }),
        )
    };
    let first = ask(&mut client, "full", &Value::Null);
    client.edit(&uri, 2, [(20, 0), (21, 4)], "SPACE\nINT(10");
    let delta = ask(&mut client, "full/delta", &first["resultId"]);
    let number = |name: &str| delta["edits"][0][name].as_u64().unwrap() as usize;
    let (mut data, added) =
        (first["data"].as_array().unwrap().clone(), delta["edits"][0]["data"].as_array().unwrap());
    data.splice(number("start")..number("start") + number("deleteCount"), added.clone());
    assert!(added.len() < 30);
    assert_eq!(ask(&mut client, "full/delta", &first["resultId"])["data"], json!(data));
}
