import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { LimitError } from "../../core/formats/limits.ts";
import type { RunFile } from "../../core/formats/types.ts";
import { packFiles } from "../../unpack/pack-files.ts";
import { readMultipart } from "../../unpack/read-multipart.ts";
import { unpackFiles } from "../../unpack/unpack-files.ts";
import { tarOf, zipOf } from "./archives.ts";
import { file, METADATA, textOf, WINDOW } from "./samples.ts";

const RUN = [file("night/a.holo/ant3.txt", METADATA), file("night/a.holo/ANT3.WINDOW1.CSV", WINDOW.repeat(3000))];
const CLUTTER = [
  file("__MACOSX/night/a.holo/._ant3.txt", "\0\x05"),
  file("night/a.holo/._ant3.window1.csv.gz", "\x1f"),
  file("night/notes.txt", "x".repeat(600_000)),
  file("night/notes.docx", zipOf([file("ant4.txt", "not a run file")])),
  file("night/log.txt.gz", gzipSync("x".repeat(600_000))),
];
const gzipped = ({ name, bytes }: RunFile) => file(`${name}.gz`, gzipSync(bytes));
const readable = (files: RunFile[]) => files.map((each) => [each.name, textOf(each)]);
const unpack = (bytes: Uint8Array, name = "upload") => unpackFiles([file(name, bytes)]);
const names = async (bytes: Uint8Array, name?: string) => (await unpack(bytes, name)).files.map((each) => each.name);

test.each<[string, () => Promise<Uint8Array> | Uint8Array]>([
  ["a tar", () => packFiles([...CLUTTER, ...RUN], { gzip: false })],
  ["a tar.gz", () => packFiles([...CLUTTER, ...RUN], { gzip: true })],
  ["a zip", () => zipOf([file("night/", ""), ...CLUTTER, ...RUN])],
  ["a stored zip", () => zipOf([...CLUTTER, ...RUN], 0)],
  ["a zip with backslashes", () => zipOf(RUN.map(({ name, bytes }) => file(name.replaceAll("/", "\\"), bytes)))],
  ["a tar of gzipped files", () => tarOf([{ name: "./", type: "directory" }, ...RUN.map(gzipped)])],
  ["a tar.gz in a zip", async () => zipOf([file("a.tgz", await packFiles(RUN.map(gzipped), { gzip: true }))])],
  ["a tar with each file twice", () => tarOf([...RUN, ...RUN])],
])("%s gives the run's files, whatever it is called", async (_name, make) => {
  const { files, warnings } = await unpack(await make());
  expect(readable(files)).toEqual(readable(RUN));
  expect(warnings).toEqual([]);
});

test("loose files, gzipped or not, pass through", async () => {
  const { files } = await unpackFiles([CLUTTER[0], CLUTTER[2], RUN[0], gzipped(RUN[1])]);
  expect(readable(files)).toEqual(readable(RUN));
});

test("one plain file is known by its content, gzipped or not, and what is no data is named", async () => {
  for (const bytes of [Buffer.from(WINDOW), gzipSync(WINDOW)]) {
    expect(readable((await unpack(bytes)).files)).toEqual([["upload", WINDOW]]);
  }
  const others = [file("a/log", "Cloudy.\n"), file("a/plot.png", WINDOW), file("a/b.xlsx", zipOf([file("c", WINDOW)]))];
  const { files, passedOver } = await unpack(await tarOf([...others, file("a/scan.dat.gz", gzipSync(WINDOW))]));
  expect([files.map(({ name }) => name), passedOver]).toEqual([["a/scan.dat"], others.map(({ name }) => name)]);
});

test("an upload that was ruined on its way is refused with that cause", async () => {
  const noise = createHash("shake256", { outputLength: 4000 }).digest("hex").replace(/.{40}/g, "$&\n");
  const files = [...RUN, file("notes.txt", noise)];
  const packed = [await packFiles(files, { gzip: true }), zipOf(files)];
  for (const bytes of packed) {
    await expect(unpack(Buffer.from(Buffer.from(bytes).toString()))).rejects.toThrow(/sent as text/);
  }
  for (const bytes of [...packed, await tarOf(files), RUN[1].bytes]) {
    await expect(unpack(bytes.filter((byte) => ![0, 10, 13].includes(byte)))).rejects.toThrow(/curl -d/);
  }
});

test("a run too large to keep unmeasured comes out whole", async () => {
  const window = file("ant3.window1.csv", Buffer.alloc(50 * 2 ** 20, WINDOW));
  const { files } = await unpackFiles([RUN[0], window]);
  expect(files.map(({ bytes }, index) => Buffer.compare(bytes, [RUN[0], window][index].bytes))).toEqual([0, 0]);
});

test("the archive's name is kept where only it has the date", async () => {
  const zip = zipOf([file("ant3.txt", METADATA)]);
  expect(await names(zip, "c3_2008aug11.zip")).toEqual(["c3_2008aug11/ant3.txt"]);
  expect(await names(zip, "run.zip")).toEqual(["ant3.txt"]);
});

test("two different files of one name both survive", async () => {
  expect(await names(await tarOf([file("ant3.txt", "a"), file("ant3.txt", "b")]))).toEqual([
    "ant3.txt",
    "copy 2/ant3.txt",
  ]);
});

