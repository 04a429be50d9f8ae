//! Reads a large file on several cores. Filling fresh memory takes as long as validating it.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;
use std::thread;

const SMALLEST_PART: usize = 2 << 20;
const MOST_PARTS: usize = 4;
/// Memory for a larger file is asked for in a way that can be refused.
const LARGEST_SHARED: u64 = 256 << 20;

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    let metadata = fs::metadata(path)?;
    let is_shared = metadata.is_file() && metadata.len() <= LARGEST_SHARED;
    let length = if is_shared { metadata.len() as usize } else { 0 };
    let parts = match (length / SMALLEST_PART).min(MOST_PARTS) {
        0 | 1 => 1,
        parts => thread::available_parallelism().map_or(1, |cores| parts.min(cores.get())),
    };
    // If its length has changed meanwhile, it is read again in the plain way.
    (parts > 1).then(|| in_parts(path, length, parts)).flatten().map_or_else(|| fs::read(path), Ok)
}

fn in_parts(path: &Path, length: usize, parts: usize) -> Option<Vec<u8>> {
    let (mut data, size) = (vec![0; length], length.div_ceil(parts));
    let fill = |at: usize, part: &mut [u8]| {
        let mut file = File::open(path).ok()?;
        file.seek(SeekFrom::Start((at * size) as u64)).ok()?;
        file.read_exact(part).ok()
    };
    thread::scope(|scope| {
        let start = |(at, part)| thread::Builder::new().spawn_scoped(scope, move || fill(at, part));
        let readers: Vec<_> = data.chunks_mut(size).enumerate().map(start).collect();
        readers.into_iter().try_for_each(|reader| reader.ok()?.join().ok()?)
    })?;
    (fs::metadata(path).ok()?.len() == length as u64).then_some(data)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_parts_make_up_the_file_unless_it_has_changed() {
        let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.toml");
        let whole = std::fs::read(&path).unwrap();
        let read = |length| super::in_parts(&path, length, 3);
        assert_eq!([read(whole.len() - 1), read(whole.len() + 1)], [None, None]);
        assert_eq!(read(whole.len()), Some(whole));
    }
}
