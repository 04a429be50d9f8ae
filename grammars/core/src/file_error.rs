/// Why a file was not read. It reads on from the file's name: "reagents.csv does not exist".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum FileError {
    #[error("does not exist")]
    Missing,
    #[error("is a folder, a device or a pipe, not a plain file")]
    NotAFile,
    #[error("is larger than the limit of {} MiB", .most >> 20)]
    TooLarge { most: usize },
    #[error("is not text: it may be a spreadsheet or another binary file")]
    NotText,
    #[error("cannot be read: {0}")]
    Unreadable(String),
}
