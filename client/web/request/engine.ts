// Where the page computes. The standalone build has local-engine.ts in the place of this file.
import { SERVICE } from "./service.js";

export const ENGINE = SERVICE;
