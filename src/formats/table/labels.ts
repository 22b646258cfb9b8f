import { splitUnit, timeUnit } from './units.ts';

const TIME_NAME =
  /^(t|x-axis|times?|time ?stamps?|date ?time|(elapsed|relative|absolute)( time)?|zeit|temps|tiempo|tempo|tijd|时间|時間)$/i;
const COUNT_NAME = /^(#|n|no\.?|row|index|ticks?|cycles?|samples?([ _]?(number|index|no\.?|#))?)$/i;
export const BRACKETED = /\s*[[(]([^[(]*)[\])]$/;

export function isTimeName(label: string): boolean {
  return TIME_NAME.test(splitUnit(label, timeUnit).name.replace(BRACKETED, ''));
}

/** Whether a column so headed would count rows or samples. */
export function isCountName(label: string): boolean {
  return COUNT_NAME.test(label);
}
