// Role-based access control: inherited roles, separation of duty, distinct profiles and access checks.
program rbac;
const roleCount = 200;
      actions = ⟨"read", "write", "delete", "approve"⟩;
type permission = tupleof [action, resource : string];
var Users, Roles : setof string;
    Permissions, Rights : setof permission;
    Exclusive, Profiles : setof setof string;
    Held : setof string;
    u : string;
    n, seed, violators, rights, allowed : integer;
map assigned, holds : Users → Roles;
    inherits : Roles → Roles;
    grants : Roles → Permissions;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

function user(i : integer) : string;
begin
  user ← "user" + str(i)
end;

function role(i : integer) : string;
begin
  role ← "role" + str(i)
end;

function anyPermission : permission;
begin
  anyPermission ← [actions(1 + random(card(actions))), "/data/" + str(random(100))]
end;

function withJuniors(r : string) : setof string;
begin
  withJuniors ← {r} ∪ unionall({withJuniors(j) | j ∈ inherits*(r)})
end;

function may(u : string; p : permission) : boolean;
begin
  may ← ∃(r ∈ holds*(u))(p ∈ grants*(r))
end;

begin
  n ← tointeger(argv(1));
  seed ← 1;
  for i ← 0 to roleCount - 1 do
    for k ← 1 to 5 do addmap grants(role(i)) = anyPermission od;
    if i ≥ 10 then
      for k ← 1 to 1 + random(2) do addmap inherits(role(i)) = role(random(i div 2)) od
    fi
  od;
  for i ← 1 to 20 do
    Exclusive ← Exclusive ∪ {{role(random(50)), role(50 + random(50))}}
  od;
  for i ← 0 to n - 1 do
    for k ← 1 to 1 + random(3) do addmap assigned(user(i)) = role(random(roleCount)) od
  od;
  for i ← 0 to n - 1 do
    u ← user(i);
    Held ← unionall({withJuniors(r) | r ∈ assigned*(u)});
    defmap holds*(u) = Held;
    Profiles ← Profiles ∪ {Held};
    if ∃(X ∈ Exclusive)(X ⊂ Held) then violators ← violators + 1 fi
  od;
  forall P ∈ Profiles do
    Rights ← image(grants, P);
    rights ← rights + card(Rights)
  od;
  for q ← 1 to 5 * n do
    if may(user(random(n)), anyPermission) then allowed ← allowed + 1 fi
  od;
  writeln("profiles ", card(Profiles), " rights ", rights, " violators ", violators, " allowed ", allowed)
end.
