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

    /// Puts `buffer` behind this link, which is the last, once `work` on it has ended or panicked.
    pub fn extend<R>(&self, buffer: B, work: impl FnOnce(&mut B) -> R) -> R
    where
        B: Default,
    {
        work(&mut Successor { link: self, buffer }.buffer)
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

struct Successor<'a, B: Default> {
    link: &'a Chain<B>,
    buffer: B,
}

impl<B: Default> Drop for Successor<'_, B> {
    fn drop(&mut self) {
        let (buffer, next) = (core::mem::take(&mut self.buffer), OnceCell::new());
        self.link
            .next
            .get_or_init(|| Box::new(Chain { buffer, next }));
    }
}

impl<B> Drop for Chain<B> {
    /// Link by link, so that a long chain needs no deep stack.
    fn drop(&mut self) {
        self.collapse();
    }
}
