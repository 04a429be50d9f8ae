use crate::{assert_clean, commands, model, sites};

const READ: &str = "READ(InFileName = data.csv, InFieldName = rain)\n";

fn converted(text: &str, action: usize) -> String {
    let fixture = model(text);
    let edits = &fixture.actions()[action].edits;
    assert!(edits.is_sorted_by(|a, b| a.span.end() < b.span.start()), "edits touch: {edits:?}");
    let converted = fixture.edited(edits);
    assert_clean(model(&converted));
    converted
}

#[test]
fn results_are_named_by_their_arguments() {
    assert_clean(model(&format!(
        "{READ}CVTTOFUZZY(InFieldName = rain, NewFieldName = wet)\nx = NOT(InFieldName = wet, OutFileName = o.csv)"
    )));
    assert_eq!(
        model(&format!("{READ}CVTTOFUZZY(InFieldName = rain)")).faults(),
        ["nameless-result: CVTTOFUZZY"]
    );
}

#[test]
fn suggestions_keep_to_the_files_version() {
    assert!(
        model(&format!("{READ}x = CVTTOFUZY(InFieldName = rain)")).messages()[0]
            .ends_with("`CVTTOFUZZY`?")
    );
    assert!(commands("x = Unoin(InFieldNames = [wet])").messages()[0].ends_with("`FuzzyUnion`?"));
}

#[test]
fn conversion_keeps_comments_and_drops_what_mpilot_lacks() {
    let old = "READ(\n  InFileName = data.csv,\n  InFieldName = rain, # mm\n  NewFieldName = r,\n  OutFileName = o.csv\n)\n\
        w = CVTTOFUZZYCURVE(InFieldName = r, RawValues = [0, 9] FuzzyValues = [-1, 1], OutFileName = o.csv)\n";
    let new = "r = EEMSRead(\n  InFileName = data.csv,\n  InFieldName = rain, # mm\n)\n\
        w = CvtToFuzzyCurve(InFieldName = r, RawValues = [0, 9], FuzzyValues = [-1, 1])\n";
    assert_eq!(converted(old, 0), new);
    let write = "\noutput_1 = EEMSWrite(\n    OutFileName = o.csv,\n    OutFieldNames = [\n        r,\n        w\n    ]\n)\n";
    assert_eq!(converted(old, 1), format!("{new}{write}"));
}

#[test]
fn a_layer_read_as_fuzzy_gets_one_conversion_that_keeps_its_values() {
    let new = converted(
        &format!(
            "{READ}NOT(InFieldName = rain, NewFieldName = a)\nb = OR(InFieldNames = [a, rain])"
        ),
        0,
    );
    assert_eq!(new.matches("TrueThreshold = 1,\n    FalseThreshold = -1").count(), 1);
    assert!(new.ends_with(
        "a = FuzzyNot(InFieldName = rain_fuzzy)\nb = FuzzyOr(InFieldNames = [a, rain_fuzzy])"
    ));
}

#[test]
fn a_column_that_is_no_legal_name_gets_one() {
    let new = converted(
        "READ(InFileName = data.csv, InFieldName = \"soil type\")\nx = SUM(InFieldNames = [\"soil type\"])",
        0,
    );
    assert!(new.starts_with("soil_type = EEMSRead(") && new.ends_with("[\"soil_type\"])"));
}

#[test]
fn mpilot_is_not_converted() {
    assert!(commands("").actions().is_empty());
}

#[test]
fn a_netcdf_model_with_every_old_command_becomes_clean_and_keeps_its_values() {
    let old = "READMULTI(InFileName = g.nc, # both\n InFieldNames = [a, b], NewFieldNames = [p, q])
READ(InFileName = g.nc, InFieldName = gap)
fp = CVTTOFUZZY(InFieldName = p)
fq = CVTTOFUZZY(InFieldName = q)
or = OR(InFieldNames = [fp, fq], OutFileName = o.nc)
fg = CVTTOFUZZY(InFieldName = gap, OutFileName = o.nc)
EMDSAND(InFieldNames = [fp, fq] NewFieldName = r0, OutFileName = o.nc)
r1 = WTDEMDSAND(InFieldNames = [fp, fg] Weights = [1, 3])
r2 = SCORERANGECOST(InFieldName = p)
r3 = NOT(InFieldName = r2)
r4 = XOR(InFieldNames = [fq, fg], OutFileName = o.nc)
r5 = SELECTEDUNION(InFieldNames = [fp, fq, fg] TruestOrFalsest = Truest, NumberToConsider = 2)
r6 = COPYFIELD(InFieldName = gap, OutFileName = o.nc)
r7 = MULT(InFieldNames = [p, gap], OutFileName = o.nc)
r8 = MEANTOMID(InFieldName = p, IgnoreZeros = False, FuzzyValues = [-1, -0.5, 0, 0.5, 1])
d = DIF(StartingFieldName = p, ToSubtractFieldName = q)
";
    let before = sites::ran(old, sites::files());
    let after =
        sites::ran(&before.fixture.edited(&before.fixture.actions()[1].edits), sites::files());
    assert_eq!(after.message(), "", "{}", after.fixture.text());
    assert!(after.fixture.text().contains("# both"));
    before.assert_figures("r0", [0.0, -1.0, 0.484375, -0.382_812_5]);
    after.assert_figures("d", [0.0, 8.5, 87.5, 38.0]);
    for result in (0..9).map(|at| format!("r{at}")) {
        after.assert_figures(&result, before.numbers(&result));
    }
}
