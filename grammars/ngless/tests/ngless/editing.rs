use pentaglot_core::Kind;
use pentaglot_core::Language;
use pentaglot_core::picture::{Picture, Shown};
use pentaglot_ngless::Ngless;

use crate::{lines, script, steps};

const TRIMMING: &str = "r = fastq('a.fq')\nr = preprocess(r) using |read|:\n    if len(read) < 4:\n        discard\nwrite(r, ofile='o.fq')\n";

#[test]
fn every_keyword_has_a_hover_with_an_example() {
    for word in Ngless.keywords().into_iter().filter(|&word| word != "version") {
        assert!(lines(&format!("$0{word}")).hover().contains("Example:"), "{word}");
    }
    assert!(lines("import 'batch' $0version '1.6'").hover().contains("Example:"));
}

#[test]
fn hover_shows_signatures_types_and_values() {
    assert!(
        steps("x = $0unique(reads)")
            .hover()
            .starts_with("unique(reads: ReadSet, max_copies?: Integer) -> ReadSet")
    );
    assert!(
        steps("x = count(mapped, $0multiple=").hover().starts_with("multiple: Symbol = {dist1}")
    );
    assert!(steps("x = count(mapped, multiple={al$0l1})").hover().contains("one for each feature"));
    assert!(lines("D = 'a' </> 'b'\nprint($0D)").hover().starts_with("D: String = \"a/b\""));
    assert!(lines("N = 2 * (3 + 1)\nprint($0N)").hover().starts_with("N: Integer = 8"));
    assert!(steps("x = map(reads, reference='hg$019')").hover().contains("human"));
    assert!(lines("import 'sam$0tools' version '1.6'").hover().contains("samtools_sort"));
}

#[test]
fn signature_help_follows_names_not_positions() {
    assert!(steps("x = smoothtrim(r, window=$0").signature().contains("«window: Integer»"));
    assert!(steps("x = smoothtrim(r, window=4, $0").signature().contains("«min_quality: Integer»"));
    assert!(
        steps("x = map(unique(reads), __extra_args=['a', $0").signature().contains("«__extra_args")
    );
    assert_eq!(steps("x = unique(reads)$0").signature(), "");
    assert_eq!(steps("if len($0").signature(), "len(«value: Read or list»)");
}

#[test]
fn rename_leaves_arguments_strings_and_comments() {
    let fixture = lines("name = 'name' # name\nx = samfile('a', name=na$0me)");
    assert_eq!(
        fixture.renamed("n").unwrap(),
        "ngless \"1.6\"\nn = 'name' # name\nx = samfile('a', name=n)"
    );
}

#[test]
fn rename_refuses_illegal_and_taken_names() {
    let fixture = lines(&format!("$0{TRIMMING}"));
    for name in ["if", "2r", "a b", "ARGV", "read", "READS"] {
        assert!(fixture.renamed(name).is_err(), "{name}");
    }
}

#[test]
fn each_block_has_its_own_variable() {
    let fixture = steps(
        "a = preprocess(reads) using |r|:\n    r = $0r[1:]\nb = preprocess(a) using |r|:\n    r = r[2:]\n",
    );
    assert_eq!(fixture.references().matches('«').count(), 3);
    assert_eq!(fixture.definitions(), ["4:30"]);
}

#[test]
fn a_variable_of_two_branches_has_two_definitions() {
    assert_eq!(
        lines("if 1 < 2:\n    n = 1\nelse:\n    n = 2\nprint($0n)").definitions(),
        ["3:5", "5:5"]
    );
}

#[test]
fn the_outline_lists_steps_and_blocks_fold() {
    assert_eq!(lines(TRIMMING).outline(), ["r", "r", "write"]);
    assert_eq!(lines(TRIMMING).folds(), [(3, 5), (4, 5)]);
    assert_eq!(lines("if 1 < 2:\n    n = 1\n").outline(), ["if 1 < 2", "  n"]);
}

#[test]
fn a_selection_grows_by_the_tree() {
    let fixture = steps("x = unique(reads, max_copies=1 + $02)");
    assert_eq!(
        fixture.selections()[..4],
        ["2", "1 + 2", "max_copies=1 + 2", "unique(reads, max_copies=1 + 2)"]
    );
}

#[test]
fn names_are_coloured_by_their_place() {
    let fixture = script("N = f(x.m(), a={s}) /* c */");
    let kinds: Vec<Kind> = fixture.highlights().into_iter().map(|(_, kind)| kind).collect();
    use Kind::*;
    assert_eq!(
        kinds,
        [Constant, Operator, Function, Variable, Method, Parameter, Operator, Choice, Comment]
    );
}

#[test]
fn types_are_hinted_where_they_do_not_show() {
    let hinted = lines(&format!("N = 1\n{TRIMMING}")).hinted();
    assert!(
        hinted.contains(
            "N = 1\nr«‹ReadSet›» = fastq('a.fq')\nr = preprocess(r) using |read«‹Read›»|"
        )
    );
}

#[test]
fn formatting_indents_and_spaces() {
    let messy = "ngless  '1.6'\n\n\n\n\nr=preprocess( r,keep_singles = False )using | x | :  # trim\n  # short\n  if len (x)<- 1 :\n     x=x[ 1 : ]\nwrite(r ,\nofile='a'</>'b')\ny = [\n1,\n  ]";
    let tidy = "ngless '1.6'\n\n\nr = preprocess(r, keep_singles=False) using |x|:  # trim\n    # short\n    if len(x) < -1:\n        x = x[1:]\nwrite(r,\n      ofile='a' </> 'b')\ny = [\n    1,\n]\n";
    assert_eq!(script(messy).formatted().unwrap(), tidy);
}

#[test]
fn the_picture_follows_data_from_inputs_to_outputs() {
    let text = "r = fastq('a.fq')\nif len(ARGV) > 1:\n    r = unique(r)\nwrite(map(r, reference='hg19'), ofile='o.bam')";
    let Ok(Picture::Graph(graph)) = lines(text).analysis.picture() else { panic!("no graph") };
    let title = |node: usize| &graph.nodes[node].title;
    let mut edges: Vec<String> =
        graph.edges.iter().map(|it| format!("{} > {}", title(it.from), title(it.to))).collect();
    edges.sort();
    assert_eq!(
        edges,
        [
            "a.fq > fastq",
            "fastq > map",
            "fastq > unique",
            "hg19 > map",
            "map > o.bam",
            "unique > map"
        ]
    );
}

#[test]
fn a_long_pipeline_runs_down_the_page() {
    let runs_down =
        |text: &str| lines(text).analysis.drawing(&Shown::new()).unwrap().graph.runs_down;
    assert!(!runs_down("write(fastq('a.fq'), ofile='o.fq')"));
    assert!(runs_down("write(count(map(fastq('a.fq'), reference='hg19')), ofile='o.tsv')"));
}

#[test]
fn a_broken_step_is_still_drawn() {
    let fixture = lines("r = fastq('a.fq')\nm = map(r, fafile=\nwrite(m, ofile='o.bam')");
    let Ok(Picture::Graph(graph)) = fixture.analysis.picture() else { panic!("no graph") };
    let titles: Vec<&str> = graph.nodes.iter().map(|node| &*node.title).collect();
    assert_eq!((titles, graph.edges.len()), (vec!["a.fq", "fastq", "map", "o.bam"], 3));
}
