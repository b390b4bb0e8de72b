//! Text in a code page that the file does not name.
//!
//! Code pages agree on digits and separators, and differ in labels, which are dropped. So a label need not come out
//! right, but none of it may pass for a number, a sign or a separator.

const UNKNOWN: char = char::REPLACEMENT_CHARACTER;

pub fn text(bytes: &[u8]) -> String {
    shift_jis(bytes).unwrap_or_else(|| windows_1252(bytes))
}

/// The bytes for `²` and `½` are letters in other code pages, so within a word they are not taken for numbers.
fn windows_1252(bytes: &[u8]) -> String {
    let is_letter = |byte: &u8| byte.is_ascii_alphabetic() || *byte > 0xA0;
    let mut text = String::new();
    for word in bytes.chunk_by(|left, right| is_letter(left) && is_letter(right)) {
        let is_label = word.len() > 1 && !text.ends_with(|c: char| c.is_ascii_digit() || c == ')');
        let decoded = yore::code_pages::CP1252.decode(word);
        text.extend(decoded.chars().map(|c| if is_label && c.is_numeric() { UNKNOWN } else { c }));
    }
    text
}

/// Shift JIS needs decoding because a byte of one of its characters could pass for `|`, `[`, a dash or a quote.
/// `None` unless the bytes are sound Shift JIS with a kana, a sign or a common kanji, which Western text seldom is.
fn shift_jis(bytes: &[u8]) -> Option<String> {
    let (mut text, mut is_japanese, mut rest) = (String::new(), false, bytes);
    loop {
        let single = rest.iter().take_while(|byte| matches!(byte, 0..=0x7F | 0xA1..=0xDF)).count();
        text += &windows_1252(&rest[..single]);
        rest = match rest[single..] {
            [] => return is_japanese.then_some(text),
            [lead @ (0x81..=0x9F | 0xE0..=0xFC), trail @ (0x40..=0x7E | 0x80..=0xFC), ref after @ ..] => {
                is_japanese |= lead < 0xA0;
                text.push(full_width(lead, trail).unwrap_or(UNKNOWN));
                after
            }
            _ => return None,
        };
    }
}

/// The digits, letters and signs that a matrix or an equation may be written with.
fn full_width(lead: u8, trail: u8) -> Option<char> {
    let signs = b"\x40\x41\x43\x44\x46\x47\x62\x69\x6A\x6D\x6E\x6F\x70\x7B\x7C\x7E\x81\x83\x84\x85\x86";
    match (lead, trail) {
        (0x81, _) => " ,,.:;|()[]{}+-×=<>≤≥".chars().nth(signs.iter().position(|&sign| sign == trail)?),
        (0x82, 0x4F..=0x58) => Some(char::from(trail - 0x4F + b'0')),
        (0x82, 0x60..=0x79) => Some(char::from(trail - 0x60 + b'A')),
        (0x82, 0x81..=0x9A) => Some(char::from(trail - 0x81 + b'a')),
        _ => None,
    }
}
