export function runName({ id, label }: { id: string; label: string | null }): string {
  return label?.trim() || `Run ${id}`;
}

/** In UTC, as an observatory keeps its logs. */
export function utcTime(isoTime: string): string {
  return `${isoTime.slice(0, 10)} ${isoTime.slice(11, 16)} UTC`;
}
