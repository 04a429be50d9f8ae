use serde_json::{Value, json};

use crate::project::{Project, Ran};

const SCHEMA: &str =
    "@pair\n||\nany a to z as key\n(=)\nany digit as value\n||\n\n@greeting\n||\n($name)\n||\n";

fn run(arguments: &[&str], input: &str) -> Ran {
    let project = Project::new(&[("s.track", SCHEMA), ("notes.txt", "\u{feff}é a=1\r\nb=2")]);
    project.run_on(&[&["match", "s.track"], arguments].concat(), input)
}

fn parsed(ran: &Ran) -> (i32, Value) {
    (ran.status, serde_json::from_str(&ran.stdout).unwrap())
}

#[test]
fn matches_are_listed_with_their_places_and_collections() {
    let ran = run(&["notes.txt", "--global"], "");
    assert_eq!(
        (ran.status, &*ran.stdout),
        (0, "1:3: a=1\n  key: a\n  value: 1\n2:1: b=2\n  key: b\n  value: 2\n")
    );
    let ran = run(&[], "nothing");
    assert_eq!((ran.status, &*ran.stdout), (1, ""));
}

#[test]
fn json_is_the_specifications_object_or_an_array_of_them() {
    let first = json!({ "match": "a=1", "index": 1, "collected": { "key": "a", "value": "1" } });
    assert_eq!(parsed(&run(&["--json", "--text", "-a=1"], "")), (0, first.clone()));
    assert_eq!(parsed(&run(&["--json", "--global"], "éa=1")), (0, json!([first])));
    assert_eq!(parsed(&run(&["--json"], "")), (1, Value::Null));
    assert_eq!(parsed(&run(&["--json", "--global"], "")), (1, json!([])));
}

#[test]
fn replacing_keeps_the_rest_of_the_text() {
    let replace = ["notes.txt", "--replace", "$(value):$(key)"];
    assert_eq!(run(&replace, "").stdout, "\u{feff}é 1:a\r\nb=2");
    assert_eq!(run(&[&replace[..], &["--global"]].concat(), "").stdout, "\u{feff}é 1:a\r\n2:b");
    let ran = run(&["--replace", "x"], "nothing");
    assert_eq!((ran.status, &*ran.stdout), (1, "nothing"));
}

#[test]
fn a_variable_is_given_by_name() {
    assert_eq!(run(&["--pattern", "greeting", "--var", "name=a=b"], "a=b").stdout, "1:1: a=b\n");
    let ran = run(&["--pattern", "greeting"], "text");
    assert_eq!(ran.status, 2);
    assert!(ran.stderr.contains("--var name=VALUE"), "{ran:?}");
}

#[test]
fn what_cannot_be_run_has_status_2_and_a_reason() {
    for (arguments, reason) in [
        (["--pattern", "pear"], "no pattern is called `pear`"),
        (["absent.txt", "--json"], "absent.txt"),
    ] {
        let ran = run(&arguments, "");
        assert!(ran.status == 2 && ran.stderr.contains(reason), "{ran:?}");
    }
    let ran = Project::new(&[]).run_on(&["match", "-", "--text", "a"], "@main\n||\nany a-z\n||\n");
    assert!(ran.status == 2 && ran.stderr.contains("regtracks/dash-range"), "{ran:?}");
}

#[test]
fn exponential_work_is_cut_short() {
    let schema = "@main\n||\n{ (a)\nmain\n(b) }\nor { (a)\nmain }\nor (x)\n||\n";
    let ran = Project::new(&[]).run_on(&["match", "-", "--text", &"a".repeat(60)], schema);
    assert!(ran.status == 2 && ran.stderr.contains("cut short"), "{ran:?}");
}

#[test]
fn a_separator_is_drawn_in_the_order_of_the_way_back() {
    let schema = "@list\n||\n(item)\ntimes 2\nafter { (first)\n(<second>) }\n||\n";
    let svg = Project::new(&[("s.track", schema)]).run(&["draw", "s.track"]).stdout;
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let x = |label: &str| -> f64 {
        let mut texts = picture.descendants().filter(|node| node.has_tag_name("text"));
        let text = texts.find(|node| node.text().map(str::trim) == Some(label)).unwrap();
        text.attribute("x").unwrap().parse().unwrap()
    };
    assert!(x("first") > x("<second>"));
}

#[test]
fn a_line_end_that_spoils_the_match_is_named() {
    let project = Project::new(&[("a.track", "@main\n||\n(a)\nend\n||\n")]);
    let told = |text: &str| project.run_on(&["match", "a.track"], text).stderr.contains("line end");
    assert_eq!([told("a\n"), told("b\n")], [true, false]);
}

#[test]
fn explain_shows_how_far_the_best_try_got() {
    let ran = run(&["--explain", "--text", "é\nso a=x"], "");
    let told = "2:6: no match: the best try, from 2:4, stops here
  text:      so a=x
                  ^
  rule:      s.track:5:1: any digit
  wanted:    a digit, 0 to 9
  found:     \"x\"
  taken:     \"a\" by `any a to z` on line 3
             \"=\" by `(=)` on line 4
  collected: key = \"a\"
";
    assert_eq!((ran.status, &*ran.stdout), (1, told));
    let ran = run(&["--explain", "--json"], "a=x");
    assert!(ran.stdout == "null\n" && ran.stderr.contains("s.track:5"), "{ran:?}");
    assert!(run(&["--explain"], "a=1").stdout.contains("\"1\" by `any digit` on line 5"));
}

#[test]
fn each_line_can_be_a_text_of_its_own() {
    let project = Project::new(&[("n.track", "@main\n||\nstart\nany digit\nend\n||\n")]);
    let run = |more: &[&str]| {
        project.run_on(&[&["match", "n.track", "--lines"], more].concat(), "a1\r\n7\r\n\n4")
    };
    assert_eq!(run(&[]).stdout, "2:1: 7\n4:1: 4\n");
    assert_eq!(run(&["--replace", "x"]).stdout, "a1\r\nx\r\n\nx");
    assert_eq!(
        parsed(&run(&["--json"])).1[1],
        json!({ "line": 4, "match": "4", "index": 0, "collected": {} })
    );
    assert!(run(&["--explain"]).stdout.contains("3:1: no match: an empty text never matches"));
}

#[test]
fn several_files_are_named_and_an_unreadable_one_stops_no_other() {
    let ran = run(&["notes.txt", "-"], "c=3");
    assert_eq!(
        (ran.status, &*ran.stdout),
        (0, "notes.txt:1:3: a=1\n  key: a\n  value: 1\n<stdin>:1:1: c=3\n  key: c\n  value: 3\n")
    );
    let ran = run(&["absent.txt", "notes.txt", "--json"], "");
    assert_eq!((ran.status, &parsed(&ran).1[0]["path"]), (2, &json!("notes.txt")));
}

#[test]
fn a_faulty_rule_is_marked_in_the_picture() {
    let svg = Project::new(&[("s.track", "@main\n||\n(a)\nabsent\n||\n")])
        .run(&["draw", "s.track"])
        .stdout;
    let picture = roxmltree::Document::parse(&svg).unwrap();
    let faulty = picture
        .descendants()
        .filter(|node| node.attribute("class").is_some_and(|class| class.ends_with(" faulty")));
    assert_eq!(
        faulty.map(|node| node.attribute("data-last-line")).collect::<Vec<_>>(),
        [Some("4")]
    );
}
