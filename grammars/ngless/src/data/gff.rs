//! Which features a GFF or GTF file has, and by which attributes they can be named.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{BufRead, Read};
use std::sync::{Arc, Mutex};

use pentaglot_core::{DataFile, limits, lock};

use super::unpack;

/// How much text is read at a keystroke, to look for faults, and in search of a feature.
pub const HEAD_BYTES: u64 = limits::HEAD_BYTES as u64;
pub const DEEPER_BYTES: [u64; 2] = [64 << 20, 2 << 30];

const LONGEST_LINE: u64 = 1 << 20;
const LONGEST_NAME: usize = 256;
const MOST_NAMES: usize = 20_000;

#[derive(Default)]
pub struct Survey {
    /// Each type of feature, with the attributes that some feature of that type has.
    pub features: BTreeMap<String, BTreeSet<String>>,
    /// All of the file was seen, so what is not here is not there.
    pub is_whole: bool,
    /// Why NGLess would stop. It reads on from the file's name.
    pub fault: Option<String>,
    /// How much it was allowed to read.
    pub budget: u64,
    is_out_of_budget: bool,
    names: usize,
}

/// The surveys of one version of a file, the deepest last.
#[derive(Default)]
struct Surveys(Mutex<Vec<Arc<Survey>>>);

/// The survey of up to `budget` bytes, unless it is cancelled.
pub fn survey(
    file: &DataFile,
    budget: u64,
    is_cancelled: &dyn Fn() -> bool,
) -> Option<Arc<Survey>> {
    let kept = file.memory.get::<Surveys>();
    let surveys = || lock(&kept.0);
    if let Some(known) = surveys().iter().find(|it| it.budget == budget) {
        return Some(known.clone());
    }
    let survey = Arc::new(read(file, budget, is_cancelled)?);
    surveys().push(survey.clone());
    Some(survey)
}

/// The most that is known without waiting.
pub fn known(file: &DataFile) -> Option<Arc<Survey>> {
    survey(file, HEAD_BYTES, &|| false);
    let kept = file.memory.get::<Surveys>();
    let surveys = lock(&kept.0);
    surveys.iter().max_by_key(|survey| survey.budget).cloned()
}

fn read(file: &DataFile, budget: u64, is_cancelled: &dyn Fn() -> bool) -> Option<Survey> {
    let mut survey = Survey { budget, ..Survey::default() };
    if let Err(fault) = unpack::head(file, 2) {
        return Some(Survey { fault, ..survey });
    }
    let Ok(mut text) = unpack::open(file) else { return Some(survey) };
    let (mut line, mut seen) = (Vec::new(), 0);
    for number in 1_u64.. {
        if number % 4096 == 0 && is_cancelled() {
            return None;
        }
        line.clear();
        match (&mut text).take(LONGEST_LINE).read_until(b'\n', &mut line) {
            Ok(0) => survey.is_whole = true,
            Ok(length) if length as u64 == LONGEST_LINE => break,
            Ok(length) => {
                // Short lines cost more than their bytes.
                seen += length.max(32) as u64;
                let outcome = survey.line(&String::from_utf8_lossy(&line));
                survey.fault = outcome.err().map(|fault| format!("{fault} on line {number}"));
            }
            Err(error) => {
                survey.fault = unpack::damage(file, &error);
                break;
            }
        }
        if survey.is_whole || survey.fault.is_some() || survey.names > MOST_NAMES {
            break;
        }
        if seen > budget {
            survey.is_out_of_budget = true;
            break;
        }
    }
    Some(survey)
}

impl Survey {
    /// Whether a larger budget would find no more.
    pub fn is_final(&self) -> bool {
        !self.is_out_of_budget
    }

    fn line(&mut self, line: &str) -> Result<(), &'static str> {
        let line = line.trim_end_matches(['\n', '\r']);
        if line.is_empty() || line.starts_with('#') {
            return Ok(());
        }
        let mut parts = line.split('\t');
        let columns: [Option<&str>; 10] = std::array::from_fn(|_| parts.next());
        let [_, _, Some(kind), Some(start), Some(end), _, Some(strand), _, Some(attributes), None] =
            columns
        else {
            return Err(match line.starts_with('>') {
                true => "has sequences after its features, starting",
                false => "does not have nine columns with tabs between them",
            });
        };
        if start.parse::<i64>().is_err() || end.parse::<i64>().is_err() {
            return Err("has a start or an end that is no whole number");
        }
        if !strand.starts_with(['+', '-', '.', '?']) {
            return Err("has a strand other than `+`, `-`, `.` and `?`");
        }
        let kind = &kind[..kind.floor_char_boundary(LONGEST_NAME)];
        if !self.features.contains_key(kind) {
            self.features.insert(kind.to_owned(), BTreeSet::new());
            self.names += 1;
        }
        let Some(known) = self.features.get_mut(kind) else { return Ok(()) };
        for field in attributes.split(';').map(|it| it.trim_matches(' ')) {
            let key =
                field.split_once('=').or_else(|| field.split_once(' ')).map_or(field, |it| it.0);
            if !key.is_empty() && key.len() <= LONGEST_NAME && !known.contains(key) {
                known.insert(key.to_owned());
                self.names += 1;
            }
        }
        Ok(())
    }
}
