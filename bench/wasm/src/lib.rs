//! The benchmark's lexers as a WebAssembly module, for `time.mjs`.

use std::cell::{Cell, RefCell};

thread_local! {
    static BYTES: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static TEXT: Cell<&'static str> = const { Cell::new("") };
}

/// Makes room for a text, which the caller writes.
#[unsafe(no_mangle)]
extern "C" fn allocate(len: usize) -> *mut u8 {
    BYTES.set(vec![0; len]);
    BYTES.with_borrow_mut(|bytes| bytes.as_mut_ptr())
}

/// Takes what the caller has written as the text to lex.
#[unsafe(no_mangle)]
extern "C" fn accept() {
    TEXT.set(String::from_utf8(BYTES.take()).expect("UTF-8").leak());
}

macro_rules! export {
    ($($name:literal = $contender:ident),*) => {$(
        const _: () = {
            #[unsafe(export_name = $name)]
            extern "C" fn checksum(by_lexgen: bool) -> u64 {
                let contender = if by_lexgen { with_lexgen::$contender } else { with_logos::$contender };
                (contender.checksum)(TEXT.get())
            }
        };
    )*};
}

export!("c" = C, "rust" = RUST, "sql" = SQL, "json" = JSON);
export!(
    "lossless" = LOSSLESS,
    "parser" = PARSER,
    "prose" = PROSE,
    "unicode" = UNICODE
);
