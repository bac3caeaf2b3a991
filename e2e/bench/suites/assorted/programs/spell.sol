// A spelling corrector: candidates from a trie by their first letters, ranked by a memoised edit distance.
program spell;
const letters = "etaoinsrhl";
type node = tupleof [words : integer; final : boolean];
var Edges : setof tupleof [parent : integer; letter : char];
    Nodes : setof integer;
    trie : seqof node;
    dictionary : seqof string;
    Ranked : setof tupleof [cost : integer; word : string];
    w, typed : string;
    n, seed, restored, compared, checksum : integer;
map child : Edges → Nodes;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

function letter : string;
begin
  letter ← substr(letters, 1 + random(length(letters)), 1)
end;

procedure add(w : string);
var at : integer;
begin
  at ← 1;
  forall c ∈ chars(w) do
    if [at, c] ∉ Edges then
      push(trie, [0, false]);
      defmap child([at, c]) = card(trie)
    fi;
    at ← child([at, c]);
    trie(at).words ← trie(at).words + 1
  od;
  trie(at).final ← true
end;

function wordsBelow(at : integer; prefix : string) : seqof string;
begin
  if trie(at).final then push(wordsBelow, prefix) fi;
  forall c ∈ chars(letters) do
    if [at, c] ∈ Edges then wordsBelow ← wordsBelow + wordsBelow(child([at, c]), prefix + c) fi
  od
end;

// The words that share the shortest prefix of w that leaves at most a dozen, or the longest there is.
function candidates(w : string) : seqof string;
var at : integer;
    prefix : string;
begin
  at ← 1;
  forall c ∈ chars(w) do
    if [at, c] ∉ Edges then break fi;
    at ← child([at, c]);
    prefix ← prefix + c;
    if trie(at).words ≤ 12 then break fi
  od;
  candidates ← wordsBelow(at, prefix)
end;

function distance(a, b : seqof char) : integer;
var Pairs : setof tupleof [i, j : integer];
    Costs : setof integer;
map memo : Pairs → Costs;

  function d(i, j : integer) : integer;
  begin
    if (i = 0) or (j = 0) then return i + j fi;
    if [i, j] ∈ Pairs then return memo([i, j]) fi;
    if a(i) = b(j) then
      d ← d(i - 1, j - 1)
    else
      d ← 1 + min(d(i - 1, j - 1), min(d(i - 1, j), d(i, j - 1)))
    fi;
    defmap memo([i, j]) = d
  end;

begin
  distance ← d(card(a), card(b))
end;

function misspell(w : string) : string;
var at : integer;
begin
  at ← 3 + random(length(w) - 3);
  misspell ← substr(w, 1, at) + letter + substr(w, at + 2, length(w) - at - 1)
end;

begin
  n ← tointeger(argv(1));
  seed ← 1;
  trie ← ⟨[0, false]⟩;
  for i ← 1 to 5 * n do
    w ← "";
    for k ← 1 to 6 + random(7) do w ← w + letter od;
    push(dictionary, w);
    add(w)
  od;
  for q ← 1 to n do
    w ← dictionary(1 + random(card(dictionary)));
    typed ← misspell(w);
    Ranked ← {[distance(chars(typed), chars(c)), c] | c ∈ candidates(typed)};
    compared ← compared + card(Ranked);
    checksum ← checksum + min(Ranked).cost;
    if min(Ranked).word = w then restored ← restored + 1 fi
  od;
  writeln("nodes ", card(trie), " compared ", compared, " restored ", restored, " checksum ", checksum)
end.
