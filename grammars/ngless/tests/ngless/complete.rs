use pentaglot_core::fixture::Fixture;
use pentaglot_ngless::Ngless;

use crate::{lines, script, steps};

fn offers(text: &str, label: &str) -> bool {
    steps(text).completions().iter().any(|offered| offered == label)
}

#[test]
fn an_empty_script_starts_with_its_version() {
    assert_eq!(script("ng$0").completions(), ["ngless"]);
    assert_eq!(script("ngless \"$0\"").completions()[..2], ["1.6", "1.5"]);
}

#[test]
fn an_import_offers_modules_and_their_versions() {
    assert_eq!(lines("import \"$0").completions()[..2], ["parallel", "samtools"]);
    assert_eq!(lines("local import '$0'").completions(), ["profiler"]);
    assert_eq!(lines("local import 'profiler' $0").completions(), ["version"]);
    assert_eq!(lines("local import 'profiler' version '$0'").completions(), ["1.0"]);
}

#[test]
fn argument_names_leave_out_those_given_and_put_required_ones_first() {
    assert_eq!(
        steps("x = orf_find('a', prots_out='p',\n    $0").completions(),
        ["is_metagenome", "include_fragments", "coords_out"]
    );
    assert_eq!(steps("x = fastq('a', en$0, interleaved=True)").completions(), ["encoding"]);
}

#[test]
fn an_argument_offers_its_symbols() {
    assert_eq!(
        steps("x = select(mapped, keep_if=[{un$0").completions(),
        ["{mapped}", "{unmapped}", "{unique}"]
    );
    assert_eq!(steps("x = select(mapped, keep_if=$0)").completions()[0], "[{mapped}]");
}

#[test]
fn only_values_of_a_fitting_type_are_offered() {
    assert_eq!(steps("x = count($0").completions()[..2], ["mapped", "samfile"]);
    assert!(!offers("x = count($0", "reads") && !offers("x = count($0", "x"));
}

#[test]
fn methods_are_those_of_the_receiver() {
    let in_block = "x = preprocess(reads) using |r|:\n    if r.$0";
    assert_eq!(
        steps(in_block).completions(),
        ["avg_quality", "fraction_at_least", "n_to_zero_quality"]
    );
    assert_eq!(steps("print(fastq('a').$0").completions(), ["name"]);
}

#[test]
fn a_blocks_words_are_offered_only_inside_it() {
    let block = "x = preprocess(reads) using |r|:\n    r = r[1:]\n";
    assert_eq!(steps(&format!("{block}    $0")).completions(), ["discard", "continue", "if", "r"]);
    assert!(!offers(&format!("{block}$0"), "r") && !offers(&format!("{block}$0"), "discard"));
    assert_eq!(steps("x = select(mapped) $0").completions(), ["using"]);
}

#[test]
fn else_is_offered_after_the_block_of_an_if() {
    assert!(offers("if 1 < 2:\n    print(1)\nel$0", "else") && !offers("el$0", "else"));
}

#[test]
fn strings_offer_paths_references_and_columns() {
    assert_eq!(steps("x = map(reads, fafile='data/$0')").completions(), ["genes.fna", "genes.map"]);
    for folder in ["x = fastq('data'", "D = '.'\nx = D </> 'data'"] {
        assert_eq!(steps(&format!("{folder} </> '$0")).completions(), ["genes.fna", "genes.map"]);
    }
    assert!(offers("x = map(reads, reference=\"$0", "hg19"));
    assert_eq!(
        steps("x = count(mapped, features=['$0'], functional_map='data/genes.map')").completions(),
        ["KEGG", "CAZy"]
    );
}

#[test]
fn the_declared_version_decides_what_is_offered() {
    let names = |version| script(&format!("ngless '{version}'\nx = count(m, $0")).completions();
    assert!(
        names("1.0").contains(&"strand".to_owned()) && !names("1.0").contains(&"sense".to_owned())
    );
    assert!(!names("1.6").contains(&"strand".to_owned()));
}

#[test]
fn comments_offer_nothing() {
    assert_eq!(steps("# re$0").completions(), [""; 0]);
}

#[test]
fn paths_follow_what_is_joined_before_them() {
    for line in ["x = fastq(D + '/$0", "x = fastq(D + \"/g$0\")", "x = D + '/' + '$0"] {
        assert_eq!(
            steps(&format!("D = 'data'\n{line}")).completions(),
            ["genes.fna", "genes.map"],
            "{line}"
        );
    }
    assert_eq!(steps("x = fastq(ARGV[1] + '/$0").completions(), [""; 0]);
}

#[test]
fn files_of_the_right_kind_come_first_and_the_script_is_left_out() {
    let files = [("a.fq", ""), ("b/c", ""), ("example.ngl", ""), ("z.bam", "")];
    let fixture = Fixture::new(&Ngless, "ngless '1.6'\nx = samfile('$0", &files);
    assert_eq!(fixture.completions(), ["z.bam", "b/", "a.fq"]);
}

#[test]
fn a_catalogue_offers_its_versions_and_references() {
    assert_eq!(lines("import 'igc' version '$0").completions()[0], "1.0");
    let text = "import 'PigGutCatalog' version '1.0'\nx = map(r, reference='$0";
    assert_eq!(lines(text).completions()[0], "pig-gut");
}
