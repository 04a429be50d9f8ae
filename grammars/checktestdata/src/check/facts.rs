//! The facts of all variables, through branches and loops.
//!
//! Entering and leaving a block touches no variable. Each catches up when it is next looked at, in
//! one step for any number of blocks, so the work does not grow with their depth.

use std::ops::Range;

use super::fact::{Fact, ScopeId};
use super::known::Types;
use super::uses::Uses;
use crate::lexer::NameId;
use crate::syntax::Access;

/// A loop that changes a variable more often is taken to give it any type.
const MOST_WIDENINGS: usize = 16;

pub struct Facts<'a> {
    uses: &'a Uses<'a>,
    /// By name.
    latest: Vec<Version>,
    /// The versions that later ones lie over.
    covered: Vec<Version>,
    free: Vec<u32>,
    scopes: Vec<Scope>,
    /// The scopes around this point, outermost first.
    open: Vec<ScopeId>,
    /// Those of them that are loops, with their commands.
    loops: Vec<(ScopeId, Range<usize>)>,
}

/// A variable as it was last changed in one scope.
#[derive(Clone, Default)]
struct Version {
    fact: Fact,
    scope: ScopeId,
    /// In `covered`: its version in a scope around this one.
    below: Option<u32>,
    /// In the scope of an `ELSE`: how the first branch left it.
    after_first_branch: Option<Box<Fact>>,
}

/// What a run may pass by: a branch, a loop, or the second half of an `&&`.
struct Scope {
    parent: ScopeId,
    first_branch: Option<ScopeId>,
    is_open: bool,
}

pub enum Opening {
    Branch,
    /// The `ELSE` of this branch.
    Otherwise(ScopeId),
    Loop(Range<usize>),
}

impl<'a> Facts<'a> {
    pub fn new(uses: &'a Uses<'a>, names: usize) -> Self {
        let whole = ScopeId::default();
        Self {
            uses,
            latest: vec![Version::default(); names],
            covered: Vec::new(),
            free: Vec::new(),
            scopes: vec![Scope { parent: whole, first_branch: None, is_open: true }],
            open: vec![whole],
            loops: Vec::new(),
        }
    }

    pub fn scope(&self) -> ScopeId {
        self.open[self.open.len() - 1]
    }

    /// The commands of the outermost loop around this point.
    pub fn outermost_loop(&self) -> Option<Range<usize>> {
        self.loops.first().map(|(_, commands)| commands.clone())
    }

    pub fn open(&mut self, opening: Opening) -> ScopeId {
        let id = ScopeId(self.scopes.len() as u32);
        let mut scope = Scope { parent: self.scope(), first_branch: None, is_open: true };
        match opening {
            Opening::Branch => {}
            Opening::Otherwise(first) => scope.first_branch = Some(first),
            Opening::Loop(commands) => self.loops.push((id, commands)),
        }
        self.scopes.push(scope);
        self.open.push(id);
        id
    }

    pub fn close(&mut self) {
        let id = self.scope();
        self.open.pop();
        self.loops.pop_if(|(scope, _)| *scope == id);
        self.scopes[id.0 as usize].is_open = false;
    }

    #[inline]
    pub fn get(&mut self, name: NameId) -> &Fact {
        if self.latest[name.index()].scope != self.scope() {
            self.catch_up(name);
        }
        &self.latest[name.index()].fact
    }

    #[inline(never)]
    fn catch_up(&mut self, name: NameId) {
        self.leave_closed_scopes(name);
        self.enter_loops(name);
    }

    /// For a change that holds from here to the end of the scope.
    pub fn change(&mut self, name: NameId) -> &mut Fact {
        self.get(name);
        self.version_in(name, self.scope())
    }

    fn version_in(&mut self, name: NameId, scope: ScopeId) -> &mut Fact {
        let latest = &mut self.latest[name.index()];
        if latest.scope != scope {
            let covered = Version {
                fact: latest.fact.clone(),
                scope: latest.scope,
                below: latest.below,
                after_first_branch: latest.after_first_branch.take(),
            };
            let place = self.free.pop().unwrap_or(self.covered.len() as u32);
            match self.covered.get_mut(place as usize) {
                Some(free) => *free = covered,
                None => self.covered.push(covered),
            }
            (latest.scope, latest.below) = (scope, Some(place));
        }
        &mut latest.fact
    }

    fn leave_closed_scopes(&mut self, name: NameId) {
        while let latest = &mut self.latest[name.index()]
            && !self.scopes[latest.scope.0 as usize].is_open
            && let Some(below) = latest.below
        {
            self.free.push(below);
            let left = std::mem::replace(latest, std::mem::take(&mut self.covered[below as usize]));
            let outer = latest.scope;
            if let Some(first) = left.after_first_branch {
                // Both branches have had their say, so what was before them is gone.
                *self.version_in(name, self.scopes[left.scope.0 as usize].parent) =
                    first.or(left.fact);
                continue;
            }
            let around = self.open.partition_point(|&open| open <= left.scope);
            let otherwise = self.open.get(around).and_then(|&next| {
                Some((
                    next,
                    self.scopes[next.0 as usize].first_branch.filter(|&it| it <= left.scope)?,
                ))
            });
            match otherwise {
                Some((otherwise, first)) if outer < first => {
                    let before = self.version_in(name, otherwise);
                    let fact =
                        if left.scope == first { left.fact } else { before.clone().or(left.fact) };
                    self.latest[name.index()].after_first_branch = Some(fact.into());
                }
                _ => {
                    let fact = self.version_in(name, outer.max(self.open[around - 1]));
                    *fact = std::mem::take(fact).or(left.fact);
                }
            }
        }
    }

    /// Whatever a loop sets anywhere may be set when a round begins.
    fn enter_loops(&mut self, name: NameId) {
        let known = self.latest[name.index()].scope;
        let entered = self.loops.get(self.loops.partition_point(|(scope, _)| *scope <= known));
        let Some((scope, commands)) = entered.cloned() else { return };
        let uses = self.uses;
        let changes = uses.changes(name, commands);
        if changes.len() == 0 {
            return;
        }
        let fact = self.version_in(name, scope);
        let (was_set, mut is_unsure) = (fact.is_set(), changes.len() > MOST_WIDENINGS);
        for change in changes.take(MOST_WIDENINGS) {
            let indices =
                change.mention.variable.variable().map_or(0, |(_, indices)| indices.len());
            match change.mention.access {
                Access::Write(keyword) => fact.widen(indices, Types::read_by(keyword)),
                Access::Assign(value) => fact.widen(indices, uses.types_of(value)),
                Access::Unset => fact.last_store = None,
                _ => is_unsure = true,
            }
        }
        if is_unsure {
            *fact = Fact::anything();
        } else if !was_set && fact.is_set() {
            fact.only_in_loop = Some(scope);
        }
    }
}
