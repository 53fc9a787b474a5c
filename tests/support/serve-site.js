import { createServer } from "node:http";
import sirv from "sirv";

createServer(sirv(process.env.PICKDOM_SITE, { dev: true })).listen(Number(process.env.PICKDOM_PORT), "127.0.0.1");
