export { Command, Group, lazy, Option, Positional, SubCommand } from "./declare/decorators/decorators.js";
export type { Decorator } from "./declare/typing/signatures.js";
export type { CommandSettings, CustomSource, SourceRequest } from "./model/command-settings.js";
export type { Cli, Host, Lazy, Occurrence, Stream } from "./model/env.js";
export type { ErrorCode, Problem } from "./model/errors.js";
export { DefinitionError, ExitError, UsageError } from "./model/errors.js";
export type {
  OptionSettings,
  PositionalSettings,
  SubCommandSettings,
  VariableSettings,
} from "./model/field-settings.js";
export type { Messages } from "./model/messages.js";
export { presets } from "./model/presets.js";
export type { Question } from "./model/questions.js";
export type { Origin } from "./model/run/sources.js";
export type { JsonType, MapType, RecordType, SetType, ValueType } from "./model/value-types.js";
export { Env } from "./runtime/env.js";
export { InputFile, OutputFile } from "./values/files.js";
export { types } from "./values/types.js";
