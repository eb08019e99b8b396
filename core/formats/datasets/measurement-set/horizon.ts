import { RAD_PER_DEG } from "../../../numerics/units.ts";

const J2000_UNIX_S = 946_728_000;
/** The yearly precession in right ascension and declination. */
const PRECESSION = { m: (46.124 / 3600) * RAD_PER_DEG, n: (20.043 / 3600) * RAD_PER_DEG };
const ECCENTRICITY_SQUARED = 0.006_694;

/** Turns the two angles at `at` into azimuth and elevation, in place. */
export type ToHorizon = (angles: Float64Array, at: number, unixS: number) => void;

/**
 * For a direction in one of casacore's frames, seen from an ITRF position. Undefined for a frame that is not known.
 * It is good to an arcminute, which is ample: the dish and the source turn alike, and only their difference counts.
 */
export function toHorizonFrom(frame: string, [x, y, z]: Float64Array): ToHorizon | undefined {
  if (/^AZEL(?:NE|SW)?(?:GEO)?$/.test(frame)) return () => {};
  const epochYears = new Map([
    ["J2000", 0],
    ["ICRS", 0],
    ["B1950", -50],
  ]).get(frame);
  if (epochYears === undefined && !/^(?:APP|TOPO|JMEAN|JTRUE|HADEC)$/.test(frame)) return undefined;
  const [longitude, latitude] = [Math.atan2(y, x), Math.atan2(z, Math.hypot(x, y) * (1 - ECCENTRICITY_SQUARED))];
  const [sinLatitude, cosLatitude] = [Math.sin(latitude), Math.cos(latitude)];
  return (angles, at, unixS) => {
    const days = (unixS - J2000_UNIX_S) / 86_400;
    const years = epochYears === undefined ? 0 : days / 365.25 - epochYears;
    // Precession is a turn about the pole, one about the y axis, and the first again.
    const [half, tilt] = [(PRECESSION.m * years) / 2, PRECESSION.n * years];
    const [ra, dec] = [angles[at] + half, angles[at + 1]];
    const [toEquinox, toEast] = [Math.cos(dec) * Math.cos(ra), Math.cos(dec) * Math.sin(ra)];
    const toPole = toEquinox * Math.sin(tilt) + Math.sin(dec) * Math.cos(tilt);
    const turned = toEquinox * Math.cos(tilt) - Math.sin(dec) * Math.sin(tilt);
    const sidereal = (280.460_618 + 360.985_647_366 * days) * RAD_PER_DEG + longitude;
    const hourAngle = frame === "HADEC" ? angles[at] : sidereal - Math.atan2(toEast, turned) - half;
    const cosDec = Math.hypot(turned, toEast);
    const east = -cosDec * Math.sin(hourAngle);
    const north = toPole * cosLatitude - cosDec * Math.cos(hourAngle) * sinLatitude;
    const up = toPole * sinLatitude + cosDec * Math.cos(hourAngle) * cosLatitude;
    angles[at] = Math.atan2(east, north);
    angles[at + 1] = Math.atan2(up, Math.hypot(east, north));
  };
}
