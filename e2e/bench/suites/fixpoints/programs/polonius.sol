// Borrow checking by Polonius's naive rules, with liveness, on facts in the format of 2019. Naive fixpoints.
program polonius;
type pairs = setof tupleof [a, b : string];
     triples = setof tupleof [a, b, c : string];
var Cfg, Killed, Invalid, Def, Use, Drop, UseRegion, DropRegion, Live, DropLive, RegionLive, LoanLive, Errors : pairs;
    Subset, Holds : triples;
    Universal, Points : setof string;
    n : integer;
function facts(name : string) : string; begin facts := argv(1) + "/" + name + ".facts" end;
begin
  load(facts("cfg_edge"), Cfg); load(facts("killed"), Killed); load(facts("invalidates"), Invalid);
  load(facts("var_defined"), Def); load(facts("var_used"), Use); load(facts("var_drop_used"), Drop);
  load(facts("var_uses_region"), UseRegion); load(facts("var_drops_region"), DropRegion);
  load(facts("universal_region"), Universal); load(facts("outlives"), Subset); load(facts("borrow_region"), Holds);
  Live := Use; DropLive := Drop;
  repeat
    n := card(Live) + card(DropLive);
    Live := Live union {[v, p] | [v, q] in Live, [p, q] in Cfg, [v, p] notin Def};
    DropLive := DropLive union {[v, p] | [v, q] in DropLive, [p, q] in Cfg, [v, p] notin Def}
  until card(Live) + card(DropLive) = n;
  Points := {p | [p, _] in Cfg} union {q | [_, q] in Cfg};
  RegionLive := {[r, p] | [v, p] in Live, [v, r] in UseRegion} union {[r, p] | [v, p] in DropLive, [v, r] in DropRegion}
      union {[r, p] | r in Universal, p in Points};
  repeat
    n := card(Subset);
    Subset := Subset union {[r, t, p] | [r, s, p] in Subset, [s, t, p] in Subset, r <> t}
        union {[r, s, q] | [r, s, p] in Subset, [p, q] in Cfg, [r, q] in RegionLive, [s, q] in RegionLive}
  until card(Subset) = n;
  repeat
    n := card(Holds);
    Holds := Holds union {[s, l, p] | [r, l, p] in Holds, [r, s, p] in Subset}
        union {[r, l, q] | [r, l, p] in Holds, [l, p] notin Killed, [p, q] in Cfg, [r, q] in RegionLive}
  until card(Holds) = n;
  LoanLive := {[l, p] | [r, l, p] in Holds, [r, p] in RegionLive};
  Errors := {[l, p] | [p, l] in Invalid, [l, p] in LoanLive};
  writeln("region_live\t", card(RegionLive), "\nsubset\t", card(Subset), "\nholds\t", card(Holds));
  writeln("loan_live\t", card(LoanLive), "\nerrors\t", card(Errors))
end.
