//! What [plate maps](super::PlateMap) show beyond their wells.

use std::ops::Range;

use crate::Span;

/// Okabe and Ito's, then Paul Tol's muted ones: both sets are made for colour-blind readers.
const HUES: [u32; 16] = [
    0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0xD55E00, 0x56B4E9, 0xF0E442, 0x332288, 0x999933,
    0x882255, 0x44AA99, 0xCC6677, 0x117733, 0xAA4499, 0xDDCC77, 0x777777,
];

/// How much of its hue the weakest step of a series keeps, so that it does not look empty.
const PALEST: f64 = 0.14;

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PlateStyle {
    /// One for each plate.
    pub keys: Vec<PlateKey>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct PlateKey {
    /// For each of the plate's mixtures: its look, and a few words for a well that has room.
    pub wells: Vec<(Swatch, String)>,
    pub legend: Vec<LegendPart>,
    pub reaches: Vec<Reach>,
}

/// The wells of one rule, to outline when the rule is faulty or under the cursor.
#[derive(Clone, Debug, PartialEq)]
pub struct Reach {
    pub span: Span,
    /// Runs of neighbours, from 0.
    pub rows: Vec<Range<usize>>,
    pub columns: Vec<Range<usize>>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct LegendPart {
    /// It may be empty.
    pub heading: String,
    pub entries: Vec<(Swatch, String)>,
}

/// How a mixture looks, on every plate.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Swatch {
    /// `0xRRGGBB`.
    pub colour: u32,
    /// Hues repeat, and every second round of them is square.
    pub is_square: bool,
    /// It tells mixtures apart without their colours.
    pub label: String,
}

impl Swatch {
    /// One of the `steps` of a series, which fades from its family's hue.
    pub fn new(family: usize, step: usize, steps: usize, label: String) -> Self {
        let paleness = (1.0 - PALEST) * step as f64 / steps.saturating_sub(1).max(1) as f64;
        let channels = HUES[family % HUES.len()].to_be_bytes();
        let [_, red, green, blue] =
            channels.map(|channel| channel + (f64::from(255 - channel) * paleness).round() as u8);
        let colour = u32::from_be_bytes([0, red, green, blue]);
        Self { colour, is_square: family / HUES.len() % 2 == 1, label }
    }

    /// Whether white text reads better on it than black.
    pub fn is_dark(&self) -> bool {
        let [_, red, green, blue] = self.colour.to_be_bytes();
        let linear = |channel: u8| (f64::from(channel) / 255.0).powf(2.2);
        0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) < 0.18
    }
}
