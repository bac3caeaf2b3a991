// A command that calls as much of the runtime as it can.
program tour;
const Primes = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101,
                103, 107, 109, 113, 127, 131, 137};
type pair = tupleof [a, b : integer];
     triple = tupleof [a, b, c : integer];
     mark = tupleof [letter : char; seen : boolean];
     record = tupleof [name : string; weight : real; tags : setof integer];
     tree = tupleof [key : integer; children : seqof tree];
     grid = indexedset (1 ~ 2, 'a' ~ 'b') of integer;
var seed : integer;
    Nodes, Labels : setof integer;
    Names : setof string;
map arc, next : Nodes → Nodes;
    edge{Labels} : Nodes → Nodes;
    title : Nodes → Names;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

// digest stands for a value that is too long to print. It depends on the order of the elements.
function digest(x : anytype) : integer;
begin
  forall c ∈ chars(str(x)) do digest ← (digest * 131 + ord(c)) mod 1000000007 od
end;

procedure scalars(i, j : integer; x : real; c : char; t : string);
begin
  writeln(i + j, " ", i - j, " ", i * j, " ", i div j, " ", i mod j, " ", -i, " ", abs(i), " ", odd(i), " ", ord(i < j));
  writeln(x + i, " ", x - j, " ", x * x, " ", i / j, " ", abs(-x), " ", trunc(x), " ", round(x), " ", sqrt(x * x));
  writeln(exp(x):10:4, ln(x):10:4, sin(x):10:4, cos(x):10:4, i:6, t:12, [c, t]:20);
  writeln(min(i, j), " ", max(x, 1.0), " ", max(t, "z"), " ", min([i, t], [j, t]), " ", [i, t] < [j, t], " ", j ∈ {i ~ 9});
  writeln(t + c, " ", length(t), " ", substr(t, 2, 3), " ", chars(t), " ", split(t, "ï"), " ", chr(ord(c) + 1));
  writeln(tointeger(str(i)), " ", toreal(str(x)), " ", ⟨d | d ∈ {chr(55295) ~ chr(57344)}⟩ = ⟨chr(55295) ~ chr(57344)⟩);
  assert(i < j, "the arguments ascend")
end;

// algebra is given sets in every form, and tries each operation on them.
procedure algebra(what : string; A, B : setof anytype);
var C : setof anytype; x : anytype;
begin
  write(what, ": ", card(A), " ", card(B), " ", min(A), " ", max(B), " ", nth(A, 1 + card(A) div 2));
  write(" ", digest([A ∪ B, A ∩ B, A - B]), " ", card(A ∩ B), " ", A ∩ B = ∅, " ", A ⊂ B, " ", A = B, " ", max(B) ∈ A);
  C ← A;
  C ← C ∪ B;
  C ← C - (A ∩ B);
  C ← C ∩ A;
  C ← C ∪ {max(B)};
  C ← C - {min(A)};
  write(" ", digest(C), " ", card(A ∪ {min(B)}), " ", card(B - {min(B)}));
  while card(C) > 2 do x ← getel(C) od;
  writeln(" ", C, " ", card(A))
end;

