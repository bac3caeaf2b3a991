package randprog

// records is tuples that are packed, flat or boxed, and searches of sequences that change between the searches.
var records = topic{
	{2, "I", `«record»card(⟨$x ∈ $Q | $x«field» = «leaf Y»⟩)`},
	{2, "B", `«record»∃($k ∈ {1 ~ card($Q)})($Q($k)«field» = «leaf Y»)`},
	{1, "B", `«record»∀($x ∈ $Q)(($x«field» ≠ «leaf Y») or «B x»)`},

	{3, "", `«record»for $k ← 1 to «pick 5 30» do push($Q, «varied X k») od; push($Q, «X»);`},
	{2, "", `«record»for $k ← 1 to «pick 9 70» do $S ← $S ∪ {«varied X k», «leaf X»} od; writeln(card($S), «X» ∈ $S);`},
	{3, "", `«record»if $Q ≠ ⟨⟩ then $Q(«leaf I» mod card($Q) + 1)«field» ← «leaf Y»; write($Q(1)«other», $Q(card($Q))) fi;`},
	{2, "", `«record»$K ← $Q; for $k ← 1 to card($Q) do $Q($k)«field» ← «varied Y k» od; writeln($K = $Q);`},
	{2, "", `«record»if card($Q) > 1 then [$Q(1), $Q(2)] ← [$Q(2), $Q(1)]; $V ← pop($Q); $V«field» ← «Y»; insert($Q, 1, $V) fi;`},
	{2, "", `«record»if $Q ≠ ⟨⟩ then «procedure &{X} X»($S, $Q(1)); $V ← $Q(1); $Q(1)«field» ← «leaf Y»; $S ← $S ∪ {$V}; writeln($V) fi;`},
	{2, "", `«record»«printable»writeln(«pick sort reverse pack»($Q), sort($Q, «inlined Y X»), toset($Q) = $S, $Q < «<X>»);`},
	{2, "", `«record»$Q ← toseq($S); forall $x ∈ $Q do if «B x» then $S ← $S - {$x}; $V ← $x fi od; writeln($V, card($S));`},
	{2, "", `«record»$m ← «X»; push($Q, $m); $S ← $S ∪ {$m}; $m ← «function X X»($m); writeln($m«field», $m ∈ $S, $m = $Q(card($Q)));`},
	{1, "", `«record»«printable»forall $x ∈ $S do write(card({$w ∈ $S | $w«field» = $x«field»})) od;`},
	// Searches, with changes that an index survives and others that it must not.
	{3, "", "«record»«printable»forall $x ∈ $Q do\n  write(⟨$w«other» | $w ∈ $Q, $w«field» = $x«field»⟩);\n  if $Q ≠ ⟨⟩ then $Q(«leaf I» mod card($Q) + 1)«other» ← «leaf V x» fi;\nod;"},
	{4, "", "«record»for $j ← 1 to min(card($K), 14) do $V ← $K($j);\n  for $k ← 1 to card($K) do if $K($k)«field» = $V«field» then write($k); $K($k)«other» ← «varied V k» fi od;\nod;"},
	{3, "", "«record»for $j ← 1 to min(card($K), 14) do $V ← $K($j);\n  for $k ← 1 to card($K) do if $K($k)«field» = $V«field» then write($k); $K($k mod card($K) + 1)«other» ← $V«other» fi od;\nod;"},
	{3, "", "«record»for $j ← 1 to 14 do $V ← «varied X j»;\n  for $k ← 1 to card($K) do if $K($k)«field» = $V«field» then write($k); if card($K) < 60 then push($K, $V) fi fi od;\n  push($K, $V);\n  «loop j»\nod;"},
	{3, "", "«record»for $j ← 1 to 20 do $V ← «varied X j»; push($Q, $V); push($Q, «varied X j»);\n  write(⟨$k | $k ∈ {1 ~ card($Q)}, $Q($k)«field» = $V«field», $Q($k)«other» = $V«other»⟩);\n" +
		"  case $j mod «pick 3 7 11» of 0 : $V ← pop($Q); 1 : $Q(1) ← $V; 2 : delete($Q, 1); 4 : $Q ← ⟨$V⟩ + $Q; 5 : $Q ← $Q(2 ~ card($Q)); 6 : insert($Q, 2, $V); 8 : $Q ← reverse($Q) esac;\nod;"},
	{3, "", "for $j ← 1 to 14 do $V ← «varied X j»; push($Q, $V);\n  write(«varied X j» ∈ $Q, ∃($i ∈ {1 ~ card($Q)})($Q($i) = $V), $i);\n  «loop j»\nod;"},
	{2, "", "«record»for $j ← 1 to 12 do push($K, «varied X j»); $V ← $K(1);\n  $l: for $k ← 1 to card($K) do if $K($k)«field» = $V«field» then\n    write($k);\n    «loop k»\n  fi od;\nod;"},
	{2, "", "«record»for $j ← 1 to 12 do push($Q, «varied X j»); $K ← $Q; $K(1)«field» ← «varied Y j»;\n  if ∃($m ∈ $Q)($m«field» = $K(1)«field») then write($m) fi; write(card(⟨$x ∈ $K | $x«field» = $Q(1)«field»⟩));\nod;"},
}

