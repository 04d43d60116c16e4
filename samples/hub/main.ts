// A client for an issue tracker, in the manner of gh. api.ts says what it expects of the server.
//   export HUB_URL=http://127.0.0.1:8080 HUB_TOKEN=...
//   npx clibind run samples/hub/main.ts list --state all --json
//   git log -1 | npx clibind run samples/hub/main.ts --profile work create "Fix the build" --body-file -
// `mcp` serves it to AI agents, and SKILL.md tells one how to call it. skill.ts makes that file.
import { Hub } from "./hub.js";

await new Hub().feed();
