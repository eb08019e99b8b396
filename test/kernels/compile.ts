import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

const PROJECT_DIR = fileURLToPath(new URL("../../", import.meta.url));
export const COMPILED_PATH = `${PROJECT_DIR}core/numerics/compiled-kernels.ts`;

const FLAGS = [
  "-O3 --runtime stub --enable simd --uncheckedBehavior always --importMemory --use abort=",
  // That warning is of passing vectors to JavaScript. They pass only between files here.
  "--disableWarning 112",
].flatMap((flags) => flags.split(" "));
/** V8 inlines nothing in WebAssembly, so helpers of up to this many instructions are inlined here. */
const INLINED_SIZE = 120;
const TYPES = { Floats: "Float64Array", Singles: "Float32Array", Integers: "Int32Array", Bytes: "Uint8Array" };

const text = ({ range }) => range.toString();

/** A kernel as TypeScript sees it, where an array is a typed array and all else a number. */
function signature([name, { declaration }]) {
  const { parameters, returnType } = declaration.signature;
  const list = parameters.map((each) => `${each.name.text}: ${TYPES[text(each.type)] ?? "number"}`);
  return `  ${name}(${list.join(", ")}): ${text(returnType) === "void" ? "void" : "number"};`;
}

function elementBytes([name, { declaration }]) {
  const sizes = declaration.signature.parameters.map(
    ({ type }) => globalThis[TYPES[text(type)]]?.BYTES_PER_ELEMENT ?? 0,
  );
  return `  ${name}: [${sizes.join(", ")}],`;
}

/** The text of compiled-kernels.ts, from the source in kernels/. */
export async function compileKernels() {
  let binary = new Uint8Array();
  const kernels = [];
  const exportsOf = (file) => [...(file.exports ?? []), ...(file.exportsStar ?? []).flatMap(exportsOf)];
  const transform = {
    afterInitialize: (program) => void kernels.push(...exportsOf(program.filesByName.get("kernels/index"))),
    afterCompile: () => binaryen.setAlwaysInlineMaxSize(INLINED_SIZE),
  };
  const { error, stderr } = await asc.main(["kernels/index.ts", "--baseDir", PROJECT_DIR, "-o", "out.wasm", ...FLAGS], {
    transforms: [transform],
    writeFile: (_, content) => {
      binary = content;
    },
  });
  if (error || stderr.toString()) throw new Error(stderr.toString());
  return [
    "// Written by `npm run kernels` from the source in kernels/. Do not edit it.\n",
    `export interface Kernels {\n${kernels.map(signature).join("\n")}\n}\n`,
    `export const ELEMENT_BYTES: Record<string, number[]> = {\n${kernels.map(elementBytes).join("\n")}\n};\n`,
    `export const WASM_BASE64: string =\n  "${Buffer.from(binary).toString("base64")}";\n`,
  ].join("\n");
}
