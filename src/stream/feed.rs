//! Reading, and telling what is wrong with the bytes read.

use std::format;
use std::io::{self, ErrorKind, Read};
use std::string::String;
use std::vec::Vec;

use crate::text::buffer::Buffer;

/// The first read asks for little, so that short inputs stay cheap; later ones double.
const READ_SIZES: core::ops::RangeInclusive<usize> = 1 << 10..=1 << 16;

pub struct Feed<R> {
    reader: R,
    /// What reads go to. Its first `held` bytes are not yet text: a cut character, or a fault.
    staging: Vec<u8>,
    held: usize,
    /// The bytes that have become text.
    offset: u64,
    ended: bool,
}

pub enum Failure {
    /// The reader's own error. A later read may succeed.
    Read(io::Error),
    /// The input cannot be lexed further.
    Fatal(io::Error),
}

impl Failure {
    pub fn invalid_data(message: String) -> Self {
        Self::Fatal(io::Error::new(ErrorKind::InvalidData, message))
    }
}

impl<R: Read> Feed<R> {
    pub fn new(reader: R) -> Self {
        Self {
            reader,
            staging: Vec::new(),
            held: 0,
            offset: 0,
            ended: false,
        }
    }

    /// Reads once, at most `limit` bytes, and adds what is text to `buffer`.
    /// Returns whether more may follow.
    pub fn fill<S: ?Sized>(
        &mut self,
        buffer: &mut impl Buffer<S>,
        limit: usize,
    ) -> Result<bool, Failure> {
        self.check_held()?;
        let size = (self.offset.min(*READ_SIZES.end() as u64) as usize).max(*READ_SIZES.start());
        let room = self.held + size.min(limit);
        if self.staging.len() < room {
            self.staging.resize(room, 0);
        }
        let count = loop {
            match self.reader.read(&mut self.staging[self.held..room]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result.map_err(Failure::Read)?,
            }
        };
        if count == 0 {
            self.ended = true;
            return self.check_held().map(|()| false);
        }
        let filled = self.held + count;
        self.held = buffer.append(&self.staging[..filled]).len();
        self.staging.copy_within(filled - self.held..filled, 0);
        self.offset += (filled - self.held) as u64;
        Ok(true)
    }

    /// Fails if the held bytes can never become text. By then the text before them is lexed.
    fn check_held(&self) -> Result<(), Failure> {
        let held = &self.staging[..self.held];
        let Err(error) = str::from_utf8(held) else {
            return Ok(());
        };
        let offset = self.offset;
        let message = match (offset, held) {
            // The rest of a mark may follow.
            (0, [0xFF | 0xFE] | [0xFF, 0xFE] | [0xFF, 0xFE, 0]) if !self.ended => return Ok(()),
            (0, [0xFF, 0xFE, 0, 0, ..]) => "the input starts with a UTF-32 byte-order mark \
                 at byte 0; convert it to UTF-8"
                .into(),
            (0, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) => "the input starts with a UTF-16 \
                 byte-order mark at byte 0; convert it to UTF-8"
                .into(),
            _ if error.error_len().is_some() => {
                format!("invalid UTF-8 at byte {offset} (0x{:02X})", held[0])
            }
            _ if self.ended => {
                format!("invalid UTF-8 at byte {offset}: the input ends inside a character")
            }
            _ => return Ok(()),
        };
        Err(Failure::invalid_data(message))
    }
}
