//! Reads digits sixteen at a time. A loop would be slower, since a processor cannot predict how many
//! digits a number has.

const WINDOW: usize = 16;

/// The value and the length of an integer of up to 15 digits, if it has the right form and some
/// data follows it.
#[inline(always)]
pub fn integer(data: &[u8]) -> Option<(i64, usize)> {
    let (size, sign, length) = whole_part(data)?;
    // `-0` is refused without a branch on the sign, which could not be predicted either.
    (size >= sign as i64).then_some((size * (1 - 2 * sign as i64), sign + length))
}

/// As [`integer`], but `-0` passes: the size, the length of the sign, and that of the digits.
#[inline(always)]
pub fn whole_part(data: &[u8]) -> Option<(i64, usize, usize)> {
    let window: &[u8; WINDOW + 1] = data.first_chunk()?;
    let sign = usize::from(window[0] == b'-');
    let (digits, length) = leading(window[sign..].first_chunk()?);
    if !(1..WINDOW).contains(&length) || (digits as u8 == 0) & (length > 1) {
        return None;
    }
    let padded = digits << (8 * (WINDOW - length));
    let size = eight_digits(padded as u64) * 100_000_000 + eight_digits((padded >> 64) as u64);
    Some((size, sign, length))
}

/// The length of an integer that is not zero and has no more digits than `most` gives for a
/// positive and a negative one. Its value is not worked out.
#[inline(always)]
pub fn short_integer(data: &[u8], most: [usize; 2]) -> Option<usize> {
    let window: &[u8; WINDOW + 1] = data.first_chunk()?;
    let sign = usize::from(window[0] == b'-');
    let (digits, length) = leading(window[sign..].first_chunk()?);
    (digits as u8 != 0 && length.wrapping_sub(1) < most[sign].min(WINDOW - 1))
        .then_some(sign + length)
}

/// How many digits `data` starts with.
#[inline(always)]
pub fn count(data: &[u8]) -> usize {
    let mut count = 0;
    while let Some(window) = data[count..].first_chunk() {
        match leading(window).1 {
            WINDOW => count += WINDOW,
            length => return count + length,
        }
    }
    count + data[count..].iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// The bytes as digits, and how many of the first are digits indeed.
#[inline(always)]
fn leading(window: &[u8; WINDOW]) -> (u128, usize) {
    let each_byte = |byte: u8| u128::from_le_bytes([byte; WINDOW]);
    let digits = u128::from_le_bytes(*window) ^ each_byte(b'0');
    let others = (digits.wrapping_add(each_byte(0x76)) | digits) & each_byte(0x80);
    (digits, others.trailing_zeros() as usize / 8)
}

/// From one digit in each byte, the first in the lowest: pairs are joined, then fours, then all.
#[inline]
fn eight_digits(digits: u64) -> i64 {
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000).wrapping_add(fours >> 32) & 0xffff_ffff) as i64
}
