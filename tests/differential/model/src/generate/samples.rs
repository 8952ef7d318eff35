//! Patterns from programming languages.

pub const BLANKS: &[&str] = &[
    r"[ \t\n]",
    r"[ \t\r\n\f]",
    r"[ \t]",
    " ",
    r"\s",
    r"[\x00-\x20]",
    r"[ ,\n]",
];

/// The first character, and the others.
pub const IDENTIFIERS: &[[&str; 2]] = &[
    ["[a-zA-Z_]", "[a-zA-Z0-9_]"],
    ["[a-zA-Z_]", "[a-zA-Z0-9_]"],
    ["[a-zA-Z_$]", "[a-zA-Z0-9_$]"],
    ["[a-zA-Z]", "[a-zA-Z0-9]"],
    ["[a-z]", "[a-z]"],
    ["[a-zA-Z_]", r"[a-zA-Z0-9_\-]"],
    ["[a-zA-Z@#]", "[a-zA-Z_']"],
    [r"[\p{XID_Start}_]", r"\p{XID_Continue}"],
    [r"[\p{XID_Start}_]", r"\p{XID_Continue}"],
    [r"\p{L}", r"\w"],
    [r"[a-zA-Z_[^\x00-\x7F]]", r"[a-zA-Z0-9_[^\x00-\x7F]]"],
    ["[a-zA-Zà-ÿ]", "[a-zA-Z0-9à-ÿ]"],
    [r#"[^\s()"'0-9;]"#, r#"[^\s()"';]"#],
    ["[a-zA-Z0-9_]", "[a-zA-Z0-9_]"],
];

/// What an identifier may go on with.
pub const IDENTIFIER_ENDS: &[&str] = &["[?!]?", "'*", "(-[a-z]+)*", r"(\.[a-z]+)?", "(::[a-z]+)*"];

pub const KEYWORDS: &str = "if in is as do fn for let else desk while select return struct continue \
    a k i int int8 int16 _ __asm__ _Static_assert current_timestamp current_timestamps \
    sixteen_letters_ sixteen_letters_k fifteen_letters current_transform_group_for_type \
    current_transform_group_for_types Self self NULL größe λ";

pub const OPERATORS: &str = "+ - * / % = < > ! & | ^ ~ ? : ; , . ( ) [ ] { } @ # $ \\ \
    == != <= >= && || ++ -- += -= -> => :: .. << >> := ... <<= >>= <=> ..= → ≤";

pub const NUMBERS: &[&str] = &[
    "[0-9]+",
    "[0-9]+",
    "[0-9][0-9_]*",
    r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    "0[xX][0-9a-fA-F]+[uUlL]{0,3}",
    r"\.?[0-9]([0-9a-zA-Z_.]|[eE][+-])*",
    r"\d+",
    "[0-9]+(px|em|%)",
];

pub const STRINGS: &[&str] = &[
    r#""([^"\\]|\\.)*""#,
    r#""([^"\\\n]|\\(?s:.))*""#,
    r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
    r#""[^"]*""#,
    r#""[ -!#-~]*""#,
    "'([^']|'')*'",
    r"'([^'\\]|\\.)'",
    "`[^`]*`?",
];

pub const COMMENTS: &[&str] = &[
    "//.*",
    r"//[^\r\n]*",
    r"#[^\n]*\n?",
    r"--.*\n",
    r";.*(\n|\z)",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"/\*[^*]*\*+([^/*][^*]*\*+)*/",
    r"\{[^}]*\}",
    r"//[^\n]*?",
    r"#.*?\n?",
];

/// Each breaks something that holds of most languages.
pub const ODDITIES: &[&str] = &[
    // A token starts with a blank, or holds or ends in one.
    " +;",
    r"\n +",
    r"\n\n",
    r"  +\z",
    r"\n+ \z",
    "  +;;",
    "  ",
    r"\t",
    r"\r\n",
    " [a-z]",
    "else +if",
    "is not",
    ", ",
    r"\\\n",
    "[a-z]+ ",
    // A token starts like a word, and goes on.
    r#"b"[^"]*""#,
    r#"(u8|[uUL])?"([^"\\]|\\.)*""#,
    "[xX]'[0-9a-f]*'",
    "r#[a-z]+",
    "[a-z]+:",
    "[a-z]+!",
    r"[a-z]+\(",
    "[a-z]+://[a-z./]+",
    "[a-z]+é",
    r"if\x00",
    // A token takes some of the words.
    "[A-Z][A-Z0-9_]*",
    "[A-Z][a-z]*",
    "[a-z]+_t",
    "[a-z]{17,20}",
    "[iu](8|16|32)",
    "(?i)true|false",
    "_+",
    "[a-z]",
    "[[:punct:]]",
    // A token starts like an operator.
    "#[a-z]+",
    r"\$[0-9]+",
    "'[a-z]+",
    "<[a-z/.]+>",
    "-[a-z]",
    "=+",
    r"\(\)",
    r"\[ *\]",
    r"\+é",
    // A token for what is left.
    ".",
    r"[^\x00-\x7F]+",
    r"\x00",
];

pub const BYTE_ODDITIES: &[&str] = &[
    r"(?-u:[\x80-\xFF])+",
    r"(?-u:[a-z\x80-\xFF])+",
    r"(?-u:\xFF.)",
    r#"(?-u:"[^"]*")"#,
    r"(?-u:[\xA0 ])+",
];

/// A body, and a terminator or nothing.
pub const INNER_ASSERTIONS: &[[&str; 2]] = &[
    [r"(?s)((?!\{\{).)+", ""],
    [r"<%(?s:((?!%>).)*)%>", ""],
    [r#""""(?s:((?!""").)*)""""#, ""],
    [r"/\*(?s:((?!\*/).)*)\*/", ""],
    [r"(?m)(^#[a-z]*$\n?)+", ""],
    [r"not(?-u:\b) +in(?-u:\b)", ""],
    [r"[a-z](?:[a-z]|-(?=[a-z])|:(?![ \n]|\z))*", ""],
    [r"(?:[0-9]|(?<=[0-9])_(?=[0-9]))+", ""],
    [r#""(?:(?<!\\)[a-z ]|\\|(?<=\\)")*(?<!\\)""#, ""],
    [r"(?!if(?-u:\b)|in(?-u:\b))[a-z]+", ""],
    [r"(?=[a-z]{2}[0-9])[a-z0-9]+", ""],
    ["=begin", r"(?m)^=end$"],
    ["`", r"(?<!\\)`"],
    [r"\[\[", r"\]\](?!\])"],
    ["rem", r"(?-u:\b)end(?-u:\b)"],
];

/// An opener, and a closer that repeats it.
pub const CLOSERS: &[[&str; 2]] = &[
    [r#"r(#*)""#, r#""\1"#],
    [r#"b?r(?<tag>#*)""#, r#""\k<tag>"#],
    [r"\$([a-zé]*)\$", r"\$\1\$"],
    [r"<<([A-Z]+)\n", r"(?m)^\1$"],
    [r"<<-([A-Z]+)\n", r"(?m)^[ \t]*\1$"],
    [r"--\[(?<tag>=*)\[", r"\]\k<tag>\]"],
    [r#"R"([a-z]{0,16})\("#, r#"\)\1""#],
    ["(`{3,})", r"\1"],
    ["(~+)", r"(?<!~)\1(?!~)"],
    ["<([a-z]+)>", r"</\1 *>"],
    ["q([|/!])", r"\1"],
];

pub const CAPTURES: &[&str] = &[
    "(?<req0>[0-9]+)(?<opt1>u8|i32)?",
    r#""(?<req0>[^"]*)""#,
    "(?<req0>[a-z]+)=(?<req1>[a-zé]*)",
    "#(?<req0>[0-9a-f]{2})(?<req1>[0-9a-f]{2})",
    r"(?<req0>[0-9]+)(?:\.(?<opt1>[0-9]+))?(?:e(?<opt2>-)?(?<opt3>[0-9]+))?",
    "@(?<req0>[a-z]*)(?<req1>[a-z0-9]+)",
    "@(?<req0>[a-z]+?)(?<req1>[a-z]*)!",
    r"(?:(?<opt0>[a-z]+)\.)*(?<req1>[A-Z]+)",
    "<(?:(?<opt0>[a-z])|(?<opt1>[0-9])|é)+>",
    "'(?<req0>.)(?<req1>.*?)'",
];