procedure forms;
var I, J : setof integer; P, Q : setof pair; T : setof triple; W : setof string; F : setof setof integer;
begin
  algebra("mask", {1, 5, 63}, {5 ~ 9});
  algebra("one and two", {maxint}, {-70000, 70000});
  algebra("window", {-20 ~ 20}, {100 ~ 130});
  algebra("chars", {'a' ~ 'm'}, {'k', 'é', '語'});
  algebra("short", Primes, {p * p | p ∈ Primes} ∪ {2});
  for i ← 1 to 3000 do
    I ← I ∪ {random(4000)};
    J ← J ∪ {random(3000) * 1000003};
    P ← P ∪ {[random(70), random(70)]};
    Q ← Q ∪ {[random(70), random(2000000000)]};
    T ← T ∪ {[random(20), random(20), random(3000000)]};
    W ← W ∪ {"w" + str(random(2000))}
  od;
  algebra("dense", I, {2000 ~ 6000});
  algebra("scattered", J, I);
  algebra("pairs", P, Q ∪ {[1, 1]});
  algebra("triples", T, {t ∈ T | odd(t.c)});
  algebra("strings", W, {w ∈ W | length(w) < 4});
  algebra("reals", {i / 8 | i ∈ I}, {0.5, 1e300});
  F ← {{i, i * i mod 90, i mod 7} | i ∈ {1 ~ 200}};
  algebra("sets", F, pow({0 ~ 5}));
  for i ← 10 to 3990 do I ← I - {i} od;
  writeln(I, " ", I ∪ {seed}, " ", I - {min(I)}, " ", seed ∈ I, " ", I ⊂ {0 ~ 4000}, " ", card(unionall(F)));
  P ← P - {[min(P).a, min(P).b]};
  T ← T - {[min(T).a, min(T).b, min(T).c]};
  writeln([seed mod 20, 1, 2] ∈ T, " ", digest({[x, z] | [x, y] ∈ P, [y, z] ∈ P, x < 5}));
  writeln(sum(⟨t.c | [x, y] ∈ P, t ∈ T, t.a = x, t.b = y⟩), " ", sum(J), " ", product({1 ~ 10}), " ", reduce(W, max));
  I ← {1 ~ 9};
  writeln(partition(I, odd), " ", partition(W ∩ {"w" + str(i) | i ∈ {1 ~ 20}}, length, {{2}, {3, 4}}), " ", toseq(I))
end;

procedure sequences;
var s, r : seqof integer; w : seqof string; n : seqof seqof integer; deep : seqof seqof seqof integer;
begin
  s ← ⟨random(9) | i ∈ {1 ~ 8}⟩;
  r ← s;
  push(s, 20);
  insert(s, 2, 30);
  delete(s, 1);
  s(3) ← 40;
  writeln(pop(s), " ", s, " ", r, " ", s(2 ~ 4), " ", s(1), " ", card(s), " ", s = ⟨⟩, " ", s = r, " ", 40 ∈ s);
  writeln(s + r, " ", s ∪ r, " ", s ∩ r, " ", s - r, " ", s ⊂ r, " ", min(s), " ", max(s), " ", s < r);
  s ← s + r;
  w ← split("to be or not to be at all", " ");
  writeln(pack(s), " ", reverse(s), " ", sort(s), " ", toset(s), " ", sort(w, length), " ", ⟨1 ~ card(w)⟩);
  n ← ⟨s, ⟨⟩⟩;
  push(n(2), 1);
  n(1)(1) ← 0;
  deep ← ⟨n⟩;
  deep(1)(2)(1) ← 2;
  writeln(deep, " ", n, " ", s(1), " ", digest(sort(⟨random(100000) | i ∈ {1 ~ 3000}⟩)))
end;

function keys(t : tree) : setof integer;
begin
  keys ← {t.key};
  forall child ∈ t.children do keys ← keys ∪ keys(child) od
end;

function depth(n : integer) : integer;
begin
  if n > 0 then depth ← depth(n - 1) + 1 fi
end;

function widened(r : record) : record;
begin
  r.tags ← r.tags ∪ {random(1000)};
  return r
end;

function noted(var S : setof integer) : integer;
begin
  S ← S ∪ {99};
  noted ← card(S)
end;

procedure unite(var S, T : setof integer);
begin
  S ← T ∪ {seed mod 9, 70}
end;

procedure composites(c : char);
var t : tree; g : grid; G : setof grid; R : setof record; r : record; M : setof mark; a : anytype; S : setof integer;
    large : indexedset (1 ~ 100000) of integer; rows : indexedset (1 ~ 3) of setof integer;
