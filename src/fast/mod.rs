//! The pieces that the two fast tiers are made of.
//!
//! Neither tier keeps a last match or knows about errors: wherever one of those matters, it gives
//! up and the engine starts the lexeme over.

#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
#[path = "portable.rs"]
mod block;
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
))]
#[path = "sse2.rs"]
mod block;
mod byte_set;
mod lines;
mod quick;
mod runs;
mod table_scan;

pub use self::byte_set::ByteSet;
pub(crate) use self::lines::{count_line_ends, ends_line};
pub use self::quick::{Masks, Quick, Shortcuts, Stretch, Window};
pub(crate) use self::runs::find_either;
pub use self::runs::{run, run_to_pair, wide_run};
pub use self::table_scan::scan_by_table;
use crate::cursor::END;
use crate::engine::Text;
use crate::engine::nested::Nesting;
use crate::tables::Tables;

/// A lexeme's action, and where it ends.
#[derive(Clone, Copy)]
pub struct Found {
    pub action: u16,
    pub end: usize,
}

impl Found {
    /// What a tier returns when it gives up.
    pub const NOTHING: Self = Self {
        action: 0xFFF4,
        end: 0,
    };
}

#[inline(always)]
pub fn found(action: u16, end: usize) -> Found {
    Found { action, end }
}

/// [`Found::NOTHING`], on a path that the optimiser should keep out of the way.
#[cold]
#[inline(always)]
pub fn give_up() -> Found {
    Found::NOTHING
}

/// No lexeme yet: a partial text ended in a state with a way on.
#[cold]
#[inline(always)]
pub fn undecided(start: usize) -> Found {
    found(END, start)
}

/// Marks the path that calls it as rare.
#[cold]
#[inline(always)]
pub fn rare() {}

#[inline(always)]
pub fn byte(text: &[u8], at: usize) -> u8 {
    crate::steps::count(1);
    text[at]
}

/// The width of the character that starts with `lead`.
#[inline(always)]
pub fn width(lead: u8) -> usize {
    1 + usize::from(lead >= 0xC0) + usize::from(lead >= 0xE0) + usize::from(lead >= 0xF0)
}

/// The lexeme whose nested body starts at `at`.
#[inline]
pub fn nested(action: u16, text: &[u8], at: usize, open: &[u8], close: &[u8]) -> Found {
    let end = Nesting::new(at).run(text, open, close, true);
    end.map_or(Found::NOTHING, |end| found(action, end))
}

/// The state in which a token starts, or 0 where that might depend on a byte-order mark.
#[inline(always)]
pub fn start_state(tables: &Tables, text: &[u8], at: usize, mode: usize) -> usize {
    if tables.automaton.looks_behind && at <= '\u{FEFF}'.len_utf8() {
        return 0;
    }
    let text = Text {
        bytes: text,
        origin: 0,
        partial: true,
    };
    tables.automaton.start(&tables.alphabet, mode, text, at)
}
