//! What each line and field is, for messages, completion and hover alike.

use pentaglot_core::Doc;

use crate::syntax::{Dialect, Letter, Role};

pub const COMMON_UNITS: &[&str] =
    &["x", "uM", "nM", "mM", "ng/ul", "ug/ml", "mg/ml", "copies/ul", "%"];

pub struct LineDoc {
    pub title: &'static str,
    pub template: &'static str,
    pub about: &'static str,
    pub example: &'static str,
}

pub struct FieldDoc {
    pub noun: &'static str,
    pub about: &'static str,
    pub advice: &'static str,
}

pub fn line(letter: Letter, dialect: Dialect) -> LineDoc {
    match (letter, dialect) {
        (Letter::Version, _) => LineDoc {
            title: "the version of the language",
            template: "V «1»",
            about: "Starts the script. In version `1` plates have numbers. In `ver-1` they have names, \
                transfers can move liquid to other wells, and there is thermal cycling.",
            example: if dialect == Dialect::Named { "V ver-1" } else { "V 1" },
        },
        (Letter::Plate, Dialect::Numbered) => LineDoc {
            title: "start a plate",
            template: "P «number»",
            about: "Starts a new plate. The rules under it fill that plate, up to the next `P` line. \
                `# size: 384` above it gives its size.",
            example: "P 1",
        },
        (Letter::Plate, Dialect::Named) => {
            LineDoc {
                template: "P «name»", example: "P Stock", ..line(letter, Dialect::Numbered)
            }
        }
        (Letter::Add, _) => LineDoc {
            title: "add a reagent to wells",
            template: "A «reagent» «1-12» «A-H» «amount» «unit»",
            about: "Puts a reagent or a pool in every well where the columns cross the rows, at the \
                concentration that it is to have there.",
            example: "A Water 1-12 A-H 1 x",
        },
        (Letter::Transfer, Dialect::Numbered) => LineDoc {
            title: "transfer from an earlier plate",
            template: "T «plate» «1-12» «A-H» «amount» dilution",
            about: "Moves liquid from wells of an earlier plate to the same wells of this one.",
            example: "T P1 1-12 A-H 0.02 dilution",
        },
        (Letter::Transfer, Dialect::Named) => LineDoc {
            template: "T «plate» «1-12» «A-H» «1-12» «A-H» «amount» dilution",
            about: "Moves liquid from wells of an earlier plate, named first, to wells of this one. One well \
                goes to any wells, one row or column is repeated, and a rectangle moves as a whole.",
            example: "T Stock 1 A 1-12 A-H 20 dilution",
            ..line(letter, Dialect::Numbered)
        },
        (Letter::Cycle, _) => LineDoc {
            title: "thermal cycling",
            template: "C «10@95,12@60» «cycles» x",
            about: "Heats the whole plate through a list of steps, each seconds `@` degrees, a number of times.",
            example: "C 10@95,12@60 5 x",
        },
    }
}

impl LineDoc {
    pub fn doc(&self) -> Doc {
        Doc::new().prose(self.about).example(self.example)
    }
}

impl FieldDoc {
    pub fn doc(&self) -> Doc {
        Doc::new().prose(format!("{} W{}.", self.about, &self.advice[1..]))
    }
}

pub fn field(role: Role, dialect: Dialect) -> FieldDoc {
    let is_named = dialect == Dialect::Named;
    let (noun, about, advice) = match role {
        Role::Version => ("version", "The version of the language.", "write `1` or `ver-1`"),
        Role::Plate if is_named => {
            ("plate name", "The plate's name.", "write one word, as in `P Stock`")
        }
        Role::Plate => (
            "plate number",
            "The plate's number.",
            "write a whole number, as in `P 1`; names need `V ver-1`",
        ),
        Role::Reagent => {
            ("reagent", "A reagent or a pool.", "write its name as the inventory has it")
        }
        Role::Source if is_named => {
            ("source plate", "The plate drawn on.", "write an earlier plate's name")
        }
        Role::Source => (
            "source plate",
            "The plate drawn on.",
            "write `P` and an earlier plate's number, as in `P1`",
        ),
        Role::Columns => {
            ("columns", "The columns, counted from 1.", "write `3`, `3-12` or `1,5,9`")
        }
        Role::Rows => ("rows", "The rows, in capitals.", "write `A`, `C-F` or `A,C,E`"),
        Role::Number => (
            "amount",
            "The concentration in these wells, or the dilution.",
            "write it like `3`, `0.25` or `2.5e-3`",
        ),
        Role::Unit => (
            "unit",
            "The unit of the concentration.",
            "write it as the list of units has it, such as `uM`",
        ),
        Role::TransferUnit => (
            "unit",
            "The unit of a transfer. A dilution above 1 is a fold, and one below 1 a fraction.",
            "write `dilution`",
        ),
        Role::Steps => (
            "steps",
            "The steps of one cycle.",
            "write whole seconds `@` whole degrees, as in `10@95,12@60`",
        ),
        Role::Cycles => (
            "number of cycles",
            "How often the steps are run.",
            "write a whole number, as in `5 x`",
        ),
        Role::Times => ("`x`", "Times.", "write `x` after the number of cycles, as in `5 x`"),
    };
    FieldDoc { noun, about, advice }
}

/// `10 s at 95 °C, 12 s at 60 °C`.
pub fn steps(written: &str) -> String {
    format!("{} °C", written.replace(',', " °C, ").replace('@', " s at "))
}
