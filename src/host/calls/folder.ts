// This file imports nothing, as every run of a tool that declares an MCP server loads it.

/** The process's working folder, or `.` if that has been deleted. */
export function currentFolder(): string {
  try {
    return process.cwd();
  } catch {
    return ".";
  }
}
