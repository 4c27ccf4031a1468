import { Notice } from "obsidian";
import { messageOf } from "../common/error-message";
import { SECOND } from "../common/time";
import { Closed } from "../vault/engine";

export function tell(message: string): void {
	new Notice(message, 8 * SECOND);
}

export function warn(message: string): void {
	new Notice(`Everlink: ${message}`, 20 * SECOND);
}

/** Starts work that nobody awaits, and shows its failure instead of losing it. */
export function launch(work: () => unknown): void {
	void (async () => {
		try {
			await work();
		} catch (error) {
			if (!(error instanceof Closed)) warn(messageOf(error));
		}
	})();
}

export async function whileShowing<T>(message: string, work: () => Promise<T>): Promise<T> {
	const notice = new Notice(message, 0);
	return work().finally(() => notice.hide());
}
