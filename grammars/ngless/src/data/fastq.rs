//! The first reads of a FASTQ file.

use std::sync::Arc;

use pentaglot_core::DataFile;

use super::unpack::{self, Head};

const HEAD_BYTES: usize = 16 << 10;

#[derive(Default)]
pub struct Fastq {
    /// Why NGLess would stop. It reads on from the file's name.
    pub fault: Option<String>,
    /// How many reads there are, if all were seen.
    pub reads: Option<usize>,
    /// The offset of the qualities, as NGLess would tell it.
    pub offset: Option<u8>,
}

pub fn glance(file: &DataFile) -> Arc<Fastq> {
    file.memory.get_or_make(|| match unpack::head(file, HEAD_BYTES) {
        Ok(head) => read(&head),
        Err(fault) => Fastq { fault, ..Fastq::default() },
    })
}

fn read(head: &Head) -> Fastq {
    let lines: Vec<&str> = head.text.lines().collect();
    let (records, rest) = lines.as_chunks::<4>();
    let uneven = records.iter().position(|[_, bases, _, qualities]| bases.len() != qualities.len());
    let fault = if head.text.starts_with('>') {
        Some("holds FASTA, not FASTQ with qualities".to_owned())
    } else if let Some(record) = uneven {
        Some(format!("has not one quality for each base on line {}", 4 * record + 4))
    } else if head.is_whole && !rest.is_empty() {
        Some(format!(
            "ends in the middle of a read: each has four lines, and it has {}",
            lines.len()
        ))
    } else {
        None
    };
    let offset = records.iter().find_map(|[.., qualities]| {
        let has = |is_telling: fn(u8) -> bool| qualities.bytes().any(is_telling);
        (has(|it| it < 58).then_some(33)).or(has(|it| it >= 78).then_some(64))
    });
    let is_sound = fault.is_none();
    Fastq {
        fault,
        reads: (is_sound && head.is_whole).then_some(records.len()),
        offset: offset.or(head.is_whole.then_some(33)).filter(|_| is_sound && !records.is_empty()),
    }
}
