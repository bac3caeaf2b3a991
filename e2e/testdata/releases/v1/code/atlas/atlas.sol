// A package with an export and an external of each kind.
program atlas;
const Edition = 1; Title = "Ätlas"; Scale = 2.5; Compass = {'n', 'e', 's', 'w'};
type place = tupleof [name : string; height : real; grade : char; open : boolean];
     region = tupleof [name : string; parts : seqof region];
     nest = setof nest;
     corners = indexedset (1 ~ 2) of integer;
var Towns, Modes : setof string;
    Stops : setof integer;
    Places : setof place;
    note : anytype;
map road : Stops → Stops;
    link{Modes} : Towns → Towns;
export Edition, Title, Scale, Compass, place, region, nest, corners, Towns, Modes, Stops, Places, note, road, link,
       reachable, highest, names, wrapped, stretch, describe, borrowed, parsed, troubled, spin, stop;

function hypot(a, b : real) : real; external "math.Hypot";
function repeated(t : string; n : integer) : string; external "strings.Repeat";
function upper(c : char) : char; external "unicode.ToUpper";
function fields(t : string) : seqof string; external "strings.Fields";
function joined(parts : seqof string) : string; external "path.Join";
function atoi(t : string) : integer; external "strconv.Atoi";
function sign(x : integer) : string; external "signFor";
function lowest(P : setof place) : place; external "lowestOf";
procedure double(var s : seqof integer; var x : anytype); external "doubleAll";
procedure trouble; external "panicking";

function reachable(from : integer) : setof integer;
var Work : setof integer;
begin
  Work ← {from};
  while Work ≠ ∅ do
    reachable ← reachable ∪ Work;
    Work ← image(road, Work) - reachable
  od
end;

function highest : place;
var p : place;
begin
  assert(∃(p ∈ Places)(∀(q ∈ Places)(q.height ≤ p.height)), "no places");
  return p
end;

function names(r : region) : seqof string;
begin
  names ← ⟨r.name⟩;
  forall part ∈ r.parts do names ← names + names(part) od
end;

function wrapped(n : nest) : nest;
begin
  return n ∪ {n}
end;

procedure stretch(var c : corners; var r : region);
begin
  c(2) ← c(2) * 2;
  push(r.parts, r)
end;

function describe(x : anytype) : anytype;
begin
  return [kind(x), x, {x, note}]
end;

function borrowed : string;
var s : seqof integer; x : anytype;
begin
  s ← ⟨1, 2⟩;
  x ← {1};
  double(s, x);
  return str([hypot(3, 4), repeated("ab", 2), upper('é'), joined(fields(" a  b ")), sign(-3), lowest(Places), s, x])
end;

function parsed(t : string) : integer;
begin
  return atoi(t)
end;

procedure troubled;
begin
  Towns ← Towns ∪ {"Before"};
  trouble;
  Towns ← Towns ∪ {"After"}
end;

procedure cancel; external "cancelFromContext";

procedure spin;
begin
  cancel;
  while true do Stops ← Stops ∪ {0} od
end;

procedure leave(status : integer);
begin
  halt(status)
end;

procedure stop(status : integer);
begin
  leave(status)
end;

begin
  read(link{argv(1)});
  writeln(link);
  writeln(stderr, card(Towns), " towns")
end.
