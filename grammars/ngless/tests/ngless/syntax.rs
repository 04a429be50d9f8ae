use crate::{errors, fixed_line, lines, steps, warnings};

#[test]
fn strings_and_brackets_may_run_over_lines() {
    assert_eq!(
        lines("x = ['a\nb', # first\n  \"c\\\"\",\n]\nprint(x[0]); print(0x1F)\n").faults(),
        [""; 0]
    );
}

#[test]
fn an_unclosed_bracket_or_string_spoils_nothing_after_it() {
    let after = |line: &str| errors(&lines(&format!("{line}\nprint(x)\nprint(\"a\" + 1)\n")));
    assert_eq!(after("x = read_int(\"1\""), ["unclosed: (", "wrong-type: +"]);
    assert_eq!(after("x = [1,\n     2"), ["unclosed: [", "wrong-type: +"]);
    assert_eq!(after("x = read_int(\"1)"), ["unclosed: \"1)", "wrong-type: +"]);
    assert_eq!(after("x = 1 /* one\n"), ["unclosed: /*", "wrong-type: +"]);
}

#[test]
fn a_broken_first_line_keeps_its_block() {
    for header in [
        "preprocess(reads using |r|:",
        "preprocess(reads) using |r|",
        "preprocess(reads) usnig |r|:",
        "preprocess(reads) using r:",
    ] {
        let text =
            format!("out = {header}\n    r = r[1:]\n    discard\nwrite(out, ofile='o.fq')\n");
        assert_eq!(errors(&steps(&text)).len(), 1, "{header}");
    }
}

#[test]
fn common_slips_have_their_fix() {
    for (slip, repaired) in [
        ("write(reads, ofile=out/trimmed.fq)", "write(reads, ofile=\"out/trimmed.fq\")"),
        ("write(reads ofile='o.fq')", "write(reads, ofile='o.fq')"),
        ("write(reads, ofile='o.fq',)", "write(reads, ofile='o.fq')"),
        ("write(reads, ofile=='o.fq')", "write(reads, ofile='o.fq')"),
        ("write(reads, ofile='o.fq'", "write(reads, ofile='o.fq')"),
        ("write(reads, ofile='o.fq)", "write(reads, ofile='o.fq')"),
        ("write(reads, ofile='o.fq'))", "write(reads, ofile='o.fq')"),
        ("write(reads, ofile'o.fq')", "write(reads, ofile='o.fq')"),
        ("print(reads.name)", "print(reads.name())"),
        ("print('a' <\\> 'b')", "print('a' </> 'b')"),
        ("x = {unique-only}", "x = {unique_only}"),
        ("print([reads][0].name())", "print(([reads][0]).name())"),
        ("if 1 = 2:", "if 1 == 2:"),
        ("if 1 < 2", "if 1 < 2:"),
        ("improt 'batch' version '1.6'", "import 'batch' version '1.6'"),
    ] {
        let fixture = steps(slip);
        assert_eq!((errors(&fixture).len(), &*fixed_line(&fixture)), (1, repaired));
    }
}

#[test]
fn word_processor_characters_are_named_and_safely_fixed() {
    let fixture = lines("print(“a”)\nprint(\u{a0}1)\nprint(–1)\n");
    assert!(fixture.messages()[0].contains("a curly quote"));
    assert_eq!(fixture.safely_fixed(), "ngless \"1.6\"\nprint(\"a\")\nprint( 1)\nprint(-1)\n");
}

#[test]
fn odd_indentation_is_one_warning_a_block() {
    assert_eq!(
        lines("if 1 < 2:\n   print(1)\n   print(2)\n").faults(),
        ["uneven-indentation:    "]
    );
}

#[test]
fn stray_or_missing_indentation_is_one_error() {
    assert_eq!(errors(&lines("print(1)\n  print(2)\n  print(3)\n")), ["indentation:   "]);
    assert_eq!(
        errors(&steps("x = preprocess(reads) using |r|:\nif len(r) < 4:\n    discard\n")),
        ["indentation: :"]
    );
}

#[test]
fn a_tab_becomes_spaces() {
    assert_eq!(
        lines("if 1 < 2:\n\tprint(1)\n").safely_fixed(),
        "ngless \"1.6\"\nif 1 < 2:\n    print(1)\n"
    );
}

#[test]
fn an_else_needs_its_if() {
    assert_eq!(errors(&lines("print(1)\nelse:\n    print(2)\n")), ["syntax: else:"]);
}

#[test]
fn an_else_in_a_block_runs_only_in_the_first_column() {
    let block = |indent: &str| {
        lines(&format!(
            "_r = fastq('a.fq')\n_r = preprocess(_r) using |r|:\n    if len(r) < 4:\n        discard\n{indent}else:\n        r = r[1:]\n"
        ))
    };
    assert_eq!(warnings(&block("    ")), ["unsupported: else:"]);
    assert_eq!(block("").faults(), [""; 0]);
    assert_eq!(block("").formatted().unwrap(), block("").text());
}

#[test]
fn layouts_that_ngless_refuses_are_warnings_that_formatting_removes() {
    let fixture = lines("if 1 < 2:\n\n# why\n    print(1)\n    /* done */\n");
    assert_eq!(fixture.faults(), ["refused-layout: :", "refused-layout: /*"]);
    assert_eq!(fixture.with_text(&fixture.formatted().unwrap()).faults(), [""; 0]);
}

#[test]
fn a_semicolon_in_a_block_is_a_warning() {
    assert_eq!(lines("if 1 < 2:\n    print(1); print(2)\n").faults(), ["unsupported: print(2)"]);
}

#[test]
fn another_language_s_block_is_one_mistake() {
    for text in [
        "elif 2 < 3:\n    print('b')\n",
        "for x in [1]:\n    print('b')\n",
        "if (1 < 2) {\n    print('a')\n}\n",
    ] {
        assert_eq!(errors(&lines(text)).len(), 1, "{text}");
    }
}

#[test]
fn a_tab_among_spaces_has_no_safe_fix() {
    let fixture = steps(
        "_r = preprocess(reads) using |r|:\n    if len(r) < 4:\n        r = r[1:]\n\tdiscard\n",
    );
    assert_eq!(fixture.safely_fixed(), fixture.text());
    assert!(fixture.fixes()[1].ends_with("\n        discard\n"));
}

#[test]
fn lines_are_not_joined_over_a_comment() {
    assert_eq!(fixed_line(&lines("x = 1 +\n    2")), "x = 1 + 2");
    assert_eq!(lines("x = 1 + # keep\n    2").fixes(), [""; 0]);
}
