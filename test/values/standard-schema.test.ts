import { Env, Option, Positional } from "clibind";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { config, parse, refusal } from "../support.js";

describe("a Standard Schema", () => {
  class Schemas extends Env {
    @Option({ type: z.number().int().min(1).default(8080) }) port;
    @Option({ type: v.optional(v.number(), 3) }) tries;
    @Option({ type: z.coerce.boolean() }) on;
    @Option({ type: z.coerce.string() }) name;
    @Option({ type: z.coerce.date() }) day;
    @Option({ type: z.boolean().default(false) }) off;
    @Option({ type: z.union([z.string(), z.number()]) }) either = "";
    @Option({
      type: z
        .string()
        .transform((text) => JSON.parse(text))
        .pipe(z.object({ db: z.object({ port: z.number() }) })),
    })
    nested;
    @Positional({ type: z.string().default("here") }) where;
  }

  test("supplies its default, but not what it coerces from nothing", () => {
    expect({ ...parse(Schemas) }).toEqual({ port: 8080, tries: 3, off: false, either: "", where: "here" });
    expect(new Schemas().usage()).toContain("[default: 8080]");
  });

  test("is offered each value that the string could mean, and a structured file's own value first", () => {
    expect(parse(Schemas, "--port 5 --tries 0x10 --on false --off yes --either 7")).toMatchObject({
      port: 5,
      tries: 16,
      on: false,
      off: true,
      either: "7",
    });
    expect(parse(Schemas, ...config('{"either": 7, "on": false}', "c.json"))).toMatchObject({ either: 7, on: false });
  });

  test("reports the most relevant reason, with its path", () => {
    expect(refusal(Schemas, "--port 0")).toMatch(/Too small/);
    expect(refusal(Schemas, ["--nested", '{"db": {"port": "x"}}'])).toMatch(/db\.port: /);
  });
});
