import type { ReasonEntry, Sentence, Story } from './reason.ts';

export const WEL_CLEARED = 'The chip refused it and cleared WEL.';
export const IGNORED = 'The chip ignored it.';

type Finding = NonNullable<ReasonEntry['finding']>;
export const fault = (rule: string, title: string, advice: Sentence): Finding => ({
  rule,
  title,
  advice,
});
export const partFault = (rule: string, title: string, advice: Sentence): Finding => ({
  ...fault(rule, title, advice),
  partSpecific: true,
});

export function sinceWhen({ cause, causeCommand }: Story, otherwise: string): string {
  if (!cause) return otherwise;
  return causeCommand?.data === 'out' ? `, as ${cause} showed` : `, since ${cause}`;
}