test("no entry reaches outside the run", async () => {
  const escaping = ["../../ant1.txt", "/tmp/ant2.txt", "a/../../ant3.txt", "C:\\..\\ant4.txt"].map((name) =>
    file(name, "x"),
  );
  for (const archive of [await tarOf(escaping), zipOf(escaping)]) {
    expect(await names(archive)).toEqual(["ant1.txt", "tmp/ant2.txt", "a/ant3.txt", "ant4.txt"]);
  }
});

test("links are not followed, and are warned of", async () => {
  const tar = await tarOf([
    { name: "ant1.txt", type: "symlink", linkname: "../elsewhere" },
    { name: "ant2.txt", type: "link", linkname: "ant1.txt" },
  ]);
  const zip = zipSync({ "ant1.txt": [Buffer.from("../elsewhere"), { os: 3, attrs: 0o120777 << 16 }] });
  const warning = expect.stringContaining("it is a link");
  expect(await unpack(tar)).toMatchObject({ files: [], warnings: [warning, warning] });
  expect(await unpack(zip)).toMatchObject({ files: [], warnings: [warning] });
});

test("a damaged archive is refused by name", async () => {
  const tarGz = await packFiles(RUN, { gzip: true });
  for (const whole of [tarGz, await tarOf(RUN), zipOf(RUN)]) {
    await expect(unpack(whole.subarray(0, whole.length / 2), "a.bin")).rejects.toThrow(/^(a.bin|night.*): .*cut short/);
  }
  for (let end = 20; end < tarGz.length; end += 97)
    await expect(unpack(tarGz.subarray(0, end))).rejects.toThrow(/cut short/);
  const flipped = zipOf(RUN, 0);
  flipped[flipped.indexOf("93.250")] ^= 1;
  await expect(unpack(flipped)).rejects.toThrow(/ant3.txt: .*checksum/);
  const dataSet = zipOf([file("scan.ms/table.f0_TSM1", "visibilities")], 0);
  dataSet[dataSet.indexOf("visibilities")] ^= 1;
  await expect(unpack(dataSet)).rejects.toThrow(/table.f0_TSM1: .*checksum/);
  await expect(unpack(tarGz.with(-6, ~tarGz[tarGz.length - 6]))).rejects.toThrow(/damaged/);
});

test("a large compressed note is passed over", async () => {
  const noise = createHash("shake256", { outputLength: 3e6 }).digest();
  for (const bytes of [noise.subarray(0, 400_000), noise]) {
    const tarGz = await packFiles([file("photo.jpg.gz", gzipSync(bytes)), ...RUN], { gzip: true });
    expect(readable((await unpack(tarGz)).files)).toEqual(readable(RUN));
  }
});

test("a damaged window, or the half-written archive that `tar czf a.tgz .` packs, spoils nothing else", async () => {
  const half = (bytes: Uint8Array) => bytes.subarray(0, bytes.length / 2);
  const damaged = [
    file("a.tgz", half(await packFiles([file("ant9.txt", METADATA), RUN[1]], { gzip: true }))),
    file("ant3.window2.csv.gz", half(gzipped(RUN[1]).bytes)),
  ];
  for (const archive of [await tarOf([...damaged, ...RUN]), zipOf([...damaged, ...RUN])]) {
    const { files, warnings } = await unpack(archive);
    expect(readable(files)).toEqual(readable(RUN));
    expect(warnings).toEqual(damaged.map(({ name }) => expect.stringMatching(`^${name}: .*damaged.*left out`)));
  }
  await expect(unpack(await tarOf([file("run.json.gz", damaged[1].bytes.subarray(0, 30)), ...RUN]))).rejects.toThrow(
    /run.json/,
  );
});

test("an archive of another kind is named", async () => {
  await expect(unpack(Buffer.from("\xfd7zXZ\0\0", "latin1"), "a.tar.xz")).rejects.toThrow(/xz.*Use tar/);
});

describe("a multipart body", () => {
  const encode = async (form: FormData): Promise<[Uint8Array, string]> => {
    const response = new Response(form);
    return [new Uint8Array(await response.arrayBuffer()), response.headers.get("content-type") ?? ""];
  };

  test("gives its files under any field name, and its fields", async () => {
    const form = new FormData();
    form.append("key", "välue");
    form.append("a", new Blob([METADATA]), "../Böe.holo/ant3.txt");
    form.append("a", new Blob([]), "ant3.window1.csv");
    const [bytes, type] = await encode(form);
    const { files, fields } = await readMultipart(bytes, type);
    expect(readable(files)).toEqual([
      ["Böe.holo/ant3.txt", METADATA],
      ["ant3.window1.csv", ""],
    ]);
    expect(fields).toEqual({ key: "välue" });
    await expect(readMultipart(bytes.subarray(0, -60), type)).rejects.toThrow(/multipart body cannot be read/);
    await expect(readMultipart(bytes, "multipart/form-data")).rejects.toThrow(/multipart body cannot be read/);
  });

  test("with a file sent as a field says how to send it", async () => {
    const form = new FormData();
    form.append("file", textOf(RUN[1]));
    await expect(readMultipart(...(await encode(form)))).rejects.toThrow(LimitError);
  });
});
