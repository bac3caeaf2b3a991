/* A semantic network as a labelled map: a relation is dropped by removing its label. */
program labelled;
var Things, Relations : setof string;
map fact{Relations} : Things → Things;
export add, drop, size;

procedure add(relation, subject, object : string);
begin addmap fact{relation}(subject) = object end;

procedure drop(relation : string);
begin Relations ← Relations - {relation} end;

function size : integer;
begin size ← card(fact) end;

begin end.
