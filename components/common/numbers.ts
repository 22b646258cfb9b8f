export { clamp } from '../../src/render/clamp.ts';
