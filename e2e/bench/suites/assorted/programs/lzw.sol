// LZW compression and expansion of generated texts, with a dictionary of strings.
program lzw;
const tableSize = 4096;
      wordsPerText = 3000;
var vocabulary : seqof string;
    codes : seqof integer;
    text : string;
    n, seed, characters, emitted, intact, checksum : integer;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

function compress(text : string) : seqof integer;
var Phrases : setof string;
    Codes : setof integer;
    w : string;
map code : Phrases → Codes;
begin
  for i ← 1 to 127 do defmap code(chr(i)) = i od;
  forall c ∈ chars(text) do
    if w + c ∈ Phrases then
      w ← w + c
    else
      push(compress, code(w));
      if card(Phrases) < tableSize then defmap code(w + c) = card(Phrases) + 1 fi;
      w ← c
    fi
  od;
  push(compress, code(w))
end;

function expand(codes : seqof integer) : string;
var table : seqof string;
    w, entry : string;
begin
  table ← ⟨chr(i) | i ∈ {1 ~ 127}⟩;
  w ← table(codes(1));
  expand ← w;
  forall k ∈ codes(2 ~ card(codes)) do
    entry ← if k ≤ card(table) then table(k) else w + substr(w, 1, 1) fi;
    expand ← expand + entry;
    if card(table) < tableSize then push(table, w + substr(entry, 1, 1)) fi;
    w ← entry
  od
end;

begin
  n ← tointeger(argv(1));
  seed ← 1;
  for i ← 1 to 500 do
    text ← "";
    for k ← 1 to 2 + random(7) do text ← text + chr(ord('a') + random(26)) od;
    push(vocabulary, text)
  od;
  for t ← 1 to n do
    text ← "";
    for i ← 1 to wordsPerText do
      text ← text + vocabulary(1 + random(1 + random(card(vocabulary)))) + " "
    od;
    codes ← compress(text);
    characters ← characters + length(text);
    emitted ← emitted + card(codes);
    checksum ← checksum + sum(codes);
    if expand(codes) = text then intact ← intact + 1 fi
  od;
  writeln("characters ", characters, " codes ", emitted, " intact ", intact, " checksum ", checksum)
end.
