//! Makes text from a file safe to show.

/// Reads UTF-8, and each byte that is none as Latin-1.
pub fn lenient(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text += chunk.valid();
        text.extend(chunk.invalid().iter().copied().map(char::from));
    }
    text
}

/// Whether `character` could steer a terminal, end a line, or reorder the text around it.
pub fn is_control(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// One line, with every control character but the tab escaped.
pub fn harmless(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for character in text.chars() {
        match is_control(character) && character != '\t' {
            true => line.extend(character.escape_default()),
            false => line.push(character),
        }
    }
    line
}

/// A Rust literal: a string if `bytes` are UTF-8, or else a byte string.
pub fn quoted(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => format!("{text:?}"),
        Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
    }
}

/// As [`quoted`], but of a long text only both ends.
pub fn clipped(bytes: &[u8]) -> String {
    const END: usize = 24;
    if bytes.len() <= 3 * END {
        return quoted(bytes);
    }
    let boundary = |near: usize| (near..near + 4).find(|&at| bytes[at] & 0xC0 != 0x80);
    let [head, tail] = [END, bytes.len() - END].map(|near| boundary(near).unwrap_or(near));
    format!("{} .. {}", quoted(&bytes[..head]), quoted(&bytes[tail..]))
}

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
