/* A static analyser for classical linear logic programs, after Kang, Banbara
   and Tamura, and a prover that the analysis guides.

   A finite AND-OR graph covers every proof of a goal. Data-flow passes remove
   the parts that no proof can use. Losing the root refutes the goal; what is
   left tells the prover which rules are worth trying. See README.md. */
program linear;

/* ---- 1. Programs ---- */

const
  Left = 'L'; Right = 'R';
  Variable = 'V'; Number = 'N'; Compound = 'C';

type
  /* The number of a Variable is its position among those of its clause. */
  term = tupleof [form : char; name : string; number : integer; args : seqof term];
  place = tupleof [side : char; name : string];
  atom = tupleof [place : place; term : term];
  atoms = seqof atom;

  /* A rule takes atoms from a sequent and gives others to each premise. Id and
     "1" have no premise; par, "bot" and "-o" have one; a tensor has two. */
  bag = seqof place;
  rule = tupleof [take : bag; give : seqof bag];

  /* A clause is a rule with its arguments and its guard, if it has one. */
  clause = tupleof [rule : rule; head : atoms; body : seqof atoms;
                    guard : seqof term; variables, line : integer];

var
  Path : string;
  Clauses : seqof clause;
  Places : setof place;

function erased(A : atoms) : bag;
begin return sort(⟨a.place | a ∈ A⟩) end;

/* The axiom a -> a is one more clause: it takes the same term from both sides. */
function identity(name : string) : clause;
var c : clause;
begin
  c.head ← ⟨[[side, name], [Variable, "", 1, ⟨⟩]] | side ∈ ⟨Right, Left⟩⟩;
  c.rule.take ← erased(c.head);
  c.variables ← 1;
  return c
end;

/* ---- 2. The abstract domain ---- */

/* A state says which counts each place may have; 2 means "at least two". As a
   set of pairs, its join is ∪ and its meet is ∩. */
const Counts = {0, 1, 2}; None = ∅;
type
  fact = tupleof [place : place; count : integer];
  state = setof fact;

/* A state that leaves some place without a count stands for nothing. */
function collapsed(X : state) : state;
begin return if {p | [p, _] ∈ X} = Places then X else None fi end;

function meet(X, Y : state) : state;
begin return collapsed(X ∩ Y) end;

function plus(X, Y : state) : state;
begin return {[p, min(2, x + y)] | [p, x] ∈ X, [p, y] ∈ Y} end;

function minus(X, Y : state) : state;
begin return collapsed({[p, z] | [p, y] ∈ Y, z ∈ Counts, [p, min(2, y + z)] ∈ X}) end;

/* Whatever may remain of X once some of it has been used. */
function closure(X : state) : state;
begin return {[p, z] | [p, x] ∈ X, z ∈ {0 ~ x}} end;

function exactly(B : bag) : state;
begin return {[p, min(2, card(⟨q ∈ B | q = p⟩))] | p ∈ Places} end;

/* ---- 3. The initial graph ---- */

const Root = 1; In = 'i'; Out = 'o';
type
  node = integer;
  port = tupleof [node : node; way : char];
  arc = tupleof [node : node; rule : rule; premises : seqof node];
  link = tupleof [source, target : port; take, give : state];

var
  Nodes : setof node;
  Ports : setof port;
  Arcs : setof arc;
  Links : setof link;
  Facts : state;
map
  at : Ports → Facts;  // at*(u) is the state of port u
  arcs : Nodes → Arcs; // the alternatives at a node
  links : Arcs → Links;

procedure build(Input, Output : state);
var
  Sequents : setof tupleof [input, output : state];
  Unexpanded : setof node;
  Z : state;
