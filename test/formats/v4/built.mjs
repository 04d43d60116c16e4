var __create = Object.create;
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __knownSymbol = (name, symbol) => (symbol = Symbol[name]) ? symbol : /* @__PURE__ */ Symbol.for("Symbol." + name);
var __typeError = (msg) => {
  throw TypeError(msg);
};
var __defNormalProp = (obj, key, value) => key in obj ? __defProp(obj, key, { enumerable: true, configurable: true, writable: true, value }) : obj[key] = value;
var __name = (target, value) => __defProp(target, "name", { value, configurable: true });
var __decoratorStart = (base) => [, , , __create(base?.[__knownSymbol("metadata")] ?? null)];
var __decoratorStrings = ["class", "method", "getter", "setter", "accessor", "field", "value", "get", "set"];
var __expectFn = (fn) => fn !== void 0 && typeof fn !== "function" ? __typeError("Function expected") : fn;
var __decoratorContext = (kind, name, done, metadata, fns) => ({ kind: __decoratorStrings[kind], name, metadata, addInitializer: (fn) => done._ ? __typeError("Already initialized") : fns.push(__expectFn(fn || null)) });
var __decoratorMetadata = (array, target) => __defNormalProp(target, __knownSymbol("metadata"), array[3]);
var __runInitializers = (array, flags, self, value) => {
  for (var i = 0, fns = array[flags >> 1], n = fns && fns.length; i < n; i++) flags & 1 ? fns[i].call(self) : value = fns[i].call(self, value);
  return value;
};
var __decorateElement = (array, flags, name, decorators, target, extra) => {
  var fn, it, done, ctx, access, k = flags & 7, s = !!(flags & 8), p = !!(flags & 16);
  var j = k > 3 ? array.length + 1 : k ? s ? 1 : 2 : 0, key = __decoratorStrings[k + 5];
  var initializers = k > 3 && (array[j - 1] = []), extraInitializers = array[j] || (array[j] = []);
  var desc = k && (!p && !s && (target = target.prototype), k < 5 && (k > 3 || !p) && __getOwnPropDesc(k < 4 ? target : { get [name]() {
    return __privateGet(this, extra);
  }, set [name](x) {
    return __privateSet(this, extra, x);
  } }, name));
  k ? p && k < 4 && __name(extra, (k > 2 ? "set " : k > 1 ? "get " : "") + name) : __name(target, name);
  for (var i = decorators.length - 1; i >= 0; i--) {
    ctx = __decoratorContext(k, name, done = {}, array[3], extraInitializers);
    if (k) {
      ctx.static = s, ctx.private = p, access = ctx.access = { has: p ? (x) => __privateIn(target, x) : (x) => name in x };
      if (k ^ 3) access.get = p ? (x) => (k ^ 1 ? __privateGet : __privateMethod)(x, target, k ^ 4 ? extra : desc.get) : (x) => x[name];
      if (k > 2) access.set = p ? (x, y) => __privateSet(x, target, y, k ^ 4 ? extra : desc.set) : (x, y) => x[name] = y;
    }
    it = (0, decorators[i])(k ? k < 4 ? p ? extra : desc[key] : k > 4 ? void 0 : { get: desc.get, set: desc.set } : target, ctx), done._ = 1;
    if (k ^ 4 || it === void 0) __expectFn(it) && (k > 4 ? initializers.unshift(it) : k ? p ? extra = it : desc[key] = it : target = it);
    else if (typeof it !== "object" || it === null) __typeError("Object expected");
    else __expectFn(fn = it.get) && (desc.get = fn), __expectFn(fn = it.set) && (desc.set = fn), __expectFn(fn = it.init) && initializers.unshift(fn);
  }
  return k || __decoratorMetadata(array, target), desc && __defProp(target, name, desc), p ? k ^ 4 ? extra : desc : target;
};
var __publicField = (obj, key, value) => __defNormalProp(obj, typeof key !== "symbol" ? key + "" : key, value);
var __accessCheck = (obj, member, msg) => member.has(obj) || __typeError("Cannot " + msg);
var __privateIn = (member, obj) => Object(obj) !== obj ? __typeError('Cannot use the "in" operator on this value') : member.has(obj);
var __privateGet = (obj, member, getter) => (__accessCheck(obj, member, "read from private field"), getter ? getter.call(obj) : member.get(obj));
var __privateSet = (obj, member, value, setter) => (__accessCheck(obj, member, "write to private field"), setter ? setter.call(obj, value) : member.set(obj, value), value);
var __privateMethod = (obj, member, method) => (__accessCheck(obj, member, "access private method"), method);
var _list_dec, _pack_dec, _a, _init, _more_dec, _output_dec, _input_dec, _b, _Built_decorators, _init2;
import { Command as __clibindCommand } from "clibind";
import { Command, Env, InputFile, Option, OutputFile, SubCommand } from "clibind";
const DEFAULTS = { level: 1 };
class Base extends (_a = Env, _pack_dec = [SubCommand({ $annotation: { parameters: [{ name: "format", words: ["string"], required: false, initial: "zip", hasDefault: true }, { name: "options", options: [{ name: "level", words: ["number"], required: false, initial: 1 }], readDefaults: () => DEFAULTS }] } })], _list_dec = [SubCommand({ $annotation: { parameters: [{ name: "limit", words: ["number"], required: false, initial: 10, hasDefault: true }] } })], _a) {
  constructor() {
    super(...arguments);
    __runInitializers(_init, 5, this);
  }
  pack(format = "zip", options = DEFAULTS) {
    this.cli.print({ format, ...options });
  }
  list(limit = 10) {
    this.cli.print({ limit });
  }
}
_init = __decoratorStart(_a);
__decorateElement(_init, 1, "pack", _pack_dec, Base);
__decorateElement(_init, 1, "list", _list_dec, Base);
__decoratorMetadata(_init, Base);
_Built_decorators = [Command({ name: "built", json: true })];
let _Built = class _Built extends (_b = Base, _input_dec = [Option({ $annotation: { words: ["InputFile"], required: false } })], _output_dec = [Option({ $annotation: { words: ["OutputFile"], required: false } })], _more_dec = [Option({ $annotation: { words: ["InputFile"], collection: "list", required: false } })], _b) {
  constructor() {
    super(...arguments);
    __publicField(this, "input", __runInitializers(_init2, 8, this, InputFile.stdin)), __runInitializers(_init2, 11, this);
    __publicField(this, "output", __runInitializers(_init2, 12, this, OutputFile.stdout)), __runInitializers(_init2, 15, this);
    __publicField(this, "more", __runInitializers(_init2, 16, this, [])), __runInitializers(_init2, 19, this);
  }
  list(limit = 20) {
    this.cli.print({ limit, input: this.input.name, output: this.output.name, more: this.more.map(({ name }) => name) });
  }
};
_init2 = __decoratorStart(_b);
__decorateElement(_init2, 5, "input", _input_dec, _Built);
__decorateElement(_init2, 5, "output", _output_dec, _Built);
__decorateElement(_init2, 5, "more", _more_dec, _Built);
_Built = __decorateElement(_init2, 0, "Built", _Built_decorators, _Built);
__clibindCommand({ $annotation: { methods: { list: [{ name: "", initial: 20, hasDefault: true }] } } })(_Built);
__runInitializers(_init2, 1, _Built);
let Built = _Built;
export {
  Built
};
