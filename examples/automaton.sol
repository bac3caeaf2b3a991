/* The minimal automaton for a regular language, by Moore's refinement of a partition. Work on
   automata is what Yamaguchi's SETL-1 was made for.

     sol run automaton.sol < data/abb.txt

   The input is the start state, the set of accepting states, and the set of moves
   [symbol, state, next state], with one move for each symbol and state. In abb.txt they
   accept the words of a and b that end in abb. */
program automaton;
type states = setof integer;
var Q, Accepting : states; start : integer; Alphabet : setof char;
map move{Alphabet} : Q → Q;

function accepts(q : integer) : boolean;
begin
  accepts ← q ∈ Accepting
end;

function reachable : states;
var New : states;
begin
  New ← {start};
  while New ≠ ∅ do
    reachable ← reachable ∪ New;
    New ← unionall({image(move{a}, New) | a ∈ Alphabet}) - reachable
  od
end;

procedure check_moves;
var q : integer; a : char;
begin
  if ∃(q ∈ Q, a ∈ Alphabet)(card(move{a}*(q)) ≠ 1) then
    writeln(stderr, "state ", q, " needs exactly one move on ", a);
    halt(1)
  fi
end;

/* classes is the family of sets of states that no word tells apart. A block is split when some
   symbol moves its states into different blocks. */
function classes : setof states;
var Before : setof states;
begin
  classes ← partition(Q, accepts);
  repeat
    writeln("blocks ", classes);
    Before ← classes;
    forall a ∈ Alphabet do
      classes ← unionall({partition(B, move{a}, Before) | B ∈ classes})
    od
  until classes = Before
end;

/* show_quotient prints the automaton whose states are the blocks, numbered in order. */
procedure show_quotient(Blocks : setof states);
var Numbers : setof integer;
map number : Q → Numbers;
begin
  number ← {[q, i] | i ∈ {1 ~ card(Blocks)}, q ∈ nth(Blocks, i)};
  writeln("minimal: ", card(Blocks), " of ", card(Q), " states, start ", number(start),
          ", accepting ", image(number, Accepting));
  forall [i, B] ∈ number*⁻¹ do
    write("  ", i, " = ", B);
    forall a ∈ Alphabet do write(", ", a, " → ", number(move{a}(min(B)))) od;
    writeln
  od
end;

/* SETL-1's sets are ordered and may hold duplicates, so in SOL they are sequences. */
procedure show_ordered_sets;
const A = ⟨1, 2, 3, 4, 5, 6⟩; B = ⟨3, 4, 7, 8, 9⟩;
begin
  writeln("SETL-1's operations on ", A, " and ", B);
  writeln("  sum        ", A + B);
  writeln("  difference ", A - B);
  writeln("  meet       ", A ∩ B);
  writeln("and on their sum");
  writeln("  SHARP      ", card(A + B));
  writeln("  CHOOSE 7   ", nth(A + B, 7));
  writeln("  REDUCE     ", pack(A + B));
  writeln("  REORDER    ", sort(A + B))
end;

begin
  read(start, Accepting, move);
  Q ← reachable; /* the moves of the other states go with them */
  check_moves;
  show_quotient(classes);
  writeln;
  show_ordered_sets
end.
