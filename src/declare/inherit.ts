import type { CommandSettings } from "../model/command-settings.js";
import { COMMAND_SETTINGS } from "./settings/command.js";

/** `own` over `base`. The settings that hold several things merge by key, so that setting one keeps the others. */
export function overlay(base: CommandSettings, own: CommandSettings): CommandSettings {
  const merged = { ...base, ...own };
  if (base.config && own.config) merged.config = { ...base.config, ...own.config };
  if (base.builtins && own.builtins) merged.builtins = { ...base.builtins, ...own.builtins };
  if (base.messages && own.messages) {
    const tags = Object.entries(own.messages).map(([tag, texts]) => [tag, { ...base.messages?.[tag], ...texts }]);
    merged.messages = { ...base.messages, ...Object.fromEntries(tags) };
  }
  return merged;
}

/** A subcommand's settings in effect: its own, over those that it inherits from its parent. */
export function settingsUnder(parent: CommandSettings, own: CommandSettings): CommandSettings {
  const inherited = Object.entries(parent).filter(([name]) => COMMAND_SETTINGS[name]?.isInherited);
  return overlay(Object.fromEntries(inherited), own);
}
