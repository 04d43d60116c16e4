// A parameter of a method is the container that its annotation says.
import { Env, SubCommand, types } from "clibind/auto";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { feed } from "../support.js";

describe("a container stays that container, whatever its type setting", () => {
  const upper = (text) => text.toUpperCase();
  const ITEMS = {
    function: upper,
    "async function": async (text) => upper(text),
    "named type": { name: "word", parse: upper },
    schema: z.string().regex(/^\w$/).toUpperCase(),
    list: [upper],
    set: types.set(upper),
    map: types.map(upper),
    record: types.record(upper),
  };
  const toolWith = (type) => {
    class Tool extends Env {
      got;
      @SubCommand({ parameters: { list: { type }, set: { type }, map: { type }, record: { type } } })
      send(options: {
        list?: string[];
        set?: Set<string>;
        map?: Map<string, string>;
        record?: Record<string, string>;
      }) {
        this.got = options;
      }
    }
    return Tool;
  };
  const EXPECTED = {
    list: ["A", "B"],
    set: new Set(["A", "B"]),
    map: new Map(Object.entries({ k: "A", j: "B" })),
    record: { k: "A", j: "B" },
  };
  const json = JSON.stringify({
    send: { list: ["a", "b"], set: ["a", "b"], map: { k: "a", j: "b" }, record: { k: "a", j: "b" } },
  });
  const LINE = "--list a --list b --set a --set b --map k=a --map j=b --record k=a --record j=b";

  test.each(Object.entries(ITEMS))("with a %s for its items", async (_, type) => {
    const got = async (line, text) => (await feed(toolWith(type), line, { files: { "c.json": text ?? "" } })).env.got;
    expect(await got(`send ${LINE}`)).toEqual(EXPECTED);
    expect(await got("send --config c.json", json)).toEqual(EXPECTED);
    const { stdout } = await feed(toolWith(type), `send ${LINE} --show-config=json`);
    expect(await got("send --config c.json", stdout)).toEqual(EXPECTED);
  });

  const whole = (text) => {
    const value = JSON.parse(text);
    return Array.isArray(value) ? new Set(value) : new Map(Object.entries(value));
  };
  test.each([
    ["types.json", types.json, ["list", "set", "map", "record"]],
    ["JSON.parse", JSON.parse, ["list", "set", "record"]],
    ["a function", whole, ["set", "map"]],
  ])("with %s for the whole", async (_, type, names) => {
    for (const name of names) {
      const word = /list|set/.test(name) ? '["A","B"]' : '{"k":"A","j":"B"}';
      const line = ["send", `--${name}`, word];
      expect((await feed(toolWith(type), line)).env.got, name).toEqual({ [name]: EXPECTED[name] });
      for (const format of ["ini", "json"]) {
        const { stdout } = await feed(toolWith(type), [...line, `--show-config=${format}`]);
        const again = await feed(toolWith(type), `send --config c.${format}`, { files: { [`c.${format}`]: stdout } });
        expect(again.env.got, stdout + again.stderr).toEqual({ [name]: EXPECTED[name] });
      }
    }
  });

  test("when it is a tuple or a positional", async () => {
    class Tool extends Env {
      got;
      @SubCommand({ parameters: { names: { type: upper }, size: { type: types.hex } } })
      draw(names: Set<string>, { size }: { size: [number, number] }) {
        this.got = [names, size];
      }
    }
    expect((await feed(Tool, "draw a b a --size a b")).env.got).toEqual([new Set(["A", "B"]), [10, 11]]);
  });
});

describe("a type that may return the whole container", () => {
  const pairs = (text) =>
    new Map(
      text.split(",").map((pair) => [pair.split("=")[0], z.coerce.number().parse(pair.slice(pair.indexOf("=") + 1))]),
    );
  class Tool extends Env {
    got;
    @SubCommand({
      parameters: {
        mounts: { type: (path) => ({ path }) },
        limits: { type: pairs },
        size: { type: (text) => (text.includes("x") ? text.split("x").map(Number) : Number(text)) },
        labels: { type: types.json },
      },
    })
    start(options: {
      mounts?: Record<string, { path: string }>;
      limits?: Map<string, number>;
      size?: [number, number];
      labels?: Record<string, number>;
    }) {
      this.got = options;
    }
  }

  test("is taken for one value's where that may be an object", async () => {
    expect((await feed(Tool, "start --mounts a=/tmp --mounts b=/usr --limits a=1,b=2 --size 3x4")).env.got).toEqual({
      mounts: { a: { path: "/tmp" }, b: { path: "/usr" } },
      limits: new Map(Object.entries({ a: 1, b: 2 })),
      size: [3, 4],
    });
  });

  test.each(["--limits a=b=2", "--size 1", "--labels 5", "--labels [1]"])(
    "never gives another shape: %s",
    async (line) => {
      expect((await feed(Tool, `start ${line}`)).code).toBe(2);
    },
  );
});
