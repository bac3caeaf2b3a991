% A Petri net: a producer and a consumer share buffers under a semaphore.
% e is an empty buffer and d a filled one.
ps :- dr.
dr | e | sem :- d | ps | sem.
d | sem | cw :- e | rd | sem.
rd :- cw.

% The ending is a reconstruction: see README.md.
ps | cw | sem :- f.
f :- 1.
