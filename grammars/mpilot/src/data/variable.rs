//! The cells of a NetCDF variable, masked and unpacked as Python's netCDF4 does it.

use netcdf_reader::masked::MaskParams;
use netcdf_reader::unpack::{SignParams, UnpackParams};
use netcdf_reader::{NcAttrValue, NcFile, NcSliceInfo, NcSliceInfoElem, NcType, NcVariable};
use pentaglot_core::{DataFile, RunControl};

use super::cells::{Cells, Failure, Shape};
use super::grid::{lengths, with_netcdf};
use super::values::Values;
use crate::simd::vectorised;

/// How much of the file is read between two looks at whether the run is cancelled. A slab of a
/// classic file fits the processor's cache; one of NetCDF-4 should hold whole compressed chunks.
const CLASSIC_SLAB_CELLS: usize = 32 << 10;
const SLAB_CELLS: usize = 16 << 20;

/// How many cells are decoded at once.
const STRETCH: usize = 2048;

/// From the stored numbers to the values that they stand for.
struct Decoder {
    sign: Option<SignParams>,
    fill: f64,
    other_marks: Vec<f64>,
    valid: [f64; 2],
    packing: Option<UnpackParams>,
    are_doubles: bool,
}

/// Of more than `most` cells, an even sample. `room` gives memory for so many cells.
pub fn read_variable(
    file: &DataFile,
    name: &str,
    most: usize,
    room: impl FnOnce(usize) -> Values,
    control: &dyn RunControl,
) -> Result<Cells, Failure> {
    let read = with_netcdf(file, |netcdf| {
        let variable = netcdf.variable(name)?;
        let mut shape = Shape::sampled(lengths(variable), most);
        shape.starts_south = starts_south(netcdf, variable).unwrap_or(false);
        let decoder = Decoder::of(variable);
        let mut values = room(shape.cells());
        let (mut unfilled, mut not_finite) = (&mut values[..], 0);
        for slab in slabs(netcdf, &shape) {
            if control.is_cancelled() {
                return Ok(Err(Failure::Cancelled));
            }
            let decode = |new: &mut [f64]| {
                not_finite += vectorised(
                    #[inline(always)]
                    || decoder.decode(new),
                )
            };
            let filled = fill(netcdf, variable, slab, unfilled, decode)?;
            let Some(rest) = unfilled.get_mut(filled..) else { return Ok(Err(misfit())) };
            unfilled = rest;
        }
        let (is_full, are_doubles) = (unfilled.is_empty(), decoder.are_doubles);
        let cells = Cells { values, shape, not_finite, are_doubles, encoding: None };
        Ok(is_full.then_some(cells).ok_or_else(misfit))
    });
    read.map_err(Failure::Unreadable)?
}

fn misfit() -> Failure {
    Failure::Unreadable("is damaged: the variable does not fill its grid".to_owned())
}

/// None stands for the whole variable.
fn slabs(netcdf: &NcFile, shape: &Shape) -> impl Iterator<Item = Option<NcSliceInfo>> {
    let most = if netcdf.as_classic().is_some() { CLASSIC_SLAB_CELLS } else { SLAB_CELLS };
    let (all, step) = (shape.all_cells(), shape.step);
    let outer = shape.lengths.iter().position(|&length| length > 1).unwrap_or(0);
    let rows = shape.lengths.get(outer).copied().unwrap_or(1).min(all);
    let slab = (most / (all / rows.max(1)).max(1)).max(1).next_multiple_of(step);
    let slice = move |start: usize, end: usize| NcSliceInfoElem::Slice {
        start: start as u64,
        end: end as u64,
        step: step as u64,
    };
    (0..rows).step_by(slab).map(move |start| {
        (slab < rows || step > 1).then(|| {
            let mut selections: Vec<_> = shape.lengths.iter().map(|&end| slice(0, end)).collect();
            selections[outer] = slice(start, rows.min(start.saturating_add(slab)));
            NcSliceInfo { selections }
        })
    })
}

/// Puts a slab's numbers at the start of `values`, and hands each stretch to `decode` while it is in
/// the cache. Returns how many the slab has.
fn fill(
    netcdf: &NcFile,
    variable: &NcVariable,
    slab: Option<NcSliceInfo>,
    values: &mut [f64],
    decode: impl FnMut(&mut [f64]),
) -> netcdf_reader::Result<usize> {
    let name = &variable.name;
    // The commonest types are spared a copy.
    Ok(match (&variable.dtype, slab) {
        (NcType::Double, None) => {
            netcdf.read_variable_into(name, values)?;
            values.chunks_mut(STRETCH).for_each(decode);
            values.len()
        }
        (NcType::Float, slab) => {
            let stored = match slab {
                Some(slab) => netcdf.read_variable_slice::<f32>(name, &slab)?,
                None => netcdf.read_variable(name)?,
            };
            widen(&stored.into_raw_vec_and_offset().0, values, decode)
        }
        (_, slab) => {
            let stored = match slab {
                Some(slab) => netcdf.read_variable_slice_as_f64(name, &slab)?,
                None => netcdf.read_variable_as_f64(name)?,
            };
            widen(&stored.into_raw_vec_and_offset().0, values, decode)
        }
    })
}

