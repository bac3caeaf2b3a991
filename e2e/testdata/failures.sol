// Each arm fails at its mark with its message. The argument picks one.
program failures;
var i, zero, big, least : integer; r, huge : real; c : char; t : string; h : file;
    S, None : setof integer; s, empty : seqof integer; L : setof string;
    I : indexedset (-1 ~ 1, 'a' ~ 'b') of integer;
    x, one, half, word, bag, pair : anytype;
map f, g{L} : S → S;

procedure clear(var n : integer);
begin n ← 0 end;

procedure given(text : string);
begin rewrite(h, "given.txt"); write(h, text); reset(h, "given.txt") end;

begin
  big ← maxint; least ← -maxint - 1; huge ← 1e308;
  f ← {[1, 2], [1, 3]}; s ← ⟨1, 2, 3⟩;
  one ← 1; half ← 0.5; word ← "word"; bag ← {1, "a"}; pair ← [1, 2];
  write("before");
  case argv(1) of
    // Integers and reals.
    "add" : i ← big /*!*/+ 1; // integer overflow: 9223372036854775807 + 1
    "subtract" : i ← least /*!*/- 1; // integer overflow: -9223372036854775808 - 1
    "multiply" : i ← big /*!*/* 2; // integer overflow: 9223372036854775807 * 2
    "negate" : i ← /*!*/-least; // integer overflow: -(-9223372036854775808)
    "abs" : i ← /*!*/abs(least); // integer overflow: abs(-9223372036854775808)
    "div overflow" : i ← least /*!*/div (-1); // integer overflow: -9223372036854775808 div -1
    "div" : i ← 7 /*!*/div zero; // division by zero: 7 div 0
    "mod" : i ← 7 /*!*/mod zero; // division by zero: 7 mod 0
    "constant div" : i ← 1 /*!*/div 0; // division by zero: 1 div 0
    "constant overflow" : i ← maxint /*!*/+ 1; // integer overflow: 9223372036854775807 + 1
    "sum" : i ← /*!*/sum({1, big}); // integer overflow: 1 + 9223372036854775807
    "product" : i ← /*!*/product(⟨big, 3⟩); // integer overflow: 9223372036854775807 * 3
    "divide" : r ← 1 /*!*// zero; // division by zero: 1.0 / 0.0
    "real add" : r ← huge /*!*/+ huge; // real overflow: 1e+308 + 1e+308
    "real subtract" : r ← (-huge) /*!*/- huge; // real overflow: -1e+308 - 1e+308
    "real multiply" : r ← huge /*!*/* 10; // real overflow: 1e+308 * 10.0
    "real divide" : r ← huge /*!*// 0.1; // real overflow: 1e+308 / 0.1
    "sqrt" : r ← /*!*/sqrt(zero - 1); // sqrt(-1.0) has no real value
    "ln" : r ← /*!*/ln(zero); // ln(0.0) has no real value
    "exp" : r ← /*!*/exp(huge); // real overflow: exp(1e+308)
    "trunc" : i ← /*!*/trunc(huge); // integer overflow: trunc(1e+308)
    "round" : i ← /*!*/round(-huge); // integer overflow: round(-1e+308)

    // Text.
    "chr" : c ← /*!*/chr(zero - 1); // chr(-1): there is no such character
    "surrogate" : c ← /*!*/chr(zero + 55296); // chr(55296): there is no such character
    "substr" : t ← /*!*/substr("né", 2, zero + 2); // substr("né", 2, 2) is out of range for a string of length 2
    "substr start" : t ← /*!*/substr("né", zero, 1); // substr("né", 0, 1) is out of range for a string of length 2
    "split" : writeln(/*!*/split("a b", t)); // split with an empty separator; chars gives the characters
    "tointeger" : i ← /*!*/tointeger(t + "1.5"); // tointeger: "1.5" is not an integer
    "tointeger range" : i ← /*!*/tointeger(str(big) + "0"); // tointeger: "92233720368547758070" is out of range for an integer
    "toreal" : r ← /*!*/toreal(t + "NaN"); // toreal: "NaN" is not a number
    "toreal range" : r ← /*!*/toreal(t + "1e999"); // toreal: "1e999" is out of range for a real

    // Sets, sequences and indexed sets.
    "getel" : i ← /*!*/getel(None); // getel of an empty set
    "min" : i ← /*!*/min(None); // min of an empty set
    "max" : i ← /*!*/max({n ∈ S | n > 9}); // max of an empty set
    "min of sequence" : i ← /*!*/min(empty); // min of an empty sequence
    "reduce" : i ← /*!*/reduce(None, max); // reduce of an empty collection
    "reduce sequence" : i ← /*!*/reduce(empty, max); // reduce of an empty collection
    "nth" : i ← /*!*/nth(S, 4); // index 4 is out of range for a set of 3 elements
    "nth of sequence" : i ← /*!*/nth(s, zero); // index 0 is out of range for a sequence of length 3
    "pow" : writeln(/*!*/pow({zero ~ 24})); // pow of a set of 25 elements is too large to build: the limit is 24
    "range" : S ← /*!*/{zero ~ big}; // the range 0 ~ 9223372036854775807 is too large to build: the limit is 100000000 elements
    "range sequence" : s ← /*!*/⟨least ~ big⟩; // the range -9223372036854775808 ~ 9223372036854775807 is too large to build: the limit is 100000000 elements
    "element" : i ← /*!*/s(4); // index 4 is out of range for a sequence of length 3
    "store element" : /*!*/s(zero) ← 1; // index 0 is out of range for a sequence of length 3
    "slice" : s ← /*!*/s(2 ~ 4); // the slice 2 ~ 4 is out of range for a sequence of length 3
    "slice backwards" : s ← /*!*/s(3 ~ 1); // the slice 3 ~ 1 is out of range for a sequence of length 3
    "pop" : i ← /*!*/pop(empty); // pop of an empty sequence
    "insert" : /*!*/insert(s, 5, 0); // index 5 is out of range for a sequence of length 3
    "delete" : /*!*/delete(s, 4); // index 4 is out of range for a sequence of length 3
    "checked at the store" : /*!*/s(3) ← pop(s); // index 3 is out of range for a sequence of length 2
    "index" : i ← /*!*/I(least, 'a'); // index -9223372036854775808 is outside the bounds -1 ~ 1
    "char index" : /*!*/I(zero, 'z') ← 1; // index 'z' is outside the bounds 'a' ~ 'b'
    "var argument" : clear(/*!*/I(2, 'a')); // index 2 is outside the bounds -1 ~ 1

    // Maps.
    "no image" : i ← /*!*/f(3); // 3 has no image under f
    "many images" : i ← /*!*/f(1); // 1 has 2 images under f: { 2, 3 }; f* gives them all
    "no source" : i ← /*!*/f⁻¹(1); // 1 is not an image under f
    "unknown label" : i ← /*!*/g{"none"}(1); // 1 has no image under g{"none"}
    "partition" : writeln(partition({3}, /*!*/f)); // 3 has no image under f
    "in a former" : S ← {/*!*/f(n) | n ∈ {3}}; // 3 has no image under f
    "map argument" : S ← f*(/*!*/word); // "word" does not fit the type integer
    "map label" : S ← g{/*!*/one}*(1); // 1 does not fit the type string

    // anytype.
    "to integer" : i ← /*!*/half; // 0.5 does not fit the type integer
    "to char" : c ← /*!*/word; // "word" does not fit the type char
    "to boolean" : if /*!*/one then i ← 1 fi; // 1 does not fit the type boolean
    "to set" : S ← /*!*/bag; // { 1, "a" } does not fit the type setof integer
    "to element" : S ← S ∪ {/*!*/word}; // "word" does not fit the type integer
    "to tuple" : /*!*/[i, _, _] ← pair; // [ 1, 2 ] does not fit the type tupleof [anytype, anytype, anytype]
    "any add" : x ← word /*!*/+ one; // + does not apply to the string "word" and the integer 1
    "any subtract" : x ← bag /*!*/- one; // - does not apply to the set { 1, "a" } and the integer 1
    "any multiply" : x ← pair /*!*/* 2; // * does not apply to the tuple [ 1, 2 ] and the integer 2
    "any div" : x ← /*!*/half div 2; // 0.5 does not fit the type integer
    "any overflow" : x ← one /*!*/+ big; // integer overflow: 1 + 9223372036854775807
    "any union" : x ← bag /*!*/∪ pair; // ∪ does not apply to the set { 1, "a" } and the tuple [ 1, 2 ]
    "any meet" : x ← one /*!*/∩ bag; // ∩ does not apply to the integer 1 and the set { 1, "a" }
    "any order" : writeln(one /*!*/< word); // the integer 1 and the string "word" have no order
    "any order of sets" : writeln(bag /*!*/≤ bag); // the set { 1, "a" } and the set { 1, "a" } have no order
    "any negate" : x ← /*!*/-word; // a number is needed here, not the string "word"
    "any sum" : x ← /*!*/sum(bag); // a number is needed here, not the string "a"
    "any ord" : i ← /*!*/ord(half); // a boolean, an integer or a char is needed here, not the real 0.5
    "any card" : i ← /*!*/card(word); // a set or a sequence is needed here, not the string "word"
    "any member" : writeln(1 /*!*/∈ pair); // a set or a sequence is needed here, not the tuple [ 1, 2 ]
    "any getel" : x ← getel(/*!*/one); // a set is needed here, not the integer 1
    "any push" : push(/*!*/bag, 1); // a sequence is needed here, not the set { 1, "a" }
    "any index" : x ← /*!*/bag(1); // a tuple, an indexed set or a sequence is needed here, not the set { 1, "a" }
    "any index range" : x ← /*!*/pair(3); // index 3 is outside the bounds 1 ~ 2

    // Files and the command line.
    "argv" : t ← /*!*/argv(2); // there is no argument 2: the command line has 1
    "read closed" : read(h, /*!*/i); // cannot read from a file that is not open: reset opens one
    "write closed" : /*!*/writeln(h, 1); // cannot write to a file that is not open: rewrite opens one
    "read output" : read(output, /*!*/i); // cannot read from standard output: it is open for writing
    "write input" : /*!*/write(input, 1); // cannot write to standard input: it is open for reading
    "missing file" : /*!*/reset(h, "missing.txt"); // cannot read "missing.txt": no such file or directory
    "missing folder" : /*!*/rewrite(h, "missing/out.txt"); // cannot write "missing/out.txt": no such file or directory
    "no input" : read(/*!*/i); // standard input, line 1, column 1: expected an integer, found the end of the input
    "no line" : /*!*/readline(t); // standard input, line 1, column 1: expected a line, found the end of the input
    "bad input" : begin given("{1,\n  x}"); read(h, /*!*/S) end; // given.txt, line 2, column 3: expected an integer, found "x"
    "large input" : begin given("9223372036854775808"); read(h, /*!*/i) end; // given.txt, line 1, column 1: expected an integer that fits in 64 bits, found "9223372036854775808"
    "bad cell" : begin given("1 2\n3 four"); /*!*/load("given.txt", f) end; // given.txt, line 2, column 2 (target): expected an integer, found "four"
    "width" : /*!*/write(1:big); // the width 9223372036854775807 is too large: the limit is 1000000
    "decimals" : /*!*/write(1.5:1:zero - 1); // cannot print -1 decimals: their number is from 0 to 1000000
    "any decimals" : /*!*/write(word:1:2); // cannot print "word" with decimals: it is not a number
    "nothing is written" : write("not this", 1 /*!*/div zero); // division by zero: 1 div 0

    // Failing on purpose.
    "assert" : /*!*/assert(S = ∅); // assertion failed
    "assert text" : /*!*/assert(S = ∅, "S is " + str(S)); // assertion failed: S is { 1, 2, 3 }
    "halt" : /*!*/halt(zero + 256); // halt(256): an exit status is from 0 to 255
    "halt negative" : /*!*/halt(zero - 1); // halt(-1): an exit status is from 0 to 255
  esac
end.
