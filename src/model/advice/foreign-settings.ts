// The settings of other libraries, and what to write in clibind instead. Only `present/` loads this table, so it is not
// built into the core. The decorators' types read it too, which is why it stands here and not in `present/`.

/** Where settings are written, as messages name it. */
export type Place =
  | "@Option"
  | "@Positional"
  | "@Env"
  | "@SubCommand"
  | "@Group"
  | "@Command"
  | "this parameter"
  | "'config'"
  | "'builtins'"
  | "a constraint"
  | "a source"
  | "cli.ask";

interface Row {
  /** The other libraries' names, in lower case and without `_`, so that `value_name` and `valueName` are one word. */
  readonly words: string;
  readonly on?: readonly Place[];
}

/** Ours differs only in its name, so the author's value can stay. Without `on`, it applies wherever ours exists. */
interface Renamed extends Row {
  readonly setting: string;
  readonly example: string;
}

/** Code stands between backticks, where a test finds it and runs it in each of the places. */
interface Explained extends Row {
  readonly on: readonly Place[];
  readonly fix: string;
  /** The setting in the fix whose example gives way to the author's own value. `default` is the initial value. */
  readonly keeps?: string;
}

/** One row of the table. A word has at most one for each place. */
export type ForeignSetting = Renamed | Explained;

const OPTION = ["@Option"] as const;
const POSITIONAL = ["@Positional"] as const;
const VARIABLE = ["@Env"] as const;
const PARAMETER = ["this parameter"] as const;
const OPTIONS = ["@Option", "this parameter"] as const;
const ARGUMENTS = ["@Option", "@Positional", "this parameter"] as const;
const FIELDS = ["@Option", "@Positional", "@Env"] as const;
const VALUES = [...FIELDS, "this parameter"] as const;
const SUBCOMMAND = ["@SubCommand"] as const;
const COMMAND = ["@Command"] as const;
const COMMANDS = ["@Command", "@SubCommand"] as const;
const GROUP = ["@Group"] as const;
const ASK = ["cli.ask"] as const;

const NAMES = "name long longname flag flags optionstrings paramdecls key";
const LETTERS = "short shortname shortflag shorthand char letter abbr";
const DEFAULTS =
  "default defaults defaultvalue defaultvaluet defaultvalues defaultfactory fallback initial initialvalue";
const LISTS =
  "multiple multi variadic array list repeatable repeated collect append many multiplevalues multipleoccurrences";
const OPTIONAL = "optional isoptional nullable";
const ACTIONS = "action handler callback run func fn execute exec";
const OPTION_LISTS = "options option flags builder params";
const POSITIONAL_LISTS = "args arguments argument positional positionals argsdescription";

