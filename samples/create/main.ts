// A project scaffolder that asks with arrow keys. Every question has an option, so it also runs in CI.
//   npm install @clack/prompts
//   npx clibind run samples/create/main.ts
//   npx clibind run samples/create/main.ts shop --framework react --variant next --features lint,test
import { Create } from "./create.js";

await new Create().feed();
