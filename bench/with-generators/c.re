// The C grammar for re2c, which finds the end by a NUL behind the text.

#[inline]
fn scan(text: &[u8], span: &mut Range<usize>) -> Option<Result<u16, ()>> {
    let token = |kind| Some(Ok(kind));
    let limit = text.len() - 1;
    let (mut cursor, mut marker) = (span.end, 0);
    let item = 'token: loop {
        span.start = cursor;
        /*!re2c
        re2c:define:YYCTYPE = u8;
        re2c:define:YYPEEK = "*text.get_unchecked(cursor)";
        re2c:define:YYSKIP = "cursor += 1;";
        re2c:define:YYBACKUP = "marker = cursor;";
        re2c:define:YYRESTORE = "cursor = marker;";
        re2c:define:YYLESSTHAN = "cursor >= limit";
        re2c:yyfill:enable = 0;
        re2c:eof = 0;

        in_string = [^"\\\n] | "\\" [^];
        in_character = [^'\\\n] | "\\" [^];

        @LITERALS@
        [ \t\r\n\f]+ { continue 'token; }
        [A-Za-z_][A-Za-z0-9_]* { break 'token token(@Ident@); }
        "."? [0-9] ([eEpP][+-] | [A-Za-z0-9_.])* { break 'token token(@Number@); }
        ["] in_string* ["] { break 'token token(@String@); }
        ['] in_character+ ['] { break 'token token(@Character@); }
        "/*" ([^*] | "*"+ [^*/])* "*"+ "/" { break 'token token(@BlockComment@); }
        "//" [^\n]* { break 'token token(@LineComment@); }

        // The error spans of lexgen and logos: an unclosed literal, or a whole character.
        ["] in_string* "\\"? | ['] in_character* "\\"? | [\xC0-\xFF][\x80-\xBF]* {
            break 'token Some(Err(()));
        }
        * { break 'token Some(Err(())); }
        $ { break 'token None; }
        */
    };
    span.end = cursor;
    item
}
