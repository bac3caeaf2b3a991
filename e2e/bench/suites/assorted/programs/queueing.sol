// A discrete-event simulation of jobs that circulate among service stations, for n events.
program queueing;
const stationCount = 1000;
      jobCount = 4000;
type event = tupleof [time : real; kind : string; job, place : integer];
     station = tupleof [name : string; speed, worked : real; busy : boolean; served : integer; line : seqof integer];
     job = tupleof [arrived, waited : real];
var Agenda : setof event;
    stations : seqof station;
    jobs : seqof job;
    e : event;
    busiest : station;
    n, seed, next : integer;
    now : real;

function random(bound : integer) : integer;
begin
  seed ← seed * 48271 mod 2147483647;
  random ← seed mod bound
end;

function delay(mean : real) : real;
begin
  delay ← mean * (1 + random(2000)) / 1000
end;

procedure schedule(after : real; kind : string; j, s : integer);
begin
  Agenda ← Agenda ∪ {[now + after, kind, j, s]}
end;

procedure serve(j, s : integer);
var duration : real;
begin
  duration ← delay(1 / stations(s).speed);
  stations(s).busy ← true;
  stations(s).worked ← stations(s).worked + duration;
  jobs(j).waited ← jobs(j).waited + (now - jobs(j).arrived);
  schedule(duration, "finish", j, s)
end;

begin
  n ← tointeger(argv(1));
  seed ← 1;
  for s ← 1 to stationCount do
    push(stations, ["station-" + str(s), 1 + random(100) / 100, 0.0, false, 0, ⟨⟩])
  od;
  for j ← 1 to jobCount do
    push(jobs, [0.0, 0.0]);
    schedule(delay(3), "arrive", j, 1 + random(stationCount))
  od;
  for step ← 1 to n do
    e ← getel(Agenda);
    now ← e.time;
    case e.kind of
      "arrive" : begin
        jobs(e.job).arrived ← now;
        if stations(e.place).busy then push(stations(e.place).line, e.job) else serve(e.job, e.place) fi
      end;
      "finish" : begin
        stations(e.place).served ← stations(e.place).served + 1;
        schedule(delay(3), "arrive", e.job, 1 + random(stationCount));
        if stations(e.place).line = ⟨⟩ then
          stations(e.place).busy ← false
        else
          next ← stations(e.place).line(1);
          delete(stations(e.place).line, 1);
          serve(next, e.place)
        fi
      end
    esac
  od;
  forall s ∈ stations do
    if s.worked > busiest.worked then busiest ← s fi
  od;
  writeln("clock ", now:1:3, " waited ", sum(⟨j.waited | j ∈ jobs⟩):1:1);
  writeln("busiest ", busiest.name, " served ", busiest.served, " pending ", card(Agenda))
end.
