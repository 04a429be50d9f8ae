//! The codes that belong to no one language.

use crate::Code;

crate::codes! {
    UNKNOWN_DIRECTIVE = Code::warning("pentaglot/unknown-directive", "A `pentaglot:` comment is not understood")
        .cause("A comment that starts with `pentaglot: ignore` silences the codes that it lists. This one \
            lists none, or one that does not exist, so it silences less than it seems to.")
        .example("# pentaglot: ignore no-inventry\nV 1\n", "# pentaglot: ignore no-inventory\nV 1\n");
    TOO_MANY = Code::information("pentaglot/too-many-diagnostics", "Some diagnostics are not shown")
        .cause("A file shows at most 1,000 diagnostics, the gravest first. The rest appear as those are \
            repaired.");
    TOO_LARGE = Code::error("pentaglot/file-too-large", "The file is too large to check")
        .cause("Files above 32 MiB are not analysed. Split the file, or check that it really is a script \
            and not data with a script's extension.");
    INTERNAL = Code::warning("pentaglot/internal-error", "Pentaglot failed on this file")
        .cause("The analysis stopped because of a fault in Pentaglot, so the file is unchecked. Please \
            report it, with the file.");
}
