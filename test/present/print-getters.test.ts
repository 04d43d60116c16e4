// `columns` may name a getter, whatever else the row is.
import { Command, Env } from "clibind";
import { describe, expect, test } from "vitest";
import { feed } from "../support.js";

async function printed(value, columns, argv = []) {
  @Command({ json: true })
  class Tool extends Env {
    override run() {
      this.cli.print(value, { columns });
    }
  }
  return (await feed(Tool, argv)).stdout;
}

class Row {
  #id = 1;
  password = "hunter2";
  get id() {
    return this.#id;
  }
  get twice() {
    return this.#id * 2;
  }
}

const withJson = (json) => Object.assign(new (class extends Row {})(), { toJSON: () => json });

describe.each([
  ["a class without toJSON", new Row()],
  ["toJSON with some of the keys", withJson({ id: 1 })],
  ["toJSON with none of them", withJson({})],
  ["toJSON that gives a Map", withJson(new Map([["id", 1]]))],
  ["toJSON that gives a string", withJson("row 1")],
  ["an object's own getter", Object.defineProperty({ id: 1, toJSON: () => ({ id: 1 }) }, "twice", { get: () => 2 })],
  [
    "an error",
    new (class extends Error {
      id = 1;
      get twice() {
        return 2;
      }
    })(),
  ],
])("%s", (_what, row) => {
  test("prints a getter's value as a row and alone", async () => {
    expect(await printed([row, row], ["twice", "id", "none"])).toBe("2\t1\t\n2\t1\t\n");
    expect(await printed(row, ["twice", "id"])).toBe("twice\t2\nid\t1\n");
  });
});

test("a key of toJSON's result wins over a getter, and what toJSON leaves out of the fields stays out", async () => {
  const row = withJson({ id: "one", twice: undefined });
  expect(await printed([row], ["id", "twice", "password", "toJSON", "constructor"])).toBe("one\t\t\t\t\n");
});

test("JSON is exactly what toJSON returns", async () => {
  const row = withJson({ id: 1 });
  expect(await printed([row], ["twice"], ["--json"])).toBe('[{"id":1}]\n');
  expect(await printed(row, ["twice"], ["--json"])).toBe('{"id":1}\n');
});

test("a list that toJSON returns stays a list, and a Map's size is not one of its keys", async () => {
  expect(await printed(withJson([{ id: 5 }, { id: 6 }]), ["id"])).toBe("5\n6\n");
  expect(await printed([new Map([["id", 5]])], ["id", "size"])).toBe("5\t\n");
});
