//! Which wells a `ver-1` transfer can carry to which, and how any other is written as legal lines.

use pentaglot_core::wording::{count, quote};

use crate::wells::{Axis, Mapping, Wells, bits, is_gapless, runs};

/// Which source feeds which destination, where there are more or fewer of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pairing {
    /// 1, 2, 1, 2.
    InTurn,
    /// 1, 1, 2, 2.
    SideBySide,
}

/// What differs, and the rule that it breaks.
pub fn misfit(Mapping { from, to }: Mapping) -> Option<(String, &'static str)> {
    if from.count() == 1 {
        return None;
    }
    let unequal = Axis::BOTH.into_iter().filter_map(|axis| {
        let [sources, destinations] = [from, to].map(|it| axis.of(it).count_ones() as usize);
        (sources != 1 && sources != destinations).then(|| {
            format!("{} cannot be transferred to {destinations}", count(sources, axis.noun()))
        })
    });
    if let Some(message) = unequal.reduce(|columns, rows| format!("{columns}, and {rows}")) {
        let rule = match (from.width(), from.height()) {
            (_, 1) => "a strip of one row goes to a rectangle of the same width",
            (1, _) => "a strip of one column goes to a rectangle of the same height",
            _ => "a rectangle goes to one of the same size",
        };
        return Some((message, rule));
    }
    let mut sides = [("source", from), ("destination", to)].into_iter();
    let message = sides.find_map(|(side, wells)| {
        let axis = Axis::BOTH.into_iter().find(|axis| !is_gapless(axis.of(wells)))?;
        let field = quote(&axis.field(axis.of(wells)));
        Some(format!("the {side}'s {}s {field} have gaps between them", axis.noun()))
    })?;
    Some((message, "unless the source is one well, both sides are rectangles without gaps"))
}

/// Legal transfers that together carry the first source to the first destination, and so on.
pub fn written_out(Mapping { from, to }: Mapping, pairing: Pairing) -> Vec<Mapping> {
    let [columns, rows] = Axis::BOTH.map(|axis| pieces(axis.of(from), axis.of(to), pairing));
    let mut lines = Vec::new();
    for &(from_columns, to_columns) in &columns {
        for &(from_rows, to_rows) in &rows {
            let from = Wells { columns: from_columns, rows: from_rows };
            let split = |set| if from.count() == 1 { vec![set] } else { runs(set) };
            for columns in split(to_columns) {
                let mapping = |rows| Mapping { from, to: Wells { columns, rows } };
                lines.extend(split(to_rows).into_iter().map(mapping));
            }
        }
    }
    lines
}

/// Along one axis: a run that moves as a whole, or one source with all its destinations.
fn pieces(from: u64, to: u64, pairing: Pairing) -> Vec<(u64, u64)> {
    let [from, to] = [from, to].map(|set| bits(set).map(|at| 1 << at).collect::<Vec<u64>>());
    let pairs = from.len().max(to.len());
    let pick = |side: &[u64], pair: usize| match pairing {
        Pairing::InTurn => side[pair % side.len()],
        Pairing::SideBySide => side[pair * side.len() / pairs],
    };
    let mut pieces: Vec<(u64, u64)> = Vec::new();
    for (source, destination) in (0..pairs).map(|pair| (pick(&from, pair), pick(&to, pair))) {
        let follows = |set: u64, next: u64| next > set && next >> 1 & set != 0;
        match pieces.last_mut() {
            Some(last) if last.0 == source => last.1 |= destination,
            Some(last)
                if last.0.count_ones() == last.1.count_ones()
                    && follows(last.0, source)
                    && follows(last.1, destination) =>
            {
                *last = (last.0 | source, last.1 | destination);
            }
            _ => pieces.push((source, destination)),
        }
    }
    pieces
}