map sequent : Nodes → Sequents;

  function nodeFor(I, O : state) : node;
  begin
    if [I, O] ∈ Sequents then return sequent⁻¹([I, O]) fi;
    nodeFor ← card(Nodes) + 1;
    defmap sequent(nodeFor) = [I, O];
    defmap at*([nodeFor, In]) = I;
    defmap at*([nodeFor, Out]) = O;
    Unexpanded ← Unexpanded ∪ {nodeFor}
  end;

  procedure addArc(a : arc; L : setof link);
  begin addmap arcs(a.node) = a; addmap links*(a) = L end;

  procedure expand(v : node; r : rule);
  var I, O, T, S : state; G : seqof state; p, q : node;
  begin
    [I, O] ← sequent(v);
    T ← exactly(r.take);
    S ← minus(I, T);
    if S = None then return fi;
    G ← ⟨exactly(B) | B ∈ r.give⟩;
    case card(G) of
      0 : if meet(S, O) ≠ None then addArc([v, r, ⟨⟩], {[[v, In], [v, Out], T, Z]}) fi;
      1 : begin
        p ← nodeFor(plus(S, G(1)), O);
        addArc([v, r, ⟨p⟩], {[[v, In], [p, In], T, G(1)],
                             [[p, Out], [v, Out], Z, Z]})
      end;
      2 : begin
        p ← nodeFor(plus(S, G(1)), closure(S));
        q ← nodeFor(plus(closure(S), G(2)), O);
        addArc([v, r, ⟨p, q⟩], {[[v, In], [p, In], T, G(1)],
                                [[p, Out], [q, In], Z, G(2)],
                                [[q, Out], [v, Out], Z, Z]})
      end
    esac
  end;

var v : node;
begin
  Z ← exactly(⟨⟩);
  nodeFor(Input, Output);
  while Unexpanded ≠ ∅ do
    v ← getel(Unexpanded);
    forall r ∈ {c.rule | c ∈ Clauses} do expand(v, r) od
  od
end;

/* ---- 4. Refinement ---- */

/* What can cross link k from the state X and still fit its target. */
function across(k : link; X : state) : state;
begin return meet(plus(minus(X, k.take), k.give), at*(k.target)) end;

/* Narrows every port to what can flow to it from start. */
procedure flow(start : port; Along : setof link);
var Work : setof port; u : port; X : state;
map new : Ports → Facts; leaving : Ports → Along;
begin
  leaving ← {[k.source, k] | k ∈ Along};
  defmap new*(start) = at*(start);
  Work ← {start};
  while Work ≠ ∅ do
    u ← getel(Work);
    forall k ∈ leaving*(u) do
      X ← across(k, new*(u));
      if not (X ⊂ new*(k.target)) then
        addmap new*(k.target) = X;
        Work ← Work ∪ {k.target}
      fi
    od
  od;
  at ← new
end;

/* An element that leaves a set takes its pairs in every map with it. */
procedure prune;
begin
  Nodes ← {v ∈ Nodes | (at*([v, In]) ≠ None) and (at*([v, Out]) ≠ None)};
  Ports ← {u ∈ Ports | u.node ∈ Nodes};
  Arcs ← {a ∈ range(arcs) | (toset(a.premises) ⊂ Nodes) and
                            ∀(k ∈ links*(a))(across(k, at*(k.source)) ≠ None)}
end;

function size : string;
begin return str(card(Nodes)) + "/" + str(card(Arcs)) end;

/* Refines the graph, and returns its size at first and after each round. */
function refine : seqof string;
var before : tupleof [facts, nodes, arcs : integer];
begin
  refine ← ⟨size⟩;
  repeat
    before ← [card(at), card(Nodes), card(Arcs)]; // all three can only shrink
    flow([Root, In], range(links));
    prune;
    flow([Root, Out], {[w, u, give, take] | [u, w, take, give] ∈ range(links)});
    prune;
    push(refine, size)
  until (Root ∉ Nodes) or ([card(at), card(Nodes), card(Arcs)] = before)
end;

/* A node is supported if all the premises of one of its arcs are. */
function refuted : boolean;
var Supported, More : setof node;
begin
  repeat
    More ← {a.node | a ∈ Arcs, toset(a.premises) ⊂ Supported} - Supported;
    Supported ← Supported ∪ More
  until More = ∅;
  return Root ∉ Supported
end;

/* ---- 5. Unification ---- */

/* A term is never copied: each use of a clause has a frame, and variable n of
   that use is Bindings(frame + n). */
const Unbound = -1; Nil = [Compound, "[]", 0, ⟨⟩];
type instance = tupleof [term : term; frame : integer];
var
  Bindings : seqof instance;
  Top : integer;         // every variable above it is unbound, and free for the next frame
  Trail : seqof integer; // the bound variables, oldest first

function newFrame(variables : integer) : integer;
begin
  newFrame ← Top;
  Top ← Top + variables;
  while card(Bindings) < Top do push(Bindings, [Nil, Unbound]) od
end;

function slot(x : instance) : integer;
begin return x.frame + x.term.number end;

function resolved(x : instance) : instance;
begin
  while (x.term.form = Variable) and (Bindings(slot(x)).frame ≠ Unbound) do
    x ← Bindings(slot(x))
  od;
  return x
