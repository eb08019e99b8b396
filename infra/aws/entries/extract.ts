import { createHandler } from "../../../functions/extract/handler.ts";
import { store } from "./environment.ts";

export const handler = createHandler({ store });
