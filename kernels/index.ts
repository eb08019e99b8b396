// The inner loops of the reduction, in AssemblyScript. `npm run kernels` compiles them into core/numerics, where each is
// wrapped and described.

export * from "./arrays";
export {
  addToComplexGroups,
  addWeighted,
  fromPolar,
  parts,
  phasesRad,
  powers,
  quarterTurned,
  rotated,
  takeComplex,
  timesConjugate,
  timesReal,
  toSines,
} from "./complex";
export * from "./gridding";
export * from "./interpolation";
export * from "./matrix";
export * from "./samples";
export * from "./statistics";
export { tokenize } from "./table/tokenize";
export { learnWord } from "./table/words";
export * from "./transforms";
