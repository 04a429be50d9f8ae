//! Writes classic NetCDF files of floats, for tests and the benchmark.

pub const FILL: f32 = -9_999.0;

/// Its name, its dimensions by their indices, and its cells.
pub type Variable<'a> = (&'a str, &'a [u32], &'a [f32]);

/// Every variable is in metres, and has [`FILL`] as its `_FillValue`.
pub fn classic(dimensions: &[(&str, u32)], variables: &[Variable]) -> Vec<u8> {
    const DIMENSIONS: u32 = 10;
    const VARIABLES: u32 = 11;
    const ATTRIBUTES: u32 = 12;
    const CHAR: u32 = 2;
    const FLOAT: u32 = 5;
    let words =
        |words: &[u32]| words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>();
    let text = |text: &str| {
        let mut bytes = [&words(&[text.len() as u32]), text.as_bytes()].concat();
        bytes.resize(bytes.len().next_multiple_of(4), 0);
        bytes
    };
    let header = |mut offset: u32| {
        let mut parts = vec![b"CDF\x01".to_vec(), words(&[0, DIMENSIONS, dimensions.len() as u32])];
        parts.extend(dimensions.iter().flat_map(|&(name, length)| [text(name), words(&[length])]));
        parts.push(words(&[0, 0, VARIABLES, variables.len() as u32]));
        for &(name, own, cells) in variables {
            let size = 4 * cells.len() as u32;
            parts.extend([text(name), words(&[own.len() as u32]), words(own)]);
            parts.extend([words(&[ATTRIBUTES, 2]), text("units"), words(&[CHAR]), text("m")]);
            parts.extend([text("_FillValue"), words(&[FLOAT, 1, FILL.to_bits()])]);
            parts.push(words(&[FLOAT, size, offset]));
            offset += size;
        }
        parts.concat()
    };
    let mut file = header(header(0).len() as u32);
    file.extend(variables.iter().flat_map(|variable| variable.2).flat_map(|it| it.to_be_bytes()));
    file
}
