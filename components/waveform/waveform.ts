import { SpiWaveform } from './waveform.component.ts';

// The page may already have it from the script of `<spi-scope>`.
if (!customElements.get('spi-waveform')) customElements.define('spi-waveform', SpiWaveform);

export { SpiWaveform };

declare global {
  interface HTMLElementTagNameMap {
    'spi-waveform': SpiWaveform;
  }
}
