package randprog

// incremental is the loops that are kept current, the joins that are planned, the comparisons that use the order of a
// set, and their near misses.
var incremental = topic{
	{900, "", `«once»«graph»`},
}

// graphGrammar has the ways to write each ‹nonterminal›. A test is about the node x.
var graphGrammar = map[string][]string{
	"statement": {
		"begin_graph(‹size›);\n‹search›\n‹show›", "begin_graph(‹size›);\n‹search›\n‹show›",
		"begin_graph(‹size›);\nfor turn ← 1 to ‹rounds› do\n  ‹look›\n  ‹change›\n  ‹rarely›\nod;\n‹show›",
		"begin_graph(‹size›);\nfor turn ← 1 to ‹rounds› do\n  ‹look›\n  ‹change›\n  ‹change›\nod;\n‹show›",
		"begin_graph(‹small›);\n‹fixpoint›\n‹showAll›", "begin_graph(‹small›);\n‹fixpoint›\n‹showAll›",
		"begin_graph(‹size›);\n‹setFixpoint›\n‹show›",
		"begin_graph(‹size›);\nfor turn ← 1 to 9 do\n  ‹workList›\n  ‹change›\nod;\n‹showAll›",
		"begin_graph(‹small›);\nfor turn ← 1 to 3 do\n  writeln(‹join›);\n  ‹pairChange›\nod;",
		"begin_graph(‹size›);\nfor turn ← 1 to 9 do\n  count ← roll(3 * size); u ← named(roll(4));\n  ‹comparison›\n  ‹comparison›\n  ‹orderChange›\nod;",
	},
	"size":    {"9", "14", "20", "30", "30", "45", "70"},
	"small":   {"6", "9", "12", "12", "16"},
	"rounds":  {"14", "25", "40"},
	"show":    {"writeln(A, B, card(N), card(f), turn);"},
	"showAll": {"writeln(card(P), card(Q), card(T), card(r), card(g), A, turn); if card(P) < 70 then writeln(P) fi;"},

	"search": {
		"while (turn < 50) and ∃(v ∈ ‹source›)(‹testOfV›) do\n  turn ← turn + 1; write(v);\n  ‹progress›\n  ‹change›\n  ‹rarely›\nod;",
		"while (turn < 50) and ∃(v ∈ N - A)(‹testOfV›) do\n  turn ← turn + 1; write(v);\n  A ← A ∪ {v};\n  ‹rarely›\nod;",
		"for level ← 0 to 4 do\n  while (turn < 60) and ∃(v ∈ N)(‹testOfV›) do\n    turn ← turn + 1; write(v);\n    N ← N - {v}\n  od;\n  ‹change›\nod;",
		"while (turn < 50) and ∃([u, v] ∈ ‹arcs›)(‹arcTest›) do\n  turn ← turn + 1; write(v);\n  defmap w(v) = max(w*(u) ∪ {0}) - 1; A ← A ∪ {v};\n  ‹rarely›\nod;",
		"while (turn < 50) and not ∀(x ∈ ‹source›)(‹test›) do\n  turn ← turn + 1; v ← some;\n  ‹change›\n  ‹change›\nod;",
		"while (turn < 50) and (B ≠ ∅) do\n  turn ← turn + 1;\n  best ← ‹end›({‹measure› | x ∈ B});\n  ‹pick›\n  write(best, v); B ← B - {v};\n  ‹change›\n  ‹change›\nod;",
		"while turn < 40 do\n  turn ← turn + 1;\n  if ready then write(v); ‹progress› else v ← some fi;\n  ‹change›\nod;",
		"while (turn < 50) and ∃([v, Old] ∈ Rules)((Old ⊂ A) and (v ∉ A)) do\n  turn ← turn + 1; write(v); A ← A ∪ {v};\n  ‹partChange›\n  ‹rarely›\nod;",
		"spread(A, ‹set›, 2);",
	},
	"pick": {
		"v ← ‹end›({x ∈ B | w(x) = w(min(B))});", "best ← card(f*(max(B))); v ← ‹end›({x ∈ B | card(f*(x)) = best});",
		"best ← card(f*(max(B))); v ← ‹end›({x ∈ N | (card(f*(x)) = best) and (x ∈ B)});",
		"v ← min({x ∈ B | ‹measure› = best} ∪ {u});", "if ∃(v ∈ B)(w(v) = best) then write(1) fi;",
		"forall x ∈ B do if ‹measure› = best then v ← x; write(x); break fi od;",
	},
	"end":      {"min", "max"},
	"set":      {"A", "A", "B"},
	"source":   {"N", "N", "B", "N - A", "N - A", "B - A", "N ∩ B", "A ∪ B", "domain(f)", "f*(u)"},
	"arcs":     {"f", "f", "f⁻¹", "E", "g{0}"},
	"progress": {"A ← A ∪ {v};", "N ← N - {v};", "B ← B - {v};", "put(A, v);", "drop(N, v);", "defmap f*(v) = ∅;", "defmap w(v) = 9;"},
	"arcTest": {
		"(u ∈ A) and (v ∉ A)", "w(u) - 1 > w(v)", "(w*(u) ≠ ∅) and (w*(v) ≠ ∅) and (w(u) - 1 > w(v))", "([v, u] ∉ f) and (u ∈ B) and (v ∉ A)",
	},
	"testOfV": {
		"f*⁻¹(v) ∩ A ≠ ∅", "f*(v) ⊂ A", "card(f*(v)) ≤ level", "f*⁻¹(v) = ∅", "card(f*(v)) + card(f*⁻¹(v)) ≤ level", "∃(x ∈ f*(v))(‹test›)",
		"∃(x ∈ {v})(‹test›)", "∀(x ∈ f*⁻¹(v))(‹test›)", "hits(v, A)", "degree(v) < level", "(v ∉ A) and reaches(v, A)", "w(v) < level + 2",
	},
	"test": {"‹atom›", "‹atom›", "not ‹atom›", "(‹atom› and ‹atom›)", "(‹atom› or ‹atom›)", "(‹atom› and not ‹atom›)"},
	"atom": {
		"(x ∈ ‹set›)", "(‹row› ∩ ‹set› ≠ ∅)", "(‹row› ⊂ ‹set›)", "(‹set› ∩ ‹row› = ∅)", "(card(‹row›) ≤ level)", "(card(‹row› - A) = 1)",
		"(card(‹row› ∩ B) > 0)", "∃(y ∈ ‹row›)(f*(y) ∩ A ≠ ∅)", "∀(y ∈ ‹row› - B)(y ∈ A)", "∃(y ∈ ‹row›)([y, x] ∈ f)", "([u, x] ∈ f)",
		"∃([y, z] ∈ E)((y = x) and (z ∈ A))", "∃(e ∈ E)((e.b = x) and (e.a ∉ B))", "([x, x] ∈ P)", "∃(y ∈ f*(x))([x, y] ∈ E)",
		"(image(f, ‹row›) ∩ A ≠ ∅)", "∃(l ∈ Ls)(g{l}*(x) ∩ A ≠ ∅)", "(w*(x) ⊂ {0 ~ 4})", "((w*(x) ≠ ∅) and odd(w(x)))",
		"reaches(x, ‹set›)", "hits(x, ‹set›)", "(degree(x) = 0)", "((w*(x) ≠ ∅) and (w(x) + 1 ∈ Is))", "((w*(x) ≠ ∅) and (w(x) - 2 ∈ Is))",
		// Tests that can fail, and tests whose changes cannot be followed back.
		"(w(x) < 4)", "((card(f*(x)) = 1) and (f(x) ∈ A))", "(6 div (card(‹row›) - 3) < -2)",
		"near(x, 2)", "other(x)", "(card(‹row›) < card(A) mod 3)", "(A ⊂ ‹row› ∪ B)", "(x ∈ order)", "(x = u)", "(f*(x) = f*(u))",
	},
	"row":     {"f*(x)", "f*(x)", "f*⁻¹(x)", "f*⁻¹(x)", "g{0}*(x)", "g{level mod 2}*⁻¹(x)"},
	"measure": {"w(x)", "card(‹row›)", "card(‹row›)", "card(‹row› ∩ A)", "degree(x)", "sum(w*(x)) - level"},
	"look": {
		"write(card({x ∈ ‹source› | ‹test›}));", "write({x ∈ ‹source› | ‹test›});", "write(∃(v ∈ ‹source›)(‹testOfV›), v);",
		"write(∃(x ∈ ‹source›)(‹test›));", "write(‹end›({‹measure› | x ∈ N}));", "write({‹measure› | x ∈ ‹source›, ‹test›});",
		"write(card({y | x ∈ ‹source›, y ∈ ‹row›}));", "write(card({[x, y] | x ∈ ‹source›, y ∈ ‹row›, y ∉ A}));",
		"New ← {x ∈ ‹source› | ‹test›}; write(card(New)); New ← New - {v};", "if B ≠ ∅ then write(‹end›({x ∈ N | (x ∈ B) or ‹test›})) fi;",
		"count ← turn mod 4; write({x ∈ ‹source› | ‹measure› = count});", "count ← turn mod 3; write(∃(v ∈ N)(card(f*(v)) = count), v);",
		"count ← turn mod 9; write(⟨x | x ∈ B, x ∉ A, w(x) = count⟩);", "write(⟨card({x ∈ N | ‹measure› = i}) | i ∈ {0 ~ 2}⟩);",
		"write(∃(count ∈ {0 ~ size * 3})((count ∉ Is) and (count + 1 ∉ Is) and (count + 2 ∉ Is) and (count - 1 ∈ Is)), count);",
		"v ← some; write({x ∈ N | v ∈ ‹row› - A}, ∃(u ∈ B)(v ∈ f*(u) ∪ f*⁻¹(u)), u);", "v ← some; write(∃(Old ∈ Parts)(v ∈ Old), Old); Parts ← Parts ∪ {{some, some}};",
		"write(∃(Old ∈ Parts)(‹partTest›), Old); ‹partChange›", "write(card({Old ∈ Parts | ‹partTest›})); ‹partChange›",
		"write(∃(p ∈ Rules)((p.body ⊂ ‹set›) and (p.head ∉ A))); ‹partChange›", "write({h | [h, S] ∈ Rules, ∀(x ∈ S)(‹atom›)}); ‹partChange›",
		"write(card({e ∈ E | (e.a ∈ A) and (e.b ∉ B)}));", "write(card({[y, z] | [y, z] ∈ E, ∃(x ∈ {z})(‹test›)}));",
	},
	"partTest":   {"Old ⊂ ‹set›", "Old ∩ A = ∅", "card(Old - B) = 1", "∀(x ∈ Old)(‹test›)", "image(f, Old) ⊂ A"},
	"partChange": {"", "Parts ← Parts ∪ {{some}}; Rules ← Rules ∪ {[some, {some, u}]};", "if (Parts ≠ ∅) and odd(turn) then Old ← getel(Parts) fi;"},
	"change": {
		"A ← A ∪ {some};", "A ← A ∪ {some};", "A ← A - {some};", "B ← B ∪ {some};", "B ← B - {some};", "put(‹set›, some);", "drop(‹set›, some);",
		"addmap f(some) = some;", "addmap f(some) = some;", "u ← some; delmap f(u) = min(f*(u) ∪ {u});", "defmap f(some) = some;",
		"defmap f*(some) = {some, some};", "addmap f*(some) = f*(some);", "delmap f*(some) = B;", "defmap w(some) = roll(9);",
		"addmap g{roll(2)}(some) = some;", "defmap g{roll(2)}*(some) = ∅;", "E ← E ∪ {[some, some]};", "if E ≠ ∅ then write(getel(E)) fi;",
		"A ← A ∪ f*(some);", "B ← B - f*(some);", "Is ← Is ∪ {roll(size)} - {roll(size)};", "v ← some; link(P, v, v);",
	},
	"rarely": {"", "if turn mod ‹period› = 0 then ‹upheaval› fi;", "if turn mod ‹period› = 0 then ‹change› fi;"},
	"period": {"3", "5", "7", "11"},
	"upheaval": {
		"level ← level + 1;", "level ← roll(4);", "u ← some;", "N ← N - {some};", "N ← N - {some};", "A ← {some};", "A ← B;", "Old ← A;", "A ← Old;",
		"A ← A ∩ B;", "B ← N - B;", "f ← f⁻¹;", "f ← r;", "r ← f;", "g{0} ← f;", "Ls ← Ls - {0};", "g ← ∅;", "push(order, some);", "E ← Q;",
		"A ← A ∪ {x ∈ N | w*(x) = {3}};", "delmap w(some) = 3;", "continue;", "for i ← 1 to 2 * size do addmap f(some) = u; delmap f(some) = u od;",
		"for i ← 1 to 3 * size do put(B, some); drop(B, some) od;", "New ← {named(i + 1000 * turn) | i ∈ {1 ~ 9}};",
	},

	"fixpoint": {
		"repeat\n  turn ← turn + 1; count ← card(P) + card(Q) + card(T) + card(r) + card(A);\n  ‹rule›\n  ‹rule›\n  ‹disturbance›\n  write(card(P));\nuntil (card(P) + card(Q) + card(T) + card(r) + card(A) = count) or (turn > 7);",
		"for turn ← 1 to 6 do\n  ‹rule›\n  ‹disturbance›\n  write(card(P), card(Q), card(A));\nod;",
		"for level ← 1 to 2 do\n  for turn ← 1 to 4 do\n    ‹rule›\n    write(card(P), card(Q))\n  od;\n  ‹pairChange›\nod;",
		"repeat\n  turn ← turn + 1; OldP ← P;\n  ‹rule›\n  ‹disturbance›\nuntil (P = OldP) or (turn > 7);",
	},
	"rule": {
		"P ← P ∪ ‹pairs›;", "P ← P ∪ ‹pairs›;", "P ← P ∪ ‹pairs› ∪ ‹pairs›;", "Q ← Q ∪ ‹pairs›;", "P ← E ∪ ‹pairs›;", "Q ← ‹pairs› - P; P ← P ∪ Q;",
		"Q ← ‹pairs›;", "P ← P ∪ (‹pairs› - Q);", "P ← P ∪ (E ∩ ‹pairs›);", "r ← r ∪ ‹pairs›;", "g{1} ← g{1} ∪ {[u, v]}; P ← P ∪ ‹pairs›;",
		"g ← g ∪ {[l, x, z] | [l, x, y] ∈ g, [y, z] ∈ ‹relation›};", "A ← A ∪ {y | [x, y] ∈ ‹relation›, x ∈ A};",
		"T ← T ∪ {[x, y, q] | [x, y, p] ∈ T, [p, q] ∈ ‹relation›, [x, q] ∉ Q};", "T ← T ∪ {[x, z, p] | [x, y, p] ∈ T, [y, z] ∈ E, [z, p] ∈ P};",
		"if odd(turn) then P ← P ∪ ‹pairs› fi;",
	},
	"relation": {"P", "P", "P", "E", "E", "E", "Q", "r", "f", "r⁻¹", "g{1}"},
	"pairs": {
		"{[x, z] | [x, y] ∈ ‹relation›, [y, z] ∈ ‹relation›}", "{[x, z] | [x, y] ∈ P, [y, z] ∈ E}", "{[x, z] | [y, z] ∈ ‹relation›, [x, y] ∈ ‹relation›}",
		"{[x, z] | [y, x] ∈ ‹relation›, [y, z] ∈ ‹relation›‹ends›}", "{[z, x] | [x, y] ∈ ‹relation›, [z, y] ∈ ‹relation›‹ends›}",
		"{[x, z] | [x, y] ∈ ‹relation›, [y, z] ∈ ‹relation›‹ends›}", "{[x, z] | [s, x] ∈ E, [s, t] ∈ P, [t, z] ∈ ‹relation›}",
		"{[x, z] | [x, s] ∈ E, [t, z] ∈ E, [s, t] ∈ ‹relation›‹ends›}", "{[p.a, q.b] | p ∈ P, q ∈ E, p.b = q.a}",
		"{[x, z] | [x, y] ∈ ‹relation›, z ∈ r*(y)‹ends›}", "{[x, z] | x ∈ A, z ∈ f*(x) ∩ A}", "{[x, z] | x ∈ B, z ∈ A, [x, z] ∈ ‹relation›}",
		"{[y, x] | [x, y] ∈ ‹relation›}", "{[x, z] | [x, z] ∈ E, ∃(y ∈ f*(z))([x, y] ∈ P)}", "{[x, z] | [x, y] ∈ P, z ∈ image(f, {y})‹ends›}",
		"{[x, z] | [x, y] ∈ P, ‹midway›, [y, z] ∈ ‹relation›}", "{[x, z] | [x, z, y] ∈ T, y ∈ domain(r)}", "{[x, x] | [x, y] ∈ P, [y, x] ∈ ‹relation›}",
	},
	"ends":        {"", ", x ≠ z", ", [x, z] ∉ Q", ", [x, z] ∉ P", ", [z, x] ∉ Q", ", x ∈ A", ", z ∉ A", ", x ≠ u", ", ‹atom›", ", w(x) + w(z) > level", ", z = u"},
	"midway":      {"y ∈ B", "y ∉ A", "w(y) > 1", "w*(y) ≠ {level}", "8 div (card(f*(y)) - 3) < 0", "r*(y) ≠ ∅", "r*(y) = ∅"},
	"disturbance": {"", "", "", "if turn = ‹when› then ‹pairChange› fi;", "if turn = ‹when› then ‹pairChange› fi;", "‹pairChange›"},
	"when":        {"2", "3", "4"},
	"pairChange": {
		"if P ≠ ∅ then write(getel(P)) fi;", "P ← P - Q;", "P ← {[some, some]};", "E ← E ∪ {[some, some]};", "link(E, some, some);", "link(P, some, some);",
		"if E ≠ ∅ then write(getel(E)) fi;", "Q ← ∅;", "Q ← Q - P;", "Q ← Q ∪ {[some, some]};", "A ← A ∪ {some};", "A ← {some};", "drop(A, u);", "u ← some;",
		"level ← level + 3;", "N ← N - {some};", "addmap r(some) = some;", "defmap r(some) = some;", "r ← f;", "addmap f(some) = some;", "defmap w(some) = 8;",
		"addmap g{1}(some) = some;",
	},
	// Old ← ∅ makes the copy dead, which it is not while a later call may read it.
	"setFixpoint": {
		"repeat\n  turn ← turn + 1; Old ← A;\n  ‹setRule›\n  ‹rarely›\nuntil (A = Old) or (turn > 25);\nOld ← ∅;",
		"repeat\n  turn ← turn + 1; Old ← A;\n  ‹setRule›\nuntil (Old = A) or (turn > 25);\nwrite(card(Old));",
		"Old ← ‹set›;\nwhile (A ≠ Old) and (turn < 25) do\n  turn ← turn + 1; Old ← A;\n  ‹setRule›\n  ‹change›\nod;\nOld ← ∅;",
		"A ← N - A;\nrepeat\n  turn ← turn + 1; Old ← A;\n  ‹shrinking›\n  ‹rarely›\nuntil (A = Old) or (turn > 25);\nOld ← ∅;",
		"New ← A; A ← ∅;\nwhile (New ≠ ∅) and (turn < 25) do\n  turn ← turn + 1; ‹takeNew›\n  New ← ‹frontier›;\n  write(card(New)); ‹rarely›\nod;",
		"repeat\n  Old ← A; turn ← turn + 1;\n  ‹fromOld›\nuntil A = Old;\nwrite(Old);", "Old ← ‹set›;\nwhile Old ≠ A do\n  Old ← A;\n  ‹fromOld›\nod;\nwrite(Old);",
		"A ← A ∪ B;\nrepeat\n  turn ← turn + 1; Old ← A; v ← min(A); u ← some;\n  ‹exchange›\nuntil (A = Old) or (turn > 9);\nOld ← ∅;",
		"writeln(closed(A, 1));",
	},
	"setRule": {
		"A ← A ∪ ‹successors›;", "A ← A ∪ ‹successors›;", "A ← A ∪ (B ∩ ‹successors›);", "A ← {u} ∪ ‹successors›;", "A ← A ∪ (‹successors› - B);",
		"A ← A ∪ {x ∈ N | ‹test›};", "A ← A ∪ image(f, Old);", "B ← B ∪ ‹successors›; A ← A ∪ image(f⁻¹, B);", "A ← A ∪ ‹successors› - {some};",
	},
	// The set may change and keep its size.
	"exchange": {"A ← A - {v} ∪ {u};", "drop(A, v); A ← A ∪ {u};", "A ← A - {v}; put(A, u);"},
	"fromOld": {
		"A ← Old ∪ image(f, Old);", "New ← {y | [x, y] ∈ E, x ∈ Old}; A ← Old ∪ New;", "A ← {x ∈ Old | ‹row› ∩ Old ≠ ∅};", "A ← Old ∪ {x ∈ N | reaches(x, Old)};",
		"put(A, u); A ← Old ∪ image(f, A);", "Old ← Old ∪ {u}; A ← Old ∪ image(f, A);", "A ← Old ∪ image(f, Old); write(card(Old));",
	},
	"successors": {
		"image(f, A)", "image(g{0}, A)", "{y | x ∈ A, y ∈ ‹row›}", "{y | [x, y] ∈ E, x ∈ A}", "{x ∈ N | ∃(y ∈ ‹row›)(y ∈ A)}", "{x ∈ N | reaches(x, A)}",
		"{y | x ∈ A, y ∈ f*(x), ‹atom›}", "{x | y ∈ A, [x, y] ∈ E, x ∉ B}", "{x ∈ N | ‹row› ⊂ A}",
	},
	"shrinking": {"A ← {x ∈ A | ‹row› ∩ A ≠ ∅};", "A ← A ∩ {x ∈ N | ‹row› ⊂ A};", "A ← {x ∈ A | ‹test›};", "A ← A ∩ {x ∈ B | ‹test›};", "A ← A - {x ∈ N | ‹test›};"},
	"takeNew":   {"A ← A ∪ New;", "A ← A ∪ New;", "A ← A ∪ {min(New)};"},
	"frontier":  {"‹successors› - A", "‹successors› - A - B", "{y | x ∈ A, y ∈ f*(x), y ∉ A}", "image(f, New) - A"},

	"join": {
		"‹pairs›", "‹pairs›", "card(‹pairs› - P)", "{[x, z] | [x, s] ∈ E, [t, z] ∈ Q, [s, t] ∈ ‹relation›, ‹atom›}", "{p | p ∈ E, q ∈ Q, p = q}",
		"∃([x, y] ∈ E)(∃([s, t] ∈ P)((t = x) and ([y, s] ∈ f)))", "{[x, y, z] | x ∈ B, y ∈ B, z ∈ N, y ∈ f*(x), [z, y] ∈ ‹relation›}",
		"⟨[x, y] | x ∈ B, y ∈ ‹maybeEmpty›, ‹atom›⟩", "{[x, y] | x ∈ B, y ∈ ‹maybeEmpty›, 9 div (w(x) - 2) > 0, [x, y] ∉ E}",
		"{[p, z] | p ∈ E, z ∈ N, q ∈ P, q = [p.b, z]}", "{z | [x, y, z] ∈ T, [s, t] ∈ E, s = u, t = y}", "{[x, z] | x ∈ order, [z, y] ∈ E, y = x}",
		"{[x, z] | x ∈ N, y ∈ A, z ∈ f*(y), x = z}", "{[x, y] | x ∈ N, y ∈ A, [x, y] ∈ g{0}}", "{i | i ∈ {0 ~ 9}, x ∈ A, w*(x) = {i}, i ∈ Is}",
	},
	"maybeEmpty": {"A", "New"},

	"workList": {
		"forall x ∈ ‹seen› do if x ∉ A then A ← A ∪ {x}; write(x); ‹change› fi od;", "u ← some; forall x ∈ ‹seen› do connect(u, x) od;",
		"forall x ∈ ‹seen› do connect(x, u) od; write(r*⁻¹(u));", "forall x ∈ ‹seen› do visit(x) od;", "forall x ∈ ‹seen› do connect(x, x) od;",
		"forall x ∈ ‹seen› do if x ∉ r*(u) then write(x); addmap r(u) = x; ‹pairChange› fi od;",
		"forall x ∈ ‹seen› do if [x, u] ∉ P then P ← P ∪ {[‹either›, u]}; write(x) fi od;",
		"v ← some; if [v, u] ∉ E then E ← E ∪ {[v, u]}; write(1) else write(2) fi;", "Parts ← {S - {u} | S ∈ Parts, v ∉ S}; write(card(Parts)); u ← some;",
	},
	"seen":   {"N", "B", "A", "f*(u)"},
	"either": {"x", "x", "v"},

	"less": {"<", "≤", ">", "≥"},
	"comparison": {
		"write({i ∈ Is | i ‹less› count});", "write(⟨i | i ∈ Is, i ≥ count, i ‹less› count + 9⟩);", "write(∃(best ∈ Is)(count ‹less› best), best);",
		"if ∃(i ∈ Is)(i > count) then write(min({i ∈ Is | i > count})) fi;", "if min(Is) < count then write(max({i ∈ Is | i ‹below› count})) fi;",
		"write(‹end›({i ∈ Is | i ‹less› count}));", "write(∀(i ∈ Is)(i ‹less› count * 2));", "write(card({i ∈ Is | (i ∈ {count ~ 2 * count}) and odd(i)}));",
		"write({e ∈ Log | not ∃(o ∈ Log)((o.key = e.key) and (o.time ‹less› e.time))});", "write(⟨t | [k, t] ∈ Log, k = u, t ‹less› count⟩);",
		"if ∃(e ∈ Log)(e.key = u) then write(‹end›({e.time | e ∈ Log, e.key = u})) fi;", "write(‹end›({t | [k, t] ∈ Log, k = u, t ‹less› count, t ≠ 8}));",
		"write(card({e ∈ Log | e.time ‹less› count}));", "forall i ∈ Is do if i ‹less› 40 div (count - 5) then write(i); Is ← Is - {i} fi od;",
		"write(‹end›({t | [k, t] ∈ Log, k = u, t ‹less› count}));", "write(‹end›({i mod 7 | i ∈ Is, i > 2}));",
		"write(‹end›({[k, t] | [k, t] ∈ Log, k = u, t ‹less› count}));", "write(‹end›({[t, k] | [k, t] ∈ Log, k = u, t ‹less› count}));", "‹nodeComparison›", "‹nodeComparison›",
	},
	"below": {"<", "≤"},
	"nodeComparison": {
		"v ← some; write({x ∈ B | x ‹less› v});", "v ← some; write(⟨y | [x, y] ∈ E, x ‹less› v, x ≥ u⟩);", "v ← some; write(∃(u ∈ N)(u > v), u);",
		"v ← some; write(‹end›({x ∈ N | x ‹less› v} ∪ {v}), card({e ∈ E | e ‹less› [v, u]}));", "v ← some; write(max({x ∈ N | x ≤ v}), min({e.a | e ∈ E, e.a ≥ u}));",
	},
	"nodeComparisonOfSets": {"write(card(B));"},
	"orderChange":          {"", "Is ← Is ∪ {count} - {roll(size)};", "Log ← Log ∪ {[u, count]};", "E ← E ∪ {[some, some]}; B ← B - {some};"},
}
