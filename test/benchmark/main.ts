// npm run bench -- [folder of real notes] [--only archiving,scan] [--seeds 100]
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { benchArchiving } from "./archiving";
import { benchChecking } from "./checking";
import { benchPlugin } from "./plugin";
import { benchProtection } from "./protection";
import { benchLongRun, benchScaling } from "./scaling";
import { benchFinding, benchScan } from "./scanning";

const { values, positionals } = parseArgs({
	allowPositionals: true,
	options: { only: { type: "string" }, seeds: { type: "string", default: "5" } },
});
const folder = positionals[0] && resolve(process.env.INIT_CWD ?? ".", positionals[0]);

const PARTS = {
	finding: () => benchFinding(folder),
	scan: benchScan,
	archiving: () => benchArchiving(Number(values.seeds)),
	protection: () => benchProtection(Number(values.seeds)),
	checking: benchChecking,
	scaling: benchScaling,
	memory: benchLongRun,
	plugin: benchPlugin,
};

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of values.only?.split(",") ?? Object.keys(PARTS)) {
	if (!(name in PARTS))
		throw new Error(`There is no part "${name}". The parts: ${Object.keys(PARTS)}`);
	await PARTS[name]();
}
