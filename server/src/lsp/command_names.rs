//! The commands of `workspace/executeCommand`. Editors depend on the names and the arguments.

/// Takes a document's URI.
pub const RUN_ALL_DATA: &str = "pentaglot.runAllData";
/// Takes a document's URI.
pub const SHOW_PICTURE: &str = "pentaglot.showPicture";
/// Takes a document's URI, the picture's, and perhaps the choice of each facet.
pub const EXPORT_PICTURE: &str = "pentaglot.exportPicture";
/// Takes a document's URI and the table's.
pub const EXPORT_WELLS: &str = "pentaglot.exportWells";
/// Takes a document's URI.
pub const SHOW_EXAMPLE: &str = "pentaglot.showExample";
/// Takes a code.
pub const EXPLAIN: &str = "pentaglot.explain";
/// Takes a document's URI and a range, and makes the files that the actions there would create.
pub const CREATE_FILES: &str = "pentaglot.createFiles";
/// Takes a document's URI, a range and an action's title, and saves that action's changes to files.
pub const CHANGE_FILES: &str = "pentaglot.changeFiles";
/// Takes a workspace edit.
pub const APPLY_EDIT: &str = "pentaglot.applyEdit";

pub const ALL: [&str; 9] = [
    RUN_ALL_DATA,
    SHOW_PICTURE,
    CREATE_FILES,
    APPLY_EDIT,
    EXPORT_PICTURE,
    EXPORT_WELLS,
    SHOW_EXAMPLE,
    EXPLAIN,
    CHANGE_FILES,
];

/// Carried out by the editor's plugin. Takes URIs.
pub const SAVE_FILES: &str = "pentaglot.saveFiles";
