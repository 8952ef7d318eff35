//! The buffers that one call of a stream has lent.

use core::cell::OnceCell;
use std::boxed::Box;

/// A buffer and its successors.
///
/// Once a buffer is lent to a callback that may return a borrowing token, safe code cannot change
/// it for the rest of that call, even if the callback skips. Further text then goes to a
/// successor, and the next call drops all but the last.
#[derive(Default)]
pub struct Chain<B> {
    pub buffer: B,
    next: OnceCell<Box<Self>>,
}

impl<B> Chain<B> {
    pub fn last(&self) -> &Self {
        let mut link = self;
        while let Some(next) = link.next.get() {
            link = next;
        }
        link
    }

    /// Puts `buffer` behind this link, which is the last.
    pub fn extend(&self, buffer: B) -> &Self {
        self.next.get_or_init(|| {
            let next = OnceCell::new();
            Box::new(Self { buffer, next })
        })
    }

    #[inline(always)]
    pub fn collapse(&mut self) -> &mut B {
        while let Some(next) = self.next.get_mut() {
            core::mem::swap(&mut self.buffer, &mut next.buffer);
            self.next = core::mem::take(&mut next.next);
        }
        &mut self.buffer
    }
}

impl<B> Drop for Chain<B> {
    /// Link by link, so that a long chain needs no deep stack.
    fn drop(&mut self) {
        self.collapse();
    }
}