begin
  push(t.children, [1, ⟨⟩]);
  push(t.children, t);
  t.children(2).key ← 2;
  a ← t;
  writeln(keys(t), " ", t, " ", istype(a, tree), " ", depth(400000));
  g(card(keys(t)) - 1, c) ← 7;
  G ← {g, [[1, 2], [seed mod 5, 4]]};
  large(random(100000) + 1) ← 5;
  writeln(G, " ", max(G)(2, c), " ", istype(g, grid), " ", sum(⟨i * large(i) | i ∈ {1 ~ 100000}⟩));
  G ← {[[1, 2], [3, 4]], [[2, 3], [4, 5]], [[3, 4], [5, 6]], [[4, 5], [6, 7]], [[5, 6], [7, 8]], [[6, 7], [8, 9]],
       [[7, 8], [9, 0]], [[8, 9], [0, 1]]};
  writeln(G, " ", {kind(x) | x ∈ G});
  R ← {["r" + str(i), i / 4, {i, 100 * i}] | i ∈ {1 ~ 3}};
  r ← min(R);
  R ← R ∪ {widened(r)};
  M ← {[d, d = c] | d ∈ {'a' ~ 'c'}};
  writeln(R, " ", r, " ", r = max(R), " ", {m.letter | m ∈ M, m.seen}, " ", {x.name | x ∈ R, x.weight > 0.5});
  rows(2) ← rows(2) ∪ {1, 2};
  S ← {1};
  S ← S ∪ {noted(S), noted(rows(2))};
  unite(S, S);
  rows(card(S) mod 3 + 1) ← rows(2) ∪ S;
  writeln(rows, " ", S);
  writeln(⟨1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, -28,
           true, 'é', 2.5, "two words", [1, "a"], {1, ∅}, ⟨⟩, ⟨0.1⟩, g, c, S⟩);
  // A literal with over a thousand parts that are not constant is built in pieces.
  a ← c;
  writeln(digest(⟨a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,
    a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a,a⟩))
end;

procedure dynamic(i, x, t, S, s, p : anytype);
var I : setof integer; n : integer; All : setof anytype;
begin
  writeln(i + x, " ", i - x, " ", i * i, " ", -i, " ", abs(x), " ", trunc(x), " ", round(x), " ", ord(t), " ", t + "b");
  writeln(i = x, " ", i < x, " ", max(i, x), " ", i ∈ {1 ~ 9}, " ", kind(p), " ", p(2), " ", i div 2, " ", sum(⟨i, x⟩));
  writeln(S ∪ S, " ", S ∩ {1}, " ", S - {1}, " ", S ⊂ S, " ", i ∈ S, " ", card(S), " ", min(S), " ", max(s));
  writeln(nth(S, 2), " ", toset(s), " ", toseq(S), " ", sort(s), " ", s(1 ~ 2), " ", ⟨kind(e) | e ∈ S⟩, " ", pow(S));
  p(1) ← S;
  push(s, p);
  s(1) ← s(1) + 1;
  S ← S ∪ {x};
  writeln(getel(S), " ", S, " ", s);
  All ← {i, x, t, S, true};
  I ← oftype(All, integer);
  n ← i;
  writeln(All, " ", I, " ", n, " ", x ∈ I, " ", istype(S, setof integer), " ", istype(s, seqof anytype));
  writeln(oftype(All, boolean), " ", oftype(All, char), " ", t ∈ {'a' ~ 'z'})
end;

procedure drop(var S : setof integer; x : integer);
begin
  S ← S - {x}
end;

