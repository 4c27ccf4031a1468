import type { GroupId } from "./causes";

const NOT_TAKEN: GroupId[] = ["refused", "excluded", "captcha", "missing"];

/** Whether the archives will not take these pages, although the user's own device may well read them. */
export function isHelpedByCopy(group: GroupId): boolean {
	return NOT_TAKEN.includes(group);
}
