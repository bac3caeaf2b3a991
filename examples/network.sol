/* A semantic network, the application that Sakoe and Shigematsu gave for anytype and labelled
   maps. The program knows one relation, is_a; all others come from its input.

     cat data/animals.txt data/questions.txt | sol run network.sol

   add X R V      V is one of the values of X under the relation R
   set X R V      V is the only one: R is single-valued from now on
   remove X R V   V is no longer one
   ask X R        the values of X under R, its own and those it inherits
   who R V        all that have or inherit the value V under R
   drop R         forgets a relation
   forget X       forgets a thing, and every fact that mentions it
   relations      lists the relations
   save FILE      saves the facts as a table, or as a picture if FILE ends in .dot
   # …            a comment */
program network;
const IS_A = "is_a";
var Things : setof anytype; Relations, SingleValued : setof string; word : string;
map link{Relations} : Things → Things;

/* values climbs from x to ever more general things. Under a single-valued relation the nearest
   value hides those above it; under any other they add up. */
function values(x : anytype; r : string) : setof anytype;
var Level, Seen : setof anytype;
begin
  Level ← {x};
  while Level ≠ ∅ do
    values ← values ∪ image(link{r}, Level);
    if (r ∈ SingleValued) and (values ≠ ∅) then return fi;
    Seen ← Seen ∪ Level;
    Level ← image(link{IS_A}, Level) - Seen
  od
end;

/* holders goes the other way: down from the things that have the value v to their heirs. */
function holders(r : string; v : anytype) : setof anytype;
var Level, Heirs : setof anytype;
begin
  Level ← link{r}*⁻¹(v);
  while Level ≠ ∅ do
    Heirs ← Heirs ∪ Level;
    Level ← image(link{IS_A}⁻¹, Level) - Heirs
  od;
  holders ← {x ∈ Heirs | v ∈ values(x, r)}
end;

procedure obey(command : string);
var x, v : anytype; r, path : string;
begin
  case command of
    "add", "set" : begin
      read(x, r, v);
      if command = "set" then SingleValued ← SingleValued ∪ {r} fi;
      if r ∈ SingleValued then defmap link{r}(x) = v else addmap link{r}(x) = v fi
    end;
    "remove" : begin read(x, r, v); delmap link{r}(x) = v end;
    "ask" : begin read(x, r); writeln(x, " ", r, " ", values(x, r)) end;
    "who" : begin read(r, v); writeln(holders(r, v), " ", r, " ", v) end;
    "drop" : begin read(r); Relations ← Relations - {r}; SingleValued ← SingleValued - {r} end;
    "forget" : begin read(x); Things ← Things - {x} end;
    "relations" : writeln(Relations);
    "save" : begin readln(path); save(path, link) end;
    "#" : readln
  else
    writeln(stderr, "unknown command: ", command);
    halt(1)
  esac
end;

begin
  while not eof do read(word); obey(word) od
end.
