// Type inference by unification, with an occurs check, for random lambda terms.
program unify;
type tree = tupleof [tag : string; id : integer; kids : seqof tree];
var Variables : setof integer;
    Types : setof tree;
    t : tree;
    n, seed, variables, typed, clashes, checksum : integer;
    ok : boolean;
map binding : Variables → Types;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

// A term in which the variables 1 to scope may occur.
function term(depth, scope : integer) : tree;
begin
  if depth = 0 then
    if (scope = 0) or (random(8) = 0) then return ["number", 0, ⟨⟩] fi;
    return ["name", 1 + random(scope), ⟨⟩]
  fi;
  case random(8) of
    0, 1, 2 : term ← ["lambda", 0, ⟨term(depth - 1, scope + 1)⟩];
    3 : term ← ["apply", 0, ⟨term(0, scope), term(depth - 1, scope)⟩];
    4, 5 : term ← ["let", 0, ⟨term(depth - 1, scope), term(depth - 1, scope + 1)⟩]
  else
    term ← ["pair", 0, ⟨term(depth - 1, scope), term(depth - 1, scope)⟩]
  esac
end;

function fresh : tree;
begin
  variables ← variables + 1;
  fresh ← ["var", variables, ⟨⟩]
end;

function arrow(a, b : tree) : tree;
begin
  arrow ← ["->", 0, ⟨a, b⟩]
end;

function resolve(t : tree) : tree;
begin
  while (t.tag = "var") and (t.id ∈ domain(binding)) do t ← binding(t.id) od;
  resolve ← t
end;

function occurs(v : integer; t : tree) : boolean;
begin
  t ← resolve(t);
  if t.tag = "var" then return t.id = v fi;
  occurs ← ∃(k ∈ t.kids)(occurs(v, k))
end;

function unified(a, b : tree) : boolean;
begin
  a ← resolve(a);
  b ← resolve(b);
  if a.tag = "var" then
    if a = b then return true fi;
    if occurs(a.id, b) then return false fi;
    defmap binding(a.id) = b;
    return true
  fi;
  if b.tag = "var" then return unified(b, a) fi;
  unified ← (a.tag = b.tag) and ∀(i ∈ {1 ~ card(a.kids)})(unified(a.kids(i), b.kids(i)))
end;

function infer(e : tree; env : seqof tree) : tree;
var a, f : tree;
begin
  case e.tag of
    "number" : infer ← ["int", 0, ⟨⟩];
    "name" : infer ← env(e.id);
    "pair" : infer ← ["*", 0, ⟨infer(e.kids(1), env), infer(e.kids(2), env)⟩];
    "let" : infer ← infer(e.kids(2), env + ⟨infer(e.kids(1), env)⟩);
    "lambda" : begin
      a ← fresh;
      infer ← arrow(a, infer(e.kids(1), env + ⟨a⟩))
    end;
    "apply" : begin
      f ← infer(e.kids(1), env);
      a ← infer(e.kids(2), env);
      infer ← fresh;
      if not unified(f, arrow(a, infer)) then
        ok ← false;
        clashes ← clashes + 1
      fi
    end
  esac
end;

function substitute(t : tree) : tree;
begin
  t ← resolve(t);
  substitute ← [t.tag, t.id, ⟨substitute(k) | k ∈ t.kids⟩]
end;

function size(t : tree) : integer;
begin
  size ← 1 + sum(⟨size(k) | k ∈ t.kids⟩)
end;

begin
  n ← tointeger(argv(1));
  seed ← 1;
  for i ← 1 to n do
    Variables ← ∅;
    Types ← ∅;
    variables ← 0;
    ok ← true;
    t ← infer(term(7, 0), ⟨⟩);
    if ok then typed ← typed + 1 fi;
    checksum ← checksum + size(substitute(t)) + card(binding)
  od;
  writeln("typed ", typed, " clashes ", clashes, " checksum ", checksum)
end.
