// The entry of `spiscope/elements` and of the classic script. Whatever is exported here can never break.
import { SpiWaveform } from '../waveform/waveform.component.ts';
import { SpiScope } from './scope.component.ts';

// A page may include the script twice, such as once for each of two posts.
if (!customElements.get('spi-waveform')) customElements.define('spi-waveform', SpiWaveform);
if (!customElements.get('spi-scope')) customElements.define('spi-scope', SpiScope);

export type { ScopeError, ScopeReport } from './loader.ts';
export { SpiScope, SpiWaveform };

declare global {
  interface HTMLElementTagNameMap {
    'spi-scope': SpiScope;
  }
}
