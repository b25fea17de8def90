program faulty(input, output);
var x: integer
begin
  x := (1 + 2;
  if x > 0 write(x);
  write('no end
  );
  x := 0
end.
{ this comment
  is never closed
