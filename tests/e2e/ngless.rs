//! What NGLess's checks find in real files on the disk.

use crate::project::Project;

const COUNTING: &str = "ngless \"1.6\"\nm = samfile(\"a.sam\")\n\
    write(count(m, gff_file=\"genes.gff\", features=[\"cds\"]), ofile=\"c.tsv\")\n";

const FEATURE: &str = "g\tlab\tCDS\t1\t9\t.\t+\t0\tID=c\n";

#[test]
fn check_reads_a_gff_file_of_any_size() {
    for lines in [1, 20_000] {
        let gff = FEATURE.repeat(lines);
        let project = Project::new(&[("a.ngl", COUNTING), ("a.sam", ""), ("genes.gff", &gff)]);
        let ran = project.run(&["check", "--format", "concise", "a.ngl"]);
        let warning = "a.ngl:3:49: warning: `genes.gff` has no feature of the type `cds`; \
                       did you mean `CDS`? [ngless/absent-feature]\n";
        assert_eq!((ran.status, &*ran.stdout), (0, warning), "{lines} lines");
    }
}

#[test]
fn a_fix_moves_no_statement_out_of_its_block() {
    let script =
        "ngless \"1.6\"\nif len(ARGV) > 1:\n    if len(ARGV) > 2:\n        print(1)\n\tprint(2)\n";
    let project = Project::new(&[("a.ngl", script)]);
    assert_eq!(project.run(&["check", "--fix", "a.ngl"]).status, 1);
    assert_eq!(project.read("a.ngl"), script);
}
