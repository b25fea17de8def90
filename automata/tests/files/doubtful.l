%{
#define YY_USER_INIT BEGIN(S)
%}
%x S
%%
a       REJECT;
b+      { yyless(1); return B; }
c+      { yyless(half(yyleng)); yymore(); unput('c'); }
d       { if (is_type(yytext)) return TYPE;
          else return NAME; }
e       { if (bad) return BAD; return E; }
f       return flag ? F : G;
g       return classify();
h       { int kind = look_up(yytext); return kind; }
i       RETURN_TOKEN(I);
j       skip_comment();
k       { if (--depth == 0) BEGIN(S); }
l       BEGIN(saved);
m       {
#ifdef EXTENDED
          return M;
#endif
        }
n       { if (quiet) break; return N; }
[ab]    return NEVER;
x+/x+y  return X;
[éè]    ;
ñ+      ;
"(*"    |
"/*"    skip_comment();
%%
static int next(void) { return input(); }
static void skip_comment(void) { while (next() != '\n') {} }
static int classify(void) { if (known) return TYPE_NAME; return IDENTIFIER; }
