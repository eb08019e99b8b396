export const RAD_PER_DEG = Math.PI / 180;
export const RAD_PER_ARCMIN = RAD_PER_DEG / 60;

const LIGHT_M_PER_NS = 0.299792458;

export function toWavelengthM(frequencyGHz: number): number {
  return LIGHT_M_PER_NS / frequencyGHz;
}

export function toWavenumberPerM(frequencyGHz: number): number {
  return (2 * Math.PI) / toWavelengthM(frequencyGHz);
}

/** The path error that one radian of phase stands for. */
export function pathUmPerRad(frequencyGHz: number): number {
  return 1e6 / toWavenumberPerM(frequencyGHz);
}

/** The same angle, between -π and π. */
export function wrapRad(angleRad: number): number {
  return angleRad - 2 * Math.PI * Math.round(angleRad / (2 * Math.PI));
}

/** Eq. 17. */
export function ruzeEfficiency(rmsUm: number, frequencyGHz: number): number {
  return Math.exp(-(((2 * rmsUm) / pathUmPerRad(frequencyGHz)) ** 2));
}
