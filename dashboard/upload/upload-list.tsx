import type { VNode } from "preact";
import { inPlainWords } from "../../render/settings/plain-words.ts";
import { ServiceError } from "../service/request.ts";
import { Notice } from "../ui/notice.tsx";
import { dismiss, enqueue, type QueuedUpload, useUploadQueue } from "./upload-queue.ts";

function Refused({ upload, error }: { upload: QueuedUpload; error: Error }): VNode {
  const retry = (): Promise<void> => enqueue([{ ...upload, progress: undefined, error: undefined }]);
  return (
    <Notice tone="error">
      <p class="message">
        {upload.run.name}: {inPlainWords(error.message)}
      </p>
      <div class="controls">
        {error instanceof ServiceError && (error.passing || error.status === 401) && (
          <button type="button" onClick={retry}>
            Try again
          </button>
        )}
        <button type="button" onClick={() => dismiss(upload)}>
          Dismiss
        </button>
      </div>
    </Notice>
  );
}

/** What is being sent, what waits its turn, and what could not be sent. */
export function UploadList(): VNode | null {
  const queue = useUploadQueue();
  if (queue.length === 0) return null;
  return (
    <section class="rows screen-only" aria-label="Uploads">
      {queue.map((upload) =>
        upload.error ? (
          <Refused key={upload} upload={upload} error={upload.error} />
        ) : (
          <Notice key={upload} tone="info">
            <p role="status" class="message">
              {upload.progress ? `${upload.progress.step} ${upload.run.name}…` : `${upload.run.name} is queued.`}
            </p>
            {upload.progress && <progress aria-label={upload.progress.step} value={upload.progress.fraction} />}
          </Notice>
        ),
      )}
    </section>
  );
}
