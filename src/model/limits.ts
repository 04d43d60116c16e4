/** The largest config or response file, in MiB. */
export const MAX_FILE_MIB = 16;

/** The most words on a command line after expanding, and the most values in the config files of one run. */
export const MAX_WORDS = 1_000_000;

export const MAX_RESPONSE_DEPTH = 16;

export const MAX_CONFIG_DEPTH = 64;

/** Generated documents take a branch of subcommands that is deeper than this to be endless. */
export const MAX_TREE_DEPTH = 64;

/** Problems past this many are dropped, so that a huge bad file cannot fill the heap with its own errors. */
export const MAX_PROBLEMS = 100_000;
