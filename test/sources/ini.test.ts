import { Command } from "clibind";
import { expect, test } from "vitest";
import { config, parse } from "../support.js";
import { from, Ship, why } from "./ship.js";

test.each([
  "port = 5",
  "port=5",
  "port: 5",
  "port 5",
  "--port=5",
  "--port = 5",
  "--port 5",
  "-p 5",
  "-p5",
  "-np5",
  "-np 5",
  "p = 5",
  "--port\n\n# note\n5",
  "-np\n5",
  "PORT = 5",
  "\t port\u00a0=\u00a05 ",
  "port = '5' ; note",
  "port = 4\nport = 5",
  "[log]\n[]\nport = 5",
])("reads %j", (text) => {
  expect(from(text).port).toBe(5);
});

test.each(["dry-run", "dryRun", "DRY_RUN = yes", "-n", "--dry-run  # note", "dry_run: on"])(
  "reads the flag %j",
  (text) => {
    expect(from(text).dryRun).toBe(true);
  },
);

test.each([
  ["ab#cd;e", "ab#cd;e"],
  ["#fff", "#fff"],
  ["Bug #5", "Bug #5"],
  [";", ";"],
  ["a # note", "a"],
  ["# note", ""],
  ["it's # isn't it", "it's"],
  ['" a # b " ; note', " a # b "],
  ['"a # b" and "c"', '"a # b" and "c"'],
  [String.raw`"C:\new\temp\"`, "C:\\new\\temp\\"],
  [String.raw`\\server\share`, String.raw`\\server\share`],
  ["http://h/?a=b", "http://h/?a=b"],
  ["--port", "--port"],
])("keeps the value %s as %s", (written, name) => {
  expect(from(`name = ${written}`).name).toBe(name);
  expect(from(`name: ${written}`).name).toBe(name);
});

test("takes an empty value as the empty string, and as unset for other fields", () => {
  expect(from("name =\nport =\ndry-run =\nhost =\nout =")).toMatchObject({
    name: "",
    port: 80,
    dryRun: false,
    host: ["local"],
    out: undefined,
  });
  expect(from('host = ""').host).toEqual([""]);
});

test("reads lists, tuples, maps, counters, negations and implicit values", () => {
  const ship = from(
    'host = a,b\nhost = c\npeer = "C:\\my host" 80\npoint = 1 2\npoint = 3 4\ndefine = a=1\nverbose\nv\nno-color\ntrace\n[define]\nB.c = 2',
  );
  expect(ship).toMatchObject({
    host: ["a,b", "c"],
    peer: ["C:\\my host", 80],
    point: [
      [1, 2],
      [3, 4],
    ],
    verbose: 2,
    color: false,
    trace: "on",
  });
  expect([...ship.define]).toEqual([
    ["a", 1],
    ["B.c", 2],
  ]);
});

test("reads the chosen subcommand's section, which beats the top of the file", () => {
  const [argv, world] = config(
    "[U] ; note\nsteps = 8\nport = 2\n[down]\nsteps = broken\n--nope\nvalue\nnope\n[]\nport = 1",
  );
  const ship = parse(Ship, ["up", ...argv], world);
  expect([ship.port, ship.cli.selected.steps]).toEqual([2, 8]);
});

test("appends the lines after [--] to the positionals, and ignores a config key", () => {
  const [argv, world] = config('config = gone.ini\n[--]\n-f\n# note\n" a "\n[log]');
  expect(parse(Ship, ["first", ...argv], world).files).toEqual(["first", "-f", " a ", "[log]"]);
  expect(from("--\nx").files).toEqual(["x"]);
});

test.each([
  ["\nprot = 1", "unknown-key: c.ini:2: unknown key 'prot'. Did you mean 'port'?"],
  ["level = warn", "unknown-key: c.ini:1: unknown key 'level'. Did you mean 'log.level'?"],
  ["[upp]\nsteps = 1", "unknown-key: c.ini:2: unknown key 'upp.steps'. Did you mean 'up.steps'?"],
  ["dry run = 1", "unknown-key: c.ini:1: unknown key 'dry …'. Did you mean 'dry-run'?"],
  ["ｐｏｒｔ = 1", "unknown-key: c.ini:1: unknown key 'ｐｏｒｔ'"],
  ["\u200bport = 1", "unknown-key: c.ini:1: unknown key '\\u200bport'. Did you mean 'port'?"],
  ["port = 1,500", "invalid-value: c.ini:1: port: '1,500' is not a number"],
  ["dry-run = yes.", "invalid-value: c.ini:1: dry-run: 'yes.' is not true/false, yes/no, on/off or 1/0"],
  ["help = 1", "unknown-key: c.ini:1: unknown key 'help'"],
  ["--prot 1", "unknown-option: c.ini:1: unknown option '--prot'. Did you mean '--port'?"],
  ["--prot\n1", "unknown-option: c.ini:1: unknown option '--prot'. Did you mean '--port'?"],
  ["My settings", "stray-line: c.ini:1: this line is not 'key = value', a [section] or a comment"],
  ["[log", "stray-line: c.ini:1: this line is not 'key = value', a [section] or a comment"],
  ["--name\nport = 1", "missing-value: c.ini:1: name: needs a value"],
  ["--name", "missing-value: c.ini:1: name: needs a value"],
  ["-n -p 5", "invalid-value: c.ini:1: n: '-p 5' is not true/false, yes/no, on/off or 1/0"],
  ["peer = h", "missing-value: c.ini:1: peer: needs 2 values, and got 1"],
  ["peer = h 1 2", "invalid-value: c.ini:1: peer: takes 2 values at a time, and got 3"],
  ["peer = 'h 1", "invalid-value: c.ini:1: peer: a quote is not closed"],
  ["no-dry-run = 1", "invalid-value: c.ini:1: no-dry-run: takes no value"],
])("refuses %j", (text, expected) => {
  expect(why(text)).toBe(expected);
});

test("takes a stray line as a positional when that is ignored", () => {
  @Command({ ignore: ["stray-line"] })
  class Lenient extends Ship {}
  expect(parse(Lenient, ...config("a b\nport = 1"))).toMatchObject({ files: ["a b"], port: 1 });
});
