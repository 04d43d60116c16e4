// The table of built-in options.
import type { Builtin } from "./command.js";

/** Every built-in option, in the order of the help page. Its description is the message `<name>Option`. */
export const BUILTINS: readonly Builtin[] = [
  { name: "help", spec: "-h --help", request: "help", choices: ["all", "json"], isOnEveryPage: true },
  {
    name: "version",
    spec: "--version",
    request: "version",
    isAvailableFor: (commands) => commands.some(({ settings }) => settings.version !== undefined),
  },
  { name: "config", spec: "--config", takes: "word", placeholder: "filePlaceholder", namesFiles: true },
  {
    name: "showConfig",
    spec: "--show-config",
    request: "show-config",
    takes: "attached",
    choices: ["ini", "json"],
    needsValues: true,
  },
  {
    name: "completion",
    spec: "--completion",
    request: "completion",
    takes: "optionalWord",
    placeholder: "shellPlaceholder",
    choices: ["bash", "zsh", "fish", "nushell", "powershell"],
  },
  {
    name: "noInput",
    spec: "--no-input",
    isOnEveryPage: true,
    isAvailableFor: (commands) =>
      commands.some(({ model, settings }) => model.hasPrompts || settings.builtins?.noInput),
  },
  { name: "json", spec: "--json", isOnEveryPage: true, isAvailableFor: ([nearest]) => nearest?.settings.json === true },
];

/** The value of `--completion` with which a completion script asks for candidates. */
export const COMPLETION_QUERY = "__complete";
