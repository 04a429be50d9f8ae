//! `--bounds`: each bound, and how near the valid data comes to it.

use pentaglot_checktestdata::{Bound, Survey};
use pentaglot_core::Lines;
use pentaglot_core::wording::count;
use unicode_width::UnicodeWidthStr;

use super::judge::Judged;
use super::plan::Job;
use super::program::Program;

pub fn table<'a>(
    programs: &[Program],
    results: impl Iterator<Item = (&'a Job, &'a Judged)>,
) -> String {
    let mut surveys = vec![Survey::default(); programs.len()];
    for (job, judged) in results {
        if let Judged::Valid(seen) = judged {
            job.validators
                .iter()
                .zip(seen)
                .for_each(|(&at, survey)| surveys[at].merge(survey.clone()));
        }
    }
    programs.iter().zip(&surveys).map(|(program, survey)| of_program(program, survey)).collect()
}

fn of_program(program: &Program, survey: &Survey) -> String {
    let (bounds, lines) = (program.validator.bounds(survey), Lines::new(program.text()));
    let row = |bound: &Bound| {
        let extreme = match &bound.extreme {
            Some(extreme) => {
                format!("{} {extreme}", if bound.is_upper { "largest" } else { "smallest" })
            }
            None => "no data gets here".to_owned(),
        };
        [format!("line {}", lines.line_of(bound.span.start()) + 1), bound.rule.clone(), extreme]
    };
    let rows: Vec<[String; 3]> = bounds.iter().map(row).collect();
    let widths =
        [0, 1, 2].map(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let reached = bounds.iter().filter(|bound| bound.is_reached).count();
    let mut table = format!(
        "{}: the data reaches {reached} of {}\n",
        program.name(),
        count(bounds.len(), "bound")
    );
    for (row, bound) in rows.iter().zip(&bounds) {
        table.extend(
            row.iter()
                .zip(widths)
                .map(|(cell, width)| format!("  {cell}{}", " ".repeat(width - cell.width()))),
        );
        table += if bound.is_reached { "  reached\n" } else { "  not reached\n" };
    }
    table + "\n"
}