end;

function occurs(v : integer; x : instance) : boolean;
begin
  x ← resolved(x);
  if x.term.form = Variable then return slot(x) = v fi;
  return ∃(t ∈ x.term.args)(occurs(v, [t, x.frame]))
end;

function unify(x, y : instance) : boolean;
begin
  x ← resolved(x);
  y ← resolved(y);
  if x.term.form = Variable then
    if occurs(slot(x), y) then return y.term.form = Variable fi;
    Bindings(slot(x)) ← y;
    push(Trail, slot(x));
    return true
  fi;
  if y.term.form = Variable then return unify(y, x) fi;
  return (x.term.name = y.term.name) and (card(x.term.args) = card(y.term.args)) and
      ∀(i ∈ {1 ~ card(x.term.args)})(unify([x.term.args(i), x.frame], [y.term.args(i), y.frame]))
end;

function joined(words : seqof string; separator : string) : string;
begin
  for i ← 1 to card(words) do
    joined ← joined + if i = 1 then "" else separator fi + words(i)
  od
end;

/* A list is built from "[]" and pairs named "|". */
function shown(x : instance) : string;
var items : seqof string;
begin
  x ← resolved(x);
  while x.term.name = "|" do
    push(items, shown([x.term.args(1), x.frame]));
    x ← resolved([x.term.args(2), x.frame])
  od;
  if items ≠ ⟨⟩ then
    return "[" + joined(items, ",") + if x.term.name = "[]" then "" else "|" + shown(x) fi + "]"
  fi;
  if x.term.form = Variable then return "_" + str(slot(x)) fi;
  if x.term.args = ⟨⟩ then return x.term.name fi;
  return x.term.name + "(" + joined(⟨shown([t, x.frame]) | t ∈ x.term.args⟩, ",") + ")"
end;

/* ---- 6. Proving ---- */

const MaxDepth = 10000; Anywhere = 0;
type
  /* A premise is begun with the atoms it is given. Once begun, at some step, it
     waits on the agenda to check that none of them is left over. */
  premise = tupleof [given : atoms; frame : integer; node : node; begun : integer];
  resource = tupleof [atom : atom; frame, since : integer];
var
  Agenda : seqof premise;
  Offer : seqof resource; // both sides of the sequent, oldest first
  Steps, MaxSteps, Depth : integer;

procedure stop(limit : string);
begin writeln("stopped: no answer within ", limit); writeln("steps: ", Steps); halt(3) end;

/* Works off the agenda. This function, visit and apply leave everything as
   they found it when they fail: that is all there is to backtracking. */
function solve : boolean;
var p : premise;
begin
  if Agenda = ⟨⟩ then return true fi;
  p ← pop(Agenda);
  if p.begun = 0 then solve ← visit(p)
  elif (Offer = ⟨⟩) or (Offer(card(Offer)).since < p.begun) then solve ← solve()
  fi;
  push(Agenda, p)
end;

/* One step: tries each clause on a sequent, or only those with an arc at its node. */
function visit(p : premise) : boolean;
var a : arc;
begin
  if Steps = MaxSteps then stop(str(MaxSteps) + " steps") fi;
  if Depth = MaxDepth then stop(str(MaxDepth) + " steps on one branch") fi;
  Steps ← Steps + 1;
  Depth ← Depth + 1;
  p.begun ← Steps;
  push(Agenda, p);
  forall x ∈ p.given do push(Offer, [x, p.frame, p.begun]) od;
  forall c ∈ Clauses do
    if (p.node = Anywhere) or ∃(a ∈ arcs*(p.node))(a.rule = c.rule) then
      if apply(c, a.premises) then return true fi
    fi
  od;
  forall _ ∈ p.given do pop(Offer) od;
  pop(Agenda);
  Depth ← Depth - 1;
  return false
end;

