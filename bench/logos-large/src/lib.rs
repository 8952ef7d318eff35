//! The two grammars that take logos a minute each, apart from all that changes more often.
//!
//! logos compiles a lexer once, as a function that is not marked for inlining. The plain loop is
//! here all the same, where the optimiser could still inline it.

macro_rules! grammar {
    ($name:ident) => {
        pub mod $name {
            use logos::Logos as _;
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
            pub static CONTENDER: driver::Contender = driver::contender!(Token);
        }
    };
}

grammar!(rust);
grammar!(sql);
