//! The memory that holds a layer's cells.

use std::ops::{Deref, DerefMut};

use memmap2::MmapMut;

const HUGE_PAGE: usize = 2 << 20;

#[derive(Debug)]
pub enum Values {
    Small(Vec<f64>),
    /// With the number of cells. Linux fills huge pages several times as fast as ordinary ones,
    /// but gives them only to a mapping that asks.
    Large(MmapMut, usize),
}

impl Values {
    pub fn zeroed(cells: usize) -> Self {
        let bytes = cells.saturating_mul(size_of::<f64>());
        let length = bytes.checked_next_multiple_of(HUGE_PAGE).filter(|_| bytes >= 2 * HUGE_PAGE);
        let Some(Ok(pages)) = length.map(MmapMut::map_anon) else {
            return Self::Small(vec![0.0; cells]);
        };
        // Without them it is only slower.
        #[cfg(target_os = "linux")]
        let _ = pages.advise(memmap2::Advice::HugePage);
        Self::Large(pages, cells)
    }
}

impl Deref for Values {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        match self {
            Self::Small(values) => values,
            Self::Large(pages, cells) => &bytemuck::cast_slice(pages)[..*cells],
        }
    }
}

impl DerefMut for Values {
    fn deref_mut(&mut self) -> &mut [f64] {
        match self {
            Self::Small(values) => values,
            Self::Large(pages, cells) => &mut bytemuck::cast_slice_mut(pages)[..*cells],
        }
    }
}
