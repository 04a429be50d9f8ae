//! The header of a functional map.

use std::sync::Arc;

use pentaglot_core::{DataFile, limits};

use super::unpack;

/// The columns after the first; else what is wrong with the file, if that is known.
pub type Columns = Result<Vec<String>, Option<String>>;

pub fn columns(file: &DataFile) -> Arc<Columns> {
    file.memory.get_or_make(|| {
        let head = unpack::head(file, limits::HEAD_BYTES)?;
        // The header is the last of the comments at the top, or else the first line.
        let lines: Vec<&str> = head.text.lines().collect();
        let comments = lines.iter().take_while(|it| it.is_empty() || it.starts_with('#')).count();
        if comments == lines.len() && !head.is_whole {
            return Err(None);
        }
        let header = lines.get(comments.saturating_sub(1)).ok_or(Some("is empty".to_owned()))?;
        if !header.contains('\t') {
            let line = comments.max(1);
            return Err(Some(format!(
                "has no tab between the columns of its header, on line {line}"
            )));
        }
        Ok(header.split('\t').skip(1).map(str::to_owned).collect())
    })
}
