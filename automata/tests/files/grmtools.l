%x NOTE
%%
if "IF"
\p{L}+ 'NAME'
\<=? "<"
"[^"]*" "TEXT"
/\*.*?\*/ ;
//.*?$ ;
<INITIAL,NOTE>\( <+NOTE>;
<NOTE>\) <-NOTE>"CLOSE"
<NOTE>. ;
[ \n]+ ;
