// For `node --import`: sends the program's `fetch` to a served simulator and puts it on its time.
import { Connection } from "./loopback/connection";
import { installGlobalTime } from "./loopback/global-time";
import { JumpingClock, ScaledClock } from "./loopback/process-clock";
import { ORIGIN_VARIABLE, SEED_VARIABLE, TIME_SCALE_VARIABLE } from "./loopback/protocol";
import { simulatedFetch } from "./loopback/simulated-fetch";
import { Random } from "./random";

const origin = process.env[ORIGIN_VARIABLE] ?? "";
if (!/^http:\/\/127\.0\.0\.1:\d+$/.test(origin)) {
	throw new Error(
		`Set ${ORIGIN_VARIABLE} to a simulator on 127.0.0.1: see simulatorEnvironment().`,
	);
}

const connection = new Connection(origin);
const { time, leave } = await connection.join();
const scale = Number(process.env[TIME_SCALE_VARIABLE]);
const clock = scale > 0 ? new ScaledClock(time, scale) : new JumpingClock(time);

const seed = process.env[SEED_VARIABLE];
if (seed) {
	const random = new Random(Number(seed), "child");
	Math.random = () => random.fraction();
}

installGlobalTime(clock);
globalThis.fetch = simulatedFetch(connection, clock);
process.on("exit", () => leave(clock.now()));
