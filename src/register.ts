// `node --import clibind/register`: the hooks of `clibind run`.
import { installHooks } from "./loader/install.js";

installHooks();
