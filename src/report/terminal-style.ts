export type Tone = 'bold' | 'dim' | 'red' | 'yellow' | 'green';

export interface Terminal {
  readonly width: number;
  paint(tone: Tone, text: string): string;
}
