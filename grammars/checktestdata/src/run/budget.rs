//! Keeps a run from hanging the editor or filling the memory.

use pentaglot_core::{RunControl, RunScope};

use super::failure::{Failure, Ran, Verdict};

/// How many steps pass between two looks at the limits.
const STRIDE: u64 = 1 << 14;

pub struct Budget<'a> {
    until_look: i64,
    steps_left: u64,
    /// The largest number that is worked out.
    pub most_bits: usize,
    /// What variables may hold.
    pub most_bytes: usize,
    control: Option<&'a dyn RunControl>,
}

impl<'a> Budget<'a> {
    pub fn unhurried(data_bytes: usize) -> Self {
        let most_bytes = data_bytes.saturating_mul(32).saturating_add(1 << 30);
        Self { until_look: 0, steps_left: u64::MAX, most_bits: 1 << 25, most_bytes, control: None }
    }

    /// For all the files of one run in the editor.
    pub fn live(scope: RunScope, control: &'a dyn RunControl) -> Self {
        let (steps_left, most_bytes) = match scope {
            RunScope::Samples => (20_000_000, 64 << 20),
            RunScope::Everything => (200_000_000, 512 << 20),
        };
        Self { until_look: 0, steps_left, most_bits: 1 << 19, most_bytes, control: Some(control) }
    }

    /// For data that Pentaglot has made up, on which a program may not end.
    pub fn of_steps(steps_left: u64) -> Self {
        Self { steps_left, ..Self::unhurried(0) }
    }

    /// More data earns more steps.
    pub fn grant_for(&mut self, data_bytes: usize) {
        self.steps_left = self.steps_left.saturating_add(data_bytes as u64 * 16);
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Ran<()> {
        self.until_look -= steps as i64;
        if self.until_look < 0 { self.look() } else { Ok(()) }
    }

    /// For work on numbers of this size, which grows faster than they do.
    #[inline]
    pub fn spend_on_bits(&mut self, bits: usize) -> Ran<()> {
        if bits == 0 { Ok(()) } else { self.spend(20 + bits / 64 * (1 + bits / 1024)) }
    }

    #[cold]
    fn look(&mut self) -> Ran<()> {
        let left = self.steps_left.checked_sub(self.until_look.unsigned_abs() + STRIDE);
        (self.steps_left, self.until_look) = (left.unwrap_or(0), STRIDE as i64);
        if left.is_none() || self.control.is_some_and(RunControl::is_cancelled) {
            return Err(Failure::new(Verdict::CutShort, "it takes too many steps"));
        }
        Ok(())
    }
}