fn widen<T: Copy + Into<f64>>(
    stored: &[T],
    values: &mut [f64],
    mut decode: impl FnMut(&mut [f64]),
) -> usize {
    for (stored, values) in stored.chunks(STRETCH).zip(values.chunks_mut(STRETCH)) {
        let length = values.len().min(stored.len());
        values.iter_mut().zip(stored).for_each(|(value, &number)| *value = number.into());
        decode(&mut values[..length]);
    }
    stored.len()
}

impl Decoder {
    fn of(variable: &NcVariable) -> Self {
        let declared = MaskParams::from_variable(variable);
        let declared = declared.as_ref();
        let packing = ["scale_factor", "add_offset"].map(|name| variable.attribute(name));
        Self {
            sign: SignParams::from_variable(variable),
            fill: declared.and_then(|it| it.fill_value).unwrap_or(default_fill(&variable.dtype)),
            other_marks: declared.map(|mask| mask.missing_values.clone()).unwrap_or_default(),
            valid: [
                declared.and_then(|mask| mask.valid_min).unwrap_or(f64::NEG_INFINITY),
                declared.and_then(|mask| mask.valid_max).unwrap_or(f64::INFINITY),
            ],
            packing: UnpackParams::from_variable(variable),
            are_doubles: variable.dtype == NcType::Double
                || packing.iter().flatten().any(|it| matches!(it.value, NcAttrValue::Doubles(_))),
        }
    }

    /// How many of the values were NaN or infinite without being declared as no data.
    #[inline(always)]
    fn decode(&self, values: &mut [f64]) -> usize {
        if let Some(sign) = &self.sign {
            values.iter_mut().for_each(|value| *value = sign.reinterpret(*value));
        }
        let (fill, [lowest, highest]) = (self.fill, self.valid);
        let is_outside = |value: f64| (value == fill) | (value < lowest) | (value > highest);
        let mut not_finite = 0;
        if !values.iter().fold(true, |are_finite, value| are_finite & (value.abs() < f64::INFINITY))
        {
            let is_nan_declared = fill.is_nan() || self.other_marks.iter().any(|it| it.is_nan());
            for value in values.iter_mut().filter(|value| !value.is_finite()) {
                let is_declared = is_outside(*value)
                    || self.other_marks.contains(value)
                    || is_nan_declared && value.is_nan();
                not_finite += usize::from(!is_declared);
                *value = f64::NAN;
            }
        }
        values.iter_mut().for_each(|it| *it = if is_outside(*it) { f64::NAN } else { *it });
        for &mark in &self.other_marks {
            values.iter_mut().for_each(|it| *it = if *it == mark { f64::NAN } else { *it });
        }
        if let Some(UnpackParams { scale_factor, add_offset }) = self.packing {
            // NumPy unpacks in the precision of the attributes.
            let unpacked = |value: f64| match self.are_doubles {
                true => value * scale_factor + add_offset,
                false => f64::from(value as f32 * scale_factor as f32 + add_offset as f32),
            };
            values.iter_mut().for_each(|value| *value = unpacked(*value));
        }
        not_finite
    }
}

/// What a cell holds that was never written.
fn default_fill(stored: &NcType) -> f64 {
    match stored {
        NcType::Byte => -127.0,
        NcType::UByte => u8::MAX.into(),
        NcType::Short => -32_767.0,
        NcType::UShort => u16::MAX.into(),
        NcType::Int => -2_147_483_647.0,
        NcType::UInt => u32::MAX.into(),
        NcType::Int64 => i64::MIN as f64,
        NcType::UInt64 => u64::MAX as f64,
        _ => 9.969_209_968_386_869e36,
    }
}

/// Whether the coordinate of the map's rows rises.
fn starts_south(netcdf: &NcFile, variable: &NcVariable) -> Option<bool> {
    let rows = variable.dimensions.iter().filter(|dimension| dimension.size > 1).nth_back(1)?;
    let selections = vec![NcSliceInfoElem::Slice { start: 0, end: 2, step: 1 }];
    let first = netcdf.read_variable_slice_as_f64(&rows.name, &NcSliceInfo { selections }).ok()?;
    Some(first.first()? < first.last()?)
}
