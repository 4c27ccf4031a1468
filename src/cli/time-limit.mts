import { Option } from "commander";
import { DAY, HOUR, MINUTE, SECOND } from "../common/time";
import { argument, type Flags } from "./flags.mts";

export type TimeFlags = Pick<Flags, "maxTime">;

const AMOUNT = String.raw`(\d+(?:\.\d+)?)`;
const DURATION = new RegExp(`^(?:${AMOUNT}h)?(?:${AMOUNT}m)?(?:${AMOUNT}s)?$`, "i");
/** A timer cannot be set for much longer. */
const LONGEST = 24 * DAY;

const PROCESS_START = Date.now() - Math.round(process.uptime() * SECOND);

/** Reads `1h30m` and gives milliseconds. */
function parseDuration(text: string): number {
	const [, hours = 0, minutes = 0, seconds = 0] = DURATION.exec(text) ?? [];
	const duration = Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) * SECOND;
	if (duration === 0) throw new Error("Give a time with its unit, such as 90s, 20m or 1h30m.");
	if (duration > LONGEST) throw new Error(`The longest limit is ${LONGEST / HOUR}h.`);
	return Math.ceil(duration);
}

export function maxTimeOption(): Option {
	return new Option(
		"--max-time <duration>",
		"stop after this long, such as 90s, 20m or 1h30m, and keep the work for the next run",
	).argParser(argument(parseDuration));
}

/** When the command has to stop. The time counts from the start of the process. */
export function deadlineOf({ maxTime }: TimeFlags): number | undefined {
	return maxTime === undefined ? undefined : PROCESS_START + maxTime;
}
