//! What the files that a script names hold.

use std::io::Write;

use pentaglot_core::RunScope;
use pentaglot_core::fixture::{Fixture, MemoryFiles};
use pentaglot_ngless::Ngless;

use crate::{errors, warnings};

const READS: &str = "@r\nACGT\n+\n5555\n";
const GFF: &str = "##gff-version 3\ng\tlab\tCDS\t1\t9\t.\t+\t0\tID=c;product=p q\ng\tlab\texon\t1\t9\t.\t-\t.\tnote \"x\";\n";
const SAMPLES: &str = "basedir: raw\nsamples:\n  gut:\n    - paired: [g.1.fq, g.2.fq]\n  skin:\n    - single: absent.fq\n";

const FILES: &[(&str, &str)] = &[
    ("a.sam", ""),
    ("a.gff", GFF),
    ("s.yaml", SAMPLES),
    ("raw/g.1.fq", READS),
    ("raw/g.2.fq", READS),
    ("lone/x_2.fastq", READS),
    ("lanes/x_R1_001.fq", READS),
    ("lanes/x_R2_001.fq", READS),
    ("none/notes.txt", ""),
    ("names.txt", "raw\nrwa\n"),
    ("short.fq", "@r\nACGT\n+\n55\n"),
    ("two.fq", "@r\nA\n+\n5\n@s\nA\n+\n5\n"),
    ("bad.yaml", "samples:\n  gut:\n    - paired: [g.1.fq]\n"),
    (
        "Modules/m.ngm/1.0/module.yaml",
        "name: m\nreferences:\n  - {name: ref, fasta-file: r.fna, map-file: r.map}\n",
    ),
    ("Modules/m.ngm/1.0/r.map", "#gene\tKO\ng\tK1\n"),
];

fn beside(text: &str) -> Fixture {
    Fixture::new(&Ngless, &format!("ngless '1.6'\n{text}"), FILES)
}

fn counting(arguments: &str) -> Fixture {
    beside(&format!("_c = count(samfile('a.sam'), gff_file='a.gff'{arguments}"))
}

fn with_file(text: &str, name: &str, bytes: &[u8]) -> Fixture {
    Fixture::of(
        &Ngless,
        &format!("ngless '1.6'\n{text}"),
        MemoryFiles::new(FILES).with(name, bytes),
    )
}

#[test]
fn features_and_subfeatures_are_held_against_the_gff_file() {
    assert_eq!(counting(", features=['CDS'], subfeatures=['product'])").faults(), [""; 0]);
    assert_eq!(warnings(&counting(")")), ["absent-feature: count"]);
    assert_eq!(warnings(&counting(", features=['exon'])")), ["absent-feature: exon"]);
    assert_eq!(
        warnings(&counting(", features=['CDS'], subfeatures=['note'])")),
        ["absent-feature: note"]
    );
    assert!(counting(", features=['cds'])").fixes()[0].contains("['CDS']"));
}

#[test]
fn names_are_completed_from_the_files() {
    assert_eq!(counting(", features=['$0").completions(), ["CDS", "exon"]);
    assert_eq!(counting(", features=['CDS'], subfeatures=['$0").completions(), ["ID", "product"]);
    assert_eq!(
        beside("r = load_sample_from_yaml('s.yaml', sample='$0").completions(),
        ["gut", "skin"]
    );
}

#[test]
fn a_modules_annotation_counts_too() {
    let head = "local import 'm' version '1.0'\nm = map(fastq('raw/g.1.fq'), reference='ref')\n";
    assert_eq!(
        warnings(&beside(&format!("{head}_c = count(m, features=['ko'])"))),
        ["unknown-feature: ko"]
    );
    assert_eq!(beside(&format!("{head}_c = count(m, features=['$0")).completions(), ["KO"]);
}

