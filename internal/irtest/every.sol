/* This program is never run. It has every construct of the IR, before or after it is optimised. */
program every;
const primes = {2, 3, 5};
type arc = tupleof [source, target : integer];
var
  N, S, T : setof integer;
  E : setof arc;
  Words : setof string;
  s : seqof integer;
  i, n : integer;
  x : real;
  b : boolean;
  t : string;
  a : anytype;
  data : file;
map f : N → N;

function plus(i, j : integer) : integer;
begin return i + j end;

function parity(i : integer) : boolean;
begin return odd(i) end;

function grown(X : setof integer) : setof integer;
begin X ← X ∪ {1}; return X end;

procedure scalars;
begin
  writeln(-i, abs(i), min(i, n), max(i, n), i - n, i * n, i div n, i mod n, ord(b), chr(i));
  writeln(sqrt(x), exp(x), ln(x), sin(x), cos(x), trunc(x), round(x), x / i:8:2);
  writeln(not b, b and (i = n), b or (i ≠ n), i < n, i ≤ n, i > n, i ≥ n, if b then i else n fi);
  writeln(length(t), substr(t, i, n), chars(t), split(t, t), str(i), tointeger(t), toreal(t));
  writeln(kind(a), istype(a, integer), oftype(a, integer), argc, argv(i))
end;

procedure collections;
begin
  writeln(card(S), min(S), max(S), nth(S, i), pow(S), unionall(pow(S)), toset(s), toseq(S), primes, {i ~ n});
  writeln(pack(s), reverse(s), s(i ~ n), s(i), sort(s), sort(s, parity), partition(S, parity));
  writeln(S ∪ T, S ∩ T, S - T, S ⊂ T, i ∈ S, S = ∅, card(S ∩ T), S ∩ T = ∅, card(S - T), card(S ∪ T));
  i ← getel(S);
  push(s, i);
  insert(s, i, pop(s));
  delete(s, i);
  s ← ⟨i⟩ + s;
  s ← s(i ~ n);
  S ← S ∪ {i};
  T ← grown(T);
  Words ← Words ∪ {t + "s"} ∪ toset(split(t, " "));
  writeln(Words, length(min(Words)))
end;

procedure queries;
begin
  writeln({e.target | e ∈ E, e.source = n}, ⟨j + 1 | j ∈ s⟩, ∃(i ∈ S)(i > n), sum(s), product(s), reduce(s, plus));
  writeln(card({j ∈ S | odd(j)}), {k | j ∈ S, k ∈ f*(j)}, min({j mod 2 | j ∈ S}), max({j mod 2 | j ∈ S}));
  writeln({j | [j, j] ∈ E}, i ∈ {j mod 2 | j ∈ S}, ∃(j ∈ s)(j = n), plus(i, n + 1));
  for j ← 1 to n do E ← E ∪ {[j, j]} od
end;

procedure relations;
begin
  f ← E;
  defmap f(i) = n;
  addmap f(i) = n;
  delmap f(i) = n;
  writeln(f(i), f*(i), image(f, S), f, f*, domain(f), card(f), [i, n] ∈ f)
end;

procedure incremental;
begin
  while ∃(i ∈ N - S)(f*(i) ∩ S ≠ ∅) do S ← S ∪ {i} od;
  while b do
    i ← min({f(j) + n | j ∈ S, card(T) > 0});
    S ← S - {j ∈ S | f(j) = i};
    if b then n ← getel(T) fi
  od;
  while b do E ← E ∪ {[j, l] | [j, k] ∈ E, [k, l] ∈ E} od;
  forall j ∈ f*(i) do
    if j ∉ S then S ← S ∪ {j} fi
  od;
  if [i, n] ∉ E then E ← E ∪ {[i, n]} fi
end;

procedure files;
begin
  reset(data, t);
  read(data, i);
  readln(data, i, t);
  readline(data, t);
  rewrite(data, t);
  close(data);
  writeln(stderr, eof);
  load(t, E, t, true);
  save(t, f)
end;

begin
  for j ← 1 to n do writeln({j} ∈ pow(S)) od;
  forall [j, k] ∈ E do if j = k then continue fi; writeln(j) od;
  while b do break od;
  repeat i ← i + 1 until b;
  case i of 1 : assert(b); 2 : halt(i) else writeln esac
end.
