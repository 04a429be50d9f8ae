//! Files that are written over: by a later step, by another sample's run, or though they are input.

use std::collections::hash_map::Entry;

use pentaglot_core::Diagnostic;
use pentaglot_core::paths::quote_path;

use super::checker::Checker;
use super::history::Access;
use super::paths::{is_device, key};
use crate::codes;
use crate::model::{Layout, Varies};
use crate::pattern::Pattern;
use crate::syntax::{Call, NodeId};

/// The endings before which NGLess puts `pair.1` and the like.
pub const PAIR_ENDINGS: [&str; 3] = [".fq", ".fq.gz", ".fq.bz2"];

/// The place that a name may keep for those words instead.
pub const INDEX: &str = "{index}";

/// The files that paired reads go to, unless the name is not known well enough.
fn mate_files(path: &str) -> Option<[String; 3]> {
    let ending = PAIR_ENDINGS.iter().find_map(|it| Some((path.strip_suffix(it)?, it)));
    let parts = ["pair.1", "pair.2", "singles"];
    if path.contains(INDEX) {
        return Some(parts.map(|part| path.replace(INDEX, part)));
    }
    ending.map(|(stem, ending)| parts.map(|part| format!("{stem}.{part}{ending}")))
}

impl Checker<'_> {
    /// The files that `orf_find` writes besides its result.
    pub fn side_outputs(&mut self, call: &Call) {
        for name in ["coords_out", "prots_out"] {
            if let Some(file) = self.given(call, name) {
                self.output_of_this_run(file.value, None);
            }
        }
    }

    /// `reads` is the layout of reads that are written each mate to a file, or none for all else.
    pub fn output_of_this_run(&mut self, file: NodeId, reads: Option<Option<Layout>>) {
        let is_stream = || self.text_of(file).is_some_and(is_device);
        if self.model.facts[file].varies == Varies::No
            && let Some(lock) = self.lock_in_force().filter(|_| !is_stream())
        {
            let message = "every sample's run writes this same file, so only the last one's stays";
            let fault = Diagnostic::new(&codes::LOST_RESULT, self.place(file), message)
                .help("put the sample's name in the path, or gather counts with `collect`");
            self.report.push(fault.related(lock.span, "each run takes its sample here"));
        }
        self.record_output(file, reads);
    }

    pub fn record_output(&mut self, file: NodeId, reads: Option<Option<Layout>>) {
        let Some(pattern) = self.pattern(file) else { return };
        let path: Box<str> = key(&self.model.texts[pattern]).into();
        if is_device(&path) {
            return;
        }
        let access = Access { span: self.place(file), situation: self.guards.now };
        let fault = match reads.and_then(|layout| Some((layout, mate_files(&path)?))) {
            Some((Some(Layout::Paired), mates)) => {
                // The file of singles is not always written.
                let [first, second, singles] = mates;
                self.ledger.may_write(singles.into());
                let faults = [first, second].map(|it| self.write_file(it.into(), access));
                faults.into_iter().flatten().next()
            }
            Some((None, mates)) => {
                mates.into_iter().for_each(|it| self.ledger.may_write(it.into()));
                self.write_file(path, access)
            }
            _ => self.write_file(path, access),
        };
        self.report.extend(fault);
    }

    fn write_file(&mut self, path: Box<str>, access: Access) -> Option<Diagnostic> {
        let slot = self.ledger.files.entry(path);
        let is_known = matches!(slot, Entry::Occupied(_));
        let shown = is_known.then(|| match Pattern(slot.key()).shown() {
            unknown if unknown == "…" => "this file".to_owned(),
            shown => quote_path(&shown),
        });
        let entry = slot.or_default();
        let unread = entry.output.replace(access).filter(|_| !entry.is_read_since_output);
        (entry.is_read_since_output, entry.may_be_written) = (false, true);
        let shown = shown?;
        let meets = |earlier: &Access| self.guards.goes_with(earlier.situation);
        let (earlier, message, note) =
            match (unread.filter(meets), entry.input.take_if(|it| meets(it))) {
                (_, Some(input)) => (
                    input,
                    format!("{shown} is an input of this script, and is written over here"),
                    "it is read here",
                ),
                (Some(output), _) => (
                    output,
                    format!("{shown} is written a second time, so the first result is lost"),
                    "it is first written here",
                ),
                (None, None) => return None,
            };
        let fault = Diagnostic::new(&codes::LOST_RESULT, access.span, message);
        Some(fault.help("write to another file").related(earlier.span, note))
    }
}
