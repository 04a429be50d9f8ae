//! Where each variable is read and changed, so that no check has to search a block for it.

use std::cell::OnceCell;
use std::ops::Range;

use super::known::Types;
use crate::lexer::NameId;
use crate::syntax::{Access, Expr, ExprKind, Mention, Program};

pub struct Uses<'a> {
    /// In the order of the text.
    pub all: Vec<Use<'a>>,
    reads: ByName,
    changes: ByName,
    /// By name, whether it may ever hold a float.
    floats: OnceCell<Vec<bool>>,
}

#[derive(Clone, Copy)]
pub struct Use<'a> {
    pub command: usize,
    pub mention: Mention<'a>,
}

/// Indices of uses, sorted by name.
struct ByName {
    starts: Vec<u32>,
    uses: Vec<u32>,
}

/// For a question about the whole program.
pub const ANYWHERE: Range<usize> = 0..usize::MAX;

impl<'a> Uses<'a> {
    pub fn of(program: &'a Program) -> Self {
        let mut all = Vec::with_capacity(program.commands.len());
        for (command, found) in program.commands.iter().enumerate() {
            found.call.for_each_variable(&mut |mention| all.push(Use { command, mention }));
        }
        let names = program.names.len();
        let reads = ByName::of(&all, names, |mention| mention.access.may_read());
        let changes = ByName::of(&all, names, |mention| !mention.access.is_read());
        Self { all, reads, changes, floats: OnceCell::new() }
    }

    /// What may read the variable in these commands.
    pub fn reads(&self, name: NameId, commands: Range<usize>) -> impl Found<'_, 'a> {
        self.among(&self.reads, name, commands)
    }

    /// What may set or unset it there.
    pub fn changes(&self, name: NameId, commands: Range<usize>) -> impl Found<'_, 'a> {
        self.among(&self.changes, name, commands)
    }

    /// Of a value that is assigned, as far as they show without following the program.
    pub fn types_of(&self, value: &Expr) -> Types {
        match Types::by_form(value) {
            Types::NUMBER
                if !may_be_float(value, self.floats.get_or_init(|| self.find_floats())) =>
            {
                Types::INTEGER
            }
            types => types,
        }
    }

    /// A pass finds those that are set from earlier lines. If a few do not settle it, any may be one.
    fn find_floats(&self) -> Vec<bool> {
        const PASSES: usize = 4;
        let mut floats = vec![false; self.reads.starts.len()];
        for _ in 0..PASSES {
            let mut is_settled = true;
            for Use { mention, .. } in &self.all {
                let is_float = match mention.access {
                    Access::Write(keyword) => Types::read_by(keyword) == Types::FLOAT,
                    Access::Assign(value) => may_be_float(value, &floats),
                    access => matches!(access, Access::Unsure),
                };
                is_settled &=
                    !is_float || std::mem::replace(&mut floats[mention.name.id.index()], true);
            }
            if is_settled {
                return floats;
            }
        }
        vec![true; floats.len()]
    }

    fn among<'s>(
        &'s self,
        table: &'s ByName,
        name: NameId,
        commands: Range<usize>,
    ) -> impl Found<'s, 'a> {
        let [start, end] = [0, 1].map(|next| table.starts[name.index() + next] as usize);
        let own = &table.uses[start..end];
        let before = |command| match command {
            0 => 0,
            usize::MAX => own.len(),
            _ => own.partition_point(|&at| self.all[at as usize].command < command),
        };
        let first = before(commands.start);
        own[first..before(commands.end).max(first)].iter().map(|&at| &self.all[at as usize])
    }
}

fn may_be_float(value: &Expr, floats: &[bool]) -> bool {
    let mut may_be = false;
    value.walk(&mut |part| {
        may_be |= match &part.kind {
            ExprKind::Variable { name, .. } => floats[name.id.index()],
            kind => matches!(kind, ExprKind::Float | ExprKind::Constant | ExprKind::Hole(_)),
        };
    });
    may_be
}

/// Uses in the order of the text, whose number is known at once.
pub trait Found<'s, 'a: 's>: ExactSizeIterator<Item = &'s Use<'a>> + DoubleEndedIterator {}

impl<'s, 'a: 's, I: ExactSizeIterator<Item = &'s Use<'a>> + DoubleEndedIterator> Found<'s, 'a>
    for I
{
}

impl ByName {
    fn of(all: &[Use], names: usize, is_wanted: impl Fn(&Mention) -> bool) -> Self {
        let wanted = || all.iter().enumerate().filter(|(_, found)| is_wanted(&found.mention));
        let mut starts = vec![0u32; names + 1];
        wanted().for_each(|(_, found)| starts[found.mention.name.id.index()] += 1);
        (0..names).for_each(|name| starts[name + 1] += starts[name]);
        let mut uses = vec![0; starts[names] as usize];
        for (at, found) in wanted().rev() {
            let start = &mut starts[found.mention.name.id.index()];
            *start -= 1;
            uses[*start as usize] = at as u32;
        }
        Self { starts, uses }
    }
}
