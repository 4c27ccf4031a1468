// npm run bench -- [folder of real notes] [--only archiving,scan] [--seeds 100]
//   [--pages folder of labelled pages] [--release main.js of the last release]
import { cpus } from "node:os";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { benchArchiving } from "./archiving";
import { benchChecking } from "./checking";
import { benchCopying } from "./copying";
import { benchExtraction } from "./extraction";
import { benchLoading } from "./loading";
import { benchPlugin } from "./plugin";
import { benchProtection } from "./protection";
import { benchLongRun, benchScaling } from "./scaling";
import { benchFinding, benchScan } from "./scanning";

const { values, positionals } = parseArgs({
	allowPositionals: true,
	options: {
		only: { type: "string" },
		seeds: { type: "string", default: "5" },
		pages: { type: "string" },
		release: { type: "string" },
	},
});
const pathOf = (given?: string) => given && resolve(process.env.INIT_CWD ?? ".", given);
const folder = pathOf(positionals[0]);

const PARTS = {
	finding: () => benchFinding(folder),
	scan: benchScan,
	archiving: () => benchArchiving(Number(values.seeds)),
	protection: () => benchProtection(Number(values.seeds)),
	checking: benchChecking,
	copying: benchCopying,
	extraction: () => benchExtraction(pathOf(values.pages)),
	scaling: benchScaling,
	memory: benchLongRun,
	loading: () => benchLoading(pathOf(values.release)),
	plugin: benchPlugin,
};

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of values.only?.split(",") ?? Object.keys(PARTS)) {
	if (!(name in PARTS))
		throw new Error(`There is no part "${name}". The parts: ${Object.keys(PARTS)}`);
	await PARTS[name]();
}
