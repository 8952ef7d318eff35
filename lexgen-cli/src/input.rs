//! Reads a file as the same text however an editor saved it, a piece at a time.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

const LONGEST_READ: usize = 1 << 16;
const ADVICE: &str = "save it as UTF-8";

/// What a file may hold besides UTF-8 and UTF-16.
#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    /// Nothing.
    Text,
    /// Any bytes.
    Bytes,
}

#[derive(Clone, Copy, PartialEq)]
enum Encoding {
    Unknown,
    Utf8,
    Utf16 { is_big_endian: bool },
}

/// Gives UTF-8 with no byte-order mark, and `\n` for `\r\n`.
pub struct Input {
    pub name: String,
    /// Whether a `\r\n` has been given as `\n`.
    pub has_dropped_return: bool,
    reader: Box<dyn Read>,
    content: Content,
    encoding: Encoding,
    is_raw: bool,
    /// Read, but too little to decode: the start of a mark or of a character.
    undecoded: Vec<u8>,
    /// Whether the last character was a `\r`, which a `\n` may yet follow.
    holds_return: bool,
    line: usize,
    /// What is wrong behind the text given so far.
    fault: Option<String>,
}

impl Input {
    /// `-` is standard input.
    pub fn open(path: &Path, content: Content) -> Result<Self, String> {
        if path == Path::new("-") {
            return Ok(Self::new("<stdin>", Box::new(io::stdin()), content));
        }
        let name = path.display().to_string();
        match File::open(path) {
            Ok(_) if path.is_dir() => Err(format!("cannot read {name}: it is a directory")),
            Ok(file) => Ok(Self::new(&name, Box::new(file), content)),
            Err(error) => Err(format!("cannot read {name}: {error}")),
        }
    }

    pub fn new(name: &str, reader: Box<dyn Read>, content: Content) -> Self {
        Self {
            name: name.to_owned(),
            has_dropped_return: false,
            reader,
            content,
            encoding: Encoding::Unknown,
            is_raw: false,
            undecoded: Vec::new(),
            holds_return: false,
            line: 1,
            fault: None,
        }
    }

    /// Leaves the bytes as they are.
    pub fn raw(mut self) -> Self {
        (self.is_raw, self.encoding) = (true, Encoding::Utf8);
        self
    }

    /// Whether it was refused for its encoding, though any bytes would do.
    pub fn may_be_binary(&self) -> bool {
        self.fault.is_some() && self.content == Content::Bytes
    }

    pub fn read_all(&mut self) -> Result<Vec<u8>, String> {
        let mut text = Vec::new();
        while self.read_more(&mut text)? {}
        Ok(text)
    }

    /// Appends what one read gives. Returns whether more may follow. The text before a fault comes
    /// first, and the fault with the next call.
    pub fn read_more(&mut self, text: &mut Vec<u8>) -> Result<bool, String> {
        if let Some(fault) = &self.fault {
            return Err(format!("{}:{}: {fault}", self.name, self.line));
        }
        let is_last = self.fill()? == 0;
        let mut decoded = Vec::new();
        self.fault = self.decode(is_last, &mut decoded).err();
        for byte in decoded {
            if self.holds_return && byte != b'\n' {
                text.push(b'\r');
            }
            self.has_dropped_return |= self.holds_return && byte == b'\n';
            self.holds_return = byte == b'\r' && !self.is_raw;
            self.line += usize::from(byte == b'\n');
            if !self.holds_return {
                text.push(byte);
            }
        }
        if is_last && std::mem::take(&mut self.holds_return) {
            text.push(b'\r');
        }
        Ok(!is_last || self.fault.is_some())
    }

    fn fill(&mut self) -> Result<usize, String> {
        let start = self.undecoded.len();
        self.undecoded.resize(start + LONGEST_READ, 0);
        let count = loop {
            match self.reader.read(&mut self.undecoded[start..]) {
                Ok(count) => break count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(format!("cannot read {}: {error}", self.name)),
            }
        };
        self.undecoded.truncate(start + count);
        Ok(count)
    }

    fn decode(&mut self, is_last: bool, decoded: &mut Vec<u8>) -> Result<(), String> {
        if self.encoding == Encoding::Unknown {
            self.detect(is_last)?;
        }
        match self.encoding {
            Encoding::Unknown => Ok(()),
            Encoding::Utf16 { is_big_endian } => self.utf16(is_big_endian, is_last, decoded),
            Encoding::Utf8 if self.content == Content::Text => self.utf8(is_last, decoded),
            Encoding::Utf8 => {
                decoded.append(&mut self.undecoded);
                Ok(())
            }
        }
    }

