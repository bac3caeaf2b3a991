/* What each Go package needs, the order in which to build them, and any import cycles.

   Each line of the input is a package and then the packages it imports:

     go list -e -deps -f '{{.ImportPath}} {{.Imports}}' ./... | sol run imports.sol */
program imports;
var Packages : setof string;
map imports, needs : Packages → Packages;

/* words splits a line at blanks, and at the brackets that go list puts around a list. */
function words(line : string) : seqof string;
var word : string;
begin
  forall c ∈ chars(line + " ") do
    if c ∉ {' ', '\t', '[', ']'} then
      word ← word + c
    elif word ≠ "" then
      push(words, word);
      word ← ""
    fi
  od
end;

procedure read_imports;
var line : string; names : seqof string;
begin
  while not eof do
    readline(line);
    names ← words(line);
    if names ≠ ⟨⟩ then
      Packages ← Packages ∪ {names(1)};
      addmap imports*(names(1)) = toset(names(2 ~ card(names)))
    fi
  od
end;

/* dependencies is all that p imports, directly or not. */
function dependencies(p : string) : setof string;
var New : setof string;
begin
  New ← imports*(p);
  while New ≠ ∅ do
    dependencies ← dependencies ∪ New;
    New ← image(imports, New) - dependencies
  od
end;

procedure show(title : string; S : setof string);
begin
  write(title, ":");
  forall p ∈ S do write(" ", p) od;
  writeln
end;

/* A layer is the packages whose imports all lie in earlier layers: they can be built at once. */
procedure show_layers;
var Waiting, Layer : setof string; n : integer;
begin
  Waiting ← Packages;
  while ∃(p ∈ Waiting)(imports*(p) ∩ Waiting = ∅) do
    Layer ← {p ∈ Waiting | imports*(p) ∩ Waiting = ∅};
    Waiting ← Waiting - Layer;
    n ← n + 1;
    show("layer " + str(n), Layer)
  od;
  if Waiting ≠ ∅ then show("blocked by a cycle", Waiting) fi
end;

/* A cycle is shown as the set of packages that all need each other. */
procedure show_cycles;
var Cycles : setof setof string;
begin
  Cycles ← {needs*(p) ∩ needs*⁻¹(p) | p ∈ Packages, p ∈ needs*(p)};
  forall Cycle ∈ Cycles do show("cycle", Cycle) od;
  if Cycles = ∅ then writeln("no cycles") fi
end;

begin
  read_imports;
  needs* ← {[p, dependencies(p)] | p ∈ Packages};
  forall p ∈ Packages do show(p + " needs", needs*(p)) od;
  writeln;
  show_layers;
  writeln;
  show_cycles
end.
