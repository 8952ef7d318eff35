//! Turns a file's bytes into the same text, however an editor saved it.

use std::io::Read;

use encoding_rs_io::DecodeReaderBytesBuilder;

const ADVICE: &str = "save it as UTF-8";

pub fn text(bytes: &[u8]) -> Result<String, String> {
    let replacement_in_utf16 = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(format!("the file is UTF-32; {ADVICE}"));
        }
        [0xFF, 0xFE, ..] => Some([0xFD, 0xFF]),
        [0xFE, 0xFF, ..] => Some([0xFF, 0xFD]),
        [0, ..] | [_, 0, ..] => {
            let cause = "it is binary, or UTF-16 or UTF-32 without a byte-order mark";
            return Err(format!(
                "the file starts with a NUL byte: {cause}; {ADVICE}"
            ));
        }
        _ => None,
    };

    let mut decoded = Vec::with_capacity(bytes.len());
    DecodeReaderBytesBuilder::new()
        .utf8_passthru(true)
        .strip_bom(true)
        .build(bytes)
        .read_to_end(&mut decoded)
        .map_err(|error| error.to_string())?;
    let text = str::from_utf8(&decoded).map_err(|error| {
        let (valid, rest) = decoded.split_at(error.valid_up_to());
        let line = 1 + with_newlines(&String::from_utf8_lossy(valid))
            .matches('\n')
            .count();
        let cause = "the file may be in another encoding, such as Windows-1252";
        format!(
            "byte {:#04X} on line {line} is not UTF-8: {cause}; {ADVICE}",
            rest[0]
        )
    })?;

    // The decoder has no strict mode: it writes U+FFFD for what it cannot read.
    if let Some(replacement) = replacement_in_utf16 {
        let in_file = bytes.chunks(2).filter(|&unit| unit == replacement).count();
        if text.matches(char::REPLACEMENT_CHARACTER).count() > in_file {
            return Err("the file is damaged UTF-16: it holds half a character".into());
        }
    }
    Ok(with_newlines(text))
}

/// The grammars end a line comment, and continue a C string, at `\n` alone.
fn with_newlines(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
