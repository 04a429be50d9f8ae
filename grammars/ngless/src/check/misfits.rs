//! An argument of the wrong type, and what was likely meant.

use pentaglot_core::wording::{list, quote};
use pentaglot_core::{Diagnostic, Edit};

use super::checker::Checker;
use crate::library::{Function, Parameter};
use crate::syntax::{NodeId, NodeKind};
use crate::types::Type;

impl Checker<'_> {
    pub fn misfit_argument(
        &self,
        function: &Function,
        parameter: &Parameter,
        value: NodeId,
    ) -> Diagnostic {
        let role = match parameter.is_positional {
            true => format!("what {} is given", quote(&function.name)),
            false => quote(&parameter.name),
        };
        let wanted = list(parameter.types.iter().map(|it| it.in_words()), "or");
        let fault = self.wrong_type(value, &role, &wanted);
        let (span, of, wanted) = (self.span(value), self.type_of(value), parameter.types[0]);
        let is_literal = matches!(self.script.nodes[value].kind, NodeKind::Literal(_));
        let word = self.text[span].trim_matches(['"', '\'', '{', '}']);
        match (of, wanted) {
            _ if wanted == of.list() => fault
                .help("put it in square brackets")
                .fix("Make it a list", Edit::surround(span, "[", "]")),
            _ if is_literal && parameter.choices().iter().any(|(name, _)| name == word) => fault
                .suggest(Some(&if wanted == Type::SYMBOL {
                    format!("{{{word}}}")
                } else {
                    format!("[{{{word}}}]")
                })),
            (Type::SYMBOL, Type::STRING) if is_literal => {
                fault.suggest(Some(&format!("\"{word}\"")))
            }
            (Type::INTEGER, Type::DOUBLE) if is_literal => {
                fault.suggest(Some(&format!("{word}.0")))
            }
            (Type::STRING, Type::INTEGER) if is_literal && word.parse::<u32>().is_ok() => {
                fault.suggest(Some(word))
            }
            (Type::STRING, Type::BOOL) if matches!(word, "True" | "true" | "False" | "false") => {
                fault.suggest(Some(word))
            }
            (Type::INTEGER | Type::DOUBLE, Type::STRING) => self.offer_to_string(fault, value),
            (Type::STRING, Type::INTEGER) => fault.help("`read_int` turns a text into a number"),
            (Type::STRING, Type::READS) => {
                fault.help("load the file first, with `fastq` or `paired`")
            }
            (Type::STRING, Type::MAPPED) => fault.help("load the file first, with `samfile`"),
            (Type::READS, Type::MAPPED) => fault.help("align the reads first, with `map`"),
            (Type::MAPPED, Type::READS) => {
                fault.help("`as_reads` turns them back into plain reads")
            }
            (Type::MAPPED, Type::COUNTS) => fault.help("`count` them first"),
            (Type::READS, Type::READ) => {
                fault.help("single reads are reached in the block of `preprocess`")
            }
            _ => fault,
        }
    }
}