// storage is sequences, maps and strings that share their storage, and are then changed on either side.
var storage = topic{
	{3, "", "$Q ← «bulk <X>»; $K ← $Q(card($Q) div «pick 2 3 9» + 1 ~ card($Q) - card($Q) div «pick 2 4 999»);\n«do»\npush($K, «X»); push($Q, «X»); writeln($K, $Q);"},
	{3, "", `$K ← $Q(1 ~ card($Q) div 2); if $K ≠ ⟨⟩ then $K(1) ← «leaf X»; $V ← pop($Q); push($Q, «leaf X»); $K ← ⟨$V⟩ + $K fi;`},
	{3, "", `if card($Q) > 2 then $K ← $Q(2 ~ card($Q)); $K ← ⟨«leaf X»⟩ + $K; $Q ← ⟨«leaf X»⟩ + $Q; $V ← pop($K); push($K, «leaf X») fi;`},
	{6, "", "$Q ← ⟨«varied X k» | $k ∈ {1 ~ «pick 12 50»}⟩; $K ← $Q(«pick 1 3» ~ card($Q) - «pick 0 2»);\n" +
		"if «leaf B» then $K(«pick 1 4 6») ← «leaf X» else $Q(«pick 1 4 9») ← «leaf X» fi; $K(5) ← «leaf X»; writeln($Q, $K);"},
	{3, "", `«record»$Q ← ⟨«varied X k» | $k ∈ {1 ~ «pick 12 50»}⟩; $K ← $Q(2 ~ card($Q)); $K(3)«field» ← «leaf Y»; $Q(6)«other» ← «leaf V»; writeln($Q, $K);`},
	{3, "", `$Q ← «<X>» + $Q;`},
	{2, "", `for $k ← 1 to «pick 6 40» do $Q ← ⟨«varied X k»⟩ + $Q; if $k mod 5 = 0 then $K ← $Q fi; if $k mod 3 = 0 then $Q ← $Q(«pick 1 2» ~ card($Q) - 1) fi od;`},
	{2, "", `for $k ← 1 to «pick 6 70» do push($Q, «varied X k»); push($Q, $e); write($Q(1)); $Q ← $Q(2 ~ card($Q)); if $k mod 9 = 0 then push($O, toset($Q)); $K ← $Q fi od;`},
	{2, "", `for $k ← 1 to 9 do $K ← $Q + ⟨«varied X k»⟩; $Q ← $Q + ⟨«varied X k»⟩; write($K(card($K)), $K = $Q) od;`},
	{2, "", `for $k ← 1 to 20 do $Q ← $Q ∪ ⟨«varied X k», $e⟩ od;`},
	{2, "", `if $Q ≠ ⟨⟩ then «place {<X>}» ← {$Q, $Q(2 ~ card($Q)), $Q(1 ~ card($Q) - 1)}; $Q(1) ← «leaf X» fi;`},
	{2, "", `$K ← «pick min max»({$Q, «<X>», «<X>»}); push($K, «X»); $K(1) ← «leaf X»; $K ← $K(2 ~ card($K)); writeln($K ∈ {$Q, $K});`},
	{3, "", `$O ← ⟨{«varied X k», «varied X k»} | $k ∈ {1 ~ 9}⟩; «place <{X}>» ← $O(«pick 1 3» ~ 8); $O(4) ← $O(4) ∪ {«X»}; $S ← pop($O); $S ← $S ∪ {«X»};`},
	{2, "", `$J ← {{«varied X k» | $k ∈ {$j ~ $j + $j mod «pick 3 10»}} | $j ∈ {1 ~ 20}}; $S ← «pick min max»($J); $S ← $S ∪ {«X»} - {«X»}; writeln($S ∈ $J, $J);`},
	{2, "", `«once»$S ← {«varied X k» | $k ∈ {1 ~ «pick 7 9 40 150 300»}}; writeln(card($S), «X» ∈ $S); $U ← $S; $S ← $S «pick ∪ -» {«X», min($S)};`},
	{2, "", `«once»«integer X»$S ← {$k * «pick 3 1000 1000003 (-5000000000)» | $k ∈ {«small» ~ «pick 5 8 9 70 200»}}; $U ← $S; $S ← $S «pick ∪ -» {«X», max($S)};`},
	// Maps.
	{3, "", "$f ← $g;\n«do»\n«pick addmap defmap delmap» $g(«K») = «L»; writeln($f = $g, $f ≠ $g, card($f));"},
	{2, "", `$h ← $Y«pick ; ⁻¹;» write($h = $Y⁻¹, $h⁻¹ = $Y); «pick addmap defmap» $h(«K») = «K»; $D ← $D - {«K»}; writeln($h = $Y, card($h), card($Y));`},
	{2, "", `for $k ← 1 to 5 do $F{«varied Y k»} ← $g; defmap $g(«varied K k») = «varied L k» od; writeln(card($F));`},
	{3, "", `$g ← {[«K a», «L u»] | [$a, $u] ∈ $g, «B a u»};`},
	{3, "", `$f ← {[«varied K k», «varied L k»] | $k ∈ {1 ~ «pick 5 30 120»}}; «pick addmap defmap» $f(«K») = «L»;`},
	{3, "", `for $k ← 1 to «pick 12 90» do addmap $f(«varied K k») = «varied L k» od; «pick addmap delmap» $f(«K») = «L»; writeln(card($f), $f*⁻¹($z));`},
	{3, "", `for $k ← 1 to «pick 3 12» do for $j ← 1 to «pick 2 9 70» do addmap $f(«varied K k») = «varied L j» od od; forall $a ∈ «lit {K}» do addmap $f($a) = «L» od;`},
	{2, "", `«integer K»for $k ← 0 to 40 do defmap $f($k) = «varied L k» od; defmap $f(«small») = «L»; addmap $f(«small») = «L»; defmap $f(«K») = «L»;`},
	{2, "", `«integer K»for $k ← 0 to 20 do defmap $h($k) = $k od; defmap $h(3) = «pick (-1) 2147483647 (-2147483648) 2147483648 maxint (-maxint-1)»; writeln($h);`},
	{2, "", `defmap $f($r) = «L»; if card($f*($r)) = 1 then $t ← $f($r); «procedure &L»($t); write($f*($r)); defmap $f(«K») = $t fi;`},
	{2, "", `«printable»forall [$a, $u] ∈ $f do $P ← $P ∪ {[$a, $u]} od; forall [$v, $b] ∈ $f⁻¹ do write($v, $b) od;`},
	// Long strings.
	{3, "", `«once»for $k ← 1 to «pick 9 40» do $T ← $T + «pick "abcdefgh" "é語" 'x'» + str($k); if $k mod 7 = 0 then push(«place <T>», $T) fi od; writeln(length($T), substr($T, 3, 9));`},
	{3, "", `«once»$T ← "a prefix of more than sixty-four bytes, which two strings will both extend" + $T; $T ← $T + «C»; writeln(⟨$T + «lit T», $T + «C», $T⟩, card({$T + "a", $T + "b", $T + 'a'}));`},
	{2, "", `«once»for $k ← 1 to 30 do $T ← $T + «pick "abc" "aé" "語😀"»; «place T» ← substr($T, 1 + $k mod 2, length($T) - 2) + "!"; write(length($T), substr($T, length($T), 1)) od;`},
}
