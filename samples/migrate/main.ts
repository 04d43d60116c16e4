// A migration tool, with prompts, env files, a config file found upward, services, and clean-up at Ctrl-C.
//   npx clibind run samples/migrate/main.ts --help
import { Migrate } from "./migrate.js";

await new Migrate().feed();
