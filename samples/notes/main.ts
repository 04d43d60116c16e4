// A notebook with nested commands, a config file and variables, in the manner of git.
//   npx clibind run samples/notes/main.ts add -t shop buy milk
import { Notes } from "./notes.js";

await new Notes().feed();
