import type { Dependencies } from "../shared/dependencies.ts";
import type { UploadSigner } from "../shared/store/store.ts";
import type { Draw } from "./draw.ts";

export interface AccessKeys {
  key: string;
  readKey?: string;
}

/** What the platform under the API allows. */
export interface PlatformLimits {
  requestBytes: number;
  responseBytes: number;
  waitSeconds: number;
}

export interface ApiDependencies extends Dependencies {
  signUpload: UploadSigner;
  /** Asked for at each request that needs a key. `"loopback"` needs none, and answers this machine only. */
  accessKeys: (() => Promise<AccessKeys>) | "loopback";
  /** Where the dashboard may send upload forms, besides its own origin. By default, S3. */
  uploadOrigins?: string[];
  /** Gives a plain sentence while the service cannot store anything. */
  health?: () => Promise<string | undefined>;
  /** By default, Lambda's. */
  platform?: PlatformLimits;
  /** By default, maps are drawn in the calling thread. */
  draw?: Draw;
  /** Resolves when the key may have been written, or when the signal aborts. By default, after a short pause. */
  written?: (key: string, signal: AbortSignal) => Promise<void>;
}
