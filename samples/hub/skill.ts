// Prints the tool's skill. The folder has the skill's name, as the format requires.
//   npx clibind run samples/hub/skill.ts > samples/hub/SKILL.md
import { toSkill } from "clibind/docs";
import { Hub } from "./hub.js";

process.stdout.write(await toSkill(Hub));
