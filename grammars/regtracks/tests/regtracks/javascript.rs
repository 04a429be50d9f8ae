use pentaglot_core::Language;
use pentaglot_core::fixture::{Fixture, for_damaged, laws};
use pentaglot_regtracks::RegTracks;

const IMPORT: &str = "import Track from 'regtracks';\n";
const FAULTY: &str = "`\n  @main\n  ||\n  absent\n  ||\n`";
const FAULT: [&str; 1] = ["undefined-symbol: absent"];
const CLEAN: [&str; 0] = [];

fn program(text: &str) -> Fixture {
    Fixture::new(RegTracks.guest().unwrap(), text, &[])
}

fn importing(code: &str) -> Fixture {
    program(&format!("{IMPORT}{code}"))
}

fn template(tag: &str, rules: &str) -> String {
    format!("{IMPORT}const schema = {tag}`\n  @main\n  ||\n  {rules}\n  ||\n`;\n")
}

#[test]
fn a_schema_is_checked_where_the_package_is_imported_or_after_the_mark() {
    for code in [
        "const T = require(\"regtracks\"); x = §",
        "x = String.raw§; await import('npm:regtracks@1')",
        "import T = require('regtracks'); let x: string = §",
        "x = /* regtracks */ §",
        "/* regtracks */\nexport const x = String.raw§",
    ] {
        assert_eq!(program(&code.replace('§', FAULTY)).faults(), FAULT, "{code}");
    }
    for code in [
        "x = §",
        "// import 'regtracks'\nx = §",
        "log('regtracks'); x = §",
        "x = §; /* regtracks */",
        "x = /* regtracks */ ``; y = §",
        "import 'regtracks-x'; x = §",
    ] {
        assert_eq!(program(&code.replace('§', FAULTY)).faults(), CLEAN, "{code}");
    }
}

#[test]
fn other_templates_are_left_alone() {
    let others = "a = `@media print {\n}`; b = `@${user}`; c = `select a\n||\nb`; d = `@Component\nclass A {}`; e = String.raw`\\d`";
    assert_eq!(importing(others).faults(), CLEAN);
    assert_eq!(importing("new Track(`(a)`)").faults(), ["outside-pattern: (a)"]);
}

#[test]
fn a_backtick_that_starts_no_template_hides_no_schema() {
    for code in [
        "// it`s",
        "/* ` */",
        "a = '`' + \"`\\\"\";",
        "a = /`/.test(b) ? /[/`]/ : c;",
        "if (a) /`/.exec(b);",
        "a = b / 2; c = '/`';",
        "a = b! / c.return / (d) / e++ / '`'.length;",
        "a = `x${ { b: `y${c}` }.b }z\\``;",
        "a = <p title='`'>it's ` <b>{c ? `d` : <br/>}</b> // ` </p>;",
        "a = <>`</>;",
        "a = <T,>(b: T) => <Map<string, T>>b; @sealed class C { #d = <T>e; }",
        "a = 'half-typed `\nb = foo(1, {",
    ] {
        assert_eq!(importing(&format!("{code}\nx = {FAULTY}")).faults(), FAULT, "{code}");
    }
    assert_eq!(
        importing(&format!("a = <p b={{{FAULTY}}}>{FAULTY}</p> /* {FAULTY} */")).faults(),
        FAULT
    );
}

#[test]
fn without_string_raw_javascript_reads_the_escapes_first() {
    assert_eq!(program(&template("", r"(\\(\`\n\u{e9})")).faults(), CLEAN);
    assert_eq!(
        program(&template("", r"any \u00e9, \x41, digt")).faults(),
        ["undefined-symbol: digt"]
    );
    assert_eq!(program(&template("String.raw", r"(a\#)")).faults(), CLEAN);
    let fixture = program(&template("", r"(a\#)"));
    assert_eq!(fixture.faults(), [r"unescaped-character: \#"]);
    assert_eq!(fixture.fixes(), [template("String.raw", r"(a\#)"), template("", r"(a\\\#)")]);
}

