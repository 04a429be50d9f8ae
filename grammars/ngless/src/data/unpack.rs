//! Reads a file as NGLess does: its name alone says how it is compressed.

use std::io::{self, BufRead, BufReader, Read};

use pentaglot_core::DataFile;
use ruzstd::decoding::{FrameDecoder, StreamingDecoder};

use crate::formats::Compression;

/// What an `.xz` file may ask for to be unpacked. The strongest preset needs half of it.
const XZ_MEMORY_KIB: u32 = 128 << 10;

/// The start of a file's text.
pub struct Head {
    /// Whole lines, unless the file ends without a line end.
    pub text: String,
    pub is_whole: bool,
}

pub fn open(file: &DataFile) -> io::Result<Box<dyn BufRead>> {
    let bytes = BufReader::new(file.reader().map_err(io::Error::other)?);
    let compression = Compression::of(&file.name()).0.filter(|_| file.length > 0);
    let unpacked: Box<dyn Read> = match compression {
        None => Box::new(bytes),
        Some(Compression::Gzip) => Box::new(flate2::bufread::MultiGzDecoder::new(bytes)),
        Some(Compression::Bzip2) => Box::new(bzip2::bufread::MultiBzDecoder::new(bytes)),
        Some(Compression::Xz) => {
            Box::new(lzma_rust2::XzReader::new_mem_limit(bytes, true, XZ_MEMORY_KIB))
        }
        Some(Compression::Zstd) => Box::new(ZstdFrames::new(bytes)?),
    };
    Ok(Box::new(BufReader::with_capacity(64 << 10, unpacked)))
}

/// Up to `most` bytes; else why they cannot be read, if that is the file's fault.
pub fn head(file: &DataFile, most: usize) -> Result<Head, Option<String>> {
    let mut bytes = Vec::new();
    let read = open(file).and_then(|text| text.take(most as u64 + 1).read_to_end(&mut bytes));
    let is_whole = read.map_err(|error| damage(file, &error))? <= most;
    if bytes.starts_with(&[0x1f, 0x8b]) {
        return Err(Some("is compressed, but NGLess unpacks only what ends in `.gz`".to_owned()));
    }
    if !is_whole {
        bytes.truncate(memchr::memrchr(b'\n', &bytes).map_or(0, |at| at + 1));
    }
    Ok(Head { text: String::from_utf8_lossy(&bytes).into_owned(), is_whole })
}

/// What an error says of the file, unless it may be a limit of this reader.
pub fn damage(file: &DataFile, error: &io::Error) -> Option<String> {
    use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
    let is_packed = Compression::of(&file.name()).0.is_some();
    (is_packed && matches!(error.kind(), InvalidData | InvalidInput | UnexpectedEof)).then(|| {
        "cannot be unpacked: it is cut short, or not compressed as its name says".to_owned()
    })
}

/// All the frames of a Zstandard file, where the decoder alone stops after the first.
struct ZstdFrames<R: BufRead> {
    frame: Option<StreamingDecoder<R, FrameDecoder>>,
}

impl<R: BufRead> ZstdFrames<R> {
    fn new(bytes: R) -> io::Result<Self> {
        Ok(Self { frame: Some(StreamingDecoder::new(bytes).map_err(io::Error::other)?) })
    }
}

impl<R: BufRead> Read for ZstdFrames<R> {
    fn read(&mut self, into: &mut [u8]) -> io::Result<usize> {
        while let Some(mut frame) = self.frame.take() {
            let count = frame.read(into)?;
            if count > 0 || into.is_empty() {
                self.frame = Some(frame);
                return Ok(count);
            }
            let mut rest = frame.into_inner();
            if !rest.fill_buf()?.is_empty() {
                *self = Self::new(rest)?;
            }
        }
        Ok(0)
    }
}
