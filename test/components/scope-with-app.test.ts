import { expect } from 'chai';
import { SpiWaveform } from '../../components/scope/scope.ts';

describe('the app, loaded after <spi-scope>', () => {
  it('shares the waveform element that is already defined', async () => {
    await import('../../components/app/app.ts');
    expect(customElements.get('spi-app')).to.be.a('function');
    expect(customElements.get('spi-waveform')).to.equal(SpiWaveform);
  });
});