// The maps are large enough for the runtime to put changes off, and to keep a function in four bytes a source.
procedure graphs;
var Seen, Work : setof integer; v : integer;
begin
  for i ← 1 to 20000 do
    addmap arc(random(5000)) = random(5000);
    addmap edge{random(12)}(random(5000)) = random(5000)
  od;
  for i ← 0 to 19999 do defmap next(i) = (i * 7 + 1) mod 5000 od;
  Work ← {0};
  while Work ≠ ∅ do
    v ← getel(Work);
    Seen ← Seen ∪ {v};
    Work ← Work ∪ (arc*(v) - Seen)
  od;
  writeln(card(arc), " ", card(edge), " ", card(Seen), " ", sum(⟨next(x) | x ∈ Nodes⟩), " ", next⁻¹(8), " ", arc*⁻¹(8));
  Seen ← {0 ~ 100};
  for i ← 1 to 20 do
    if ∃(v ∈ Nodes)((arc*(v) ⊂ Seen) and (v ∉ Seen) and (arc*(v) ≠ ∅)) then Seen ← Seen ∪ {v} fi
  od;
  writeln(digest(Seen), " ", digest(image(arc, Seen)), " ", card(domain(arc)), " ", card(range(edge{3})));
  Nodes ← Nodes ∩ {0 ~ 600};
  Nodes ← Nodes - {v ∈ Nodes | odd(v)};
  Labels ← Labels - {0 ~ 8};
  drop(Nodes, 4);
  Nodes ← Nodes - {getel(Nodes) + 2};
  writeln(digest(arc), " ", digest(arc*⁻¹), " ", digest(edge), " ", digest(next));
  Nodes ← {1 ~ 3}
end;

procedure relations;
var Keys : setof string;
map code : Keys → Nodes;
begin
  arc* ← {[1, {2, 3}], [2, {3}], [4, ∅]};
  next ← arc⁻¹;
  defmap arc*(3) = {1, 4};
  addmap arc*(2) = {1, 4};
  delmap arc*(2) = {3, 4};
  delmap arc(1) = 2;
  edge ← {[1, 1, 2], [2, 2, 3]};
  edge{5} ← arc;
  defmap edge{1}(1) = 4;
  code ← {["one", 1], ["two", 2], ["deux", 2]};
  Keys ← Keys - {"deux"};
  title ← code⁻¹;
  writeln(arc, " ", next*, " ", edge, " ", edge{5}*⁻¹(1), " ", Labels, " ", code("two"), " ", code*("three"), " ", title)
end;

procedure files;
var f : file; line : string; n : integer; x : anytype; R : setof record; s : seqof pair;
begin
  rewrite(f, "notes.txt");
  writeln(f, 36, " Ada Lovelace");
  writeln(f, "  as it stands ");
  writeln(f, arc*, " ", [2.5, ⟨'a'⟩]);
  close(f);
  reset(f, "notes.txt");
  readln(f, n, line);
  write([n, line]);
  readline(f, line);
  read(f, next*, x);
  writeln(" ", [line, x], " ", next, " ", eof(f));
  R ← {["a, b", 0.1, {1, 2}], ["", -1e300, ∅]};
  save("records.csv", R);
  save("arcs.edges", arc⁻¹);
  save("edges.json.gz", edge);
  R ← ∅;
  Labels ← ∅;
  load("records.csv", R, true);
  load("arcs.edges", next);
  load("arcs.edges", s);
  load("edges.json.gz", edge);
  load("arcs.edges", edge{9});
  writeln(R, " ", next, " ", s, " ", edge);
  save("edges.dot", edge);
  reset(f, "edges.dot");
  n ← 0;
  while not eof(f) do
    readline(f, line);
    n ← n + card(split(line, "->")) - 1
  od;
  writeln(n, " arrows")
end;

begin
  seed ← 1;
  scalars(-7, 3, 2.5, 'é', "naïve");
  forms;
  sequences;
  composites('b');
  dynamic(3, -2.5, 'a', {1, 3, "x"}, ⟨2, 1, 2⟩, [1, "p"]);
  graphs;
  relations;
  files;
  writeln(stderr, ⟨argv(i) | i ∈ {1 ~ argc}⟩, " ", eof);
  halt(3)
end.
