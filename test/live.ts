// npm run test:live: asks the real services about the points in docs/providers.md. CI never runs it.
import { flags, Skip } from "./live/context";
import { POINTS } from "./live/points";

if (process.env.CI) throw new Error("The live check is for a person with a network, not for CI.");
const unknown = flags.only?.find((id) => !(id in POINTS));
if (unknown) throw new Error(`There is no point "${unknown}". docs/providers.md lists them.`);

const row = (id, result, detail) =>
	console.log(
		`${id.padEnd(24)}${result.padEnd(14)}${detail.replace(/[\s\p{Cc}]+/gu, " ").slice(0, 300)}`,
	);

row("Point", "Result", "Evidence");
for (const id of flags.only ?? Object.keys(POINTS)) {
	try {
		const [held, evidence] = await POINTS[id]();
		row(id, held ? "held" : "did not hold", evidence);
		if (!held) process.exitCode = 1;
	} catch (error) {
		// A request that failed settles nothing.
		row(id, "skipped", error instanceof Skip ? error.message : `Failed: ${error.message}`);
		if (!(error instanceof Skip)) process.exitCode = 1;
	}
}
