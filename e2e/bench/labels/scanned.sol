/* A semantic network as a set of triples: a relation is dropped by scanning for it. */
program scanned;
var Facts : setof tupleof [relation, subject, object : string];
export add, drop, size;

procedure add(relation, subject, object : string);
begin Facts ← Facts ∪ {[relation, subject, object]} end;

procedure drop(relation : string);
begin Facts ← Facts - {f ∈ Facts | f.relation = relation} end;

function size : integer;
begin size ← card(Facts) end;

begin end.
