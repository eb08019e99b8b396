/** Where in the user's files a fault lies. */
export interface InputPlace {
  file?: string;
  line?: number;
}

/** What is wrong with one value, in words that can stand beside its field. */
export interface KeyFault {
  /** With dots between the levels. */
  key: string;
  message: string;
}

/** A fault in what the user sent. Trying again with the same input cannot help. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly file?: string;
  readonly line?: number;
  readonly faults?: KeyFault[];

  constructor(cause: string, place: InputPlace = {}, faults?: KeyFault[]) {
    const where = [place.file, place.line === undefined ? undefined : `line ${place.line}`].filter(Boolean).join(", ");
    super(where ? `${where}: ${cause}` : cause);
    this.file = place.file;
    this.line = place.line;
    this.faults = faults;
  }
}

/** What `attempt` gives, or the InputError that it throws. */
export function orInputError<T>(attempt: () => T): T | InputError {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
