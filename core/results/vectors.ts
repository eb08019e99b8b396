import * as z from "zod";

export { AXES, type Axis, perAxis } from "../numerics/three-vectors.ts";

export const xySchema = z.object({ x: z.number(), y: z.number() }).meta({ id: "Xy" });
export const xyzSchema = z.object({ x: z.number(), y: z.number(), z: z.number() }).meta({ id: "Xyz" });

export type Xy = z.infer<typeof xySchema>;
export type Xyz = z.infer<typeof xyzSchema>;

export const lengthOf = ({ x, y, z }: Xyz): number => Math.hypot(x, y, z);
