//! The cells of a NetCDF variable, masked and unpacked as Python's netCDF4 does it.

use netcdf_reader::masked::MaskParams;
use netcdf_reader::unpack::{SignParams, UnpackParams};
use netcdf_reader::{NcAttrValue, NcFile, NcSliceInfo, NcSliceInfoElem, NcType, NcVariable};
use pentaglot_core::{DataFile, RunControl};

use super::cells::{Cells, Failure, Shape};
use super::grid::{lengths, with_netcdf};

/// How much of the file is read between two looks at whether the run is cancelled.
const SLAB_CELLS: usize = 16 << 20;

/// Of more than `most` cells, an even sample.
pub fn read_variable(
    file: &DataFile,
    name: &str,
    most: usize,
    control: &dyn RunControl,
) -> Result<Cells, Failure> {
    let read = with_netcdf(file, |netcdf| {
        let variable = netcdf.variable(name)?;
        let mut shape = Shape::sampled(lengths(variable), most);
        shape.starts_south = starts_south(netcdf, variable).unwrap_or(false);
        let values = stored(netcdf, name, &shape, control)?;
        Ok(values.map(|values| decoded(variable, values, shape)))
    });
    match read.map_err(Failure::Unreadable)?.ok_or(Failure::Cancelled)? {
        cells if cells.values.len() == cells.shape.cells() => Ok(cells),
        _ => Err(Failure::Unreadable("is damaged: the variable does not fill its grid".to_owned())),
    }
}

/// None if the run is cancelled.
fn stored(
    netcdf: &NcFile,
    name: &str,
    shape: &Shape,
    control: &dyn RunControl,
) -> netcdf_reader::Result<Option<Vec<f64>>> {
    let (all, step) = (shape.all_cells(), shape.step);
    if all == 0 {
        return Ok(Some(Vec::new()));
    }
    if all <= SLAB_CELLS && step == 1 {
        return Ok(Some(netcdf.read_variable_as_f64(name)?.into_raw_vec_and_offset().0));
    }
    let outer = shape.lengths.iter().position(|&length| length > 1).unwrap_or(0);
    let rows = shape.lengths[outer];
    let slab = (SLAB_CELLS / (all / rows).max(1)).max(1).next_multiple_of(step);
    let slice = |start: usize, end: usize| NcSliceInfoElem::Slice {
        start: start as u64,
        end: end as u64,
        step: step as u64,
    };
    let mut values = Vec::with_capacity(shape.cells());
    for start in (0..rows).step_by(slab) {
        if control.is_cancelled() {
            return Ok(None);
        }
        let mut selections: Vec<_> = shape.lengths.iter().map(|&length| slice(0, length)).collect();
        selections[outer] = slice(start, rows.min(start.saturating_add(slab)));
        values.extend(&netcdf.read_variable_slice_as_f64(name, &NcSliceInfo { selections })?);
    }
    Ok(Some(values))
}

fn decoded(variable: &NcVariable, mut values: Vec<f64>, shape: Shape) -> Cells {
    let declared = MaskParams::from_variable(variable);
    let declared = declared.as_ref();
    let fill = declared.and_then(|mask| mask.fill_value).unwrap_or(default_fill(&variable.dtype));
    let others = declared.map(|mask| &mask.missing_values[..]).unwrap_or_default();
    let lowest = declared.and_then(|mask| mask.valid_min).unwrap_or(f64::NEG_INFINITY);
    let highest = declared.and_then(|mask| mask.valid_max).unwrap_or(f64::INFINITY);
    let is_nan_declared = fill.is_nan() || others.iter().any(|other| other.is_nan());

    if let Some(sign) = SignParams::from_variable(variable) {
        values.iter_mut().for_each(|value| *value = sign.reinterpret(*value));
    }
    let mut not_finite = 0;
    for value in &mut values {
        let is_masked =
            *value == fill || *value < lowest || *value > highest || others.contains(value);
        if is_masked || !value.is_finite() {
            not_finite += usize::from(!(is_masked || (is_nan_declared && value.is_nan())));
            *value = f64::NAN;
        }
    }
    let packing = ["scale_factor", "add_offset"].map(|name| variable.attribute(name));
    let are_doubles = variable.dtype == NcType::Double
        || packing.iter().flatten().any(|given| matches!(given.value, NcAttrValue::Doubles(_)));
    if let Some(UnpackParams { scale_factor, add_offset }) = UnpackParams::from_variable(variable) {
        // NumPy unpacks in the precision of the attributes.
        let unpacked = |value: f64| match are_doubles {
            true => value * scale_factor + add_offset,
            false => f64::from(value as f32 * scale_factor as f32 + add_offset as f32),
        };
        values.iter_mut().for_each(|value| *value = unpacked(*value));
    }
    Cells { values, shape, not_finite, are_doubles, encoding: None }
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
