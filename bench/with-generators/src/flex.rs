//! flex's scanner behind the calls that the driver makes.

use std::ffi::c_int;
use std::marker::PhantomData;
use std::ops::Range;
use std::sync::{Mutex, MutexGuard};

unsafe extern "C" {
    fn flex_start(text: *const u8, length: usize);
    fn flex_next(start: &mut usize, end: &mut usize) -> c_int;
}

const END: c_int = -1;

/// The scanner's state is global, so one lexer at a time may have it.
static SCANNER: Mutex<()> = Mutex::new(());

pub struct Scanner<'s> {
    span: Range<usize>,
    _scanner: MutexGuard<'static, ()>,
    _text: PhantomData<&'s str>,
}

impl<'s> Scanner<'s> {
    pub fn lexer(text: &'s str) -> Self {
        let scanner = SCANNER.lock().expect("no lexer has panicked");
        // SAFETY: the lock is held, and the scanner reads `text` only while `Self` borrows it.
        unsafe { flex_start(text.as_ptr(), text.len()) };
        Self {
            span: 0..0,
            _scanner: scanner,
            _text: PhantomData,
        }
    }

    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl Iterator for Scanner<'_> {
    type Item = Result<u16, ()>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        // SAFETY: `self` holds the lock and borrows the text.
        let kind = unsafe { flex_next(&mut self.span.start, &mut self.span.end) };
        (kind != END).then(|| u16::try_from(kind).map_err(drop))
    }
}
