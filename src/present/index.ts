// What the core calls when there is something to say. A successful, silent run calls none of it.
export type { Engine } from "./completion/candidates.js";
export { faultText } from "./faults.js";
export { helpPage } from "./help/layout.js";
export { answer, answerAndExit, checkRequest, complain, complainAndExit, warn } from "./output.js";
export { problemsOf } from "./problems.js";
