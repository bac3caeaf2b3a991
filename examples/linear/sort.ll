% Merge sort: spawn turns each element into a sorted list, and any two sorted
% lists may merge. The goal -> sort([3,2,1], X) asks for the one that remains.
sort(L, S) :- sorted(S) -o spawn(L).
spawn([]) :- sorted([]).
spawn([H|T]) :- sorted([H]) | spawn(T).
sorted(A) | sorted(B) :- sorted(L) * merge(A, B, L).
merge([], L, L) :- 1.
merge([H|T], [], [H|T]) :- 1.
merge([A|T], [B|U], [A|L]) :- {A =< B} merge(T, [B|U], L).
merge([A|T], [B|U], [B|L]) :- {A > B} merge([A|T], U, L).