function apply(c : clause; nodes : seqof node) : boolean;
var frame : integer;

  /* Takes head atom h, and those after it, from the offer in every way. */
  function match(h : integer) : boolean;
  var r : resource; mark : integer;
  begin
    if h > card(c.head) then return ∀(g ∈ c.guard)(holds(g)) and descend fi;
    mark ← card(Trail);
    for i ← card(Offer) downto 1 do
      if Offer(i).atom.place ≠ c.head(h).place then continue fi;
      r ← Offer(i);
      if unify([c.head(h).term, frame], [r.atom.term, r.frame]) then
        delete(Offer, i);
        if match(h + 1) then return true fi;
        insert(Offer, i, r)
      fi;
      while card(Trail) > mark do Bindings(pop(Trail)).frame ← Unbound od
    od;
    return false
  end;

  /* The agenda is a stack, so a tensor's right operand is proved first. */
  function descend : boolean;
  begin
    for i ← 1 to card(c.body) do
      push(Agenda, [c.body(i), frame, if nodes = ⟨⟩ then Anywhere else nodes(i) fi, 0])
    od;
    descend ← solve;
    forall _ ∈ c.body do pop(Agenda) od
  end;

  function value(t : term) : integer;
  var x : instance;
  begin
    x ← resolved([t, frame]);
    if x.term.form ≠ Number then
      mistake(Path + ":" + str(c.line), "an integer in the guard", shown(x))
    fi;
    return x.term.number
  end;

  function holds(guard : term) : boolean;
  begin return (value(guard.args(1)) > value(guard.args(2))) = (guard.name = ">") end;

begin
  /* Spares trying every way to match one head atom when another is missing. */
  if not ∀(p ∈ c.rule.take)(∃(r ∈ Offer)(r.atom.place = p)) then return false fi;
  frame ← newFrame(c.variables);
  if match(1) then return true fi;
  Top ← frame;
  return false
end;

/* ---- 7. Reading ---- */

const
  Digits = {'0' ~ '9'}; Small = {'a' ~ 'z'}; Capitals = {'A' ~ 'Z'} ∪ {'_'};
  Letters = Digits ∪ Small ∪ Capitals;
  /* What follows an atom's name to give its counts, as in e* for any number of e. */
  Marks = {["", {1}], ["^2", {2}], ["'", {0, 1}], ["\"", {0, 2}], ["+", {1, 2}], ["*", Counts]};
type token = tupleof [text : string; line, column : integer];
var
  Source : string;
  Tokens : seqof token; // the next one last; the text of the end is ""
  Names : seqof string; // the variables of the clause or goal being read

procedure mistake(where, wanted, found : string);
begin writeln(stderr, where, ": expected ", wanted, ", found ", found); halt(1) end;

procedure scan(name : string; lines : seqof string);
var s : seqof char; i, j : integer; last : token;
begin
  [Source, Tokens, Names, last] ← [name, ⟨⟩, ⟨⟩, ["", 1, 1]];
  for n ← 1 to card(lines) do
    s ← chars(lines(n) + " %");
    i ← 1;
    while s(i) ≠ '%' do
      j ← i + 1;
      if s(i) + s(j) ∈ {":-", "->", "-o", "=<", "^2"} then j ← j + 1
      elif (s(i) ∈ Letters) or (s(i) = '-') and (s(j) ∈ Digits) then
        while s(j) ∈ Letters do j ← j + 1 od
      fi;
      if s(i) ∉ {' ', '\t', '\r', '\n'} then
        push(Tokens, [joined(⟨c | c ∈ s(i ~ j - 1)⟩, ""), n, i]);
        last ← ["", n, j]
      fi;
      i ← j
    od
  od;
  Tokens ← ⟨last⟩ + reverse(Tokens)
end;

function next : token;
begin return Tokens(card(Tokens)) end;

function startsWith(C : setof char) : boolean;
begin return (next.text ≠ "") and (chars(next.text)(1) ∈ C) end;

procedure expected(wanted : string);
begin
  mistake(Source + ":" + str(next.line) + ":" + str(next.column), wanted,
          if next.text = "" then "the end" else "\"" + next.text + "\"" fi)
end;

function accept(text : string) : boolean;
begin
  accept ← next.text = text;
  if accept then pop(Tokens) fi
end;

procedure expect(text, wanted : string);
begin if not accept(text) then expected(wanted) fi end;

/* terms = term { "," term } */
function readTerms : seqof term;
begin repeat push(readTerms, readTerm) until not accept(",") end;

