export type Query = Record<string, string | number | null | undefined>;

export function withQuery(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== null && value !== "");
  return given.length === 0
    ? path
    : `${path}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`;
}

// A view's address is its resource's in the API, less the /v1.

export function runPath(id: string): string {
  return `/runs/${encodeURIComponent(id)}`;
}

export function antennaPath(id: string, antenna: number): string {
  return `${runPath(id)}/antennas/${antenna}`;
}

export function historyPath(telescope: string, antenna: number): string {
  return withQuery(`/antennas/${antenna}/history`, { telescope });
}

/** A resource of one result. The revision is always named, so that a page never mixes two. */
export function resultApi(
  { runId, antenna, revision }: { runId: string; antenna: number; revision: number },
  part: string,
  query: Query = {},
): string {
  return withQuery(`/v1${antennaPath(runId, antenna)}${part}`, { revision, ...query });
}
