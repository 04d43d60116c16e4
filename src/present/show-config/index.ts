import type { Run } from "../../model/run.js";
import { languageOf } from "../language.js";
import { toIni } from "./ini.js";
import { toJson } from "./json.js";

export const showConfig = (run: Run, asJson: boolean): string => (asJson ? toJson(run) : toIni(run, languageOf(run)));
