// A dependency resolver on package names: what each request needs, and an order to install it in.
program resolver;
const prefixes = ⟨"lib", "python3-", "node-", "golang-", "ruby-"⟩;
      stems = ⟨"http", "json", "crypto", "image", "parser", "log", "test"⟩;
type details = tupleof [licence : string; megabytes : real];
var Packages : setof string;
    Details : setof details;
    names : seqof string;
    name : string;
    n, seed, installed, copyleft, checksum : integer;
    download : real;
map requires : Packages → Packages;
    about : Packages → Details;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

function pick(s : seqof string) : string;
begin
  pick ← s(1 + random(card(s)))
end;

function closure(Wanted : setof string) : setof string;
var work : seqof string;
begin
  closure ← Wanted;
  work ← toseq(Wanted);
  while work ≠ ⟨⟩ do
    forall d ∈ requires*(pop(work)) do
      if d ∉ closure then
        closure ← closure ∪ {d};
        push(work, d)
      fi
    od
  od
end;

// Kahn's algorithm; of the packages that are ready, the first by name goes first.
function installOrder(Needed : setof string) : seqof string;
var Nodes, Ready : setof string;
    Counts : setof integer;
    p : string;
map waiting : Nodes → Counts;
    users : Nodes → Nodes;
begin
  forall q ∈ Needed do
    defmap waiting(q) = card(requires*(q));
    forall d ∈ requires*(q) do addmap users(d) = q od
  od;
  Ready ← {q ∈ Needed | waiting(q) = 0};
  while Ready ≠ ∅ do
    p ← getel(Ready);
    push(installOrder, p);
    forall u ∈ users*(p) do
      defmap waiting(u) = waiting(u) - 1;
      if waiting(u) = 0 then Ready ← Ready ∪ {u} fi
    od
  od
end;

begin
  n ← tointeger(argv(1));
  seed ← 1;
  for i ← 1 to n do
    name ← pick(prefixes) + pick(stems) + str(i);
    defmap about(name) = [pick(⟨"MIT", "BSD", "Apache", "GPL"⟩), (1 + random(4000)) / 64];
    if i > 10 then
      for k ← 1 to 1 + random(5) do
        addmap requires(name) = names(1 + random(1 + random(i - 1)))
      od
    fi;
    push(names, name)
  od;
  for request ← 1 to n div 10 do
    forall p ∈ installOrder(closure({pick(names), pick(names), pick(names)})) do
      installed ← installed + 1;
      download ← download + about(p).megabytes;
      if about(p).licence = "GPL" then copyleft ← copyleft + 1 fi;
      checksum ← (checksum * 31 + length(p)) mod 1000000007
    od
  od;
  writeln("installed ", installed, " copyleft ", copyleft, " megabytes ", trunc(download));
  writeln("checksum ", checksum)
end.
