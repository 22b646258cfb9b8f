/** The nearest step of 1, 2 or 5 times a power of ten. d3's `tickStep` would bring all of d3-array to the first screen. */
export function roundStep(step: number): number {
  const power = 10 ** Math.floor(Math.log10(step));
  const squared = (step / power) ** 2;
  return power * (squared >= 50 ? 10 : squared >= 10 ? 5 : squared >= 2 ? 2 : 1);
}
