import { SpiWaveform } from './waveform.component.ts';

customElements.define('spi-waveform', SpiWaveform);

export { SpiWaveform };

declare global {
  interface HTMLElementTagNameMap {
    'spi-waveform': SpiWaveform;
  }
}
