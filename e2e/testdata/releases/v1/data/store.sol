// With the argument save, this writes its values into the current folder. With load, it reads each file back, and
// prints the file's name if it holds the same value.
program store;
type record = tupleof [name : string; count : integer; weight : real; grade : char; open : boolean];
     tree = tupleof [key : integer; children : seqof tree];
     nested = tupleof [sets : setof setof integer; words : seqof string; grid : indexedset (1 ~ 2, 'a' ~ 'b') of real;
                       root : tree; note : anytype];
     arcs = setof tupleof [source, target : integer];
     facts = setof tupleof [label, source : string; target : anytype];
     document = tupleof [title : string; records : setof record; rows : seqof nested; none : setof string];
var saving : boolean;
    Plain, Spaced, Awkward : setof string;
    Reals : seqof real;
    Mixed : setof anytype;
    Rows : seqof nested;
    Graph : arcs;
    Facts : facts;

function records(Names : setof string) : setof record;
var Counts : seqof integer; Grades : seqof char; i : integer;
begin
  Counts ← ⟨0, -1, maxint, -maxint - 1, 9007199254740993⟩;
  Grades ← chars("a\"',;=é語😀0");
  forall name ∈ Names do
    i ← i + 1;
    records ← records ∪ {[name, Counts(1 + i mod 5), Reals(1 + i mod card(Reals)), Grades(1 + i mod 10), odd(i)]}
  od
end;

procedure build;
begin
  // Each set of strings is what one more format can hold.
  Plain ← {"a", "naïve", "日本語", "😀", "e" + chr(769), "12", "1.50", "true", "null", "value", "a,b", "a;b", "\"", "\"q\"",
           "'", "\\", "\\n", "=1+1", "'=1", "-", "@x", "{1}", "<&>", "sep=;", "a#b", "a\0b", "x" + chr(65279), "" + chr(127)};
  Spaced ← Plain ∪ {"two words", " lead", "trail ", "#comment", "%comment", "a" + chr(160) + "b", "a" + chr(8232) + "b"};
  Awkward ← Spaced ∪ {"", " ", "\t", "a\tb", "a\nb", "a\rb", "a\r\nb", "\n", "\r", "\"\n\""};
  Reals ← ⟨0, 1, -1.5, 0.1, 0.1, 1 / 3, 0.1 + 0.2, 1000, 1.5e-7, 1e16, 1e21, 123456789012345.67, 5e-324,
           2.2250738585072014e-308, -1.7976931348623157e308⟩;
  Mixed ← {true, 1, 1.0, -maxint - 1, 1e300, '1', '\'', '\n', "1", "1.0", "true", "word", "", " ", "'a'", "{ 1 }", "a\tb\n",
           "-1", [1, "a,b"], ∅, {∅}, {1, 1.0, "\""}, ⟨⟩, ⟨⟨⟩, ⟨'a', "a"⟩⟩};
  Rows ← ⟨[∅, ⟨⟩, [[0, 0], [0, 0]], [0, ⟨⟩], ∅],
          [{∅, {-1, 70000}, {0 ~ 70}}, toseq(Awkward), [[0.1, -2], [1e100, 5e-324]], [1, ⟨[2, ⟨[3, ⟨⟩]⟩], [2, ⟨⟩]⟩], Mixed]⟩;
  push(Rows, Rows(1));
  Graph ← {[i, (i * i + k) mod 300] | i ∈ {0 ~ 299}, k ∈ {0 ~ 2}} ∪ {[-5, maxint]};
  Facts ← {["is a", "bird", "animal"], ["legs", "bird", 2], ["legs", "dog", 4], ["says", "dog", {"wuff", "\"wau\""}]}
end;

procedure report(path : string; whole : boolean; found : anytype);
begin
  if whole then writeln(path) else writeln(stderr, path, " holds ", found) fi
end;

procedure keep_strings(path : string; kept : setof string);
var found : setof string;
begin
  found ← {"stale"};
  if saving then save(path, kept) else load(path, found); report(path, found = kept, found) fi
end;

