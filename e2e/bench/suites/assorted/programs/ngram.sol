// A trigram language model with back-off: tokenise generated sentences, count, and score new ones.
program ngram;
const syllables = ⟨"ka", "to", "mi", "ra", "su", "ne", "lo", "vi", "da", "pe", "shu", "gon"⟩;
var Words : setof string;
    Pairs : setof tupleof [a, b : string];
    Triples : setof tupleof [a, b, c : string];
    Counts : setof integer;
    s : seqof string;
    n, seed, total, scored : integer;
    surprise : real;
map unigram : Words → Counts;
    bigram : Pairs → Counts;
    trigram : Triples → Counts;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

function word(k : integer) : string;
begin
  repeat
    word ← word + syllables(1 + k mod card(syllables));
    k ← k div card(syllables)
  until k = 0
end;

// Most words depend on the one before.
function sentence : string;
var k : integer;
begin
  sentence ← "The";
  for i ← 1 to 5 + random(15) do
    if random(4) = 0 then k ← random(1 + random(5000)) else k ← (7 * k + random(4)) mod 5000 fi;
    sentence ← sentence + if random(8) = 0 then ", " else " " fi + word(k)
  od;
  sentence ← sentence + "."
end;

function lower(c : char) : char;
begin
  lower ← if c ∈ {'A' ~ 'Z'} then chr(ord(c) + 32) else c fi
end;

function tokens(text : string) : seqof string;
var w : string;
begin
  tokens ← ⟨"<s>", "<s>"⟩;
  forall c ∈ chars(text) do
    if lower(c) ∈ {'a' ~ 'z'} then
      w ← w + lower(c)
    elif w ≠ "" then
      push(tokens, w);
      w ← ""
    fi
  od;
  push(tokens, "</s>")
end;

function score(a, b, c : string) : real;
begin
  if [a, b, c] ∈ Triples then return trigram([a, b, c]) / bigram([a, b]) fi;
  if [b, c] ∈ Pairs then return 0.4 * bigram([b, c]) / unigram(b) fi;
  score ← 0.16 * if c ∈ Words then unigram(c) else 1 fi / total
end;

begin
  n ← tointeger(argv(1));
  seed ← 1;
  for k ← 1 to n do
    s ← tokens(sentence);
    for i ← 2 to card(s) do
      total ← total + 1;
      defmap unigram(s(i)) = if s(i) ∈ Words then unigram(s(i)) + 1 else 1 fi;
      if [s(i - 1), s(i)] ∈ Pairs then
        defmap bigram([s(i - 1), s(i)]) = bigram([s(i - 1), s(i)]) + 1
      else
        defmap bigram([s(i - 1), s(i)]) = 1
      fi;
      if i = 2 then continue fi;
      if [s(i - 2), s(i - 1), s(i)] ∈ Triples then
        defmap trigram([s(i - 2), s(i - 1), s(i)]) = trigram([s(i - 2), s(i - 1), s(i)]) + 1
      else
        defmap trigram([s(i - 2), s(i - 1), s(i)]) = 1
      fi
    od
  od;
  for k ← 1 to n div 2 do
    s ← tokens(sentence);
    for i ← 3 to card(s) do
      surprise ← surprise - ln(score(s(i - 2), s(i - 1), s(i)));
      scored ← scored + 1
    od
  od;
  writeln("words ", card(Words), " bigrams ", card(Pairs), " trigrams ", card(Triples));
  writeln("scored ", scored, " perplexity ", exp(surprise / scored):1:4)
end.
