% sort.ll as the analysis sees it, with arguments and guards erased:
% g is sort, p is spawn, s is sorted and m is merge.
g :- s -o p.
p :- s.
p :- s | p.
s | s :- s * m.
m :- 1.
m :- m.