procedure keep_records(path : string; kept : setof record);
var found : setof record;
begin
  if saving then save(path, kept) else load(path, found); report(path, found = kept, found) fi
end;

procedure keep_reals(path : string; kept : seqof real);
var found : seqof real;
begin
  if saving then save(path, kept) else load(path, found); report(path, found = kept, found) fi
end;

procedure keep_nested(path : string; kept : seqof nested);
var found : seqof nested;
begin
  if saving then save(path, kept) else load(path, found); report(path, found = kept, found) fi
end;

procedure keep_mixed(path : string; kept : setof anytype);
var found : setof anytype;
begin
  if saving then save(path, kept) else load(path, found); report(path, found = kept, found) fi
end;

procedure keep_document(path : string; kept : document);
var found : document;
begin
  if saving then save(path, kept) else load(path, found); report(path, found = kept, found) fi
end;

procedure keep_map(path : string; kept : arcs);
var Nodes : setof integer;
map arc : Nodes → Nodes;
begin
  if saving then
    arc ← kept;
    save(path, arc)
  else
    load(path, arc);
    report(path, (arc = kept) and (Nodes = {x | [x, _] ∈ kept} ∪ {y | [_, y] ∈ kept}), arc)
  fi
end;

procedure keep_labelled(path : string; kept : facts);
var Labels, Things : setof string; Values : setof anytype;
map fact{Labels} : Things → Values;
begin
  if saving then
    fact ← kept;
    save(path, fact)
  else
    load(path, fact);
    report(path, (fact = kept) and (Labels = {l | [l, _, _] ∈ kept}), fact)
  fi
end;

// What write prints, read reads.
procedure keep_written(path : string; kept : document);
var f : file; found : document; n : integer; x : real; b : boolean; c : char; word, rest, line : string;
    reals : seqof real; mixed : anytype; Nodes : setof integer; Labels, Things : setof string; Values : setof anytype;
map arc : Nodes → Nodes;
    fact{Labels} : Things → Values;
begin
  if saving then
    arc ← Graph;
    fact ← Facts;
    rewrite(f, path);
    writeln(f, -maxint - 1, " ", 1 / 3:25, " ", true, " ", '語', " naïve the rest, \"as is\"");
    writeln(f, "\t a line with blanks ");
    writeln(f, kept);
    writeln(f, Reals, Mixed);
    writeln(f, arc*);
    write(f, fact);
    return
  fi;
  reset(f, path);
  readln(f, n, x, b, c, word, rest);
  readline(f, line);
  read(f, found, reals, mixed, arc*, fact);
  report(path,
    ([n, x, b, c, word, rest, line] = [-maxint - 1, 1 / 3, true, '語', "naïve", "the rest, \"as is\"", "\t a line with blanks "])
      and (found = kept) and (reals = Reals) and (mixed = Mixed) and (arc = Graph) and (fact = Facts) and eof(f),
    [n, x, b, c, word, rest, line, found, reals, mixed, arc, fact])
end;

procedure keep_format(extension : string; Strings : setof string);
begin
  keep_strings("strings" + extension, Strings);
  keep_strings("empty" + extension, ∅);
  keep_records("records" + extension, records(Strings));
  keep_reals("reals" + extension, Reals);
  keep_map("map" + extension, {a ∈ Graph | a.source < 3});
  keep_map("map" + extension + ".gz", Graph);
  // An edge list has no room for the blanks in a literal.
  if extension ∉ {".txt", ".edges"} then
    keep_nested("nested" + extension, Rows);
    keep_mixed("mixed" + extension, Mixed);
    keep_labelled("labelled" + extension, Facts)
  fi
end;

begin
  saving ← argv(1) = "save";
  build;
  forall extension ∈ {".csv", ".tsv", ".json"} do keep_format(extension, Awkward) od;
  keep_format(".facts", Spaced);
  forall extension ∈ {".txt", ".edges"} do keep_format(extension, Plain) od;
  keep_records("capitals.CSV.GZ", records(Awkward));
  keep_document("document.json", ["A \"title\"\n", records(Plain), Rows, ∅]);
  keep_written("written.out", ["A \"title\"\n", records(Awkward), Rows, ∅])
end.
