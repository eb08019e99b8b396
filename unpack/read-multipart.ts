import { Busboy, type BusboyInstance } from "@fastify/busboy";
import { formatBytes, LIMITS, LimitError, tooManyFiles } from "../core/formats/limits.ts";
import type { RunFile } from "../core/formats/types.ts";
import { InputError } from "../core/input-error.ts";
import { safeName } from "./safe-name.ts";

export interface Multipart {
  files: RunFile[];
  fields: Record<string, string>;
}

interface Part {
  name: string;
  chunks: Buffer[];
}

function malformed(cause: string): InputError {
  return new InputError(`The multipart body cannot be read: ${cause}.`);
}

function readParts(bytes: Uint8Array, contentType: string): Promise<{ parts: Part[]; fields: [string, string][] }> {
  return new Promise((resolve, reject) => {
    const parts: Part[] = [];
    const fields: [string, string][] = [];
    const fail = (error: unknown): void => reject(malformed((error as Error).message));
    let parser: BusboyInstance;
    try {
      parser = new Busboy({
        headers: { "content-type": contentType },
        preservePath: true,
        limits: { parts: LIMITS.fileCount, fieldSize: LIMITS.smallFileBytes },
      });
    } catch (error) {
      return fail(error);
    }
    parser.on("file", (field, stream, fileName) => {
      const part: Part = { name: fileName || field || "", chunks: [] };
      parts.push(part);
      stream.on("data", (chunk: Buffer) => part.chunks.push(chunk)).on("error", fail);
    });
    parser.on("field", (field, value, _nameCut, valueCut) => {
      const limit = formatBytes(LIMITS.smallFileBytes);
      if (valueCut) reject(new LimitError(`A form field is longer than ${limit}. Send files as files: -F file=@NAME.`));
      fields.push([field, value]);
    });
    parser.on("partsLimit", () => reject(tooManyFiles()));
    parser.on("error", fail).on("finish", () => resolve({ parts, fields }));
    parser.end(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  });
}

/** The files of a multipart/form-data body, under any field name, and its plain fields. */
export async function readMultipart(bytes: Uint8Array, contentType: string): Promise<Multipart> {
  const { parts, fields } = await readParts(bytes, contentType);
  return {
    files: parts.map(({ name, chunks }) => ({ name: safeName(name) || "upload", bytes: Buffer.concat(chunks) })),
    fields: Object.fromEntries(fields),
  };
}
