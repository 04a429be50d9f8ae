use pentaglot_core::fixture::Fixture;
use pentaglot_ngless::Ngless;

use crate::{MODULE, errors, fixed_line, lines, steps, warnings};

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
    let text = "ngless '1.6'\nlocal import 'profiler' version '1.0'\nr = fastq('genomes/a.fq')\n_a = map(r, fafile='<references>/a.fq')\n_b = map(r, fafile='<other>/a.fq')";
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
    let text = "import 'specI' version '1.0'\nwrite(other(map(fastq('a.fq'), reference='refmg')), ofile='o')";
    assert_eq!(lines(text).faults(), ["missing-module: specI"]);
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

#[test]
fn all_paths_under_an_absent_folder_share_one_warning() {
    let text = "a = paired('/away/1/a.1.fq', '/away/1/a.2.fq')\nb = fastq('/away' </> ARGV[1])\n\
                write(group([a, b], name='x'), ofile='/away/out/x.fq')";
    assert_eq!(warnings(&lines(text)), ["missing-input: /away/1/a.1.fq"]);
}

#[test]
fn the_configuration_of_ngless_gives_a_search_path() {
    let text = "ngless '1.6'\n_m = map(fastq('a.fq'), fafile='<references>/hg.fna')";
    for line in ["search-path = [\"/x\", # old\n  \"references=/db\"]", "search-path=\"/db\""] {
        let files = [("/home/.config/ngless.conf", line), ("/db/hg.fna", ""), ("a.fq", "")];
        assert_eq!(Fixture::new(&Ngless, text, &files).faults(), [""; 0], "{line}");
    }
}

#[test]
fn what_ngless_does_not_expand_is_named() {
    assert_eq!(warnings(&lines("_r = paired('~/1.fq', '~/2.fq')")), ["unexpanded-path: ~/1.fq"]);
    assert_eq!(warnings(&lines("_r = fastq('<d>/a.fq')")), ["unexpanded-path: <d>/a.fq"]);
}

#[test]
fn a_folder_given_to_fastq_suggests_its_loader() {
    assert_eq!(fixed_line(&lines("_r = fastq('data')")), "_r = load_fastq_directory('data')");
}

#[test]
fn a_catalogue_has_references_and_versions_but_no_functions() {
    let with = |import: &str, text: &str| lines(&format!("{import}\nr = fastq('a.fq')\n{text}"));
    let igc = "import 'igc' version '1.0'";
    assert_eq!(with(igc, "_m = map(r, reference='igc')").faults(), [""; 0]);
    assert_eq!(errors(&with(igc, "_m = mpa(r)")), ["unknown-function: mpa"]);
    assert_eq!(errors(&with(igc, "_m = map(r, reference='icg')")), ["unknown-reference: icg"]);
    assert_eq!(warnings(&lines("import 'igc' version '7.0'")), ["unknown-version: 7.0"]);
    let unimported = with("", "_m = map(r, reference='gmgc:soil:no-rare')");
    assert_eq!(unimported.with_text(&unimported.fixes()[0]).faults(), [""; 0]);
}
