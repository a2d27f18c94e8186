import { serve } from "./http/serve.js";
import { runProcess } from "./process.js";

await runProcess(serve);
