// Breadth-first search of the 3 × 4 sliding puzzle, until n positions have been expanded.
program puzzle;
const rows = 3;
      columns = 4;
type board = seqof integer;
var Seen : setof board;
    frontier, next : seqof board;
    start : board;
    n, seed, depth, expanded, checksum : integer;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

function blank(b : board) : integer;
begin
  for i ← 1 to card(b) do
    if b(i) = 0 then return i fi
  od
end;

function slide(b : board; hole, tile : integer) : board;
begin
  b(hole) ← b(tile);
  b(tile) ← 0;
  slide ← b
end;

function moves(b : board) : seqof board;
var p : integer;
begin
  p ← blank(b);
  if p > columns then push(moves, slide(b, p, p - columns)) fi;
  if p ≤ (rows - 1) * columns then push(moves, slide(b, p, p + columns)) fi;
  if p mod columns ≠ 1 then push(moves, slide(b, p, p - 1)) fi;
  if p mod columns ≠ 0 then push(moves, slide(b, p, p + 1)) fi
end;

function misplaced(b : board) : integer;
begin
  misplaced ← card({i ∈ {1 ~ card(b)} | b(i) ≠ i - 1})
end;

begin
  n ← tointeger(argv(1));
  seed ← 1;
  start ← ⟨0 ~ rows * columns - 1⟩;
  for i ← 1 to 200 do
    next ← moves(start);
    start ← next(1 + random(card(next)))
  od;
  Seen ← {start};
  frontier ← ⟨start⟩;
  search: while frontier ≠ ⟨⟩ do
    next ← ⟨⟩;
    forall b ∈ frontier do
      if expanded = n then break search fi;
      expanded ← expanded + 1;
      checksum ← checksum + misplaced(b);
      forall c ∈ moves(b) do
        if c ∉ Seen then
          Seen ← Seen ∪ {c};
          push(next, c)
        fi
      od
    od;
    frontier ← next;
    depth ← depth + 1
  od;
  writeln("positions ", card(Seen), " depth ", depth, " checksum ", checksum)
end.
