// Only `present/` loads this table. It has a file of its own, so that it is not built into the core.

/** The texts of a `DefinitionError`. `{0}` and so on are filled in. */
export const DEFINITION_TEXTS = {
  reserved:
    "Env has a member called '{0}', so rename this one. Users can still type the name: @Option(\"--{0}\") {0}Value",
  reservedCommand:
    "Env has a member called '{0}', so rename this one. Users can still type the name: @SubCommand(\"{0}\") {0}Command",
  static: "a static member cannot be bound. Remove 'static'",
  getter: "@{0} cannot go on a getter. Put it on a field, and read that field in the getter",
  commandInGroup: "@SubCommand cannot go on a member of a group. Move it to the command's class",
  stacked:
    "@{0} cannot share a member with @{1}. Put each on its own member. A subcommand's method declares its positionals " +
    "and options as parameters: remove(file: string, { force }: { force: boolean })",
  arguments:
    "@{0} takes up to {1} strings and then a settings object. A default and a type come from the member itself:\n" +
    '  @Option("-p, --port", "the description", { min: 1 }) port = 80\n' +
    '  @Positional("the description") file!: string\n' +
    '  @SubCommand("name", "the description") build = Build\n' +
    '  @Command({ name: "tool" }) class Tool extends Env',
  unknownSetting: "'{0}' is not a setting of {1}",
  commandOnMember: "@Command goes on a class. For a subcommand, write @SubCommand()",
  optionalValue:
    '\'[{0}]\' would be the default. For a value that may be left out, write "{1}" with { implicit: "…", nargs: "?" }',
  badSetting: "the setting '{0}' must be {1}",
  badSpec:
    "'{0}' in the spec is not a name (-v, --out=), a position (#1), an environment variable ($NAME) or a [default]. " +
    "A name starts with dashes, a placeholder is written <file>, and every boolean has a --no- form already. " +
    "A description goes in the second argument or in a doc comment",
  specTwice: "the spec has more than one {0}. Keep only one",
  badName:
    "'{0}' cannot be a name. Write one without spaces, such as --dry-run, or DRY_RUN for an environment variable",
  badCommandName:
    "'{0}' cannot be a name. Write one without spaces or a leading dash. A subcommand's positionals are its method's " +
    "parameters, its description is the second argument, and nested subcommands go in a class of its own",
  badPrefix:
    "'{0}' cannot be a name. A group's string is a prefix, such as \"db\" for --db.host. For a title in help, use 'heading'",
  noName: "the declaration has no name. Add one, such as --port",
  nameTwice: "the name '{0}' is used twice; {1} has it too. Change one of them",
  badType:
    "'type' must be String, Number, Boolean, BigInt, Date, URL, RegExp, one of 'types', a function that parses a string, " +
    "{ name, parse }, a Standard Schema, [T], [A, B] or [[A, B]]",
  namedType: "'type' must be the type itself, and not the string \"{0}\". Write {1}",
  unknownType: "its type cannot be known when the program runs. Use one of these, with the type that you mean:\n{0}",
  unknownSecretType: "its type cannot be known when the program runs. Add one to its settings, such as type: String",
  unreadableAnnotation:
    "clibind cannot read the type '{0}' from a command line. Add 'type' or 'choices' to its settings",
  shapes:
    "its declarations disagree on whether it is a single value, a tuple, a list or a map. Set 'type' on only one of them",
  notList:
    "it is declared as a list, but its initial value is not an array. Start it as [], or remove what makes it a list",
  contradiction: "{0} cannot go with {1}. Remove one of them",
  needs: "{0} needs {1}",
  emptyRange: "'min' is above 'max'. Swap them",
  choiceType: "the choice {0} is not of the field's type. Change the choice or the type",
  outsideChoices: "{0} is not one of its choices. Change it, or add it to them",
  badDefault: "{0} would be refused if the user typed it. Change it to a value that the field accepts",
  badSpecDefault:
    "{0} would be refused if the user typed it. In the spec, [...] is the default, so change it to a value that the field accepts. " +
    "For a value that may be left out, remove the brackets, and use a type such as number | boolean",
  promotion: "#{0} is promoted, but #{1} is not. Number the positions from #1, without a gap",
  openEnded:
    "only one positional can take any number of arguments, and {0} does already. Make one of them an option, or limit it with 'nargs'",
  noSuchField:
    "{0} names '{1}', which is not a declared field. Use a field's name as it is in the class, without dashes",
  noSuchNeighbour: "{0} names '{1}', but here it can name only the method's own parameters",
  noSuchParameter: "'parameters' names '{0}', which is neither a positional of the method nor one of its options",
  computedOptions:
    "in the override in {0}, the default of the options would never apply, as the method always gets an object. " +
    "Set a default for each option: { jobs = count() }",
  impliesLoop: "'implies' leads back to it. Remove one 'implies' from the loop",
  notRoot: "'rewrite' works only on the root command. Move it there",
  notCreated: "'create' must return an instance of Env",
  returnsCommand:
    "the function returned a command, which would never run. Write lazy(() => ...) around the function, with lazy imported from clibind",
  notCommand:
    "a subcommand must be a method, a function, a subclass of Env, an instance of one, or lazy(...). For a class, write @SubCommand() build = Build",
  notLoaded: "its loader must return a subclass of Env, an instance of one, or a module whose default export is one",
  treeTooDeep:
    "subcommands are nested more than {0} deep, too deep for a document. Reuse one class for the level that repeats",
  defaultTwice: "only one subcommand can be the default, and '{0}' is already. Remove 'default' from one of them",
  notGroup: "a group must hold an object whose class has decorated fields. Write @Group() db = new DatabaseOptions()",
  groupCycle: "the group holds itself. Remove this @Group",
  async: "{0} needs feed(): parse() and parseOrExit() cannot wait",
  asyncGet: "get() cannot wait for an async type. Declare a field with that type, and call feed()",
  noParent: "it does not run under a {0}. Call cli.parent({0}) only in a subcommand of that class",
};
