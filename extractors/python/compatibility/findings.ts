import type { Finding } from "../../../src/plugin.js";

export function breaks(reason: string): Finding {
  return { breaking: true, reason };
}

export function harmless(reason: string): Finding {
  return { breaking: false, reason };
}

export function anyBreaks(findings: readonly Finding[]): boolean {
  return findings.some(({ breaking }) => breaking);
}

/** Says which part of a declaration some findings are about. */
export function within(part: string, findings: readonly Finding[]): Finding[] {
  return findings.map(({ breaking, reason }) => ({ breaking, reason: `in ${part}, ${reason}` }));
}

export function joined(findings: readonly Finding[]): Finding | "none" {
  if (findings.length === 0) return "none";
  return { breaking: anyBreaks(findings), reason: findings.map(({ reason }) => reason).join("; ") };
}
