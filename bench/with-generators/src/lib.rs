//! The C grammar, compiled by re2c and by flex. Each is `None` if it was not installed.

use driver::Contender;

#[cfg(flex)]
pub mod flex;
#[cfg(re2c)]
pub mod re2c;

/// Its text must end with a NUL, which is not lexed.
#[cfg(re2c)]
pub static RE2C: Option<&Contender> = Some(&driver::contender!(re2c::Scanner));
#[cfg(not(re2c))]
pub static RE2C: Option<&Contender> = None;

#[cfg(flex)]
pub static FLEX: Option<&Contender> = Some(&driver::contender!(flex::Scanner));
#[cfg(not(flex))]
pub static FLEX: Option<&Contender> = None;
