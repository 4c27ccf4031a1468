/** Text that a user wrote and we cannot use. The message says how to mend it. */
export class SettingError extends Error {
	override name = "SettingError";
}
