var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __decorateClass = (decorators, target, key, kind) => {
  var result = kind > 1 ? void 0 : kind ? __getOwnPropDesc(target, key) : target;
  for (var i = decorators.length - 1, decorator; i >= 0; i--)
    if (decorator = decorators[i])
      result = (kind ? decorator(target, key, result) : decorator(result)) || result;
  if (kind && result) __defProp(target, key, result);
  return result;
};
import { Command, Env, Option, SubCommand } from "clibind";
export let Built = class extends Env {
  jobs = 1;
  tags = /* @__PURE__ */ new Set();
  match;
  width;
  color = false;
  deploy(target, { force, replicas = 1 }) {
    this.cli.print({ ...this, target, force, replicas });
  }
  login() {
  }
};
__decorateClass([
  Option({ $annotation: { words: [{ union: ["number", { literals: ["auto"] }] }], required: false } })
], Built.prototype, "jobs", 2);
__decorateClass([
  Option({ $annotation: { words: ["string"], collection: "set", required: false } })
], Built.prototype, "tags", 2);
__decorateClass([
  Option({ $annotation: { words: ["RegExp"], required: false } })
], Built.prototype, "match", 2);
__decorateClass([
  Option({ $annotation: { words: [{ template: ["", "number", "px"] }], required: false } })
], Built.prototype, "width", 2);
__decorateClass([
  Option({ $annotation: { words: [{ literals: [true, false, "dim"] }], required: false } })
], Built.prototype, "color", 2);
__decorateClass([
  SubCommand({ parameters: { force: "-f", replicas: { min: 1 } } }, { $annotation: { parameters: [{ name: "target", words: ["string"], required: true }, { name: "", options: [{ name: "force", words: ["boolean"], required: true }, { name: "replicas", words: ["number"], required: false, initial: 1, description: "How many." }] }] } })
], Built.prototype, "deploy", 1);
__decorateClass([
  SubCommand({ standalone: true }, { $annotation: {} })
], Built.prototype, "login", 1);
Built = __decorateClass([
  Command({ name: "built", json: true, config: { discover: [{ upward: [".builtrc", "built.ini"] }] } })
], Built);
