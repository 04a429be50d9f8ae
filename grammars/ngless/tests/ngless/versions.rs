use crate::{errors, lines, script, warnings};

#[test]
fn an_old_version_gets_one_hint() {
    assert_eq!(
        script("ngless '0.10'\nimport 'mocat' version '0.0'\n").faults(),
        ["old-version: 0.10"]
    );
    assert_eq!(script("ngless '1.6.0'\n").faults(), [""; 0]);
    assert_eq!(errors(&script("ngless '0.3'\n")), ["unknown-version: 0.3"]);
}

#[test]
fn only_the_first_version_preprocesses_in_place() {
    let at = |version| {
        script(&format!(
            "ngless '{version}'\nr = fastq('a.fq')\npreprocess(r) using |x|:\n    discard\nwrite(r, ofile='o.fq')\n"
        ))
    };
    assert_eq!(at("0.0").faults(), ["old-version: 0.0"]);
    assert_eq!(errors(&at("1.6")), ["discarded-result: preprocess"]);
}

#[test]
fn strand_is_right_then_deprecated_then_gone() {
    let at = |version| {
        script(&format!(
            "ngless '{version}'\n_c = count(samfile('a.sam'), features=['seqname'], strand=True)\n"
        ))
    };
    assert_eq!(at("1.0").faults(), ["old-version: 1.0"]);
    assert_eq!(warnings(&at("1.1")), ["deprecated: strand"]);
    assert_eq!(errors(&at("1.6")), ["not-in-version: strand"]);
    assert!(at("1.6").safely_fixed().contains("sense={sense}"));
}

#[test]
fn a_later_feature_is_an_error_only_where_ngless_refuses_it() {
    let fixture = script("ngless '1.0'\nprintln(1)\nr = fastq('a.fq', interleaved=True)\n");
    assert_eq!(warnings(&fixture), ["not-in-version: println"]);
    assert_eq!(errors(&fixture), ["not-in-version: interleaved"]);
}

#[test]
fn motus_needs_local_from_version_1_4() {
    let at =
        |version| errors(&script(&format!("ngless '{version}'\nimport 'motus' version '1.0'\n")));
    assert_eq!((at("1.3"), at("1.4")), (vec![], vec!["unknown-module: motus".to_owned()]));
}

#[test]
fn a_function_needs_a_version_of_its_module_that_has_it() {
    let fixture = lines("import 'parallel' version '1.0'\nprint(run_for_all(['a']))\n");
    assert_eq!(errors(&fixture), ["not-in-version: run_for_all"]);
}

#[test]
fn a_missing_import_is_added_at_a_fitting_version() {
    let fixture = script("ngless '1.5' # old\nprint(lock1(['a']))\nprint($0lock1(['b']))\n");
    assert_eq!(errors(&fixture), ["missing-import: lock1"]);
    assert!(
        fixture.fixes()[0].starts_with("ngless '1.5' # old\nimport \"parallel\" version \"1.1\"\n")
    );
    assert_eq!(fixture.edited(&fixture.actions()[0].edits), fixture.fixes()[0]);
}

#[test]
fn a_late_import_moves_to_the_top() {
    let fixture = lines("print(1)\nimport 'batch' version '1.6'\n");
    assert_eq!(fixture.fixes(), ["ngless \"1.6\"\nimport 'batch' version '1.6'\nprint(1)\n"]);
}

#[test]
fn the_upgrade_keeps_what_the_script_does() {
    let old = script(
        "ngless '$00.0'\nimport 'parallel' version '0.0'\nr = fastq('a.fq')\npreprocess(r) using |x|:\n    discard\n\
         write(count(map(r, reference='hg19'), strand=False), ofile='c')\n",
    );
    let new = old.edited(&old.actions()[0].edits);
    assert_eq!(
        new,
        "ngless '1.6'\nimport 'parallel' version '1.6'\nr = fastq('a.fq')\nr = preprocess(r) using |x|:\n    discard\n\
         write(count(map(r, reference='hg19'), sense={both}, include_minus1=False), ofile='c')\n"
    );
    assert_eq!(script(&new).faults(), [""; 0]);
}

#[test]
fn a_third_number_was_refused_before_1_6() {
    let fixture = script("ngless '0.9.1'\n");
    assert_eq!(errors(&fixture), ["unknown-version: 0.9.1"]);
    assert_eq!(fixture.fixes(), ["ngless '0.9'\n"]);
}

#[test]
fn a_modules_version_is_held_against_the_releases_that_run_the_script() {
    for (language, module, version, counts) in [
        ("0.0", "parallel", "0.0", (0, 0)),
        ("0.9", "parallel", "0.0", (1, 0)),
        ("0.9", "parallel", "0.6", (0, 0)),
        ("1.4", "parallel", "1.1", (0, 1)),
        ("1.5", "parallel", "1.6", (1, 0)),
        ("1.6", "parallel", "0.0", (0, 0)),
        ("0.9", "samtools", "0.5", (0, 1)),
        ("1.0", "samtools", "0.5", (1, 0)),
        ("1.0", "mocat", "0.6", (0, 0)),
    ] {
        let fixture =
            script(&format!("ngless '{language}'\nimport '{module}' version '{version}'"));
        let found = (errors(&fixture).len(), warnings(&fixture).len());
        assert_eq!(found, counts, "{module} {version} in {language}");
    }
}
