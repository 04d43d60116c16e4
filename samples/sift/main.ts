// A filter in the manner of grep. It needs constant memory, and shows a progress bar while it writes to a file.
//   npm install cli-progress
//   npx clibind run samples/sift/main.ts '^#' README.md | head -n 3
//   npx clibind run samples/sift/main.ts -v DEBUG big.log -o big.log
import { Sift } from "./sift.js";

await new Sift().feed();
