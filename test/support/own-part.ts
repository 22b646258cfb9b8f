import { readPartFile } from '../../src/parts/part-file.ts';

/** The part of a part file with these keys. */
export const ownPart = (fields: object) =>
  readPartFile(JSON.stringify({ format: 'spiscope-part', version: 1, name: 'My Flash', ...fields }));
