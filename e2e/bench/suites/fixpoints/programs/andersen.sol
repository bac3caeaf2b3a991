// Andersen's points-to analysis (no fields) on symbolic facts from LLVM code, naive.
program andersen;
var Copy, Load, Store, Heap, Stack, Global, Points, Holds : setof tupleof [a, b : string];
    n : integer;
function facts(name : string) : string; begin facts := argv(1) + "/" + name + ".facts" end;
begin
  load(facts("DirectFlow"), Copy); load(facts("Load"), Load); load(facts("Store"), Store);
  load(facts("HeapAlloc"), Heap); load(facts("StackAlloc"), Stack); load(facts("Global"), Global);
  Points := Heap union Stack union Global;
  repeat
    n := card(Points) + card(Holds);
    Points := Points union {[w, o] | [v, w] in Copy, [v, o] in Points}
        union {[v, o] | [v, a] in Load, [a, c] in Points, [c, o] in Holds};
    Holds := Holds union {[c, o] | [v, a] in Store, [v, o] in Points, [a, c] in Points}
  until card(Points) + card(Holds) = n;
  writeln("points\t", card(Points), "\nholds\t", card(Holds))
end.
