/* The C grammar for flex, with its default tables. It reads from memory into its usual buffer. */

%option 8bit noyywrap noinput nounput never-interactive

%{
#include <string.h>

enum { END = -1, UNMATCHED = -2 };
#define token(kind) (kind)
#define yyterminate() return END

static const char *unread;
static size_t unread_length, token_end;

#define YY_INPUT(buffer, count, room) { \
    count = unread_length < (size_t) (room) ? unread_length : (size_t) (room); \
    memcpy(buffer, unread, count); \
    unread += count; \
    unread_length -= count; \
}
#define YY_USER_ACTION token_end += yyleng;
%}

IN_STRING [^"\\\n]|\\(.|\n)
IN_CHARACTER [^'\\\n]|\\(.|\n)

%%

@LITERALS@
[ \t\r\n\f]+ {}
[A-Za-z_][A-Za-z0-9_]* { return token(@Ident@); }
\.?[0-9]([eEpP][+-]|[A-Za-z0-9_.])* { return token(@Number@); }
\"{IN_STRING}*\" { return token(@String@); }
'{IN_CHARACTER}+' { return token(@Character@); }
"/*"([^*]|\*+[^*/])*\*+"/" { return token(@BlockComment@); }
"//".* { return token(@LineComment@); }

    /* The error spans of lexgen and logos: an unclosed literal, or a whole character. */
\"{IN_STRING}*\\?|'{IN_CHARACTER}*\\?|[\xC0-\xFF][\x80-\xBF]*|. { return UNMATCHED; }

%%

void flex_start(const char *text, size_t length) {
    unread = text;
    unread_length = length;
    token_end = 0;
    yyrestart(stdin);
}

int flex_next(size_t *start, size_t *end) {
    int kind = yylex();
    *start = token_end - yyleng;
    *end = token_end;
    return kind;
}
