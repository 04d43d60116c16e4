// Only `present/` loads this table. It has a file of its own, so that it is not built into the core.

/** The texts of a `DefinitionError`. `{0}` and so on are filled in. */
export const DEFINITION_TEXTS = {
  reserved: "Env has a member of this name. Rename the field, and keep the name that users type in the spec",
  static: "a static member cannot be bound. Remove 'static'",
  placement: "@{0} cannot stand on {1}",
  stacked: "@{0} cannot share a member with @{1}",
  arguments: "@{0} takes up to {1} strings and then a settings object",
  unknownSetting: "'{0}' is not a setting of {1}",
  foreignSetting: "'{0}' is another library's setting. In clibind, write {1}",
  commandOnMember: "@Command stands on a class. For a subcommand, write @SubCommand()",
  optionalValue:
    '\'[{0}]\' would be the default. For a value that may be left out, write "{1}" with { implicit: "…", nargs: "?" }',
  badSetting: "the setting '{0}' must be {1}",
  badSpec:
    "'{0}' in the spec is not a name (-v, --out=), a position (#1), a variable ($NAME) or a [default]. " +
    "A description goes in the second argument",
  specTwice: "the spec has more than one {0}",
  badName: "'{0}' cannot be a name",
  noName: "the declaration has no name. Give it one",
  nameTwice: "the name '{0}' is used twice; {1} has it too",
  badType:
    "'type' must be String, Number, Boolean, BigInt, Date, URL, RegExp, one of 'types', a function of the text, " +
    "{ name, parse }, a Standard Schema, [T], [A, B] or [[A, B]]",
  namedType: "'type' must be the type itself, and not the text \"{0}\". Write {1}",
  unknownType: "its type cannot be known when the program runs. Use one of these, with the type that you mean:\n{0}",
  unknownSecretType: "its type cannot be known when the program runs. Add one to its settings, such as type: String",
  unreadableAnnotation:
    "clibind cannot read the type '{0}' from a command line. Add 'type' or 'choices' to its settings",
  shapes: "its declarations disagree on whether it is a single value, a tuple, a list or a map",
  notList: "it is declared as a list, but its initial value is not an array",
  contradiction: "{0} cannot go with {1}",
  needs: "{0} needs {1}",
  emptyRange: "'min' is above 'max'",
  choiceType: "the choice {0} is not of the field's type",
  outsideChoices: "{0} is not one of its choices",
  badDefault: "{0} would be refused if the user typed it",
  promotion: "#{0} is promoted, but #{1} is not",
  openEnded: "only one positional can take any number of words, and {0} does already",
  noSuchField: "{0} names '{1}', which is not a declared field",
  noSuchNeighbour: "{0} names '{1}', but here it can name only the method's own parameters",
  noSuchParameter: "'parameters' names '{0}', which is neither a positional of the method nor one of its options",
  computedOptions:
    "in the override in {0}, the default of the options would never apply, as the method always gets an object. " +
    "Give each option its own: { jobs = count() }",
  impliesLoop: "'implies' leads back to it",
  notRoot: "'rewrite' works only on the root command",
  notCreated: "'create' must give an instance of Env",
  returnsCommand: "the function returned a command, which would never run. Write lazy(() => ...) around the function",
  notCommand: "a subcommand must be a method, a function, a subclass of Env, an instance of one, or lazy(...)",
  notLoaded: "its loader must give a subclass of Env, an instance of one, or a module whose default export is one",
  treeTooDeep: "subcommands are nested more than {0} deep, too deep for a document",
  defaultTwice: "only one subcommand can be the default, and '{0}' is already",
  notGroup: "a group must hold an object whose class has decorated fields",
  groupCycle: "the group holds itself",
  async: "{0} needs feed(): parse() and parseOrExit() cannot wait",
  asyncGet: "get() cannot wait for an async type",
  noParent: "it does not run under a {0}",
};
