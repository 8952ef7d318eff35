//! One module for each command.

mod check;
mod draw;
mod from_lex;
mod run;
mod running;
mod why;

use std::io::Write;

use crate::arguments::Command;
use crate::report::Failure;

pub fn execute(command: &Command, out: &mut dyn Write) -> Result<(), Failure> {
    match command {
        Command::Run(arguments) => run::run(arguments, out),
        Command::Why(arguments) => why::why(arguments, out),
        Command::Check(arguments) => check::check(arguments, out),
        Command::Draw(arguments) => draw::draw(arguments, out),
        Command::FromLex { file } => from_lex::from_lex(file, out),
    }
}
