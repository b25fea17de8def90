%x NOTE INNER TEXT
%%
[0-9]+          return T_NUM;
" "             ;
"#"             yy_push_state(NOTE);
<NOTE>{
"("             yy_push_state(INNER);
\n              yy_pop_state();
.               ;
<<EOF>>         yy_pop_state();
}
<INNER>")"      yy_pop_state();
<INNER>[^)]     ;
"'"             yy_push_state(TEXT);
<TEXT>"'"       { yy_pop_state(); return T_NUM; }
<TEXT>[^']      ;
<TEXT><<EOF>>   { fputs("open text", stderr); exit(1); }
<<EOF>>         return T_END;
