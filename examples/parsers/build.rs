//! Compiles the grammar of the LALRPOP calculator.

fn main() {
    lalrpop::process_src().unwrap();
}