#[test]
fn a_fix_is_written_as_the_template_needs_it() {
    assert_eq!(program(&template("", "(a@)")).safely_fixed(), template("", r"(a\\@)"));
    assert_eq!(
        program(&template("String.raw", "(a@)")).safely_fixed(),
        template("String.raw", r"(a\@)")
    );
    assert_eq!(
        program(&template("String.raw", r"(\`)")).fixes(),
        [template("String.raw", r"(\u0060)")]
    );
}

#[test]
fn a_substitution_may_be_anything_and_hides_nothing_else() {
    for rules in [
        "(${a})",
        "any ${a}, b${c}",
        "(a)\n times ${n}\n after (,)",
        "${a}\n or (b)\n }",
        "${a} (b) as ${c}",
        "p${n}",
    ] {
        assert_eq!(program(&template("", rules)).faults(), CLEAN, "{rules}");
    }
    assert_eq!(
        program(&template("", "any ${`\n`}, a-z\n absent")).faults(),
        ["dash-range: a-z", FAULT[0]]
    );
    assert_eq!(importing("x = `\n# matches: \"b\"\n@main\n||\n(${a})\n||`").faults(), CLEAN);
}

#[test]
fn a_part_of_a_larger_schema_may_use_the_symbols_of_the_rest() {
    for code in [
        "x = sets + §",
        "const part = §; x = `${sets}\n${part}`",
        "x = `${sets}\n@main\n||\nabsent\n||`",
        "x = `@a1\n||\n(a)\n` + rest",
    ] {
        assert_eq!(importing(&code.replace('§', FAULTY)).faults(), CLEAN, "{code}");
    }
}

#[test]
fn completion_hover_and_rename_work_in_a_schema_and_nowhere_else() {
    let fixture = program(&template("", r"any \u00e9, dig$0"));
    assert_eq!(
        (&fixture.text()[fixture.complete().span], &*fixture.completions()[0]),
        ("dig", "digit")
    );
    assert!(program(&template("", r"any \u00e9, dig$0it")).hover().contains("built-in set"));
    let renamed = program(&template("", "(\\`)\n optionally ma$0in")).renamed("other");
    assert_eq!(renamed, Ok(template("", "(\\`)\n optionally main").replace("main", "other")));
    for outside in [template("", "any ${d$0}"), template("$0", "(a)")] {
        assert_eq!(
            (program(&outside).completions(), program(&outside).hover()),
            (Vec::new(), String::new())
        );
    }
}

#[test]
fn examples_and_directives_hold_in_a_template() {
    let fixture = importing(
        "x = `\n# matches: \"\\\\n\"\n@main\n||\nany \\\\n\nor absent # pentaglot: ignore undefined-symbol\n||`",
    );
    assert_eq!(fixture.faults(), CLEAN);
    assert!(fixture.hinted().contains("# matches: \"\\\\n\"«✓ \"\\n\"»"));
}

#[test]
fn deep_nesting_needs_no_stack() {
    for (open, close) in [("(", ")"), ("`${", "}`"), ("<a>{", "}</a>")] {
        let code = format!("x = {}{FAULTY}{}", open.repeat(50_000), close.repeat(50_000));
        assert_eq!(importing(&code).faults(), FAULT);
    }
}

#[test]
fn no_request_fails_on_a_damaged_program() {
    let samples = [
        "/* regtracks */ x = a + `\n# matches: \"é\" ${c}\n@main\n||\nany \\u00e9, ${b}, a-z\\\n as x\\n(\\`\\n@)\n||` + /`/",
        "require('regtracks'); <a b=\"é\">{String.raw`\n@set\n(é), z\n@main\n||\nnone set, ${`@p\n||\n`}\n||`}</a>",
    ];
    let fixture = program("");
    for_damaged(&samples, 150, |text| laws::assert_requests(&fixture.with_text(text)));
}
