//! The `lexgen` command.

fn main() -> std::process::ExitCode {
    lexgen_cli::main()
}