/* term = name [ "(" terms ")" ] | variable | integer | "[" [ terms [ "|" term ] ] "]" */
function readTerm : term;
var t : term; items : seqof term; digits : seqof char; i : integer;
begin
  t ← [Compound, next.text, 0, ⟨⟩];
  if startsWith(Small) then
    pop(Tokens);
    if accept("(") then t.args ← readTerms; expect(")", "\",\" or \")\"") fi
  elif startsWith(Capitals) then
    pop(Tokens);
    if (t.name = "_") or not ∃(i ∈ {1 ~ card(Names)})(Names(i) = t.name) then
      push(Names, t.name);
      i ← card(Names)
    fi;
    t ← [Variable, t.name, i, ⟨⟩]
  elif accept("[") then
    t ← Nil;
    if accept("]") then return t fi;
    items ← readTerms;
    if accept("|") then t ← readTerm(); expect("]", "\"]\"")
    else expect("]", "\",\", \"|\" or \"]\"")
    fi;
    forall item ∈ reverse(items) do t ← [Compound, "|", 0, ⟨item, t⟩] od
  else
    digits ← chars(t.name) - ⟨'-'⟩;
    if (digits = ⟨⟩) or not (toset(digits) ⊂ Digits) then expected("a term") fi;
    if card(digits) > 18 then expected("an integer of at most 18 digits") fi;
    i ← tointeger(pop(Tokens).text);
    t ← [Number, str(i), i, ⟨⟩]
  fi;
  return t
end;

function readAtom(side : char) : atom;
var t : term;
begin
  if not startsWith(Small) or (next.text = "bot") then expected("an atom") fi;
  t ← readTerm;
  Places ← Places ∪ {[Left, t.name], [Right, t.name]};
  return [[side, t.name], t]
end;

/* body = "1" | "bot" | atom "-o" atom | atom "*" atom | atom { "|" atom } */
function readBody : seqof atoms;
var b : atom;
begin
  if accept("1") then return ⟨⟩ fi;
  if accept("bot") then return ⟨⟨⟩⟩ fi;
  if not startsWith(Small) then expected("an atom, \"1\" or \"bot\"") fi;
  b ← readAtom(Right);
  if accept("*") then return ⟨⟨b⟩, ⟨readAtom(Right)⟩⟩ fi;
  if accept("-o") then b.place.side ← Left; return ⟨⟨b, readAtom(Right)⟩⟩ fi;
  readBody ← ⟨⟨b⟩⟩;
  while accept("|") do push(readBody(1), readAtom(Right)) od
end;

/* clause = atom { "|" atom } ":-" [ "{" term ( "=<" | ">" ) term "}" ] body "." */
function readClause : clause;
var c : clause; t : term;
begin
  Names ← ⟨⟩;
  c.line ← next.line;
  repeat push(c.head, readAtom(Right)) until not accept("|");
  expect(":-", "\"|\" or \":-\"");
  if accept("{") then
    t ← readTerm;
    if next.text ∉ {"=<", ">"} then expected("\"=<\" or \">\"") fi;
    c.guard ← ⟨[Compound, pop(Tokens).text, 0, ⟨t, readTerm⟩]⟩;
    expect("}", "\"}\"")
  fi;
  c.body ← readBody;
  expect(".", "\".\"");
  c.rule ← [erased(c.head), ⟨erased(A) | A ∈ c.body⟩];
  c.variables ← card(Names);
  return c
end;

procedure readProgram;
var f : file; line : string; lines : seqof string;
begin
  reset(f, Path);
  while not eof(f) do readline(f, line); push(lines, line) od;
  scan(Path, lines);
  while next.text ≠ "" do push(Clauses, readClause) od
end;

/* goal = { atom [ mark ] } "->" { atom [ mark ] } */
type goal = seqof tupleof [atom : atom; counts : setof integer];

function readGoal(name, text : string; marked : boolean) : goal;
var a : atom; mark : string; C : setof integer;
begin
  scan(name, split(text, "\n"));
  forall side ∈ ⟨Left, Right⟩ do
    while startsWith(Small) do
      a ← readAtom(side);
      if marked and ∃([mark, C] ∈ Marks)((mark ≠ "") and accept(mark)) then push(readGoal, [a, C])
      else push(readGoal, [a, {1}])
      fi
    od;
    if side = Left then expect("->", "an atom or \"->\"") else expect("", "an atom or the end") fi
  od
end;

/* ---- 8. Commands ---- */

function stateOf(G : goal) : state;
begin
  stateOf ← exactly(⟨⟩);
  forall [a, C] ∈ G do
    stateOf ← plus(stateOf, {[p, n] | p ∈ Places, n ∈ if p = a.place then C else {0} fi})
  od
end;

function notation(X : state) : string;
  function words(side : char) : seqof string;
  begin
    return ⟨p.name + mark | p ∈ Places, p.side = side, [mark, C] ∈ Marks,
                            C = {n ∈ Counts | [p, n] ∈ X}⟩
  end;
