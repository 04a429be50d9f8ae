use pentaglot_core::fixture::Fixture;
use pentaglot_ngless::Ngless;

use crate::{MODULE, errors, fixed_line, lines, steps};

fn with_profiler(text: &str) -> Fixture {
    lines(&format!("local import 'profiler' version '1.0'\nr = fastq('a.fq')\n{text}"))
}

#[test]
fn paths_are_followed_through_constants() {
    assert_eq!(lines("D = 'data'\n_r = fastq(D </> 'genes' + '.fna')").faults(), [""; 0]);
    assert_eq!(lines("D = 'dat'\n_r = fastq(D </> 'a')").faults(), ["missing-input: D </> 'a'"]);
}

#[test]
fn a_misspelt_file_is_offered_its_neighbour() {
    assert_eq!(fixed_line(&lines("_r = fastq('data/gnees.fna')")), "_r = fastq('data/genes.fna')");
}

#[test]
fn an_output_folder_is_known_from_the_start_of_its_path() {
    let text = "r = fastq('a.fq')\nwrite(r, ofile='out' </> ARGV[1])\nwrite(r, ofile='out/b.fq')";
    assert_eq!(lines(text).faults(), ["missing-folder: 'out' </> ARGV[1]"]);
}

#[test]
fn urls_and_the_scripts_own_outputs_are_not_missing() {
    let text = "write(fastq('https://example.org/a.fq'), ofile='b.fq')\n_r = fastq('b.fq')";
    assert_eq!(lines(text).faults(), [""; 0]);
}

#[test]
fn the_search_path_serves_modules_and_named_folders() {
    let files = [
        ("pentaglot.toml", "[ngless]\nsearch-path = ['lab', 'references=genomes']"),
        ("lab/Modules/profiler.ngm/1.0/module.yaml", MODULE),
        ("genomes/a.fq", ""),
    ];
    let text = "ngless '1.6'\nlocal import 'profiler' version '1.0'\n_a = fastq('<references>/a.fq')\n_b = fastq('<other>/a.fq')";
    assert_eq!(Fixture::new(&Ngless, text, &files).faults(), ["missing-input: <other>/a.fq"]);
}

#[test]
fn features_are_columns_of_the_functional_map() {
    let fixture =
        steps("c = count(mapped, features=['CAZy', 'kegg'], functional_map='data/genes.map')");
    assert_eq!(errors(&fixture), ["unknown-feature: kegg"]);
    assert!(fixed_line(&fixture).contains("'KEGG'"));
}

#[test]
fn a_modules_functions_are_checked_like_built_in_ones() {
    assert_eq!(
        errors(&with_profiler(
            "c = profile(r, depth=1, rank={genus})\nm = map(r, reference='markers')"
        )),
        [""; 0]
    );
    assert_eq!(
        errors(&with_profiler("c = profile(r, rank={order})")),
        ["missing-argument: profile", "unknown-symbol: {order}"]
    );
    assert_eq!(
        errors(&with_profiler("c = unique(profile(r, depth=1))")),
        ["wrong-type: profile(r, depth=1)"]
    );
}

#[test]
fn a_modules_names_lead_to_its_file() {
    let at = |text| with_profiler(text).definitions();
    assert_eq!(at("c = pro$0file(r, depth=1)"), ["Modules/profiler.ngm/1.0/module.yaml:7:14"]);
    assert_eq!(at("c = profile(r, de$0pth=1)"), ["Modules/profiler.ngm/1.0/module.yaml:12:15"]);
    assert_eq!(
        at("m = map(r, reference='mar$0kers')"),
        ["Modules/profiler.ngm/1.0/module.yaml:4:11"]
    );
}

#[test]
fn a_module_that_is_not_here_excuses_unknown_names() {
    let text =
        "import 'igc' version '1.0'\nwrite(other(map(fastq('a.fq'), reference='igc')), ofile='o')";
    assert_eq!(lines(text).faults(), ["missing-module: igc"]);
}

#[test]
fn a_faulty_module_file_is_named() {
    let files = [("Modules/m.ngm/1/module.yaml", "name: m\nfunctions:\n  - nglName: f\n")];
    let fixture = Fixture::new(&Ngless, "ngless '1.6'\nlocal import 'm' version '1'\n", &files);
    assert_eq!(fixture.messages(), ["the `module.yaml` of `m` cannot be used: `f` has no `arg1`"]);
}

#[test]
fn files_that_exist_are_links() {
    let fixture =
        with_profiler("G = 'data/genes.fna'\nm = map(r, fafile=G)\ns = samfile('absent')");
    assert_eq!(
        fixture.links(),
        [
            "profiler -> Modules/profiler.ngm/1.0/module.yaml",
            "a.fq -> a.fq",
            "data/genes.fna -> data/genes.fna"
        ]
    );
}
