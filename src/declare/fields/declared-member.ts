import type { Reject } from "../../model/declared/definition-problems.js";
import type { Description } from "../../model/field-settings.js";
import type { Member } from "../decorators/registry.js";
import type { Draft } from "./drafts.js";

/** Where a member stands: in the command itself, in a group, or among a method's parameters. */
export interface MemberScope {
  /** What goes before the member's name in `Field.key`. */
  readonly keyPrefix: string;
  /** What goes before long names: `log.`, or nothing. */
  readonly namePrefix: string;
  /** What version 0.1 put there, where that differs. It is still accepted. */
  readonly formerPrefix: string | undefined;
  readonly heading: Description | undefined;
  /** Gives the group's object; absent for the command itself. */
  readonly owner: ((instance: object) => object) | undefined;
  /** The declarations of the groups around it. */
  readonly lineage: readonly object[];
  readonly parameterOf: string | undefined;
}

/** A member of the command or of one of its groups, ready to become a field. */
export interface DeclaredMember {
  readonly member: Member;
  readonly drafts: readonly [Draft, ...Draft[]];
  readonly scope: MemberScope;
  readonly where: string;
  readonly reject: Reject;
}
