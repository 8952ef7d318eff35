//! Reading, and telling what is wrong with the bytes read.

use std::format;
use std::io::{self, ErrorKind, Read};
use std::string::String;
use std::vec::Vec;

use crate::text::buffer::Buffer;

/// The first read asks for little, so that short inputs stay cheap; later ones double.
const FIRST_READ: usize = 1 << 10;
pub const LONGEST_READ: usize = 1 << 16;

pub struct Feed<R> {
    reader: R,
    /// What reads go to. Its first `held` bytes are not yet text: a cut character, or a fault.
    staging: Vec<u8>,
    held: usize,
    /// The bytes that have become text.
    offset: u64,
    last_read_failed: bool,
    /// The end of the input, or a failure that reading ahead has met before the lexer.
    ahead: Option<Result<(), Failure>>,
}

pub enum Failure {
    /// The reader's own error. A later read may succeed.
    Passing(io::Error),
    /// The input cannot be lexed further.
    Fatal(io::Error),
}

// A stream only ever moves the one that it holds, so a panic cannot leave that half changed.
impl std::panic::UnwindSafe for Failure {}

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
            last_read_failed: false,
            ahead: None,
        }
    }

    /// Reads once, at most `limit` bytes, and adds what is text to `buffer`.
    /// Returns whether more may follow.
    pub fn fill<S: ?Sized>(
        &mut self,
        buffer: &mut impl Buffer<S>,
        limit: usize,
    ) -> Result<bool, Failure> {
        if self.has_ended() {
            return Ok(false);
        } else if let Some(Err(failure)) = self.ahead.take() {
            return Err(failure);
        }
        self.check_held(false)?;
        let size = self.offset.clamp(FIRST_READ as u64, LONGEST_READ as u64) as usize;
        let room = self.held + size.min(limit);
        if self.staging.len() < room {
            self.staging.resize(room, 0);
        }
        let count = loop {
            match self.reader.read(&mut self.staging[self.held..room]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(self.read_failed(error)),
                Ok(count) => break count,
            }
        };
        self.last_read_failed = false;
        if count == 0 {
            self.check_held(true)?;
            self.ahead = Some(Ok(()));
            return Ok(false);
        }
        let filled = self.held + count;
        self.held = buffer.append(&self.staging[..filled]).len();
        self.staging.copy_within(filled - self.held..filled, 0);
        self.offset += (filled - self.held) as u64;
        Ok(true)
    }

    /// Reads once before the lexer asks for it. Returns whether that worked.
    pub fn read_ahead<S: ?Sized>(&mut self, buffer: &mut impl Buffer<S>) -> bool {
        if self.ahead.is_none()
            && let Err(failure) = self.fill(buffer, FIRST_READ)
        {
            self.ahead = Some(Err(failure));
        }
        !matches!(self.ahead, Some(Err(_)))
    }

    pub fn has_ended(&self) -> bool {
        matches!(self.ahead, Some(Ok(())))
    }

    /// The second failure in a row is the last. Else a loop that only prints errors would never end
    /// on, say, a directory.
    fn read_failed(&mut self, error: io::Error) -> Failure {
        let is_early = matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut);
        if !is_early && core::mem::replace(&mut self.last_read_failed, true) {
            return Failure::Fatal(error);
        }
        Failure::Passing(error)
    }

    pub fn reader(&self) -> &R {
        &self.reader
    }

    /// Adds the bytes that are not yet text to `unlexed`.
    pub fn into_reader(self, unlexed: &mut Vec<u8>) -> R {
        unlexed.extend_from_slice(&self.staging[..self.held]);
        self.reader
    }

    /// Fails if the held bytes can never become text. By then the text before them is lexed.
    fn check_held(&self, ended: bool) -> Result<(), Failure> {
        let held = &self.staging[..self.held];
        let Err(error) = str::from_utf8(held) else {
            return Ok(());
        };
        let offset = self.offset;
        let message = match (offset, held) {
            // The rest of a mark may follow.
            (0, [0xFF | 0xFE] | [0xFF, 0xFE] | [0xFF, 0xFE, 0]) if !ended => return Ok(()),
            (0, [0xFF, 0xFE, 0, 0, ..]) => "the input starts with a UTF-32 byte-order mark \
                 at byte 0; convert it to UTF-8"
                .into(),
            (0, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]) => "the input starts with a UTF-16 \
                 byte-order mark at byte 0; convert it to UTF-8"
                .into(),
            _ if error.error_len().is_some() => {
                format!("invalid UTF-8 at byte {offset} (0x{:02X})", held[0])
            }
            _ if ended => {
                format!("invalid UTF-8 at byte {offset}: the input ends inside a character")
            }
            _ => return Ok(()),
        };
        Err(Failure::invalid_data(message))
    }
}
