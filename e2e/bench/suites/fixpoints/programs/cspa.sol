// Alias analysis as in Graspan (CSPA), naive. Reads DIR/assign.facts and DIR/dereference.facts.
program cspa;
var Assign, Deref, Flow, Value, Memory : setof tupleof [a, b : integer];
    n : integer;
begin
  load(argv(1) + "/assign.facts", Assign); load(argv(1) + "/dereference.facts", Deref);
  Memory := {[x, x] | [x, _] in Assign} union {[x, x] | [_, x] in Assign};
  Flow := Assign union Memory;
  repeat
    n := card(Flow) + card(Value) + card(Memory);
    Flow := Flow union {[x, y] | [x, z] in Assign, [z, y] in Memory} union {[x, y] | [x, z] in Flow, [z, y] in Flow};
    Value := Value union {[x, y] | [z, x] in Flow, [z, y] in Flow}
        union {[x, y] | [z, x] in Flow, [z, w] in Memory, [w, y] in Flow};
    Memory := Memory union {[x, w] | [y, x] in Deref, [y, z] in Value, [z, w] in Deref}
  until card(Flow) + card(Value) + card(Memory) = n;
  writeln("flow\t", card(Flow), "\nvalue_alias\t", card(Value), "\nmemory_alias\t", card(Memory))
end.
