/** The built-in texts. A name in braces is filled in. Only `present/` loads this table; the rest cites its keys. */
export const ENGLISH = {
  // Help
  usage: "Usage:",
  arguments: "Arguments",
  commands: "Commands",
  options: "Options",
  inheritedOptions: "Options of '{command}'",
  defaultCommandArguments: "Arguments of '{command}'",
  environment: "Environment",
  files: "Files",
  constraints: "Constraints",
  general: "General",
  examples: "Examples",
  optionsPlaceholder: "options",
  commandPlaceholder: "command",
  argumentsPlaceholder: "args",
  pairPlaceholder: "key=value",
  valuePlaceholder: "value",
  filePlaceholder: "file",
  numberPlaceholder: "number",
  integerPlaceholder: "integer",
  datePlaceholder: "date",
  durationPlaceholder: "duration",
  sizePlaceholder: "size",
  urlPlaceholder: "url",
  pathPlaceholder: "path",
  directoryPlaceholder: "directory",
  shellPlaceholder: "shell",
  helpOption: "show this help",
  versionOption: "show the version",
  configOption: "read settings from a file",
  showConfigOption: "show the settings in effect",
  completionOption: "print a completion script",
  noInputOption: "never ask a question",
  jsonOption: "write results and errors as JSON",
  moreOptions: "See {commands} for {count} more options.",
  configFile: "settings",
  upwardFile: "settings, from this folder or the nearest above",
  upwardKey: "settings under the key '{key}', from this folder or the nearest above",
  userFile: "your own settings, under XDG_CONFIG_HOME or APPDATA where that applies",
  envFile: "variables",
  externalCommands: "any program named {name} on PATH",
  impliesNote: "implies: {names}",
  numericNote: "also as -<number>",
  promptNote: "asked for if not given",
  requiredNote: "required",
  repeatableNote: "repeatable",
  choicesNote: "choices: {choices}",
  minNote: "min: {min}",
  maxNote: "max: {max}",
  patternNote: "pattern: {pattern}",
  formNote: "form: {form}",
  implicitNote: "without a value: {value}",
  separatorNote: "split at: {separator}",
  defaultNote: "default: {value}",
  variableNote: "env: {names}",
  conflictsNote: "not with: {names}",
  requiresNote: "needs: {names}",
  aliasesNote: "aliases: {names}",
  defaultCommandNote: "default",
  deprecatedNote: "deprecated",
  deprecatedAdviceNote: "deprecated: {advice}",
  exactlyOneRule: "exactly one of {names}",
  atMostOneRule: "at most one of {names}",
  atLeastOneRule: "at least one of {names}",
  allOrNoneRule: "all or none of {names}",

  // Man pages
  nameHeading: "Name",
  synopsisHeading: "Synopsis",
  descriptionHeading: "Description",
  subcommandsHeading: "Subcommands",
  notesHeading: "Notes",

  // --show-config
  fromCommandLine: "command line",
  fromDefault: "default",
  notSet: "not set",
  secretValue: "secret",
  onlyVariable: "only a variable can set it",
  notWritable: "INI cannot hold this value",

  // Prompts
  yes: "yes",
  no: "no",
  answerNeeded: "an answer is needed",
  notYesOrNo: "answer yes or no",
  cannotAskInJson: "cannot ask '{question}' with --json",
  nobodyToAsk: "cannot ask '{question}' without a terminal",

  // Around errors and warnings
  tryHelp: "Try '{command}'.",
  didYouMean: "Did you mean '{suggestion}'?",
  moreProblems: "and {count} more",
  deprecated: "warning: '{name}' is deprecated",
  deprecatedAdvice: "warning: '{name}' is deprecated: {advice}",

  problemAsWarning: "warning: {problem}",
  strayVariable: "warning: this line is not NAME=value, and is skipped",
  valueCutShort: "warning: '#' starts a comment, which cuts the value short. Put the value in quotes",
  cannotRun: "cannot run '{name}' ({reason})",

  // The command line
  unknownOption: "unknown option '{name}'",
  optionBelongsBefore: "option '{name}' must come before '{command}'",
  optionBelongsAfter: "option '{name}' must come after '{command}'",
  ambiguousOption: "'{name}' is ambiguous: it could be {names}",
  unknownCommand: "unknown command '{value}'",
  commandAfterDashes: "'{value}' is not read as a command after '--'",
  missingCommand: "a command is needed",
  unexpectedArgument: "unexpected argument '{value}'",
  repeatedOption: "can be given only once",
  missingValue: "needs a value",
  missingValues: "needs {count} values, and got {got}",
  optionAsValue: "needs a value. If that is '{value}', write '{example}'",
  wrongCount: "takes {count} values at a time, and got {got}",
  takesNoValue: "takes no value",
  openQuote: "a quote is not closed",

  // Rules
  missingRequired: "{name} is required",
  missingRequiredOrVariable: "{name} is required. Give it, or set {variable}",
  missingOneOf: "one of {names} is required",
  conflict: "{name} cannot be used with {other}",
  missingDependency: "{name} needs {other}",

  // Values
  invalidValue: "'{value}' is not valid",
  invalidBecause: "'{value}' is not valid: {reason}",
  refused: "the value is not accepted",
  refusedBecause: "{reason}",
  notNumber: "'{value}' is not a number",
  notInteger: "'{value}' is not a whole number",
  paddedOctal: "a leading 0 may have been read as decimal here. Write the number in quotes, or with 0o",
  notHex: "'{value}' is not a hexadecimal number",
  notOctal: "'{value}' is not an octal number",
  notCount: "'{value}' is not a count: 0, 1, 2 and so on",
  inexactNumber: "'{value}' is too large or too small to be held exactly",
  notBoolean: "'{value}' is not true/false, yes/no, on/off or 1/0",
  notDate: "'{value}' is not an ISO 8601 date, such as 2030-01-31 or 2030-01-31T09:30Z",
  noSuchDate: "'{value}' is a day or time that does not exist",
  notUrl: "'{value}' is not a URL, such as https://example.com/",
  notJson: "'{value}' is not JSON",
  notDuration: "'{value}' is not a duration, such as 1h30m or 250ms (units: d, h, m, s, ms)",
  notBytes: "'{value}' is not a whole number of bytes, such as 512, 10MB or 4KiB",
  notPath: "'{value}' is not a path",
  notFile: "'{value}' is not an existing file",
  notDirectory: "'{value}' is not an existing directory",
  notPair: "'{value}' is not key=value",
  notWholeTuple: "'{value}' does not give all the values that are needed",
  notObject: "'{value}' is not a JSON object",
  notOfForm: "'{value}' is not of the form {form}",
  notChoice: "'{value}' is not one of {choices}",
  belowMin: "'{value}' is below the minimum, {min}",
  aboveMax: "'{value}' is above the maximum, {max}",
  noMatch: "'{value}' does not match {pattern}",

  // Files
  unknownKey: "unknown key '{name}'",
  strayLine: "this line is not 'key = value', a [section] or a comment",
  wantsOneValue: "takes a single value, not a list or a section",
  wantsFlatList: "takes a list of plain values",
  roundedNumber: "this number may have been rounded when the file was parsed. Write it in quotes",
  noSuchFile: "no such file",
  isDirectory: "is a directory, not a file",
  notPermitted: "no permission to read it",
  unreadable: "cannot be read ({reason})",
  notUtf8: "this line is not valid UTF-8. Save the file as UTF-8",
  notUtf16: "this line is not valid UTF-16. Save the file as UTF-8",
  nulByte: "this line holds a NUL, as in UTF-16 without a byte-order mark or UTF-32. Save the file as UTF-8",
  noParser: "this program cannot read {extension} files",
  scriptAsConfig: "a script cannot be a config file: it is never run. Use JSON or INI",
  notSettings: "must hold keys with values, and not a list or a single value",
  notData: "'{name}' holds a {type}, which is no value for a setting",
  notKey: "'{name}' has a {type} as a key. Use a string",
  wrongObject: "cannot take a {type}",
  patternHasFlags: "cannot take a RegExp that has flags",
  badEscape: "\\u needs four hexadecimal digits. Write \\\\ for a backslash",
  jsonExpectedValue: 'not valid JSON: expected a "text", number, true, false, null, list or object at column {column}',
  jsonExpectedKey: 'not valid JSON: expected a "key" at column {column}',
  jsonExpectedColon: "not valid JSON: expected ':' at column {column}",
  jsonExpectedComma: "not valid JSON: expected ',' or '{close}' at column {column}",
  jsonExpectedEnd: "not valid JSON: expected the end of the file at column {column}",
  jsonEnds: "not valid JSON: the file ends too early",
  jsonComment: "not valid JSON: a comment starts with //, or stands between /* and */",
  jsonTrailingComma: "not valid JSON: a comma must follow a value",
  jsonEscape: "not valid JSON: bad escape at column {column}. Write \\\\ for a backslash",
  jsonString: "not valid JSON: a string is not closed on its line, or holds a control character",
  parserFailed: "not a valid {extension} file",
  parserFailedBecause: "not a valid {extension} file: {reason}",

  // Limits
  fileTooLarge: "the file is larger than {limit} MiB",
  tooManyWords: "more than {limit} words",
  responseTooDeep: "response files are nested more than {limit} deep. Does one include itself?",
  configTooDeep: "values are nested more than {limit} deep",
};