#[test]
fn compressed_maps_are_read() {
    const MAP: &[u8] = b"#gene\tKO\ng\tK1\n";
    const XZ: &[u8] =
        b"\xfd\x37\x7a\x58\x5a\x00\x00\x01\x69\x22\xde\x36\x02\x00\x21\x01\x0c\x00\x00\
        \x00\x8f\x98\x41\x9c\x01\x00\x0d\x23\x67\x65\x6e\x65\x09\x4b\x4f\x0a\x67\x09\
        \x4b\x31\x0a\x00\x00\x00\x9c\xb7\x72\x51\x00\x01\x22\x0e\x0c\xde\x8c\x60\x90\
        \x42\x99\x0d\x01\x00\x00\x00\x00\x01\x59\x5a";
    let mut gzip = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    let mut bzip2 = bzip2::write::BzEncoder::new(Vec::new(), Default::default());
    gzip.write_all(MAP).and(bzip2.write_all(MAP)).unwrap();
    let frame = |text: &[u8]| {
        ruzstd::encoding::compress_to_vec(text, ruzstd::encoding::CompressionLevel::Fastest)
    };
    let with = |ending: &str, bytes: &[u8]| {
        let text = format!(
            "_c = count(samfile('a.sam'), functional_map='m.{ending}', features=['KO', 'EC'])"
        );
        with_file(&text, &format!("m.{ending}"), bytes)
    };
    for (ending, bytes) in [
        ("gz", gzip.finish().unwrap()),
        ("bz2", bzip2.finish().unwrap()),
        ("xz", XZ.to_vec()),
        ("zst", [frame(&MAP[..4]), frame(&MAP[4..])].concat()),
    ] {
        assert_eq!(errors(&with(ending, &bytes)), ["unknown-feature: EC"], "{ending}");
    }
    assert_eq!(with("gz", MAP).faults(), ["unusable-input: m.gz"]);
}

#[test]
fn a_large_gff_file_is_left_to_the_run() {
    let large = GFF.repeat(5_000) + "g\tlab\ttRNA\t1\t9\t.\t+\t.\tID=t\n";
    let text = "_c = count(samfile('a.sam'), gff_file='l.gff', features=['tRNA', 'rRNA'])";
    let fixture = with_file(text, "l.gff", large.as_bytes());
    assert!(fixture.faults().is_empty() && fixture.analysis.runs_on_edit());
    let found = fixture.run(RunScope::Samples).diagnostics;
    assert_eq!(found.iter().map(|it| &fixture.text()[it.span]).collect::<Vec<_>>(), ["rRNA"]);
}

#[test]
fn a_gff_file_that_ends_in_sequences_is_refused() {
    let text = "_c = count(samfile('a.sam'), gff_file='p.gff', features=['CDS'])";
    let fixture = with_file(text, "p.gff", format!("{GFF}##FASTA\n>g\nACGT\n").as_bytes());
    assert!(fixture.messages()[0].starts_with("`p.gff` has sequences"));
}

#[test]
fn lists_folders_and_reads_are_looked_into() {
    for (text, expected) in [
        ("_r = load_sample_from_yaml('s.yaml', sample='gut')", ""),
        ("_r = load_sample_from_yaml('s.yaml', sample='gtu')", "unknown-sample: gtu"),
        ("_r = load_sample_from_yaml('s.yaml', sample='skin')", "missing-input: s.yaml"),
        ("write(load_sample_from_yaml('s.yaml', sample='gut'), ofile='o')", "output-name: 'o'"),
        ("l = load_sample_list('s.yaml')\n_r = l[2]", "missing-input: s.yaml, bad-index: 2"),
        ("_l = load_sample_list('bad.yaml')", "unusable-input: bad.yaml"),
        ("_r = load_fastq_directory('raw')", ""),
        ("_r = load_fastq_directory('lone')", "unusable-input: lone"),
        ("_r = load_fastq_directory('lanes')", "unusable-input: lanes"),
        ("_r = load_fastq_directory('none')", "unusable-input: none"),
        ("_r = fastq('short.fq')", "unusable-input: short.fq"),
        ("_r = paired('raw/g.1.fq', 'two.fq')", "unusable-input: two.fq"),
    ] {
        assert_eq!(warnings(&beside(text)).join(", "), expected, "{text}");
    }
}

#[test]
fn each_samples_input_is_looked_for_once_any_is_here() {
    let with = |path: &str| {
        beside(&format!(
            "import 'parallel' version '1.6'\ns = lock1(readlines('names.txt'))\n_r = load_fastq_directory({path})"
        ))
    };
    assert!(
        with("s").messages()[0].starts_with("for the sample `rwa`, `rwa` is not on this machine")
    );
    assert_eq!(with("s + '_reads'").faults(), [""; 0]);
}