// biome-ignore format: a table reads best with one row to a line
export const FOREIGN_SETTINGS = [
  // Names
  { words: `${NAMES} ${LETTERS}`, on: OPTION, fix: 'Write the names in the first argument: `@Option("-p --port") port = 80`' },
  { words: "alias shortalias charaliases visiblealias visiblealiases", on: OPTION, fix: 'Write a letter in the first argument, as in `@Option("-p") port = 80`, and other names as `aliases: ["--listen"]`' },
  { words: `${NAMES} ${LETTERS} alias`, on: PARAMETER, fix: 'The parameter gives the name. An option can have others: `names: ["-f", "--force"]`' },
  { words: "name", on: POSITIONAL, setting: "placeholder", example: '"file"' },
  { words: `${LETTERS} long flag flags alias`, on: POSITIONAL, fix: 'A positional has no name to type. For an option, write `@Option("-p --port") port = 80`' },
  { words: "name key env envvar envname variable", on: VARIABLE, fix: 'Write the name as the first argument: `@Env("API_TOKEN") token = ""`' },
  { words: "name command cmd path paths use nameandargs", on: SUBCOMMAND, fix: 'Write the name as the first argument: `@SubCommand("list") all() {}`' },
  { words: "alias visiblealias visiblealiases hiddenaliases", on: SUBCOMMAND, fix: 'Write `aliases: ["ls"]`' },
  { words: "name prefix namespace", on: GROUP, fix: 'Write the prefix as the first argument: `@Group("log") log = new Logging()`' },
  { words: "prog progname program programname scriptname bin binname binaryname binarylabel displayname command use title", on: COMMAND, setting: "name", example: '"tool"' },
  { words: "alias aliases", on: COMMAND, fix: 'Aliases go where the parent declares this command: `@SubCommand({ aliases: ["b"] }) build = Build`' },
  { words: "dest attributename property id", on: FIELDS, fix: "Remove it. The value goes into the field under the decorator" },
  { words: "index position order", on: POSITIONAL, fix: "Remove it. Positionals are filled in the order of their fields" },
  { words: "positional index position", on: OPTION, fix: "A positional has its own decorator: `@Positional() file!: string`" },

  // Help
  { words: "desc describe summary brief about longabout longhelp shorthelp helptext doc docs details fulldescription longdescription", setting: "description", example: '"What it is for"' },
  { words: "help title", on: [...VALUES, "@SubCommand"], setting: "description", example: '"What it is for"' },
  { words: "help", on: COMMAND, fix: 'For the text of the help page, write `description: "What it is for"`. To remove --help, write `builtins: { help: false }`' },
  { words: "group helpgroup helpheading category section richhelppanel", setting: "heading", example: '"Network"' },
  { words: "title label description help", on: GROUP, setting: "heading", example: '"Network"' },
  { words: "hide hidehelp ishidden suppress internal", setting: "hidden", example: "true" },
  { words: "visible show", on: [...VALUES, "@SubCommand"], fix: "To leave it out of help, write `hidden: true`" },
  { words: "deprecate deprecation deprecationmessage deprecationoptions obsolete", setting: "deprecated", example: '"Use the new one"' },
  { words: "metavar meta valuename valuenames paramlabel label helpvalue helplabel valuehint hint argname typelabel", on: ARGUMENTS, setting: "placeholder", example: '"file"' },
  { words: "defaultdescription defaultvaluedescription defaulthelp defaultlabel", setting: "defaultText", example: '"the number of cores"' },
  { words: "showdefault showdefaultvalue hidedefault hidedefaultvalue", on: VALUES, fix: 'Help shows the default by itself. To show something else, write `defaultText: "the number of cores"`' },
  { words: "showenvvar showchoices showdefaultvalues", on: [...VALUES, "@Command"], fix: "Remove it. Help shows that by itself" },
  { words: "epilogue footer afterhelp afterlonghelp addhelptext", setting: "epilog", example: '"See the manual for more"' },
  { words: "header banner beforehelp prolog prologue", on: COMMAND, setting: "description", example: '"What it is for"' },
  { words: "synopsis customsynopsis overrideusage customusage", setting: "usage", example: '"tool [options] FILE"' },
  { words: "example", on: COMMAND, keeps: "examples", fix: 'Write `examples: ["tool --port 8080"]`' },
  { words: "example examples", on: SUBCOMMAND, fix: 'Make the subcommand a class with `@Command({ examples: ["tool build -w"] })`. Under clibind/auto, an @example in its doc comment works too' },
  { words: "epilogue footer afterhelp", on: SUBCOMMAND, fix: 'Make the subcommand a class with `@Command({ epilog: "See the manual for more" })`' },
  { words: "sortoptions sortsubcommands sortcommands sort", setting: "sortHelp", example: "true" },
  { words: "helpoption addhelp addhelpoption helpoptionnames helpflag disablehelpflag mixinstandardhelpoptions autohelp", on: COMMAND, fix: '--help is built in. To rename it, write `builtins: { help: "--usage" }`, and to remove it `builtins: { help: false }`' },
  { words: "usagehelp versionhelp", on: OPTION, fix: 'Remove this option. --help is built in, and so is --version with `@Command({ version: "1.0.0" })`' },
  { words: "versionoption versionflag versioninfo versionprovider binaryversion autoversion", on: COMMAND, fix: 'Write `version: "1.0.0"`. To rename its option, add `builtins: { version: "-V --version" }`' },
  { words: "configurehelp formathelp helpformatter formatterclass helpclass helpinformation", on: COMMAND, fix: 'Override the method that makes the page: `override usage() { return "My help"; }`' },
  { words: "wrap width helpwidth termwidth maxtermwidth maxcontentwidth usagehelpwidth", on: COMMAND, fix: "Remove it. Help wraps to the width of the terminal" },
  { words: "lang language", setting: "locale", example: '"fr"' },
  { words: "meta", on: COMMANDS, fix: 'Write what it holds directly in the settings, such as `description: "What it is for"`' },

  // Defaults, and whether a value is needed
  { words: DEFAULTS, on: OPTION, keeps: "default", fix: "The default is the field's initial value: `@Option() port = 80`" },
  { words: DEFAULTS, on: POSITIONAL, keeps: "default", fix: "The default is the field's initial value: `@Positional({ type: Number }) port = 80`" },
  { words: DEFAULTS, on: VARIABLE, keeps: "default", fix: "The default is the field's initial value: `@Env() port = 80`" },
  { words: DEFAULTS, on: PARAMETER, fix: "Write the default in the method's parameter list, as for any function" },
  { words: "demandoption demand mandatory makeoptionmandatory require isrequired", setting: "required", example: "true" },
  { words: OPTIONAL, on: ["@Option", "@Env"], fix: "Remove it. The value is optional unless you write `required: true`" },
  { words: OPTIONAL, on: POSITIONAL, fix: 'Write `required: false`, or give the field an initial value: `@Positional() folder = "."`' },
  { words: OPTIONAL, on: PARAMETER, fix: "Make the method's parameter optional, with a question mark or a default" },
  { words: "preset fallbackvalue defaultmissingvalue implicitvalue optionalvalue nooptdefval inferempty", setting: "implicit", example: '"auto"' },
  { words: "const constant flagvalue storeconst", on: OPTIONS, keeps: "value", fix: 'For a flag that stores a constant, write `value: "json"`. For an option whose value may be left out, write `implicit: "auto"`' },
  { words: "requiresarg takesvalue hasarg requireequals", on: OPTION, fix: 'Remove it. An option takes a value unless it is a boolean: `@Option() output = ""`' },

  // Types and checks
  { words: "parse parser argparser valueparser coerce convert converter converters transform map cast clicktype", on: [...VALUES, "cli.ask"], fix: "Write `type: yourFunction`. It gets the string, and returns the value or throws" },
  { words: "schema zod", on: [...VALUES, "cli.ask"], fix: "A schema is a type: `type: yourSchema`" },
  { words: "kind valuetype datatype", on: VALUES, fix: "The field's type decides. To set it yourself, write for example `type: Number`" },
  { words: "string", on: VALUES, fix: "Remove it if the field is a string, or write `type: String`" },
  { words: "number float", on: VALUES, fix: "Remove it if the field is a number, or write `type: Number`" },
  { words: "int integer", on: VALUES, fix: "Write `type: types.integer`, and import types from clibind" },
  { words: "boolean bool isflag switch storetrue", on: OPTION, fix: "Remove it. A boolean field is a flag: `@Option() verbose = false`" },
  { words: "normalize resolvepath path", on: VALUES, fix: "Write `type: types.path`, and import types from clibind" },
  { words: "exists mustexist existingfile fileokay dirokay file directory", on: VALUES, fix: "For a path that must exist, write `type: types.file` or `type: types.directory`, and import types from clibind" },
  { words: "enum options values oneof allowed allowedvalues possiblevalues valueenum choice", setting: "choices", example: '["json", "yaml"]' },
  { words: "casesensitive ignorecase caseinsensitive", on: VALUES, fix: "Remove it. Choices match in any case, unless two differ only in case" },
  { words: "check validator validation validators verify refine", on: [...VALUES, "cli.ask"], fix: 'Write `validate: (value) => (value ? undefined : "is empty")`. It returns a message to refuse the value' },
  { words: "check validate validator", on: COMMANDS, fix: 'Check the fields when the command runs, and refuse them with `throw new UsageError("--from is after --to")`' },
  { words: "minimum minvalue gte", setting: "min", example: "1" },
  { words: "maximum maxvalue lte", setting: "max", example: "10" },
  { words: "range clamp between", on: [...VALUES, "cli.ask"], fix: "Write `min: 1, max: 10`" },
  { words: "minlength maxlength length nonempty", on: [...VALUES, "cli.ask"], fix: "For the length of a string, write `pattern: /^.{1,20}$/`. For other checks there is 'validate'" },
  { words: "regex regexp match matches", setting: "pattern", example: "/^[a-z]+$/" },
  { words: "negatable negate negative negation negativedescription allowno withnegated invertible", on: OPTIONS, fix: "Remove it. Every boolean option has a --no- form" },
  { words: "counter counted occurrences", setting: "count", example: "true" },

  // Lists
  { words: LISTS, on: OPTION, fix: 'An option can be repeated if its field is an array: `@Option() tags: string[] = []`. For several values after one name, add `nargs: "+"`' },
  { words: `${LISTS} rest`, on: POSITIONAL, fix: "A positional takes several arguments if its field is an array: `@Positional() files: string[] = []`" },
  { words: LISTS, on: VARIABLE, fix: "A variable is split at commas if its field is an array: `@Env() hosts: string[] = []`" },
  { words: LISTS, on: PARAMETER, fix: "Remove it, and make the method's parameter an array" },
  { words: "split splitregex delimiter delim valuedelimiter usevaluedelimiter sep", setting: "separator", example: '","' },
  { words: "arity numargs narg numberofvalues minvalues maxvalues", on: ARGUMENTS, fix: 'Write `nargs: 2` for two values, `nargs: [1, 3]` for a range, or `nargs: "+"` for one or more' },
  { words: "trailingvararg remainder proxy passthroughoptions allowhyphenvalues", on: POSITIONAL, setting: "passthrough", example: "true" },
  { words: "raw", on: POSITIONAL, setting: "afterDashes", example: "true" },

  // Rules between options
  { words: "conflict conflictswith conflictswithall exclusive excludes forbids incompatible mutuallyexclusive xor", on: VALUES, keeps: "conflicts", fix: 'Write `conflicts: ["quiet"]`, with the names of the other fields' },
  { words: "dependson depends needs requiresall", on: VALUES, keeps: "requires", fix: 'Write `requires: ["user"]`, with the names of the other fields' },
  { words: "exactlyone atleastone atmostone allornone relationships requiredunless requiredunlesspresent", on: FIELDS, fix: 'Rules over several fields go on the class: `@Command({ constraints: [{ exactlyOne: ["quiet", "user"] }] })`' },
  { words: "exclusive mutuallyexclusive multiplicity multiple conflicts required", on: GROUP, fix: 'Rules over several fields go on their class: `@Command({ constraints: [{ atMostOne: ["quiet", "user"] }] })`' },
  { words: "exclusive mutuallyexclusive conflicts groups arggroups exactlyone atleastone atmostone allornone", on: COMMAND, fix: "Write `constraints: [{ atMostOne: [\"quiet\", \"user\"] }]`. There are also 'exactlyOne', 'atLeastOne' and 'allOrNone'" },
  { words: "oneof onlyone xor", setting: "exactlyOne", example: '["quiet", "user"]' },
  { words: "exclusive mutuallyexclusive conflicts", setting: "atMostOne", example: '["quiet", "user"]' },
  { words: "anyof", setting: "atLeastOne", example: '["quiet", "user"]' },
  { words: "together requiredtogether allof", setting: "allOrNone", example: '["quiet", "user"]' },
  { words: "eager iseager", on: OPTIONS, fix: "For an option such as --list, beside which nothing else is required, write `standalone: true`" },

  // Sources of values
  { words: "envvar envvars envname envkey envvariable environment fromenv", setting: "env", example: '"API_TOKEN"' },
  { words: "env envvarprefix autoenvvarprefix defaultenvars", on: COMMAND, setting: "envPrefix", example: '"TOOL"' },
  { words: "dotenv envfile", on: COMMAND, keeps: "envFiles", fix: 'Write `envFiles: [".env"]`' },
  { words: "config configparser", on: OPTION, fix: "Remove this option. --config is built in, and reads a config file" },
  { words: "configfile configfiles configpath defaultconfigfiles rc pkgconf discover", on: COMMAND, keeps: "discover", fix: 'Write `config: { discover: ["tool.json"] }`' },
  { words: "file files path paths name filename default search searchplaces", on: ["'config'"], keeps: "discover", fix: 'Write `discover: ["tool.json"]`' },
  { words: "parse parser parsers loader loaders format extensions", on: ["'config'"], fix: 'Write the parsers by file extension: `formats: { ".toml": yourFunction }`' },
  { words: "flag option required env", on: ["'config'"], fix: 'That goes into the spec of the built-in option: `@Command({ builtins: { config: "-c --config=? $TOOL_CONFIG" } })`' },
  { words: "completions autocomplete", on: ["'builtins'"], setting: "completion", example: "false" },
  { words: "printconfig dumpconfig", on: ["'builtins'"], setting: "showConfig", example: "false" },
  { words: "interactive noninteractive input", on: ["'builtins'"], fix: 'Write `noInput: "--non-interactive"`' },
  { words: "password sensitive mask masked redact hideinput hideenvvalues", setting: "secret", example: "true" },
  { words: "interactive ask question inquire", setting: "prompt", example: "true" },
  { words: "completion completions completer autocomplete autocompletion shellcomplete completioncandidates proposecompletions suggestions", on: ARGUMENTS, fix: 'Write `complete: "file"`, or a function: `complete: () => ["main", "next"]`' },
  { words: "completion completions addcompletion autocomplete", on: COMMAND, fix: "Remove it. --completion is built in" },
  { words: "fromfileprefixchars atfiles argfiles", on: COMMAND, fix: "Write `responseFiles: true`" },

  // Subcommands, and what runs
  { words: "global persistent inherit inherited scope recursive", on: OPTION, fix: "Remove it. An option is accepted after the name of a subcommand too, unless you write `local: true`" },
  { words: "action", on: OPTION, fix: "The field decides: a boolean is a flag, and an array collects. For a counter, write `count: true`. To run code, decorate a method: `@Option() reset() {}`" },
  { words: "callback handler onchange onset", on: OPTION, fix: "To run code for an option, decorate a method: `@Option() reset() {}`. To convert its value, write `type: yourFunction`" },
  { words: "action callback handler", on: ["@Positional", "@Env", "this parameter"], fix: "To convert the value, write `type: yourFunction`. Other code belongs in the method that runs" },
  { words: ACTIONS, on: COMMAND, fix: "The command's work is a method of the class: `override run() {}`" },
  { words: ACTIONS, on: SUBCOMMAND, fix: "The decorated method is what runs: `@SubCommand() build() {}`" },
  { words: "preaction postaction presubcommand hook hooks middleware middlewares before after prerun postrun persistentprerun setup cleanup init resultcallback", on: COMMANDS, fix: "Code before and after a command goes into its class: `override async around(next: () => Promise<number>) { await next(); }`" },
  { words: "subcommands commands routes children", on: COMMAND, fix: "Declare a member for each: `@SubCommand() build = Build`" },
  { words: "subcommands commands routes children", on: SUBCOMMAND, fix: "Make the subcommand a class with subcommands of its own: `@SubCommand() build = Build`" },
  { words: "commanddir loader load lazy", on: COMMANDS, fix: "To load a subcommand when it is chosen, write `@SubCommand() build = lazy(async () => Build)`, with an import() in the function" },
  { words: `${OPTION_LISTS} parameters`, on: COMMAND, fix: 'Declare a field for each option: `@Option("-p") port = 80`' },
  { words: POSITIONAL_LISTS, on: COMMAND, fix: "Declare a field for each positional: `@Positional() file!: string`" },
  { words: `${OPTION_LISTS} ${POSITIONAL_LISTS}`, on: SUBCOMMAND, fix: "Under clibind/auto, a method's parameters are its positionals, a last object holds its options, and 'parameters' has their settings. Or use a class: `@SubCommand() build = Build`" },
  { words: "isdefault defaultcommand", on: SUBCOMMAND, setting: "default", example: "true" },
  { words: "default isdefault defaultcommand defaultsubcommand", on: COMMAND, fix: "Mark the default where its parent declares it: `@SubCommand({ default: true }) build = Build`" },
  { words: "nohelp", on: SUBCOMMAND, setting: "hidden", example: "true" },
  { words: "demandcommand requiresubcommand subcommandrequiredelsehelp", setting: "subcommandRequired", example: "true" },
  { words: "invokewithoutcommand argrequiredelsehelp noargsishelp", on: COMMAND, fix: "Without a subcommand, the class's own run method runs. To make that an error, write `subcommandRequired: true`" },
  { words: "executablefile executabledir allowexternalsubcommands", on: COMMANDS, fix: "To run tool-NAME from the PATH for an unknown subcommand, write `@Command({ external: true })` on the parent" },

  // Reading the command line, and errors
  { words: "strict strictoptions strictcommands", on: COMMANDS, fix: 'Remove it: an unknown argument is an error by default. To allow them, write `@Command({ ignore: ["unknown-option", "unexpected-argument"] })`' },
  { words: "allowunknownoption allowunknownoptions allowunknown ignoreunknownoptions unknownoptionsasargs unmatched", on: COMMANDS, fix: 'Write `@Command({ ignore: ["unknown-option"] })` on the class, and read them from `this.cli.unknown`' },
  { words: "allowexcessarguments allowextraargs", on: COMMANDS, fix: "Take them in an array: `@Positional() rest: string[] = []`" },
  { words: "passthrough passthroughoptions trailingvararg", on: COMMANDS, fix: "That is a setting of the last positional: `@Positional({ passthrough: true }) rest: string[] = []`" },
  { words: "stopatpositional stopearly haltatnonoption allowinterspersedargs", on: COMMAND, fix: 'To end the options at the first positional, write `order: "options-first"`' },
  { words: "allowabbrev inferlongargs abbreviatedoptionsallowed", setting: "abbreviations", example: "true" },
  { words: "recommendcommands showsuggestionaftererror suggestonerror suggestions", on: COMMAND, fix: "Remove it. Errors suggest the nearest name by themselves" },
  { words: "exitoverride exitprocess exitonerror standalonemode", on: COMMAND, fix: "Remove it. feed() never exits the process, and resolves to the exit code" },
  { words: "fail catch errorhandler showhelponfail showhelpaftererror", on: COMMAND, fix: "To handle usage errors yourself, write `onError: (error) => console.error(error.message)`" },
  { words: "exitcodeoninvalidinput errorexitcode exitcode", setting: "usageExitCode", example: "64" },
  { words: "enablejsonflag", on: COMMAND, setting: "json", example: "true" },

  // The settings of prompt libraries
  { words: "initial initialvalue initialvalues defaultvalue fallback placeholder", on: ASK, setting: "default", example: '"main"' },
  { words: "multiple multi multiselect checkbox array list", on: ASK, setting: "many", example: "true" },
  { words: "hidden silent", on: ASK, setting: "secret", example: "true" },
  { words: "filter format", on: ASK, fix: "Write `type: yourFunction`. It gets the string, and returns the value or throws" },
  { words: "message text prompt question name label description", on: ASK, fix: 'The question is the first argument: `await this.cli.ask("Your name")`' },
  { words: "required optional", on: ASK, fix: 'An answer is required unless there is a default: `default: ""`' },
  { words: "confirm", on: ASK, fix: 'For yes or no, write `await this.cli.confirm("Go on?")`' },
] as const satisfies readonly ForeignSetting[];
