// Local value numbering and dead-code removal on blocks of three-address code.
program valnum;
const blockLength = 300;
      inputs = ⟨"a", "b", "c", "d"⟩;
      operators = ⟨"add", "mul", "sub", "copy"⟩;
type instruction = tupleof [target, op, left, right : string];
     block = seqof instruction;
var code : block;
    n, seed, redundant, kept, checksum : integer;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

function temporary(i : integer) : string;
begin
  temporary ← "t" + str(i)
end;

function operand(i : integer) : string;
begin
  if (i = 1) or (random(2) = 0) then return inputs(1 + random(card(inputs))) fi;
  operand ← temporary(i - 1 - random(min(i - 1, 12)))
end;

function generate : block;
begin
  for i ← 1 to blockLength do
    push(generate, [temporary(i), operators(1 + random(card(operators))), operand(i), operand(i)])
  od
end;

procedure numberValues(var code : block);
var Names : setof string;
    Numbers : setof integer;
    Expressions : setof tupleof [op : string; left, right : integer];
    home : seqof string;
    l, r : integer;
map number : Names → Numbers;
    table : Expressions → Numbers;

  function valueOf(name : string) : integer;
  begin
    if name ∉ Names then
      push(home, name);
      defmap number(name) = card(home)
    fi;
    valueOf ← number(name)
  end;

begin
  for i ← 1 to card(code) do
    l ← valueOf(code(i).left);
    r ← valueOf(code(i).right);
    if (code(i).op ∈ {"add", "mul"}) and (l > r) then [l, r] ← [r, l] fi;
    if code(i).op = "copy" then
      defmap number(code(i).target) = l
    elif [code(i).op, l, r] ∈ Expressions then
      l ← table([code(i).op, l, r]);
      defmap number(code(i).target) = l;
      code(i).op ← "copy";
      redundant ← redundant + 1
    else
      defmap table([code(i).op, l, r]) = valueOf(code(i).target)
    fi;
    code(i).left ← home(l);
    code(i).right ← if code(i).op = "copy" then "" else home(r) fi
  od
end;

// The instructions that every tenth temporary depends on.
function useful(code : block) : block;
var Live : setof string;
begin
  Live ← {temporary(10 * i) | i ∈ {1 ~ blockLength div 10}};
  forall s ∈ reverse(code) do
    if s.target ∈ Live then
      Live ← Live - {s.target} ∪ {s.left};
      if s.op ≠ "copy" then Live ← Live ∪ {s.right} fi;
      push(useful, s)
    fi
  od;
  useful ← reverse(useful)
end;

begin
  n ← tointeger(argv(1));
  seed ← 1;
  for b ← 1 to n do
    code ← generate;
    numberValues(code);
    forall s ∈ useful(code) do
      kept ← kept + 1;
      checksum ← (checksum * 31 + length(s.op) + 2 * length(s.left) + 3 * length(s.right)) mod 1000000007
    od
  od;
  writeln("redundant ", redundant, " kept ", kept, " checksum ", checksum)
end.
