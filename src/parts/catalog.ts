import { InputError } from '../signal/input-error.ts';
import { AT25DL081 } from './at25dl081.ts';
import { GENERIC } from './generic.ts';
import { genericOf } from './makers-generic.ts';
import { type Command, hasJedecId, type Part } from './part.ts';
import { PROFILES } from './profiles/index.ts';
import { relativeFor } from './relatives.ts';
import { allowingForSameId, borrowingFrom } from './same-id.ts';

export const PARTS: readonly Part[] = [...PROFILES, GENERIC];
export const DEFAULT_PART = AT25DL081;

const MOST_SUGGESTIONS = 4;
/** So that one ID always gives the same object. A relative is kept under its ID, and a generic part under its maker. */
const derived = new Map<string, Part>();

function remembered(key: readonly number[], make: () => Part | undefined): Part | undefined {
  const part = derived.get(String(key)) ?? make();
  if (part) derived.set(String(key), part);
  return part;
}

function relativeOf(reply: readonly number[]): Part | undefined {
  return remembered(reply.slice(0, 3), () => relativeFor(reply));
}

/** A built-in part, or the relative of one under an id such as `id-ef4017`. */
export function findPart(id: string): Part | undefined {
  const bytes = /^id-([\da-f]{2})([\da-f]{2})([\da-f]{2})$/i.exec(id)?.slice(1);
  if (!bytes) return PARTS.find((part) => part.id === id.toLowerCase());
  const reply = bytes.map((byte) => parseInt(byte, 16));
  return PROFILES.some((part) => hasJedecId(part, reply)) ? undefined : relativeOf(reply);
}

/** The ids that begin most like `id`. */
function idsLike(id: string): string[] {
  for (let length = id.length; length >= 2; length--) {
    const alike = PARTS.filter((part) => part.id.startsWith(id.slice(0, length).toLowerCase()));
    if (alike.length > 0) return alike.slice(0, MOST_SUGGESTIONS).map((part) => part.id);
  }
  return [];
}

export function partById(id: string): Part {
  const part = findPart(id);
  if (part) return part;
  const alike = idsLike(id.slice(0, 20));
  const hint = alike.length > 0 ? ` Did you mean ${alike.join(' or ')}?` : '';
  throw new InputError(`There is no part "${id}".${hint} "spiscope parts" lists them all.`);
}

/**
 * The part to read a capture as, by the first three bytes of its reply to 9Fh: one of the user's own, a profile that
 * allows for every chip with that ID, a relative of one, or a generic part.
 */
export function partByJedecId(reply: readonly number[], ownParts: readonly Part[] = []): Part {
  const part = [...ownParts, ...PROFILES].find(
    (candidate) => !candidate.inheritsIds && hasJedecId(candidate, reply),
  );
  if (part) return allowingForSameId(part);
  return relativeOf(reply) ?? remembered(reply.slice(0, 1), () => genericOf(reply[0])) ?? GENERIC;
}

/** A reply to 90h at address 0 gives a maker and a size, and not the series. So a profile is at most its relative. */
export function partByLegacyId(maker: number, device: number): Part | undefined {
  const replies = ({ opcode, reply }: Command): boolean =>
    opcode === 0x90 && reply?.[0] === maker && reply[1] === device;
  const profile = PROFILES.find(({ commands }) => commands.some(replies));
  return profile && remembered([maker, device], () => byLegacyId(profile));
}

/** Only Winbond's and Adesto's chips of one size are alike enough to borrow for. */
function byLegacyId(profile: Part): Part | undefined {
  const [[maker]] = profile.jedecIds;
  if (profile.maker !== 'Winbond' && profile.maker !== 'Adesto') return genericOf(maker);
  return {
    ...borrowingFrom(allowingForSameId(profile), profile.name),
    supply: undefined,
    listsAllCommands: false,
  };
}