begin return joined(words(Left) + ⟨"->"⟩ + words(Right), " ") end;

function ruleText(r : rule) : string;
  function par(B : bag) : string;
  begin
    if B = ⟨⟩ then return "bot" fi;
    return joined(⟨p.name | p ∈ B⟩, if B(1).side = Left then " -o " else " | " fi)
  end;
begin
  if r.take(1).side = Left then return "Id " + r.take(1).name fi;
  return par(r.take) + " :- " + if r.give = ⟨⟩ then "1" else joined(⟨par(B) | B ∈ r.give⟩, " * ") fi
end;

procedure analyse(G, Output : goal);
begin
  build(stateOf(G), stateOf(Output));
  writeln("sizes: ", joined(refine, " "));
  writeln(if refuted then "refuted" else "not refuted" fi);
  writeln("root: ", if Root ∈ Nodes then notation(at*([Root, In])) else "removed" fi);
  if (Root ∈ Nodes) and (Output ≠ ⟨⟩) then writeln("output: ", notation(at*([Root, Out]))) fi
end;

procedure draw(G : goal; picture : string);
var Captions, Labels : setof string;
map edge{Labels} : Captions → Captions;
  function caption(v : node) : string;
  begin
    return str(v) + "\nin: " + notation(at*([v, In])) + "\nout: " + notation(at*([v, Out]))
  end;
begin
  build(stateOf(G), stateOf(⟨⟩));
  refine;
  Captions ← {caption(v) | v ∈ Nodes};
  forall [v, r, P] ∈ Arcs do
    if P = ⟨⟩ then addmap edge{ruleText(r)}(caption(v)) = "done" fi;
    for i ← 1 to card(P) do
      addmap edge{ruleText(r) + if card(P) = 2 then " (" + str(i) + ")" else "" fi}(caption(v)) =
          caption(P(i))
    od
  od;
  save(picture, edge)
end;

procedure prove(G : goal; plain : boolean);
var frame : integer; answer : seqof string;
begin
  if not plain then build(stateOf(G), stateOf(⟨⟩)); refine fi;
  frame ← newFrame(card(Names));
  Agenda ← ⟨[⟨a | [a, _] ∈ G⟩, frame, if plain then Anywhere else Root fi, 0]⟩;
  if (plain or not refuted) and solve then
    answer ← ⟨Names(i) + " = " + shown([[Variable, "", i, ⟨⟩], frame]) |
              i ∈ {1 ~ card(Names)}, Names(i) ≠ "_"⟩;
    writeln(if answer = ⟨⟩ then "yes" else joined(answer, "\n") fi)
  else writeln("no")
  fi;
  writeln("steps: ", Steps)
end;

procedure usage;
begin
  writeln(stderr, "usage: linear analyse FILE 'GOAL' ['OUTPUT']");
  writeln(stderr, "       linear draw FILE 'GOAL' OUT.dot");
  writeln(stderr, "       linear prove [-plain] [-steps N] FILE 'GOAL'");
  halt(2)
end;

var Args : seqof string; command : string; plain : boolean; G, Output : goal;
begin
  if argc = 0 then usage fi;
  command ← argv(1);
  Args ← ⟨argv(i) | i ∈ {2 ~ argc}⟩;
  MaxSteps ← 2000000;
  while (command = "prove") and (card(Args) > 1) and (Args(1) ∈ {"-plain", "-steps"}) do
    if Args(1) = "-plain" then plain ← true
    elif (length(Args(2)) ∈ {1 ~ 18}) and (toset(chars(Args(2))) ⊂ Digits) then
      MaxSteps ← tointeger(Args(2));
      delete(Args, 2)
    else usage
    fi;
    delete(Args, 1)
  od;
  if [command, card(Args)] ∉ {["analyse", 2], ["analyse", 3], ["draw", 3], ["prove", 2]} then usage fi;

  Path ← Args(1);
  readProgram;
  G ← readGoal("goal", Args(2), command ≠ "prove");
  if (command = "analyse") and (card(Args) = 3) then Output ← readGoal("output", Args(3), true) fi;
  Clauses ← ⟨identity(name) | name ∈ {p.name | p ∈ Places}⟩ + Clauses;
  case command of
    "analyse" : analyse(G, Output);
    "draw" : draw(G, Args(3));
    "prove" : prove(G, plain)
  esac
end.
