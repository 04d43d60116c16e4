// Saves what --show-config prints, and loads it again.
import { feed, parse } from "../support.js";

/** The tool as it is bound from what `--show-config` printed, in both formats. */
export async function readBack(Tool, line, world = {}, path = "") {
  const tools = [];
  for (const format of ["ini", "json"]) {
    const { stdout } = await feed(Tool, `${path} --show-config=${format} ${line}`, world);
    tools.push(parse(Tool, `${path} --config saved.${format}`, { files: { [`saved.${format}`]: stdout } }));
  }
  return tools;
}
