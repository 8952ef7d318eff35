// The ways of calling each language's lexer. `with-lexgen` and `with-logos` both include this.

macro_rules! calls {
    ($constant:ident, $module:ident, $language:ident, $($variant:ident),*) => {
        mod $module {
            use super::{Lexer, $language::Token};
            ways::ways!($($variant),*);
        }
        pub static $constant: &ways::Ways = &$module::WAYS;
    };
}

calls!(C_WAYS, c_ways, c, LParen, RParen, Comma, Ident);
calls!(JSON_WAYS, json_ways, json, LBrace, RBrace, Comma, String);
calls!(RUST_WAYS, rust_ways, rust, LParen, RParen, Comma, Ident);
calls!(SQL_WAYS, sql_ways, sql, LParen, RParen, Comma, Ident);
