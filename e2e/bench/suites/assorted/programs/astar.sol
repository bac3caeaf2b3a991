// A* search for n routes across a grid with walls, in eight directions and with real costs.
program astar;
const side = 200;
type cell = tupleof [x, y : integer];
var Walls : setof cell;
    n, seed, routes, steps, expanded : integer;
    total : real;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

function free(c : cell) : boolean;
begin
  free ← (c.x ≥ 0) and (c.x < side) and (c.y ≥ 0) and (c.y < side) and (c ∉ Walls)
end;

function freeCell : cell;
begin
  repeat freeCell ← [random(side), random(side)] until free(freeCell)
end;

function distance(a, b : cell) : real;
begin
  distance ← sqrt((a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y))
end;

function neighbours(c : cell) : seqof cell;
begin
  neighbours ← ⟨[c.x + dx, c.y + dy] | dx ∈ {-1 ~ 1}, dy ∈ {-1 ~ 1},
                                       (dx ≠ 0) or (dy ≠ 0), free([c.x + dx, c.y + dy])⟩
end;

procedure search(start, goal : cell);
var Open : setof tupleof [estimate : real; at : cell];
    Reached, Closed : setof cell;
    Costs : setof real;
    c : cell;
    g : real;
map cost : Reached → Costs;
    parent : Reached → Reached;
begin
  defmap cost(start) = 0.0;
  Open ← {[distance(start, goal), start]};
  while Open ≠ ∅ do
    [_, c] ← getel(Open);
    if c = goal then
      routes ← routes + 1;
      total ← total + cost(goal);
      while c ≠ start do
        c ← parent(c);
        steps ← steps + 1
      od;
      return
    fi;
    if c ∈ Closed then continue fi;
    Closed ← Closed ∪ {c};
    expanded ← expanded + 1;
    forall d ∈ neighbours(c) do
      if d ∈ Closed then continue fi;
      g ← cost(c) + distance(c, d);
      if (d ∉ Reached) or (g < cost(d)) then
        defmap cost(d) = g;
        defmap parent(d) = c;
        Open ← Open ∪ {[g + distance(d, goal), d]}
      fi
    od
  od
end;

begin
  n ← tointeger(argv(1));
  seed ← 1;
  for i ← 1 to side * side div 3 do Walls ← Walls ∪ {freeCell} od;
  for i ← 1 to n do search(freeCell, freeCell) od;
  writeln("routes ", routes, " steps ", steps, " expanded ", expanded, " length ", total:1:3)
end.
