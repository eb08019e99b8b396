/** Where in the user's files a fault lies. */
export interface InputPlace {
  file?: string;
  line?: number;
}

/** A fault in what the user sent. Trying again with the same input cannot help. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly file?: string;
  readonly line?: number;

  constructor(cause: string, place: InputPlace = {}) {
    const where = [place.file, place.line === undefined ? undefined : `line ${place.line}`].filter(Boolean).join(", ");
    super(where ? `${where}: ${cause}` : cause);
    this.file = place.file;
    this.line = place.line;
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
