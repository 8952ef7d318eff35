//! Which rule wins a tie, and the errors for rules that conflict or never win.

pub mod audit;
pub mod example;
pub mod report;
pub mod ties;
