//! Text from the bytes that editors and spreadsheets save.

/// The text with `\n` for every end of a line, unless it is not plain text.
pub fn plain_text(bytes: &[u8]) -> Option<String> {
    let text = unicode(bytes);
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    (!text.contains('\0')).then(|| text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// UTF-8, UTF-16 or UTF-32, told by a byte-order mark or by the zeros of a first ASCII character.
/// Bytes that are none of these, as in a legacy code page, are [`legacy`].
fn unicode(bytes: &[u8]) -> String {
    let (width, big_endian) = match bytes {
        [0, 0, ..] => (4, true),
        [_, _, 0, 0, ..] => (4, false),
        [0xfe, 0xff, ..] | [0, ..] => (2, true),
        [0xff, 0xfe, ..] | [_, 0, ..] => (2, false),
        _ => {
            return bytes
                .utf8_chunks()
                .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(legacy)))
                .collect();
        }
    };
    let push = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes.chunks(width).map(|unit| match big_endian {
        true => unit.iter().fold(0, push),
        false => unit.iter().rev().fold(0, push),
    });
    match width {
        2 => String::from_utf16_lossy(&units.map(|unit| unit as u16).collect::<Vec<_>>()),
        _ => {
            units.map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
        }
    }
}

/// The signs of units that Latin-1 and the European code pages of Windows agree on.
fn legacy(&byte: &u8) -> char {
    Some(char::from(byte))
        .filter(|sign| "°µ·".contains(*sign))
        .unwrap_or(char::REPLACEMENT_CHARACTER)
}
