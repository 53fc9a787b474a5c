// The built site, and the server that users run.

import { join } from "node:path";
import { TARGET } from "./command.js";

export const SITE = process.env.PICKDOM_SITE ?? join(TARGET, "site");
/** Whatever task built the site has built this too. */
export const XTASK = join(TARGET, "debug", "xtask");
