import { keysFromEnvironment } from "../../node/node-engine.mts";
import { ARCHIVE_TODAY_WARNING } from "../../providers/archive-today";
import { hasWaybackKeys } from "../../providers/wayback/account";
import { KEYS_PAGE } from "../../providers/wayback/addresses";

const NO_KEYS = `No keys are set, so captures are slower (3 a minute), often refused, and take no options. Get free keys at ${KEYS_PAGE} and set IA_ACCESS_KEY_ID and IA_SECRET_ACCESS_KEY.`;

/** What the user should hear before these services are used. */
export function adviceOn(services: { provider: string; captures: boolean }[]): string[] {
	return services.flatMap(({ provider, captures }) => {
		if (provider === "archiveToday") return `Warning: ${ARCHIVE_TODAY_WARNING}`;
		return provider === "wayback" && captures && !hasWaybackKeys(keysFromEnvironment())
			? NO_KEYS
			: [];
	});
}
