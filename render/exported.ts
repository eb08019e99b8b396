/** A file's content, ready to serve or save. */
export interface Exported {
  bytes: Uint8Array;
  contentType: string;
}

export function exportedText(text: string, contentType: string): Exported {
  return { bytes: new TextEncoder().encode(text), contentType };
}
