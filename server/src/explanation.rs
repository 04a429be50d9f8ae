//! What a code means, for the terminal, the editor and the manual.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Code, Doc, spelling};

use crate::languages::all_codes;

/// By its id, with or without its language.
pub fn find(wanted: &str) -> Result<&'static Code, String> {
    let found: Vec<&Code> =
        all_codes().filter(|code| code.id == wanted || code.short_id() == wanted).collect();
    match found[..] {
        [code] => Ok(code),
        [] => {
            let names = all_codes().flat_map(|code| [code.id, code.short_id()]);
            let advice = spelling::nearest(wanted, names).map_or_else(
                || "`pentaglot explain` lists them".to_owned(),
                |nearest| format!("did you mean `{nearest}`?"),
            );
            Err(format!("no code is called {}; {advice}", quote(wanted)))
        }
        _ => Err(format!(
            "several languages have that code: say {}",
            list(found.iter().map(|code| code.id), "or")
        )),
    }
}

/// The example's texts, each with its caption.
fn example(code: &Code) -> impl Iterator<Item = (String, &'static str)> {
    let readable = |text: &'static str| if text.contains('\0') { "(a binary file)" } else { text };
    let files =
        code.files.iter().map(move |(name, text)| (format!("With `{name}`:"), readable(text)));
    let scripts = [("Faulty:".to_owned(), code.faulty), ("Repaired:".to_owned(), code.repaired)];
    files.chain(scripts).filter(|(_, text)| !text.is_empty())
}

pub fn plain(code: &Code) -> String {
    let indented =
        |text: &str| text.lines().map(|line| format!("    {line}\n")).collect::<String>();
    let parts: String =
        example(code).map(|(caption, text)| format!("\n{caption}\n\n{}", indented(text))).collect();
    format!("{} ({}): {}\n\n{}\n{parts}", code.id, code.severity.name(), code.summary, code.cause)
}

/// All but the id, which a heading gives.
pub fn doc(code: &Code) -> Doc {
    let doc =
        Doc::new().prose(format!("{} ({}). {}", code.summary, code.severity.name(), code.cause));
    example(code).fold(doc, |doc, (caption, text)| doc.prose(caption).grid(text))
}

/// Under a heading of `level`.
pub fn markdown(code: &Code, level: usize) -> String {
    format!("{} {}\n\n{}\n", "#".repeat(level), code.id, doc(code).markdown(group_of(code)))
}

/// A language's id, `pentaglot` or `settings`.
pub fn group_of(code: &Code) -> &'static str {
    code.id.split('/').next().unwrap_or_default()
}
