// Pinned at 1.5.1, which has no types: 1.6.0 crashes Node 20 with a segmentation fault.
declare module "fs-native-extensions" {
  /** Takes the kernel's exclusive lock on an open file, or gives false if another holds it. */
  export function tryLock(file: number): boolean;
}
