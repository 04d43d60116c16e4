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
import { Command as __clibindCommand } from "clibind";
import { Env, Option, SubCommand } from "clibind";
var Level = /* @__PURE__ */ ((Level2) => {
  Level2[Level2["Low"] = 0] = "Low";
  Level2[Level2["VeryHigh"] = 1] = "VeryHigh";
  return Level2;
})(Level || {});
export class Built extends Env {
  static {
    __clibindCommand({ $annotation: { description: "A built tool." } })(this);
  }
  level;
  mode = [];
  at;
  set = {};
  got;
  go(first = 1, ...more) {
    this.got = [first, more];
  }
}
__decorateClass([
  Option({ $annotation: { words: [{ enum: { Low: 0, VeryHigh: 1 } }], required: true } })
], Built.prototype, "level", 2);
__decorateClass([
  Option({ $annotation: { words: [{ literals: ["a", "b"] }], collection: "list", required: false } })
], Built.prototype, "mode", 2);
__decorateClass([
  Option({ $annotation: { words: ["number", "string"], required: false } })
], Built.prototype, "at", 2);
__decorateClass([
  Option({ $annotation: { words: ["bigint"], collection: "record", required: false } })
], Built.prototype, "set", 2);
__decorateClass([
  SubCommand({ $annotation: { parameters: [{ name: "first", words: ["number"], required: false, defaultText: "1" }, { name: "more", words: ["number"], collection: "list", required: false, rest: true }] } })
], Built.prototype, "go", 1);
