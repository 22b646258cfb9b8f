import type { Channel, OpenCapture } from './format.ts';

export type DecoderSettings = Pick<OpenCapture, 'suggestedPins' | 'selectActiveHigh'>;

/** From the channel numbers in an SPI decoder's settings. Channels that were not saved are left out. */
export function decoderSettings(
  channels: readonly Channel[],
  numbers: Record<'cs' | 'sck' | 'si' | 'so', unknown>,
  selectActiveHigh: boolean,
): DecoderSettings {
  const pins = Object.entries(numbers).flatMap(([pin, number]) => {
    const channel = channels.find(({ key }) => key === number || Number(key) === number);
    return channel ? [[pin, channel] as const] : [];
  });
  return pins.length > 0 ? { suggestedPins: Object.fromEntries(pins), selectActiveHigh } : {};
}
