import type { UserInput } from './user-input.ts';

let fetched: typeof UserInput | undefined;
let fetching: Promise<typeof UserInput> | undefined;

/** No picture needs the code that answers the pointer and the keys, so it comes apart. */
export function fetchUserInput(): Promise<typeof UserInput> {
  return (fetching ??= import('./user-input.ts').then((module) => (fetched = module.UserInput)));
}

/** A waveform's UserInput. Events that come before its code wait for it, in their order. */
export class DeferredInput {
  private input?: UserInput;

  constructor(private readonly create: (Input: typeof UserInput) => UserInput) {}

  use(action: (input: UserInput) => void): void {
    if (fetched) action((this.input ??= this.create(fetched)));
    // The page says so if the code does not come.
    else
      fetchUserInput().then(
        () => this.use(action),
        () => undefined,
      );
  }
}
