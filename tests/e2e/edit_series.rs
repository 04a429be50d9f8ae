//! Any series of edits leaves the diagnostics that opening the final text gives.

use std::cell::RefCell;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed, TestRunner};
use serde_json::json;

use crate::examples::{self, EXAMPLES};

const INSERTED: &[&str] =
    &["", "", " ", "\n", "\r\n", "\r", "(", ")", "\"", "#", "x", "é", "𝄞", "1, 2\nend"];

/// The line and column of `offset`, as a client counts them.
fn place(text: &str, offset: usize, encoding: &str) -> (usize, usize) {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    let line = before.rsplit('\n').next().unwrap();
    let column = match encoding {
        "utf-8" => line.len(),
        "utf-16" => line.encode_utf16().count(),
        _ => line.chars().count(),
    };
    (before.matches('\n').count(), column)
}

/// No position lies inside a character or a CRLF.
fn boundary(text: &str, offset: usize) -> usize {
    let offset = text.floor_char_boundary(offset);
    offset - usize::from(text[..offset].ends_with('\r') && text[offset..].starts_with('\n'))
}

#[test]
fn edits_end_where_opening_begins() {
    let project = examples::project();
    for encoding in ["utf-8", "utf-16", "utf-32"] {
        let client = RefCell::new((
            project.server(json!({ "general": { "positionEncodings": [encoding] } })),
            0,
        ));
        let edits = proptest::collection::vec((any::<Index>(), 0..6usize, select(INSERTED)), 1..12);
        let config = Config {
            cases: 60,
            rng_seed: RngSeed::Fixed(5),
            failure_persistence: None,
            ..Config::default()
        };
        let outcome =
            TestRunner::new(config).run(&(0..EXAMPLES.len(), edits), |(example, edits)| {
                let (client, opened) = &mut *client.borrow_mut();
                *opened += 1;
                let example = &EXAMPLES[example];
                let [typed, fresh] = ["typed", "fresh"]
                    .map(|name| project.uri(&format!("{name}{opened}-{}", example.file)));
                let mut text = example.text.to_owned();
                client.open(&typed, example.language, &text);
                for (version, (at, removed, inserted)) in (2..).zip(&edits) {
                    let start = boundary(&text, at.index(text.len() + 1));
                    let end = boundary(&text, start + removed).max(start);
                    client.edit(
                        &typed,
                        version,
                        [start, end].map(|at| place(&text, at, encoding)),
                        inserted,
                    );
                    text.replace_range(start..end, inserted);
                }
                client.open(&fresh, example.language, &text);
                let after_edits = client.diagnostics(&typed, Some(edits.len() as i64 + 1));
                prop_assert_eq!(after_edits, client.diagnostics(&fresh, Some(1)), "{:?}", text);
                Ok(())
            });
        assert_eq!(outcome.map_err(|failure| failure.to_string()), Ok(()), "{encoding}");
    }
}