    fn detect(&mut self, is_last: bool) -> Result<(), String> {
        let utf16 = |is_big_endian: bool| Encoding::Utf16 { is_big_endian };
        let (encoding, mark) = match self.undecoded[..] {
            // Three bytes or fewer tell nothing, unless someone has typed them as a line.
            [] | [_] | [_, _] | [_, _, _] if !is_last && !self.is_short_line() => return Ok(()),
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
                return Err(format!("this is UTF-32; {ADVICE}"));
            }
            [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
            [0xFF, 0xFE, ..] => (utf16(false), 2),
            [0xFE, 0xFF, ..] => (utf16(true), 2),
            [0, 9..=126, 0, 9..=126, ..] | [9..=126, 0, 9..=126, 0, ..] => {
                return Err(format!(
                    "this looks like UTF-16 with no byte-order mark; {ADVICE}"
                ));
            }
            _ => (Encoding::Utf8, 0),
        };
        self.encoding = encoding;
        self.undecoded.drain(..mark);
        Ok(())
    }

    fn is_short_line(&self) -> bool {
        let is_plain = |byte: &u8| (1..0x80).contains(byte);
        self.undecoded.ends_with(b"\n") && self.undecoded.iter().all(is_plain)
    }

    fn utf8(&mut self, is_last: bool, decoded: &mut Vec<u8>) -> Result<(), String> {
        let error = str::from_utf8(&self.undecoded).err();
        let valid = error.map_or(self.undecoded.len(), |error| error.valid_up_to());
        decoded.extend(self.undecoded.drain(..valid));
        match error {
            Some(error) if is_last || error.error_len().is_some() => Err(format!(
                "the byte {:#04X} is not UTF-8: the file may be in another encoding, such as \
                 Windows-1252; {ADVICE}",
                self.undecoded[0]
            )),
            _ => Ok(()),
        }
    }

    fn utf16(
        &mut self,
        is_big_endian: bool,
        is_last: bool,
        decoded: &mut Vec<u8>,
    ) -> Result<(), String> {
        const DAMAGED: &str = "this is damaged UTF-16: it holds half a character";
        let unit = |pair: &[u8; 2]| match is_big_endian {
            true => u16::from_be_bytes(*pair),
            false => u16::from_le_bytes(*pair),
        };
        let mut units: Vec<u16> = self.undecoded.as_chunks().0.iter().map(unit).collect();
        // The other half of a pair may come with the next read.
        units.pop_if(|last| (0xD800..0xDC00).contains(last));
        self.undecoded.drain(..2 * units.len());
        for character in char::decode_utf16(units) {
            let character = character.map_err(|_| DAMAGED)?;
            decoded.extend(character.encode_utf8(&mut [0; 4]).bytes());
        }
        match is_last && !self.undecoded.is_empty() {
            true => Err(DAMAGED.to_owned()),
            false => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Trickle(std::vec::IntoIter<u8>);

    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            Ok(self.0.next().map(|byte| buffer[0] = byte).map_or(0, |()| 1))
        }
    }

    /// The text, which must be the same whether it comes at once or a byte at a time.
    fn read(bytes: &[u8]) -> Result<String, String> {
        let readers: [Box<dyn Read>; 2] = [
            Box::new(io::Cursor::new(bytes.to_vec())),
            Box::new(Trickle(Vec::from(bytes).into_iter())),
        ];
        let [whole, cut] = readers.map(|reader| Input::new("f", reader, Content::Text).read_all());
        assert_eq!(whole, cut);
        whole.map(|text| String::from_utf8(text).unwrap())
    }

    #[test]
    fn each_encoding_gives_the_clean_text() {
        let saved = "\u{FEFF}a\r\n\r\r\né😀\r";
        let units = || saved.encode_utf16();
        for bytes in [
            saved.as_bytes().to_vec(),
            saved.as_bytes()[3..].to_vec(),
            units().flat_map(u16::to_le_bytes).collect(),
            units().flat_map(u16::to_be_bytes).collect(),
        ] {
            assert_eq!(read(&bytes).as_deref(), Ok("a\n\r\né😀\r"));
        }
        assert_eq!(read(b"").as_deref(), Ok(""));
    }

    #[test]
    fn a_fault_names_its_cause_and_line() {
        for (bytes, start) in [
            (&b"a\nb\xE9c"[..], "f:2: the byte 0xE9 is not UTF-8"),
            (b"abc\xC3", "f:1: the byte 0xC3 is not UTF-8"),
            (b"\xFF\xFE\n\0\x00\xD8a\0", "f:2: this is damaged UTF-16"),
            (b"\xFF\xFEa\0b", "f:1: this is damaged UTF-16"),
            (b"\xFF\xFE\0\0a\0\0\0", "f:1: this is UTF-32"),
            (b"a\0b\0", "f:1: this looks like UTF-16"),
        ] {
            let fault = read(bytes).unwrap_err();
            assert!(fault.starts_with(start), "{fault}");
        }
    }
}