/** Every built-in text, by name. A name in braces, such as `{value}`, is filled in. */
export type Messages = Record<Exclude<MessageKey, AddedKey>, string> & Partial<Record<AddedKey, string>>;

/** The name of a built-in text. */
export type MessageKey = keyof typeof ENGLISH;

/** The texts that version 0.1 lacks. They are optional, so that a complete translation of it still compiles. */
type AddedKey =
  | "defaultCommandArguments"
  | "files"
  | "valuePlaceholder"
  | `${"number" | "integer" | "date" | "duration" | "size" | "url" | "path" | "directory"}Placeholder`
  | "jsonOption"
  | "moreOptions"
  | "cannotAskInJson"
  | "noInputOption"
  | "configFile"
  | "upwardFile"
  | "upwardKey"
  | "userFile"
  | "envFile"
  | "externalCommands"
  | "impliesNote"
  | "numericNote"
  | "promptNote"
  | "yes"
  | "no"
  | "answerNeeded"
  | "notYesOrNo"
  | "nobodyToAsk"
  | "problemAsWarning"
  | "strayVariable"
  | "valueCutShort"
  | "cannotRun"
  | "optionBelongsBefore"
  | "optionBelongsAfter"
  | "formNote"
  | "notWholeTuple"
  | "notObject"
  | "notOfForm"
  | "paddedOctal"
  | "scriptAsConfig"
  | "notKey"
  | "wrongObject"
  | "patternHasFlags"
  | "notData";

/** What fills the braces of a message. */
export type Blanks = Readonly<Record<string, string | number | readonly string[] | undefined>>;
