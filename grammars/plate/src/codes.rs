use pentaglot_core::{Code, Tag};

const INVENTORIES: &[(&str, &str)] =
    &[("reagents.csv", "name\nTaq-Fast\nTaq-Hot\nWater\n"), ("units.csv", "copies/ul\nuM\nx\n")];

pentaglot_core::codes! {
    UNKNOWN_LETTER = Code::error("plate/unknown-letter", "A line starts with no known letter")
        .cause("Each line starts with a capital and a space: `V` for the version, `P` for a plate, `A` to add \
            a reagent, `T` for a transfer, and in `V ver-1` scripts `C` for cycling.")
        .example("V 1\nP 1\na Water 1 A 1 x\n", "V 1\nP 1\nA Water 1 A 1 x\n")
        .tag(Tag::Syntax);
    MISSING_FIELD = Code::error("plate/missing-field", "A line ends too soon")
        .cause("Every field of a line is needed. None has a default.")
        .example("V 1\nP 1\nA Water 1 A 1\n", "V 1\nP 1\nA Water 1 A 1 x\n")
        .tag(Tag::Syntax);
    EXTRA_FIELDS = Code::error("plate/extra-fields", "A line has too many fields")
        .cause("Spaces separate fields, so a note after a rule counts as more of them.")
        .example("V 1\nP 1 stock\n", "V 1\n# stock\nP 1\n")
        .tag(Tag::Syntax);
    MISPLACED_COMMENT = Code::error("plate/misplaced-comment", "A comment does not start its line")
        .cause("`#` makes a comment only as the very first character of a line.")
        .example("V 1\nP 1 # stock\n", "V 1\n# stock\nP 1\n")
        .tag(Tag::Syntax);
    LOOKALIKE_CHARACTER = Code::error("plate/lookalike-character", "A character only looks like the right one")
        .cause("Word processors and PDFs turn `-` into a dash, and have two signs for micro. They look \
            the same, but a program tells them apart.")
        .example("V 1\nP 1\nA Water 1–12 A 1 x\n", "V 1\nP 1\nA Water 1-12 A 1 x\n")
        .tag(Tag::Syntax);
    ODD_SPACE = Code::warning("plate/odd-space", "A space only looks like a plain one")
        .cause("Word processors and PDFs leave no-break and other typeset spaces behind. Some tools split \
            fields at them, and some do not.")
        .example("V 1\nP\u{a0}1\n", "V 1\nP 1\n")
        .tag(Tag::Layout);
    MISSING_VERSION = Code::error("plate/missing-version", "The script does not start with its version")
        .cause("The first line that is not blank or a comment says which version of the language follows.")
        .example("P 1\n", "V 1\nP 1\n");
    UNKNOWN_VERSION = Code::error("plate/unknown-version", "The version does not exist")
        .cause("There are two versions: `1`, with numbered plates, and `ver-1`, with named plates.")
        .example("V 2\nP 1\n", "V 1\nP 1\n");
    SECOND_VERSION = Code::error("plate/second-version", "The version is given twice")
        .cause("A script has one `V` line. A second one often comes of pasting two scripts together.")
        .example("V 1\nP 1\nV 1\nP 2\n", "V 1\nP 1\nP 2\n");
    LATE_VERSION = Code::information("plate/late-version", "`V ver-1` is not on the first line")
        .cause("The language allows comments and blank lines above the version, but the assay-screening tool \
            that runs `ver-1` scripts refuses them.")
        .example("# Monday\nV ver-1\n", "V ver-1\n# Monday\n")
        .tag(Tag::Layout);
    BAD_PLATE = Code::error("plate/bad-plate", "A plate is not named by a number")
        .cause("In a `V 1` script a plate starts with `P 1`, and a transfer names it `P1`. For plates with \
            names, use `V ver-1`.")
        .example("V 1\nP Stock\n", "V 1\nP 1\n")
        .tag(Tag::Syntax);
    DUPLICATE_PLATE = Code::error("plate/duplicate-plate", "Two plates have the same number or name")
        .cause("A plate's rules all follow its one `P` line. It cannot be opened again later.")
        .example("V 1\nP 1\nP 1\n", "V 1\nP 1\nP 2\n");
    RULE_BEFORE_PLATE = Code::error("plate/rule-before-plate", "A rule comes before any plate")
        .cause("A rule fills the plate of the nearest `P` line above it.")
        .example("V 1\nA Water 1 A 1 x\n", "V 1\nP 1\nA Water 1 A 1 x\n");
    UNKNOWN_REAGENT = Code::error("plate/unknown-reagent", "The reagent is not in the inventory")
        .cause("A reagent or pool must be spelt exactly as the inventory has it, capitals included. \
            A space in a listed name is written `_`.")
        .example("V 1\nP 1\nA Watre 1 A 1 x\n", "V 1\nP 1\nA Water 1 A 1 x\n")
        .files(INVENTORIES);
    INCOMPLETE_REAGENT = Code::error("plate/incomplete-reagent", "The name is only the start of a reagent's")
        .cause("One or more reagents start with these characters, but names cannot be shortened.")
        .example("V 1\nP 1\nA Taq 1 A 1 x\n", "V 1\nP 1\nA Taq-Hot 1 A 1 x\n")
        .files(INVENTORIES);
    UNKNOWN_UNIT = Code::error("plate/unknown-unit", "The unit is not in the inventory")
        .cause("A unit must be spelt exactly as the list of units has it: `um` is a length, `uM` a concentration.")
        .example("V 1\nP 1\nA Water 1 A 1 um\n", "V 1\nP 1\nA Water 1 A 1 uM\n")
        .files(INVENTORIES);
    INCOMPLETE_UNIT = Code::error("plate/incomplete-unit", "The name is only the start of a unit's")
        .cause("One or more units start with these characters, but units cannot be shortened.")
        .example("V 1\nP 1\nA Water 1 A 1 copies\n", "V 1\nP 1\nA Water 1 A 1 copies/ul\n")
        .files(INVENTORIES);
    NO_INVENTORY = Code::information("plate/no-inventory", "Names are not checked")
        .cause("Reagents and units are checked against the files `reagents` and `units`, as text or as \
            workbooks, beside the script or above it; or against those that the settings name. An action \
            in the editor creates both from the script.")
        .example("V 1\nP 1\nA Water 1 A 1 x\n", "# pentaglot: ignore no-inventory\nV 1\nP 1\nA Water 1 A 1 x\n");
    FAULTY_INVENTORY = Code::warning("plate/faulty-inventory", "An inventory cannot be read")
        .cause("The file is missing, damaged or too large, lacks the sheet or the column that the settings \
            name, or can be read in more than one way. Repair it; until then its names are not checked, and a comment can silence this warning.")
        .example("V 1\n", "# pentaglot: ignore faulty-inventory\nV 1\n")
        .files(&[("reagents.csv", "name\n\"Taq\nWater\n")]);
    TWO_NAME_COLUMNS = Code::warning("plate/two-name-columns", "Two columns may hold the reagents' names")
        .cause("Both headings have the word `name` or `reagent`, so a name in either is accepted, and a \
            supplier could pass for a reagent. Say which is meant with `plate.name-column` in the settings.")
        .example("V 1\nP 1\nA Northfield 1 A 1 x\n", "V 1\nP 1\nA Taq 1 A 1 x\n")
        .files(&[("reagents.csv", "Name,Supplier name\nTaq,Northfield\n"), ("units.csv", "x\n")]);
    UNUSED_ROW = Code::warning("plate/unused-row", "A row of an inventory is not used")
        .cause("The row has cells but no name, or its name runs over several lines. Repair the row; until \
            then a comment can silence this warning.")
        .example("V 1\n", "# pentaglot: ignore unused-row\nV 1\n")
        .files(&[("reagents.csv", "name,category\nTaq,enzyme\n,buffer\n"), ("units.csv", "x\n")]);
    DOUBTFUL_POOL = Code::warning("plate/doubtful-pool", "A pool's rows look wrong")
        .cause("A row of the pool lacks a cell, has no plain number, or names a reagent or a unit that is not \
            listed; or the pool holds itself. Repair the row. Until then the wells are worked out from the \
            rows as they stand, and a comment can silence this warning.")
        .example("V 1\nP 1\nA Mix 1 A 1 x\n", "V 1\nP 1\n# pentaglot: ignore doubtful-pool\nA Mix 1 A 1 x\n")
        .files(&[("reagents.csv", "Taq\n"), ("units.csv", "x\n"), ("pools.csv", "Mix,Tak,1,x\n")]);
    BAD_COLUMNS = Code::error("plate/bad-columns", "The columns have no known form")
        .cause("Columns are one number, a range or a list, without spaces. A range and a list do not mix, \
            and the rows have a field of their own: `A1:H12` is written `1-12 A-H`.")
        .example("V 1\nP 1\nA Water 1-3,7 A 1 x\n", "V 1\nP 1\nA Water 1,2,3,7 A 1 x\n")
        .tag(Tag::Syntax);
    BAD_ROWS = Code::error("plate/bad-rows", "The rows have no known form")
        .cause("Rows are one row, a range or a list, in capitals and without spaces. After `Z` come `AA` \
            to `AF`. A range and a list do not mix.")
        .example("V 1\nP 1\nA Water 1 a-h 1 x\n", "V 1\nP 1\nA Water 1 A-H 1 x\n")
        .tag(Tag::Syntax);
    BAD_NUMBER = Code::error("plate/bad-number", "The amount is not a number")
        .cause("A number has digits on both sides of its point, no sign and no comma. It may have an \
            exponent, as in `2.00E+04`. A space stands between it and its unit.")
        .example("V 1\nP 1\nA Water 1 A 0,5 x\n", "V 1\nP 1\nA Water 1 A 0.5 x\n")
        .tag(Tag::Syntax);
    BAD_CYCLING = Code::error("plate/bad-cycling", "A `C` line has the wrong form")
        .cause("Cycling is a list of steps, each whole seconds `@` whole degrees, then the number of cycles and `x`.")
        .example("V ver-1\nP Work\nC 10s@95 5 x\n", "V ver-1\nP Work\nC 10@95 5 x\n")
        .tag(Tag::Syntax);
    REVERSED_RANGE = Code::warning("plate/reversed-range", "A range runs backwards")
        .cause("The tool that runs the script may take such a range to hold no wells at all.")
        .example("V 1\nP 1\nA Water 12-3 A 1 x\n", "V 1\nP 1\nA Water 3-12 A 1 x\n");
    REPEATED_WELL = Code::warning("plate/repeated-well", "A list has a column or row twice")
        .cause("A repeat is usually a slip for a neighbouring column or row.")
        .example("V 1\nP 1\nA Water 1,5,5 A 1 x\n", "V 1\nP 1\nA Water 1,5,9 A 1 x\n");
    OFF_PLATE = Code::warning("plate/off-plate", "A well is not on the plate")
        .cause("Columns count from 1. The plate has the size that `# size: 384` above its `P` line or \
            the settings give; without either, the smallest of 96, 384 and 1536 wells that fits.")
        .example("V 1\nP 1\nA Water 1-120 A 1 x\n", "V 1\nP 1\nA Water 1-12 A 1 x\n");
    ONE_TOO_FAR = Code::warning("plate/one-too-far", "One slip may have made the plate four times as large")
        .cause("A plate without a size is the smallest that fits its rules. Passing 96 or 384 wells by just one \
            column or row, or by `AB` for `A,B`, is usually a slip. If the larger plate is meant, put \
            `# size: 384` or `# size: 1536` above its `P` line.")
        .example("V 1\nP 1\nA Water 1-13 A-H 1 x\n", "V 1\nP 1\nA Water 1-12 A-H 1 x\n");
    BAD_SIZE = Code::warning("plate/bad-size", "A `# size:` comment has no effect")
        .cause("It stands above a `P` line, and gives 6, 12, 24, 48, 96, 384 or 1536 wells.")
        .example("V 1\n# size: 348\nP 1\n", "V 1\n# size: 384\nP 1\n");
    ZERO_DILUTION = Code::warning("plate/zero-dilution", "A transfer has a dilution of 0")
        .cause("Above 1 a dilution is a fold, and below 1 a fraction. 0 would transfer nothing.")
        .example(
            "V 1\nP 1\nA Water 1 A 1 x\nP 2\nT P1 1 A 0 dilution\n",
            "V 1\nP 1\nA Water 1 A 1 x\nP 2\nT P1 1 A 0.1 dilution\n",
        );
    NO_CYCLES = Code::warning("plate/no-cycles", "Steps are run 0 times")
        .cause("A hold that is run once has `1 x`.")
        .example("V ver-1\nP Work\nC 600@95 0 x\n", "V ver-1\nP Work\nC 600@95 1 x\n");
    TOO_HOT = Code::warning("plate/too-hot", "A cycling step is above 120 degrees")
        .cause("No thermal cycler gets so hot. A step is seconds `@` degrees, and the two are easily swapped.")
        .example("V ver-1\nP Work\nC 95@600 1 x\n", "V ver-1\nP Work\nC 600@95 1 x\n");
    SPACED_SOURCE = Code::warning("plate/spaced-source", "A transfer's source has a space in it")
        .cause("A plate starts with `P 1`, but a transfer names it in one word. Both spellings mean the same here, \
            though a strict reader refuses the space.")
        .example(
            "V 1\nP 1\nA Water 1 A 1 x\nP 2\nT P 1 1 A 0.1 dilution\n",
            "V 1\nP 1\nA Water 1 A 1 x\nP 2\nT P1 1 A 0.1 dilution\n",
        )
        .tag(Tag::Layout);
    UNKNOWN_PLATE = Code::error("plate/unknown-plate", "A transfer's source is no earlier plate")
        .cause("Plates are made in the order of the script, so a transfer can only draw on one above it.")
        .example(
            "V 1\nP 1\nA Water 1 A 1 x\nP 2\nT P3 1 A 0.1 dilution\n",
            "V 1\nP 1\nA Water 1 A 1 x\nP 2\nT P1 1 A 0.1 dilution\n",
        );
    SELF_TRANSFER = Code::error("plate/self-transfer", "A transfer draws on its own plate")
        .cause("A transfer fills the current plate from an earlier one. A `P` line may be missing above it.")
        .example(
            "V 1\nP 1\nA Water 1 A 1 x\nT P1 1 A 0.1 dilution\n",
            "V 1\nP 1\nA Water 1 A 1 x\nP 2\nT P1 1 A 0.1 dilution\n",
        );
    TRANSFER_UNIT = Code::error("plate/transfer-unit", "A transfer's unit is not `dilution`")
        .cause("`dilution` is always a unit of `T`, and in `V ver-1` scripts it is the only one.")
        .example(
            "V ver-1\nP Stock\nA Water 1 A 1 x\nP Work\nT Stock 1 A 1 A 20 uM\n",
            "V ver-1\nP Stock\nA Water 1 A 1 x\nP Work\nT Stock 1 A 1 A 20 dilution\n",
        );
    TRANSFER_SHAPE = Code::error("plate/transfer-shape", "A transfer's wells do not fit each other")
        .cause("One well goes to any wells. Otherwise both sides are rectangles without gaps: one row goes to any \
            of its width, one column to any of its height, and any other to one of its size. An \
            action in the editor writes any other transfer out as legal lines.")
        .example(
            "V ver-1\nP Stock\nA Water 1-2 A-B 1 x\nP Work\nT Stock 1-2 A-B 1-3 A-B 20 dilution\n",
            "V ver-1\nP Stock\nA Water 1-2 A-B 1 x\nP Work\nT Stock 1-2 A-B 2-3 A-B 20 dilution\n",
        );
    EMPTY_SOURCE = Code::warning("plate/empty-source", "A transfer draws on empty wells")
        .cause("No rule puts anything in some of the source wells, so their destinations get nothing.")
        .example(
            "V 1\nP 1\nA Water 1-4 A 1 x\nP 2\nT P1 1-5 A 0.1 dilution\n",
            "V 1\nP 1\nA Water 1-4 A 1 x\nP 2\nT P1 1-4 A 0.1 dilution\n",
        );
    DOUBLED_REAGENT = Code::warning("plate/doubled-reagent", "A reagent is added to a well twice")
        .cause("Two `A` rules put the same reagent in a well, by name or within a pool. Usually their ranges \
            overlap by mistake.")
        .example(
            "V 1\nP 1\nA Water 1-6 A 1 x\nA Water 6-12 A 2 x\n",
            "V 1\nP 1\nA Water 1-6 A 1 x\nA Water 7-12 A 2 x\n",
        );
    CARRIED_REAGENT = Code::warning("plate/carried-reagent", "A transfer doubles a reagent in a well")
        .cause("A transfer carries a reagent into a well that also gets it from another rule. A diluent \
            that is added at each step of a series does not count. Where doubling is routine, as with fresh enzyme after a nested PCR, turn this code off in the settings.")
        .example(
            "V 1\nP 1\nA Taq 1 A 1 x\nP 2\nT P1 1 A 0.1 dilution\nA Taq 1-2 A 1 x\n",
            "V 1\nP 1\nA Taq 1 A 1 x\nP 2\nT P1 1 A 0.1 dilution\nA Taq 2 A 1 x\n",
        );
    TOO_MUCH_TO_FOLLOW = Code::information("plate/too-much-to-follow", "Doubled reagents are no longer looked for")
        .cause("Transfers and pools carry more than 50,000 portions of reagents, and 32 more for each rule. \
            Every other check goes on.");
}
