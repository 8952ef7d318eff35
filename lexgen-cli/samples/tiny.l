/* The scanner of TINY, a small language for teaching compilers. */
%option noyywrap
%x COMMENT

digit   [0-9]
letter  [A-Za-z]

%%

"{"                 BEGIN(COMMENT);
<COMMENT>{
    [^}]+           ;
    "}"             BEGIN(INITIAL);
    <<EOF>>         { BEGIN(INITIAL); return UNCLOSED_COMMENT; }
}
[ \t\n]+            ;

if                  return IF;
then                return THEN;
else                return ELSE;
end                 return END;
repeat              return REPEAT;
until               return UNTIL;
read                return READ;
write               return WRITE;

":="                return ASSIGN;
"="                 return '=';
"<"                 return '<';
"+"                 return '+';
"-"                 return '-';
"*"                 return '*';
"/"                 return '/';
"("                 return '(';
")"                 return ')';
";"                 return ';';

{digit}+            { yylval = atoi(yytext); return NUMBER; }
{letter}+           return NAME;
