PROGRAM Dialect(Input, Output);
VAR i: Integer;
    squares: ARRAY [1..9] OF Real;

(* `result` before the type, and no `;` after the body { nor a final dot } *)
Function Scale(x: Real): Result Real;
Begin
  Scale := -x * 2.5E-1 + $FF
End

Procedure Greet;
Begin
  WriteLn('it''s { not a comment }')
End

BEGIN
  FOR i := 1 TO 9 DO squares[i] := Scale(i * i);
  WHILE NOT (i <= 0) AND (i <> 5) DO i := i DIV 2;
  Greet;
END
