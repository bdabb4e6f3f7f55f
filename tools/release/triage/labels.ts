export type Label =
  | 'invalid'
  | 'ProtoXEP'
  | 'Editorial Change'
  | 'Ready to Merge'
  | 'Needs Author'
  | 'Needs Council'
  | 'Needs Board'
  | 'Needs Version Block'
  | 'Needs Editor Action';

export interface Reason {
  label: Label;
  file: string;
  reason: string;
}

/** The reasons that hold for the whole: Editorial Change must hold for every XEP, and Ready to Merge waits for no one. */
export function reasonsOfWhole(reasons: Reason[], faults: string[]): Reason[] {
  const has = (pattern: RegExp): boolean => reasons.some(({ label }) => pattern.test(label));
  const without = (pattern: RegExp): Reason[] => reasons.filter(({ label }) => !pattern.test(label));
  if (has(/^invalid$/)) return reasons.filter(({ label }) => label === 'invalid');
  if (faults.length > 0 || has(/^Needs (?!Version)/)) return without(/^(Editorial Change|Ready to Merge)$/);
  if (has(/^Ready to Merge$/)) return without(/^Editorial Change$/);
  const kept = has(/^ProtoXEP$/) ? without(/^Editorial Change$/) : reasons;
  return [...kept, { label: 'Ready to Merge', file: kept[0]?.file ?? '', reason: 'nobody else has to agree' }];
}
