use pentaglot_core::{Code, Tag};

const DATA: &[(&str, &str)] = &[
    ("a.fq", "@r\nACGT\n+\nIIII\n"),
    ("b.fq", "@r\nACGT\n+\nIIII\n"),
    ("a.sam", "@SQ\tSN:g\tLN:4\n"),
    ("genes.fna", ">g\nACGT\n"),
    ("genes.map", "#gene\tKEGG\ng\tK00001\n"),
    ("genes.gff", "g\tlab\tCDS\t1\t4\t.\t+\t0\tID=c1\n"),
    ("samples.yaml", "samples:\n  gut1:\n    - single: a.fq\n"),
];

/// These lines, after the version.
macro_rules! script {
    ($($line:literal),+) => { concat!("ngless \"1.6\"\n", $($line, "\n"),+) };
}

pentaglot_core::codes! {
    SYNTAX = Code::error("ngless/syntax", "A statement cannot be read")
        .cause("Something is missing from the statement, or stands where it cannot. The rest of the script is still checked.")
        .example(script!("if 1 < 2", "    println(1)"), script!("if 1 < 2:", "    println(1)"))
        .tag(Tag::Syntax);
    UNCLOSED = Code::error("ngless/unclosed", "A bracket, text or comment is never closed")
        .cause("Each `(`, `[`, quote and `/*` needs its partner.")
        .example(script!("println(\"done\""), script!("println(\"done\")"))
        .tag(Tag::Syntax);
    LOOKALIKE_CHARACTER = Code::error("ngless/lookalike-character", "A character only looks like the right one")
        .cause("Word processors and PDFs curl quotes, lengthen dashes and leave special spaces behind. NGLess reads none of them.")
        .example(script!("println(“done”)"), script!("println(\"done\")"))
        .tag(Tag::Syntax);
    TAB = Code::error("ngless/tab", "A line holds a tab")
        .cause("NGLess allows tabs only inside texts and comments.")
        .example(script!("if 1 < 2:", "\tprintln(1)"), script!("if 1 < 2:", "    println(1)"))
        .tag(Tag::Syntax);
    INDENTATION = Code::error("ngless/indentation", "A line's indentation fits no block")
        .cause("A line that ends in `:` is followed by an indented block, whose lines all start in the same column. Nothing else is indented.")
        .example(script!("println(1)", "    println(2)"), script!("println(1)", "println(2)"))
        .tag(Tag::Syntax);
    UNEVEN_INDENTATION = Code::warning("ngless/uneven-indentation", "A block is not indented by four spaces")
        .cause("The language asks for multiples of four. NGLess runs other widths too, and formatting evens them out.")
        .example(script!("if 1 < 2:", "  println(1)"), script!("if 1 < 2:", "    println(1)"))
        .tag(Tag::Layout);
    REFUSED_LAYOUT = Code::warning("ngless/refused-layout", "NGLess stumbles over a blank line or a comment")
        .cause("The language ignores both. But NGLess refuses an empty line or an unindented `#` comment at the top of a block, and takes a `/* */` comment at the start of a line for indentation.")
        .example(script!("if 1 < 2:", "", "    println(1)"), script!("if 1 < 2:", "    println(1)"))
        .tag(Tag::Layout);
    TOO_DEEP = Code::error("ngless/too-deep", "Brackets or blocks nest too deeply")
        .cause("Pentaglot follows brackets and blocks 128 levels deep.")
        .tag(Tag::Syntax);
    MISSING_VERSION = Code::error("ngless/missing-version", "The script does not declare its version")
        .cause("The first line that is not blank or a comment says which version of the language follows.")
        .example("println(1)\n", script!("println(1)"));
    UNKNOWN_VERSION = Code::error("ngless/unknown-version", "The version does not exist")
        .cause("The language has had versions 0.0, 0.5 to 0.11 and 1.0 to 1.6; before 1.6, a third number was refused. Modules have their own few. Where some release would still run the script, this is a warning.")
        .example("ngless \"2.0\"\n", "ngless \"1.6\"\n");
    OLD_VERSION = Code::hint("ngless/old-version", "The version is an older one")
        .cause("Today's NGLess runs only scripts that declare 1.6. Older scripts are checked by the rules of the version that they declare.")
        .example("ngless \"1.5\"\n", "ngless \"1.6\"\n");
    MISPLACED_HEADER = Code::error("ngless/misplaced-header", "The version or an import is out of place")
        .cause("A script has its version first, then its imports, then its steps.")
        .example(script!("println(1)", "import \"batch\" version \"1.6\""), script!("import \"batch\" version \"1.6\"", "println(1)"));
    UNKNOWN_MODULE = Code::error("ngless/unknown-module", "No such module comes with NGLess")
        .cause("A plain `import` reaches only the modules that NGLess has or fetches. Others need `local import`.")
        .example(script!("import \"paralel\" version \"1.6\""), script!("import \"parallel\" version \"1.6\""));
    MISSING_MODULE = Code::warning("ngless/missing-module", "A module cannot be read on this machine")
        .cause("An outside module is `Modules/NAME.ngm/VERSION/module.yaml`, beside the script or on the search path. Without it, unknown functions and references are taken to be the module's.")
        .example(script!("local import \"tools\" version \"2.0\""), script!("local import \"tools\" version \"1.0\""))
        .files(&[("Modules/tools.ngm/1.0/module.yaml", "name: tools\nversion: '1.0'\n")]);
    REPEATED_IMPORT = Code::warning("ngless/repeated-import", "A module is imported twice")
        .cause("NGLess then has two of each of its functions, and refuses to call any of them.")
        .example(script!("import \"mocat\" version \"1.6\"", "import \"mocat\" version \"1.6\""), script!("import \"mocat\" version \"1.6\""));
    MISSING_IMPORT = Code::error("ngless/missing-import", "A module is used but not imported")
        .cause("The functions, constants and mappers of a module exist only once it is imported.")
        .example(script!("println(lock1([\"a\"]))"), script!("import \"parallel\" version \"1.6\"", "println(lock1([\"a\"]))"));
    NOT_IN_VERSION = Code::error("ngless/not-in-version", "The declared version does not have this")
        .cause("It came later, or was removed. Where a later NGLess would still run the script, this is a warning.")
        .example("ngless \"1.0\"\nwrite(discard_singles(paired(\"a.fq\", \"b.fq\")), ofile=\"o.fq\")\n", script!("write(discard_singles(paired(\"a.fq\", \"b.fq\")), ofile=\"o.fq\")"))
        .files(DATA);
    DEPRECATED = Code::warning("ngless/deprecated", "An argument is on its way out")
        .cause("It works in the declared version, but a later one removes it.")
        .example("ngless \"1.5\"\nc = count(samfile(\"a.sam\"), features=[\"seqname\"], strand=True)\nwrite(c, ofile=\"c.tsv\")\n",
            "ngless \"1.5\"\nc = count(samfile(\"a.sam\"), features=[\"seqname\"], sense={sense})\nwrite(c, ofile=\"c.tsv\")\n")
        .files(DATA).tag(Tag::Deprecated);
    UNKNOWN_VARIABLE = Code::error("ngless/unknown-variable", "No variable has this name")
        .cause("A variable exists from the line after its first assignment, and a block's variable only inside its block. Each unknown name is reported once.")
        .example(script!("sample = \"gut\"", "println(smaple)"), script!("sample = \"gut\"", "println(sample)"));
    MAYBE_UNASSIGNED = Code::warning("ngless/maybe-unassigned", "A variable is assigned in one branch only")
        .cause("The run stops at this line whenever the other branch was taken.")
        .example(script!("if len(ARGV) > 1:", "    name = ARGV[1]", "println(name)"), script!("name = \"gut\"", "if len(ARGV) > 1:", "    name = ARGV[1]", "println(name)"));
    CONSTANT_REASSIGNED = Code::error("ngless/constant-reassigned", "A constant is assigned again")
        .cause("A name in capitals is assigned once. NGLess overlooks this in a branch, and in a name with a digit or `_`; there it is a warning.")
        .example(script!("MIN = 1", "MIN = 2"), script!("MIN = 2"));
    TYPE_CHANGE = Code::error("ngless/type-change", "A variable is given another type")
        .cause("A variable keeps the type of its first value.")
        .example(script!("size = 1", "size = \"large\""), script!("size = 1", "label = \"large\""));
    UNKNOWN_FUNCTION = Code::error("ngless/unknown-function", "No function has this name")
        .cause("Functions are built in, or come from an imported module.")
        .example(script!("pritnln(1)"), script!("println(1)"));
    UNKNOWN_METHOD = Code::error("ngless/unknown-method", "The value has no such method")
        .cause("Each method belongs to one type: a read, a mapped read, a set of reads or a number.")
        .example(script!("n = 1", "println(n.tostring())"), script!("n = 1", "println(n.to_string())"));
    UNKNOWN_ARGUMENT = Code::error("ngless/unknown-argument", "The function has no argument of this name")
        .cause("Each function takes a fixed set of named arguments. Hover on the function lists them.")
        .example(script!("write(fastq(\"a.fq\"), file=\"o.fq\")"), script!("write(fastq(\"a.fq\"), ofile=\"o.fq\")")).files(DATA);
    UNNAMED_ARGUMENT = Code::error("ngless/unnamed-argument", "An argument lacks its name")
        .cause("Only the first argument is given without a name; `paired` has two such.")
        .example(script!("write(fastq(\"a.fq\"), \"o.fq\")"), script!("write(fastq(\"a.fq\"), ofile=\"o.fq\")")).files(DATA);
    MISSING_ARGUMENT = Code::error("ngless/missing-argument", "A needed argument is not given")
        .cause("The function has no default for it.")
        .example(script!("write(fastq(\"a.fq\"))"), script!("write(fastq(\"a.fq\"), ofile=\"o.fq\")")).files(DATA);
    REPEATED_ARGUMENT = Code::warning("ngless/repeated-argument", "An argument is given twice")
        .cause("NGLess takes the first, and says nothing of the second.")
        .example(script!("write(fastq(\"a.fq\"), ofile=\"o.fq\", ofile=\"p.fq\")"), script!("write(fastq(\"a.fq\"), ofile=\"p.fq\")")).files(DATA);
    CONFLICTING_ARGUMENTS = Code::error("ngless/conflicting-arguments", "Two arguments exclude each other")
        .cause("`map` takes one thing to map to, `count` one source of features, and `select` one of `keep_if`, `drop_if` and a block. Where NGLess just ignores one, as it does `min` beside `discard_zeros`, this is a warning.")
        .example(script!("write(map(fastq(\"a.fq\"), reference=\"hg19\", fafile=\"genes.fna\"), ofile=\"o.bam\")"), script!("write(map(fastq(\"a.fq\"), reference=\"hg19\"), ofile=\"o.bam\")")).files(DATA);
    UNKNOWN_SYMBOL = Code::error("ngless/unknown-symbol", "The symbol is none of the argument's choices")
        .cause("An argument that takes a symbol takes one of a fixed few.")
        .example(script!("write(fastq(\"a.fq\", encoding={sangre}), ofile=\"o.fq\")"), script!("write(fastq(\"a.fq\", encoding={sanger}), ofile=\"o.fq\")")).files(DATA);
    UNKNOWN_REFERENCE = Code::error("ngless/unknown-reference", "No reference has this name")
        .cause("`reference` names a built-in genome, or a reference of an imported module. A file of your own is given as `fafile`.")
        .example(script!("write(map(fastq(\"a.fq\"), reference=\"hg91\"), ofile=\"o.bam\")"), script!("write(map(fastq(\"a.fq\"), reference=\"hg19\"), ofile=\"o.bam\")")).files(DATA);
    UNKNOWN_MAPPER = Code::error("ngless/unknown-mapper", "No mapper has this name")
        .cause("NGLess maps with `bwa`, or with `minimap2` once that module is imported.")
        .example(script!("write(map(fastq(\"a.fq\"), reference=\"hg19\", mapper=\"bowtie\"), ofile=\"o.bam\")"), script!("write(map(fastq(\"a.fq\"), reference=\"hg19\", mapper=\"bwa\"), ofile=\"o.bam\")")).files(DATA);
    UNKNOWN_FEATURE = Code::error("ngless/unknown-feature", "The functional map has no such column")
        .cause("With a `functional_map`, each of `features` is the heading of one of its columns. For the map of a module, and for the default `gene`, this is a warning.")
        .example(script!("c = count(samfile(\"a.sam\"), features=[\"KO\"], functional_map=\"genes.map\")", "write(c, ofile=\"c.tsv\")"),
            script!("c = count(samfile(\"a.sam\"), features=[\"KEGG\"], functional_map=\"genes.map\")", "write(c, ofile=\"c.tsv\")")).files(DATA);
    WRONG_TYPE = Code::error("ngless/wrong-type", "A value has the wrong type for its place")
        .cause("NGLess converts nothing by itself. Hover on a variable shows its type.")
        .example(script!("println(\"lane \" + 1)"), script!("println(\"lane \" + 1.to_string())"));
    MIXED_LIST = Code::error("ngless/mixed-list", "A list holds more than one type")
        .cause("All items of a list have the type of the first.")
        .example(script!("lanes = [1, \"2\"]"), script!("lanes = [1, 2]"));
    INTEGER_OVERFLOW = Code::error("ngless/integer-overflow", "A whole number is too large")
        .cause("Whole numbers have 64 bits, and NGLess crashes on a larger one.")
        .example(script!("println(99999999999999999999)"), script!("println(999999999999999999)"));
    OUT_OF_RANGE = Code::warning("ngless/out-of-range", "A number makes no sense in its place")
        .cause("A percentage lies between 0 and 100, a quality between 0 and 93, what `fraction_at_least` gives between 0 and 1, and a window or a number of copies is at least 1.")
        .example(script!("write(unique(fastq(\"a.fq\"), max_copies=0), ofile=\"o.fq\")"), script!("write(unique(fastq(\"a.fq\"), max_copies=1), ofile=\"o.fq\")")).files(DATA);
    BAD_INDEX = Code::error("ngless/bad-index", "A position does not exist")
        .cause("Positions count from 0, and never from the end.")
        .example(script!("lanes = [1, 2]", "println(lanes[2])"), script!("lanes = [1, 2]", "println(lanes[1])"));
    GROUPING = Code::warning("ngless/grouping", "Operators group otherwise than in arithmetic")
        .cause("NGLess has no precedence, and works from the right: `2 * 3 + 1` is 8. Where that order makes the types clash, this is an error.")
        .example(script!("println(2 * 3 + 1)"), script!("println((2 * 3) + 1)"));
    UNSUPPORTED = Code::warning("ngless/unsupported", "The language allows this, but NGLess does not run it")
        .cause("NGLess refuses or misreads a few forms of its own specification: subtraction, sums and negatives of decimal numbers, an `else` inside a block, `read[3]` and `read[:]`.")
        .example(script!("println(5 - 3)"), script!("println(5 + -3)"));
    BLOCK = Code::error("ngless/block", "A `using` block is missing or misused")
        .cause("`preprocess` needs a block, `select` may have one, and nothing else can. A block only assigns its own variable, tests conditions, and discards or keeps its read.")
        .example(script!("reads = fastq(\"a.fq\")", "reads = preprocess(reads)", "write(reads, ofile=\"o.fq\")"),
            script!("reads = fastq(\"a.fq\")", "reads = preprocess(reads) using |read|:", "    read = read[5:]", "write(reads, ofile=\"o.fq\")")).files(DATA);
    OUTSIDE_BLOCK = Code::error("ngless/outside-block", "`discard` or `continue` stands outside a block")
        .cause("Both decide the fate of one read, so they belong in the block of `preprocess` or `select`.")
        .example(script!("reads = fastq(\"a.fq\")", "discard"),
            script!("reads = fastq(\"a.fq\")", "reads = preprocess(reads) using |read|:", "    if len(read) < 45:", "        discard", "write(reads, ofile=\"o.fq\")")).files(DATA);
    DISCARDED_RESULT = Code::error("ngless/discarded-result", "A result is thrown away")
        .cause("Functions and methods never change what they are given. They give a new value, which must be assigned or passed on.")
        .example(script!("reads = fastq(\"a.fq\")", "unique(reads)", "write(reads, ofile=\"o.fq\")"), script!("reads = fastq(\"a.fq\")", "reads = unique(reads)", "write(reads, ofile=\"o.fq\")")).files(DATA);
    UNUSED_RESULT = Code::warning("ngless/unused-result", "Nothing uses these reads, mappings or counts")
        .cause("The step takes its time and changes no output. Often a later step was meant to use its result, and uses the data from before it. A name that starts with `_` is exempt.")
        .example(script!("raw = fastq(\"a.fq\")", "clean = unique(raw)", "write(raw, ofile=\"o.fq\")"), script!("raw = fastq(\"a.fq\")", "clean = unique(raw)", "write(clean, ofile=\"o.fq\")")).files(DATA);
    UNUSED_VARIABLE = Code::hint("ngless/unused-variable", "Nothing uses this value")
        .cause("The variable is never read, or is assigned again first.")
        .example(script!("shortest = 45"), script!("shortest = 45", "println(shortest)"))
        .tag(Tag::Unnecessary);
    NOTHING_TO_COUNT = Code::error("ngless/nothing-to-count", "`count` has no features")
        .cause("Only reads mapped with `reference=` bring an annotation along. For others, say where the features come from.")
        .example(script!("write(count(samfile(\"a.sam\")), ofile=\"c.tsv\")"), script!("write(count(samfile(\"a.sam\"), features=[\"seqname\"]), ofile=\"c.tsv\")")).files(DATA);
    UNIQUE_AFTER_SORT = Code::error("ngless/unique-after-sort", "`{unique}` is asked of sorted reads")
        .cause("Sorting parts the alignments of a read, so they can no longer be counted together.")
        .example(script!("import \"samtools\" version \"1.6\"", "m = samtools_sort(samfile(\"a.sam\"))", "m = select(m, keep_if=[{unique}])", "write(m, ofile=\"o.bam\")"),
            script!("import \"samtools\" version \"1.6\"", "m = select(samfile(\"a.sam\"), keep_if=[{unique}])", "m = samtools_sort(m)", "write(m, ofile=\"o.bam\")")).files(DATA);
    STDIN_TWICE = Code::error("ngless/stdin-twice", "`STDIN` is used twice")
        .cause("The standard input is gone once it has been read.")
        .example(script!("write(fastq(STDIN), ofile=\"o.fq\")", "write(fastq(STDIN), ofile=\"p.fq\")"), script!("reads = fastq(STDIN)", "write(reads, ofile=\"o.fq\")", "write(reads, ofile=\"p.fq\")"));
    SECOND_RUN_FOR_ALL = Code::error("ngless/second-run-for-all", "`run_for_all` is called twice")
        .cause("Each run of a script takes one sample, from one list.")
        .example(script!("import \"parallel\" version \"1.6\"", "a = run_for_all([\"a\"])", "b = run_for_all([\"b\"])"), script!("import \"parallel\" version \"1.6\"", "a = run_for_all([\"a\", \"b\"])"));
    EMPTY_STATISTICS = Code::warning("ngless/empty-statistics", "`qcstats` has nothing to report")
        .cause("It gives the statistics of the steps before it, and none of that kind has run.")
        .example(script!("write(qcstats({fastq}), ofile=\"q.tsv\")"), script!("reads = fastq(\"a.fq\")", "write(qcstats({fastq}), ofile=\"q.tsv\")")).files(DATA);
    MISSING_INPUT = Code::warning("ngless/missing-input", "An input is not on this machine")
        .cause("Paths are followed through constants, `+` and `</>`, from the script's folder. All the paths under a folder that is not here share one warning. If the data lives elsewhere, such as on a cluster, turn this code off in the settings.")
        .example(script!("write(fastq(\"c.fq\"), ofile=\"o.fq\")"), script!("write(fastq(\"a.fq\"), ofile=\"o.fq\")")).files(DATA);
    MISSING_FOLDER = Code::warning("ngless/missing-folder", "An output's folder is not on this machine")
        .cause("NGLess does not create folders. Each missing one is reported once.")
        .example(script!("write(fastq(\"a.fq\"), ofile=\"results/o.fq\")"), script!("write(fastq(\"a.fq\"), ofile=\"o.fq\")")).files(DATA);
    OUTPUT_NAME = Code::warning("ngless/output-name", "NGLess refuses this name, or the name belies the file")
        .cause("NGLess puts `pair.1` and `pair.2` before the ending `.fq`, or in place of `{index}`, and stops if the name has neither. Reads are always FASTQ and sequences FASTA, whatever the name says. Counts have tabs unless `format={csv}` is given, and mapped reads are BAM unless the name ends in `.sam`.")
        .example(script!("write(paired(\"a.fq\", \"b.fq\"), ofile=\"o.fastq\")"), script!("write(paired(\"a.fq\", \"b.fq\"), ofile=\"o.fq\")")).files(DATA);
    LOST_RESULT = Code::warning("ngless/lost-result", "A file is written over, or a result reaches none")
        .cause("The run ends well, but a later `write`, or the run of the next sample, replaces the file; or it replaces an input. Under `lock1` and `run_for_all`, the path of a `write` must depend on the sample, and that of a `collect` must not.")
        .example(script!("import \"parallel\" version \"1.6\"", "sample = run_for_all([\"a\", \"b\"])", "write(fastq(sample + \".fq\"), ofile=\"clean.fq\")"),
            script!("import \"parallel\" version \"1.6\"", "sample = run_for_all([\"a\", \"b\"])", "write(fastq(sample + \".fq\"), ofile=sample + \".clean.fq\")")).files(DATA);
    ABSENT_FEATURE = Code::warning("ngless/absent-feature", "The GFF file has no such feature")
        .cause("NGLess then counts nothing, and says nothing. `features` are types from the file's third column, in the same letter case, and `subfeatures` are attributes from its ninth. Where the file is too large to read whole, this is only information.")
        .example(script!("c = count(samfile(\"a.sam\"), features=[\"cds\"], gff_file=\"genes.gff\")", "write(c, ofile=\"c.tsv\")"),
            script!("c = count(samfile(\"a.sam\"), features=[\"CDS\"], gff_file=\"genes.gff\")", "write(c, ofile=\"c.tsv\")")).files(DATA);
    UNKNOWN_SAMPLE = Code::warning("ngless/unknown-sample", "The list has no sample of this name")
        .cause("`sample` is one of the names under `samples:` in the YAML file.")
        .example(script!("reads = load_sample_from_yaml(\"samples.yaml\", sample=\"gut2\")", "write(reads, ofile=\"o.fq\")"),
            script!("reads = load_sample_from_yaml(\"samples.yaml\", sample=\"gut1\")", "write(reads, ofile=\"o.fq\")")).files(DATA);
    UNUSABLE_INPUT = Code::warning("ngless/unusable-input", "An input is here, but NGLess cannot use it as meant")
        .cause("A folder has no reads or a lone mate; a FASTQ file, a GFF file, a functional map or a list of samples is not in its format; or two mates do not match.")
        .example(script!("write(fastq(\"genes.fna\"), ofile=\"o.fq\")"), script!("write(fastq(\"a.fq\"), ofile=\"o.fq\")")).files(DATA);
    REPEATED_INPUT = Code::warning("ngless/repeated-input", "The same reads are loaded twice")
        .cause("A file is paired with itself, or a set of reads is twice in a group. The run ends well, with wrong counts.")
        .example(script!("write(paired(\"a.fq\", \"a.fq\"), ofile=\"o.fq\")"), script!("write(paired(\"a.fq\", \"b.fq\"), ofile=\"o.fq\")")).files(DATA);
    EMPTY_RESULT = Code::warning("ngless/empty-result", "A step can leave nothing")
        .cause("No read is both mapped and unmapped, unmapped reads lie on no feature, and single-end reads have no mates.")
        .example(script!("m = select(samfile(\"a.sam\"), keep_if=[{mapped}, {unmapped}])", "write(m, ofile=\"o.sam\")"),
            script!("m = select(samfile(\"a.sam\"), keep_if=[{mapped}])", "write(m, ofile=\"o.sam\")")).files(DATA);
    NESTED_CALL = Code::warning("ngless/nested-call", "NGLess 1.6 runs no step in this place")
        .cause("It runs a step that is a statement's value, or the first argument of such a step other than `preprocess`. Anywhere else it passes validation and stops the run. `read_int`, `read_double` and `readlines` run everywhere.")
        .example(script!("reads = preprocess(fastq(\"a.fq\")) using |read|:", "    read = read[1:]", "write(reads, ofile=\"o.fq\")"),
            script!("reads = fastq(\"a.fq\")", "reads = preprocess(reads) using |read|:", "    read = read[1:]", "write(reads, ofile=\"o.fq\")")).files(DATA);
    UNEXPANDED_PATH = Code::warning("ngless/unexpanded-path", "NGLess takes `~` or `<name>` in a path as it stands")
        .cause("It never expands `~/`. It looks for `<name>/` on the search path in `fafile`, and before 1.6 in `gff_file` and `functional_map`, but nowhere else.")
        .example(script!("write(fastq(\"~/a.fq\"), ofile=\"o.fq\")"), script!("write(fastq(\"a.fq\"), ofile=\"o.fq\")")).files(DATA);
}
