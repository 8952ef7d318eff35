//! The four languages, compiled by lexgen under `codegen = table`.

macro_rules! language {
    ($contender:ident, $name:ident) => {
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }
        pub static $contender: &driver::Contender = &driver::contender!($name::Token);
    };
}

language!(C, c);
language!(JSON, json);
language!(RUST, rust);
language!(SQL, sql);
