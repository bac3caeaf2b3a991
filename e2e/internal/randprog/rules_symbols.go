package randprog

// symbols is strings that are computed in loops, of which some are kept in every kind of place and others dropped.
// Dropped numbers are soon used again, so a string that is kept but not marked turns into another.
var symbols = topic{
	{4, "T", `(«lit T» + str(«I» mod 100))`},
	{2, "T", `(str(«I» mod 50) + «pick "" "é" "-fifteen-bytes-"»)`},
	{1, "T", `substr(«T» + "abc", «pick 1 2», 2)`},
	{1, "T", `«pick min max»(«T», «T»)`},
	{1, "T", `«inlined T T I»(«T», «I»)`},
	{2, "{X}", `{«varied X k» | $k ∈ {1 ~ «pick 3 9 20»}, «varied X k» ∉ «leaf {X}» ∪ {«varied X k»}}`},
	{1, "{X}", `unionall({{«varied X k», «varied X k»} - {«varied X k»} | $k ∈ {1 ~ 9}})`},
	{1, "<X>", `⟨«varied X k» | $k ∈ {1 ~ 9}, card({«varied X k», $e}) > 0⟩`},
	{1, "X", `«pick min max»({«varied X k» | $k ∈ {1 ~ 12}})`},
	{1, "X", `reduce(⟨«varied X k» | $k ∈ {1 ~ 7}⟩, «function X X X»)`},
	{2, "B", `«ordered X»(«X» «pick < ≥» «X»)`},
	{1, "{T}", `toset(split(«T» + "," + «T» + ",s1", ","))`},

	// Variables and their parts.
	{3, "", "for $k ← 1 to «pick 9 30» do\n  $V ← «varied X k»;\n  if $k mod 3 = 0 then $S ← $S ∪ {$V} else $S ← $S - {«varied X k»} fi;\n  «loop k»\nod;\nwriteln($V, card($S));"},
	{3, "", `for $k ← 1 to 20 do $U ← {«varied X k»}; if $k = «pick 2 7» then $V ← min($U) fi; if $k mod 6 = 1 then push($Q, max($U)) fi od; writeln($V, $U, card($Q));`},
	{2, "", `for $k ← 1 to 20 do $M ← {«varied K k»}; if $k < 5 then $C($k mod 3) ← $C($k mod 3) ∪ $M; $B.b ← {«varied K k»} fi od; writeln($B.b, card($C(1)));`},
	{2, "", `for $k ← 1 to 16 do $S ← {«varied X k», «varied X k»}; if $k mod 5 = 1 then $J ← $J ∪ {$S}; push($E, [$k, {«varied X k»}]) fi od;`},
	{2, "", `«once»for $k ← 1 to 16 do $N.b ← {«varied Z k»}; if $k mod 4 = 1 then push($N.c, [$k, $N.b, ⟨[0, {«varied Z k»}, ⟨⟩]⟩]) fi od; writeln($N, {$N, «leaf N»});`},
	{2, "", "$n ← 0;\nrepeat $n ← $n + 1; $S ← $S ∪ {«varied X n», «varied X n»}; write(«pick getel getel min max»($S));\n  if $S ≠ ∅ then $S ← $S - {«pick min max»($S)} fi;\nuntil $n ≥ «pick 12 60»;"},
	{4, "", "«once»$S ← {«varied X j» | $j ∈ {1 ~ «pick 20 70 90»}};\nfor $k ← 1 to «pick 30 90» do $S ← $S ∪ {«varied X k», «varied X k»}; $S ← $S - {«varied X k»};\n" +
		"  if $S ≠ ∅ then write(getel($S)) fi; if ($k mod «pick 1 7 50» = 0) and ($S ≠ ∅) then $S ← $S - {«pick max min»($S), nth($S, card($S) div 2 + 1)} fi;\nod;"},
	{2, "", "$n ← 0;\nwhile ($n < 12) and ∃($m ∈ {«varied X n», «varied X n», $e})($m ≠ «varied X n») do $n ← $n + 1;\n  if $n = 3 then $V ← $m fi;\nod;\nwriteln($m, $V);"},
	{2, "", `for $k ← 1 to 4 do for $j ← 1 to 6 do $U ← {«varied X j», «varied X k»}; if $j = $k then $S ← $S ∪ $U fi od; write($U) od;`},
	{2, "", `for $k ← 1 to 4 do forall $x ∈ {«varied X k», «varied X k»} do for $j ← 1 to 5 do $U ← {«varied X j», $x} od; write($x) od od;`},
	{2, "", `for $k ← 1 to 20 do $U ← {«varied X k»}; $P ← $P ∪ {[«varied K k», «varied L k»]} od; writeln(card($P));`},
	{2, "", `for $k ← 1 to 20 do $P ← $P ∪ {[«varied K k», «varied L k»]}; write(card({$p ∈ $P | $p.a = «varied K k»})); $P ← $P - {«pick min max»($P)} od;`},
	{2, "", `for $k ← 1 to 20 do push($Q, «varied X k»); write(«varied X k» ∈ $Q, ∃($x ∈ $Q)($x = «varied X k»)); if odd($k) then $S ← {pop($Q)} fi od;`},
	// Values that are the same in every round.
	{3, "", `for $k ← 1 to 12 do $U ← {«varied X k»}; if $k > «small» then write({«varied X j» | $j ∈ {1 ~ 3}} ∪ $U) fi od;`},
	{2, "", `«once»for $k ← 1 to 3 do for $j ← 1 to 6 do $U ← {«varied X j»}; write(toseq({«varied X k», «varied X k»}) + toseq($U)) od od;`},
	// Strings that are looked up before they are stored.
	{2, "", `for $k ← 1 to 9 do $T ← «varied T k»; write($T + "x" ∈ {$T + "x"} ∪ «{T}», [$T + "y", 1] ∈ {[$T + "y", $j] | $j ∈ {1 ~ 2}}) od;`},
	{1, "", `for $k ← 1 to 9 do write(«varied K k» ∈ domain($f), $f*(«varied K k»), [«varied K k», «varied L k»] ∈ $f, card($F{«varied Y k»})) od;`},
	// Maps.
	{3, "", `for $k ← 1 to «pick 9 40» do $M ← {«varied K k»}; «pick addmap defmap» $f(«varied K k») = «varied L k» od; writeln(card($f));`},
	{2, "", `for $k ← 1 to 20 do «pick addmap defmap» $f($r) = «varied L k»; write($f*⁻¹(«varied L k»)); if $k mod 3 = 0 then $D ← $D - {«varied K k», $r} fi od;`},
	{2, "", `for $k ← 1 to 20 do $d ← «varied K k»; addmap $f($d) = «varied L k»; write(card($f*⁻¹($z))); if $k mod 4 > 0 then delmap $f*($d) = $f*($d) fi od;`},
	{2, "", `for $k ← 1 to 20 do addmap $F{«varied Y k»}(«varied K k») = «varied L k»; if $k mod 3 = 0 then $L ← $L - {min($L)} fi od; writeln(card($F));`},
	{2, "", `$g ← {[«varied K k», «varied L k»] | $k ∈ {1 ~ 20}, card({«varied K k», $r}) > 0};`},
	{2, "", `for $k ← 1 to 9 do $g ← {[«varied K k», «varied L k»], [$r, «varied L k»]}; if $k = 3 then $f ← $g fi od; writeln($f, $g);`},
	// Routines.
	{5, "", `«once»$S ← «recursive {X} &X»; for $k ← 1 to 4 do $U ← $U ∪ {«varied X k»} od; writeln($S);`},
	{2, "", `«once»$S ← {«recursive X &{X}», «recursive X X»}; writeln($S);`},
	{3, "", `for $k ← 1 to 9 do «procedure &{X} X»($S, «varied X k»); $U ← {«varied X k»} od;`},
	{2, "", `for $k ← 1 to 6 do write({«varied X k»} ∪ «function {X} X»(«varied X k»), «call X») od;`},
	{2, "", `for $k ← 1 to 6 do $U ← {«varied X k»}; «call» od;`},
	{6, "", `«inroutine»$S ← $S ∪ {«varied X j» | $j ∈ {1 ~ 5}} - {«X»}; $V ← «varied X n»;`},
	// What sees the order.
	{3, "", `«printable»writeln(toseq($S), sort(«<X>»), sort($S, «function T X»), sort(«<X>», «function X X»));`},
	{2, "", `«printable»writeln(partition($S, «inlined T X»), pow({«X», «X»}), str($S));`},
	{2, "", `«printable»forall $u ∈ range($f) do write($f⁻¹($u)) od; forall [$a, $v] ∈ $f do write($a, $v) od;`},
	{2, "", `if ∃($m ∈ $S)($m ≠ $e) then writeln($m) fi; if ∃([$d, $t] ∈ $f)($t ≠ $z) then writeln($d, $t) fi;`},
	{1, "", `«once»«textual X»writeln({«many X»} - $S);`},
	{1, "", `case «pick min max»(«{T}» ∪ {«T»}) of "s0", "s1" : write(1); "" : write(2); else write(3) esac;`},
}

// reports is statements that can fail in one way only, so that the whole report is fixed.
var reports = topic{
	{4, "", `writeln(«inlined X I»(«leaf I»));` + OneWay},
	{2, "", `writeln(«inlined I X I»(«leaf X», «small»));` + OneWay},
	{2, "", `writeln($f(«leaf K»));` + OneWay},
	{1, "", `writeln($f⁻¹(«leaf L»));` + OneWay},
	{1, "", `for $k ← 1 to 9 do write($F{«varied Y k»}(«varied K k»)) od;` + OneWay},
	{1, "", `«record»writeln($Q(«leaf I»)«field»);` + OneWay},
	{1, "", `«record»$Q(«leaf I»)«field» ← «leaf Y»;` + OneWay},
	{1, "", `$Q ← $Q(«small» ~ «leaf I»);` + OneWay},
	{1, "", `$V ← «pick getel min max»($S); writeln(nth($S, «leaf I»));` + OneWay},
	{1, "", `while true do $V ← pop($Q) od;` + OneWay},
	{1, "", `$X ← $O(«leaf I»); $X ← $X ∪ {$e}; $O(9) ← $X;` + OneWay},
}
